//! Reports for scripts. A number that can pass 2^53 is a string of its digits, since JSON's readers would round it.

use leaprand_jump::Distance;
use serde::{Serialize, Serializer};

use super::fault::Fault;
use super::finding::{Finding, Report};

/// The value of one field.
#[derive(Serialize)]
#[serde(untagged)]
enum Field<'a> {
    Flag(bool),
    Signed(i64),
    Unsigned(u64),
    Index(Option<usize>),
    Float(Option<f64>),
    Text(Option<String>),
    Indices(Option<&'a [usize]>),
    Weights(&'a [i8]),
    Ratios(&'a [(i64, u64)]),
    Lines(&'a [String]),
    Findings(&'a [Finding]),
}

fn text(value: impl ToString) -> Field<'static> {
    Field::Text(Some(value.to_string()))
}

fn count(value: usize) -> Field<'static> {
    Field::Unsigned(value as u64)
}

fn float(value: f64) -> Field<'static> {
    Field::Float(Some(value))
}

impl Serialize for Report {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let verdict = match (self.findings.is_empty(), self.complete) {
            (true, true) => "clean",
            (true, false) => "incomplete",
            (false, _) => "findings",
        };
        let nearest = self.least_separation.as_ref();
        let nearest_streams = nearest.map(|gap| [gap.from, gap.to]);
        let mut fields = vec![
            ("verdict", text(verdict)),
            ("complete", Field::Flag(self.complete)),
            ("findings", Field::Findings(&self.findings)),
            ("least_separation", Field::Text(nearest.map(|gap| gap.steps.to_string()))),
            ("nearest_streams", Field::Indices(nearest_streams.as_ref().map(|pair| &pair[..]))),
            ("checked", Field::Lines(&self.checked)),
            ("unchecked", Field::Lines(&self.unchecked)),
        ];
        fields.extend(self.severity().map(|severity| ("severity", text(severity))));
        serializer.collect_map(fields)
    }
}

impl Serialize for Finding {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (behind, lag) = self.lag.clone().unzip();
        let mut fields = vec![
            ("kind", text(self.fault.kind())),
            ("streams", Field::Indices(Some(&self.streams))),
            ("lag", text(lag.unwrap_or(Distance::ZERO))),
            ("behind", Field::Index(behind)),
            ("severity", text(self.severity)),
            ("effect", Field::Text(self.effect.clone())),
            ("message", text(self)),
            ("remedy", text(self.fault.remedy())),
        ];
        fields.extend(details(&self.fault));
        serializer.collect_map(fields)
    }
}

/// The fields that only this kind of `fault` has.
fn details(fault: &Fault) -> Vec<(&'static str, Field<'_>)> {
    use Field::{Flag, Float, Ratios, Signed, Unsigned, Weights};
    match fault {
        Fault::Duplicate | Fault::Overlap | Fault::SharedRecurrence | Fault::Stuck => Vec::new(),
        Fault::Wraps { period } => vec![("period", text(period))],
        &Fault::Ratio { b, c, lines, correlation, greenberger } => vec![
            ("b", Signed(b)),
            ("c", Unsigned(c)),
            ("lines", Unsigned(lines)),
            ("correlation", Float(correlation)),
            ("greenberger_bound", Float(greenberger)),
        ],
        Fault::ComponentRatios { ratios } => vec![("ratios", Ratios(ratios))],
        &Fault::LowBits { bits, offset, negated } => {
            vec![("bits", Unsigned(bits.into())), ("offset", text(offset)), ("negated", Flag(negated))]
        }
        Fault::LowDigits { modulus } => vec![("modulus", text(modulus))],
        Fault::Linear { weights, xor } => vec![("weights", Weights(weights)), ("xor", Flag(*xor))],
        &Fault::SharedOutputs { shared, compared, before_start, at_one_lag } => vec![
            ("shared", count(shared)),
            ("compared", count(compared)),
            ("before_start", Flag(before_start)),
            ("at_one_lag", Flag(at_one_lag)),
        ],
        &Fault::Correlated { correlation, measure, compared, first_draw, low_bits } => vec![
            ("correlation", float(correlation)),
            ("measure", text(measure)),
            ("compared", count(compared)),
            ("first_draw", count(first_draw)),
            ("low_bits", Flag(low_bits)),
        ],
        &Fault::Repeats { period, repeated } => vec![("period", text(period)), ("repeated", count(repeated))],
        &Fault::Biased { share, compared, low_bits } => {
            vec![("share", float(share)), ("compared", count(compared)), ("low_bits", Flag(low_bits))]
        }
        &Fault::Planes { ref weights, concentration, compared, low_bits } => vec![
            ("weights", Weights(weights)),
            ("concentration", float(concentration)),
            ("compared", count(compared)),
            ("low_bits", Flag(low_bits)),
        ],
        &Fault::AcrossStreams { ref weights, xor, first_draw, compared, share, low_bits } => vec![
            ("weights", Weights(weights)),
            ("xor", Flag(xor)),
            ("first_draw", count(first_draw)),
            ("compared", count(compared)),
            ("share", float(share)),
            ("low_bits", Flag(low_bits)),
        ],
        &Fault::EqualDifferences { equal, expected, share, compared } => vec![
            ("equal", count(equal)),
            ("expected", float(expected)),
            ("share", float(share)),
            ("compared", count(compared)),
        ],
        &Fault::CommonFactor { inflation, compared } => {
            vec![("inflation", float(inflation)), ("compared", count(compared))]
        }
        &Fault::Shifted { negated, constant } => {
            vec![("negated", Flag(negated)), ("constant", text(constant))]
        }
        Fault::SharedComponent { component, period } | Fault::DeadComponent { component, period } => {
            vec![("component", count(*component)), ("period", text(period))]
        }
        &Fault::Bunching { step, width, chance } => {
            vec![("step", count(step)), ("width", float(width)), ("chance", text(chance))]
        }
    }
}
