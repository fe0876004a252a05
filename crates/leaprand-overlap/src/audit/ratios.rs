//! Small ratios c y = b x, which last for ever: Savage et al. (1994).
//!
//! Reducing the lattice of every pair would take quadratic time. So a sieve first finds the pairs that can have a
//! small ratio, by looking up each b x among all the c y, and only their lattices are reduced.

use std::array;
use std::collections::{BTreeMap, BTreeSet};

use leaprand_jump::Distance;
use leaprand_modular::{Modulus, is_prime};
use num_integer::Integer;

use super::chance::{CHANCE, pairs};
use super::sequences::Sequences;
use super::{Fault, Finding, MAX_LAG, Report};
use crate::dedekind::{self, Correlation};
use crate::meter::{Meter, Nanos};
use crate::ring::residue;
use crate::table::Table;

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

/// An entry of the sieve: c times a stream. The least multiples sort first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Multiple {
    c: u32,
    stream: u32,
}

/// The relation c y = b x between two states x and y.
#[derive(Clone, Copy)]
struct Ratio {
    b: i64,
    c: u64,
}

impl Ratio {
    /// Whether it holds in every term of `x` and `y`, modulo `m`.
    fn holds<const K: usize>(self, m: Modulus, x: &[u64; K], y: &[u64; K]) -> bool {
        x.iter().zip(y).all(|(&x, &y)| m.mul(residue(m, self.b), x) == m.mul(m.reduce(self.c), y))
    }

    /// The same relation with x and y exchanged. The sign stays with b.
    fn reversed(self) -> Self {
        Self { b: self.b.signum() * self.c as i64, c: self.b.unsigned_abs() }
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
    pub(super) b: i64,
    pub(super) c: u64,
}

impl Match {
    fn ratio(self) -> Ratio {
        Ratio { b: self.b, c: self.c }
    }

    /// The stronger of two ties: that with the smaller numbers, or else the smaller lag, or else this one.
    pub(super) fn stronger(self, other: Self) -> Self {
        std::cmp::min_by_key(self, other, |tie| (tie.b.unsigned_abs() + tie.c, tie.lag))
    }
}

impl<const K: usize> Sequences<K> {
    /// The smallest ratio between the linear parts of `x` and `y`, if x has a term with an inverse and there is any.
    fn smallest_ratio(&self, x: &[u64; K], y: &[u64; K]) -> Option<Ratio> {
        let m = self.recurrence.modulus();
        let x = self.linear_part(x);
        let y = self.linear_part(y);
        // One term fixes the quotient y / x, and the others must then agree with it.
        let quotient = x.iter().zip(&y).find_map(|(&x, &y)| Some(m.mul(y, m.inverse(x).ok()?)))?;
        let (b, c) = m.smallest_ratio(quotient);
        Some(Ratio { b, c }).filter(|ratio| ratio.holds(m, &x, &y))
    }

    /// Visits the matches with b and c up to `bounds[lag]`. At lag 0 each pair comes once.
    fn sieve(&self, bounds: &[u64], mut visit: impl FnMut(Match)) {
        let m = self.recurrence.modulus();
        // The table is made for lag 0, and must serve the others.
        debug_assert!(bounds.iter().all(|&bound| bound <= bounds[0]));
        // A number and its negative share a key, so one look-up finds both signs of b.
        let unsigned = |x: u64| x.min(m.neg(x));
        let multiples =
            |image: u64, bound: u64| (1..=bound).map(move |k| (k, unsigned(m.mul(m.reduce(k), image))));
        let entries = self.terms.iter().enumerate().flat_map(|(to, y)| {
            multiples(self.image(y), bounds[0])
                .map(move |(c, key)| (key, Multiple { c: c as u32, stream: to as u32 }))
        });
        let table = Table::new(entries.collect());
        let matches_of = |from: usize| {
            let mut matches = Vec::new();
            for (lag, &bound) in (0..).zip(bounds) {
                let x = self.after(from, lag);
                for (size, key) in multiples(self.image(&x), bound) {
                    for &Multiple { c, stream } in table.get(key).take(MAX_MATCHES) {
                        let unsigned = Match { from, to: stream as usize, lag, b: size as i64, c: c.into() };
                        // At lag 0 a pair is met from both ends, and only one is kept.
                        let is_new_pair = from < unsigned.to || (from > unsigned.to && lag > 0);
                        if unsigned.c <= bound && is_new_pair && size.gcd(&unsigned.c) == 1 {
                            matches.extend(self.with_sign(&x, unsigned));
                        }
                    }
                }
            }
            matches
        };
        let time = self.terms.len() as f64 * bounds.iter().sum::<u64>() as f64 * LOOK_UP_TIME;
        Meter::silent()
            .for_each(self.terms.len(), time, matches_of, |found| found.into_iter().for_each(&mut visit));
    }

    /// The match with whichever sign of b really holds, where `x` is its stream `from` after the lag.
    fn with_sign(&self, x: &[u64; K], unsigned: Match) -> Option<Match> {
        let x = self.linear_part(x);
        let y = self.linear_part(&self.terms[unsigned.to]);
        let negated = Match { b: -unsigned.b, ..unsigned };
        [unsigned, negated].into_iter().find(|signed| signed.ratio().holds(self.recurrence.modulus(), &x, &y))
    }

    /// The finding for a match, in which x is the earlier stream in the list and y the later.
    pub(super) fn finding(&self, found: Match) -> Finding {
        let m = self.recurrence.modulus();
        let mut x = self.after(found.from, found.lag);
        let mut y = self.terms[found.to];
        let mut sieved = found.ratio();
        if found.to < found.from {
            std::mem::swap(&mut x, &mut y);
            sieved = sieved.reversed();
        }
        let ratio = self.smallest_ratio(&x, &y).unwrap_or(sieved);
        let Ratio { b, c } = ratio;
        // The ratio is that of the linear parts. With an increment, the states themselves may be off by a constant.
        let through_origin = ratio.holds(m, &x, &y);
        let exact = if through_origin { ratio.exact_correlation(m) } else { None };
        let approximate = 1.0 / (b as f64 * c as f64);
        let correlation = through_origin.then(|| exact.map_or(approximate, |exact| exact.value));
        // Within the square, c y - b x ranges over |b| + c times m. Through the origin, the two ends are only corners.
        let lines = b.unsigned_abs() + c - u64::from(through_origin);
        let fault =
            Fault::Ratio { b, c, lines, correlation, greenberger: exact.map(|exact| exact.greenberger) };
        Finding::lagged(found.from, found.to, found.lag.into(), fault)
    }
}

/// The greatest b and c for a sieve of so many `streams`, such that a random pair among so many `states` has a ratio
/// with at most this `chance`.
fn bound(streams: usize, chance: f64, states: f64) -> u64 {
    // A random pair has each ratio once in `states`.
    let unlikely = (chance * states / RATIOS_PER_SQUARE).sqrt() as u64;
    unlikely.min(MAX_BOUND).min(MAX_ENTRIES / streams as u64)
}

/// Searches `all`, and then the `components` that it was joined from, if there are several.
pub(crate) fn search<const K: usize>(
    all: &Sequences<K>,
    components: &[Sequences<K>],
    length: &Distance,
    report: &mut Report,
) {
    let tied = search_whole(all, length, report);
    if !components.is_empty() {
        search_components(components, all.states(), tied, report);
    }
}

/// Reports the ratios of whole states, at small lags. Returns the streams that are tied to an earlier one.
fn search_whole<const K: usize>(
    all: &Sequences<K>,
    length: &Distance,
    report: &mut Report,
) -> BTreeSet<usize> {
    let n = all.terms.len();
    let lags = length.to_u64().map_or(MAX_LAG, |length| (length - 1).min(MAX_LAG));
    let at_once = bound(n, CHANCE / pairs(n), all.states()).max(ALWAYS);
    // All the lags, in both directions, share one budget.
    let lagged = bound(n, CHANCE / pairs(n) / (2 * MAX_LAG) as f64, all.states());
    report.checked.push(format!("ratios c y = b x with b and c up to {at_once}"));
    match (lags, lagged) {
        (0, _) => {}
        (_, 0) => report.unchecked.push("ratios at a lag, as some would hold by chance".into()),
        _ => report.checked.push(format!("the same at lags up to {lags}, with b and c up to {lagged}")),
    }

    // Each stream keeps its strongest tie to an earlier one.
    let mut strongest = BTreeMap::<usize, Match>::new();
    let bounds: [u64; MAX_LAG as usize + 1] = array::from_fn(|lag| if lag == 0 { at_once } else { lagged });
    all.sieve(&bounds[..=lags as usize], |found| {
        // Equal states are an overlap, which another check reports.
        if all.after(found.from, found.lag) != all.terms[found.to] {
            let kept = strongest.entry(found.from.max(found.to)).or_insert(found);
            *kept = kept.stronger(found);
        }
    });
    report.findings.extend(strongest.values().map(|&found| all.finding(found)));
    strongest.into_keys().collect()
}

/// Reports the pairs that have a small ratio in every component, unless the later stream is `tied` already. The
/// components have so many `states` together.
fn search_components<const K: usize>(
    components: &[Sequences<K>],
    states: f64,
    mut tied: BTreeSet<usize>,
    report: &mut Report,
) {
    let n = components[0].terms.len();
    // The components' chances multiply, so each may take a root of the budget.
    let root = 1.0 / components.len() as f64;
    let each = bound(n, (CHANCE / pairs(n)).powf(root), states.powf(root));
    report.checked.push(format!("a different ratio in each component, with b and c up to {each}"));
    // Such a pair has a ratio in the first component, so only that is sieved.
    components[0].sieve(&[each], |Match { from, to, .. }| {
        let small_ratio = |part: &Sequences<K>| {
            let Ratio { b, c } = part.smallest_ratio(&part.terms[from], &part.terms[to])?;
            (b.unsigned_abs().max(c) <= each).then_some((b, c))
        };
        if !tied.contains(&to)
            && let Some(ratios) = components.iter().map(small_ratio).collect()
        {
            tied.insert(to);
            report.findings.push(Finding::of(vec![from, to], Fault::ComponentRatios { ratios }));
        }
    });
}
