//! A natural logarithm with the same bits everywhere. It has no branch, so a loop over it vectorises.

use core::f64::consts::{FRAC_1_SQRT_2, LN_2};

use super::FRACTION_BITS;
use super::polynomial::evaluate;

/// ln m = 2 s (1 + s²/3 + s⁴/5 + ...), where s = (m - 1) / (m + 1). Here s² < 0.03, so the terms after these ten are
/// below 10^-16. The even terms and the odd ones are summed apart, so that neither waits for the other.
const EVEN_TERMS: [f64; 5] = [2.0, 2.0 / 5.0, 2.0 / 9.0, 2.0 / 13.0, 2.0 / 17.0];
const ODD_TERMS: [f64; 5] = [2.0 / 3.0, 2.0 / 7.0, 2.0 / 11.0, 2.0 / 15.0, 2.0 / 19.0];

/// ln `x`, for a positive `x` that is not subnormal, to a few units in the last place.
#[inline(always)]
pub(super) fn ln(x: f64) -> f64 {
    const FRACTION: u64 = (1 << FRACTION_BITS) - 1;
    const EXPONENT_OF_1: f64 = 1023.0;
    const TWO_TO_52: f64 = (1_u64 << FRACTION_BITS) as f64;

    // x = 2^e m, with m from √½ to √2. The offset makes the bits of the exponent change at √½ and not at 1.
    let offset = 1_f64.to_bits() - FRAC_1_SQRT_2.to_bits();
    let bits = x.to_bits() + offset;
    let m = f64::from_bits((bits & FRACTION) + FRAC_1_SQRT_2.to_bits());
    // An integer in the fraction of 2^52 is added to it. That converts the exponent in any vector unit.
    let e = f64::from_bits(TWO_TO_52.to_bits() | (bits >> FRACTION_BITS)) - (TWO_TO_52 + EXPONENT_OF_1);

    let s = (m - 1.0) / (m + 1.0);
    let s2 = s * s;
    let s4 = s2 * s2;
    e * LN_2 + s * (evaluate(&EVEN_TERMS, s4) + s2 * evaluate(&ODD_TERMS, s4))
}
