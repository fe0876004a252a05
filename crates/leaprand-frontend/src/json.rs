//! A report for scripts.

use serde_json::json;

use crate::audit::Origins;
use crate::{Audited, Wording};

impl Audited {
    /// The whole report as one JSON object, on one line.
    pub fn json(&self, wording: &Wording) -> String {
        let Self { report, reading, origins, .. } = self;
        let unsafe_trials = reading.trials.iter().filter(|trial| trial.finding.is_some());
        let mut object = json!(report);
        object["generator"] = json!(self.generator);
        object["count"] = json!(origins.count());
        object["length"] = json!(self.length.to_string());
        object["notes"] = json!(origins.notes());
        object["reading"] = json!(reading.sentences);
        object["seeding"] = json!(reading.seeding.map(|seeding| seeding.name()));
        object["warnings"] = json!(self.warnings(wording));
        object["unsafe_seedings"] = unsafe_trials.map(|trial| trial.seeding.name()).collect();
        if let Origins::Listed(listed) = origins {
            for (index, finding) in report.findings.iter().enumerate() {
                let fields = &mut object["findings"][index];
                fields["file_lines"] = finding.streams.iter().map(|&i| listed.line(i)).collect();
                fields["files"] = finding.streams.iter().map(|&i| listed.file(i)).collect();
            }
        }
        object.to_string()
    }
}
