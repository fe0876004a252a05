//! Default spacings for congruential generators and narrow counters, and the spacings of nested streams.
//!
//! Users' numbers depend on these: none of the constants here can ever change.

use alloc::boxed::Box;
use core::iter;
use core::ops::RangeInclusive;

use leaprand_modular::spectral_test;
use num_bigint::BigUint;

use crate::Distance;
use crate::spacing_search::best_spacing;

/// The golden ratio times 2^127. Its digits keep small multiples of a spacing away from powers of two.
const GOLDEN: u128 = 0xcf1b_bcdc_bfa5_3e0a_f9ce_6030_2e76_e41a;
const GOLDEN_EXPONENT: u64 = 127;

/// The most spacings that one search rates.
const TRIES: usize = 2048;

/// The numbers of neighbouring streams that are tested together: all that the spectral test allows.
const DIMENSIONS: RangeInclusive<usize> = 2..=8;

/// The figures of merit of a spacing, each computed when it is asked for. Behind a pointer, they let the search be
/// compiled once.
pub(crate) type Figures = Box<dyn Iterator<Item = f64>>;

/// The spacings of streams and of substreams.
pub(crate) fn defaults(period: &Distance, figures_of: &dyn Fn(u128) -> Figures) -> [Distance; 2] {
    let streams = best_within(period, period, figures_of);
    let substreams = best_within(&streams, period, figures_of);
    [streams, substreams]
}

/// The spacing that cuts `whole` steps of a generator with this `period` into pieces.
pub(crate) fn best_within(
    whole: &Distance,
    period: &Distance,
    figures_of: &dyn Fn(u128) -> Figures,
) -> Distance {
    let candidates = candidates(whole);
    let first = *candidates.start();
    let best = best_spacing(candidates.map(BigUint::from), &period.to_biguint(), TRIES, |spacing| {
        figures_of(spacing.try_into().expect("every candidate is a u128"))
    });
    best.map_or(first.into(), |best| Distance::from(best.spacing))
}

/// [`best_within`] for a generator that the spectral test does not apply to. If its period is unknown, the spacing
/// is at least odd.
pub(crate) fn untested_within(whole: &Distance, period: Option<Distance>) -> Distance {
    best_within(whole, &period.unwrap_or(2_u8.into()), &|_| Box::new(iter::empty()))
}

/// [`defaults`] for a generator that the spectral test does not apply to: the first spacings coprime to `period`.
pub(crate) fn untested_defaults(period: &Distance) -> [Distance; 2] {
    defaults(period, &|_| Box::new(iter::empty()))
}

/// The spacings that may cut `whole` steps into pieces, in the order in which they are tried.
fn candidates(whole: &Distance) -> RangeInclusive<u128> {
    // Five eighths of the bits go to the length of a piece, and the rest to the number of pieces.
    let bits = whole.checked_sub(1_u8).unwrap_or_default().bits();
    let exponent = (bits * 5).div_ceil(8).min(GOLDEN_EXPONENT);
    let longest = whole.to_u128().unwrap_or(u128::MAX);
    // The golden ratio times 2^exponent.
    let first = longest.min(GOLDEN >> (GOLDEN_EXPONENT - exponent));
    first..=longest.min(first.saturating_mul(2))
}

/// The figures of merit of `multiplier` in all the [`DIMENSIONS`].
pub(crate) fn figures(multiplier: BigUint, modulus: BigUint) -> Figures {
    Box::new(DIMENSIONS.map(move |dimension| figure(&modulus, &multiplier, dimension)))
}

/// The spectral test's figure of merit for `multiplier` in one `dimension`, or 0 if it refuses `modulus`.
pub(crate) fn figure(modulus: &BigUint, multiplier: &BigUint, dimension: usize) -> f64 {
    spectral_test(modulus, multiplier, dimension).map_or(0.0, |result| result.merit())
}
