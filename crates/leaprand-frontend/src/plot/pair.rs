//! The figures of two streams: the scatter of their pairs, and beside it whatever shows their relation best.

use std::collections::BTreeMap;

use super::canvas::{Axis, Panel, Point};
use super::panels::POINTS;

/// Two streams, lined up by a lag. They may be the same stream.
pub(super) struct Pair {
    pub(super) x: Axis,
    pub(super) y: Axis,
    /// What the fractions stand for, such as `rank`.
    pub(super) quantity: &'static str,
    pub(super) points: Vec<Point>,
}

impl Pair {
    /// The scatter of up to `count` pairs, from the `first` on.
    pub(super) fn scatter(self, first: usize, count: usize) -> Panel {
        let shown: Vec<Point> = self.points.into_iter().skip(first).take(count.min(POINTS)).collect();
        let caption = match first {
            0 => format!("The first {} pairs of {}s", shown.len(), self.quantity),
            _ => format!("Pairs of {}s {} to {}", self.quantity, first + 1, first + shown.len()),
        };
        Panel::scatter(caption, self.x, self.y, shown)
    }

    /// With the histogram of x + y: the two figures of Savage et al. (1994).
    pub(super) fn with_sums(self) -> [Panel; 2] {
        let sums: Vec<f64> = self.points.iter().map(|(x, y)| x + y).collect();
        let triangle = vec![(0.0, 0.0), (1.0, 1.0), (2.0, 0.0)];
        let histogram =
            Panel::histogram(format!("{} sums", sums.len()), Axis::new("x + y", 0.0..2.0), &sums, triangle);
        [self.scatter(0, POINTS), histogram]
    }

    /// With the share of the pairs, from the `first` on, that agree in each bit. The values are low bytes.
    pub(super) fn with_bits(self, first: usize) -> [Panel; 2] {
        let pairs = self.points.get(first..).unwrap_or_default();
        let byte = |fraction: f64| (fraction * 256.0) as u8;
        let share = |bit: u8| {
            let agreeing = pairs.iter().filter(|&&(x, y)| ((byte(x) ^ byte(y)) >> bit) & 1 == 0);
            agreeing.count() as f64 / pairs.len().max(1) as f64
        };
        let caption = format!("The low bits of {} pairs", pairs.len());
        let shares = Axis::new("share in which x and y agree", 0.0..1.2);
        let bars =
            Panel::bars(caption, Axis::counting("bit", 0, 7), shares, (0..8).map(share).collect(), 0.5);
        [self.scatter(first, POINTS), bars]
    }

    /// For a correlation that was found in `count` pairs from the `first` on: with the correlation in successive stretches
    /// if it comes late or stands out in only some of them, and else with the sums.
    pub(super) fn correlated(mut self, first: usize, count: usize) -> [Panel; 2] {
        const STRETCHES: usize = 40;
        const SHORTEST_STRETCH: usize = 32;
        /// No stretch of independent streams has a correlation of this many standard deviations.
        const BEYOND_CHANCE: f64 = 4.5;
        let stretch = (self.points.len() / STRETCHES).max(SHORTEST_STRETCH);
        let correlations: Vec<f64> = self.points.chunks_exact(stretch).map(correlation).collect();
        let strongest = correlations.iter().fold(0.0, |strongest, r| r.abs().max(strongest));
        let is_strong = |r: &f64| r.abs() > strongest / 2.0;
        let is_passing = strongest * (stretch as f64).sqrt() > BEYOND_CHANCE
            && 4 * correlations.iter().filter(|r| is_strong(r)).count() < 3 * correlations.len();
        let (first, count) = match correlations.iter().position(is_strong) {
            Some(start) if is_passing => {
                (start * stretch, correlations[start..].iter().take_while(|r| is_strong(r)).count() * stretch)
            }
            _ if first > 0 => (first, count),
            _ => {
                self.points.truncate(count);
                return self.with_sums();
            }
        };
        let draws = Axis::counting("pair", 1, stretch * correlations.len());
        let caption = format!("Each {stretch} pairs in turn");
        let bars = Panel::bars(caption, draws, Axis::new("correlation", -1.0..1.3), correlations, 0.0);
        [self.scatter(first, count), bars]
    }

    /// With the places at which the streams have the same value. Those are marked if they are `at_one_lag`.
    pub(super) fn with_equal(self, at_one_lag: bool) -> [Panel; 2] {
        let draws_of_y: BTreeMap<u64, usize> =
            self.points.iter().enumerate().map(|(i, (_, y))| (y.to_bits(), i)).collect();
        let place = |(i, &(x, y)): (usize, &Point)| {
            let j = if at_one_lag { (x == y).then_some(i) } else { draws_of_y.get(&x.to_bits()).copied() };
            Some(((i + 1) as f64, (j? + 1) as f64))
        };
        let places: Vec<Point> = self.points.iter().enumerate().filter_map(place).collect();
        let caption = format!("{} equal values in {} draws", places.len(), self.points.len());
        let [x, y] = ["draw of x", "draw of y"].map(|label| Axis::counting(label, 1, self.points.len()));
        let thinned = places.iter().copied().step_by(places.len().div_ceil(POINTS).max(1));
        let equal: Vec<Point> = self.points.iter().copied().filter(|(x, y)| x == y).collect();
        [self.scatter(0, POINTS).marking(equal), Panel::scatter(caption, x, y, []).marking(thinned)]
    }
}

/// That of uniform fractions, whose variance is 1/12.
fn correlation(points: &[Point]) -> f64 {
    let covariance = points.iter().map(|(x, y)| (x - 0.5) * (y - 0.5)).sum::<f64>() / points.len() as f64;
    (12.0 * covariance).clamp(-1.0, 1.0)
}
