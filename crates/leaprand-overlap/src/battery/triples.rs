//! Three streams whose values have a x + b y + c z near a constant, modulo the range, for small weights.
//!
//! An affine seeding gives this to any three seeds whose differences are in a small ratio. The triples then lie on a few
//! planes of the unit cube, though every pair looks independent.
//!
//! Trying every triple with all weights would take too long. So the multiples c z of the first draws are filed in cells,
//! and each a x + b y is looked up among them. A match is then measured by the mean of exp(2πi (a x + b y + c z)).

use std::array::from_fn;
use std::f64::consts::TAU;

use super::rows::WHOLE;
use super::sheet::{Known, Rows, Sheet, beginnings, kept};
use super::table::{Bits, LEAST_DRAWS};
use crate::chance::SLIGHT_CHANCE;
use crate::error::Error;
use crate::one_per_stream::OnePerStream;
use crate::report::fault::Fault;
use crate::report::finding::{Finding, Report};

const MAX_WEIGHT: i16 = 6;

/// The weights of one triple, up to their common sign.
const WEIGHTS: f64 = (4 * MAX_WEIGHT.pow(3)) as f64;

/// The longest block of neighbours in the list whose triples are all tried, and the most that its length times the
/// number of streams may be.
const MAX_BLOCK: usize = 128;
const MOST_WORK: usize = 30_000;
const LEAST_BLOCK: usize = 4;

/// The budget for relations that really hold among random states of a short cycle.
const BY_CHANCE: f64 = 5.0 * SLIGHT_CHANCE;

/// The draws that are screened. Each is taken less the one before them, so that the constant drops out.
const SCREENED: usize = 16;
type Start = [i16; SCREENED];

/// How near a sum must be to the constant: 1/16 of the range. Ranks are only that exact.
const TOLERANCE: i16 = 1 << 12;

/// A cell is known by the top bits of the first few draws, and is as wide as two tolerances.
const FILED: usize = 5;
const CELL_BITS: usize = 3;

/// The fewest draws that can confirm a relation.
const FIRST_BEGINNING: usize = 64;

/// The `weights` of three `streams`.
#[derive(Clone, Copy)]
struct Triple {
    streams: [usize; 3],
    weights: [i16; 3],
}

pub(super) fn check(sheet: &Sheet<'_>, known: &Known) -> Result<Report, Error> {
    let &Sheet { table, meter, .. } = sheet;
    let rows = sheet.rows();
    let start_of = |&stream: &usize| {
        let row = rows.get(stream, SCREENED + 1);
        (row.len() > SCREENED).then(|| (stream, from_fn(|i| row[i + 1].wrapping_sub(row[0]).cast_signed())))
    };
    let starts: Vec<(usize, Start)> = known.sound.iter().filter_map(start_of).collect();
    let longest = starts.len().min((MOST_WORK / starts.len().max(1)).clamp(LEAST_BLOCK, MAX_BLOCK));
    let blocks_of = |len: usize| {
        // The blocks overlap by half, and the last is moved back to end with the list.
        let last = starts.len() - len;
        (0..last + len / 2).step_by(len / 2).map(move |first| first.min(last))
    };
    let tests_of =
        |len: usize| blocks_of(len).len() as f64 * (len * (len - 1) * (len - 2) / 6) as f64 * WEIGHTS;
    let Some(len) = (3..=longest).rev().find(|&len| tests_of(len) <= BY_CHANCE * table.states) else {
        return Ok(Report::leaving_out(
            sheet.line("relations of three streams, as they are too short or some would hold by chance"),
        ));
    };

    let firsts: Vec<usize> = blocks_of(len).collect();
    let mut lightest = OnePerStream::new();
    for triple in meter
        .at_once(0..firsts.len(), &|block| screen(&starts[firsts[block]..][..len]))?
        .into_iter()
        .flatten()
    {
        lightest.offer(triple.streams[2], triple.weight(), || Some(triple));
    }
    let matches: Vec<Triple> = lightest.into_ties().collect();
    let threshold = (tests_of(len) / SLIGHT_CHANCE).ln();
    let measured = meter.at_once(0..matches.len(), &|i| matches[i].measure(rows, threshold))?;

    let mut report = Report { findings: measured.into_iter().flatten().collect(), ..Report::new() };
    let what = format!("sums with weights up to {MAX_WEIGHT} that stay near a constant, of");
    if len == starts.len() {
        report.checked.push(sheet.line(format!("{what} any three streams")));
    } else {
        report
            .checked
            .push(sheet.line(format!("{what} three streams within {} places in the list", len / 2)));
        report.unchecked.push(sheet.line("relations of three streams that are further apart in the list"));
    }
    Ok(report)
}

fn times(weight: i16, start: &Start) -> Start {
    start.map(|fraction| fraction.wrapping_mul(weight))
}

fn cell_of(fractions: [i16; FILED]) -> usize {
    fractions.iter().fold(0, |cell, fraction| {
        (cell << CELL_BITS) | usize::from(fraction.cast_unsigned() >> (16 - CELL_BITS))
    })
}

/// The multiples c z of the streams of a block. Each is filed in every cell that has a point near it.
struct Multiples {
    /// For each cell, the entry that was filed last, counted from 1. So a cell lists its streams from the last down.
    newest: Vec<u16>,
    entries: Vec<Multiple>,
}

struct Multiple {
    /// Its place in the block.
    place: u8,
    weight: i8,
    /// The entry of the same cell before this, counted from 1.
    older: u16,
}

impl Multiples {
    fn new(block: &[(usize, Start)]) -> Self {
        let mut filed = Self { newest: vec![0; 1 << (FILED * CELL_BITS)], entries: Vec::new() };
        // The first two can only be x and y.
        for (place, (_, start)) in block.iter().enumerate().skip(2) {
            for weight in 1..=MAX_WEIGHT {
                let multiple = times(weight, start);
                for sides in 0..1 << FILED {
                    let offset = |axis: usize| if (sides >> axis) & 1 == 1 { TOLERANCE } else { -TOLERANCE };
                    let newest =
                        &mut filed.newest[cell_of(from_fn(|axis| multiple[axis].wrapping_add(offset(axis))))];
                    filed.entries.push(Multiple { place: place as u8, weight: weight as i8, older: *newest });
                    *newest = filed.entries.len() as u16;
                }
            }
        }
        filed
    }

    /// The entries of `cell` for the streams after `place`.
    fn after(&self, place: usize, cell: usize) -> impl Iterator<Item = &Multiple> {
        let entry = |number: u16| self.entries.get(usize::from(number).wrapping_sub(1));
        std::iter::successors(entry(self.newest[cell]), move |last| entry(last.older))
            .take_while(move |multiple| usize::from(multiple.place) > place)
    }
}

/// For each stream of a `block`, the lightest match of its first draws with two earlier ones.
fn screen(block: &[(usize, Start)]) -> Vec<Triple> {
    let multiples = Multiples::new(block);
    let signed: Vec<i16> = (1..=MAX_WEIGHT).flat_map(|size| [size, -size]).collect();
    let mut lightest = OnePerStream::new();
    for (second, (y, of_y)) in block[..block.len() - 1].iter().enumerate() {
        let multiples_of_y: Vec<(i16, Start)> = signed.iter().map(|&b| (b, times(b, of_y))).collect();
        for ((x, of_x), &a) in block[..second].iter().flat_map(|first| signed.iter().map(move |a| (first, a)))
        {
            let ax = times(a, of_x);
            for (b, by) in &multiples_of_y {
                for multiple in multiples.after(second, cell_of(from_fn(|i| ax[i].wrapping_add(by[i])))) {
                    let (z, of_z) = &block[usize::from(multiple.place)];
                    let c = -i16::from(multiple.weight);
                    let sum = |i: usize| ax[i].wrapping_add(by[i]).wrapping_add(of_z[i].wrapping_mul(c));
                    if (FILED..SCREENED).chain(0..FILED).all(|i| sum(i).unsigned_abs() < TOLERANCE as u16) {
                        let triple = Triple {
                            streams: [*x, *y, *z],
                            weights: [a, *b, c].map(|weight| weight * a.signum()),
                        };
                        lightest.offer(*z, triple.weight(), || Some(triple));
                    }
                }
            }
        }
    }
    lightest.into_ties().collect()
}

impl Triple {
    /// The triples lie on about this many planes.
    fn weight(self) -> i16 {
        self.weights.iter().map(|weight| weight.abs()).sum()
    }

    /// The finding for the beginning with the most evidence, if that passes `threshold`.
    fn measure(self, rows: Rows<'_>, threshold: f64) -> Option<Finding> {
        let [x, y, z] = self.streams.map(|stream| rows.get(stream, kept(rows.table).min(LEAST_DRAWS)));
        let [a, b, c] = self.weights.map(i16::cast_unsigned);
        let len = x.len().min(y.len()).min(z.len());
        let (mut sines, mut cosines, mut compared) = (0.0, 0.0, 0);
        let mut strongest = None;
        let mut to_beat = threshold * rows.allowance(self.streams[0], self.streams[1]);
        for end in beginnings(FIRST_BEGINNING, len) {
            for i in compared..end {
                let sum = x[i]
                    .wrapping_mul(a)
                    .wrapping_add(y[i].wrapping_mul(b))
                    .wrapping_add(z[i].wrapping_mul(c));
                let (sine, cosine) = (TAU * f64::from(sum) / WHOLE).sin_cos();
                sines += sine;
                cosines += cosine;
            }
            compared = end;
            // Rayleigh's test: for uniform angles, n times the square of their mean exceeds t once in e^t.
            let concentration = f64::hypot(sines, cosines) / compared as f64;
            let evidence = compared as f64 * concentration * concentration;
            if evidence > to_beat {
                to_beat = evidence;
                let weights = self.weights.map(|weight| weight as i8).into();
                strongest = Some(Fault::Planes {
                    weights,
                    concentration,
                    compared,
                    low_bits: rows.bits == Bits::Low,
                });
            }
        }
        Some(Finding::of(self.streams.into(), strongest?))
    }
}
