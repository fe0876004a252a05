//! Two streams that are made from the same draws, but take them at different rates or in opposite directions.
//!
//! That is what one seed gives to a task that draws doubles and a task that draws floats. No one lag lines them up. So
//! each stream is read in several ways, and those readings are compared.

use super::sheet::{Known, Sheet, kept};
use super::table::Table;
use super::view::{Correlation, correlations};
use super::{all_pairs, patterns};
use crate::error::Error;
use crate::groups::Groups;
use crate::one_per_stream::OnePerStream;
use crate::report::fault::Fault;
use crate::report::finding::{Finding, Report};

/// The streams that are compared, from the first, and the values of each reading.
const MOST_STREAMS: usize = 64;
const MOST_VALUES: usize = 1024;

/// A shorter stream has readings that are too short to show anything.
const LEAST_VALUES: usize = 64;

/// Streams of one seed begin together, or nearly so.
const MAX_LAG: usize = 8;

#[derive(Clone, Copy)]
struct Reading {
    /// It is negative for a reading from the end.
    stride: isize,
    skipped: usize,
}

const READINGS: [Reading; 7] = [
    Reading { stride: 1, skipped: 0 },
    Reading { stride: 2, skipped: 0 },
    Reading { stride: 2, skipped: 1 },
    Reading { stride: 3, skipped: 0 },
    Reading { stride: 3, skipped: 1 },
    Reading { stride: 3, skipped: 2 },
    Reading { stride: -1, skipped: 0 },
];

impl Reading {
    fn of(self, mut values: Vec<u64>) -> Vec<u64> {
        if self.stride < 0 {
            values.reverse();
        }
        values.into_iter().skip(self.skipped).step_by(self.stride.unsigned_abs()).take(MOST_VALUES).collect()
    }
}

pub(super) fn check(&Sheet { table, meter, .. }: &Sheet<'_>, known: &Known) -> Result<Report, Error> {
    let is_fit = |&stream: &usize| {
        !table.natures[stream].is_serial && (table.read)(stream, LEAST_VALUES).len() == LEAST_VALUES
    };
    let streams: Vec<usize> = known.sound.iter().copied().filter(is_fit).take(MOST_STREAMS).collect();
    if streams.len() < 2 {
        return Ok(Report::new());
    }
    let readings_of = |i: usize| {
        let values = (table.read)(streams[i], kept(table));
        READINGS.map(|reading| reading.of(values.clone()))
    };
    let rows: Vec<Vec<u64>> = meter.at_once(0..streams.len(), &readings_of)?.into_iter().flatten().collect();
    let stream_of = |row: usize| streams[row / READINGS.len()];
    let view = Table {
        len: table.len.min(MOST_VALUES),
        read: Box::new(|row, count| rows[row].iter().copied().take(count).collect()),
        natures: (0..rows.len()).map(|row| table.natures[stream_of(row)]).collect(),
        greatest_lag: table.greatest_lag.min(MAX_LAG),
        ..*table
    };
    let of_one_stream = Groups::of(rows.len(), (0..rows.len()).map(|row| [row - row % READINGS.len(), row]));

    let mut ties = OnePerStream::new();
    for found in correlations(&view, of_one_stream, &[patterns::check, all_pairs::check], meter)? {
        let Correlation { rows: pair, correlation, compared, .. } = found;
        let strides = pair.map(|row| READINGS[row % READINGS.len()].stride);
        let measure = match strides {
            // Equal strides keep one lag, and the tests of the table itself have judged that.
            [a, b] if a == b => continue,
            [-1, _] | [_, -1] => "their values, with one read backwards",
            [1, 2] | [2, 1] => "the values of one and every second value of the other",
            [1, 3] | [3, 1] => "the values of one and every third value of the other",
            _ => "every second value of one and every third of the other",
        };
        let fault = Fault::Correlated { correlation, measure, compared, first_draw: 0, low_bits: false };
        let finding = Finding::of(pair.map(stream_of).into(), fault);
        ties.offer(finding.later(), (), || Some(finding));
    }
    let checked = vec![format!(
        "a stream that follows another backwards, or at every second or third value, among {} streams",
        streams.len()
    )];
    Ok(Report { findings: ties.into_ties().collect(), checked, ..Report::new() })
}
