//! A report in words.

use std::collections::BTreeMap;

use leaprand_catalog::Seeding;

use crate::Audited;
use crate::trials::Trial;

/// The findings of one kind, and the streams of one finding, that the text shows.
const SHOWN: usize = 4;

/// The words that differ between the front ends.
#[derive(Debug)]
pub struct Wording {
    /// The way to choose a seeding.
    pub seeding: fn(Seeding) -> String,
    /// What lists every finding.
    pub all_findings: &'static str,
    /// What to do about a partial search.
    pub widen: &'static str,
}

impl Trial {
    /// What to tell of this seeding, if the list is unsafe under it.
    pub(crate) fn warning(&self, wording: &Wording) -> Option<String> {
        let finding = self.finding.as_ref()?;
        let option = (wording.seeding)(self.seeding);
        Some(format!("With {option} these seeds are unsafe: [{}] {finding}", finding.fault.kind()))
    }

    /// What to tell of it, if nothing was found under it.
    fn reassurance(&self) -> Option<String> {
        let Self { seeding, seeds, length, finding } = self;
        let tried = format!("{seeding}: nothing found in {}, {length:#} steps each", counted(*seeds, "seed"));
        finding.is_none().then_some(tried)
    }
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

impl Audited {
    /// The whole report, with a line break at its end.
    pub fn text(&self, wording: &Wording) -> String {
        let Self { report, generator, length, origins, .. } = self;
        let streams = format!("{} of {generator}, {length:#} steps each", counted(origins.count(), "stream"));
        let verdict = match (report.findings.len(), report.complete) {
            (0, true) => format!("Clean: nothing found in {streams}."),
            (0, false) => format!("Incomplete: nothing found in {streams}, but the search was partial."),
            (count, _) => format!("Do not use these together: {} in {streams}.", counted(count, "finding")),
        };
        let mut lines = vec![verdict, self.reading.sentences.clone()];
        let warnings = self.warnings(wording).into_iter();
        lines.extend(warnings.map(|warning| format!("\nWarning: {warning}")));

        let mut counts = BTreeMap::new();
        let mut remedies = Vec::new();
        for finding in &report.findings {
            let count = counts.entry(finding.fault.kind()).and_modify(|count| *count += 1).or_insert(1);
            if *count <= SHOWN {
                lines.push(format!("\n[{}] {finding}", finding.fault.kind()));
                lines.extend(
                    finding.streams.iter().take(SHOWN).map(|&i| format!("  stream {i}: {}", origins.of(i))),
                );
            }
            if !remedies.contains(&finding.fault.remedy()) {
                remedies.push(finding.fault.remedy());
            }
        }
        for (kind, count) in counts.into_iter().filter(|&(_, count)| count > SHOWN) {
            lines.push(format!(
                "\n[{kind}] And {} more; {} lists them all.",
                count - SHOWN,
                wording.all_findings
            ));
        }
        if !report.complete {
            remedies.push(wording.widen);
        }
        if let Some(gap) = &report.least_separation {
            lines.push(format!(
                "\nThe least separation is {} steps, from stream {} to stream {}.",
                gap.steps, gap.from, gap.to
            ));
        }

        let remedies: Vec<String> = remedies.into_iter().map(String::from).collect();
        let tried: Vec<String> = self.reading.trials.iter().filter_map(Trial::reassurance).collect();
        let sections: [(&str, &[String]); 5] = [
            ("What to do", &remedies),
            ("Checked", &report.checked),
            ("Not checked", &report.unchecked),
            ("Other seedings, tried briefly; audit with the one that you use", &tried),
            ("The file", origins.notes()),
        ];
        for (heading, items) in sections.into_iter().filter(|(_, items)| !items.is_empty()) {
            lines.push(format!("\n{heading}:"));
            lines.extend(items.iter().map(|item| format!("  {item}")));
        }
        lines.join("\n") + "\n"
    }
}
