//! The values of generators and of arrays alike, as fractions from 0 to 1.

use leaprand_catalog::AnyGenerator;
use leaprand_generators::Generator;
use leaprand_jump::{Distance, Jump};

use crate::Arrays;
use crate::audit::Streams;

/// The arrays from which their range is found, and the values of each.
const SURVEYED_ARRAYS: usize = 256;
const SURVEYED_VALUES: usize = 1 << 14;

/// How values become fractions.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Scale {
    /// By their place in the range of all streams.
    Range,
    /// As that if they are uniform, and else by their ranks, which suit any distribution.
    Uniform,
    /// Their lowest eight bits, over 256.
    LowByte,
}

pub(super) struct Samples<'a> {
    streams: &'a Streams,
    /// The steps of a generator.
    length: usize,
    least: f64,
    width: f64,
    pub(super) are_uniform: bool,
}

impl<'a> Samples<'a> {
    pub(super) fn new(streams: &'a Streams, length: &Distance) -> Self {
        let mut samples = Self { streams, length: steps(length), least: 0.0, width: 1.0, are_uniform: true };
        match streams {
            Streams::Generators(all) => samples.width = *all[0].format().range().end() as f64 + 1.0,
            Streams::Arrays(arrays) => samples.survey(arrays.lens().len()),
        }
        samples
    }

    /// Finds the range of this number of arrays, and whether most of them fill it evenly.
    fn survey(&mut self, arrays: usize) {
        let spread = (0..arrays).step_by(arrays.div_ceil(SURVEYED_ARRAYS));
        let rows: Vec<Vec<f64>> =
            spread.map(|stream| self.numbers(stream, &Distance::ZERO, SURVEYED_VALUES, false)).collect();
        let values = || rows.iter().flatten().copied().filter(|value| value.is_finite());
        self.least = values().fold(f64::INFINITY, f64::min);
        self.width = values().fold(f64::NEG_INFINITY, f64::max) - self.least;
        self.are_uniform = 2 * rows.iter().filter(|row| self.fills_evenly(row)).count() >= rows.len();
    }

    /// Whether each eighth of the range has its share of the `values`, within four standard deviations.
    fn fills_evenly(&self, values: &[f64]) -> bool {
        const BINS: usize = 8;
        let mut counts = [0_u32; BINS];
        values
            .iter()
            .for_each(|&value| counts[((self.fraction(value) * BINS as f64) as usize).min(BINS - 1)] += 1);
        let even = values.len() as f64 / BINS as f64;
        counts.iter().all(|&count| (f64::from(count) - even).abs() < 4.0 * even.sqrt())
    }

    fn fraction(&self, value: f64) -> f64 {
        let fraction = (value - self.least) / self.width;
        if fraction.is_nan() { 0.0 } else { fraction.clamp(0.0, 1.0) }
    }

    /// Up to `count` values of a `stream`, after it has taken `skipped` steps.
    pub(super) fn values(&self, stream: usize, skipped: &Distance, count: usize, scale: Scale) -> Vec<f64> {
        let numbers = self.numbers(stream, skipped, count, scale == Scale::LowByte);
        match scale {
            Scale::LowByte => numbers.into_iter().map(|byte| byte / 256.0).collect(),
            Scale::Uniform if !self.are_uniform => ranks(&numbers),
            _ => numbers.into_iter().map(|value| self.fraction(value)).collect(),
        }
    }

    fn numbers(&self, stream: usize, skipped: &Distance, count: usize, is_low_byte: bool) -> Vec<f64> {
        fn part<T: Copy>(
            values: &[T],
            skipped: &Distance,
            count: usize,
            number: impl Fn(T) -> f64,
        ) -> Vec<f64> {
            values.iter().skip(steps(skipped)).take(count).map(|&value| number(value)).collect()
        }
        let unsigned = |word: u64| if is_low_byte { f64::from(word as u8) } else { word as f64 };
        let signed = |word: i64| if is_low_byte { f64::from(word as u8) } else { word as f64 };
        match self.streams {
            Streams::Generators(all) => outputs(all[stream].clone(), skipped, count.min(self.length))
                .into_iter()
                .map(unsigned)
                .collect(),
            Streams::Arrays(Arrays::Unsigned(all)) => part(&all[stream], skipped, count, unsigned),
            Streams::Arrays(Arrays::Signed(all)) => part(&all[stream], skipped, count, signed),
            Streams::Arrays(Arrays::Floats(all)) => part(&all[stream], skipped, count, |value| value),
        }
    }
}

fn steps(distance: &Distance) -> usize {
    distance.to_u64().and_then(|steps| steps.try_into().ok()).unwrap_or(usize::MAX)
}

/// Native outputs. Floats would not do, since some take two steps.
fn outputs(mut rng: AnyGenerator, skipped: &Distance, count: usize) -> Vec<u64> {
    if !skipped.is_zero() {
        rng.advance(skipped);
    }
    let mut outputs = vec![0; count];
    rng.fill_native(&mut outputs);
    outputs
}

/// Equal values share the middle of their ranks, so that their order makes no pattern.
fn ranks(values: &[f64]) -> Vec<f64> {
    let mut sorted = values.to_vec();
    sorted.sort_unstable_by(f64::total_cmp);
    let rank = |value: &f64| {
        let (below, up_to) = (sorted.partition_point(|x| x < value), sorted.partition_point(|x| x <= value));
        (below + up_to) as f64 / (2 * values.len()) as f64
    };
    values.iter().map(rank).collect()
}
