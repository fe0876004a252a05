//! Grading a relation of states by what it does to the outputs.
//!
//! An output function can hide such a relation, as those of PCG and xoshiro often do. So the streams are lined up by
//! the finding's lag, and a few thousand draws are looked at in the ways in which that relation would show.

use super::case::Case;
use crate::battery::histogram::Unevenness;
use crate::chance::SLIGHT_CHANCE;
use crate::error::Error;
use crate::model::streams::Model;
use crate::report::fault::Fault;
use crate::report::finding::Finding;
use crate::report::severity::{DRAWS_OF_A_GRADE, MINOR_SHARE, Severity};

/// The bins of a histogram of the top bits, and of one of the low bits.
const TOP_BITS: u32 = 5;
const LOW_BITS: u32 = 3;

/// The bits that number a cell of the unit square or cube.
const CELL_BITS: usize = 6;

/// The ways in which one finding is looked at, at most.
const LOOKS: f64 = 8.0;

/// Measures every finding that can be measured. The others stay severe.
pub(super) fn grade(&Case { streams, scope, .. }: &Case<'_>, findings: &mut [Finding]) -> Result<(), Error> {
    // The lag of two engines is no whole number of outputs, so their outputs cannot be lined up.
    if matches!(streams.model, Model::Blocks { .. }) {
        return Ok(());
    }
    let threshold = (LOOKS * findings.len() as f64 / SLIGHT_CHANCE).ln();
    let least = *streams.get(0).output_range().start();
    let values = streams.get(0).output_values();
    let length =
        scope.length.to_u64().map_or(DRAWS_OF_A_GRADE, |length| length.min(DRAWS_OF_A_GRADE as u64) as usize);
    let measure = |i: usize| {
        let Finding { streams: tied, lag, fault, .. } = &findings[i];
        let weights = weights_of(fault)?;
        // A relation of states lasts for ever, and more draws show it better. That of seeded blocks fades.
        let draws = if matches!(fault, Fault::SharedOutputs { .. }) { length } else { DRAWS_OF_A_GRADE };
        let outputs_of = |&stream: &usize| {
            let mut moved = streams.get(stream).copy();
            if let Some((_, steps)) = lag.as_ref().filter(|(behind, _)| *behind == stream) {
                moved.advance(steps);
            }
            moved.outputs(draws)
        };
        let lined_up = LinedUp { outputs: tied.iter().map(outputs_of).collect(), least, values };
        Some(lined_up.effect(&weights, threshold))
    };
    let grades = scope.meter.at_once(0..findings.len(), &measure)?;
    for (finding, grade) in findings.iter_mut().zip(grades) {
        if let Some((severity, effect)) = grade {
            finding.severity = severity;
            finding.effect = Some(effect);
        }
    }
    Ok(())
}

/// The weights of the sum that a `fault` would make uneven, or `None` if it is not one to measure.
fn weights_of(fault: &Fault) -> Option<Vec<i64>> {
    match *fault {
        Fault::Ratio { b, c, .. } => Some(vec![b, -(c as i64)]),
        Fault::Linear { ref weights, .. } => Some(weights.iter().map(|&weight| weight.into()).collect()),
        Fault::LowBits { negated, .. } | Fault::Shifted { negated, .. } => {
            Some(vec![1, if negated { 1 } else { -1 }])
        }
        Fault::ComponentRatios { .. }
        | Fault::SharedComponent { .. }
        | Fault::SharedOutputs { before_start: true, .. } => Some(vec![1, -1]),
        _ => None,
    }
}

/// What a histogram is of, the bits of its bins, and the bin of a draw.
type Look<'a> = (&'a str, u32, &'a dyn Fn(usize) -> u64);

/// The outputs of the streams of one finding, which take that number of `values` from `least` on.
struct LinedUp {
    outputs: Vec<Vec<u64>>,
    least: u64,
    values: u128,
}

impl LinedUp {
    fn draws(&self) -> usize {
        self.outputs[0].len()
    }

    /// The grade, and the effect in words. What has less evidence than `threshold` is taken for chance.
    fn effect(&self, weights: &[i64], threshold: f64) -> (Severity, String) {
        // Fractions of 64 bits, which wrap round as the range does. The factor has 32 more bits, to keep them exact.
        let factor = (1 << 96) / self.values;
        let fraction = |&output: &u64| ((u128::from(output - self.least) * factor) >> 32) as u64;
        let fractions: Vec<Vec<u64>> =
            self.outputs.iter().map(|row| row.iter().map(fraction).collect()).collect();
        let sum = |rows: &[Vec<u64>], draw: usize| {
            let terms =
                rows.iter().zip(weights).map(|(row, weight)| row[draw].wrapping_mul(weight.cast_unsigned()));
            terms.fold(0, u64::wrapping_add)
        };
        let xor = |rows: &[Vec<u64>], draw: usize| rows.iter().fold(0, |xor, row| xor ^ row[draw]);
        let axis_bits = CELL_BITS / fractions.len();
        let cell = |draw: usize| {
            fractions.iter().fold(0, |cell, row| (cell << axis_bits) | (row[draw] >> (64 - axis_bits)))
        };
        let low = |word: u64| word % (1 << LOW_BITS);
        let looks: [Look<'_>; 5] = [
            ("the weighted sum of the outputs", TOP_BITS, &|draw| sum(&fractions, draw) >> (64 - TOP_BITS)),
            ("the XOR of the outputs", TOP_BITS, &|draw| xor(&fractions, draw) >> (64 - TOP_BITS)),
            ("the point that the outputs make together", (axis_bits * fractions.len()) as u32, &cell),
            ("the low bits of the outputs' weighted sum", LOW_BITS, &|draw| low(sum(&self.outputs, draw))),
            ("the low bits of the outputs' XOR", LOW_BITS, &|draw| low(xor(&self.outputs, draw))),
        ];
        let draws = self.draws();
        let uneven = looks.into_iter().map(|(what, bits, bin)| {
            let mut counts = vec![0; 1 << bits];
            (0..draws).for_each(|draw| counts[bin(draw) as usize] += 1);
            (what, Unevenness::of(&counts))
        });
        let seen = uneven.filter(|(_, unevenness)| unevenness.evidence > threshold);
        if let Some((what, Unevenness { share, .. })) =
            seen.max_by(|a, b| a.1.evidence.total_cmp(&b.1.evidence))
        {
            return (
                Severity::Severe,
                format!("Over {draws} draws, {what} is {:.0}% away from uniform.", 100.0 * share),
            );
        }
        self.effect_on_a_pair(threshold)
            .unwrap_or((Severity::Minor, format!("No effect is seen in {draws} draws of the outputs.")))
    }

    /// What a histogram misses: a few equal outputs, or outputs that have the same bits in another rotation.
    fn effect_on_a_pair(&self, threshold: f64) -> Option<(Severity, String)> {
        let [x, y] = &self.outputs[..] else { return None };
        let draws = self.draws() as f64;
        if self.values.is_power_of_two() {
            let bits = f64::from(self.values.ilog2());
            // The number of ones in a word, less its mean, over its standard deviation.
            let ones =
                |output: u64| (2.0 * f64::from((output - self.least).count_ones()) - bits) / bits.sqrt();
            let correlation = x.iter().zip(y).map(|(&x, &y)| ones(x) * ones(y)).sum::<f64>() / draws;
            if draws * correlation * correlation / 2.0 > threshold {
                let effect = format!(
                    "Over {draws} draws, the outputs' numbers of ones correlate by {correlation:.2}."
                );
                return Some((Severity::Severe, effect));
            }
        }
        let equal = x.iter().zip(y).filter(|(x, y)| x == y).count() as f64;
        let beyond_chance = equal - 2.0 * draws / self.values as f64;
        let severity = if beyond_chance < MINOR_SHARE * draws { Severity::Minor } else { Severity::Severe };
        (beyond_chance >= 1.0)
            .then(|| (severity, format!("The outputs are equal in {equal} of {draws} draws.")))
    }
}
