//! A jump as a sum of windows on the sequence of words.
//!
//! The state after i steps is the window that begins at word i. So g(F) s is the sum of the windows at the terms of g.
//!
//! The coefficients of g are read four at a time, as *digits*. The windows at all the digits of one value are added into
//! one *bucket*, and each bucket is then added in at the four shifts that its value has. That takes one addition for
//! every four coefficients, in place of two. The additions also stay in registers, and read whole cache lines.

use alloc::vec;
use alloc::vec::Vec;

use leaprand_cpu::Backend;
use leaprand_cpu::aligned::aligned;
use leaprand_cpu::quad::{Native, Quad};
use leaprand_gf2::Poly;

use super::recursions::{Last, Recursion};
use crate::Words;
use crate::structure::horner::add;

const DIGIT_BITS: usize = 4;
const VALUES: usize = 1 << DIGIT_BITS;

/// The words that are summed at a time, as halves. They fill eight registers of 512 bits.
type Tile = [u64; 2 * TILE_WORDS];
const TILE_WORDS: usize = 32;

/// The words of g whose windows are made at a time. Those take 20 KiB, and stay in the first cache.
const CHUNK: usize = 20;
const CHUNK_STEPS: usize = 64 * CHUNK;
const CHUNK_DIGITS: usize = CHUNK_STEPS / DIGIT_BITS;

/// The places in a chunk of the digits that have each value.
struct Places {
    lists: [[u16; CHUNK_DIGITS]; VALUES],
    lens: [usize; VALUES],
}

impl Places {
    #[inline(always)]
    fn sort(&mut self, coefficients: &[u64]) {
        self.lens = [0; VALUES];
        for (word, &digits) in coefficients.iter().enumerate() {
            for shift in (0..64).step_by(DIGIT_BITS) {
                let value = (digits >> shift) as usize % VALUES;
                self.lists[value][self.lens[value]] = (64 * word + shift) as u16;
                self.lens[value] += 1;
            }
        }
    }
}

/// g(F) times `state`.
pub(super) fn sum<R: Recursion, const N: usize>(g: &Poly, state: &[R::Lane]) -> [R::Lane; N] {
    // A bucket has room for its greatest shift.
    let bucket_words = (R::WORDS + DIGIT_BITS - 1).next_multiple_of(TILE_WORDS);
    let mut room = Vec::new();
    let halves = aligned::<u64>(&mut room, 2 * (CHUNK_STEPS + (1 + VALUES) * bucket_words));
    let (sequence, buckets) = halves.split_at_mut(2 * (CHUNK_STEPS + bucket_words));
    bytemuck::cast_slice_mut(sequence)[..N].copy_from_slice(state);
    let mut places = Places { lists: [[0; CHUNK_DIGITS]; VALUES], lens: [0; VALUES] };
    // The lung is in no window, so its values at each step are kept and summed apart.
    let mut lungs = vec![Native::from_halves([0; 2]); if R::HAS_LUNG { CHUNK_STEPS } else { 0 }];
    let mut lung_sum = Native::from_halves([0; 2]);

    Backend::detect().vectorize(
        #[inline(always)]
        || {
            let mut last = Last::of::<R>(state);
            for coefficients in g.words().chunks(CHUNK) {
                let steps = 64 * coefficients.len();
                last = extend::<R>(bytemuck::cast_slice_mut(sequence), steps, last, &mut lungs);
                for (&terms, lungs) in coefficients.iter().zip(lungs.as_chunks::<64>().0) {
                    lung_sum = add_lungs(lung_sum, terms, lungs);
                }
                places.sort(coefficients);
                for (value, bucket) in buckets.chunks_exact_mut(2 * bucket_words).enumerate().skip(1) {
                    add_windows(bucket, sequence, &places.lists[value][..places.lens[value]]);
                }
                sequence.copy_within(2 * steps..2 * (steps + R::WORDS), 0);
            }

            let mut sum = <[R::Lane; N]>::zero();
            for (value, bucket) in buckets.chunks_exact(2 * bucket_words).enumerate() {
                for shift in (0..DIGIT_BITS).filter(|shift| (value >> shift) & 1 == 1) {
                    add(&mut sum[..R::WORDS * R::LANES], bytemuck::cast_slice(&bucket[2 * shift..]));
                }
            }
            if R::HAS_LUNG {
                R::store(lung_sum, &mut sum[N - R::LANES..]);
            }
            sum
        },
    )
}

/// Makes `steps` more words after the window at the start of `x`, which ends in `last`, and returns the new end.
/// `lungs` gets the lung before each step, if there is one.
#[inline(always)]
fn extend<R: Recursion>(x: &mut [R::Lane], steps: usize, mut last: Last, lungs: &mut [Native]) -> Last {
    let x = &mut x[..(steps + R::WORDS) * R::LANES];
    for step in 0..steps {
        if R::HAS_LUNG {
            lungs[step] = last.words[1];
        }
        let window = &mut x[step * R::LANES..][..(R::WORDS + 1) * R::LANES];
        let new = R::next(R::load(window), R::load(&window[R::MIDDLE * R::LANES..]), &mut last);
        R::store(new, &mut window[R::WORDS * R::LANES..]);
    }
    last
}

/// `sum` plus those of `lungs` whose bits are set in `terms`.
#[inline(always)]
fn add_lungs(mut sum: Native, mut terms: u64, lungs: &[Native; 64]) -> Native {
    while terms != 0 {
        sum = sum.xor(lungs[terms.trailing_zeros() as usize]);
        terms &= terms - 1;
    }
    sum
}

/// Adds to `bucket` the window of `sequence` at each of `places`. Both are halves of words.
#[inline(always)]
fn add_windows(bucket: &mut [u64], sequence: &[u64], places: &[u16]) {
    for (index, tile) in bucket.as_chunks_mut().0.iter_mut().enumerate() {
        let mut sum: Tile = *tile;
        for &place in places {
            let first = 2 * (usize::from(place) + index * TILE_WORDS);
            add(&mut sum, &sequence[first..][..2 * TILE_WORDS]);
        }
        *tile = sum;
    }
}
