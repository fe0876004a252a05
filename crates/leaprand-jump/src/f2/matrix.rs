//! The matrix g(F) itself, for states so small that it fits the first-level cache.

use alloc::sync::Arc;
use core::sync::atomic::{AtomicU16, Ordering};

use leaprand_generators::structure::F2Linear;
use leaprand_generators::structure::bit_matrix::BitMatrix;
use leaprand_generators::structure::lazy::Lazy;
use leaprand_gf2::Poly;

use super::horner::by_nibbles;
use super::method::Size;
use crate::packed::{MAX_WORDS, Matrix, Packed, pack, unpack};

/// Whether `rng` should jump by a matrix: its state is small, it has no quick recovery of its own, and it has no
/// place in a block, of which a matrix knows nothing.
pub(super) fn suits<G: F2Linear>(rng: &G) -> bool {
    let has_own_recovery = rng.steps_to_recover() != 1;
    if !G::MAY_SUIT_A_MATRIX || G::BLOCK != 1 || has_own_recovery {
        return false;
    }
    rng.dimension() <= 64 * MAX_WORDS && size_of_val(rng.vector().as_ref()) <= size_of::<Packed>()
}

/// Multiplies the state of `rng` by `matrix`.
#[inline]
pub(super) fn apply<G: F2Linear>(rng: &mut G, matrix: &dyn Matrix) {
    assert!(G::MAY_SUIT_A_MATRIX, "only a small state has a matrix");
    let mut vector = rng.vector();
    let mut packed = pack(vector.as_ref());
    matrix.times(&mut packed);
    unpack(&packed, vector.as_mut());
    rng.set_vector(&vector, 0);
}

/// The matrix on `N` words of a linear `map`.
fn of_map<const N: usize>(map: &dyn Fn(&[u64]) -> Packed) -> Arc<dyn Matrix> {
    let on_words = |words: [u64; N]| *map(&words).first_chunk().expect("a packed state has enough words");
    Arc::new(BitMatrix::new(&BitMatrix::columns_of(on_words)))
}

/// The matrix of a jump, which is made once the jump has been used often enough to repay it.
#[derive(Default)]
#[expect(missing_debug_implementations, reason = "it cannot be named outside the crate")]
pub struct MatrixInTime {
    /// The jumps made without the matrix. A count that two threads lose between them does no harm.
    jumps: AtomicU16,
    matrix: Lazy<Arc<dyn Matrix>>,
}

impl MatrixInTime {
    /// The matrix g(F), where F is the transition of `rng`, or `None` if this jump should still do without.
    #[inline]
    pub(super) fn get<G: F2Linear>(&self, rng: &G, g: &Poly) -> Option<&dyn Matrix> {
        self.matrix.get().or_else(|| self.count_or_make(rng, g)).map(|matrix| &**matrix)
    }

    fn count_or_make<G: F2Linear>(&self, rng: &G, g: &Poly) -> Option<&Arc<dyn Matrix>> {
        // The matrix takes a jump for each bit of the state. Waiting for as many never costs more than twice the
        // least that was possible.
        let jumps = self.jumps.load(Ordering::Relaxed);
        if usize::from(jumps) < rng.dimension() {
            self.jumps.store(jumps + 1, Ordering::Relaxed);
            return None;
        }
        self.matrix.get_or_make(|| {
            let jump = |words: &[u64]| {
                let mut vector = rng.vector();
                unpack(words, vector.as_mut());
                pack(by_nibbles(rng, g, &vector).as_ref())
            };
            let fits_two_words = size_of_val(rng.vector().as_ref()) <= size_of::<[u64; 2]>();
            if fits_two_words { of_map::<2>(&jump) } else { of_map::<MAX_WORDS>(&jump) }
        })
    }
}

impl Clone for MatrixInTime {
    fn clone(&self) -> Self {
        Self { jumps: self.jumps.load(Ordering::Relaxed).into(), matrix: self.matrix.clone() }
    }
}
