//! Weak correlations of two streams at small lags, by all the measures of [`profile`](super::profile).

use super::profile::{Alignment, MEASURES, Profile, Tie, beginnings_in_words, compare};
use super::sheet::{Known, Sheet};
use super::table::{Bits, LEAST_DRAWS, Table};
use crate::chance::SLIGHT_CHANCE;
use crate::error::Error;
use crate::meter::Nanos;
use crate::report::finding::{Finding, Report};

const MAX_LAG: usize = 16;

/// In a list up to this long, all pairs are compared.
const SHORT_LIST: usize = 200;

/// In a longer one, about this many pairs are, but each stream with at least two before it.
const PAIRS_OF_A_LONG_LIST: usize = 4096;
const LEAST_NEIGHBOURS: usize = 2;

/// The most pairs times values, unless that leaves fewer than [`LEAST_DRAWS`] values: all of 200 streams of 16,384.
const MOST_WORK: usize = 330_000_000;

/// A tie of the low bits is seldom weak, so fewer values show it.
const LOW_DRAWS: usize = 256;

/// The streams that one task compares with those before them.
const TASK: usize = 32;

/// For one value of one pair, at all the lags.
const PAIR_TIME: Nanos = 6.0;

/// How many streams before it in the list each is compared with.
pub(super) fn neighbours(streams: usize) -> usize {
    if streams <= SHORT_LIST { streams - 1 } else { (PAIRS_OF_A_LONG_LIST / streams).max(LEAST_NEIGHBOURS) }
}

/// The pairs that this makes.
pub(super) fn compared_pairs(streams: usize) -> usize {
    (0..streams).map(|stream| stream.min(neighbours(streams))).sum()
}

fn len(table: &Table<'_>, bits: Bits) -> usize {
    let most = match bits {
        Bits::High => (MOST_WORK / compared_pairs(table.streams()).max(1)).max(LEAST_DRAWS),
        Bits::Low => LOW_DRAWS,
    };
    table.len.min(most)
}

pub(super) fn time(table: &Table<'_>, bits: Bits) -> Nanos {
    compared_pairs(table.streams()) as f64 * len(table, bits) as f64 * PAIR_TIME
}

pub(super) fn check(sheet: &Sheet<'_>, known: &Known) -> Result<Report, Error> {
    let &Sheet { table, bits, meter, .. } = sheet;
    let mut report = Report::new();
    let streams = table.streams();
    if streams == 1 {
        return Ok(report);
    }
    let rows = sheet.rows();
    let len = len(table, bits);
    let neighbours = neighbours(streams);
    let beginnings = beginnings_in_words(len);
    let tests = compared_pairs(streams) as f64 * ((2 * MAX_LAG + 1) * beginnings.len() * MEASURES) as f64;
    let threshold = 2.0 * (2.0 * tests / SLIGHT_CHANCE).ln();

    let compare_task = |task: usize| {
        let later = task * TASK..streams.min((task + 1) * TASK);
        let first = later.start.saturating_sub(neighbours);
        let profiles: Vec<Profile> =
            (first..later.end).map(|stream| Profile::new(&rows.get(stream, len), &beginnings)).collect();
        let strongest_tie = |later: usize| {
            let mut strongest = None;
            let mut to_beat = threshold;
            let earlier = (later.saturating_sub(neighbours)..later)
                .filter(|&other| !known.groups.are_tied(other, later));
            for other in earlier {
                let allowance = rows.allowance(other, later);
                for (behind, ahead, lag) in alignments(other, later) {
                    let [x, y] = [&profiles[behind - first], &profiles[ahead - first]];
                    if let Some(tie @ Tie { z_squared, .. }) =
                        compare(x, y, lag, &beginnings, to_beat * allowance)
                    {
                        to_beat = z_squared / allowance;
                        strongest = Some((Alignment { behind, ahead, lag, start: 0, factors: [1, 1] }, tie));
                    }
                }
            }
            let (alignment, tie) = strongest?;
            alignment.finding(rows, &|| Some(tie))
        };
        later.filter_map(strongest_tie).collect::<Vec<Finding>>()
    };
    meter.for_each(streams.div_ceil(TASK), time(table, bits), compare_task, |found| {
        report.findings.extend(found)
    })?;

    let least = (threshold / len as f64).sqrt();
    let which = if neighbours + 1 == streams {
        "every pair".into()
    } else {
        format!("streams within {neighbours} places in the list")
    };
    if least >= 1.0 {
        report
            .unchecked
            .push(sheet.line("correlation of the values, as the streams are too short to show it"));
    } else {
        let what = format!(
            "correlation of the first {len} values at lags up to {MAX_LAG}, from {least:.2} on, in {which}"
        );
        report.checked.push(sheet.line(what));
    }
    if bits == Bits::High && len < table.len {
        report.unchecked.push(format!("weak correlation after the first {len} values"));
    }
    Ok(report)
}

/// Each way to line two streams up: the one behind, the one ahead, and the lag.
fn alignments(x: usize, y: usize) -> impl Iterator<Item = (usize, usize, usize)> {
    let lagged = (1..=MAX_LAG).flat_map(move |lag| [(x, y, lag), (y, x, lag)]);
    [(x, y, 0)].into_iter().chain(lagged)
}
