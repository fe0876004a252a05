//! Two streams that have their rare values at the same draws: the events of sparse data, or jumps in the tails.
//!
//! Ranks give a rare value no more weight than any other, so the correlation of ranks hardly shows this.

use leaprand_generators::gf2::Backend;

use super::planes::lagged_word;
use super::rows::{burn_in, differences};
use super::sheet::{Known, Sheet, kept};
use super::table::{Scale, Table};
use crate::chance::{SLIGHT_CHANCE, log_tail, pairs};
use crate::error::Error;
use crate::report::fault::Fault;
use crate::report::finding::{Finding, Report};
use crate::sorting::{select, word_of_float};

/// A stream is sparse if one value has this share of its draws. All its other values are rare.
const SPARSE: f64 = 0.6;

/// Otherwise, one value in this many is rare at each end.
const TAIL: usize = 200;

/// Where values are equal less often than this, at most a few streams of a long list are sparse.
const LEAST_COINCIDENCE: f64 = 1e-3;

/// The lags on each side that tell how often rare values meet anyway, as they do more often in a stormy stretch.
const NEAR_LAGS: usize = 4;

/// A weaker tie could come from a rhythm that the streams have in common.
const LEAST_CORRELATION: f64 = 0.05;

/// The most words that are compared: those of all pairs of 2,500 streams of 4,096 values.
const MOST_WORDS: usize = 400_000_000;

/// This runs before the tests of ranks, which would find the same ties, but make them seem ten times as weak.
pub(super) fn of_sparse_streams(sheet: &Sheet<'_>, known: &Known) -> Result<Report, Error> {
    if sheet.table.coincidence < LEAST_COINCIDENCE {
        return Ok(Report::new());
    }
    let findings = search(sheet, known, |events| events.is_sparse)?.findings;
    Ok(Report { findings, ..Report::new() })
}

pub(super) fn of_all_streams(sheet: &Sheet<'_>, known: &Known) -> Result<Report, Error> {
    search(sheet, known, |_| true)
}

fn search(sheet: &Sheet<'_>, known: &Known, is_wanted: fn(&Events) -> bool) -> Result<Report, Error> {
    let &Sheet { table, meter, .. } = sheet;
    let all = meter.at_once(0..known.sound.len(), &|i| Events::of(table, known.sound[i]))?;
    let all: Vec<Events> = all.into_iter().flatten().filter(is_wanted).collect();
    if all.len() < 2 {
        return Ok(Report::new());
    }
    let reach = (MOST_WORDS / (all.len() * kept(table).div_ceil(64))).max(1);
    let log_threshold = (SLIGHT_CHANCE / pairs(all.len())).ln();
    let tie_of = |later: usize| {
        let earlier = &all[later.saturating_sub(reach)..later];
        Backend::detect().vectorize(
            #[inline(always)]
            || {
                // A loop, since an iterator's closure would be compiled without the instruction that counts ones.
                for other in earlier {
                    if let Some(finding) = other.tie_with(&all[later], log_threshold) {
                        return Some(finding);
                    }
                }
                None
            },
        )
    };
    let findings = meter.at_once(0..all.len(), &tie_of)?.into_iter().flatten().collect();
    let which = if reach + 1 >= all.len() {
        "any two streams".into()
    } else {
        format!("streams within {reach} places in the list")
    };
    Ok(Report {
        findings,
        checked: vec![format!("rare values at the same draws, in {which}")],
        ..Report::new()
    })
}

/// The draws at which one stream has a rare value, or a rare step if it is serial.
struct Events {
    stream: usize,
    is_sparse: bool,
    /// One bit for each draw.
    words: Vec<u64>,
    len: usize,
    count: f64,
}

impl Events {
    /// `None` if the stream has no rare values.
    fn of(table: &Table<'_>, stream: usize) -> Option<Self> {
        let nature = table.natures[stream];
        if nature.high == Scale::Uniform {
            return None;
        }
        let mut keys = (table.read)(stream, kept(table));
        let len = keys.len();
        if nature.is_serial && burn_in(len) > 0 {
            keys = differences(&keys, table.range, 1).into_iter().map(word_of_float).collect();
        }
        let mut sorted = keys.clone();
        let mut usual = |index: usize| select(&mut sorted, index);
        let median = usual(keys.len() / 2);
        let at_median = keys.iter().filter(|&&key| key == median).count();
        let is_sparse = !nature.is_serial && at_median as f64 >= SPARSE * len as f64;
        let tail = keys.len() / TAIL;
        let usual = if is_sparse { median..=median } else { usual(tail)..=usual(keys.len() - 1 - tail) };

        let mut words = vec![0_u64; len.div_ceil(64)];
        let mut count = 0.0;
        for (draw, _) in (len - keys.len()..).zip(&keys).filter(|(_, key)| !usual.contains(key)) {
            words[draw / 64] |= 1 << (draw % 64);
            count += 1.0;
        }
        (count > 0.0).then_some(Self { stream, is_sparse, words, len, count })
    }

    fn share(&self) -> f64 {
        self.count / self.len as f64
    }

    /// How often `self`, `lag` draws on, has an event where `other` has one. The lag is below 64.
    fn meetings(&self, other: &Self, lag: usize) -> u32 {
        let next = self.words[1..].iter().chain(&[0]);
        let lagged = self.words.iter().zip(next).map(|(&here, &next)| lagged_word(here, next, lag));
        lagged.zip(&other.words).map(|(x, y)| (x & y).count_ones()).sum()
    }

    #[inline(always)]
    fn tie_with(&self, later: &Self, log_threshold: f64) -> Option<Finding> {
        let both = self
            .words
            .iter()
            .zip(&later.words)
            .fold(0_u32, |sum, (x, y)| sum.wrapping_add((x & y).count_ones()));
        let compared = self.len.min(later.len);
        let [p, q] = [self.share(), later.share()];
        let covariance = f64::from(both) / compared as f64 - p * q;
        let correlation = covariance / (p * (1.0 - p) * q * (1.0 - q)).sqrt();
        if correlation < LEAST_CORRELATION || log_tail(compared as f64, both.into(), p * q) > log_threshold {
            return None;
        }
        // Unrelated streams meet as often at each of the near lags as at lag 0.
        let near: u32 =
            (1..=NEAR_LAGS).map(|lag| self.meetings(later, lag) + later.meetings(self, lag)).sum();
        let log_chance = log_tail((both + near).into(), both.into(), 1.0 / (2 * NEAR_LAGS + 1) as f64);
        let fault = Fault::Correlated {
            correlation: correlation.min(1.0),
            measure: "the draws at which they have rare values",
            compared,
            first_draw: 0,
            low_bits: false,
        };
        (log_chance <= log_threshold).then(|| Finding::of(vec![self.stream, later.stream], fault))
    }
}
