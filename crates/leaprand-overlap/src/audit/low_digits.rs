//! Low digits that stay tied, in any recurrence modulo a power of a prime p.
//!
//! Modulo p^k, the last k digits in base p obey the recurrence by themselves. So they are a small generator of their
//! own, and two streams are tied in them if they overlap in that generator.

use std::collections::BTreeMap;

use leaprand_modular::{Modulus, Recurrence};
use num_traits::ToPrimitive;

use super::chance::{CHANCE, pairs, unlikely_lag};
use super::scope::Scope;
use super::sequences::Sequences;
use super::{Fault, Finding, Report};
use crate::Error;
use crate::ring::{Increment, Modular, prime_powers};
use crate::search::{Image, Points};

/// The most numbers of digits that are tried for one prime.
const LEVELS: u32 = 8;

pub(crate) fn search<const K: usize>(
    all: &Sequences<K>,
    scope: &Scope<'_>,
    report: &mut Report,
) -> Result<(), Error> {
    let mut powers = prime_powers(all.recurrence.modulus());
    powers.retain(|&(_, exponent)| exponent > 1);
    let chance = CHANCE / f64::from(LEVELS) / powers.len() as f64;
    // For each stream, its tie to an earlier one in the most digits.
    let mut found = BTreeMap::new();
    for (prime, exponent) in powers {
        let mut digits = 1;
        while digits < exponent {
            let modulus = prime.pow(digits);
            let points = last_digits(all, modulus);
            let period = points.period().to_f64().unwrap_or(f64::MAX).min(f64::MAX);
            let Some(lag) = unlikely_lag(chance, pairs(all.terms.len()), period) else {
                digits += 1;
                continue;
            };
            let lags = scope.greatest_lag().min(lag.into());
            let what = format!("states that stay tied modulo {prime}^{digits}");
            let successors = scope.run(&scope.plan(&points, lags.clone())?, &what, report)?;
            report.checked.push(format!("{what}, at lags up to {:#}", successors.window));
            for (from, link) in successors.links.into_iter().enumerate() {
                if let Some(link) = link.filter(|link| link.to != from) {
                    let fault = Fault::LowDigits { modulus };
                    found.insert(from.max(link.to), Finding::lagged(from, link.to, link.steps, fault));
                }
            }
            // A tie in more digits is a tie in these too.
            if lags == scope.greatest_lag() {
                break;
            }
            digits += exponent.div_ceil(LEVELS);
        }
    }
    for known in report.findings.iter().filter(|finding| matches!(finding.fault, Fault::LowBits { .. })) {
        found.remove(&known.streams[1]);
    }
    report.findings.extend(found.into_values());
    Ok(())
}

/// The streams modulo a `divisor` of their modulus, up to a constant.
fn last_digits<const K: usize>(all: &Sequences<K>, divisor: u64) -> Points<'_, Modular> {
    let m = Modulus::new(divisor.into()).expect("a power of a prime is a modulus");
    let coefficients = all.recurrence.coefficients().map(|a| m.reduce(a));
    let recurrence = Recurrence::new(m, coefficients, m.reduce(all.recurrence.increment()));
    let ring = Modular::new(&[recurrence.expect("the numbers are reduced")], Increment::Dropped);
    Points::new(ring.clone(), all.terms.len(), move |stream| ring.element(&[all.terms[stream]]))
}
