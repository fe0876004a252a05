//! Serial streams whose levels or volatilities swing slowly together.
//!
//! The sign of one step tells little of a slow swing beneath noise, and nothing of a volatility. Sums over blocks of
//! steps tell both.

use super::rows::burn_in;
use super::sheet::{Known, Sheet, kept};
use super::survey::{Numbers, survey};
use super::table::Scale;
use super::view::{Correlation, correlations};
use super::{all_pairs, near_lags};
use crate::error::Error;
use crate::groups::Groups;
use crate::one_per_stream::OnePerStream;
use crate::report::fault::Fault;
use crate::report::finding::{Finding, Report};
use crate::sorting::word_of_float;

/// The draws in a block. Each length shows the swings that last a few times as long.
const BLOCKS: [usize; 4] = [16, 32, 64, 256];

/// Fewer blocks than this could not show even a copy.
const LEAST_BLOCKS: usize = 48;

/// One number for a block.
struct Summary {
    measure: &'static str,
    of: fn(&[f64]) -> f64,
}

const SUMMARIES: [Summary; 2] = [
    Summary { measure: "the slow swings of their level", of: |block| block.iter().sum() },
    Summary { measure: "the slow swings of their volatility", of: growth_of_steps },
];

/// How much larger the steps are in the second half of a `block` than in the first. Unlike their size, that is nearly
/// independent from block to block, and so keeps more than its sign.
fn growth_of_steps(block: &[f64]) -> f64 {
    let size = |half: &[f64]| half.windows(2).map(|pair| (pair[1] - pair[0]).abs()).sum::<f64>();
    let (first, second) = block.split_at(block.len() / 2);
    (size(second) - size(first)) / (size(second) + size(first))
}

pub(super) fn check(sheet: &Sheet<'_>, known: &Known) -> Result<Report, Error> {
    let table = sheet.table;
    let serial: Vec<usize> =
        known.sound.iter().copied().filter(|&stream| table.natures[stream].is_serial).collect();
    let mut report = Report::new();
    let mut ties = OnePerStream::new();
    for block in BLOCKS {
        if serial.len() < 2 || kept(table) - burn_in(kept(table)) < block * LEAST_BLOCKS {
            break;
        }
        for summary in &SUMMARIES {
            for finding in summary.search(sheet, &serial, block)? {
                ties.offer(finding.later(), (), || Some(finding));
            }
        }
        report.checked = vec![format!(
            "slow swings of level or volatility that streams share, in blocks of up to {block}"
        )];
    }
    report.findings.extend(ties.into_ties());
    Ok(report)
}

impl Summary {
    /// The pairs of these `streams` whose summaries of each `block` of draws are correlated.
    fn search(&self, sheet: &Sheet<'_>, streams: &[usize], block: usize) -> Result<Vec<Finding>, Error> {
        let &Sheet { table, meter, .. } = sheet;
        let skipped = burn_in(kept(table));
        let row_of = |i: usize| {
            let keys = (table.read)(streams[i], kept(table));
            let numbers: Vec<f64> = keys.iter().skip(skipped).map(|&key| table.range.number(key)).collect();
            // Infinities, or a block without a change, can give no number.
            let summaries =
                numbers.chunks_exact(block).map(self.of).map(|sum| if sum.is_nan() { 0.0 } else { sum });
            (streams[i], summaries.map(word_of_float).collect::<Vec<u64>>())
        };
        let mut rows = meter.at_once(0..streams.len(), &row_of)?;
        rows.retain(|(_, row)| row.len() >= LEAST_BLOCKS);
        let Some(len) = rows.iter().map(|(_, row)| row.len()).max() else { return Ok(Vec::new()) };

        let read = |row: usize, count: usize| rows[row].1.iter().copied().take(count).collect();
        let mut view = match survey(rows.len(), len, Numbers::Floats, Box::new(read), meter) {
            // The summaries are nearly all equal, and so show nothing.
            Err(Error::Inconclusive) => return Ok(Vec::new()),
            view => view?,
        };
        // A few summaries can look uniform without being so.
        for nature in view.natures.iter_mut().filter(|nature| nature.high == Scale::Uniform) {
            nature.high = Scale::Ranks;
        }
        let untied = Groups::of(rows.len(), std::iter::empty());
        let found = correlations(&view, untied, &[near_lags::check, all_pairs::check], meter)?;
        let finding = |Correlation { rows: pair, correlation, compared, first_draw }| {
            let fault = Fault::Correlated {
                correlation,
                measure: self.measure,
                compared: compared * block,
                first_draw: skipped + first_draw * block,
                low_bits: false,
            };
            Finding::of(pair.map(|row| rows[row].0).into(), fault)
        };
        Ok(found.into_iter().map(finding).collect())
    }
}
