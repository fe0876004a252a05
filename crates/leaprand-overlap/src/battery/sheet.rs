//! The high or the low bits of a table, as rows of uniform fractions.

use std::borrow::Cow;

use leaprand_generators::Generator;

use super::rows::{noise_of, row};
use super::table::{Bits, Scale, Table};
use crate::error::Error;
use crate::groups::Groups;
use crate::meter::Meter;
use crate::report::finding::{Finding, Report};
use crate::report::severity::Severity;
use crate::sorting::select;

/// The fractions that are kept in memory, at two bytes each: all those of 10,000 streams of 4,096 values.
const MOST_KEPT: usize = 41_000_000;

/// Where the streams leave little memory, the fractions take under a third of it. The tests need the rest.
const MEMORY_FOR_A_FRACTION: usize = 7;

/// Where not all the values are kept, a scan may keep to those that are, but takes at least this many.
const LEAST_SCANNED_DRAWS: usize = 512;

/// A relation can fade, so it is measured over ever longer beginnings. Each is this many times as long as the last.
const GROWTH: usize = 4;

/// The lengths from `first` up to `len`, which is the last.
pub(super) fn beginnings(first: usize, len: usize) -> Vec<usize> {
    std::iter::successors(Some(first.min(len)), |&last| (last < len).then(|| len.min(GROWTH * last)))
        .collect()
}

/// The draws of each stream that are kept.
pub(super) fn kept(table: &Table<'_>) -> usize {
    let values = MOST_KEPT.min(table.memory / MEMORY_FOR_A_FRACTION);
    table.len.min(values / table.streams())
}

/// The draws in which these `bits` are scanned for close copies.
pub(super) fn draws(table: &Table<'_>, bits: Bits) -> usize {
    match bits {
        Bits::High if table.is_scanned_whole => table.len,
        _ => kept(table).max(LEAST_SCANNED_DRAWS).min(table.len),
    }
}

pub(super) struct Sheet<'a> {
    pub(super) table: &'a Table<'a>,
    pub(super) bits: Bits,
    pub(super) meter: &'a Meter<'a>,
    /// The first [`kept`] fractions of each stream.
    rows: Vec<Vec<u16>>,
}

/// What a test may read from several threads.
#[derive(Clone, Copy)]
pub(super) struct Rows<'a> {
    pub(super) table: &'a Table<'a>,
    pub(super) bits: Bits,
    kept: &'a [Vec<u16>],
}

impl<'a> Sheet<'a> {
    pub(super) fn new(table: &'a Table<'a>, bits: Bits, meter: &'a Meter<'a>) -> Result<Self, Error> {
        let rows = meter.at_once(0..table.streams(), &|stream| make_row(table, bits, stream, kept(table)))?;
        Ok(Self { table, bits, meter, rows })
    }

    pub(super) fn rows(&self) -> Rows<'_> {
        Rows { table: self.table, bits: self.bits, kept: &self.rows }
    }

    /// `what` a test has looked for, as a line of the report.
    pub(super) fn line(&self, what: impl Into<String>) -> String {
        match self.bits {
            Bits::High => what.into(),
            Bits::Low => format!("in the low eight bits: {}", what.into()),
        }
    }

    /// The rows of `streams`, all as long as the median one. Shorter ones are filled up with noise.
    pub(super) fn aligned(&self, streams: &[usize]) -> Vec<Cow<'_, [u16]>> {
        let mut lens: Vec<u64> = streams.iter().map(|&stream| self.rows[stream].len() as u64).collect();
        let len = select(&mut lens, streams.len() / 2) as usize;
        let aligned = |&stream: &usize| {
            let row = &self.rows[stream];
            if let Some(first) = row.get(..len) {
                return Cow::Borrowed(first);
            }
            // Past the last stream, so that it is none of the noise that the rows already have.
            let mut noise = noise_of(self.rows.len() + stream);
            row.iter().copied().chain(std::iter::repeat_with(|| noise.step() as u16)).take(len).collect()
        };
        streams.iter().map(aligned).collect()
    }

    /// What evidence that is pooled over the draws of `streams` is divided by.
    pub(super) fn allowance(&self, streams: &[usize]) -> f64 {
        let excess: f64 = streams.iter().map(|&stream| f64::from(self.table.natures[stream].excess)).sum();
        1.0 + excess / streams.len() as f64
    }
}

impl<'a> Rows<'a> {
    /// The first `count` fractions of `stream`, or all if it has fewer.
    pub(super) fn get(self, stream: usize, count: usize) -> Cow<'a, [u16]> {
        let row = &self.kept[stream];
        let is_whole = row.len() < kept(self.table);
        if count <= row.len() || is_whole {
            return Cow::Borrowed(&row[..count.min(row.len())]);
        }
        Cow::Owned(make_row(self.table, self.bits, stream, count))
    }

    /// What the evidence for a relation of two streams is divided by.
    pub(super) fn allowance(self, x: usize, y: usize) -> f64 {
        self.table.natures[x].allowance_with(&self.table.natures[y])
    }
}

fn make_row(table: &Table<'_>, bits: Bits, stream: usize, count: usize) -> Vec<u16> {
    let scale = table.natures[stream].scale(bits);
    // A rank depends on all the values.
    let needed = if scale == Scale::Uniform { count } else { table.len };
    let mut row = row(&(table.read)(stream, needed), stream, table.range, bits, scale);
    row.truncate(count);
    row.shrink_to_fit();
    row
}

/// What the earlier tests have found. It would show again in every later test, and hide whatever else is there.
pub(super) struct Known {
    /// The pairs that are tied.
    pub(super) groups: Groups,
    /// The streams that have no fault of their own, and are tied to no earlier one.
    pub(super) sound: Vec<usize>,
}

impl Known {
    pub(super) fn of(streams: usize, report: &Report, bits: Bits) -> Self {
        // A minor finding must not hide a severe one in the high bits. In the low bits it would only show once more.
        let counts = |finding: &&Finding| bits == Bits::Low || finding.severity == Severity::Severe;
        let known = || report.findings.iter().filter(counts);
        let pairs = known().filter_map(|finding| finding.streams[..].try_into().ok());
        let groups = Groups::of(streams, pairs);
        let mut is_faulty = vec![false; streams];
        for finding in known() {
            if let [alone] = finding.streams[..] {
                is_faulty[alone] = true;
            }
        }
        let sound = (0..streams).filter(|&stream| groups.is_first(stream) && !is_faulty[stream]).collect();
        Self { groups, sound }
    }
}
