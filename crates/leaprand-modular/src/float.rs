//! Floats from big integers, by operations that round alike on every platform.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

/// An `f64` stores its exponent plus this bias, above this number of fraction bits.
const EXPONENT_BIAS: i32 = f64::MAX_EXP - 1;
pub(crate) const FRACTION_BITS: i32 = f64::MANTISSA_DIGITS as i32 - 1;

/// `fraction` times 2^`exponent`, which can be far outside the range of a float.
pub(crate) struct Scaled {
    /// From 1/2 to 2, or 0.
    pub(crate) fraction: f64,
    pub(crate) exponent: i32,
}

impl Scaled {
    /// `numerator` over a `denominator` that is not zero.
    pub(crate) fn ratio(numerator: &BigUint, denominator: &BigUint) -> Self {
        debug_assert!(denominator.bits() > 0);
        Self {
            fraction: leading_fraction(numerator) / leading_fraction(denominator),
            exponent: numerator.bits() as i32 - denominator.bits() as i32,
        }
    }
}

/// `x` with the binary point put before its first digit: from 1/2 to 1, or 0.
fn leading_fraction(x: &BigUint) -> f64 {
    let kept = x.bits().min(64);
    let leading = (x >> (x.bits() - kept)).to_u64().expect("at most 64 bits are kept");
    leading as f64 * power_of_two(-(kept as i32))
}

/// Exactly 2^`exponent`, for an exponent within ±1022.
pub(crate) fn power_of_two(exponent: i32) -> f64 {
    debug_assert!(exponent.abs() < EXPONENT_BIAS);
    f64::from_bits(((EXPONENT_BIAS + exponent) as u64) << FRACTION_BITS)
}
