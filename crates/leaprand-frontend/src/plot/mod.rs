//! A picture of the gravest finding.
//!
//! `samples` gives the values of generators and of arrays alike, `figures` chooses the two `panels` in which the eye sees
//! each kind of finding, and `canvas` draws them.

mod canvas;
mod figures;
mod pair;
mod panels;
mod samples;

use crate::{Audited, Error};

impl Audited {
    /// Draws the gravest finding as SVG, or else the first two streams.
    ///
    /// # Errors
    ///
    /// If the drawing library fails, with its message.
    pub fn plot(&self) -> Result<String, Error> {
        let worst = self.report.findings.first();
        let kind = worst.map_or("no finding", |finding| finding.fault.kind());
        let panels = figures::Figures::of(self).panels(worst);
        canvas::svg(&format!("{}: {kind}", self.generator), &panels)
            .map_err(|error| Error::of("cannot draw the plot", error))
    }
}
