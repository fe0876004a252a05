//! A report for scripts.

use leaprand_overlap::{Fault, Finding};
use serde_json::{Value, json};

use crate::audit::Origins;
use crate::{Audited, Wording};

impl Audited {
    /// The whole report as one JSON object, on one line.
    pub fn json(&self, wording: &Wording) -> String {
        let Self { report, origins, .. } = self;
        let verdict = match (report.findings.is_empty(), report.complete) {
            (true, true) => "clean",
            (true, false) => "incomplete",
            (false, _) => "findings",
        };
        let nearest = report.least_separation.as_ref();
        let unsafe_trials = self.reading.trials.iter().filter(|trial| trial.finding.is_some());
        let object = json!({
            "verdict": verdict,
            "complete": report.complete,
            "generator": self.generator,
            "count": origins.count(),
            "length": self.length.to_string(),
            "findings": report.findings.iter().map(|finding| described(finding, origins)).collect::<Vec<_>>(),
            "least_separation": nearest.map(|gap| gap.steps.to_string()),
            "nearest_streams": nearest.map(|gap| [gap.from, gap.to]),
            "checked": report.checked,
            "unchecked": report.unchecked,
            "notes": origins.notes(),
            "reading": self.reading.sentences,
            "seeding": self.reading.seeding.map(|seeding| seeding.name()),
            "warnings": self.warnings(wording),
            "unsafe_seedings": unsafe_trials.map(|trial| trial.seeding.name()).collect::<Vec<_>>(),
        });
        object.to_string()
    }
}

fn described(finding: &Finding, origins: &Origins) -> Value {
    let mut object = match &finding.fault {
        Fault::Wraps { period, .. } => json!({"period": period.to_string()}),
        Fault::Ratio { b, c, lines, correlation, greenberger, .. } => {
            json!({"b": b, "c": c, "lines": lines, "correlation": correlation, "greenberger_bound": greenberger})
        }
        Fault::ComponentRatios { ratios, .. } => json!({"ratios": ratios}),
        Fault::LowBits { bits, offset, negated, .. } => {
            json!({"bits": bits, "offset": offset.to_string(), "negated": negated})
        }
        Fault::LowDigits { modulus, .. } => json!({"modulus": modulus.to_string()}),
        Fault::Linear { weights, xor, .. } => json!({"weights": weights, "xor": xor}),
        Fault::SharedOutputs { shared, compared, before_start, at_one_lag, .. } => {
            json!({"shared": shared, "compared": compared, "before_start": before_start, "at_one_lag": at_one_lag})
        }
        Fault::Correlated { correlation, measure, compared, .. } => {
            json!({"correlation": correlation, "measure": measure, "compared": compared})
        }
        Fault::Shifted { negated, constant, .. } => {
            json!({"negated": negated, "constant": constant.to_string()})
        }
        Fault::SharedComponent { component, period, .. } | Fault::DeadComponent { component, period, .. } => {
            json!({"component": component, "period": period.to_string()})
        }
        Fault::Bunching { step, width, chance, .. } => {
            json!({"step": step, "width": width, "chance": chance.to_string()})
        }
        _ => json!({}),
    };
    object["kind"] = finding.fault.kind().into();
    object["streams"] = finding.streams.as_slice().into();
    if let Origins::Listed(listed) = origins {
        object["file_lines"] = finding.streams.iter().map(|&i| listed.line(i)).collect();
        object["files"] = finding.streams.iter().map(|&i| listed.file(i)).collect();
    }
    object["lag"] = finding.lag.as_ref().map_or("0".into(), |(_, steps)| steps.to_string()).into();
    object["behind"] = finding.lag.as_ref().map(|&(behind, _)| behind).into();
    object["message"] = finding.to_string().into();
    object["remedy"] = finding.fault.remedy().into();
    object
}
