//! How native outputs become words and floats, each in a fixed number of steps.

use core::ops::RangeInclusive;

use crate::word::{Word, max};

/// The spacing of the floats that are made from 53 random bits, which is all that an `f64` holds.
const TWO_TO_MINUS_53: f64 = 1.0 / (1_u64 << 53) as f64;

/// When a range is no power of two, a word is cut from a fraction with this many bits to spare, which keeps
/// each word's probability within about 2^-24 of even, relatively. Changing it would change the numbers drawn.
const SPARE_BITS: u32 = 24;

/// A generator's standard conversion to a float.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Float {
    /// The top 53 bits of `next_u64`, over 2^53.
    Top53,
    /// Matsumoto and Nishimura's `genrand_res53`: the top 27 and 26 bits of two `next_u32`, over 2^53.
    Res53,
    /// One step: the output over the greatest output plus one. Past 2^53 the quotient is rounded down to a
    /// multiple of 2^-53, so that it is never 1.
    Ratio,
    /// One step, through this function.
    Function(fn(u64) -> f64),
    /// Java's `nextDouble`: the top 26 and 27 bits of two `next_u32`, over 2^53.
    Java,
}

/// A generator's native range, and how its draws are made from native outputs.
///
/// If the range has 2^b values, a word is made of the top bits of as few outputs as will fill it, the first
/// output lowest. So a 32-bit generator gives `next_u64` in two steps, and a 64-bit one gives its upper half
/// as `next_u32`.
///
/// With any other number R of values, successive outputs are the digits of a fraction in base R, the first
/// the most significant, and the word is the leading bits of that fraction. It takes enough digits for 24
/// more bits than it keeps, so that every bit is even: MINSTD takes two steps for 32 bits and three for 64.
///
/// Bytes are little-endian words: of 32 bits if every output fits 32 bits, else of 64. What is left of the
/// last word is dropped.
#[derive(Clone, Copy, Debug)]
pub struct Format {
    min: u64,
    max: u64,
    float: Float,
    steps_per_u32: u8,
    steps_per_u64: u8,
}

impl Format {
    /// Outputs that take every value of `W`.
    pub const fn full<W: Word>(float: Float) -> Self {
        Self::spanning(0, max::<W>(), float)
    }

    /// Outputs from `min` to `max` inclusive, or `None` unless `min < max`.
    pub const fn new(min: u64, max: u64, float: Float) -> Option<Self> {
        if min < max { Some(Self::spanning(min, max, float)) } else { None }
    }

    /// As [`Format::new`], for a caller that knows that `min < max`.
    pub(crate) const fn spanning(min: u64, max: u64, float: Float) -> Self {
        debug_assert!(min < max);
        let radix = (max - min) as u128 + 1;
        Self { min, max, float, steps_per_u32: digits_for(radix, 32), steps_per_u64: digits_for(radix, 64) }
    }

    /// The values that a native output can take.
    pub const fn range(&self) -> RangeInclusive<u64> {
        self.min..=self.max
    }

    /// The steps that `next_u32` takes.
    #[inline(always)]
    pub const fn steps_per_u32(&self) -> usize {
        self.steps_per_u32 as usize
    }

    /// The steps that `next_u64` takes.
    #[inline(always)]
    pub const fn steps_per_u64(&self) -> usize {
        self.steps_per_u64 as usize
    }

    /// The steps that `next_f64` takes.
    #[inline(always)]
    pub const fn steps_per_f64(&self) -> usize {
        match self.float {
            Float::Top53 => self.steps_per_u64(),
            Float::Res53 | Float::Java => 2 * self.steps_per_u32(),
            Float::Ratio | Float::Function(_) => 1,
        }
    }

    /// The steps that `fill_bytes` takes for `len` bytes.
    pub const fn steps_for_bytes(&self, len: usize) -> u128 {
        if self.fits_u32() {
            len.div_ceil(4) as u128 * self.steps_per_u32 as u128
        } else {
            len.div_ceil(8) as u128 * self.steps_per_u64 as u128
        }
    }

    /// Whether every native output fits 32 bits.
    #[inline(always)]
    pub(crate) const fn fits_u32(&self) -> bool {
        self.max <= u32::MAX as u64
    }

    /// Whether the native outputs take every value of `W`, and no other.
    #[inline(always)]
    pub(crate) const fn is_full<W: Word>(&self) -> bool {
        self.min == 0 && self.max == max::<W>()
    }

    /// Whether its floats are [`Float::Top53`].
    pub(crate) const fn is_top_53(&self) -> bool {
        matches!(self.float, Float::Top53)
    }

    /// The steps that a word of type `W` takes.
    #[inline(always)]
    pub(crate) fn steps_per<W: Word>(&self) -> usize {
        if W::BITS == 32 { self.steps_per_u32() } else { self.steps_per_u64() }
    }

    /// Makes a word from the native outputs that `step` gives, by the rules on [`Format`].
    #[inline(always)]
    pub(crate) fn word<W: Word>(&self, mut step: impl FnMut() -> u64) -> W {
        let radix = u128::from(self.max - self.min) + 1;
        let steps = self.steps_per::<W>() as u32;
        if radix.is_power_of_two() {
            // The outputs share the word evenly. Each gives its top bits, which in an LCG are the better ones.
            let bits_taken = W::BITS.div_ceil(steps);
            let bits_dropped = radix.ilog2() - bits_taken;
            let mut word = 0;
            for i in 0..steps {
                let digit = step().wrapping_sub(self.min);
                word |= (digit >> bits_dropped) << (i * bits_taken);
            }
            return W::truncate(word);
        }
        // The fraction is in fixed point, with `u128::MAX` standing for 1. The weights are 1/R, 1/R^2 and so on,
        // rounded down, so the sum stays below 1. The wrapping operations only spare the checks for overflow.
        let mut fraction = 0_u128;
        let mut weight = u128::MAX;
        for _ in 0..steps {
            weight /= radix;
            let digit = step().wrapping_sub(self.min);
            fraction = fraction.wrapping_add(weight.wrapping_mul(digit.into()));
        }
        W::truncate((fraction >> (128 - W::BITS)) as u64)
    }

    /// Makes a float in [0, 1) from the native outputs that `step` gives, by the rules on [`Float`].
    #[inline(always)]
    pub(crate) fn float(&self, mut step: impl FnMut() -> u64) -> f64 {
        match self.float {
            Float::Top53 => (self.word::<u64>(step) >> (64 - 53)) as f64 * TWO_TO_MINUS_53,
            Float::Res53 => self.float_of_two(27, step),
            Float::Java => self.float_of_two(26, step),
            // Both numbers are exact as floats, and their quotient cannot round up to 1.
            Float::Ratio if self.max < (1 << 53) => step() as f64 / (self.max + 1) as f64,
            // Here it could, so the division is made in integers, which round down.
            Float::Ratio => {
                let top_53_bits = (u128::from(step()) << 53) / (u128::from(self.max) + 1);
                top_53_bits as u64 as f64 * TWO_TO_MINUS_53
            }
            Float::Function(convert) => convert(step()),
        }
    }

    /// The fraction of 53 bits that takes its first `high_bits` from the top of one word, and the rest from the next.
    #[inline(always)]
    fn float_of_two(&self, high_bits: u32, mut step: impl FnMut() -> u64) -> f64 {
        let low_bits = 53 - high_bits;
        let high = self.word::<u32>(&mut step) >> (32 - high_bits);
        let low = self.word::<u32>(step) >> (32 - low_bits);
        (f64::from(high) * f64::from(1 << low_bits) + f64::from(low)) * TWO_TO_MINUS_53
    }
}

/// The same conversions in forms that a compiler can vectorise. Each gives exactly what the one above does.
impl Format {
    /// [`Format::word`] with no product wider than 64 bits.
    #[inline(always)]
    pub(crate) fn word_in_bulk<W: Word>(&self, mut step: impl FnMut() -> u64) -> W {
        const LOW_HALF: u64 = u32::MAX as u64;
        let radix = u128::from(self.max - self.min) + 1;
        if radix.is_power_of_two() || !self.fits_u32() {
            return self.word(step);
        }
        // The top 64 bits of the fraction, and the two places of 32 bits below them, whose carries are kept for last.
        let mut top = 0_u64;
        let mut middle = 0;
        let mut bottom = 0;
        let mut weight = u128::MAX;
        for _ in 0..self.steps_per::<W>() {
            weight /= radix;
            let digit = u64::from((step() as u32).wrapping_sub(self.min as u32));
            let by_bottom = (weight as u64 & LOW_HALF) * digit;
            let by_middle = ((weight as u64) >> 32) * digit + (by_bottom >> 32);
            top = top.wrapping_add(((weight >> 64) as u64).wrapping_mul(digit)).wrapping_add(by_middle >> 32);
            middle += by_middle & LOW_HALF;
            bottom += by_bottom & LOW_HALF;
        }
        let carry = (middle + (bottom >> 32)) >> 32;
        W::truncate(top.wrapping_add(carry) >> (64 - W::BITS))
    }

    /// [`Format::float`] with no conversion from a 64-bit integer, which few vector units have.
    #[inline(always)]
    pub(crate) fn float_in_bulk(&self, step: impl FnMut() -> u64) -> f64 {
        // The last bits of these two floats are worth 2^-32 and 2^-64, as are those of the halves of a word.
        const ABOVE_HIGH_HALF: f64 = (1 << 20) as f64;
        const ABOVE_LOW_HALF: f64 = 1.0 / (1 << 12) as f64;
        const KEPT_OF_LOW_HALF: u64 = (u32::MAX << (64 - 53)) as u64;
        let Float::Top53 = self.float else { return self.float(step) };
        let word: u64 = self.word_in_bulk(step);
        let high = f64::from_bits(ABOVE_HIGH_HALF.to_bits() | (word >> 32));
        let low = f64::from_bits(ABOVE_LOW_HALF.to_bits() | (word & KEPT_OF_LOW_HALF));
        // Both results fit 53 bits, so neither is rounded.
        (high - (ABOVE_HIGH_HALF + ABOVE_LOW_HALF)) + low
    }
}

/// How many digits in base `radix` a word of `bits` bits takes.
const fn digits_for(radix: u128, bits: u32) -> u8 {
    let bits_needed = if radix.is_power_of_two() { bits } else { bits + SPARE_BITS };
    let mut digits = 1;
    // How many values that many digits can take.
    let mut values = radix;
    while values < (1 << bits_needed) {
        values = values.saturating_mul(radix);
        digits += 1;
    }
    digits
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Generator, SplitMix64};

    #[test]
    fn the_bulk_forms_give_what_the_plain_ones_do() {
        let mut source = SplitMix64::new(1);
        let ranges =
            [(0, 2), (1, 32362), (1, (1 << 31) - 2), (1, 4_294_967_087), (1, u32::MAX.into()), (0, u64::MAX)];
        for (min, max) in ranges {
            let format = Format::spanning(min, max, Float::Top53);
            for _ in 0..2000 {
                // The ends of the range make the longest carries.
                let digits: [u64; 64] = core::array::from_fn(|_| match source.step() % 3 {
                    0 => min,
                    1 => max,
                    _ => min + source.step() % (max - min),
                });
                let replay = || {
                    let mut digits = digits.into_iter();
                    move || digits.next().unwrap()
                };
                assert_eq!(format.word_in_bulk::<u32>(replay()), format.word::<u32>(replay()));
                assert_eq!(format.word_in_bulk::<u64>(replay()), format.word::<u64>(replay()));
                assert_eq!(format.float_in_bulk(replay()).to_bits(), format.float(replay()).to_bits());
            }
        }
    }
}
