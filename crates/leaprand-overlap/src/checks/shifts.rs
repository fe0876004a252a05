//! Streams of a PCG with y = ±x + d from some lag on. See [`one_sequence`](crate::model::one_sequence) for the method.
//!
//! With one increment for all the streams, as an LCG has, [`multiples`](super::multiples) finds these.

use super::case::Case;
use crate::chance::{SLIGHT_CHANCE, pairs, unlikely_lag};
use crate::error::Error;
use crate::model::one_sequence::{Neighbours, Relation};
use crate::model::power_of_two::low;
use crate::model::streams::Model;
use crate::one_per_stream::OnePerStream;
use crate::report::fault::Fault;
use crate::report::finding::{Finding, Report};

/// The budget of each half of the check: any constant at a short lag, and a small constant at any lag.
const EACH_HALF: f64 = SLIGHT_CHANCE / 2.0;

/// Reports pairs with any constant at a lag that is too short for chance, and with a small one at any lag.
pub(super) fn check(&Case { streams, scope, .. }: &Case<'_>) -> Result<Report, Error> {
    let mut report = Report::new();
    let Model::Wrapping(lcg) = &streams.model else { return Ok(report) };
    let Some(sequence) = streams.one_sequence() else { return Ok(report) };
    let greatest_lag = scope.greatest_lag_in_128_bits();
    let pairs = pairs(streams.len());
    let positions = f64::from(sequence.bits).exp2();
    let mut found = Vec::new();

    let short_lag = unlikely_lag(EACH_HALF, pairs, positions).map(|lag| lag.min(greatest_lag));
    if let Some(lag) = short_lag {
        report.checked.push(format!("y = ±x + d, for any constant d, at lags up to {lag}"));
        found.extend(sequence.neighbours(sequence.bits).into_iter().filter(|pair| pair.lag <= lag));
    }
    if short_lag < Some(greatest_lag) {
        let within_length = (2.0 * greatest_lag as f64 / positions).min(1.0);
        // Offsets in one band differ by less than its width, which has at least two bits.
        let widest = unlikely_lag(EACH_HALF, pairs * within_length, positions).unwrap_or(0);
        let band_bits = widest.max(4).ilog2().min(sequence.bits);
        let half_a_band = 1_u128 << (band_bits - 1);
        report.checked.push(format!("y = ±x + d at every lag, for d up to 2^{} either way", band_bits - 1));
        report
            .unchecked
            .push("y = ±x + d for a larger d at a longer lag, as some would hold by chance".into());
        let offsets = sequence.offsets(lcg);
        // With one increment, d is 0 or a multiple of a quarter of the range or so, which is not small.
        let increment = |stream: usize| lcg.registers[stream].increment;
        let is_shift =
            |pair: &Neighbours| pair.lag <= greatest_lag && increment(pair.behind) != increment(pair.ahead);
        // Two offsets that are within half a band share a band in one of two staggered sets.
        for stagger in [0, half_a_band] {
            let band = |stream: usize| low(offsets[stream].wrapping_add(stagger), sequence.bits) >> band_bits;
            found.extend(sequence.neighbours_in_bands(sequence.bits, &band).into_iter().filter(is_shift));
        }
    }

    let mut nearest = OnePerStream::new();
    for pair in found {
        nearest.offer(pair.later(), pair.lag, || {
            let Relation { negated, difference } = sequence.relation(lcg, pair);
            // An arithmetic shift takes the sign from the top bit of the width.
            let constant = (difference << (128 - lcg.width)).cast_signed() >> (128 - lcg.width);
            let is_overlap = !negated && constant == 0;
            let fault = Fault::Shifted { negated, constant };
            (!is_overlap).then(|| Finding::lagged(pair.behind, pair.ahead, pair.lag.into(), fault))
        });
    }
    report.findings.extend(nearest.into_ties());
    Ok(report)
}
