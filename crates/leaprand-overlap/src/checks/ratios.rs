//! Small ratios c y = b x, which last for ever: Savage et al. (1994).
//!
//! Reducing the lattice of every pair would take quadratic time. So a sieve first finds the pairs that can have a
//! small ratio, by looking up each b x among all the c y, and only their lattices are reduced.

use leaprand_modular::{Modulus, is_prime};
use num_integer::Integer;

use super::case::Case;
use crate::chance::{CHANCE, pairs};
use crate::dedekind::{self, Correlation};
use crate::error::Error;
use crate::keys::{KeyTable, entry};
use crate::meter::{Meter, Nanos};
use crate::model::sequences::Sequences;
use crate::one_per_stream::OnePerStream;
use crate::report::fault::Fault;
use crate::report::finding::{Finding, Report};
use crate::ring::modular::residue;

/// The greatest lag at which all ratios are looked for.
pub(crate) const MAX_LAG: u64 = 8;

/// At lag 0, ratios of numbers up to this are reported however many streams there are. The correlation is then at
/// least 1/6, which does harm whether or not it came by chance.
const ALWAYS: u64 = 3;

/// There are fewer than this times H^2 ratios of numbers up to H: two signs, and H^2 pairs with room to spare.
const RATIOS_PER_SQUARE: f64 = 2.5;

/// The greatest b and c, and the most entries in the sieve.
const MAX_BOUND: u64 = 1000;
const MAX_ENTRIES: u64 = 1 << 20;

/// The most matches that one look-up follows, so that a set in which all are related stays quick.
const MAX_MATCHES: usize = 64;

/// Making one multiple, and looking it up.
const LOOK_UP_TIME: Nanos = 100.0;

/// The relation c y = b x between two states x and y.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Ratio {
    pub(super) b: i64,
    pub(super) c: u64,
}

impl Ratio {
    /// Whether it holds in every term of `x` and `y`, modulo `m`.
    fn holds(self, m: Modulus, x: impl Iterator<Item = u64>, y: impl Iterator<Item = u64>) -> bool {
        x.zip(y).all(|(x, y)| m.mul(residue(m, self.b), x) == m.mul(m.reduce(self.c), y))
    }

    /// The same relation with x and y exchanged. The sign stays with b.
    fn reversed(self) -> Self {
        Self { b: self.b.signum() * self.c as i64, c: self.b.unsigned_abs() }
    }

    /// The fault of two streams in this ratio. Unless it holds `through_origin`, their states are off by a constant.
    pub(super) fn fault(self, through_origin: bool, exact: Option<Correlation>) -> Fault {
        let Self { b, c } = self;
        let approximate = 1.0 / (b as f64 * c as f64);
        let correlation = through_origin.then(|| exact.map_or(approximate, |exact| exact.value));
        // Within the square, c y - b x ranges over |b| + c times m. Through the origin, the two ends are only corners.
        let lines = b.unsigned_abs() + c - u64::from(through_origin);
        Fault::Ratio { b, c, lines, correlation, greenberger: exact.map(|exact| exact.greenberger) }
    }

    /// The exact correlation of x and y, which is known only if `m` is a prime.
    fn exact_correlation(self, m: Modulus) -> Option<Correlation> {
        if !u64::try_from(m.get()).is_ok_and(is_prime) {
            return None;
        }
        let multiplier = m.mul(residue(m, self.b), m.inverse(self.c).ok()?);
        dedekind::correlation(m, multiplier)
    }
}

/// c times stream `to` is b times stream `from`, once that has taken `lag` steps.
#[derive(Clone, Copy)]
pub(super) struct Match {
    pub(super) from: usize,
    pub(super) to: usize,
    pub(super) lag: u128,
    pub(super) ratio: Ratio,
}

impl Match {
    pub(super) fn later(self) -> usize {
        self.from.max(self.to)
    }

    /// A tie with smaller numbers is stronger, and then one with a smaller lag.
    pub(super) fn weakness(self) -> (u64, u128) {
        (self.ratio.b.unsigned_abs() + self.ratio.c, self.lag)
    }

    /// The ratio as a finding has it, where x is the earlier stream in the list and y the later.
    pub(super) fn ratio_in_order(self) -> Ratio {
        if self.from < self.to { self.ratio } else { self.ratio.reversed() }
    }

    /// x and y, once the lag is taken.
    pub(super) fn states_in_order(self, all: &Sequences) -> [Vec<u64>; 2] {
        let behind = all.after(self.from, self.lag);
        let ahead = all.state(self.to).to_vec();
        if self.from < self.to { [behind, ahead] } else { [ahead, behind] }
    }

    /// Whether the states are equal, which the check of overlaps reports.
    pub(super) fn is_overlap(self, all: &Sequences) -> bool {
        all.after(self.from, self.lag) == all.state(self.to)
    }

    pub(super) fn finding(self, all: &Sequences) -> Finding {
        let m = all.recurrence.modulus;
        let [x, y] = self.states_in_order(all);
        let ratio = smallest_ratio(all, &x, &y).unwrap_or(self.ratio_in_order());
        // The ratio is that of the linear parts. With an increment, the states themselves may be off by a constant.
        let through_origin = ratio.holds(m, x.into_iter(), y.into_iter());
        let exact = if through_origin { ratio.exact_correlation(m) } else { None };
        Finding::lagged(self.from, self.to, self.lag.into(), ratio.fault(through_origin, exact))
    }
}

/// The smallest ratio between the linear parts of `x` and `y`, if x has a term with an inverse and there is any.
pub(super) fn smallest_ratio(all: &Sequences, x: &[u64], y: &[u64]) -> Option<Ratio> {
    let m = all.recurrence.modulus;
    // One term fixes the quotient y / x, and the others must then agree with it.
    let mut terms = all.linear_part(x).zip(all.linear_part(y));
    let quotient = terms.find_map(|(x, y)| Some(m.mul(y, m.inverse(x).ok()?)))?;
    let (b, c) = m.smallest_ratio(quotient);
    Some(Ratio { b, c }).filter(|ratio| ratio.holds(m, all.linear_part(x), all.linear_part(y)))
}

/// Visits the matches with b and c up to `bounds[lag]`. At lag 0 each pair comes once.
pub(super) fn sieve(
    all: &Sequences,
    bounds: &[u64],
    meter: &Meter<'_>,
    visit: &mut dyn FnMut(Match),
) -> Result<(), Error> {
    let m = all.recurrence.modulus;
    // The table is made for lag 0, and must serve the others.
    debug_assert!(bounds.iter().all(|&bound| bound <= bounds[0]));
    // A number and its negative share a key, so one look-up finds both signs of b.
    let unsigned = |x: u64| x.min(m.neg(x));
    let multiples = |state: &[u64], bound: u64| {
        let digest = all.digest(state);
        (1..=bound).map(move |k| (k, unsigned(m.mul(m.reduce(k), digest))))
    };
    // Under one key, the least multiples come first.
    let entries = (0..all.len()).flat_map(|to| {
        multiples(all.state(to), bounds[0]).map(move |(c, key)| entry(key, [c as u32, to as u32]))
    });
    let table = KeyTable::new(entries.collect());
    let matches_of = |from: usize| {
        let mut matches = Vec::new();
        let mut x = all.state(from).to_vec();
        for (lag, &bound) in (0..).zip(bounds) {
            for (size, key) in multiples(&x, bound) {
                for [c, stream] in table.get(key).take(MAX_MATCHES) {
                    let (to, c) = (stream as usize, u64::from(c));
                    // At lag 0 a pair is met from both ends, and only one is kept.
                    let is_new_pair = from < to || (from > to && lag > 0);
                    if c <= bound && is_new_pair && size.gcd(&c) == 1 {
                        let holds = |ratio: &Ratio| {
                            ratio.holds(m, all.linear_part(&x), all.linear_part(all.state(to)))
                        };
                        let signed = [size as i64, -(size as i64)].map(|b| Ratio { b, c });
                        matches.extend(signed.into_iter().find(holds).map(|ratio| Match {
                            from,
                            to,
                            lag,
                            ratio,
                        }));
                    }
                }
            }
            all.recurrence.arithmetic.step(&mut x);
        }
        matches
    };
    let time = all.len() as f64 * bounds.iter().sum::<u64>() as f64 * LOOK_UP_TIME;
    meter.aside().for_each(all.len(), time, matches_of, |found| found.into_iter().for_each(&mut *visit))
}

/// The greatest b and c for a sieve of so many `streams`, such that a random pair among so many `states` has a ratio
/// with at most this `chance`.
pub(super) fn bound(streams: usize, chance: f64, states: f64) -> u64 {
    // A random pair has each ratio once in `states`.
    let unlikely = (chance * states / RATIOS_PER_SQUARE).sqrt() as u64;
    unlikely.min(MAX_BOUND).min(MAX_ENTRIES / streams as u64)
}

/// Reports the ratios of whole states, at small lags.
pub(super) fn check(&Case { streams, scope, .. }: &Case<'_>) -> Result<Report, Error> {
    let mut report = Report::new();
    let Some(all) = streams.congruential().and_then(|all| all.joined()) else { return Ok(report) };
    let n = all.len();
    let lags = scope.greatest_lag().to_u64().map_or(MAX_LAG, |lag| lag.min(MAX_LAG));
    let at_once = bound(n, CHANCE / pairs(n), all.states()).max(ALWAYS);
    // All the lags, in both directions, share one budget.
    let lagged = bound(n, CHANCE / pairs(n) / (2 * MAX_LAG) as f64, all.states());
    report.checked.push(format!("ratios c y = b x with b and c up to {at_once}"));
    match (lags, lagged) {
        (0, _) => {}
        (_, 0) => report.unchecked.push("ratios at a lag, as some would hold by chance".into()),
        _ => report.checked.push(format!("the same at lags up to {lags}, with b and c up to {lagged}")),
    }

    let mut bounds = vec![lagged; lags as usize + 1];
    bounds[0] = at_once;
    let mut strongest = OnePerStream::new();
    sieve(all, &bounds, &scope.meter, &mut |found| {
        strongest.offer(found.later(), found.weakness(), || (!found.is_overlap(all)).then_some(found));
    })?;
    report.findings.extend(strongest.into_ties().map(|found| found.finding(all)));
    Ok(report)
}
