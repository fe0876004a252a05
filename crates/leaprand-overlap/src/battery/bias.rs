//! Streams whose values are not distributed as they should be, as those from a state of few ones are not.
//!
//! A generator's should be uniform. So should an array's, if half of the arrays are. Otherwise an array is compared
//! with the others.

use super::histogram::Histogram;
use super::rows::row;
use super::sheet::{Known, Sheet, beginnings, kept};
use super::survey::is_uniform_by_itself;
use super::table::{Bits, Scale, Table};
use crate::chance::{SLIGHT_CHANCE, log_tail};
use crate::error::Error;
use crate::report::fault::Fault;
use crate::report::finding::{Finding, Report};
use crate::sorting::{median, select};

const FIRST_BEGINNING: usize = 16;

/// Arrays that are all a little off could be told apart by luck. So one that stands out needs this much more evidence.
const MARGIN_OF_ARRAYS: f64 = 3.0;

/// An array is unlike the others if this share of its values would have to move. A sound chain can be off by less.
const LARGE_SHARE: f64 = 0.25;

/// The others are alike if each of their quarters is off by less than this.
const SMALL_SHARE: f64 = 0.06;

/// The most streams from which the quartiles of the others are taken.
const REFERENCES: usize = 101;

pub(super) fn check(sheet: &Sheet<'_>, _: &Known) -> Result<Report, Error> {
    let &Sheet { table, bits, .. } = sheet;
    let is_uniform = table.natures.iter().any(|nature| nature.scale(bits) == Scale::Uniform);
    // A short list of chains says nothing of how far a sound chain may stray.
    let independent = table.natures.iter().filter(|nature| !nature.is_serial).count();
    match bits {
        _ if 2 * independent < table.streams() => Ok(Report::new()),
        _ if is_uniform => against_uniform(sheet),
        Bits::High if table.streams() > 2 => against_others(sheet),
        _ => Ok(Report::new()),
    }
}

fn against_uniform(sheet: &Sheet<'_>) -> Result<Report, Error> {
    let &Sheet { table, bits, meter, .. } = sheet;
    let rows = sheet.rows();
    let beginnings = beginnings(FIRST_BEGINNING, kept(table));
    let tests = (table.streams() * beginnings.len()) as f64 * Histogram::TESTS;
    let threshold =
        (tests / SLIGHT_CHANCE).ln() * if table.is_known_uniform { 1.0 } else { MARGIN_OF_ARRAYS };
    let uniform = table.natures.iter().filter(|nature| nature.scale(bits) == Scale::Uniform).count();
    let bias_of = |stream: usize| {
        let nature = table.natures[stream];
        // Without a majority, nothing says which of two ranges is the right one.
        if 2 * uniform <= table.streams()
            && is_uniform_by_itself(&(table.read)(stream, kept(table)), table.range)
        {
            return None;
        }
        let row = match nature.scale(bits) {
            Scale::Uniform => rows.get(stream, kept(table)),
            _ => row(&(table.read)(stream, kept(table)), stream, table.range, bits, Scale::Uniform).into(),
        };
        let mut histogram = Histogram::default();
        let mut compared = 0;
        let mut strongest = None;
        let mut to_beat = threshold;
        for end in beginnings.iter().map(|&end| end.min(row.len())) {
            row[compared..end].iter().for_each(|&fraction| histogram.add(fraction));
            compared = end;
            let unevenness = histogram.unevenness();
            // The beginning of a sound chain is uneven too.
            let counts = !nature.is_serial || (end == row.len() && unevenness.share >= LARGE_SHARE);
            if counts && unevenness.evidence > to_beat {
                to_beat = unevenness.evidence;
                strongest =
                    Some(Fault::Biased { share: unevenness.share, compared, low_bits: bits == Bits::Low });
            }
        }
        Some(Finding::of(vec![stream], strongest?))
    };
    let findings = meter.at_once(0..table.streams(), &bias_of)?.into_iter().flatten().collect();
    let checked =
        vec![sheet.line(format!("a stream that is not uniform in its first {} values", kept(table)))];
    Ok(Report { findings, checked, ..Report::new() })
}

fn against_others(&Sheet { table, meter, .. }: &Sheet<'_>) -> Result<Report, Error> {
    let cuts = common_quartiles(table);
    // For each stream, the share of its values up to each cut.
    let shares = meter.at_once(0..table.streams(), &|stream| {
        let values = (table.read)(stream, kept(table));
        let up_to =
            |cut: u64| values.iter().filter(|&&value| value <= cut).count() as f64 / values.len() as f64;
        (cuts.map(up_to), values.len())
    })?;
    let usual = [0, 1, 2].map(|cut| median(&shares.iter().map(|(own, _)| own[cut]).collect::<Vec<_>>()));
    let departure =
        |own: &[f64; 3]| own.iter().zip(usual).map(|(own, usual)| (own - usual).abs()).fold(0.0, f64::max);
    let alike = shares.iter().filter(|(own, _)| departure(own) < SMALL_SHARE).count();
    if 3 * alike < 2 * table.streams() {
        return Ok(Report::leaving_out("the distribution of each stream, as they have no common one"));
    }

    let mut report = Report::new();
    let threshold = MARGIN_OF_ARRAYS * (table.streams() as f64 / SLIGHT_CHANCE).ln();
    for (stream, &(own, compared)) in shares.iter().enumerate() {
        let share = departure(&own);
        // A share varies most where it is a half.
        let evidence = -log_tail(compared as f64, compared as f64 * (0.5 + share).min(1.0), 0.5);
        if share >= LARGE_SHARE && evidence > threshold {
            report
                .findings
                .push(Finding::of(vec![stream], Fault::Biased { share, compared, low_bits: false }));
        }
    }
    report.checked.push("a stream that is distributed unlike the others".into());
    Ok(report)
}

/// The median of each quartile over the streams, which a few bad ones cannot move.
fn common_quartiles(table: &Table<'_>) -> [u64; 3] {
    let quartiles_of = |stream: usize| {
        let mut values = (table.read)(stream, kept(table));
        let len = values.len();
        [1, 2, 3].map(|quarter| select(&mut values, quarter * len / 4))
    };
    let all: Vec<[u64; 3]> = (0..table.streams().min(REFERENCES)).map(quartiles_of).collect();
    [0, 1, 2].map(|cut| select(&mut all.iter().map(|own| own[cut]).collect::<Vec<_>>(), all.len() / 2))
}
