//! Streams of a PCG with c y = b x + d for small b and c. The streams b x and c y are then one sequence.

use super::case::Case;
use crate::chance::{SLIGHT_CHANCE, pairs, unlikely_lag};
use crate::error::Error;
use crate::model::one_sequence::OneSequence;
use crate::model::power_of_two::{PowerOfTwoLcg, Register};
use crate::model::streams::Model;
use crate::one_per_stream::OnePerStream;
use crate::report::fault::Fault;
use crate::report::finding::{Finding, Report};

/// The multiples of each stream among which ratios are looked for. A change is odd, so no ratio has an even number.
const FACTORS: [u64; 4] = [1, 3, 5, 7];

pub(super) fn check(&Case { streams, scope, .. }: &Case<'_>) -> Result<Report, Error> {
    let mut report = Report::new();
    let Model::Wrapping(lcg) = &streams.model else { return Ok(report) };
    let scaled = |register: Register, factor: u64| Register {
        state: register.state.wrapping_mul(factor.into()),
        increment: register.increment.wrapping_mul(factor.into()),
    };
    let registers = lcg.registers.iter().flat_map(|&register| FACTORS.map(|factor| scaled(register, factor)));
    let multiples = PowerOfTwoLcg::new(lcg.multiplier, lcg.width, registers.collect());
    let Some(sequence) = OneSequence::new(&multiples) else { return Ok(report) };
    let positions = f64::from(sequence.bits).exp2();
    let Some(lag) = unlikely_lag(SLIGHT_CHANCE, pairs(multiples.registers.len()), positions) else {
        return Ok(Report::leaving_out("ratios of the states, as some would hold by chance"));
    };
    let lag = lag.min(scope.greatest_lag_in_128_bits());
    report
        .checked
        .push(format!("ratios c y = b x + d of the states with b and c up to 7, at lags up to {lag}"));

    let mut found = OnePerStream::new();
    for pair in sequence.neighbours(sequence.bits).into_iter().filter(|pair| pair.lag <= lag) {
        let behind = pair.behind / FACTORS.len();
        let ahead = pair.ahead / FACTORS.len();
        // x is the earlier stream in the list, and y the later.
        let b = FACTORS[pair.behind.min(pair.ahead) % FACTORS.len()];
        let c = FACTORS[pair.later() % FACTORS.len()];
        if behind != ahead && b != c {
            found.offer(behind.max(ahead), (), || {
                let signed = if sequence.relation(&multiples, pair).negated { -(b as i64) } else { b as i64 };
                let fault = Fault::Ratio { b: signed, c, lines: b + c, correlation: None, greenberger: None };
                Some(Finding::lagged(behind, ahead, pair.lag.into(), fault))
            });
        }
    }
    report.findings.extend(found.into_ties());
    Ok(report)
}
