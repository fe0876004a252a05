//! A report for scripts.

use serde_json::json;

use crate::audit::Origins;
use crate::{Audited, Detail, Wording};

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
        object["what_to_do"] = json!(self.what_to_do(wording, Detail::Verbose));
        object["faults_of_the_seeding"] = json!(self.advice.faults_of_the_seeding);
        for (index, finding) in report.findings.iter().enumerate() {
            let fields = &mut object["findings"][index];
            let streams = || finding.streams.iter().copied();
            match origins {
                Origins::Listed(listed) => {
                    fields["file_lines"] = streams().map(|i| listed.line(i)).collect();
                    fields["files"] = streams().map(|i| listed.file(i)).collect();
                }
                Origins::Named { names, .. } => {
                    fields["origins"] = streams().map(|i| names[i].as_str()).collect()
                }
            }
        }
        object.to_string()
    }
}
