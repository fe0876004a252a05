//! Sums of three or four states that are zero, and so stay zero. Over GF(2) the sums are XORs.
//!
//! Each state has a short digest under a linear map. The digests of all sums and differences of up to two states are
//! sorted, without their sign, and two that are equal make a relation.

use super::case::Case;
use crate::chance::CHANCE;
use crate::error::Error;
use crate::meter::Meter;
use crate::model::binary;
use crate::model::power_of_two::PowerOfTwoLcg;
use crate::model::sequences::Sequences;
use crate::model::streams::Model;
use crate::one_per_stream::OnePerStream;
use crate::report::fault::Fault;
use crate::report::finding::{Finding, Report};
use crate::subject::interface::BinaryState;

/// The longest block of streams, and the most that its length times the number of streams may be. The sums in a
/// block grow as the square of its length, so these bound the memory and the time.
const MAX_BLOCK: usize = 1024;
const MAX_WORK: usize = 1 << 24;

/// The fewest streams in a relation. Those of two are ratios.
const SHORTEST: usize = 3;

/// One stream of a relation.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Term {
    stream: u32,
    weight: i8,
}

impl Term {
    fn stream(self) -> usize {
        self.stream as usize
    }

    fn negated(self) -> Self {
        Self { weight: -self.weight, ..self }
    }
}

/// How the digests are added.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Addition {
    Xor,
    /// The integers from 0 to `max`.
    Integers {
        max: u128,
    },
}

impl Addition {
    fn add(self, x: u128, y: u128) -> u128 {
        match self {
            Self::Xor => x ^ y,
            // Written so that nothing overflows when `max` is 2^128 - 1.
            Self::Integers { max } if x > max - y => x - (max - y) - 1,
            Self::Integers { .. } => x + y,
        }
    }

    fn negate(self, x: u128) -> u128 {
        match self {
            Self::Integers { max } if x > 0 => max - (x - 1),
            _ => x,
        }
    }
}

/// One state, or the sum or the difference of two, with the sign that gives the lesser digest.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct SignedSum {
    digest: u128,
    /// It sorts a single state before the pairs with its digest, so that the shortest relations are among those tried.
    is_pair: bool,
    /// For a single state, the second has weight 0.
    terms: [Term; 2],
}

/// For each stream, a shortest relation with earlier ones.
type Relations = OnePerStream<usize, Vec<Term>>;

/// One search among the states of a list.
struct SumSearch<'a> {
    digests: Vec<u128>,
    addition: Addition,
    /// The number of possible states.
    states: f64,
    /// Confirms a relation in the whole of the states, since digests can cancel by accident.
    cancels: &'a (dyn Fn(&[Term]) -> bool + Sync),
}

pub(super) fn check(&Case { streams, scope, .. }: &Case<'_>) -> Result<Report, Error> {
    let searched = match &streams.model {
        _ if streams.len() < SHORTEST => None,
        Model::Binary(_) => streams.binary_states().map(|states| of_binary(&states, &scope.meter)),
        Model::Congruential(all) => all.joined().map(|all| of_recurrence(all, &scope.meter)),
        Model::Wrapping(lcg) => Some(of_power_of_two(lcg, &scope.meter)),
        _ => None,
    };
    searched.unwrap_or(Ok(Report::new()))
}

fn of_binary(states: &[&dyn BinaryState], meter: &Meter<'_>) -> Result<Report, Error> {
    let cancels = |terms: &[Term]| {
        let vectors: Vec<Vec<u64>> = terms.iter().map(|term| states[term.stream()].words()).collect();
        (0..vectors[0].len()).all(|word| vectors.iter().fold(0, |sum, vector| sum ^ vector[word]) == 0)
    };
    let digests = states.iter().map(|&state| binary::digest(state).into()).collect();
    let states = (states[0].shape().dimension as f64).exp2();
    search(&SumSearch { digests, addition: Addition::Xor, states, cancels: &cancels }, meter)
}

fn of_recurrence(all: &Sequences, meter: &Meter<'_>) -> Result<Report, Error> {
    let m = all.recurrence.modulus.get();
    let cancels = |terms: &[Term]| all.cancels(terms.iter().map(|term| (term.stream(), term.weight.into())));
    let digests = (0..all.len()).map(|stream| all.digest(all.state(stream)).into()).collect();
    let addition = Addition::Integers { max: m - 1 };
    search(&SumSearch { digests, addition, states: all.states(), cancels: &cancels }, meter)
}

/// The changes that a step makes serve as digests. They are whole, so a relation among them needs no confirming.
fn of_power_of_two(lcg: &PowerOfTwoLcg, meter: &Meter<'_>) -> Result<Report, Error> {
    let digests = (0..lcg.registers.len()).map(|stream| lcg.change(stream)).collect();
    let addition = Addition::Integers { max: u128::MAX >> (128 - lcg.width) };
    let states = f64::from(lcg.width - lcg.fixed_bits()).exp2();
    search(&SumSearch { digests, addition, states, cancels: &|_| true }, meter)
}

fn search(search: &SumSearch<'_>, meter: &Meter<'_>) -> Result<Report, Error> {
    let &SumSearch { addition, states, .. } = search;
    let streams = search.digests.len();
    let mut report = Report::new();
    let sums = if addition == Addition::Xor { "XORs" } else { "sums" };
    let mut found = Relations::new();
    for (size, in_words) in [(3, "three"), (4, "four")] {
        let Some(len) = block_len(streams, size, states) else {
            report.unchecked.push(format!("{sums} of {in_words} states, as some would vanish by chance"));
            continue;
        };
        if len < streams {
            report
                .checked
                .push(format!("{sums} of {in_words} states that are within {} places in the list", len / 2));
            report.unchecked.push(format!("{sums} of {in_words} states that are further apart in the list"));
        } else {
            report.checked.push(format!("{sums} of any {in_words} states"));
        }
        // The search for four finds those of three too, if its blocks are as long.
        if size == 3 && block_len(streams, 4, states) == Some(len) {
            continue;
        }
        // The blocks overlap by half, and the last is moved back to end with the list.
        let starts = (0..streams - len + len / 2).step_by(len / 2);
        let starts: Vec<usize> = starts.map(|start| start.min(streams - len)).collect();
        let in_block = |block: usize| search.relations(starts[block], len, size);
        for terms in meter.at_once(0..starts.len(), &in_block)?.into_iter().flat_map(Relations::into_ties) {
            found.offer(terms[terms.len() - 1].stream(), terms.len(), || Some(terms));
        }
    }
    report.findings.extend(found.into_ties().map(|terms| {
        let (streams, weights) = terms.into_iter().map(|term| (term.stream(), term.weight)).unzip();
        Finding::of(streams, Fault::Linear { weights, xor: addition == Addition::Xor })
    }));
    Ok(report)
}

/// Among many streams some relation of this `size` holds by chance, so only blocks of neighbours in the list are
/// compared. This is the longest that the budget allows.
fn block_len(streams: usize, size: u8, states: f64) -> Option<usize> {
    // Each set of `size` streams has 2^(size - 1) choices of sign, and there are len^size / size! sets.
    let signs_over_orders = if size == 3 { 4.0 / 6.0 } else { 8.0 / 24.0 };
    let relations = |len: usize| {
        let blocks = if len < streams { 2.0 * streams as f64 / len as f64 } else { 1.0 };
        blocks * (len as f64).powi(size.into()) * signs_over_orders
    };
    let longest = streams.min(MAX_BLOCK).min(MAX_WORK / streams);
    (3..=longest).rev().find(|&len| relations(len) <= CHANCE / 2.0 * states)
}

impl SumSearch<'_> {
    /// The relations within one block whose weights add up to at most `size`.
    fn relations(&self, start: usize, len: usize, size: u8) -> Relations {
        let mut sums = self.sums(start, len);
        sums.sort_unstable();
        let mut found = Relations::new();
        for run in sums.chunk_by(|a, b| a.digest == b.digest) {
            // All the pairs of a run would be too many. Each sum is tried with the first and with the one before it.
            for (left, right) in (1..run.len()).flat_map(|i| [(&run[0], &run[i]), (&run[i - 1], &run[i])]) {
                let mut terms =
                    [left.terms[0], left.terms[1], right.terms[0].negated(), right.terms[1].negated()];
                // A sorting network, which is quicker here than any general sort.
                for (i, j) in [(0, 1), (2, 3), (0, 2), (1, 3), (1, 2)] {
                    (terms[i], terms[j]) = (terms[i].min(terms[j]), terms[i].max(terms[j]));
                }
                let weight: u8 = terms.iter().map(|term| term.weight.unsigned_abs()).sum();
                let has_shortest = !found.would_keep(terms[3].stream(), &SHORTEST);
                if weight > size || has_shortest {
                    continue;
                }
                let terms = self.collect(&terms);
                if terms.len() >= SHORTEST {
                    let later = terms[terms.len() - 1].stream();
                    found.offer(later, terms.len(), || (self.cancels)(&terms).then_some(terms));
                }
            }
        }
        found
    }

    fn sums(&self, start: usize, len: usize) -> Vec<SignedSum> {
        let addition = self.addition;
        let sum = |digest: u128, first: usize, second: usize, weight: i8| {
            let terms = [Term { stream: first as u32, weight: 1 }, Term { stream: second as u32, weight }];
            let is_pair = weight != 0;
            match addition.negate(digest) {
                negative if negative < digest => {
                    SignedSum { digest: negative, is_pair, terms: terms.map(Term::negated) }
                }
                _ => SignedSum { digest, is_pair, terms },
            }
        };
        let mut sums = Vec::new();
        for i in start..start + len {
            let x = self.digests[i];
            sums.push(sum(x, i, i, 0));
            // Over GF(2), x + x is zero and x - y is x + y.
            if addition != Addition::Xor {
                sums.push(sum(addition.add(x, x), i, i, 1));
            }
            for j in i + 1..start + len {
                let y = self.digests[j];
                sums.push(sum(addition.add(x, y), i, j, 1));
                if addition != Addition::Xor {
                    sums.push(sum(addition.add(x, addition.negate(y)), i, j, -1));
                }
            }
        }
        sums
    }

    /// Adds up the weights of each stream, and makes the first positive.
    fn collect(&self, sorted: &[Term]) -> Vec<Term> {
        let total = |same: &[Term]| {
            let weight: i8 = same.iter().map(|term| term.weight).sum();
            Term { weight: if self.addition == Addition::Xor { weight & 1 } else { weight }, ..same[0] }
        };
        let totals = sorted.chunk_by(|a, b| a.stream == b.stream).map(total);
        let mut terms: Vec<Term> = totals.filter(|term| term.weight != 0).collect();
        let sign = terms.first().map_or(1, |term| term.weight.signum());
        terms.iter_mut().for_each(|term| term.weight *= sign);
        terms
    }
}
