//! Each draw across the streams, and its differences between neighbours in the list.
//!
//! Seeds such as 12345 + rank pass through an affine seeding as an arithmetic progression. The first differences of one
//! draw are then all equal, and the second differences are zero at every draw. A seeding that is linear over GF(2) does
//! the same to XORs. For independent streams each of these is uniform, and the successive ones are independent, since
//! each brings in one new stream.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::ops::Range;

use super::histogram::{Histogram, Unevenness};
use super::sheet::{Known, Sheet, beginnings};
use super::table::Bits;
use crate::chance::SLIGHT_CHANCE;
use crate::error::Error;
use crate::report::fault::Fault;
use crate::report::finding::{Finding, Report};
use crate::report::severity::{DRAWS_OF_A_GRADE, MINOR_SHARE, Severity};

/// A way to combine the values of successive streams at one draw.
struct Combination {
    /// The weight of each stream.
    weights: &'static [i8],
    xor: bool,
}

const COMBINATIONS: [Combination; 7] = [
    Combination { weights: &[1], xor: false },
    Combination { weights: &[-1, 1], xor: false },
    Combination { weights: &[1, -2, 1], xor: false },
    // Seeds or seedings that are quadratic in the rank.
    Combination { weights: &[-1, 3, -3, 1], xor: false },
    Combination { weights: &[1, 1], xor: true },
    // The seeds 1, 2 and 3.
    Combination { weights: &[1, 1, 1], xor: true },
    // Any four successive seeds from an even one on.
    Combination { weights: &[1, 1, 1, 1], xor: true },
];

/// The most draws of one task. Its histograms stay in the first cache.
const STRIP: usize = 64;

/// After the first strip, only the first streams of a long list are tested. A pattern along it shows in any such run.
const STREAMS_OF_LATER_DRAWS: usize = 2048;

/// With fewer streams, not even equal values would stand out in the histogram of one draw.
const LEAST_STREAMS_FOR_ONE_DRAW: usize = 24;

/// A program often takes a task's parameters from its first few draws. So a fault of their high bits is always severe.
const LEADING_DRAWS: usize = 16;

/// What one combination shows in some `draws`.
struct Tally {
    draws: Range<usize>,
    unevenness: Unevenness,
}

impl Tally {
    /// How many draws' worth of values would have to move.
    fn touched(&self) -> f64 {
        self.draws.len() as f64 * self.unevenness.share
    }
}

/// The table, cut into strips of draws.
struct Columns<'a> {
    sheet: &'a Sheet<'a>,
    streams: &'a [usize],
    rows: Vec<Cow<'a, [u16]>>,
    /// The draws up to each of these are also judged together.
    beginnings: Vec<usize>,
    /// Where the strips begin and end.
    edges: Vec<usize>,
    /// Less evidence than this is taken for chance.
    threshold: f64,
}

pub(super) fn check(sheet: &Sheet<'_>, known: &Known) -> Result<Report, Error> {
    let rows = sheet.aligned(&known.sound);
    let len = rows[0].len();
    let beginnings = beginnings(1, len);
    let is_edge = |draw: &usize| draw.is_multiple_of(STRIP) || beginnings.contains(draw);
    let edges = (0..=len).filter(is_edge).collect();
    let tests = (COMBINATIONS.len() * (len + beginnings.len())) as f64 * Histogram::TESTS;
    let threshold = (tests / SLIGHT_CHANCE).ln();
    let columns = Columns { sheet, streams: &known.sound, rows, beginnings, edges, threshold };

    let mut found = Vec::new();
    for combination in
        COMBINATIONS.iter().filter(|combination| combination.weights.len() <= known.sound.len())
    {
        found.extend(columns.judge(combination)?);
    }
    // One relation shows in several combinations. The gravest tells it best, then the widest, and then the simplest.
    let best = found
        .into_iter()
        .min_by_key(|(finding, touched)| Reverse((finding.severity, touched.log2().round() as i32)));
    let what = format!(
        "each of the first {len} draws across the streams, with its differences and XORs between up to four neighbours"
    );
    let findings = best.map(|(finding, _)| finding).into_iter().collect();
    let mut report = Report { findings, checked: vec![sheet.line(what)], ..Report::new() };
    if known.sound.len() > STREAMS_OF_LATER_DRAWS && len > STRIP {
        let what = format!(
            "each draw after the first {STRIP}, across the streams after the first {STREAMS_OF_LATER_DRAWS}"
        );
        report.unchecked.push(sheet.line(what));
    }
    Ok(report)
}

impl Columns<'_> {
    /// The finding of one `combination`, and how many draws' worth of values it touches.
    fn judge(&self, combination: &Combination) -> Result<Option<(Finding, f64)>, Error> {
        let Self { sheet, rows, edges, threshold, .. } = self;
        let count = |i: usize| {
            let streams = if edges[i] < STRIP { rows.len() } else { rows.len().min(STREAMS_OF_LATER_DRAWS) };
            combination.count(&rows[..streams], edges[i]..edges[i + 1], *threshold)
        };
        let strips = sheet.meter.at_once(0..edges.len() - 1, &count)?;
        let allowance = sheet.allowance(self.streams);

        let mut alone = Vec::new();
        let mut together = Vec::new();
        let mut pooled = Histogram::default();
        for ((histogram, uneven), &end) in strips.into_iter().zip(&edges[1..]) {
            alone.extend(uneven);
            pooled.merge(&histogram);
            // The values themselves, over many draws, would show only what `bias` tests.
            if self.beginnings.contains(&end) && combination.weights.len() > 1 {
                let mut unevenness = pooled.unevenness();
                unevenness.evidence /= allowance;
                together.extend(
                    (unevenness.evidence > *threshold).then_some(Tally { draws: 0..end, unevenness }),
                );
            }
        }
        let all = || alone.iter().chain(&together);
        let Some(strongest) = all().max_by(|a, b| a.unevenness.evidence.total_cmp(&b.unevenness.evidence))
        else {
            return Ok(None);
        };

        let low_bits = sheet.bits == Bits::Low;
        let fault = Fault::AcrossStreams {
            weights: combination.weights.into(),
            xor: combination.xor,
            first_draw: strongest.draws.start,
            compared: strongest.draws.len(),
            share: strongest.unevenness.share,
            low_bits,
        };
        let len = rows[0].len();
        let touched =
            together.iter().map(Tally::touched).fold(alone.iter().map(Tally::touched).sum(), f64::max);
        let is_leading = !low_bits && all().any(|tally| tally.draws.end <= LEADING_DRAWS);
        let is_minor = !is_leading && touched < MINOR_SHARE * len.min(DRAWS_OF_A_GRADE) as f64;
        let finding = Finding {
            severity: if is_minor { Severity::Minor } else { Severity::Severe },
            effect: (!alone.is_empty())
                .then(|| format!("It shows in {} of {len} single draws.", alone.len())),
            ..Finding::of(self.streams.into(), fault)
        };
        Ok(Some((finding, touched)))
    }
}

impl Combination {
    /// The histogram of all these `draws` together, and those draws whose own has more evidence than `threshold`.
    fn count(&self, rows: &[Cow<'_, [u16]>], draws: Range<usize>, threshold: f64) -> (Histogram, Vec<Tally>) {
        let is_each_judged = rows.len() >= LEAST_STREAMS_FOR_ONE_DRAW;
        let mut histograms = vec![Histogram::default(); if is_each_judged { draws.len() } else { 1 }];
        for neighbours in rows.windows(self.weights.len()) {
            let combined = &self.combine(neighbours, draws.clone())[..draws.len()];
            if is_each_judged {
                histograms
                    .iter_mut()
                    .zip(combined)
                    .for_each(|(histogram, &fraction)| histogram.add(fraction));
            } else {
                combined.iter().for_each(|&fraction| histograms[0].add(fraction));
            }
        }
        let mut pooled = Histogram::default();
        histograms.iter().for_each(|histogram| pooled.merge(histogram));
        let tallies = draws.zip(&histograms).filter(|_| is_each_judged);
        let tallies = tallies
            .map(|(draw, histogram)| Tally { draws: draw..draw + 1, unevenness: histogram.unevenness() });
        (pooled, tallies.filter(|tally| tally.unevenness.evidence > threshold).collect())
    }

    fn combine(&self, neighbours: &[Cow<'_, [u16]>], draws: Range<usize>) -> [u16; STRIP] {
        let mut combined = [0_u16; STRIP];
        for (row, &weight) in neighbours.iter().zip(self.weights) {
            let terms = combined.iter_mut().zip(&row[draws.clone()]);
            if self.xor {
                terms.for_each(|(sum, fraction)| *sum ^= fraction);
            } else {
                // Only the top byte is summed. The rest may be noise, whose carries would blur the lowest bit.
                let weight = i16::from(weight).cast_unsigned();
                terms.for_each(|(sum, fraction)| {
                    *sum = sum.wrapping_add((fraction & 0xff00).wrapping_mul(weight))
                });
            }
        }
        combined
    }
}
