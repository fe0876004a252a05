//! Learning what the numbers of some arrays are like: their range, whether they are uniform, and whether each depends on
//! those before it. A generator needs no survey, since its outputs have to be uniform and independent.

use super::histogram::divergence;
use super::rows::{differences, row, signs};
use super::serial;
use super::table::{Bits, LEAST_VALUES_WITH_LOW_BITS, Nature, Range, Read, Scale, Table};
use crate::chance::pairs;
use crate::error::Error;
use crate::meter::Meter;
use crate::search::image::MAX_MEMORY;
use crate::sorting::{float_of_word, sort_words, word_of_float};

/// The values from which the chance of a coincidence is estimated.
const COINCIDENCE_SAMPLE: usize = 1 << 22;

/// Values that are equal more often than this tell nothing of their streams.
const MAX_COINCIDENCE: f64 = 0.99;

/// A stream with at most this excess keeps its values, which show more than the signs of its steps do.
const MILD_EXCESS: f64 = 0.15;

/// The signs of the steps are allowed at least this, since a short stream cannot show all its dependence.
const LEAST_EXCESS_OF_STEPS: f64 = 0.4;

/// A smooth series needs differences of a higher order. They are tried while the excess is above this.
const SMOOTH_EXCESS: f64 = 1.5;
const MAX_ORDER: u8 = 3;

/// Short streams are all taken as serial if their mean correlation at lag 1 is this large, and stands out from chance
/// by these standard deviations.
const POOLED_CORRELATION: f64 = 0.12;
const POOLED_DEVIATIONS: f64 = 3.5;

/// A stream looks uniform if neither its top byte nor any half of those bytes is off by more standard deviations.
const UNIFORM_DEVIATIONS: f64 = 4.0;

/// Whether the numbers are floats or integers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Numbers {
    Integers,
    Floats,
}

/// The table of that number of `streams`, of which the longest has `len` values.
pub(crate) fn survey<'a>(
    streams: usize,
    len: usize,
    numbers: Numbers,
    read: Read<'a>,
    meter: &Meter<'_>,
) -> Result<Table<'a>, Error> {
    let range = range_of(streams, len, numbers, &read, meter)?;
    let has_low_bits =
        matches!(range, Range::Integers { values, .. } if values >= LEAST_VALUES_WITH_LOW_BITS);
    let dependences = meter.at_once(0..streams, &|stream| serial::measure(&read(stream, len)))?;
    let are_all_serial = {
        let mean = dependences.iter().map(|own| own.at_lag_one).sum::<f64>() / streams as f64;
        let stands_out = mean.abs() * ((streams * len) as f64).sqrt() > POOLED_DEVIATIONS;
        // If most streams show their dependence by themselves, the others are long enough to be trusted too.
        let shown_alone = dependences.iter().filter(|own| own.excess > 0.0).count();
        let would_show_alone =
            mean.abs() * (len as f64).sqrt() > 2.0 * POOLED_DEVIATIONS && shown_alone < streams;
        mean.abs() > POOLED_CORRELATION && stands_out && !would_show_alone
    };
    let mut natures = meter.at_once(0..streams, &|stream| {
        let excess = dependences[stream].excess;
        if excess == 0.0 && !are_all_serial {
            return Nature::UNIFORM;
        }
        nature_of_serial(&read(stream, len), range, (excess > 0.0).then_some(excess))
    })?;
    let mut coincidence = coincidence(&natures, len, &read, meter)?;
    if let Range::Integers { values, .. } = range {
        // Permutations repeat no value within a stream, and yet have them all in common.
        coincidence = coincidence.max(1.0 / values as f64);
    }
    if coincidence > MAX_COINCIDENCE && natures.iter().any(|nature| !nature.is_serial) {
        return Err(Error::Inconclusive);
    }

    let is_uniform = |bits: Bits| uniform_streams(streams, len, range, bits, &read, meter);
    let high = is_uniform(Bits::High)?;
    let low = if has_low_bits { is_uniform(Bits::Low)? } else { vec![false; streams] };
    for ((nature, high), low) in natures.iter_mut().zip(high).zip(low) {
        for (scale, is_uniform) in [(&mut nature.high, high), (&mut nature.low, low)] {
            if *scale == Scale::Uniform && !is_uniform {
                *scale = Scale::Ranks;
            }
        }
    }
    Ok(Table {
        len,
        is_scanned_whole: true,
        read,
        range,
        natures,
        is_known_uniform: false,
        coincidence: coincidence.min(MAX_COINCIDENCE),
        states: f64::INFINITY,
        greatest_lag: len - 1,
        memory: MAX_MEMORY,
        has_low_bits,
        has_free_parities: has_low_bits,
    })
}

fn range_of(
    streams: usize,
    len: usize,
    numbers: Numbers,
    read: &Read<'_>,
    meter: &Meter<'_>,
) -> Result<Range, Error> {
    let ends = meter.at_once(0..streams, &|stream| {
        let keys = read(stream, len);
        let (least, most) = ends_of(&keys);
        (least, most, keys.len() as u64)
    })?;
    let least = ends.iter().map(|&(least, ..)| least).min().unwrap_or(0);
    let most = ends.iter().map(|&(_, most, _)| most).max().unwrap_or(0);
    let count: u64 = ends.iter().map(|&(.., count)| count).sum();
    Ok(Range::around(least, most, count, numbers))
}

impl Range {
    /// The interval of that `count` of keys, widened at each end by the mean gap between them. A uniform law has about
    /// those ends.
    pub(super) fn around(least: u64, most: u64, count: u64, numbers: Numbers) -> Self {
        match numbers {
            Numbers::Integers => {
                let gap = (most - least) / count;
                let least = least.saturating_sub(gap);
                Self::Integers { least, values: u128::from(most.saturating_add(gap) - least) + 1 }
            }
            Numbers::Floats => {
                let width = float_of_word(most) - float_of_word(least);
                let gap = width / count as f64;
                Self::Floats { least: float_of_word(least) - gap, width: width + 2.0 * gap }
            }
        }
    }
}

/// Whether the `keys` of a stream are uniform between their own ends, though those of the table have this `range`.
pub(super) fn is_uniform_by_itself(keys: &[u64], range: Range) -> bool {
    let numbers = if matches!(range, Range::Floats { .. }) { Numbers::Floats } else { Numbers::Integers };
    let (least, most) = ends_of(keys);
    least < most
        && looks_uniform(&top_bytes(
            keys,
            0,
            Range::around(least, most, keys.len() as u64, numbers),
            Bits::High,
        ))
}

fn ends_of(keys: &[u64]) -> (u64, u64) {
    keys.iter().fold((u64::MAX, 0), |(least, most), &key| (key.min(least), key.max(most)))
}

/// How often each top byte occurs among the fractions of the `keys` of a `stream`.
fn top_bytes(keys: &[u64], stream: usize, range: Range, bits: Bits) -> [u32; 256] {
    let mut counts = [0; 256];
    for fraction in row(keys, stream, range, bits, Scale::Uniform) {
        counts[usize::from(fraction >> 8)] += 1;
    }
    counts
}

/// `excess` is that of the values themselves, or `None` if only the list as a whole has shown that they are serial.
fn nature_of_serial(keys: &[u64], range: Range, excess: Option<f64>) -> Nature {
    let mut steps: Vec<u64> = differences(keys, range, 1).into_iter().map(word_of_float).collect();
    sort_words(&mut steps);
    let equal: f64 = steps.chunk_by(|a, b| a == b).map(|run| (run.len() as f64).powi(2)).sum();
    let step_information =
        if steps.is_empty() { 0.0 } else { ((steps.len() as f64).powi(2) / equal).ln() as f32 };
    let serial = Nature { is_serial: true, low: Scale::Ignored, step_information, ..Nature::UNIFORM };
    if let Some(excess) = excess.filter(|&excess| excess <= MILD_EXCESS) {
        // The lags that did not stand out add to it.
        return Nature { excess: 2.0 * excess as f32, ..serial };
    }
    let excess_of = |order: u8| serial::measure(&signs(&differences(keys, range, order))).excess;
    let mut best = (1, excess_of(1));
    for order in 2..=MAX_ORDER {
        if best.1 > SMOOTH_EXCESS {
            best = std::cmp::min_by(best, (order, excess_of(order)), |a, b| a.1.total_cmp(&b.1));
        }
    }
    let (order, excess) = best;
    Nature { high: Scale::Steps { order }, excess: excess.max(LEAST_EXCESS_OF_STEPS) as f32, ..serial }
}

/// For each stream, whether these `bits` are uniform over the `range`. None is, unless half of the streams are.
fn uniform_streams(
    streams: usize,
    len: usize,
    range: Range,
    bits: Bits,
    read: &Read<'_>,
    meter: &Meter<'_>,
) -> Result<Vec<bool>, Error> {
    let counts_of = |stream: usize| {
        let counts = top_bytes(&read(stream, len), stream, range, bits);
        looks_uniform(&counts).then(|| Box::new(counts))
    };
    let mut is_uniform = Vec::with_capacity(streams);
    let mut pooled = [0_u32; 256];
    meter.aside().for_each(streams, (streams * len) as f64, counts_of, |counts| {
        is_uniform.push(counts.is_some());
        pooled
            .iter_mut()
            .zip(counts.iter().flat_map(|counts| counts.iter()))
            .for_each(|(sum, count)| *sum += count);
    })?;
    // Short streams can each look uniform, while a column of them all would show that they are not. Chance gives a
    // divergence of 127 ± 11, and a column has one part in `len` of whatever is beyond that.
    let together = divergence(&pooled) < 200.0 + 2.0 * len as f64
        // Or a pair could seem correlated. The root allows each stream a lean of one standard deviation.
        && imbalance(&pooled) < UNIFORM_DEVIATIONS.max((streams as f64).sqrt());
    let most = 2 * is_uniform.iter().filter(|&&is_uniform| is_uniform).count() >= streams;
    Ok(if together && most { is_uniform } else { vec![false; streams] })
}

fn looks_uniform(counts: &[u32; 256]) -> bool {
    let total = f64::from(counts.iter().sum::<u32>());
    let expected = total / 256.0;
    let chi_squared: f64 = counts.iter().map(|&count| (f64::from(count) - expected).powi(2) / expected).sum();
    // It has the mean 255 and the variance 510.
    chi_squared < 255.0 + UNIFORM_DEVIATIONS * 510_f64.sqrt() && imbalance(counts) < UNIFORM_DEVIATIONS
}

/// The most standard deviations by which a half of the bytes is off: those with one bit set, or the middle half. These
/// are the halves that the tests of pairs compare.
fn imbalance(counts: &[u32; 256]) -> f64 {
    const QUARTER: usize = 64;
    let total = f64::from(counts.iter().sum::<u32>());
    let of_half = |(added, bit): (usize, usize)| {
        let ones: u32 =
            (0..256).filter(|byte| ((byte + added) >> bit) & 1 == 1).map(|byte| counts[byte]).sum();
        (2.0 * f64::from(ones) - total).abs() / total.sqrt()
    };
    (0..8).map(|bit| (0, bit)).chain([(QUARTER, 7)]).map(of_half).fold(0.0, f64::max)
}

/// An upper estimate of the chance that two independent values are equal. It counts the equal pairs within each
/// stream, because those across streams are what is in question. Serial streams are left out.
fn coincidence(natures: &[Nature], len: usize, read: &Read<'_>, meter: &Meter<'_>) -> Result<f64, Error> {
    let independent = (0..natures.len()).filter(|&stream| !natures[stream].is_serial);
    let sample: Vec<usize> = independent.take(COINCIDENCE_SAMPLE.div_ceil(len)).collect();
    let counts = meter.at_once(0..sample.len(), &|i| {
        let mut values = read(sample[i], len);
        sort_words(&mut values);
        let equal: f64 = values.chunk_by(|a, b| a == b).map(|run| pairs(run.len())).sum();
        (equal, pairs(values.len()))
    })?;
    let equal: f64 = counts.iter().map(|&(equal, _)| equal).sum();
    let all: f64 = counts.iter().map(|&(_, all)| all).sum();
    // Three standard deviations above the count, and never zero.
    Ok((equal + 3.0 * equal.sqrt() + 3.0) / all)
}
