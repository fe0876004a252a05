//! An audit's report, for people and for scripts.

use std::collections::BTreeMap;
use std::io::{self, Write};

use leaprand_catalog::Algorithm;
use leaprand_jump::Distance;
use leaprand_overlap::{Fault, Finding, Report};
use serde_json::{Value, json};

use crate::listed::Listed;
use crate::reading::{Reading, Trial};

/// The findings of one kind, and the streams of one finding, that the text shows.
const SHOWN: usize = 4;

pub(crate) struct Subject<'a> {
    pub(crate) generator: &'a Algorithm,
    pub(crate) length: &'a Distance,
    pub(crate) listed: &'a Listed,
    pub(crate) reading: &'a Reading,
}

/// What to tell of another seeding, if the list is unsafe under it.
fn warning(trial: &Trial) -> Option<String> {
    let Trial { seeding, finding, .. } = trial;
    let finding = finding.as_ref()?;
    Some(format!("With --seeding {seeding} these seeds are unsafe: [{}] {finding}", finding.fault.kind()))
}

/// What to tell of another seeding, if nothing was found under it.
fn reassurance(trial: &Trial) -> Option<String> {
    let Trial { seeding, seeds, length, finding } = trial;
    let tried = format!("{seeding}: nothing found in {}, {length:#} steps each", counted(*seeds, "seed"));
    finding.is_none().then_some(tried)
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

pub(crate) fn text(out: &mut dyn Write, subject: &Subject<'_>, report: &Report) -> io::Result<()> {
    let Subject { generator, length, listed, reading } = subject;
    let streams =
        format!("{} of {generator}, {length:#} steps each", counted(listed.entries.len(), "stream"));
    match (report.findings.len(), report.complete) {
        (0, true) => writeln!(out, "Clean: nothing found in {streams}.")?,
        (0, false) => writeln!(out, "Incomplete: nothing found in {streams}, but the search was partial.")?,
        (count, _) => {
            writeln!(out, "Do not use these together: {} in {streams}.", counted(count, "finding"))?
        }
    }
    writeln!(out, "{}", reading.sentence)?;
    for warning in reading.trials.iter().filter_map(warning) {
        writeln!(out, "\nWarning: {warning}")?;
    }
    let (mut counts, mut remedies) = (BTreeMap::new(), Vec::new());
    for finding in &report.findings {
        let count = counts.entry(finding.fault.kind()).and_modify(|count| *count += 1).or_insert(1);
        if *count <= SHOWN {
            writeln!(out, "\n[{}] {finding}", finding.fault.kind())?;
            for &i in finding.streams.iter().take(SHOWN) {
                writeln!(out, "  stream {i}: {}", listed.origin(i))?;
            }
        }
        if !remedies.contains(&finding.fault.remedy()) {
            remedies.push(finding.fault.remedy());
        }
    }
    for (kind, count) in counts.into_iter().filter(|&(_, count)| count > SHOWN) {
        writeln!(out, "\n[{kind}] And {} more; --json lists them all.", count - SHOWN)?;
    }
    if !report.complete {
        remedies.push("Widen the search with --within, or make the streams with `leaprand streams`, which cannot overlap.");
    }
    if let Some(gap) = &report.least_separation {
        writeln!(
            out,
            "\nThe least separation is {} steps, from stream {} to stream {}.",
            gap.steps, gap.from, gap.to
        )?;
    }
    let remedies: Vec<String> = remedies.into_iter().map(String::from).collect();
    let tried: Vec<String> = reading.trials.iter().filter_map(reassurance).collect();
    let sections = [
        ("What to do", &remedies),
        ("Checked", &report.checked),
        ("Not checked", &report.unchecked),
        ("Other seedings, tried briefly; audit with the one that you use", &tried),
        ("The file", &listed.notes),
    ];
    for (heading, lines) in sections.into_iter().filter(|(_, lines)| !lines.is_empty()) {
        writeln!(out, "\n{heading}:")?;
        lines.iter().try_for_each(|line| writeln!(out, "  {line}"))?;
    }
    Ok(())
}

pub(crate) fn json(out: &mut dyn Write, subject: &Subject<'_>, report: &Report) -> io::Result<()> {
    let verdict = match (report.findings.is_empty(), report.complete) {
        (true, true) => "clean",
        (true, false) => "incomplete",
        (false, _) => "findings",
    };
    let nearest = report.least_separation.as_ref();
    let unsafe_trials = subject.reading.trials.iter().filter(|trial| trial.finding.is_some());
    let object = json!({
        "verdict": verdict,
        "complete": report.complete,
        "generator": subject.generator.to_string(),
        "count": subject.listed.entries.len(),
        "length": subject.length.to_string(),
        "findings": report.findings.iter().map(|finding| described(finding, subject.listed)).collect::<Vec<_>>(),
        "least_separation": nearest.map(|gap| gap.steps.to_string()),
        "nearest_streams": nearest.map(|gap| [gap.from, gap.to]),
        "checked": report.checked,
        "unchecked": report.unchecked,
        "notes": subject.listed.notes,
        "reading": subject.reading.sentence,
        "seeding": subject.reading.seeding.map(|seeding| seeding.name()),
        "warnings": subject.reading.trials.iter().filter_map(warning).collect::<Vec<_>>(),
        "unsafe_seedings": unsafe_trials.map(|trial| trial.seeding.name()).collect::<Vec<_>>(),
    });
    writeln!(out, "{object}")
}

fn described(finding: &Finding, listed: &Listed) -> Value {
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
    object["file_lines"] = finding.streams.iter().map(|&i| listed.entries[i].line).collect();
    object["files"] = finding.streams.iter().map(|&i| listed.file(i)).collect();
    object["lag"] = finding.lag.as_ref().map_or("0".into(), |(_, steps)| steps.to_string()).into();
    object["behind"] = finding.lag.as_ref().map(|&(behind, _)| behind).into();
    object["message"] = finding.to_string().into();
    object["remedy"] = finding.fault.remedy().into();
    object
}
