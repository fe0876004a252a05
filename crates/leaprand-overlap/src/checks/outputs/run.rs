//! The checks of outputs together, for generators and for arrays alike.

use super::source::Outputs;
use super::{correlation, sharing};
use crate::error::Error;
use crate::meter::{Meter, Nanos};
use crate::report::finding::Report;

pub(super) fn time(outputs: &Outputs<'_>) -> Nanos {
    sharing::time(outputs) + correlation::time(outputs)
}

/// There must be two streams or more.
pub(crate) fn check(outputs: &Outputs<'_>, meter: &Meter<'_>) -> Result<Report, Error> {
    let mut report = sharing::check(outputs, meter)?;
    report.append(correlation::check(outputs, meter)?);
    Ok(report)
}
