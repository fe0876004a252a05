//! The jumps from one run of a bulk fill to the next.

use crate::runs::RunLength;
use crate::structure::bit_matrix::BitMatrix;
use crate::structure::lazy::Lazy;

/// A jump takes as long as some 100 outputs in lanes. The long runs make that small, and eight of them fill a
/// first-level cache. The short ones serve the fills of about a thousand values.
pub(super) const LENGTHS: [RunLength; 2] =
    [RunLength { steps: 512, min_eighths: 5 }, RunLength { steps: 128, min_eighths: 5 }];

/// The matrices that jump an engine over each length of run.
#[derive(Debug)]
pub struct RunJumps<const N: usize>([Lazy<BitMatrix<N>>; LENGTHS.len()]);

impl<const N: usize> RunJumps<N> {
    pub(super) const fn new() -> Self {
        Self([const { Lazy::new() }; LENGTHS.len()])
    }

    /// The jump over a run of length number `length`, for the engine with this `transition`.
    #[inline(always)]
    pub(super) fn get(
        &self,
        length: usize,
        transition: impl Fn([u64; N]) -> [u64; N],
    ) -> Option<&BitMatrix<N>> {
        self.0[length].get_or_make(|| {
            // The matrix is found by stepping, which needs no polynomial, and takes under 0.1 ms.
            let over_a_run = |words| (0..LENGTHS[length].steps).fold(words, |words, _| transition(words));
            BitMatrix::new(&BitMatrix::columns_of(over_a_run))
        })
    }
}
