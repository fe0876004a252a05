//! Streams that end in a cycle, as when a program seeds its generator again in every round of a loop.
//!
//! A short cycle makes a stream look autocorrelated, and so hides it from [`patterns`](super::patterns). This test asks
//! for exact repeats, and needs no allowance for that.

use super::sheet::{Known, Sheet, kept};
use crate::error::Error;
use crate::report::fault::Fault;
use crate::report::finding::{Finding, Report};

/// The last values, which are looked for earlier in the stream.
const TAIL: usize = 96;

/// A tail with fewer different values, or that changes at fewer than half of its steps, could recur by chance.
const LEAST_VALUES: usize = 3;

pub(super) fn check(&Sheet { table, meter, .. }: &Sheet<'_>, _: &Known) -> Result<Report, Error> {
    let mut report = Report::new();
    let found = meter.at_once(0..table.streams(), &|stream| {
        Some(Finding::of(vec![stream], cycle(&(table.read)(stream, kept(table)))?))
    })?;
    report.findings.extend(found.into_iter().flatten());
    if kept(table) > TAIL {
        report.checked.push(format!("a stream that falls into a cycle within {} values", kept(table)));
    }
    Ok(report)
}

fn cycle(values: &[u64]) -> Option<Fault> {
    let tail = &values[values.len().checked_sub(TAIL)?..];
    let changes = tail.windows(2).filter(|pair| pair[0] != pair[1]).count();
    if 2 * changes < TAIL {
        return None;
    }
    let is_tail = |earlier: &[u64]| earlier[0] == tail[0] && earlier == tail;
    let period = values.windows(TAIL).rev().skip(1).position(is_tail)? + 1;
    let repeated =
        values.iter().rev().zip(values.iter().rev().skip(period)).take_while(|(x, y)| x == y).count();
    let different = (0..TAIL).filter(|&i| !tail[..i].contains(&tail[i])).count();
    (different >= LEAST_VALUES).then_some(Fault::Repeats { period, repeated })
}
