//! A report in words.

use std::collections::BTreeMap;

use leaprand_catalog::Seeding;
use leaprand_overlap::{Finding, Severity};

use crate::audit::Streams;
use crate::trials::Trial;
use crate::{Audited, Way};

/// The streams of one finding whose origins the text gives.
const SHOWN_STREAMS: usize = 4;

/// The notes on the files that a brief report gives.
const SHOWN_NOTES: usize = 3;

/// The words that differ between the front ends.
#[derive(Debug)]
pub struct Wording {
    /// The way to choose a seeding.
    pub seeding: fn(Seeding) -> String,
    /// What lists every finding.
    pub all_findings: &'static str,
    /// What gives the verbose text.
    pub verbose: &'static str,
    /// What to do about a partial search.
    pub widen: &'static str,
    /// The commands or the code of a way to make safe streams, each after a label and a colon.
    pub code: fn(&Way) -> Vec<String>,
}

/// How much a text tells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    /// The verdict, the gravest findings, and what to do.
    Brief,
    /// Also more findings, and all that was checked and tried.
    Verbose,
}

impl Detail {
    /// The most findings that are spelt out: of one kind, and in all.
    fn findings(self) -> (usize, usize) {
        match self {
            Self::Brief => (2, 4),
            Self::Verbose => (4, usize::MAX),
        }
    }
}

/// A finding in one paragraph: its kind, its grade, what it is, and what was measured of it.
pub(crate) fn described(finding: &Finding) -> String {
    let effect = finding.effect.as_ref().map(|effect| format!(" {effect}"));
    format!("[{}] {}: {finding}{}", finding.fault.kind(), finding.severity, effect.unwrap_or_default())
}

impl Trial {
    /// What to tell of this seeding, if the list is unsafe under it.
    pub(crate) fn warning(&self, wording: &Wording) -> Option<String> {
        let option = (wording.seeding)(self.seeding);
        Some(format!("With {option} these seeds are unsafe: {}", described(self.finding.as_ref()?)))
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
    /// The report, with a line break at its end.
    pub fn text(&self, wording: &Wording, detail: Detail) -> String {
        let Self { report, origins, .. } = self;
        let is_verbose = detail == Detail::Verbose;
        let mut lines = vec![self.verdict(), self.reading.sentences.clone()];
        lines.extend(self.warnings(wording).into_iter().map(|warning| format!("\nWarning: {warning}")));
        lines.extend(self.findings(wording, detail));
        if let Some(gap) = report.least_separation.as_ref().filter(|_| is_verbose) {
            let (steps, from, to) = (&gap.steps, gap.from, gap.to);
            lines
                .push(format!("\nThe least separation is {steps} steps, from stream {from} to stream {to}."));
        }

        let tried: Vec<String> = self.reading.trials.iter().filter_map(Trial::reassurance).collect();
        let sections: [(&str, &[String], bool); 5] = [
            ("What to do", &self.what_to_do(wording, detail), true),
            ("Checked", &report.checked, is_verbose),
            ("Not checked", &report.unchecked, is_verbose || !report.is_clean()),
            ("Other seedings, tried briefly; audit with the one that you use", &tried, is_verbose),
            ("The file", origins.notes(), is_verbose),
        ];
        for (heading, items, _) in
            sections.into_iter().filter(|(_, items, is_shown)| *is_shown && !items.is_empty())
        {
            lines.push(format!("\n{heading}:"));
            lines.extend(items.iter().map(|item| format!("  {item}")));
        }
        if !is_verbose {
            let footer = self.footer(wording);
            if lines.len() > 2 && !footer.is_empty() {
                lines.push(String::new());
            }
            lines.extend(footer);
        }
        lines.join("\n") + "\n"
    }

    fn verdict(&self) -> String {
        let Self { report, generator, length, origins, .. } = self;
        let streams = counted(origins.count(), "stream");
        let streams = match &self.streams {
            Streams::Generators(_) => format!("{streams} of {generator}, {length:#} steps each"),
            Streams::Arrays(arrays) => match arrays.lens().into_iter().min() {
                Some(least) if *length != least.into() => format!("{streams} of {least} to {length} values"),
                _ => format!("{streams} of {length} values"),
            },
        };
        let severe = report.findings.iter().filter(|finding| finding.severity == Severity::Severe).count();
        let minor = report.findings.len() - severe;
        let partial = if report.complete { "" } else { ", but the search was partial" };
        match (severe, minor) {
            (0, 0) if report.complete => format!("Clean: nothing found in {streams}."),
            (0, 0) => format!("Incomplete: nothing found in {streams}{partial}."),
            (0, _) => format!(
                "Not clean, though nothing is severe: {} in {streams}{partial}.",
                counted(minor, "minor finding")
            ),
            (_, 0) => {
                format!("Do not use these together: {} in {streams}.", counted(severe, "severe finding"))
            }
            _ => {
                format!("Do not use these together: {severe} severe and {minor} minor findings in {streams}.")
            }
        }
    }

    /// The findings to spell out, and the number of the others of each kind.
    fn gravest(&self, detail: Detail) -> (Vec<&Finding>, BTreeMap<&str, usize>) {
        let (most_of_a_kind, most) = detail.findings();
        let mut shown: Vec<&Finding> = Vec::new();
        let mut others = BTreeMap::new();
        for finding in &self.report.findings {
            let kind = finding.fault.kind();
            let of_this_kind = shown.iter().filter(|earlier| earlier.fault.kind() == kind).count();
            if of_this_kind < most_of_a_kind && shown.len() < most {
                shown.push(finding);
            } else {
                *others.entry(kind).or_default() += 1;
            }
        }
        (shown, others)
    }

    /// The gravest findings, each with the origins of its streams, and a count of the others.
    fn findings(&self, wording: &Wording, detail: Detail) -> Vec<String> {
        let (shown, others) = self.gravest(detail);
        let mut lines = Vec::new();
        for finding in shown {
            lines.push(format!("\n{}", described(finding)));
            let origin = |&stream: &usize| format!("  stream {stream}: {}", self.origins.of(stream));
            lines.extend(finding.streams.iter().take(SHOWN_STREAMS).map(origin));
        }
        if !others.is_empty() {
            let counts: Vec<String> =
                others.iter().map(|(kind, count)| format!("{count} [{kind}]")).collect();
            lines.push(format!(
                "\nNot shown: {}; {} lists them all.",
                counts.join(", "),
                wording.all_findings
            ));
        }
        lines
    }

    /// Sentences, and then the code that makes safe streams.
    pub(crate) fn what_to_do(&self, wording: &Wording, detail: Detail) -> Vec<String> {
        let Self { report, advice, generator, .. } = self;
        let blamed = &advice.faults_of_the_seeding;
        let mut lines = Vec::new();
        if report.severity() == Some(Severity::Minor) {
            lines
                .push("The measured effect is small. Even so, make the streams of new runs as below.".into());
        }
        if !blamed.is_empty() {
            lines.push(format!(
                "The seeding is to blame for [{}], and not your list: random seeds fail in the same way.",
                blamed.join("], [")
            ));
        }
        for fault in self.gravest(detail).0.into_iter().map(|finding| &finding.fault) {
            let is_new = !lines.iter().any(|line| line == fault.remedy());
            if is_new && !blamed.contains(&fault.kind()) {
                lines.push(fault.remedy().into());
            }
        }
        if let Some(other) = &advice.other_generator {
            lines.push(format!("No safe spacing was found for these streams in {generator}. Use {other}."));
        }
        lines.extend(advice.ways.iter().flat_map(wording.code));
        if !report.complete {
            lines.push(match self.streams {
                Streams::Generators(_) => wording.widen.into(),
                Streams::Arrays(_) => "Give a few thousand values of each stream.".into(),
            });
        }
        lines
    }

    /// The last lines of a brief report.
    fn footer(&self, wording: &Wording) -> Vec<String> {
        let notes = self.origins.notes();
        let mut lines = Vec::new();
        if !notes.is_empty() {
            let mut shown = notes[..notes.len().min(SHOWN_NOTES)].to_vec();
            if notes.len() > SHOWN_NOTES {
                shown.push(format!("{} shows {} more", wording.verbose, notes.len() - SHOWN_NOTES));
            }
            lines.push(format!("The file: {}.", shown.join("; ")));
        }
        if self.report.is_clean() {
            lines.push(format!(
                "That is no proof of independence; {} shows what was checked.",
                wording.verbose
            ));
        }
        lines
    }
}
