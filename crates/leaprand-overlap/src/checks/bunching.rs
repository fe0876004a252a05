//! Early outputs that crowd together across the streams, as those of small seeds do.
//!
//! For k = n, n/2, n/4 and so on, the shortest arc of the range that holds k of the n outputs is found. If it is a
//! share w of the range, then some stream had k - 1 of the others within w above it. Chernoff's bound gives the
//! chance of that.

use std::iter;

use super::case::Case;
use crate::chance::{CHANCE, log_tail};
use crate::error::Error;
use crate::report::finding::{Fault, Finding, Report};
use crate::scientific::Scientific;

/// The outputs of each stream that are looked at. A few steps spread small seeds over the whole range.
const STEPS: u64 = 4;

/// The output of one stream at some step. They sort by value.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Output {
    value: u64,
    stream: usize,
}

/// A stretch of the range, which is closed into a circle. They sort by span.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Stretch {
    /// Its last value less its first.
    span: u128,
    /// The index of its first output, among the sorted ones.
    first: usize,
}

/// Reports the least likely bunch among the first outputs of `streams`, if it is too unlikely for chance.
pub(super) fn check(&Case { streams, scope, .. }: &Case<'_>) -> Result<Report, Error> {
    let mut report = Report::new();
    if streams.len() == 1 {
        return Ok(report);
    }
    let steps = scope.length.to_u64().unwrap_or(STEPS).min(STEPS) as usize;
    let mut outputs = vec![Vec::new(); steps];
    for stream in 0..streams.len() {
        for (column, value) in outputs.iter_mut().zip(streams.get(stream).outputs(steps)) {
            column.push(Output { value, stream });
        }
    }
    report.findings.extend(tightest(outputs, streams.get(0).output_values()));
    report.checked.push(format!("bunching of each of the first {steps} outputs"));
    Ok(report)
}

/// The least likely bunch in `outputs`, which has a column for each step. An output can take so many `values`.
fn tightest(outputs: Vec<Vec<Output>>, values: u128) -> Option<Finding> {
    let n = outputs[0].len();
    let sizes: Vec<usize> = iter::successors(Some(n), |&k| (k > 2).then(|| k.div_ceil(2))).collect();
    // A bunch can be at any step, of any size, and begin with any stream.
    let tests = (outputs.len() * sizes.len()) as f64 * n as f64;
    // The chances are kept as logarithms, since they can be far below the range of a float.
    let mut log_to_beat = (CHANCE / 2.0).ln();
    let mut worst = None;
    for (step, mut column) in outputs.into_iter().enumerate() {
        column.sort_unstable();
        for &k in &sizes {
            let Stretch { span, first } = shortest_arc(&column, k, values)?;
            let width = (span + 1) as f64 / values as f64;
            let log_chance = tests.ln() + log_tail((n - 1) as f64, (k - 1) as f64, width);
            if log_chance < log_to_beat {
                let mut streams: Vec<usize> = (first..first + k).map(|i| column[i % n].stream).collect();
                streams.sort_unstable();
                worst = Some(Finding::of(streams, Fault::Bunching { step, width, chance: exp(log_chance) }));
                log_to_beat = log_chance;
            }
        }
    }
    worst
}

/// The shortest arc that holds `k` of the `sorted` outputs, on a circle of so many `values`.
fn shortest_arc(sorted: &[Output], k: usize, values: u128) -> Option<Stretch> {
    let n = sorted.len();
    debug_assert!(k <= n);
    let arc_from = |first: usize| {
        let last = first + k - 1;
        // An arc that runs off the top of the range ends one turn further on.
        let turn = if last >= n { values } else { 0 };
        let end = turn + u128::from(sorted[last % n].value);
        Stretch { span: end - u128::from(sorted[first].value), first }
    };
    (0..n).map(arc_from).min()
}

/// e^`log`, however small that is.
fn exp(log: f64) -> Scientific {
    let log2 = log / std::f64::consts::LN_2;
    let exponent = log2.floor();
    Scientific::new((log2 - exponent).exp2(), exponent as i64)
}
