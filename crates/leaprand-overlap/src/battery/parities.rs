//! Parities that are equal in two streams at every draw.
//!
//! A long state over GF(2) keeps the pattern of its seeding for thousands of steps. If two seedings have low bits in
//! common, or one is the other shifted left, then XORs of one stream's bits equal XORs of the other's. Tempering
//! hides that from every test of the values. But the words x and y side by side then have a lower rank than the sum
//! of their own ranks, and the difference counts the equal parities.

use leaprand_generators::gf2::Backend;

use super::near_lags::{compared_pairs, neighbours};
use super::sheet::{Known, Sheet};
use super::table::{Range, Scale};
use crate::chance::CHANCE;
use crate::error::Error;
use crate::report::fault::Fault;
use crate::report::finding::{Finding, Report};

/// The draws beyond one for each bit of a pair of words. With so many, random words have full rank but once in 2^48.
const SPARE_DRAWS: usize = 48;

/// The parities that any two seedings from a power-of-two LCG have in common, since its lowest bits soon repeat.
const ALWAYS_EQUAL: u32 = 3;

/// The streams that one task compares with those before them.
const TASK: usize = 64;

pub(super) fn check(&Sheet { table, meter, .. }: &Sheet<'_>, known: &Known) -> Result<Report, Error> {
    let mut report = Report::new();
    let Range::Integers { values, .. } = table.range else { return Ok(report) };
    // A pair of words has twice the bits of one.
    let compared = 2 * values.next_power_of_two().ilog2() as usize + SPARE_DRAWS;
    if !table.has_free_parities || table.len < compared {
        return Ok(report);
    }
    let streams = table.streams();
    let neighbours = neighbours(streams);
    // In a seeding from a power-of-two LCG, each further parity is equal half of the time.
    let threshold = ALWAYS_EQUAL + (compared_pairs(streams) as f64 / CHANCE).log2().ceil() as u32;

    let first_outputs = |stream: usize| {
        let words = (table.read)(stream, compared);
        // The rare bits of values that are not uniform could be equal by chance.
        let is_fit = words.len() == compared && table.natures[stream].high == Scale::Uniform;
        is_fit.then(|| FirstOutputs::new(&words))
    };
    let compare_task = |task: usize| {
        let later = task * TASK..streams.min((task + 1) * TASK);
        let first = later.start.saturating_sub(neighbours);
        let all: Vec<Option<FirstOutputs>> = (first..later.end).map(first_outputs).collect();
        let tie_of = |later: usize| {
            let own = all[later - first].as_ref()?;
            let is_tied = |&earlier: &usize| {
                let has_many = |other: &FirstOutputs| own.equal_parities(other) >= threshold;
                !known.groups.are_tied(earlier, later) && all[earlier - first].as_ref().is_some_and(has_many)
            };
            let earlier = (later.saturating_sub(neighbours)..later).find(is_tied)?;
            let measure = "many parities of their bits";
            let fault =
                Fault::Correlated { correlation: 1.0, measure, compared, first_draw: 0, low_bits: false };
            Some(Finding::of(vec![earlier, later], fault))
        };
        later.filter_map(tie_of).collect::<Vec<Finding>>()
    };
    report.findings.extend(meter.at_once(0..streams.div_ceil(TASK), &compare_task)?.into_iter().flatten());
    report.checked.push(format!(
        "{threshold} or more parities that are equal in the first {compared} values of such a pair"
    ));
    Ok(report)
}

/// The first outputs of a stream.
struct FirstOutputs {
    /// Each is XORed with the first, so that a parity that is always opposite counts as equal.
    words: Vec<u64>,
    rank: u32,
}

impl FirstOutputs {
    fn new(outputs: &[u64]) -> Self {
        let words: Vec<u64> = outputs.iter().map(|output| output ^ outputs[0]).collect();
        Self { rank: rank([words.clone()]), words }
    }

    /// How many independent parities of `self` are those of `other` at every draw.
    fn equal_parities(&self, other: &Self) -> u32 {
        self.rank + other.rank - rank([self.words.clone(), other.words.clone()])
    }
}

/// The rank over GF(2), by Gaussian elimination, of the rows that have one word in each of these `columns`.
fn rank<const WORDS: usize>(mut columns: [Vec<u64>; WORDS]) -> u32 {
    let mut rank = 0;
    Backend::detect().vectorize(
        #[inline(always)]
        || {
            for rows in (0..columns[0].len()).rev() {
                let pivot = columns.each_ref().map(|column| column[rows]);
                let Some(place) = pivot.iter().position(|&word| word != 0) else { continue };
                rank += 1;
                let bit = pivot[place].trailing_zeros();
                // The words before the pivot's place are zero. Its own column goes last, since it decides for the others.
                let (own, later) = columns[place..].split_first_mut().expect("the place is that of a column");
                // All ones if a row has the pivot's bit. A mask in place of a branch lets the loops be vectorized.
                let mask = |word: u64| ((word >> bit) & 1).wrapping_neg();
                for (column, added) in later.iter_mut().zip(&pivot[place + 1..]) {
                    column[..rows]
                        .iter_mut()
                        .zip(own.iter())
                        .for_each(|(word, &own)| *word ^= added & mask(own));
                }
                own[..rows].iter_mut().for_each(|word| *word ^= pivot[place] & mask(*word));
            }
        },
    );
    rank
}
