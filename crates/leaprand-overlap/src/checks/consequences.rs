//! Findings that only repeat what a check of the states has found exactly.

use std::collections::HashSet;

use crate::groups::Groups;
use crate::report::fault::Fault;
use crate::report::finding::Report;

pub(super) fn drop_consequences(streams: usize, report: &mut Report) {
    let with = |is_wanted: fn(&Fault) -> bool| {
        report.findings.iter().filter(move |finding| is_wanted(&finding.fault))
    };
    let overlaps =
        with(|fault| *fault == Fault::Overlap).map(|overlap| [overlap.streams[0], overlap.streams[1]]);
    let overlapping = Groups::of(streams, overlaps);
    let wraps = with(|fault| matches!(fault, Fault::Wraps { .. })).next().is_some();
    let sums: HashSet<Vec<usize>> = with(|fault| matches!(fault, Fault::Linear { xor: false, .. }))
        .map(|sum| sum.streams.clone())
        .collect();

    report.findings.retain(|finding| match (&finding.fault, &finding.streams[..]) {
        // Streams that run into each other share their outputs and their components.
        (
            Fault::SharedOutputs { .. }
            | Fault::Correlated { .. }
            | Fault::SharedComponent { .. }
            | Fault::SharedRecurrence
            | Fault::LowDigits { .. },
            &[x, y],
        ) => !overlapping.are_tied(x, y),
        (Fault::Repeats { .. } | Fault::Correlated { .. }, [_]) => !wraps,
        (Fault::Planes { .. }, triple) => !sums.contains(triple),
        _ => true,
    });
}
