//! One sequence at the speed of lanes.
//!
//! A serial generator cannot make an output before the last is done. So a buffer is cut into runs, each lane of a
//! vector jumps to the start of one run, and the lanes step together. The values and the end state are those of single
//! steps.
//!
//! A step gives one output for each run, and those belong far apart in the buffer. So the outputs of several steps are
//! gathered as a square, which is transposed to give a vector for each run.

use core::hint::select_unpredictable;

use leaprand_cpu::vector::{MAX_LANES, Simd, Vector, in_memory_order, words_in_a_lane};
use leaprand_cpu::{Backend, dispatch};

use crate::Generator;

/// The most vectors that step at once.
pub(crate) const MAX_VECTORS: usize = 2;

/// A length of run that a generator can jump.
pub(crate) struct RunLength {
    /// A multiple of 16, so that it holds whole vectors of any words.
    pub(crate) steps: usize,
    /// A block costs the same whether or not all its runs are needed. It pays if this many eighths of it are.
    pub(crate) min_eighths: usize,
}

/// A generator of `N` words that can be filled in runs.
pub(crate) trait Runs<const N: usize>: Generator {
    /// The longest first.
    const LENGTHS: &[RunLength];

    /// The vectors of this number of `lanes` that step at once, or 0 if such vectors are no quicker than single steps.
    fn vectors(lanes: usize) -> usize;

    /// The states at the start of the first `count` runs of length number `length`, one to a lane. Any later lanes
    /// hold anything. It is `None` if this target cannot keep the table that it needs.
    fn starts<S: Simd>(&self, simd: S, length: usize, count: usize) -> Option<[[S::Vector; N]; MAX_VECTORS]>;

    /// Makes the function that steps the generator in each lane, and gives the outputs in the low bits of the lanes.
    fn stepper<S: Simd>(simd: S) -> impl Fn(&mut [S::Vector; N]) -> S::Vector;

    /// Takes the words of one lane as the state.
    fn set_words(&mut self, words: [u64; N]);
}

impl RunLength {
    /// Whether `len` outputs repay a block of this number of `runs`.
    #[inline(always)]
    fn pays(&self, runs: usize, len: usize) -> bool {
        runs > 0 && len >= runs * self.steps * self.min_eighths / 8
    }
}

/// Whether `len` outputs repay any block on this CPU.
#[inline(always)]
pub(crate) fn pay<G: Runs<N>, const N: usize>(len: usize) -> bool {
    let shortest = &G::LENGTHS[G::LENGTHS.len() - 1];
    // The first test spares a short fill the look at the CPU.
    len >= shortest.steps && {
        let lanes = Backend::detect().lanes();
        shortest.pays(G::vectors(lanes) * lanes, len)
    }
}

/// Fills `out` with the native outputs of `rng`.
#[inline]
pub(crate) fn fill<G: Runs<N>, const N: usize>(rng: &mut G, mut out: &mut [G::Output]) {
    if pay::<G, N>(out.len()) {
        out = fill_in_blocks(rng, out);
    }
    crate::fill::by_steps(rng, out);
}

/// Fills as much of `out` as pays, and returns the rest.
#[inline(never)]
fn fill_in_blocks<'a, G: Runs<N>, const N: usize>(
    rng: &mut G,
    out: &'a mut [G::Output],
) -> &'a mut [G::Output] {
    dispatch!(Backend::detect(), |simd: Simd| fill_on(simd, rng, out))
}

#[inline(always)]
fn fill_on<'a, S: Simd, G: Runs<N>, const N: usize>(
    simd: S,
    rng: &mut G,
    out: &'a mut [G::Output],
) -> &'a mut [G::Output] {
    let runs = G::vectors(S::LANES) * S::LANES;
    if runs == 0 {
        return out;
    }
    // A store that straddles two cache lines takes twice as long.
    let unaligned = out.as_ptr().align_offset(size_of::<S::Vector>()).min(out.len());
    let (head, mut rest) = out.split_at_mut(unaligned);
    head.fill_with(|| rng.step());

    let in_a_vector = S::LANES * words_in_a_lane::<G::Output>();
    while let Some(length) = G::LENGTHS.iter().position(|length| length.pays(runs, rest.len())) {
        let run_len = G::LENGTHS[length].steps;
        let block_len = (runs * run_len).min(rest.len() / in_a_vector * in_a_vector);
        let Some(starts) = rng.starts(simd, length, block_len.div_ceil(run_len)) else { break };
        let (block, later) = rest.split_at_mut(block_len);
        fill_block(simd, rng, starts, run_len, block);
        rest = later;
    }
    rest
}

/// Fills `block` from the `states` at the start of its runs, and leaves `rng` at its end. It may end inside any run.
#[inline(always)]
fn fill_block<S: Simd, G: Runs<N>, const N: usize>(
    simd: S,
    rng: &mut G,
    mut states: [[S::Vector; N]; MAX_VECTORS],
    run_len: usize,
    block: &mut [G::Output],
) {
    let vectors = G::vectors(S::LANES);
    let step = G::stepper(simd);
    let in_a_vector = S::LANES * words_in_a_lane::<G::Output>();
    debug_assert!(block.len().is_multiple_of(in_a_vector) && run_len.is_multiple_of(in_a_vector));
    // From here on, all lengths and places count whole vectors.
    let run_len = run_len / in_a_vector;
    let slots: &mut [S::Bytes] = bytemuck::cast_slice_mut(block);
    let Some(last_slot) = slots.len().checked_sub(1) else { return };
    let last_run = last_slot / run_len;

    for offset in 0..run_len.min(slots.len()) {
        let mut squares = [[simd.splat(0); MAX_LANES]; MAX_VECTORS];
        // Written out, since the compiler will not unroll a long body, and would then keep the squares in memory.
        macro_rules! unrolled {
            ($($row:literal)*) => {$(
                for vector in 0..if $row < S::LANES { vectors } else { 0 } {
                    let first = step(&mut states[vector]);
                    let is_half = words_in_a_lane::<G::Output>() == 2;
                    squares[vector][$row] = if is_half { first.pack(step(&mut states[vector])) } else { first };
                }
            )*};
        }
        unrolled!(0 1 2 3 4 5 6 7);

        // What falls past the end of the block goes to the place of run 0, which is stored last. A branch between two
        // stores would make the compiler break the transposing up.
        for vector in (0..vectors).rev() {
            let columns = simd.transpose(squares[vector]);
            for lane in (0..S::LANES).rev() {
                let slot = (vector * S::LANES + lane) * run_len + offset;
                // The minimum changes nothing, but shows the compiler that the index needs no check.
                let slot = select_unpredictable(slot <= last_slot, slot, offset).min(last_slot);
                simd.store(in_memory_order::<G::Output, _>(columns[lane]), slots[slot].as_mut());
            }
        }

        if offset == last_slot % run_len {
            // Chosen by a branch, since an index would keep the states in memory throughout.
            let state = if last_run < S::LANES { states[0] } else { states[1] };
            let mut words = [0; N];
            for (word, vector) in words.iter_mut().zip(state) {
                *word = vector.lane(last_run % S::LANES);
            }
            rng.set_words(words);
        }
    }
}
