//! Each draw across the streams, and its differences between neighbours in the list.
//!
//! Seeds such as 12345 + rank pass through an affine seeding as an arithmetic progression. The first differences of one
//! draw are then all equal, and the second differences are zero at every draw. A seeding that is linear over GF(2) does
//! the same to XORs. For independent streams each of these is uniform, and the successive ones are independent, since
//! each brings in one new stream.

use std::borrow::Cow;
use std::ops::Range;

use super::histogram::{Histogram, Unevenness};
use super::sheet::{Known, Sheet, beginnings};
use super::table::Bits;
use crate::chance::SLIGHT_CHANCE;
use crate::error::Error;
use crate::report::fault::Fault;
use crate::report::finding::{Finding, Report};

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

/// With fewer streams, not even equal values would stand out in the histogram of one draw.
const LEAST_STREAMS_FOR_ONE_DRAW: usize = 24;

/// What one combination shows in some `draws`.
#[derive(Clone)]
struct Tally {
    draws: Range<usize>,
    unevenness: Unevenness,
}

pub(super) fn check(sheet: &Sheet<'_>, known: &Known) -> Result<Report, Error> {
    let rows = sheet.aligned(&known.sound);
    let len = rows[0].len();
    let beginnings = beginnings(1, len);
    let is_edge = |draw: &usize| draw.is_multiple_of(STRIP) || beginnings.contains(draw);
    let edges: Vec<usize> = (0..=len).filter(is_edge).collect();
    let tests = (COMBINATIONS.len() * (len + beginnings.len())) as f64 * Histogram::TESTS;
    let threshold = (tests / SLIGHT_CHANCE).ln();
    let allowance = sheet.allowance(&known.sound);

    let mut report = Report::new();
    for combination in COMBINATIONS.iter().filter(|combination| combination.weights.len() <= rows.len()) {
        let strips =
            sheet.meter.at_once(0..edges.len() - 1, &|i| combination.count(&rows, edges[i]..edges[i + 1]))?;
        let mut tallies = Vec::new();
        let mut pooled = Histogram::default();
        for ((histogram, least_even), &end) in strips.into_iter().zip(&edges[1..]) {
            tallies.extend(least_even);
            pooled.merge(&histogram);
            // The values themselves, over many draws, would show only what `bias` tests.
            if beginnings.contains(&end) && combination.weights.len() > 1 {
                let Unevenness { evidence, share } = pooled.unevenness();
                tallies.push(Tally {
                    draws: 0..end,
                    unevenness: Unevenness { evidence: evidence / allowance, share },
                });
            }
        }
        tallies.retain(|tally| tally.unevenness.evidence > threshold);
        let strongest =
            tallies.into_iter().max_by(|a, b| a.unevenness.evidence.total_cmp(&b.unevenness.evidence));
        report.findings.extend(strongest.map(|Tally { draws, unevenness }| {
            let fault = Fault::AcrossStreams {
                weights: combination.weights.into(),
                xor: combination.xor,
                first_draw: draws.start,
                compared: draws.len(),
                share: unevenness.share,
                low_bits: sheet.bits == Bits::Low,
            };
            Finding::of(known.sound.clone(), fault)
        }));
    }
    // One relation shows in several combinations. That which covers the most draws tells it best, and then the simplest.
    let draws_of = |finding: &Finding| match finding.fault {
        Fault::AcrossStreams { compared, share, .. } => (compared as f64 * share).log2().round() as i32,
        _ => 0,
    };
    let best = report.findings.drain(..).min_by_key(|finding| std::cmp::Reverse(draws_of(finding)));
    report.findings.extend(best);
    report.checked.push(sheet.line(format!(
        "each of the first {len} draws across the streams, with its differences and XORs between up to four neighbours"
    )));
    Ok(report)
}

impl Combination {
    /// The histogram of all these `draws` together, and the least even of their own.
    fn count(&self, rows: &[Cow<'_, [u16]>], draws: Range<usize>) -> (Histogram, Option<Tally>) {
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
        (pooled, tallies.max_by(|a, b| a.unevenness.evidence.total_cmp(&b.unevenness.evidence)))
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
