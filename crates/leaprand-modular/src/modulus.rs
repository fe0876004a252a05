//! A prepared modulus, and arithmetic on its residues with no division.

use core::fmt;
use core::hint::select_unpredictable;

use crate::{Error, exponent};

/// No prime divides a modulus more often than this, as a modulus is at most 2^64.
pub(crate) const MAX_MULTIPLICITY: u64 = 64;

/// How a product of two residues is reduced.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Reduction {
    /// m = 2^k: keep the low bits.
    Mask,
    /// m = 2^k - 1 with k < 32: add the halves of a one-word product.
    NarrowMersenne,
    /// m = 2^k - 1 with 32 <= k < 64: add the halves of a two-word product.
    WideMersenne,
    /// m < 2^32: Barrett's method on a one-word product.
    NarrowBarrett,
    /// Barrett's method on a two-word product, in the form of Möller and Granlund (2011).
    WideBarrett,
}

/// A modulus m from 2 to 2^64, prepared so that no product needs a division.
///
/// The method of reduction is chosen once: a mask for a power of two, a shift and an addition for
/// 2^k - 1, and Barrett's method otherwise. For a `const` modulus the choice costs nothing at run
/// time.
///
/// [`add`](Self::add), [`sub`](Self::sub), [`neg`](Self::neg), [`mul`](Self::mul) and
/// [`mul_add`](Self::mul_add) are for inner loops, and take *residues*: numbers below m. Given
/// anything else they return an unspecified number, without panicking. All other methods are exact
/// for every `u64`.
///
/// ```
/// use leaprand_modular::Modulus;
///
/// const M: Modulus = match Modulus::new((1 << 31) - 1) {
///     Ok(modulus) => modulus,
///     Err(_) => panic!("out of range"),
/// };
/// assert_eq!(M.mul(46341, 46341), 4634);
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Modulus {
    /// m modulo 2^64.
    m: u64,
    /// floor(2^64 / m).
    reciprocal: u64,
    /// floor((2^128 - 1) / d) - 2^64, where d is m shifted up until its top bit is set.
    wide_reciprocal: u64,
    /// The leading zeros of m - 1: the shift that gives d.
    shift: u32,
    method: Reduction,
}

/// A sum of products, kept in three words so that it is reduced only once.
#[derive(Clone, Copy, Default)]
pub(crate) struct Sum {
    /// The sum modulo 2^128.
    low: u128,
    /// How often `low` has overflowed: the third word.
    carries: u64,
}

impl Sum {
    #[inline(always)]
    pub(crate) fn add_product(&mut self, a: u64, b: u64) {
        let (low, carry) = self.low.overflowing_add(a as u128 * b as u128);
        *self = Self { low, carries: self.carries.wrapping_add(carry as u64) };
    }
}

// The operator traits cannot carry a modulus, so their usual names are taken by methods.
#[allow(clippy::should_implement_trait)]
impl Modulus {
    /// Prepares the modulus `m`.
    ///
    /// # Errors
    /// [`Error::ModulusOutOfRange`] unless 2 <= `m` <= 2^64.
    #[inline]
    pub const fn new(m: u128) -> Result<Self, Error> {
        if m < 2 || m > 1 << 64 {
            return Err(Error::ModulusOutOfRange { modulus: m });
        }
        let shift = ((m - 1) as u64).leading_zeros();
        let is_mersenne = (m + 1).is_power_of_two();
        let method = if m.is_power_of_two() {
            Reduction::Mask
        } else if is_mersenne && m < 1 << 31 {
            Reduction::NarrowMersenne
        } else if is_mersenne && m < 1 << 63 {
            // For 2^64 - 1, the sum of the halves would not fit a word.
            Reduction::WideMersenne
        } else if m < 1 << 32 {
            Reduction::NarrowBarrett
        } else {
            Reduction::WideBarrett
        };
        let reciprocal = ((1 << 64) / m) as u64;
        Ok(Self {
            m: m as u64,
            reciprocal,
            // The quotient is between 2^64 and 2^65, so the cast subtracts 2^64.
            wide_reciprocal: (u128::MAX / (m << shift)) as u64,
            shift,
            method,
        })
    }

    /// The modulus as a number.
    #[inline(always)]
    pub const fn get(self) -> u128 {
        self.max() as u128 + 1
    }

    /// The greatest residue, m - 1.
    #[inline(always)]
    pub(crate) const fn max(self) -> u64 {
        self.m.wrapping_sub(1)
    }

    /// Refuses the first of `values` that is not a residue.
    #[inline]
    pub(crate) const fn check(self, mut values: &[u64]) -> Result<(), Error> {
        while let [value, rest @ ..] = values {
            if *value > self.max() {
                return Err(Error::NotReduced { value: *value, modulus: self.get() });
            }
            values = rest;
        }
        Ok(())
    }

    /// a + b mod m, for residues.
    #[inline(always)]
    pub const fn add(self, a: u64, b: u64) -> u64 {
        // a + b can overflow, so a is compared with the room that b leaves below m.
        let gap = self.max().wrapping_sub(b);
        a.wrapping_add(b).wrapping_sub(if a > gap { self.m } else { 0 })
    }

    /// a - b mod m, for residues.
    #[inline(always)]
    pub const fn sub(self, a: u64, b: u64) -> u64 {
        a.wrapping_sub(b).wrapping_add(if a < b { self.m } else { 0 })
    }

    /// -a mod m, for a residue.
    #[inline(always)]
    pub const fn neg(self, a: u64) -> u64 {
        self.sub(0, a)
    }

    /// ab mod m, for residues.
    #[inline(always)]
    pub const fn mul(self, a: u64, b: u64) -> u64 {
        self.mul_add(a, b, 0)
    }

    /// ab + c mod m, for residues.
    #[inline(always)]
    pub const fn mul_add(self, a: u64, b: u64, c: u64) -> u64 {
        // Each method uses one of these, and the compiler drops the other.
        let narrow = a.wrapping_mul(b).wrapping_add(c);
        let wide = a as u128 * b as u128 + c as u128;
        let k = 64 - self.shift;
        match self.method {
            Reduction::Mask => narrow & self.max(),
            // 2^k = 1 mod m, so the bits from k up count as much as those below.
            Reduction::NarrowMersenne => self.trim((narrow & self.m) + (narrow >> k)),
            Reduction::WideMersenne => self.trim(((wide as u64) & self.m).wrapping_add((wide >> k) as u64)),
            Reduction::NarrowBarrett => self.barrett(narrow),
            Reduction::WideBarrett => self.wide_barrett(wide),
        }
    }

    /// x mod m.
    #[inline(always)]
    pub const fn reduce(self, x: u64) -> u64 {
        match self.method {
            Reduction::Mask => x & self.max(),
            _ => self.barrett(x),
        }
    }

    /// x mod m, for two words.
    #[inline(always)]
    pub const fn reduce_wide(self, x: u128) -> u64 {
        self.reduce(self.fold(x))
    }

    /// The sum of `a[i] * b[i]` mod m, with one reduction. The shorter slice is padded with zeros.
    #[inline(always)]
    pub fn dot(self, a: &[u64], b: &[u64]) -> u64 {
        let mut sum = Sum::default();
        for (&x, &y) in a.iter().zip(b) {
            sum.add_product(x, y);
        }
        self.reduce(self.fold_sum(sum))
    }

    /// a^exponent mod m, with 0^0 = 1. The exponent is little-endian limbs.
    #[inline]
    pub const fn pow(self, a: u64, exponent: &[u64]) -> u64 {
        // From the low bit up, the squarings do not wait for the products.
        let mut result = 1;
        // a^(2^index).
        let mut square = self.reduce(a);
        let length = exponent::bit_length(exponent);
        let mut index = 0;
        while index < length {
            // A zero bit multiplies by 1, so that no product hangs on a branch that cannot be predicted.
            result = self.mul(result, if exponent::bit(exponent, index) { square } else { 1 });
            square = self.mul(square, square);
            index += 1;
        }
        result
    }

    /// One word congruent to sum + ab, for residues a and b of a modulus below 2^32.
    #[inline(always)]
    pub(crate) fn accumulate(self, sum: u64, a: u64, b: u64) -> u64 {
        let (sum, carry) = sum.overflowing_add(a.wrapping_mul(b));
        // A carry loses 2^64, so its residue is put back.
        select_unpredictable(carry, sum.wrapping_add(self.word_residue()), sum)
    }

    /// 2^64 mod m, which is below 2^63.
    #[inline(always)]
    const fn word_residue(self) -> u64 {
        // 2^64 - floor(2^64 / m) m, in arithmetic modulo 2^64.
        self.reciprocal.wrapping_mul(self.m).wrapping_neg()
    }

    /// One word congruent to `sum`, not always a residue.
    #[inline(always)]
    pub(crate) const fn fold_sum(self, sum: Sum) -> u64 {
        if sum.carries == 0 {
            return self.fold(sum.low);
        }
        // The upper two words are folded into one, and then that with the lowest.
        let top = self.fold(two_words(sum.carries, (sum.low >> 64) as u64));
        self.fold(two_words(top, sum.low as u64))
    }

    /// One word congruent to `x`, not always a residue.
    #[inline(always)]
    const fn fold(self, x: u128) -> u64 {
        let high = (x >> 64) as u64;
        let low = x as u64;
        // x = high 2^64 + low, and 2^64 is congruent to `unit`.
        let unit = self.word_residue();
        match high.checked_mul(unit) {
            // `excess` and `unit` are both below 2^63, so making up for a carry cannot carry again.
            Some(excess) if excess < 1 << 63 => {
                let (sum, carry) = low.overflowing_add(excess);
                sum.wrapping_add(if carry { unit } else { 0 })
            }
            _ => self.wide_barrett(two_words(self.barrett(high), low)),
        }
    }

    /// x mod m, for x < 2m.
    #[inline(always)]
    const fn trim(self, x: u64) -> u64 {
        // Written as a minimum, this compiles without a branch.
        let less = x.wrapping_sub(self.m);
        if less < x { less } else { x }
    }

    /// x mod m. The estimated quotient is at most one short.
    #[inline(always)]
    const fn barrett(self, x: u64) -> u64 {
        let quotient = ((x as u128 * self.reciprocal as u128) >> 64) as u64;
        self.trim(x.wrapping_sub(quotient.wrapping_mul(self.m)))
    }

    /// x mod m, for x < m * 2^64 and m not a power of two.
    #[inline(always)]
    const fn wide_barrett(self, x: u128) -> u64 {
        // The method needs a divisor with its top bit set, so both numbers are scaled up, and the remainder down.
        // The shift is below 64 already. Saying so spares the compiler the longer shifts of a `u128`.
        let shift = self.shift % 64;
        let d = self.m << shift;
        let x = x << shift;
        // The high word estimates the quotient, and the low word is the fraction that goes with it.
        let estimate = ((x >> 64) * self.wide_reciprocal as u128).wrapping_add(x);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let rest = (x as u64).wrapping_sub(quotient.wrapping_mul(d));
        // If the quotient is one too large, the remainder has wrapped round to above that fraction.
        let rest = rest.wrapping_add(if rest > estimate as u64 { d } else { 0 });
        // Rarely, it is one too small.
        let rest = if rest >= d { rest - d } else { rest };
        rest >> shift
    }
}

/// high 2^64 + low.
#[inline(always)]
const fn two_words(high: u64, low: u64) -> u128 {
    ((high as u128) << 64) | (low as u128)
}

impl fmt::Debug for Modulus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Modulus").field(&self.get()).finish()
    }
}

impl fmt::Display for Modulus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.get(), f)
    }
}
