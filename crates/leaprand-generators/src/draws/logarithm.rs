//! A natural logarithm with the same bits everywhere. It has no branch, so a loop over it vectorises.

use core::f64::consts::{FRAC_1_SQRT_2, LN_2};

use super::FRACTION_BITS;
use super::polynomial::evaluate;

/// ln m = 2 s (1 + s²/3 + s⁴/5 + ...), where s = (m - 1) / (m + 1). Here s² < 0.03, so the rest is below 10^-16.
const SERIES: [f64; 10] = {
    let mut terms = [0.0; 10];
    let mut k = 0;
    while k < terms.len() {
        terms[k] = 2.0 / (2 * k + 1) as f64;
        k += 1;
    }
    terms
};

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
    let [series] = evaluate(&SERIES, [s * s]);
    e * LN_2 + s * series
}
