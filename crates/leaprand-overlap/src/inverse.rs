//! What a given risk of overlap allows. Each answer is right to 12 digits or more.

use leaprand_jump::Distance;
use num_bigint::BigUint;

use crate::error::{Error, positive};
use crate::probability::RandomStarts;
use crate::scientific::Scientific;

/// The leading bits of an answer that are searched for. The probability has no more.
const BITS: u64 = 50;

/// No positive `f64`, and so no risk, is below 2^-this.
const LEAST_RISK_BITS: u64 = 1075;

/// The share of itself by which rounding can move a probability.
const ROUNDING: f64 = 4.0 * f64::EPSILON;

/// `risk`, widened by the rounding of a probability so that a tie counts as within it.
fn allowed(risk: f64) -> Result<Scientific, Error> {
    if risk > 0.0 && risk < 1.0 {
        // It stays below 1, so that a certain overlap is never allowed.
        let widened = (risk * (1.0 + ROUNDING)).min(1_f64.next_down());
        Ok(Scientific::new(widened, 0))
    } else {
        Err(Error::BadRisk(risk))
    }
}

/// Two numbers on either side of where a condition turns false. They are one unit apart in the last of their
/// leading [`BITS`] bits.
struct Boundary {
    holds_at: BigUint,
    fails_at: BigUint,
}

/// Finds where `holds` turns false. It must be false from 2^`bits` on, and counts as true at 0.
fn boundary(bits: u64, holds: impl Fn(&BigUint) -> Result<bool, Error>) -> Result<Boundary, Error> {
    let power = |exponent: u64| BigUint::from(1_u8) << exponent;
    // The answer can have thousands of bits. So a bisection first finds the least power of two that fails.
    let mut low = 0;
    let mut high = bits;
    while low < high {
        let middle = (low + high) / 2;
        if holds(&power(middle))? {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    // Then only the leading bits below that are settled, from the top.
    let last_bit = high.saturating_sub(BITS);
    let mut holds_at = BigUint::ZERO;
    for bit in (last_bit..high).rev() {
        let trial = &holds_at + power(bit);
        if holds(&trial)? {
            holds_at = trial;
        }
    }
    Ok(Boundary { fails_at: &holds_at + power(last_bit), holds_at })
}

/// The least period at which so many randomly started `streams` of `length` steps overlap with probability at most
/// `risk`.
///
/// # Errors
///
/// If a number is zero, or `risk` is not between 0 and 1.
pub fn period_needed(streams: u128, length: impl Into<Distance>, risk: f64) -> Result<Distance, Error> {
    let length = positive("the length", length)?;
    let risk = allowed(risk)?;
    // Theorem 2.2 bounds the answer by n^2 L / risk.
    let most_bits = 2 * u64::from(u128::BITS) + length.bits() + LEAST_RISK_BITS;
    let too_short = |period: &BigUint| Ok(RandomStarts::new(period, streams, &length)?.probability() > risk);
    Ok(boundary(most_bits, too_short)?.fails_at.into())
}

/// The most randomly started streams of `length` steps that overlap with probability at most `risk`, up to
/// 2^128 - 1. It is 0 if `length` is more than `period`.
///
/// # Errors
///
/// If a number is zero, or `risk` is not between 0 and 1.
pub fn most_streams(
    period: impl Into<Distance>,
    length: impl Into<Distance>,
    risk: f64,
) -> Result<u128, Error> {
    let period = period.into();
    let length = length.into();
    let risk = allowed(risk)?;
    let narrow = |streams: &BigUint| u128::try_from(streams).unwrap_or(u128::MAX);
    let within =
        |streams: &BigUint| Ok(RandomStarts::new(&period, narrow(streams), &length)?.probability() <= risk);
    // The search goes a bit past a `u128`, so that an answer of 2^128 or more narrows to the greatest of all.
    let most = boundary(u64::from(u128::BITS) + 1, within)?.holds_at;
    Ok(narrow(&most))
}

/// The greatest length at which so many randomly started `streams` overlap with probability at most `risk`. It is 0
/// if their starts alone coincide more often than that.
///
/// # Errors
///
/// If a number is zero, or `risk` is not between 0 and 1.
pub fn greatest_length(period: impl Into<Distance>, streams: u128, risk: f64) -> Result<Distance, Error> {
    let period = positive("the period", period)?;
    let risk = allowed(risk)?;
    let within = |length: &BigUint| Ok(RandomStarts::new(&period, streams, length)?.probability() <= risk);
    let greatest = boundary(period.bits(), within)?.holds_at;
    // A single stream can have the whole period, which the leading bits alone would fall short of.
    Ok(if streams == 1 { period } else { greatest.into() })
}
