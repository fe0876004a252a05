//! Mirrors and the smallest ratios of a congruential generator, at any lag.
//!
//! If c y = b x once x has taken some steps, then the streams b x and c y overlap. So the overlap search is made on
//! a few multiples of every stream. With an increment it is made on the changes that a step makes, and finds the
//! same relations up to a constant.

use leaprand_jump::Distance;
use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::case::Case;
use super::ratios::{Match, Ratio};
use super::scope::Scope;
use crate::chance::{CHANCE, SLIGHT_CHANCE, pairs, unlikely_lag};
use crate::error::Error;
use crate::model::sequences::Sequences;
use crate::model::streams::Model;
use crate::one_per_stream::OnePerStream;
use crate::report::fault::Fault;
use crate::report::finding::{Finding, Report};
use crate::ring::algebra::Ring;
use crate::ring::modular::{Increment, Modular, residue};
use crate::ring::wide::Wide;
use crate::search::image::Successors;
use crate::search::points::Points;

const FACTORS: [i64; 6] = [1, -1, 2, -2, 3, -3];

/// The budget for y = x + d and y = -x + d.
const SHIFTS: f64 = 0.4 * CHANCE;

/// The budget for each of the twelve other ratios that two factors have.
const EACH_RATIO: f64 = SLIGHT_CHANCE / 12.0;

/// The points ahead of each that are looked at. More would be related to the first few, and so be found from them.
const FOLLOWED: usize = 16;

/// The greatest lags at which a relation is reported.
struct Thresholds {
    shift: u128,
    ratio: Option<u128>,
}

/// One search among the multiples of some streams.
struct MultipleSearch<'a, R: Ring> {
    points: Points<'a, R>,
    /// Those of [`FACTORS`] that have an inverse, each with its element. Any other would merge different streams.
    factors: Vec<(i64, R::Element)>,
    thresholds: &'a Thresholds,
    /// Whether a match is only an overlap, which another check reports.
    is_overlap: &'a dyn Fn(Match) -> bool,
    /// What is looked for, in words.
    what: &'static str,
}

impl<R: Ring> MultipleSearch<'_, R> {
    /// The strongest tie of each stream to an earlier one, and the greatest lag that was searched.
    fn run(self, scope: &Scope<'_>, report: &mut Report) -> Result<(Vec<Match>, Distance), Error> {
        let (factors, elements): (Vec<i64>, _) = self.factors.into_iter().unzip();
        let points = self.points.times_each(elements);
        let planned = scope.plan(&points, scope.greatest_lag().min(self.thresholds.shift.into()))?;
        let successors = scope.run(&planned, self.what, report)?;
        let mut strongest = OnePerStream::new();
        for found in matches(&successors, &factors, self.thresholds) {
            strongest.offer(found.later(), found.weakness(), || (!(self.is_overlap)(found)).then_some(found));
        }
        Ok((strongest.into_ties().collect(), successors.window))
    }
}

pub(super) fn check(&Case { streams, scope, .. }: &Case<'_>) -> Result<Report, Error> {
    match &streams.model {
        Model::Congruential(all) => all.joined().map_or(Ok(Report::new()), |all| of_recurrence(all, scope)),
        Model::WideLcg { ring, residues } => of_wide_lcg(ring, residues, scope),
        _ => Ok(Report::new()),
    }
}

fn of_recurrence(all: &Sequences, scope: &Scope<'_>) -> Result<Report, Error> {
    let pairs = pairs(all.len());
    // With no increment, y = x is an overlap, which leaves only the mirror.
    let signs = if all.recurrence.increment == 0 { 1.0 } else { 2.0 };
    let Some(shift) = unlikely_lag(SHIFTS / signs, pairs, all.states()) else {
        return Ok(Report::leaving_out(
            "y = ±x + d and small ratios at longer lags, as some would hold by chance",
        ));
    };
    let thresholds = Thresholds { shift, ratio: unlikely_lag(EACH_RATIO, pairs, all.states()) };

    let m = all.recurrence.modulus;
    let ring = Modular::new([&all.recurrence], Increment::Dropped);
    let invertible = FACTORS.into_iter().filter(|&factor| m.inverse(residue(m, factor)).is_ok());
    let search = MultipleSearch {
        points: Points::new(ring.clone(), all.len(), |stream| ring.element(|_| all.state(stream))),
        factors: invertible.map(|factor| (factor, ring.constant(factor))).collect(),
        thresholds: &thresholds,
        is_overlap: &|found| found.is_overlap(all),
        what: "y = ±x + d and small ratios",
    };
    let mut report = Report::new();
    let (ties, window) = search.run(scope, &mut report)?;
    describe(&window, &thresholds, scope, &mut report);
    report.findings.extend(ties.into_iter().map(|found| finding(all, found)));
    Ok(report)
}

/// A wide LCG has no increment, and so many states that a mirror needs no budget of its own.
fn of_wide_lcg(ring: &Wide, residues: &[Vec<u64>], scope: &Scope<'_>) -> Result<Report, Error> {
    let states = ring.modulus.to_f64().unwrap_or(f64::MAX);
    let Some(lag) = unlikely_lag(EACH_RATIO, pairs(residues.len()), states) else {
        return Ok(Report::leaving_out("small ratios, as some would hold by chance"));
    };
    let has_inverse = |factor: &i64| BigUint::from(factor.unsigned_abs()).modinv(&ring.modulus).is_some();
    let search = MultipleSearch {
        points: Points::listed(ring.clone(), residues),
        factors: FACTORS
            .into_iter()
            .filter(has_inverse)
            .map(|factor| (factor, ring.constant(factor)))
            .collect(),
        thresholds: &Thresholds { shift: lag, ratio: Some(lag) },
        is_overlap: &|found| found.ratio == Ratio { b: 1, c: 1 },
        what: "small ratios",
    };
    let mut report = Report::new();
    let (ties, window) = search.run(scope, &mut report)?;
    report.checked.push(format!("ratios c y = b x with b and c up to 3, at lags up to {window:#}"));
    report.findings.extend(ties.into_iter().map(|found| {
        Finding::lagged(found.from, found.to, found.lag.into(), found.ratio_in_order().fault(true, None))
    }));
    Ok(report)
}

/// The relations between different streams that are within the thresholds.
fn matches(successors: &Successors, factors: &[i64], thresholds: &Thresholds) -> impl Iterator<Item = Match> {
    let ahead_of = move |point: usize| {
        successors.ahead_of(point).take(FOLLOWED).filter_map(move |link| {
            // The points list all the multiples of one stream, and then those of the next.
            let from = point / factors.len();
            let to = link.to / factors.len();
            let b = factors[point % factors.len()];
            let c = factors[link.to % factors.len()];
            // In lowest terms, with a positive c.
            let common = b.gcd(&c) * c.signum();
            let ratio = Ratio { b: b / common, c: (c / common) as u64 };
            let found = Match { from, to, lag: link.steps.to_u128()?, ratio };
            let threshold = if b.abs() == c.abs() { thresholds.shift } else { thresholds.ratio? };
            (from != to && found.lag <= threshold).then_some(found)
        })
    };
    (0..successors.links.len()).flat_map(ahead_of)
}

fn finding(all: &Sequences, found: Match) -> Finding {
    if (found.ratio.b.abs(), found.ratio.c) != (1, 1) {
        return found.finding(all);
    }
    let m = all.recurrence.modulus;
    let [x, y] = found.states_in_order(all).map(|state| state[0]);
    let negated = found.ratio.b < 0;
    let residue = u128::from(if negated { m.add(y, x) } else { m.sub(y, x) });
    let constant = residue as i128 - if 2 * residue > m.get() { m.get() as i128 } else { 0 };
    Finding::lagged(found.from, found.to, found.lag.into(), Fault::Shifted { negated, constant })
}

fn describe(window: &Distance, thresholds: &Thresholds, scope: &Scope<'_>, report: &mut Report) {
    let relations = [
        ("y = ±x + d, for any constant d,", Some(thresholds.shift)),
        ("ratios with b and c up to 3", thresholds.ratio),
    ];
    for (relation, threshold) in relations {
        let threshold = threshold.map(Distance::from);
        if let Some(lag) = &threshold {
            report.checked.push(format!("{relation} at lags up to {:#}", lag.min(window)));
        }
        if threshold < Some(scope.greatest_lag()) {
            report.unchecked.push(format!("{relation} at longer lags, as some would hold by chance"));
        }
    }
}
