//! The matrix g(F) itself, for states so small that it fits the first-level cache.
//!
//! The product of a matrix and a state is the sum of the columns that the state's set bits pick. Those sums are
//! made beforehand for each nibble, or four bits, of the state, so a jump takes one look-up for each nibble.

use alloc::boxed::Box;
use core::array;

use leaprand_generators::Word;
use leaprand_generators::structure::F2Linear;
use leaprand_generators::structure::horner::{add, zero_like};
use leaprand_gf2::{Backend, Poly};

use super::horner::horner_on;

/// The largest state, in bits, that gets a matrix. k bits take k^2 / 2 bytes: 32 KiB here, a usual first-level cache.
const MAX_BITS: usize = 256;

/// A jump, as a table of sums of the columns of its matrix.
#[derive(Clone)]
#[expect(missing_debug_implementations, reason = "it cannot be named outside the crate")]
pub struct Matrix<G: F2Linear> {
    /// Entry `[n][v]` is where the jump takes the state that has the value v in nibble n, and zeros elsewhere.
    nibble_sums: Box<[[G::Vector; 16]]>,
}

impl<G: F2Linear> Matrix<G> {
    /// Whether `rng` should jump by a matrix: its state is small, it has no quick recovery of its own, and it has no
    /// place in a block, of which a matrix knows nothing.
    pub(super) fn suits(rng: &G) -> bool {
        rng.dimension() <= MAX_BITS && rng.steps_to_recover() == 1 && G::BLOCK == 1
    }

    /// The matrix g(F), where F is the transition of `rng`.
    pub(super) fn new(rng: &G, g: &Poly) -> Self {
        debug_assert!(Self::suits(rng));
        let zero = zero_like(&rng.vector());
        let width = G::Word::BITS as usize;
        // A column is where the jump takes the state that has just one bit set.
        let column = |bit: usize| {
            let mut unit = zero.clone();
            unit.as_mut()[bit / width] = G::Word::truncate(1 << (bit % width));
            horner_on(rng, g, &unit, Backend::detect())
        };
        let sums = |nibble: usize| {
            let columns: [G::Vector; 4] = array::from_fn(|i| column(4 * nibble + i));
            array::from_fn(|value| {
                let mut sum = zero.clone();
                for i in (0..4).filter(|i| (value >> i) & 1 == 1) {
                    add(sum.as_mut(), columns[i].as_ref());
                }
                sum
            })
        };
        let nibbles = zero.as_ref().len() * width / 4;
        Self { nibble_sums: (0..nibbles).map(sums).collect() }
    }

    /// Multiplies the state of `rng` by the matrix.
    #[inline]
    pub(super) fn apply(&self, rng: &mut G) {
        Backend::detect().vectorize(
            #[inline(always)]
            || {
                let s = rng.vector();
                let mut sum = zero_like(&s);
                // A byte of the state at a time: the sums for its low nibble, and those for its high one.
                let (pairs, _) = self.nibble_sums.as_chunks::<2>();
                let mut pairs = pairs.iter();
                for &word in s.as_ref() {
                    // A 1 above the word marks its end, in place of a count of its bytes. With a count that it can
                    // see, the compiler vectorises across look-ups, at twice the cost.
                    let mut bits = u128::from(word.into()) | (1 << G::Word::BITS);
                    while bits > 1
                        && let Some([low, high]) = pairs.next()
                    {
                        add(sum.as_mut(), low[bits as usize % 16].as_ref());
                        add(sum.as_mut(), high[bits as usize / 16 % 16].as_ref());
                        bits >>= 8;
                    }
                }
                rng.set_vector(&sum, 0);
            },
        );
    }
}
