//! Streams that begin with one value over and over, as those from a state of nearly all zeros do.

use super::sheet::{Known, Sheet};
use crate::error::Error;
use crate::report::fault::Fault;
use crate::report::finding::{Finding, Report};

/// Enough repeats are asked for that chance gives them once in 2^64 streams.
const UNLIKELY_BITS: f64 = 64.0;

pub(super) fn check(&Sheet { table, meter, .. }: &Sheet<'_>, _: &Known) -> Result<Report, Error> {
    let mut report = Report::new();
    // Of values that are not uniform, the commonest can have a chance up to the root of that of a coincidence.
    let bits_of_a_repeat = -table.coincidence.log2() / if table.is_known_uniform { 1.0 } else { 2.0 };
    let count = (UNLIKELY_BITS / bits_of_a_repeat).ceil() as usize + 1;
    if table.len < count {
        return Ok(report);
    }
    let is_stuck = meter.at_once(0..table.streams(), &|stream| {
        let first = (table.read)(stream, count);
        !table.natures[stream].is_serial
            && first.len() == count
            && first.iter().all(|&value| value == first[0])
    })?;
    let stuck = (0..table.streams()).filter(|&stream| is_stuck[stream]);
    report.findings.extend(stuck.map(|stream| Finding::of(vec![stream], Fault::Stuck)));
    report.checked.push(format!("a stream whose first {count} values are equal"));
    Ok(report)
}
