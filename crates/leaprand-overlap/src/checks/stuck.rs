//! Streams that begin with one value over and over, as those from a state of nearly all zeros do.

use super::case::Case;
use crate::error::Error;
use crate::report::finding::{Fault, Finding, Report};

/// Enough repeats are asked for that chance gives them once in 2^64 streams.
const UNLIKELY_BITS: u32 = 64;

pub(super) fn check(&Case { streams, scope, .. }: &Case<'_>) -> Result<Report, Error> {
    let mut report = Report::new();
    let bits = streams.get(0).output_values().ilog2().max(1);
    let count = UNLIKELY_BITS.div_ceil(bits) as usize + 1;
    if *scope.length < count.into() {
        return Ok(report);
    }
    for stream in 0..streams.len() {
        let outputs = streams.get(stream).outputs(count);
        if outputs.iter().all(|&output| output == outputs[0]) {
            report.findings.push(Finding::of(vec![stream], Fault::Stuck));
        }
    }
    report.checked.push(format!("a stream whose first {count} outputs are equal"));
    Ok(report)
}
