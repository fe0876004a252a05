//! The kinds of panel that the figures are made of. Their values are fractions from 0 to 1, unless they say otherwise.

use std::ops::Range;

use super::canvas::{Axis, Marks, Panel, Point};

/// The most points of a scatter.
pub(super) const POINTS: usize = 1000;

const BINS: usize = 40;

impl Axis {
    pub(super) fn new(label: impl Into<String>, range: Range<f64>) -> Self {
        Self { label: label.into(), range, is_count: false }
    }

    pub(super) fn unit(label: impl Into<String>) -> Self {
        Self::new(label, 0.0..1.0)
    }

    /// An axis that counts from `first` to `last`.
    pub(super) fn counting(label: &str, first: usize, last: usize) -> Self {
        Self { label: label.into(), range: first as f64 - 0.5..last.max(first) as f64 + 0.5, is_count: true }
    }
}

impl Panel {
    pub(super) fn scatter(
        caption: String,
        x: Axis,
        y: Axis,
        points: impl IntoIterator<Item = Point>,
    ) -> Self {
        let marks = Marks::Dots { all: points.into_iter().collect(), marked: Vec::new() };
        Self { caption, x, y, marks, expected: Vec::new() }
    }

    /// `values` against the numbers of their draws, from draw 1 on.
    pub(super) fn trace(caption: String, y: Axis, values: &[f64]) -> Self {
        let points = values.iter().enumerate().map(|(i, &value)| ((i + 1) as f64, value));
        Self::scatter(caption, Axis::counting("draw", 1, values.len()), y, points)
    }

    /// The density of `values` over the range of `x`, beside the `expected` one.
    pub(super) fn histogram(caption: String, x: Axis, values: &[f64], expected: Vec<Point>) -> Self {
        let per_unit = BINS as f64 / (x.range.end - x.range.start);
        let mut bins = vec![0.0; BINS];
        for value in values {
            bins[(((value - x.range.start) * per_unit) as usize).min(BINS - 1)] +=
                per_unit / values.len() as f64;
        }
        let highest = bins.iter().copied().chain(expected.iter().map(|&(_, y)| y)).fold(0.1, f64::max);
        Self { caption, x, y: Axis::new("density", 0.0..1.2 * highest), marks: Marks::Bars(bins), expected }
    }

    /// The density of `values` that should be uniform. Those of a low byte are spread over the width of one value, or
    /// the bins would hold unequal numbers of the 256.
    pub(super) fn flat_histogram(caption: String, label: String, values: &[f64], is_low_byte: bool) -> Self {
        let spread = |(i, value): (usize, &f64)| {
            value + if is_low_byte { (i % 5) as f64 / (5.0 * 256.0) } else { 0.0 }
        };
        let values: Vec<f64> = values.iter().enumerate().map(spread).collect();
        Self::histogram(caption, Axis::unit(label), &values, vec![(0.0, 1.0), (1.0, 1.0)])
    }

    /// Bars of these `heights` across `x`, beside the height that is `expected`.
    pub(super) fn bars(caption: String, x: Axis, y: Axis, heights: Vec<f64>, expected: f64) -> Self {
        let expected = vec![(x.range.start, expected), (x.range.end, expected)];
        Self { caption, x, y, marks: Marks::Bars(heights), expected }
    }

    /// Marks the first of these `points` in a scatter.
    pub(super) fn marking(mut self, points: impl IntoIterator<Item = Point>) -> Self {
        if let Marks::Dots { marked, .. } = &mut self.marks {
            marked.extend(points.into_iter().take(POINTS));
        }
        self
    }
}

/// A weighted sum of fractions modulo 1, or their XOR.
#[derive(Clone, Copy)]
pub(super) struct Combination<'a> {
    pub(super) weights: &'a [i8],
    pub(super) xor: bool,
}

impl Combination<'_> {
    /// The sum of one value for each weight, before it is reduced.
    pub(super) fn sum(self, values: impl Iterator<Item = f64>) -> f64 {
        values.zip(self.weights).map(|(value, &weight)| value * f64::from(weight)).sum()
    }

    pub(super) fn of(self, values: impl Iterator<Item = f64>) -> f64 {
        /// The bits of a fraction that are combined by XOR.
        const WHOLE: f64 = (1_u64 << 32) as f64;
        if !self.xor {
            return self.sum(values).rem_euclid(1.0);
        }
        f64::from(values.take(self.weights.len()).fold(0, |bits, value| bits ^ (value * WHOLE) as u32))
            / WHOLE
    }

    /// Such as `x - 2y + z`.
    pub(super) fn formula(self) -> String {
        let term = |(&weight, name): (&i8, &str)| match weight {
            1 => name.into(),
            -1 => format!("-{name}"),
            _ => format!("{weight}{name}"),
        };
        let terms: Vec<String> = self.weights.iter().zip(["x", "y", "z", "w"]).map(term).collect();
        terms.join(if self.xor { " XOR " } else { " + " }).replace("+ -", "- ")
    }

    /// The label of an axis of its values.
    pub(super) fn label(self) -> String {
        let is_reduced = !self.xor && self.weights.len() > 1;
        format!("{}{}", self.formula(), if is_reduced { " (mod 1)" } else { "" })
    }
}
