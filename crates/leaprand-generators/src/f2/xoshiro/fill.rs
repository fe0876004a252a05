//! xoshiro in bulk: one sequence in runs, and several in lanes.

use leaprand_cpu::vector::{MAX_LANES, Scalar, Simd, Vector};
use leaprand_cpu::{Backend, dispatch};

use super::Xoshiro;
use super::engines::Engine;
use super::run_jumps::LENGTHS;
use super::scramblers::Scrambler;
use crate::Lanewise;
use crate::runs::{MAX_VECTORS, RunLength, Runs};

impl<X: Scrambler<N>, const N: usize> Runs<N> for Xoshiro<X, N> {
    const LENGTHS: &[RunLength] = &LENGTHS;

    #[inline(always)]
    fn vectors(lanes: usize) -> usize {
        // Two lanes do not repay the jumps and the transposing.
        usize::from(lanes >= 4)
    }

    #[inline(always)]
    fn starts<S: Simd>(&self, simd: S, length: usize, count: usize) -> Option<[[S::Vector; N]; MAX_VECTORS]> {
        let jump = X::Engine::run_jumps().get(length, X::Engine::transition)?;
        let mut starts = [self.words; MAX_LANES];
        for run in 1..count.min(MAX_LANES) {
            starts[run] = jump.apply(starts[run - 1]);
        }
        let mut state = [simd.splat(0); N];
        for (i, word) in state.iter_mut().enumerate() {
            *word = simd.gather(|lane| starts[lane][i]);
        }
        Some([state; MAX_VECTORS])
    }

    #[inline(always)]
    fn stepper<S: Simd>(_simd: S) -> impl Fn(&mut [S::Vector; N]) -> S::Vector {
        #[inline(always)]
        |state| {
            let outputs = X::output(*state);
            *state = X::Engine::transition(*state);
            outputs
        }
    }

    #[inline(always)]
    fn set_words(&mut self, words: [u64; N]) {
        self.words = words;
    }
}

impl<X: Scrambler<N>, const N: usize> Xoshiro<X, N> {
    /// Fills the columns of `rows` from `first` on, each from the generator at its index in `lanes`. It takes `V`
    /// vectors of columns at a time, and returns the first column that is left when too few remain.
    #[inline(always)]
    fn fill_columns<S: Simd, const V: usize, const L: usize>(
        simd: S,
        lanes: &mut [Self; L],
        rows: &mut [[u64; L]],
        mut first: usize,
    ) -> usize {
        while first + V * S::LANES <= L {
            let column = |vector: usize, lane: usize| first + vector * S::LANES + lane;
            // Load the generators, so that `states[v][i]` has word i of each generator of vector v.
            let mut states = [[simd.splat(0); N]; V];
            for (v, i) in (0..V).flat_map(|v| (0..N).map(move |i| (v, i))) {
                states[v][i] = simd.gather(|lane| lanes[column(v, lane)].words[i]);
            }
            for row in &mut *rows {
                for (v, state) in states.iter_mut().enumerate() {
                    let output = X::output(*state);
                    simd.store(output, &mut row[column(v, 0)..]);
                    *state = X::Engine::transition(*state);
                }
            }
            // Store them again.
            for (v, lane) in (0..V).flat_map(|v| (0..S::LANES).map(move |lane| (v, lane))) {
                lanes[column(v, lane)].words = states[v].map(|word| word.lane(lane));
            }
            first += V * S::LANES;
        }
        first
    }
}

impl<X: Scrambler<N>, const N: usize> Lanewise for Xoshiro<X, N> {
    fn fill_rows<const L: usize>(lanes: &mut [Self; L], rows: &mut [[u64; L]]) {
        dispatch!(Backend::detect(), |simd: Simd| {
            // Two vectors at a time keep the CPU busy while each waits for its last step. What they leave goes to
            // one vector, and what that leaves to plain words.
            let done = Self::fill_columns::<_, 2, L>(simd, lanes, rows, 0);
            let done = Self::fill_columns::<_, 1, L>(simd, lanes, rows, done);
            Self::fill_columns::<_, 1, L>(Scalar, lanes, rows, done)
        });
    }
}
