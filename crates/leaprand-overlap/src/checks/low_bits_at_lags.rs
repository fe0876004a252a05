//! Low bits that stay tied from some lag on, in LCGs modulo a power of two. The low bits of the positions then agree.

use super::case::Case;
use crate::chance::{SLIGHT_CHANCE, pairs, unlikely_lag};
use crate::error::Error;
use crate::model::one_sequence::Relation;
use crate::model::power_of_two::low;
use crate::one_per_stream::OnePerStream;
use crate::report::fault::Fault;
use crate::report::finding::{Finding, Report};

/// Ties are looked for in steps of this many bits, so up to one fewer go unseen.
const LEVEL_BITS: usize = 4;

/// Reports the pairs whose lag is unlikely for the number of bits that they are tied in.
pub(super) fn check(&Case { streams, scope, .. }: &Case<'_>) -> Result<Report, Error> {
    let mut report = Report::new();
    let (Some(lcg), Some(sequence)) = (streams.power_of_two(), streams.one_sequence()) else {
        return Ok(report);
    };
    let levels: Vec<u32> = (1..sequence.bits).rev().skip(LEVEL_BITS - 1).step_by(LEVEL_BITS).collect();
    let chance = SLIGHT_CHANCE / levels.len() as f64;
    let mut nearest = OnePerStream::new();
    for level in levels {
        let Some(lag) = unlikely_lag(chance, pairs(streams.len()), f64::from(level).exp2()) else { break };
        let lags = 1..=lag.min(scope.greatest_lag_in_128_bits());
        for pair in sequence.neighbours(level).into_iter().filter(|pair| lags.contains(&pair.lag)) {
            nearest.offer(pair.later(), pair.lag, || {
                // A tie in all the bits is an overlap or a shift.
                let untied = Some(sequence.untied_bits(pair)).filter(|&untied| untied > 0)?;
                let bits = lcg.width - untied;
                let Relation { negated, difference } = sequence.relation(lcg, pair);
                let fault = Fault::LowBits { bits, offset: low(difference, bits), negated };
                Some(Finding::lagged(pair.behind, pair.ahead, pair.lag.into(), fault))
            });
        }
    }
    report.findings.extend(nearest.into_ties());
    report
        .checked
        .push("low bits that stay tied from a lag on, where the lag is too short for chance".into());
    Ok(report)
}
