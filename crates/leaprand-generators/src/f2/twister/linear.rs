//! The twister as a linear map, with the O(k) recovery of Haramoto et al. (2008), Proposition 2.
//!
//! The state at word j is the upper bits of x(j), and x(j + 1) to x(j + N - 1). The observed bit is the lowest
//! of y(j). Write Q(b) for the sequence of bit b of y(j). Bit b of the recurrence, solved for bit b + 1, is
//!
//! Q(b + 1)(j) = Q(b)(j + N - l) + Q(b)(j + M - l) + a(b) Q(0)(j), with l = 1 if b < R and 0 otherwise.
//!
//! Here a(b) is bit b of the constant a. The lag l is there because the lower bits of y(j) are those of x(j + 1).
//!
//! So each plane Q(b) follows from the one before by two shifts, and is N - l bits shorter. The k bits of Q(0)
//! leave N bits of the last plane. The first N bits of all the planes are y(0) to y(N - 1), which hold the state.

use alloc::vec;
use alloc::vec::Vec;
use core::array;

use leaprand_cpu::aligned::aligned;
use leaprand_cpu::dispatch;
use leaprand_cpu::vector::{MAX_LANES, Simd, Vector};
use leaprand_gf2::Backend;

use super::recurrence::{
    Masks, extend, extend_backwards, extend_with, has_long_runs, lower, next_word, upper,
};
use super::{BLOCK, OUTPUTS, Twister, TwisterParameters};
use crate::structure::{F2Linear, Planes};
use crate::window::Window;
use crate::word::{Word, Words, low_bits};

/// The words twisted between two readings of their low bits. A multiple of 64, so that those bits fill whole words.
/// With the state before them, even 64-bit words just fit a first-level cache of 32 KiB.
const CHUNK: usize = 3456;

impl<P: TwisterParameters, const N: usize> F2Linear for Twister<P, N> {
    type Word = P::Word;
    type Vector = Window<P::Word, N>;
    const MAXIMAL: bool = P::MAXIMAL;
    const BLOCK: usize = N;

    fn dimension(&self) -> usize {
        N * P::Word::BITS as usize - P::R as usize
    }

    #[inline(always)]
    fn vector(&self) -> Self::Vector {
        let mut words = self.upcoming();
        words[0] = upper::<P>(words[0]);
        Window::new(words)
    }

    #[inline(always)]
    fn transition(&self, vector: &mut Self::Vector) {
        vector.slide(|x| {
            x[N] = next_word::<P>(x[0], x[1], x[P::M], Masks::of::<P>());
            x[1] = upper::<P>(x[1]);
        });
    }

    #[inline(always)]
    fn set_vector(&mut self, vector: &Self::Vector, phase: usize) {
        // The saved state must be the one that stepping would give, and stepping would be this far into a block.
        // It twists only when it needs an output, so it ends at an index from 1 to N, and never at 0.
        let index = (self.index + phase % N + N - 1) % N + 1;
        // The vector is the sequence from that index on. The recurrence, run backwards, gives the words before.
        let x = self.words.as_flattened_mut();
        x[index..][..N].copy_from_slice(vector.as_ref());
        extend_backwards::<P, N>(&mut x[..index + N]);
        self.temper_block();
        self.index = index;
    }

    fn __step_back(&mut self, steps: usize) -> bool {
        // A block takes about twice as long backwards as forwards.
        if steps > self.stepping_limit() / 2 {
            return false;
        }
        // As in `set_vector`, the index ends from 1 to N.
        let blocks = (steps + N - self.index) / N;
        self.index = self.index + blocks * N - steps;
        if blocks == 0 {
            // The block stays, but for the bits that a jump would mend. Those are in an output that is used up.
            extend_backwards::<P, N>(&mut self.words[BLOCK]);
            return true;
        }
        Backend::detect().vectorize(
            #[inline(always)]
            || {
                for _ in 0..blocks {
                    self.words[OUTPUTS] = self.words[BLOCK];
                    extend_backwards::<P, N>(self.words.as_flattened_mut());
                }
                self.temper_block();
            },
        );
        true
    }

    fn stepping_limit(&self) -> usize {
        // Above the default, since a twister steps in bulk. The factor is approximate, and changes no result.
        6 * self.dimension()
    }

    fn steps_to_recover(&self) -> usize {
        self.dimension()
    }

    fn observe(&self, stride: usize, backend: Backend) -> Planes {
        // The lowest bit of y(j) is that of x(j + 1), unless y(j) takes no bits from there. Reading from x(1) would
        // make every vector straddle two cache lines, so the bits are read from x(0), and then moved down.
        let lag = usize::from(P::R > 0);
        let mut bits = vec![0; stride + MAX_LANES];
        let mut room = Vec::new();
        let x = aligned(&mut room, N + N.max(CHUNK.min(64 * (stride + 1))));
        dispatch!(backend.__cpu(), |simd: Simd| {
            x[..N].copy_from_slice(&self.words[BLOCK]);
            extend::<P, N>(&mut x[..N + self.index]);
            // The words that have been read, and are still at the start of `x`.
            let mut spent = self.index;
            for bits in bits[..stride + 1].chunks_mut(CHUNK / 64) {
                x.copy_within(spent..spent + N, 0);
                spent = 64 * bits.len();
                extend_and_read::<P, N>(simd, &mut x[..N + spent], bits);
            }
            move_down(simd, &mut bits, stride, lag);
        });
        bits.truncate(stride);
        Planes { words: bits, stride }
    }

    fn recover(&self, planes: &Planes, backend: Backend) -> Self::Vector {
        // The first N bits of each plane Q(b).
        let kept_words = N.div_ceil(64);
        let mut y_planes = Planes::zero(P::Word::BITS as usize, kept_words);
        // The bits of the present plane that are known.
        let mut len = self.dimension();
        let mut q0 = planes.words[..len.div_ceil(64)].to_vec();
        // Spare words, which the shifts read and the needed bits never depend on.
        q0.resize(q0.len() + MAX_LANES, 0);
        let mut plane = q0.clone();
        let mut next = q0.clone();
        dispatch!(backend.__cpu(), |simd: Simd| {
            for (b, kept) in (0..).zip(y_planes.iter_mut()) {
                debug_assert!(len >= N, "every plane has a bit for each word of the state");
                kept.copy_from_slice(&plane[..kept_words]);
                if b + 1 < P::Word::BITS {
                    let lag = usize::from(b < P::R);
                    len -= N - lag;
                    // All ones if a(b) is 1, and all zeros if it is 0.
                    let a_mask = ((P::A >> b) & 1).wrapping_neg();
                    let out = &mut next[..len.div_ceil(64).next_multiple_of(MAX_LANES)];
                    // Two calls, so that the shifts are constants.
                    if lag == 1 {
                        next_plane(simd, out, &plane, [N - 1, P::M - 1], &q0, a_mask);
                    } else {
                        next_plane(simd, out, &plane, [N, P::M], &q0, a_mask);
                    }
                    core::mem::swap(&mut plane, &mut next);
                }
            }
            let mut y = <[P::Word; N]>::zero();
            y_planes.into_words(&mut y);
            // x(j) takes its upper bits from y(j), and its lower bits from y(j - 1).
            let mut x: [P::Word; N] = array::from_fn(|j| upper::<P>(y[j]));
            for j in 1..N {
                x[j] ^= lower::<P>(y[j - 1]);
            }
            Window::new(x)
        })
    }
}

/// Continues the sequence in `x[..N]` to the end of `x`, and packs the lowest bits of all but its last `N` words.
#[inline(always)]
fn extend_and_read<P: TwisterParameters, const N: usize>(
    simd: impl Simd,
    x: &mut [P::Word],
    bits: &mut [u64],
) {
    let read = {
        #[inline(always)]
        |words: &[P::Word], bits: &mut [u64]| {
            for (packed, group) in bits.iter_mut().zip(words.as_chunks().0) {
                *packed = low_bits(simd, group);
            }
        }
    };
    if has_long_runs::<P, N>() {
        extend_with::<P, N>(
            x,
            #[inline(always)]
            |start, words| read(words, &mut bits[start / 64..][..words.len() / 64]),
        );
    } else {
        extend::<P, N>(x);
        read(x, bits);
    }
}

/// Writes Q(b + 1) to `out`: the sum of `plane`, which is Q(b), moved down by each of `shifts`, and of `q0` masked by
/// `a_mask`.
#[inline(always)]
fn next_plane<S: Simd>(
    simd: S,
    out: &mut [u64],
    plane: &[u64],
    [far, near]: [usize; 2],
    q0: &[u64],
    a_mask: u64,
) {
    for start in (0..out.len()).step_by(S::LANES) {
        let shifted = bits_from(simd, &plane[start..], far).xor(bits_from(simd, &plane[start..], near));
        let masked = simd.load(&q0[start..]).and(simd.splat(a_mask));
        simd.store(shifted.xor(masked), &mut out[start..]);
    }
}

/// Moves the bits of the first `len` words of `plane` down by `shift`. Spare words follow them, at least a vector.
#[inline(always)]
fn move_down<S: Simd>(simd: S, plane: &mut [u64], len: usize, shift: usize) {
    for start in (0..len).step_by(S::LANES) {
        simd.store(bits_from(simd, &plane[start..], shift), &mut plane[start..]);
    }
}

/// A vector of the bits of `plane` from number `first` on.
#[inline(always)]
fn bits_from<S: Simd>(simd: S, plane: &[u64], first: usize) -> S::Vector {
    let words = &plane[first / 64..][..S::LANES + 1];
    match (first % 64) as u32 {
        0 => simd.load(words),
        offset => simd.load(words).shr(offset).or(simd.load(&words[1..]).shl(64 - offset)),
    }
}
