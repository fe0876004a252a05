//! Small ratios c y = b x, which last for ever: Savage et al. (1994).
//!
//! Reducing the lattice of every pair would take quadratic time. So a sieve first finds the pairs that can have a
//! small ratio, by looking up each b x among all the c y, and only their lattices are reduced.

use std::array;
use std::collections::BTreeMap;

use leaprand_jump::Distance;
use leaprand_modular::{Recurrence, is_prime};
use num_integer::Integer;

use super::chance::{CHANCE, pairs};
use super::{Fault, Finding, MAX_LAG, Report};
use crate::dedekind;
use crate::meter::{Meter, Nanos};
use crate::ring::residue;
use crate::table::Table;

/// At lag 0, ratios of numbers up to this are reported however many streams there are. The correlation is then at
/// least 1/6, which does harm whether or not it came by chance.
const ALWAYS: u64 = 3;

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

/// The states of all streams in one recurrence.
pub(crate) struct Sequences<const K: usize> {
    pub(crate) recurrence: Recurrence<K>,
    pub(crate) terms: Vec<[u64; K]>,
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

impl<const K: usize> Sequences<K> {
    pub(crate) fn new(recurrence: Recurrence<K>, terms: Vec<[u64; K]>) -> Self {
        Self { recurrence, terms }
    }

    /// What a step changes only by multiplying: the state, or with an increment the change that a step makes.
    pub(crate) fn linear_part(&self, terms: &[u64; K]) -> [u64; K] {
        let (m, mut next) = (self.recurrence.modulus(), *terms);
        if self.recurrence.increment() != 0 {
            self.recurrence.step(&mut next);
            next[0] = m.sub(next[0], terms[0]);
        }
        next
    }

    /// One residue that depends linearly on that.
    pub(crate) fn image(&self, terms: &[u64; K]) -> u64 {
        let m = self.recurrence.modulus();
        self.linear_part(terms)
            .into_iter()
            .fold(0, |image, x| m.mul_add(image, m.reduce(0x9e37_79b9_7f4a_7c15), x))
    }

    /// The number of linear parts that streams on one cycle can have.
    pub(crate) fn states(&self) -> f64 {
        let (m, a) = (self.recurrence.modulus(), self.recurrence.coefficients()[0]);
        (m.get() as f64).powi(K as i32) / if K == 1 { m.get().gcd(&m.sub(a, 1).into()) as f64 } else { 1.0 }
    }

    pub(super) fn after(&self, stream: usize, lag: u128) -> [u64; K] {
        let mut terms = self.terms[stream];
        if lag <= MAX_LAG.into() {
            (0..lag).for_each(|_| self.recurrence.step(&mut terms));
        } else {
            self.recurrence.apply(&self.recurrence.power(&[lag as u64, (lag >> 64) as u64]), &mut terms);
        }
        terms
    }

    fn in_ratio(&self, x: &[u64; K], y: &[u64; K], (b, c): (i64, u64)) -> bool {
        let m = self.recurrence.modulus();
        x.iter().zip(y).all(|(&x, &y)| m.mul(residue(m, b), x) == m.mul(m.reduce(c), y))
    }

    /// The shortest (b, c) with c y = b x, if x has a term with an inverse and there is any such ratio.
    fn smallest_ratio(&self, x: &[u64; K], y: &[u64; K]) -> Option<(i64, u64)> {
        let (m, x, y) = (self.recurrence.modulus(), self.linear_part(x), self.linear_part(y));
        let quotient = x.iter().zip(&y).find_map(|(&x, &y)| Some(m.mul(y, m.inverse(x).ok()?)))?;
        Some(m.smallest_ratio(quotient)).filter(|&ratio| self.in_ratio(&x, &y, ratio))
    }

    /// Visits the matches with b and c up to `bounds[lag]`. At lag 0 each pair comes once.
    fn sieve(&self, bounds: &[u64], mut visit: impl FnMut(Match)) {
        let m = self.recurrence.modulus();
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
        let b = [unsigned.b, -unsigned.b].into_iter().find(|&b| self.in_ratio(&x, &y, (b, unsigned.c)))?;
        Some(Match { b, ..unsigned })
    }

    pub(super) fn finding(&self, Match { from, to, lag, b, c }: Match) -> Finding {
        let (m, mut x, mut y) = (self.recurrence.modulus(), self.after(from, lag), self.terms[to]);
        let mut sieved = (b, c);
        if to < from {
            (x, y, sieved) = (y, x, (b.signum() * c as i64, b.unsigned_abs()));
        }
        let (b, c) = self.smallest_ratio(&x, &y).unwrap_or(sieved);
        let through_origin = self.in_ratio(&x, &y, (b, c));
        let prime = through_origin && u64::try_from(m.get()).is_ok_and(is_prime);
        let exact = m
            .inverse(c)
            .ok()
            .filter(|_| prime)
            .and_then(|inverse| dedekind::correlation(m, m.mul(residue(m, b), inverse)));
        let correlation = through_origin.then(|| exact.map_or(1.0 / (b as f64 * c as f64), |exact| exact.0));
        let lines = b.unsigned_abs() + c - u64::from(through_origin);
        let fault = Fault::Ratio { b, c, lines, correlation, greenberger: exact.map(|exact| exact.1) };
        Finding::lagged(from, to, lag.into(), fault)
    }
}

/// Searches `all`, and then the `components` that it was joined from, if there are several.
pub(crate) fn search<const K: usize>(
    all: &Sequences<K>,
    components: &[Sequences<K>],
    length: &Distance,
    report: &mut Report,
) {
    let n = all.terms.len();
    let most = MAX_BOUND.min(MAX_ENTRIES / n as u64);
    // There are fewer than 2.5 H^2 ratios of numbers up to H, and a random pair has each once in `states`.
    let bound = |chance: f64, states: f64| ((chance * states / 2.5).sqrt() as u64).min(most);
    let lags = length.to_u64().map_or(MAX_LAG, |length| (length - 1).min(MAX_LAG));
    let at_once = bound(CHANCE / pairs(n), all.states()).max(ALWAYS);
    let lagged = bound(CHANCE / pairs(n) / (2 * MAX_LAG) as f64, all.states());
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
        let weakness = |tie: &Match| (tie.b.unsigned_abs() + tie.c, tie.lag);
        if all.after(found.from, found.lag) != all.terms[found.to] {
            let kept = strongest.entry(found.from.max(found.to)).or_insert(found);
            *kept = std::cmp::min_by_key(*kept, found, weakness);
        }
    });
    report.findings.extend(strongest.values().map(|&found| all.finding(found)));

    let Some(first) = components.first() else { return };
    let root = 1.0 / components.len() as f64;
    let each = bound((CHANCE / pairs(n)).powf(root), all.states().powf(root));
    report.checked.push(format!("a different ratio in each component, with b and c up to {each}"));
    first.sieve(&[each], |found @ Match { from, to, .. }| {
        let small = |part: &Sequences<K>| {
            part.smallest_ratio(&part.terms[from], &part.terms[to])
                .filter(|&(b, c)| b.unsigned_abs().max(c) <= each)
        };
        if !strongest.contains_key(&to)
            && let Some(ratios) = components.iter().map(small).collect()
        {
            strongest.insert(to, found);
            report.findings.push(Finding::of(vec![from, to], Fault::ComponentRatios { ratios }));
        }
    });
}
