//! Sums of three or four states that are zero, and so stay zero. Over GF(2) the sums are XORs.
//!
//! Each state has a short image under a linear map. The images of all sums and differences of up to two states are
//! sorted, without their sign, and two that are equal make a relation.

use std::collections::BTreeMap;

use super::chance::CHANCE;
use super::{Fault, Finding, Report};
use crate::meter::in_parallel;

/// The longest block of streams, and the most that its length times the number of streams may be. The sums in a
/// block grow as the square of its length, so these bound the memory and the time.
const MAX_BLOCK: usize = 1024;
const MAX_WORK: usize = 1 << 24;

/// One stream of a relation.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Term {
    stream: u32,
    pub(crate) weight: i8,
}

impl Term {
    pub(crate) fn stream(self) -> usize {
        self.stream as usize
    }

    fn negated(self) -> Self {
        Self { weight: -self.weight, ..self }
    }
}

/// How the images are added.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Addition {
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

/// One state, or the sum or the difference of two, with the sign that gives the lesser image.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct SignedSum {
    image: u128,
    /// It sorts a single state before the pairs with its image, so that the shortest relations are among those tried.
    is_pair: bool,
    /// For a single state, the second has weight 0.
    terms: [Term; 2],
}

/// For each stream, a shortest relation with earlier ones.
type Relations = BTreeMap<usize, Vec<Term>>;

/// The arguments of [`search`] that every block needs.
struct SumSearch<'a> {
    images: &'a [u128],
    addition: Addition,
    cancel: &'a (dyn Fn(&[Term]) -> bool + Sync),
}

/// Searches among `images`. There are so many possible `states`, and `cancel` confirms a relation in full.
pub(crate) fn search(
    images: &[u128],
    addition: Addition,
    states: f64,
    cancel: &(dyn Fn(&[Term]) -> bool + Sync),
    report: &mut Report,
) {
    let streams = images.len();
    if streams < 3 {
        return;
    }
    let search = SumSearch { images, addition, cancel };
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
        let in_blocks = in_parallel(0..starts.len(), &|block| search.relations(starts[block], len, size));
        in_blocks.into_iter().flat_map(Relations::into_values).for_each(|terms| keep(&mut found, terms));
    }
    report.findings.extend(found.into_values().map(|terms| {
        let (streams, weights) = terms.into_iter().map(|term| (term.stream(), term.weight)).unzip();
        Finding::of(streams, Fault::Linear { weights, xor: addition == Addition::Xor })
    }));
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

fn is_new(found: &Relations, terms: &[Term]) -> bool {
    terms.last().is_some_and(|last| found.get(&last.stream()).is_none_or(|known| terms.len() < known.len()))
}

fn keep(found: &mut Relations, terms: Vec<Term>) {
    if is_new(found, &terms) {
        found.insert(terms[terms.len() - 1].stream(), terms);
    }
}

impl SumSearch<'_> {
    /// The relations within one block whose weights add up to at most `size`.
    fn relations(&self, start: usize, len: usize, size: u8) -> Relations {
        let mut sums = self.sums(start, len);
        sums.sort_unstable();
        let mut found = Relations::new();
        for run in sums.chunk_by(|a, b| a.image == b.image) {
            // All the pairs of a run would be too many. Each sum is tried with the first and with the one before it.
            for (left, right) in (1..run.len()).flat_map(|i| [(&run[0], &run[i]), (&run[i - 1], &run[i])]) {
                let mut terms =
                    [left.terms[0], left.terms[1], right.terms[0].negated(), right.terms[1].negated()];
                terms.sort_unstable();
                let weight: u8 = terms.iter().map(|term| term.weight.unsigned_abs()).sum();
                let has_shortest = found.get(&terms[3].stream()).is_some_and(|known| known.len() == 3);
                if weight > size || has_shortest {
                    continue;
                }
                let terms = self.collect(&terms);
                if terms.len() > 2 && is_new(&found, &terms) && (self.cancel)(&terms) {
                    keep(&mut found, terms);
                }
            }
        }
        found
    }

    fn sums(&self, start: usize, len: usize) -> Vec<SignedSum> {
        let addition = self.addition;
        let sum = |image: u128, first: usize, second: usize, weight: i8| {
            let terms = [Term { stream: first as u32, weight: 1 }, Term { stream: second as u32, weight }];
            let is_pair = weight != 0;
            match addition.negate(image) {
                negative if negative < image => {
                    SignedSum { image: negative, is_pair, terms: terms.map(Term::negated) }
                }
                _ => SignedSum { image, is_pair, terms },
            }
        };
        let mut sums = Vec::new();
        for i in start..start + len {
            let x = self.images[i];
            sums.push(sum(x, i, i, 0));
            // Over GF(2), x + x is zero and x - y is x + y.
            if addition != Addition::Xor {
                sums.push(sum(addition.add(x, x), i, i, 1));
            }
            for j in i + 1..start + len {
                let y = self.images[j];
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
