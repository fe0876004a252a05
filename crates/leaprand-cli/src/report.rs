//! An audit's report, for people and for scripts.

use std::collections::BTreeMap;
use std::io::{self, Write};

use leaprand_jump::Distance;
use leaprand_overlap::{Fault, Finding, Report};
use serde_json::{Value, json};

use crate::input::{Entry, List, Source};
use leaprand_catalog::Algorithm;

/// The findings of one kind, and the streams of one finding, that the text shows.
const SHOWN: usize = 4;

pub(crate) struct Subject<'a> {
    pub(crate) generator: &'a Algorithm,
    pub(crate) length: &'a Distance,
    pub(crate) list: &'a List,
}

/// Where a stream came from.
pub(crate) fn origin(entry: &Entry) -> String {
    match &entry.source {
        Source::Seed(seed) if seed.numbers.len() <= 3 => format!("line {}, seed {seed}", entry.line),
        _ => format!("line {}", entry.line),
    }
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

pub(crate) fn text(out: &mut dyn Write, subject: &Subject<'_>, report: &Report) -> io::Result<()> {
    let Subject { generator, length, list } = subject;
    let streams = format!("{} of {generator}, {length:#} steps each", counted(list.entries.len(), "stream"));
    match (report.findings.len(), report.complete) {
        (0, true) => writeln!(out, "Clean: nothing found in {streams}.")?,
        (0, false) => writeln!(out, "Incomplete: nothing found in {streams}, but the search was partial.")?,
        (count, _) => {
            writeln!(out, "Do not use these together: {} in {streams}.", counted(count, "finding"))?
        }
    }
    let (mut counts, mut remedies) = (BTreeMap::new(), Vec::new());
    for finding in &report.findings {
        let count = counts.entry(finding.fault.kind()).and_modify(|count| *count += 1).or_insert(1);
        if *count <= SHOWN {
            writeln!(out, "\n[{}] {finding}", finding.fault.kind())?;
            for &i in finding.streams.iter().take(SHOWN) {
                writeln!(out, "  stream {i}: {}", origin(&list.entries[i]))?;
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
    let sections = [
        ("What to do", &remedies),
        ("Checked", &report.checked),
        ("Not checked", &report.unchecked),
        ("The file", &list.notes),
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
    let object = json!({
        "verdict": verdict,
        "complete": report.complete,
        "generator": subject.generator.to_string(),
        "count": subject.list.entries.len(),
        "length": subject.length.to_string(),
        "findings": report.findings.iter().map(|finding| described(finding, &subject.list.entries)).collect::<Vec<_>>(),
        "least_separation": nearest.map(|gap| gap.steps.to_string()),
        "nearest_streams": nearest.map(|gap| [gap.from, gap.to]),
        "checked": report.checked,
        "unchecked": report.unchecked,
        "notes": subject.list.notes,
    });
    writeln!(out, "{object}")
}

fn described(finding: &Finding, entries: &[Entry]) -> Value {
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
    object["file_lines"] = finding.streams.iter().map(|&i| entries[i].line).collect();
    object["lag"] = finding.lag.as_ref().map_or("0".into(), |(_, steps)| steps.to_string()).into();
    object["behind"] = finding.lag.as_ref().map(|&(behind, _)| behind).into();
    object["message"] = finding.to_string().into();
    object["remedy"] = finding.fault.remedy().into();
    object
}
