use std::cmp::Ordering;
use std::fmt;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

/// log10(2) in fixed point, with so many bits after the point.
const LOG10_2: i128 = 0x4d10_4d42_7de7_fbcc_47c5;
const LOG_FRACTION_BITS: i32 = 80;

/// An `f64` stores its exponent plus this bias, above so many bits of fraction.
const EXPONENT_BIAS: i64 = f64::MAX_EXP as i64 - 1;
const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;

/// An `f64` holds every digit of a number whose power of two is within plus or minus this.
const SAFE_EXPONENT: i64 = 1000;

/// The significant digits that are printed by default, and the most that an `f64` has.
const DEFAULT_DIGITS: usize = 12;
const MAX_DIGITS: usize = 17;

/// A positive number in decimal.
struct Decimal {
    /// The significant digits, with no point and no trailing zeros.
    digits: String,
    /// The power of ten of the first.
    power: i64,
}

/// A number that is not negative, with the digits of an `f64` and an exponent that never runs out.
///
/// It prints 12 significant digits, less trailing zeros, as in `0.6` or `2.31703724765e-5985`. A precision, as in
/// `{:.3}`, is the number of significant digits.
#[derive(Clone, Copy, PartialEq)]
pub struct Scientific {
    /// From 1 up to 2, or 0.
    fraction: f64,
    /// The power of two; the least of all for 0.
    exponent: i64,
}

impl Scientific {
    pub(crate) const ZERO: Self = Self { fraction: 0.0, exponent: i64::MIN };
    pub(crate) const ONE: Self = Self { fraction: 1.0, exponent: 0 };

    /// `value` times 2^`exponent`, for a finite `value` that is not negative.
    pub(crate) fn new(value: f64, exponent: i64) -> Self {
        if value <= 0.0 {
            return Self::ZERO;
        }
        if value < f64::MIN_POSITIVE {
            // A subnormal float has no exponent of its own to read, so it is scaled up first.
            return Self::new(value * 2_f64.powi(64), exponent - 64);
        }
        // The float's own exponent is moved out of its bits, which leaves it from 1 up to 2.
        let excess = (value.to_bits() >> FRACTION_BITS) as i64 - EXPONENT_BIAS;
        let fraction = f64::from_bits((value.to_bits() as i64 - (excess << FRACTION_BITS)) as u64);
        debug_assert!((1.0..2.0).contains(&fraction));
        Self { fraction, exponent: exponent + excess }
    }

    /// `numerator` over a `denominator` that is not zero.
    pub(crate) fn ratio(numerator: &BigUint, denominator: &BigUint) -> Self {
        let above = Self::from_integer(numerator);
        let below = Self::from_integer(denominator);
        debug_assert!(below != Self::ZERO);
        if above == Self::ZERO {
            return Self::ZERO;
        }
        Self::new(above.fraction / below.fraction, above.exponent - below.exponent)
    }

    /// `x`, rounded from its leading 64 bits.
    fn from_integer(x: &BigUint) -> Self {
        let dropped = x.bits().saturating_sub(64);
        Self::new((x >> dropped).to_f64().unwrap_or(0.0), dropped as i64)
    }

    /// The nearest `f64`, which may be 0 or infinite.
    pub fn to_f64(self) -> f64 {
        // The power of two is applied in halves that a float can hold, so that only the last product is rounded.
        let exponent = self.exponent.clamp(-2 * SAFE_EXPONENT, 2 * SAFE_EXPONENT) as i32;
        self.fraction * 2_f64.powi(exponent / 2) * 2_f64.powi(exponent - exponent / 2)
    }

    /// The logarithm to base 10, which is minus infinity for 0.
    pub fn log10(self) -> f64 {
        self.fraction.log10() + self.exponent as f64 * std::f64::consts::LOG10_2
    }

    /// The number, which is not zero, rounded to so many significant `digits`.
    fn decimal(self, digits: usize) -> Decimal {
        // The number is `value` times 10^`power`, where `value` fits a float.
        let value;
        let mut power = 0;
        if (-SAFE_EXPONENT..=SAFE_EXPONENT).contains(&self.exponent) {
            value = self.to_f64();
        } else {
            // log10 of the power of two, in fixed point: in a float, its whole part would crowd out the digits.
            let log = i128::from(self.exponent) * LOG10_2;
            let log_fraction = (log & ((1 << LOG_FRACTION_BITS) - 1)) as f64 / 2_f64.powi(LOG_FRACTION_BITS);
            value = self.fraction * 10_f64.powf(log_fraction);
            power = (log >> LOG_FRACTION_BITS) as i64;
        }
        // The standard library does the rounding, and its text is taken apart again.
        let text = format!("{value:.*e}", digits - 1);
        let (leading, own_power) = text.split_once('e').unwrap_or((&text, "0"));
        Decimal {
            digits: leading.replace('.', "").trim_end_matches('0').into(),
            power: power + own_power.parse().unwrap_or(0),
        }
    }
}

impl PartialOrd for Scientific {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        (self.exponent, self.fraction).partial_cmp(&(other.exponent, other.fraction))
    }
}

impl fmt::Display for Scientific {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if *self == Self::ZERO {
            return f.write_str("0");
        }
        let Decimal { digits, power } =
            self.decimal(f.precision().unwrap_or(DEFAULT_DIGITS).clamp(1, MAX_DIGITS));
        // The digits with a point after so many of them, or padded with zeros if there are no more than that.
        let point_after = |whole: usize| match digits.split_at_checked(whole) {
            Some((whole, rest)) if !rest.is_empty() => format!("{whole}.{rest}"),
            _ => format!("{digits:0<whole$}"),
        };
        // From 0.0001 to below a million, no exponent is written.
        match power {
            -4..0 => write!(f, "0.{}{digits}", "0".repeat((-1 - power) as usize)),
            0..6 => f.write_str(&point_after(power as usize + 1)),
            _ => write!(f, "{}e{power}", point_after(1)),
        }
    }
}

impl fmt::Debug for Scientific {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
