//! Outputs that are correlated at a small lag.
//!
//! The plain correlation of ranks misses y = x + d and y = x XOR d for some d. So bits of the ranks are compared
//! too. A tie can also fade after a few steps, as between states that differ in one bit. So each measure is taken
//! over ever longer beginnings of the streams.
//!
//! Given one stream, each measure is a sum of independent terms with tails no wider than a normal's. It passes z
//! standard deviations with a chance below 2 exp(-z^2 / 2).

use std::array::from_fn;
use std::ops::Range;

use leaprand_generators::gf2::Backend;

use super::parities::{self, FirstOutputs};
use super::source::{Outputs, len_for};
use crate::chance::SLIGHT_CHANCE;
use crate::error::Error;
use crate::meter::{Meter, Nanos};
use crate::report::finding::{Fault, Finding, Report};

const MAX_LAG: usize = 16;

/// In a list up to this long, all pairs are compared.
const SHORT_LIST: usize = 200;

/// In a longer one, about so many pairs are, but each stream with at least two before it.
const PAIRS_OF_A_LONG_LIST: usize = 4096;
const LEAST_NEIGHBOURS: usize = 2;

/// The first beginning that is measured, in words of 64 outputs. Each further one is four times as long.
const FIRST_WORDS: usize = 1;
const GROWTH: usize = 4;

/// The streams that one task compares with those before them.
const TASK: usize = 32;

/// For one output of one pair, at all the lags.
const PAIR_TIME: Nanos = 6.0;

/// The variance of a rank, once doubled and centred: of the odd numbers from -255 to 255.
const VARIANCE: f64 = (256.0 * 256.0 - 1.0) / 3.0;

/// A plane is one bit of every rank. The first eight are the rank's own bits, from the top. The last is its top bit
/// a quarter of a turn on.
const BITS: usize = 8;
const TOP: usize = 0;
const QUARTER: usize = BITS;

/// The planes of the two streams that are compared, each with the one at the same place. If y = ±x + d, then the top
/// bits or one of the last three pairs have a correlation of 1/2 or more.
const PLANE_PAIRS: usize = 11;
const PLANES_BEHIND: [usize; PLANE_PAIRS] = [0, 1, 2, 3, 4, 5, 6, 7, QUARTER, TOP, QUARTER];
const PLANES_AHEAD: [usize; PLANE_PAIRS] = [0, 1, 2, 3, 4, 5, 6, 7, QUARTER, QUARTER, TOP];

/// A word of each plane that is compared, and a spare one, to fill whole vectors.
type Row = [u64; PLANE_PAIRS + 1];

/// The ranks, their bits all together, and each pair of planes.
const MEASURES: usize = 2 + PLANE_PAIRS;

/// The sizes of one search.
struct CorrelationSizes {
    /// The outputs of each stream.
    len: usize,
    /// How many streams before it each is compared with.
    neighbours: usize,
    /// The lengths of the beginnings, in words.
    beginnings: Vec<usize>,
    pairs: usize,
}

impl CorrelationSizes {
    fn of(outputs: &Outputs<'_>) -> Self {
        let streams = outputs.streams;
        let len = outputs.len.min(len_for(streams));
        let neighbours = if streams <= SHORT_LIST {
            streams - 1
        } else {
            (PAIRS_OF_A_LONG_LIST / streams).max(LEAST_NEIGHBOURS)
        };
        let words = len.div_ceil(64);
        let longer = |&beginning: &usize| (beginning < words).then(|| words.min(GROWTH * beginning));
        let beginnings = std::iter::successors(Some(FIRST_WORDS), longer).collect();
        Self { len, neighbours, beginnings, pairs: (0..streams).map(|stream| stream.min(neighbours)).sum() }
    }

    fn time(&self) -> Nanos {
        self.pairs as f64 * self.len as f64 * PAIR_TIME
    }
}

pub(super) fn time(outputs: &Outputs<'_>) -> Nanos {
    CorrelationSizes::of(outputs).time()
}

pub(super) fn check(outputs: &Outputs<'_>, meter: &Meter<'_>) -> Result<Report, Error> {
    let mut report = Report::new();
    let sizes = CorrelationSizes::of(outputs);
    let tests = sizes.pairs as f64 * ((2 * MAX_LAG + 1) * sizes.beginnings.len() * MEASURES) as f64;
    let threshold = 2.0 * (2.0 * tests / SLIGHT_CHANCE).ln();

    let compare_task = |task: usize| {
        let later = task * TASK..outputs.streams.min((task + 1) * TASK);
        let first = later.start.saturating_sub(sizes.neighbours);
        let profiles: Vec<Profile> =
            (first..later.end).map(|stream| Profile::new(outputs, stream, &sizes)).collect();
        let with_earlier = |stream: usize| {
            let earlier = &profiles[stream.saturating_sub(sizes.neighbours) - first..stream - first];
            let later = &profiles[stream - first];
            strongest_tie(later, earlier, &sizes, threshold)
                .or_else(|| tie_of_parities(later, earlier, &sizes))
        };
        later.filter_map(with_earlier).collect::<Vec<Finding>>()
    };
    meter.for_each(outputs.streams.div_ceil(TASK), sizes.time(), compare_task, |found| {
        report.findings.extend(found)
    })?;

    let what = format!("correlation of the ranks of the first {} outputs at lags up to {MAX_LAG}", sizes.len);
    let least = (threshold / sizes.len as f64).sqrt();
    if least >= 1.0 {
        report.unchecked.push("correlation of the values, as the streams are too short to show it".into());
    } else if sizes.neighbours + 1 == outputs.streams {
        report.checked.push(format!("{what}, from {least:.2} on, in every pair"));
    } else {
        let places = sizes.neighbours;
        report
            .checked
            .push(format!("{what}, from {least:.2} on, in streams within {places} places in the list"));
        report.unchecked.push("correlation of streams that are further apart in the list".into());
    }
    if let Some(bits) = outputs.parity_bits {
        let least = parities::threshold(sizes.pairs);
        let draws = parities::draws(bits);
        report.checked.push(format!(
            "{least} or more parities that are equal in the first {draws} outputs of such a pair"
        ));
    }
    if sizes.len < outputs.len {
        report.unchecked.push(format!("correlation after the first {} outputs", sizes.len));
    }
    Ok(report)
}

/// The finding for the strongest tie of `later` with any of the `earlier`, if its z^2 passes `threshold`.
fn strongest_tie(
    later: &Profile,
    earlier: &[Profile],
    sizes: &CorrelationSizes,
    threshold: f64,
) -> Option<Finding> {
    let mut strongest = None;
    let mut to_beat = threshold;
    for other in earlier {
        for lag in 0..=MAX_LAG {
            let both_ways = [[other, later], [later, other]];
            for &[behind, ahead] in &both_ways[..if lag == 0 { 1 } else { 2 }] {
                if let Some(tie) = compare(behind, ahead, lag, sizes, to_beat) {
                    to_beat = tie.z_squared;
                    strongest = Some(Finding::lagged(behind.stream, ahead.stream, lag.into(), tie.fault));
                }
            }
        }
    }
    strongest
}

/// The finding for the first of the `earlier` streams that has too many parities in common with `later`.
fn tie_of_parities(later: &Profile, earlier: &[Profile], sizes: &CorrelationSizes) -> Option<Finding> {
    let (words, compared) = later.words.as_ref().map(|words| (words, words.len()))?;
    let is_tied = |other: &FirstOutputs| words.equal_parities(other) >= parities::threshold(sizes.pairs);
    let other = earlier.iter().find(|other| other.words.as_ref().is_some_and(is_tied))?;
    let fault = Fault::Correlated { correlation: 1.0, measure: "many parities of their bits", compared };
    Some(Finding::of(vec![other.stream, later.stream], fault))
}

/// A stream's ranks, laid out for comparing. All are padded with zeros, past the last word and any lag.
struct Profile {
    stream: usize,
    len: usize,
    /// Doubled and centred.
    ranks: Vec<i16>,
    /// The sum of their squares over each beginning.
    squares: Vec<f64>,
    /// A row for each 64 outputs, for when this is the stream behind, and for when it is ahead.
    rows_behind: Vec<Row>,
    rows_ahead: Vec<Row>,
    words: Option<FirstOutputs>,
}

impl Profile {
    fn new(outputs: &Outputs<'_>, stream: usize, sizes: &CorrelationSizes) -> Self {
        let values = (outputs.read)(stream, sizes.len);
        let words = outputs.parity_bits.map(|bits| FirstOutputs::new(&values[..parities::draws(bits)]));
        let mut bytes = outputs.ranks.of(stream, &values);
        let len = bytes.len();
        let padded = sizes.len.next_multiple_of(64) + 64;
        let mut ranks: Vec<i16> = bytes.iter().map(|&rank| 2 * i16::from(rank) - 255).collect();
        ranks.resize(padded, 0);
        bytes.resize(padded, 0);
        let squares = |&words: &usize| f64::from(dot(&ranks[..64 * words], &ranks));
        let squares = sizes.beginnings.iter().map(squares).collect();
        let planes: Vec<[u64; BITS + 1]> = bytes.as_chunks().0.iter().map(planes).collect();
        let rows = |order: [usize; PLANE_PAIRS]| {
            let row = |planes: &[u64; BITS + 1]| from_fn(|i| order.get(i).map_or(0, |&plane| planes[plane]));
            planes.iter().map(row).collect()
        };
        Self {
            stream,
            len,
            ranks,
            squares,
            rows_behind: rows(PLANES_BEHIND),
            rows_ahead: rows(PLANES_AHEAD),
            words,
        }
    }
}

fn planes(ranks: &[u8; 64]) -> [u64; BITS + 1] {
    /// The lowest bit of every byte.
    const LOW_BITS: u64 = u64::MAX / 255;
    /// A product by this brings those eight bits together in the top byte.
    const GATHER: u64 = 0x0102_0408_1020_4080;
    let mut planes = [0; BITS + 1];
    for (i, &bytes) in ranks.as_chunks::<8>().0.iter().enumerate() {
        for (plane, bit) in planes.iter_mut().zip((0..BITS).rev()) {
            let bits = (u64::from_le_bytes(bytes) >> bit) & LOW_BITS;
            *plane |= (bits.wrapping_mul(GATHER) >> 56) << (8 * i);
        }
    }
    planes[QUARTER] = planes[TOP] ^ planes[TOP + 1];
    planes
}

/// It cannot overflow: a profile has at most 2^14 ranks, each below 2^8 in size.
#[inline(always)]
fn dot(x: &[i16], y: &[i16]) -> i32 {
    x.iter().zip(y).fold(0, |sum: i32, (&x, &y)| sum.wrapping_add(i32::from(x).wrapping_mul(y.into())))
}

struct Tie {
    z_squared: f64,
    fault: Fault,
}

/// The sums of one pair at one lag, over a beginning.
#[derive(Default)]
struct Sums {
    products: i32,
    /// How often each pair of planes differs.
    differing: Row,
}

/// The strongest measure of `behind`, `lag` steps on, against `ahead`, if its z^2 is above `to_beat`.
fn compare(
    behind: &Profile,
    ahead: &Profile,
    lag: usize,
    sizes: &CorrelationSizes,
    mut to_beat: f64,
) -> Option<Tie> {
    let common = ahead.len.min(behind.len.saturating_sub(lag));
    let mut sums = Sums::default();
    let mut done = 0;
    let mut strongest = None;
    for (&words, &squares) in sizes.beginnings.iter().zip(&ahead.squares) {
        if 64 * done >= common {
            break;
        }
        Backend::detect().vectorize(
            #[inline(always)]
            || sums.add(behind, ahead, lag, done..words, common),
        );
        done = words;

        let compared = common.min(64 * words);
        let mut consider = |measure: &'static str, sum: f64, variance: f64, at_most: f64| {
            if sum * sum > to_beat * variance {
                to_beat = sum * sum / variance;
                let correlation = (sum / at_most).clamp(-1.0, 1.0);
                strongest = Some(Tie {
                    z_squared: to_beat,
                    fault: Fault::Correlated { correlation, measure, compared },
                });
            }
        };
        let count = compared as f64;
        consider("their values", sums.products.into(), VARIANCE * squares, VARIANCE * count);
        let mut of_bits = |measure: &'static str, differing: u64, bits: f64| {
            consider(measure, bits - 2.0 * differing as f64, bits, bits);
        };
        let (bits, turned) = sums.differing[..PLANE_PAIRS].split_at(BITS);
        of_bits("the top eight bits of their values", bits.iter().sum(), BITS as f64 * count);
        bits.iter().for_each(|&differing| of_bits("one of the top bits of their values", differing, count));
        turned.iter().for_each(|&differing| of_bits("their values, up to a constant", differing, count));
    }
    strongest
}

impl Sums {
    /// Adds the outputs in these `words`. The streams have so many outputs in `common`.
    #[inline(always)]
    fn add(&mut self, behind: &Profile, ahead: &Profile, lag: usize, words: Range<usize>, common: usize) {
        self.products +=
            dot(&ahead.ranks[64 * words.start..64 * words.end], &behind.ranks[64 * words.start + lag..]);
        // A copy, which the compiler can keep in registers.
        let mut differing = self.differing;
        for word in words.start..words.end.min(common.div_ceil(64)) {
            let present = u64::MAX >> (64 * (word + 1)).saturating_sub(common);
            let [here, next, other] =
                [&behind.rows_behind[word], &behind.rows_behind[word + 1], &ahead.rows_ahead[word]];
            for i in 0..differing.len() {
                // In two shifts, since one of 64 bits is not allowed.
                let lagged = (here[i] >> lag) | (next[i] << 1 << (63 - lag));
                differing[i] = differing[i].wrapping_add(((lagged ^ other[i]) & present).count_ones().into());
            }
        }
        self.differing = differing;
    }
}
