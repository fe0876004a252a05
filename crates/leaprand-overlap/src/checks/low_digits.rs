//! Low digits that stay tied, in any recurrence modulo a power of a prime p.
//!
//! Modulo p^k, the last k digits in base p obey the recurrence by themselves. So they are a small generator of their
//! own, and two streams are tied in them if they overlap in that generator.

use std::cmp::Reverse;

use leaprand_modular::Modulus;
use num_traits::ToPrimitive;

use super::case::Case;
use crate::chance::{CHANCE, pairs, unlikely_lag};
use crate::error::Error;
use crate::model::sequences::Sequences;
use crate::one_per_stream::OnePerStream;
use crate::report::fault::Fault;
use crate::report::finding::{Finding, Report};
use crate::ring::modular::{Increment, Modular, prime_powers};
use crate::search::image::Image;
use crate::search::points::Points;

/// The most numbers of digits that are tried for one prime.
const LEVELS: u32 = 8;

pub(super) fn check(&Case { streams, scope, .. }: &Case<'_>) -> Result<Report, Error> {
    let mut report = Report::new();
    let Some(all) = streams.congruential().and_then(|all| all.joined()) else { return Ok(report) };
    // The positions on one sequence are exact, so `low_bits_at_lags` finds more than a search does, and sooner.
    if streams.one_sequence().is_some() {
        return Ok(report);
    }
    let mut powers = prime_powers(all.recurrence.modulus);
    powers.retain(|&(_, exponent)| exponent > 1);
    let chance = CHANCE / f64::from(LEVELS) / powers.len() as f64;
    // For each stream, its tie to an earlier one in the most digits.
    let mut found = OnePerStream::new();
    for (prime, exponent) in powers {
        let mut digits = 1;
        while digits < exponent {
            let modulus = prime.pow(digits);
            let points = last_digits(all, modulus);
            let period = points.period().to_f64().unwrap_or(f64::MAX).min(f64::MAX);
            let Some(lag) = unlikely_lag(chance, pairs(all.len()), period) else {
                digits += 1;
                continue;
            };
            let lags = scope.greatest_lag().min(lag.into());
            let what = format!("states that stay tied modulo {prime}^{digits}");
            let successors = scope.run(&scope.plan(&points, lags.clone())?, &what, &mut report)?;
            report.checked.push(format!("{what}, at lags up to {:#}", successors.window));
            for (from, link) in successors.links.into_iter().enumerate() {
                if let Some(link) = link.filter(|link| link.to != from) {
                    let fault = Fault::LowDigits { modulus };
                    let finding = Finding::lagged(from, link.to, link.steps, fault);
                    found.offer(finding.later(), Reverse((prime, digits, from)), || Some(finding));
                }
            }
            // A tie in more digits is a tie in these too.
            if lags == scope.greatest_lag() {
                break;
            }
            digits += exponent.div_ceil(LEVELS);
        }
    }
    report.findings.extend(found.into_ties());
    Ok(report)
}

/// The streams modulo a `divisor` of their modulus, up to a constant.
fn last_digits(all: &Sequences, divisor: u64) -> Points<'_, Modular> {
    let m = Modulus::new(divisor.into()).expect("a power of a prime is a modulus");
    let coefficients: Vec<u64> = all.recurrence.coefficients.iter().map(|&a| m.reduce(a)).collect();
    let recurrence = all.recurrence.arithmetic.with(m, &coefficients, m.reduce(all.recurrence.increment));
    let ring = Modular::new([&recurrence.expect("the numbers are reduced")], Increment::Dropped);
    Points::new(ring.clone(), all.len(), move |stream| ring.element(|_| all.state(stream)))
}
