//! From the values of one stream to a *row*: fractions of 16 bits that are uniform, whatever the values' distribution.
//!
//! A value that is common enough to span several fractions gets one of them at random. That keeps the rows of
//! independent streams uniform and independent, so the bounds of the tests hold for dice as for floats.

use std::cmp::Ordering;

use leaprand_generators::{Generator, SplitMix64};

use super::table::{Bits, Range, Scale};
use crate::keys::key_of;
use crate::sorting::{median, sort_double_words};

/// 1, as a fraction.
pub(super) const WHOLE: f64 = 65_536.0;

/// With fewer integers than this, each is spread over the fractions that it spans.
const FINE_GRAINED: u128 = 1 << 24;

/// Chains that start from one point drift alike until they have forgotten it. So the first of this many parts of a
/// serial stream is not used.
const BURN_IN_PARTS: usize = 8;

pub(super) fn burn_in(len: usize) -> usize {
    len / BURN_IN_PARTS
}

/// The random choices of one stream. They are the same in every run.
pub(super) fn noise_of(stream: usize) -> SplitMix64 {
    SplitMix64::new(key_of(&[stream as u64 + 1]))
}

/// The row of the `keys` of a `stream`. Unless the `scale` is uniform, they must be all that it has.
pub(super) fn row(keys: &[u64], stream: usize, range: Range, bits: Bits, scale: Scale) -> Vec<u16> {
    let noise = &mut noise_of(stream);
    match (scale, bits) {
        (Scale::Uniform, Bits::High) => of_uniform(keys, range, noise),
        (Scale::Uniform, Bits::Low) => {
            keys.iter().map(|&key| u16::from_be_bytes([key as u8, noise.step() as u8])).collect()
        }
        (Scale::Ranks, Bits::High) => of_ranks(keys.iter().copied(), noise),
        (Scale::Ranks, Bits::Low) => of_ranks(keys.iter().map(|&key| u64::from(key as u8)), noise),
        (Scale::Steps { order }, _) => {
            // Streams that stand still at the same draws, as in a sweep over their coordinates, are not related by that.
            let up_or_down = |sign: u64| if sign == STILL { 2 * (noise.step() % 2) } else { sign };
            let signs: Vec<u64> =
                signs(&differences(keys, range, order)).into_iter().map(up_or_down).collect();
            let skipped = keys.len() - signs.len();
            let mut row: Vec<u16> = (0..skipped).map(|_| noise.step() as u16).collect();
            row.extend(of_ranks(signs.into_iter(), noise));
            row
        }
        (Scale::Ignored, _) => keys.iter().map(|_| noise.step() as u16).collect(),
    }
}

fn of_uniform(keys: &[u64], range: Range, noise: &mut SplitMix64) -> Vec<u16> {
    match range {
        Range::Integers { least, values } if values >= FINE_GRAINED => {
            // A product by 2^80 / values, less its low 64 bits, in place of a division.
            let factor = u128::from(((1 << 80) / values) as u64);
            keys.iter().map(|key| ((u128::from(key.wrapping_sub(least)) * factor) >> 64) as u16).collect()
        }
        Range::Integers { least, values } => {
            keys.iter().map(|key| within_slot(key.wrapping_sub(least), values as u64, noise)).collect()
        }
        Range::Floats { .. } => keys.iter().map(|&key| (range.fraction(key) * WHOLE) as u16).collect(),
    }
}

/// A random fraction within one of that number of equal `slots`.
fn within_slot(slot: u64, slots: u64, noise: &mut SplitMix64) -> u16 {
    let point = slot as f64 + noise.next_f64();
    (point * (WHOLE / slots as f64)) as u16
}

fn of_ranks(keys: impl Iterator<Item = u64>, noise: &mut SplitMix64) -> Vec<u16> {
    // One word holds the key, a random number that breaks ties, and the place, as that sorts fastest.
    let entry = |(place, key): (u32, u64)| {
        (u128::from(key) << 64) | u128::from((noise.step() << 32) | u64::from(place))
    };
    let mut sorted: Vec<u128> = (0..).zip(keys).map(entry).collect();
    sort_double_words(&mut sorted);
    let mut row = vec![0; sorted.len()];
    for (rank, &entry) in (0..).zip(&sorted) {
        row[entry as u32 as usize] = within_slot(rank, sorted.len() as u64, noise);
    }
    row
}

/// The differences of this `order` that end at the draws after the burn-in.
pub(super) fn differences(keys: &[u64], range: Range, order: u8) -> Vec<f64> {
    let first = burn_in(keys.len()).saturating_sub(order.into());
    let mut numbers: Vec<f64> = keys[first..].iter().map(|&key| range.number(key)).collect();
    for _ in 0..order {
        numbers = numbers.windows(2).map(|pair| pair[1] - pair[0]).collect();
    }
    numbers
}

const STILL: u64 = 1;

/// 0, 1 or 2 for each of `differences` that is below, at or above their median.
///
/// Their sizes are dropped, because those can change with time alike in all the streams, as in geometric Brownian motion.
pub(super) fn signs(differences: &[f64]) -> Vec<u64> {
    if differences.is_empty() {
        return Vec::new();
    }
    let median = median(differences);
    let sign = |difference: &f64| match difference.partial_cmp(&median) {
        Some(Ordering::Less) => 0,
        // The difference of two infinities is no number.
        Some(Ordering::Equal) | None => STILL,
        Some(Ordering::Greater) => 2,
    };
    differences.iter().map(sign).collect()
}
