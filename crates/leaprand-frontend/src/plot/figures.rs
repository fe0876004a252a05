//! For each kind of finding, the two panels in which the eye sees it.

use std::f64::consts::TAU;

use leaprand_jump::Distance;
use leaprand_overlap::{Fault, Finding};

use super::canvas::{Axis, Panel, Point};
use super::pair::Pair;
use super::panels::{Combination, POINTS};
use super::samples::{Samples, Scale};
use crate::Audited;

/// The most values of a histogram.
const SUMS: usize = 200_000;

/// The draws in which a finding that lasts for ever is shown, and the most points of a trace.
const DRAWS: usize = 4096;

/// The most values from which a common factor is shown.
const MOST_VALUES: usize = 1 << 24;

pub(super) struct Figures<'a> {
    audited: &'a Audited,
    samples: Samples<'a>,
    scale: Scale,
}

impl<'a> Figures<'a> {
    pub(super) fn of(audited: &'a Audited) -> Self {
        Self { audited, samples: Samples::new(&audited.streams, &audited.length), scale: Scale::Uniform }
    }

    pub(super) fn panels(mut self, finding: Option<&Finding>) -> [Panel; 2] {
        let Some(Finding { streams, lag, fault, .. }) = finding else {
            return match self.audited.origins.count() {
                1 => self.alone(0, DRAWS),
                _ => self.pair(&[0, 1], None, SUMS).with_sums(),
            };
        };
        if is_in_low_bits(fault) {
            self.scale = Scale::LowByte;
        }
        let pair = |count: usize| self.pair(streams, lag.as_ref(), count);
        match *fault {
            Fault::Correlated { first_draw, compared, .. } if self.scale == Scale::LowByte => {
                pair(first_draw + compared).with_bits(first_draw)
            }
            Fault::LowBits { .. } => pair(DRAWS).with_bits(0),
            Fault::Correlated { first_draw, compared, .. } => {
                pair(2 * (first_draw + compared)).correlated(first_draw, compared)
            }
            Fault::SharedOutputs { compared, before_start: false, at_one_lag, .. } => {
                pair(compared.max(DRAWS)).with_equal(at_one_lag)
            }
            Fault::Planes { ref weights, compared, .. } => {
                self.planes(streams, Combination { weights, xor: false }, compared)
            }
            Fault::Linear { ref weights, xor, .. } => {
                self.planes(streams, Combination { weights, xor }, DRAWS)
            }
            Fault::AcrossStreams { ref weights, xor, first_draw, compared, .. } => {
                self.along_the_list(streams, Combination { weights, xor }, first_draw, compared)
            }
            Fault::Bunching { step, .. } => {
                // The finding has only the streams that crowd, and some of any list would seem to.
                let all: Vec<usize> = (0..self.audited.origins.count()).collect();
                self.along_the_list(&all, Combination { weights: &[1], xor: false }, step, 1)
            }
            Fault::EqualDifferences { compared, .. } => self.equal_differences(streams, compared),
            Fault::CommonFactor { compared, .. } => self.common_factor(streams, compared),
            Fault::Biased { compared, .. } => self.alone(streams[0], compared),
            Fault::Repeats { period, .. } => self.cycle(streams[0], period.into()),
            Fault::Wraps { ref period, .. } => self.cycle(streams[0], period.clone()),
            _ if streams.len() == 1 => self.alone(streams[0], POINTS),
            _ => pair(SUMS).with_sums(),
        }
    }

    fn first(&self, stream: usize, count: usize) -> Vec<f64> {
        self.samples.values(stream, &Distance::ZERO, count, self.scale)
    }

    /// The first values of some `streams`, cut to one length.
    fn rows(&self, streams: &[usize], count: usize) -> Vec<Vec<f64>> {
        let mut rows: Vec<Vec<f64>> = streams.iter().map(|&stream| self.first(stream, count)).collect();
        let shortest = rows.iter().map(Vec::len).min().unwrap_or(0);
        rows.iter_mut().for_each(|row| row.truncate(shortest));
        rows
    }

    /// What the fractions stand for.
    fn quantity(&self) -> &'static str {
        match self.scale {
            Scale::LowByte => "low byte",
            Scale::Uniform if !self.samples.are_uniform => "rank",
            _ => "value",
        }
    }

    fn name(&self, stream: usize) -> String {
        format!("stream {stream} ({})", self.audited.origins.of(stream))
    }

    /// Up to `count` pairs of the first and the last of `streams`.
    fn pair(&self, streams: &[usize], lag: Option<&(usize, Distance)>, count: usize) -> Pair {
        let sides = [streams[0], streams[streams.len() - 1]];
        let lagged_side = lag.map(|(behind, steps)| (usize::from(*behind == sides[1]), steps));
        let side = |side: usize, letter: &str| {
            let stream = sides[side];
            let (skipped, name) = match lagged_side {
                Some((lagged, steps)) if lagged == side => {
                    (steps, format!("stream {stream}, {steps:#} steps on"))
                }
                _ => (&Distance::ZERO, self.name(stream)),
            };
            (Axis::unit(format!("{letter}: {name}")), self.samples.values(stream, skipped, count, self.scale))
        };
        let ((x, xs), (y, ys)) = (side(0, "x"), side(1, "y"));
        Pair { x, y, quantity: self.quantity(), points: xs.into_iter().zip(ys).collect() }
    }

    /// One stream against its draws, and the distribution of its first `count` values.
    fn alone(mut self, stream: usize, count: usize) -> [Panel; 2] {
        let is_low_byte = self.scale == Scale::LowByte;
        if !is_low_byte {
            // Ranks would hide a bias.
            self.scale = Scale::Range;
        }
        // The trace goes on, to show whether the stream recovers.
        let values = self.first(stream, count.max((2 * count).clamp(POINTS / 4, DRAWS)));
        let trace =
            Panel::trace(self.name(stream), Axis::unit(self.quantity()), &values[..values.len().min(DRAWS)]);
        let first = &values[..count.min(values.len())];
        let caption = format!("Its first {} values", first.len());
        let mut histogram = Panel::flat_histogram(caption, self.quantity().into(), first, is_low_byte);
        if !is_low_byte && !self.samples.are_uniform {
            histogram.expected.clear();
        }
        [trace, histogram]
    }

    /// A stream over a few periods, and against itself one `period` on.
    fn cycle(self, stream: usize, period: Distance) -> [Panel; 2] {
        let draws =
            period.to_u64().map_or(DRAWS, |period| period.saturating_mul(4).clamp(64, DRAWS as u64) as usize);
        let trace = Panel::trace(self.name(stream), Axis::unit(self.quantity()), &self.first(stream, draws));
        let pair = self.pair(&[stream], Some(&(stream, period)), SUMS);
        // The cycle may begin late.
        let last = pair.points.len().saturating_sub(POINTS);
        [trace, pair.scatter(last, POINTS)]
    }

    /// Tuples of `streams`, seen along the planes on which a `combination` of them is constant.
    fn planes(&self, streams: &[usize], combination: Combination<'_>, count: usize) -> [Panel; 2] {
        let rows = self.rows(streams, count.min(SUMS));
        let tuple = |draw: usize| rows.iter().map(move |row| row[draw]);
        let shown = 0..rows[0].len().min(POINTS);
        let numbers: Vec<String> = streams.iter().map(usize::to_string).collect();
        let x = Axis::unit(format!("x: {}", self.name(streams[0])));
        let edge_on = if combination.xor {
            let points = shown.map(|draw| (rows[0][draw], combination.of(tuple(draw).skip(1))));
            let others = Axis::unit("XOR of the others");
            Panel::scatter(format!("Streams {}", numbers.join(", ")), x, others, points)
        } else {
            let bound = |sign: i8| {
                combination
                    .weights
                    .iter()
                    .filter(|weight| weight.signum() == sign)
                    .map(|&weight| f64::from(weight))
                    .sum::<f64>()
            };
            let sums = Axis::new(combination.formula(), bound(-1)..bound(1));
            let points = shown.map(|draw| (rows[0][draw], combination.sum(tuple(draw))));
            Panel::scatter(
                format!("Streams {}, seen along their planes", numbers.join(", ")),
                x,
                sums,
                points,
            )
        };
        let values: Vec<f64> = (0..rows[0].len()).map(|draw| combination.of(tuple(draw))).collect();
        let caption = format!("The {}s of {} draws", self.quantity(), values.len());
        [edge_on, Panel::flat_histogram(caption, combination.label(), &values, self.scale == Scale::LowByte)]
    }

    /// One draw of each stream against its place in the list, and a `combination` of neighbours in `count` draws from that.
    fn along_the_list(
        &self,
        streams: &[usize],
        combination: Combination<'_>,
        first: usize,
        count: usize,
    ) -> [Panel; 2] {
        /// Ranks need this many values of a stream, even to place one of them.
        const RANKED: usize = 256;
        let streams = &streams[..streams.len().min(POINTS)];
        let end = first + count.min(SUMS / streams.len());
        let rows = self.rows(streams, end.max(RANKED));
        let draws = first..end.min(rows[0].len());
        let of_draw = |draw: usize| {
            let neighbours = rows.windows(combination.weights.len());
            neighbours.map(move |neighbours| combination.of(neighbours.iter().map(|row| row[draw])))
        };
        let values: Vec<f64> = draws.clone().flat_map(of_draw).collect();
        let caption = match draws.len() {
            1 => format!("All streams in draw {}", draws.end),
            _ => format!("All streams in draws {} to {}", first + 1, draws.end),
        };
        let histogram =
            Panel::flat_histogram(caption, combination.label(), &values, self.scale == Scale::LowByte);
        [self.one_draw(streams, &rows, first), histogram]
    }

    fn one_draw(&self, streams: &[usize], rows: &[Vec<f64>], draw: usize) -> Panel {
        let places = Axis::counting("stream", streams[0], streams[streams.len() - 1]);
        let points =
            streams.iter().zip(rows).filter_map(|(&stream, row)| Some((stream as f64, *row.get(draw)?)));
        Panel::scatter(
            format!("Draw {} of each stream", draw + 1),
            places,
            Axis::unit(self.quantity()),
            points,
        )
    }

    /// The differences between neighbours, each beside the nearest other of its draw. Equal ones stand out at zero.
    fn equal_differences(&self, streams: &[usize], count: usize) -> [Panel; 2] {
        /// The powers of ten that are shown. A gap that is smaller counts as the smallest.
        const DECADES: f64 = 10.0;
        let rows = self.rows(streams, count);
        let mut gaps = Vec::new();
        for draw in 0..rows[0].len() {
            let mut differences: Vec<f64> =
                rows.windows(2).map(|pair| (pair[1][draw] - pair[0][draw]).rem_euclid(1.0)).collect();
            differences.sort_unstable_by(f64::total_cmp);
            gaps.extend(differences.windows(2).map(|pair| (pair[1] - pair[0]).log10().max(-DECADES)));
        }
        // Among n uniform points, a gap g has the density n (1 - g)^(n - 1).
        let n = (rows.len() - 1) as f64;
        let density =
            |power: f64| n * (1.0 - 10_f64.powf(power)).powf(n - 1.0) * 10_f64.powf(power) * 10_f64.ln();
        let expected = curve(-DECADES, 0.0, density);
        let powers = Axis::new("log10 of the gap", -DECADES..0.0);
        let histogram =
            Panel::histogram("Gaps between the differences of neighbours".into(), powers, &gaps, expected);
        [self.one_draw(streams, &rows, 0), histogram]
    }

    /// The mean of the streams at each draw, in the standard deviations of independent streams.
    fn common_factor(&self, streams: &[usize], count: usize) -> [Panel; 2] {
        /// Independent streams stay within this number of standard deviations.
        const USUAL: f64 = 3.0;
        let mut sums = vec![0.0; count.min(DRAWS).min(MOST_VALUES / streams.len())];
        for &stream in streams {
            let row = self.first(stream, sums.len());
            sums.truncate(row.len());
            sums.iter_mut().zip(row).for_each(|(sum, value)| *sum += value - 0.5);
        }
        // A uniform fraction has the variance 1/12.
        let means: Vec<f64> = sums.iter().map(|sum| sum / (streams.len() as f64 / 12.0).sqrt()).collect();
        let reach = means.iter().fold(USUAL + 1.0, |reach, mean| mean.abs().max(reach));
        let axis = || Axis::new("mean, in standard errors", -reach..reach);
        let shown = &means[..means.len().min(POINTS)];
        let unusual = shown.iter().enumerate().filter(|(_, mean)| mean.abs() > USUAL);
        let trace =
            Panel::trace(format!("The mean {} of {} streams", self.quantity(), streams.len()), axis(), shown);
        let normal = curve(-reach, reach, |x| (-x * x / 2.0).exp() / TAU.sqrt());
        [
            trace.marking(unusual.map(|(i, &mean)| ((i + 1) as f64, mean))),
            Panel::histogram(format!("{} means", means.len()), axis(), &means, normal),
        ]
    }
}

fn is_in_low_bits(fault: &Fault) -> bool {
    match *fault {
        Fault::LowBits { .. } => true,
        Fault::Correlated { low_bits, .. }
        | Fault::Biased { low_bits, .. }
        | Fault::Planes { low_bits, .. }
        | Fault::AcrossStreams { low_bits, .. } => low_bits,
        _ => false,
    }
}

fn curve(from: f64, to: f64, height: impl Fn(f64) -> f64) -> Vec<Point> {
    const STEPS: u32 = 200;
    (0..=STEPS)
        .map(|i| from + (to - from) * f64::from(i) / f64::from(STEPS))
        .map(|x| (x, height(x)))
        .collect()
}
