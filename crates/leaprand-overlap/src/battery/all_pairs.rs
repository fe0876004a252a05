//! Moderate correlations between any two streams, wherever they stand in the list.
//!
//! With one bit for each value, the correlation of a pair is a population count. That screens every pair at lag 0, and
//! at as many other lags as the list can afford. The best match of each stream is then measured in full.

use leaprand_generators::gf2::Backend;

use super::planes::lagged_word;
use super::profile::Alignment;
use super::sheet::{Known, Sheet, kept};
use super::table::{Bits, Table};
use crate::chance::{SLIGHT_CHANCE, pairs, unlikely_lag};
use crate::error::Error;
use crate::meter::Nanos;
use crate::report::finding::Report;

/// The most words that are compared at lag 0: all those of 10,000 streams of 4,096 values, and fewer of the low bits.
const MOST_WORDS: f64 = 3.3e9;
const MOST_LOW_WORDS: f64 = 2.1e8;

/// The most words that are compared at all the other lags together, and those that each lag takes.
const MOST_LAGGED_WORDS: f64 = 6e7;
const WORDS_AT_A_LAG: usize = 16;

/// With fewer words than this, only a near copy would stand out, and [`patterns`](super::patterns) finds those.
const LEAST_WORDS: usize = 4;

/// The matches that chance may be expected to pass through the screen.
const CHANCE_MATCHES: f64 = 8.0;

/// With more words than this in all, a pair is first compared in a sample of its words, which are spread over the
/// streams. Only those within reach of a finding go on: one in twenty by chance, and 99 in 100 at the threshold.
const WORDS_WITHOUT_A_SAMPLE: f64 = 2e8;
const SAMPLED_WORDS: usize = 16;
const PROMISING_DEVIATIONS: i64 = 2;

type Sample = [u64; SAMPLED_WORDS];

const WORD_TIME: Nanos = 0.3;

/// The sizes of one search.
struct Screen {
    /// The words of each stream at lag 0.
    words: usize,
    greatest_lag: usize,
}

impl Screen {
    /// `None` if the list is too long for it, or the streams are too short.
    fn of(table: &Table<'_>, bits: Bits) -> Option<Self> {
        let pairs = pairs(table.streams());
        let (at_once, lagged) = match bits {
            Bits::High => (MOST_WORDS, MOST_LAGGED_WORDS),
            Bits::Low => (MOST_LOW_WORDS, 0.0),
        };
        let words = (kept(table) / 64).min((at_once / pairs) as usize);
        let affordable = (lagged / pairs / (2 * WORDS_AT_A_LAG) as f64) as usize;
        let unlikely = unlikely_lag(SLIGHT_CHANCE, pairs, table.states).unwrap_or(0);
        let leaves_enough = kept(table).saturating_sub(64 * LEAST_WORDS);
        let greatest_lag =
            unlikely.min(affordable.min(leaves_enough).min(table.greatest_lag) as u128) as usize;
        (words >= LEAST_WORDS && pairs > 0.0).then_some(Self { words, greatest_lag })
    }

    fn is_sampled(&self, streams: usize) -> bool {
        let all = pairs(streams) * self.words as f64;
        all > WORDS_WITHOUT_A_SAMPLE && (2 * SAMPLED_WORDS..=4 * SAMPLED_WORDS).contains(&self.words)
    }

    /// `None` if the stream is shorter than the others.
    fn sample(&self, plane: &[u64]) -> Option<Sample> {
        let words = plane.get(..self.words)?;
        Some(std::array::from_fn(|i| words[i * self.words / SAMPLED_WORDS]))
    }

    fn time(&self, streams: usize) -> Nanos {
        let at_once = if self.is_sampled(streams) { SAMPLED_WORDS } else { self.words };
        pairs(streams) * (at_once + 2 * self.greatest_lag * WORDS_AT_A_LAG) as f64 * WORD_TIME
    }
}

pub(super) fn time(table: &Table<'_>, bits: Bits) -> Nanos {
    Screen::of(table, bits).map_or(0.0, |screen| screen.time(table.streams()))
}

pub(super) fn check(sheet: &Sheet<'_>, known: &Known) -> Result<Report, Error> {
    let &Sheet { table, bits, meter, .. } = sheet;
    let Some(screen) = Screen::of(table, bits) else {
        let what = sheet.line("moderate correlation of streams that are far apart in the list");
        let is_too_long = kept(table) >= 64 * LEAST_WORDS;
        return Ok(if is_too_long { Report::leaving_out(what) } else { Report::new() });
    };
    let rows = sheet.rows();
    // The top bit of a value, or the lowest.
    let bit = if bits == Bits::High { 15 } else { 8 };
    let planes = meter.at_once(0..table.streams(), &|stream| plane(&rows.get(stream, kept(table)), bit))?;
    let sample_of = |plane: &Vec<u64>| screen.sample(plane).filter(|_| screen.is_sampled(planes.len()));
    let samples: Vec<Option<Sample>> = planes.iter().map(sample_of).collect();
    let tests = pairs(table.streams()) * (2 * screen.greatest_lag + 1) as f64;
    let threshold = 2.0 * (tests / CHANCE_MATCHES).max(3.0).ln();

    let mut report = Report::new();
    let tie_of = |task: usize| {
        // The later a stream is, the more work it has. Taking both ends in turn keeps the progress even.
        let later = if task.is_multiple_of(2) { task / 2 } else { table.streams() - 1 - task / 2 };
        let mut best = Best { z_squared: threshold, alignment: None, known };
        Backend::detect().vectorize(
            #[inline(always)]
            || best.search(&planes, &samples, later, &screen),
        );
        best.alignment?.measure(rows)
    };
    meter.for_each(table.streams(), screen.time(table.streams()), tie_of, |found| {
        report.findings.extend(found)
    })?;

    // The correlation of two signs is about 2 / π of that of the values.
    let least = |words: usize| (Alignment::threshold(table) / (64 * words) as f64).sqrt().min(1.0);
    let lags = match screen.greatest_lag {
        0 => String::new(),
        lag => format!(", and from {:.2} on at lags up to {lag}", least(WORDS_AT_A_LAG.min(screen.words))),
    };
    let what = format!(
        "correlation of any two streams, from {:.2} on in the first {} values{lags}",
        least(screen.words),
        64 * screen.words
    );
    report.checked.push(sheet.line(what));
    Ok(report)
}

/// One `bit` of every fraction, in whole words.
fn plane(row: &[u16], bit: u32) -> Vec<u64> {
    let word = |chunk: &[u16; 64]| {
        chunk.iter().rev().fold(0, |word, fraction| (word << 1) | u64::from((fraction >> bit) & 1))
    };
    row.as_chunks().0.iter().map(word).collect()
}

/// The best match of one stream so far.
struct Best<'a> {
    z_squared: f64,
    alignment: Option<Alignment>,
    known: &'a Known,
}

impl Best<'_> {
    #[inline(always)]
    fn search(&mut self, planes: &[Vec<u64>], samples: &[Option<Sample>], later: usize, screen: &Screen) {
        let own = &planes[later][..screen.words.min(planes[later].len())];
        let least_promising = PROMISING_DEVIATIONS * (64 * SAMPLED_WORDS as i64).isqrt();
        for (earlier, sample) in samples[..later].iter().enumerate() {
            if let (Some(x), Some(y)) = (sample, &samples[later])
                && agreement(x, y).abs() < least_promising
            {
                continue;
            }
            self.compare(own, &planes[earlier], [earlier, later], 0);
        }
        // Each lag has to shift only one of the planes, which then serves all the others.
        for lag in 1..=screen.greatest_lag {
            let shift = lag % 64;
            let mut shifted = [0; WORDS_AT_A_LAG];
            let mut words = 0;
            let pairs_of_words = planes[later].get(lag / 64..).unwrap_or_default().windows(2);
            for (word, pair) in shifted.iter_mut().zip(pairs_of_words) {
                *word = lagged_word(pair[0], pair[1], shift);
                words += 1;
            }
            for (ahead, other) in planes.iter().enumerate().filter(|&(ahead, _)| ahead != later) {
                self.compare(&shifted[..words], other, [later, ahead], lag);
            }
        }
    }

    #[inline(always)]
    fn compare(&mut self, x: &[u64], y: &[u64], [behind, ahead]: [usize; 2], lag: usize) {
        let compared = 64 * x.len().min(y.len());
        let squared = (agreement(x, y) as f64).powi(2);
        if squared > self.z_squared * compared as f64 && !self.known.groups.are_tied(behind, ahead) {
            self.z_squared = squared / compared as f64;
            self.alignment = Some(Alignment { behind, ahead, lag, start: 0, factors: [1, 1] });
        }
    }
}

/// The bits that are equal, less those that differ.
#[inline(always)]
fn agreement(x: &[u64], y: &[u64]) -> i64 {
    let differing = x.iter().zip(y).fold(0_u64, |sum, (x, y)| sum.wrapping_add((x ^ y).count_ones().into()));
    64 * x.len().min(y.len()) as i64 - 2 * differing as i64
}
