//! Early outputs that crowd together across the streams, as those of small seeds do.
//!
//! For k = n, n/2, n/4 and so on, the shortest arc of the range that holds k of the n outputs is found. If it is a
//! share w of the range, then some stream had k - 1 of the others within w above it. Chernoff's bound gives the
//! chance of that.

use std::iter;

use super::rows::WHOLE;
use super::sheet::{Known, Sheet};
use super::table::Scale;
use crate::chance::{CHANCE, log_tail};
use crate::error::Error;
use crate::report::fault::Fault;
use crate::report::finding::{Finding, Report};
use crate::scientific::Scientific;
use crate::sorting::{sorted_by_key, word_of_float};

/// The first draws have half of the budget, since a few steps spread small seeds over the whole range.
const FIRST_DRAWS: usize = 4;

/// A short list has too few values in a draw for a histogram. So more of its draws are looked at here.
const MOST_DRAWS: usize = 256;
const MOST_VALUES: usize = 1 << 16;

/// The value of one stream at some draw, as a fraction of the range.
#[derive(Clone, Copy)]
struct Point {
    fraction: f64,
    stream: usize,
}

/// Reports the least likely bunch among the first draws, if it is too unlikely for chance.
pub(super) fn check(sheet: &Sheet<'_>, known: &Known) -> Result<Report, Error> {
    let table = sheet.table;
    let wanted = (MOST_VALUES / known.sound.len()).clamp(FIRST_DRAWS, MOST_DRAWS);
    // The values themselves are far finer than a row, and so show a bunch of only two or three.
    let uniform = known.sound.iter().filter(|&&stream| table.natures[stream].high == Scale::Uniform).count();
    let is_uniform = uniform == known.sound.len();
    let fractions_of = |&stream: &usize| -> Vec<f64> {
        if is_uniform {
            return (table.read)(stream, wanted).into_iter().map(|key| table.range.fraction(key)).collect();
        }
        sheet.rows().get(stream, wanted).iter().map(|&fraction| f64::from(fraction) / WHOLE).collect()
    };
    // Ranks spread equal values apart. Uniform values stay on their grid, in a row too.
    let grid = if uniform > 0 { table.coincidence } else { 0.0 };
    let resolution = grid.max(if is_uniform { f64::EPSILON } else { 1.0 / WHOLE });
    let rows: Vec<Vec<f64>> = known.sound.iter().map(fractions_of).collect();
    let draws = rows.iter().map(Vec::len).min().unwrap_or(0);

    let n = rows.len();
    let sizes: Vec<usize> = iter::successors(Some(n), |&k| (k > 2).then(|| k.div_ceil(2))).collect();
    // The chances are kept as logarithms, since they can be far below the range of a float.
    let mut log_to_beat = (CHANCE / 4.0).ln();
    let mut worst = None;
    for step in 0..draws {
        let column: Vec<Point> = rows
            .iter()
            .zip(&known.sound)
            .map(|(row, &stream)| Point { fraction: row[step], stream })
            .collect();
        let column = sorted_by_key(column, |point| word_of_float(point.fraction));
        // A bunch can be at any draw, of any size, and begin with any stream.
        let tests = (if step < FIRST_DRAWS { FIRST_DRAWS } else { draws } * sizes.len()) as f64 * n as f64;
        for &k in &sizes {
            let (first, span) = shortest_arc(&column, k);
            let width = span + resolution;
            let log_chance = tests.ln() + log_tail((n - 1) as f64, (k - 1) as f64, width);
            if log_chance < log_to_beat {
                let streams = (first..first + k).map(|i| column[i % n].stream).collect();
                let streams = sorted_by_key(streams, |&stream| stream);
                worst = Some(Finding::of(streams, Fault::Bunching { step, width, chance: exp(log_chance) }));
                log_to_beat = log_chance;
            }
        }
    }
    let checked = vec![format!("bunching of each of the first {draws} draws")];
    Ok(Report { findings: worst.into_iter().collect(), checked, ..Report::new() })
}

/// The index of the first point and the length of the shortest arc that holds `k` of the `sorted` points. The range is
/// closed into a circle.
fn shortest_arc(sorted: &[Point], k: usize) -> (usize, f64) {
    let n = sorted.len();
    let arc_from = |first: usize| {
        let last = first + k - 1;
        // An arc that runs off the top of the range ends one turn further on.
        let turn = if last >= n { 1.0 } else { 0.0 };
        (first, sorted[last % n].fraction - sorted[first].fraction + turn)
    };
    (0..n).map(arc_from).min_by(|a, b| a.1.total_cmp(&b.1)).expect("there are two streams or more")
}

/// e^`log`, however small that is.
fn exp(log: f64) -> Scientific {
    let log2 = log / std::f64::consts::LN_2;
    let exponent = log2.floor();
    Scientific::new((log2 - exponent).exp2(), exponent as i64)
}
