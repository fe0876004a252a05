//! The measures of how two streams are correlated, once they are lined up.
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

use super::planes::lagged_word;
use super::rows::burn_in;
use super::sheet::{Rows, beginnings, draws};
use super::table::{Bits, Scale, Table};
use crate::chance::{SLIGHT_CHANCE, pairs};
use crate::report::fault::Fault;
use crate::report::finding::Finding;

/// The most words of 64 values whose products fit an `i32`.
const WORDS_OF_A_SUM: usize = 256;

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
pub(super) const MEASURES: usize = 2 + PLANE_PAIRS;

/// The information of a step that has some twenty values or more.
const VARIED_STEPS: f32 = 3.0;

/// The beginnings of `len` values, in words of 64.
pub(super) fn beginnings_in_words(len: usize) -> Vec<usize> {
    beginnings(1, len.div_ceil(64))
}

/// Two streams that a search has lined up: value `start + lag` of one with value `start` of the other.
#[derive(Clone, Copy)]
pub(super) struct Alignment {
    pub(super) behind: usize,
    /// It may be the same stream.
    pub(super) ahead: usize,
    pub(super) lag: usize,
    pub(super) start: usize,
    /// What the fractions of each are multiplied by, modulo 1.
    pub(super) factors: [u8; 2],
}

impl Alignment {
    /// The z^2 that chance gives to no alignment of the whole table, however the searches choose them.
    pub(super) fn threshold(table: &Table<'_>) -> f64 {
        /// The pairs of factors, times the searches.
        const CHOICES: f64 = 16.0;
        let len = table.len as f64;
        let alignments = pairs(table.streams() + 1) * 2.0 * len * len * CHOICES;
        let tests = alignments * (beginnings_in_words(table.len).len() * MEASURES) as f64;
        2.0 * (2.0 * tests / SLIGHT_CHANCE).ln()
    }

    /// The finding for these streams, if they really are related.
    pub(super) fn measure(self, rows: Rows<'_>) -> Option<Finding> {
        let Self { behind, ahead, lag, start, factors } = self;
        let tie = || {
            let all = draws(rows.table, rows.bits);
            let multiple = |stream: usize, first: usize, factor: u8| -> Vec<u16> {
                rows.get(stream, all)
                    .iter()
                    .skip(first)
                    .map(|fraction| fraction.wrapping_mul(factor.into()))
                    .collect()
            };
            let x = multiple(behind, start + lag, factors[0]);
            let y = multiple(ahead, start, factors[1]);
            let len = x.len().min(y.len());
            let beginnings = beginnings_in_words(len);
            let [x, y] = [x, y].map(|row| Profile::new(&row[..len], &beginnings));
            let to_beat = Self::threshold(rows.table) * rows.allowance(behind, ahead);
            let mut tie = compare(&x, &y, 0, &beginnings, to_beat)?;
            if factors != [1, 1] {
                tie.measure = Measure::Multiples;
            }
            Some(tie)
        };
        self.finding(rows, &tie)
    }

    /// The finding for a copy, or else for whatever `tie` is measured.
    pub(super) fn finding(self, rows: Rows<'_>, tie: &dyn Fn() -> Option<Tie>) -> Option<Finding> {
        let fault = self.equal_steps(rows).or_else(|| Some(self.fault_of(tie()?, rows)))?;
        let mut finding = Finding::lagged(self.behind, self.ahead, self.lag.into(), fault);
        finding.streams.dedup();
        Some(finding)
    }

    fn fault_of(self, Tie { correlation, measure, compared, .. }: Tie, rows: Rows<'_>) -> Fault {
        let has_steps = |stream: usize| matches!(rows.table.natures[stream].high, Scale::Steps { .. });
        let measure = match (rows.bits, measure) {
            (Bits::High, _) if has_steps(self.behind) || has_steps(self.ahead) => "the signs of their steps",
            (Bits::High, Measure::Values) => "their values",
            (Bits::High, Measure::EightBits) => "the top eight bits of their values",
            (Bits::High, Measure::OneBit) => "one of the top bits of their values",
            (Bits::High, Measure::UpToAConstant) => "their values, up to a constant",
            (Bits::High, Measure::Multiples) => "small multiples of their values, modulo the range",
            (Bits::Low, Measure::OneBit) => "one of the low eight bits of their values",
            (Bits::Low, _) => "the low eight bits of their values",
        };
        let low_bits = rows.bits == Bits::Low;
        Fault::Correlated { correlation, measure, compared, first_draw: self.start, low_bits }
    }

    /// A run of equal values, where a stream is serial and so is left out of [`sharing`](super::sharing).
    ///
    /// Equal values of such streams tend to stay equal. So the run is judged by its changes, and with a wide margin.
    fn equal_steps(self, Rows { table, bits, .. }: Rows<'_>) -> Option<Fault> {
        let natures = [self.behind, self.ahead].map(|stream| table.natures[stream]);
        if bits == Bits::Low || !natures.iter().any(|nature| nature.is_serial) {
            return None;
        }
        let [x, y] = [self.behind, self.ahead].map(|stream| (table.read)(stream, table.len));
        let is_equal: Vec<bool> = x.get(self.lag..)?.iter().zip(&y).map(|(x, y)| x == y).collect();
        // Chains from one start can drift alike, unless their steps are too varied for that.
        let is_varied = natures.iter().all(|nature| nature.step_information > VARIED_STEPS);
        let first = if is_varied { 1 } else { burn_in(y.len()).max(1) };
        let changes = |draw: usize| y[draw] != y[draw - 1];
        let (mut in_this_run, mut most_in_a_run) = (0_usize, 0);
        for (draw, &is_equal) in is_equal.iter().enumerate().skip(first) {
            in_this_run = if is_equal { in_this_run + usize::from(changes(draw)) } else { 0 };
            most_in_a_run = most_in_a_run.max(in_this_run);
        }
        // The steps in which the stream usually has that many changes.
        let all_changes = (1..y.len()).filter(|&draw| changes(draw)).count();
        let longest_run = most_in_a_run * y.len() / all_changes.max(1);
        let needed = natures.map(|nature| nature.run_that_proves_a_copy(table));
        let shared = is_equal.iter().filter(|&&is_equal| is_equal).count();
        let fault =
            Fault::SharedOutputs { shared, compared: is_equal.len(), before_start: false, at_one_lag: true };
        (longest_run as f64 >= needed[0].min(needed[1])).then_some(fault)
    }
}

/// A stream's ranks, laid out for comparing. All are padded with zeros, past the last word and any lag.
pub(super) struct Profile {
    len: usize,
    /// Doubled and centred.
    ranks: Vec<i16>,
    /// The sum of their squares over each beginning.
    squares: Vec<f64>,
    /// A row for each 64 outputs, for when this is the stream behind, and for when it is ahead.
    rows_behind: Vec<Row>,
    rows_ahead: Vec<Row>,
}

impl Profile {
    /// The `row` is no longer than the last of the `beginnings`.
    pub(super) fn new(row: &[u16], beginnings: &[usize]) -> Self {
        let mut bytes: Vec<u8> = row.iter().map(|fraction| (fraction >> 8) as u8).collect();
        let len = bytes.len();
        let padded = 64 * (beginnings[beginnings.len() - 1] + 1);
        let mut ranks: Vec<i16> = bytes.iter().map(|&rank| 2 * i16::from(rank) - 255).collect();
        ranks.resize(padded, 0);
        bytes.resize(padded, 0);
        let squares = |&words: &usize| dot(&ranks[..64 * words], &ranks) as f64;
        let squares = beginnings.iter().map(squares).collect();
        let planes: Vec<[u64; BITS + 1]> = bytes.as_chunks().0.iter().map(planes).collect();
        let rows = |order: [usize; PLANE_PAIRS]| {
            let row = |planes: &[u64; BITS + 1]| from_fn(|i| order.get(i).map_or(0, |&plane| planes[plane]));
            planes.iter().map(row).collect()
        };
        Self { len, ranks, squares, rows_behind: rows(PLANES_BEHIND), rows_ahead: rows(PLANES_AHEAD) }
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

#[inline(always)]
fn dot(x: &[i16], y: &[i16]) -> i64 {
    let mut sum = 0;
    // Sums of 32 bits are twice as quick. Each rank is below 2^8 in size, so those of a chunk cannot overflow.
    for (x, y) in x.chunks(64 * WORDS_OF_A_SUM).zip(y.chunks(64 * WORDS_OF_A_SUM)) {
        let product = |(&x, &y): (&i16, &i16)| i32::from(x).wrapping_mul(y.into());
        sum += i64::from(x.iter().zip(y).map(product).fold(0, i32::wrapping_add));
    }
    sum
}

#[derive(Clone, Copy)]
enum Measure {
    Values,
    EightBits,
    OneBit,
    UpToAConstant,
    Multiples,
}

#[derive(Clone, Copy)]
pub(super) struct Tie {
    pub(super) z_squared: f64,
    correlation: f64,
    measure: Measure,
    compared: usize,
}

/// The sums of one pair at one lag, over a beginning.
#[derive(Default)]
struct Sums {
    products: i64,
    /// How often each pair of planes differs.
    differing: Row,
}

/// The strongest measure of `behind`, `lag` steps on, against `ahead`, if its z^2 is above `to_beat`. The lag is
/// below 64.
pub(super) fn compare(
    behind: &Profile,
    ahead: &Profile,
    lag: usize,
    beginnings: &[usize],
    mut to_beat: f64,
) -> Option<Tie> {
    let common = ahead.len.min(behind.len.saturating_sub(lag));
    let mut sums = Sums::default();
    let mut done = 0;
    let mut strongest = None;
    for (&words, &squares) in beginnings.iter().zip(&ahead.squares) {
        if 64 * done >= common {
            break;
        }
        Backend::detect().vectorize(
            #[inline(always)]
            || sums.add(behind, ahead, lag, done..words, common),
        );
        done = words;

        let compared = common.min(64 * words);
        let mut consider = |measure: Measure, sum: f64, variance: f64, at_most: f64| {
            if sum * sum > to_beat * variance {
                to_beat = sum * sum / variance;
                let correlation = (sum / at_most).clamp(-1.0, 1.0);
                strongest = Some(Tie { z_squared: to_beat, correlation, measure, compared });
            }
        };
        let count = compared as f64;
        consider(Measure::Values, sums.products as f64, VARIANCE * squares, VARIANCE * count);
        let mut of_bits = |measure: Measure, differing: u64, bits: f64| {
            consider(measure, bits - 2.0 * differing as f64, bits, bits);
        };
        let (bits, turned) = sums.differing[..PLANE_PAIRS].split_at(BITS);
        of_bits(Measure::EightBits, bits.iter().sum(), BITS as f64 * count);
        bits.iter().for_each(|&differing| of_bits(Measure::OneBit, differing, count));
        turned.iter().for_each(|&differing| of_bits(Measure::UpToAConstant, differing, count));

        // Eight bits give more evidence than one value. But where the values agree better still, they tell it best.
        let of_values = (sums.products as f64 / (VARIANCE * count)).clamp(-1.0, 1.0);
        if let Some(tie @ Tie { measure: Measure::EightBits, .. }) = &mut strongest
            && of_values.abs() > tie.correlation.abs()
        {
            *tie = Tie { correlation: of_values, measure: Measure::Values, compared, ..*tie };
        }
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
                let lagged = lagged_word(here[i], next[i], lag);
                differing[i] = differing[i].wrapping_add(((lagged ^ other[i]) & present).count_ones().into());
            }
        }
        self.differing = differing;
    }
}
