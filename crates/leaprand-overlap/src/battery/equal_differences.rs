//! Pairs of neighbours in the list whose values have exactly the same difference in a draw.
//!
//! A shuffle of the outputs, or a sum of many words, hides an arithmetic progression of seeds from every histogram. But
//! now and then two pairs of neighbours have been treated alike, and their differences are then equal to the last digit.

use super::sheet::{Known, Sheet};
use super::table::{LEAST_DRAWS, Scale};
use crate::chance::{SLIGHT_CHANCE, log_tail, pairs};
use crate::error::Error;
use crate::report::fault::Fault;
use crate::report::finding::{Finding, Report};
use crate::sorting::{float_of_word, sort_words, word_of_float};

/// The streams that are looked at, from the first. Such a seeding shows in any run of them.
const MOST_STREAMS: usize = 64;

/// Differences count as equal within this share of the range. A sum of two moduli that differ a little is that exact.
const TOLERANCE: f64 = 1.0 / (1 << 22) as f64;

pub(super) fn check(&Sheet { table, meter, .. }: &Sheet<'_>, known: &Known) -> Result<Report, Error> {
    // Ranks are not exact enough.
    let is_fit =
        |&stream: &usize| table.natures[stream].high == Scale::Uniform && !table.natures[stream].is_serial;
    let streams: Vec<usize> = known.sound.iter().copied().filter(is_fit).take(MOST_STREAMS).collect();
    let rows = meter.at_once(0..streams.len(), &|i| (table.read)(streams[i], table.len.min(LEAST_DRAWS)))?;
    if rows.len() < 3 {
        return Ok(Report::new());
    }
    let compared = rows.iter().map(Vec::len).min().unwrap_or(0);
    let mut equal = 0;
    let mut differences = Vec::new();
    for draw in 0..compared {
        let fraction = |row: &Vec<u64>| table.range.fraction(row[draw]);
        differences.clear();
        differences.extend(
            rows.windows(2)
                .map(|pair| (fraction(&pair[1]) - fraction(&pair[0])).rem_euclid(1.0))
                .map(word_of_float),
        );
        sort_words(&mut differences);
        equal += differences
            .windows(2)
            .filter(|pair| float_of_word(pair[1]) - float_of_word(pair[0]) <= TOLERANCE)
            .count();
    }

    let trials = compared as f64 * pairs(rows.len() - 1);
    // Values on a coarse grid are equal, and so have equal differences, more often than the tolerance says.
    let chance = 2.0 * TOLERANCE + table.coincidence;
    let mut report = Report::new();
    if log_tail(trials, equal as f64, chance) < SLIGHT_CHANCE.ln() {
        let share = equal as f64 / (compared * (rows.len() - 1)) as f64;
        let fault = Fault::EqualDifferences { equal, expected: trials * chance, share, compared };
        report.findings.push(Finding::of(streams, fault));
    }
    report
        .checked
        .push(format!("equal differences between neighbours, in {compared} draws of {} streams", rows.len()));
    Ok(report)
}
