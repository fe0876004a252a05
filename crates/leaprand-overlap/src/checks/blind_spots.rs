//! The relations that a structure allows, and that no check looks for.

use super::case::Case;
use crate::error::Error;
use crate::model::streams::Model;
use crate::report::finding::Report;

pub(super) fn check(case: &Case<'_>) -> Result<Report, Error> {
    let mut report = Report::new();
    let mut leave_out = |what: &str| report.unchecked.push(what.into());
    match &case.streams.model {
        Model::Congruential(all) => {
            if all.components[0].recurrence.order() > 1 && !all.has_known_periods {
                leave_out("components that a reducible polynomial would give the recurrence");
            }
            if all.joined().is_none() {
                leave_out(
                    "ratios, shifts, low digits and sums of states, as the moduli do not make one below 2^64",
                );
            }
        }
        Model::WideLcg { .. } => leave_out("sums of states, and ratios with b or c above 3"),
        Model::Lagged { .. } => leave_out("sums of states"),
        _ => {}
    }
    Ok(report)
}
