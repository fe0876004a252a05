//! First outputs that are nearly in a small ratio.
//!
//! A seeding that fills the state from an LCG is nearly linear. So the words of seed 2 s are nearly twice those of seed
//! s, and the outputs of a generator that only adds and subtracts words begin in the same ratio. The carries make the
//! difference grow, and the tie is gone too soon for the check of correlations to see it.

use std::array;

use num_integer::Integer;

use super::sheet::{Known, Sheet};
use crate::chance::{CHANCE, pairs};
use crate::error::Error;
use crate::report::fault::Fault;
use crate::report::finding::{Finding, Report};

/// The outputs that are compared. Each of RANLUX's blocks has more.
const COMPARED: usize = 10;

/// The bounds on the greatest b and c in c y = b x. Above the second, the seeding's own reductions hide the tie.
const ALWAYS_FACTOR: f64 = 3.0;
const MOST_FACTOR: f64 = 32.0;

/// The seeds that such a seeding can take.
const SEEDS: f64 = (1_u64 << 31) as f64;

/// There are about so many times H² ratios of either sign, in lowest terms, with b and c up to H.
const RATIOS_PER_SQUARE: f64 = 1.22;

/// Outputs as fractions of their range, in 16 bits. Their arithmetic wraps round, as the generator's does.
type Fractions = [i16; COMPARED];

/// The most that c y and b x may differ by: 1/64 of the range. All ten are so near with a chance of 2^-50, so among
/// 100,000 streams there is a false alarm once in 10,000 audits.
const TOLERANCE: i16 = 1 << 10;

/// The table files each c y by the top bits of its first few fractions. A cell is as wide as two tolerances.
const FILED: usize = 3;
const CELL_BITS: usize = 5;

/// The most entries of one cell that are tried, so that a set in which all are related stays quick.
const MAX_TRIED: usize = 256;

fn cell_of(fractions: &[i16]) -> usize {
    let top_bits = |fraction: &i16| usize::from(fraction.cast_unsigned() >> (16 - CELL_BITS));
    fractions[..FILED].iter().fold(0, |cell, fraction| (cell << CELL_BITS) | top_bits(fraction))
}

/// The greatest b and c at which so many random seeds are unlikely to have a pair in such a ratio.
fn max_factor(streams: usize, states: f64) -> i16 {
    let unlikely = (CHANCE * SEEDS.min(states) / (RATIOS_PER_SQUARE * pairs(streams))).sqrt();
    unlikely.clamp(ALWAYS_FACTOR, MOST_FACTOR) as i16
}

fn times(factor: i16, fractions: &Fractions) -> Fractions {
    fractions.map(|fraction| fraction.wrapping_mul(factor))
}

pub(super) fn check(sheet: &Sheet<'_>, known: &Known) -> Result<Report, Error> {
    let mut report = Report::new();
    let fractions_of = |&stream: &usize| {
        let first: [u16; COMPARED] = sheet.rows().get(stream, COMPARED)[..].try_into().ok()?;
        Some((stream, first.map(u16::cast_signed)))
    };
    let (streams, fractions): (Vec<usize>, _) = known.sound.iter().filter_map(fractions_of).unzip();
    if streams.len() < 2 {
        return Ok(report);
    }
    let multiples = Multiples::new(fractions, sheet.table.states);
    let tie_of = |later: usize| {
        let (earlier, fault) = multiples.tie_of(later)?;
        Some(Finding::of(vec![streams[earlier], streams[later]], fault))
    };
    let ties = sheet.meter.at_once(0..streams.len(), &tie_of)?;
    report.findings.extend(ties.into_iter().flatten());
    let max_factor = multiples.max_factor;
    report.checked.push(format!("first outputs that are nearly in a ratio, with b and c up to {max_factor}"));
    Ok(report)
}

/// The small multiples of every stream's first outputs, filed by their cells.
struct Multiples {
    fractions: Vec<Fractions>,
    max_factor: i16,
    /// Each lists its multiples in the order of the streams.
    cells: Vec<Vec<Multiple>>,
}

#[derive(Clone, Copy)]
struct Multiple {
    stream: usize,
    factor: i16,
}

impl Multiples {
    fn new(fractions: Vec<Fractions>, states: f64) -> Self {
        let max_factor = max_factor(fractions.len(), states);
        let mut cells = vec![Vec::new(); 1 << (FILED * CELL_BITS)];
        for (stream, own) in fractions.iter().enumerate() {
            for factor in 1..=max_factor {
                cells[cell_of(&times(factor, own))].push(Multiple { stream, factor });
            }
        }
        Self { fractions, max_factor, cells }
    }

    fn values(&self, multiple: Multiple) -> Fractions {
        times(multiple.factor, &self.fractions[multiple.stream])
    }

    /// The earlier stream that is tied to the least multiple of `later`, and their fault.
    fn tie_of(&self, later: usize) -> Option<(usize, Fault)> {
        let mut multiples = (1..=self.max_factor)
            .flat_map(|size| [size, -size])
            .map(|factor| Multiple { stream: later, factor });
        let (own, earlier) = multiples.find_map(|own| Some((own, self.earlier_near(own)?)))?;
        let closeness = correlation(&self.values(earlier), &self.values(own));
        let fault = Fault::Correlated {
            correlation: f64::from(own.factor.signum()) * closeness,
            measure: "small multiples of their outputs, which begin nearly in a ratio",
            compared: COMPARED,
            first_draw: 0,
            low_bits: false,
        };
        Some((earlier.stream, fault))
    }

    /// A multiple of an earlier stream that is near `own` in every output.
    fn earlier_near(&self, own: Multiple) -> Option<Multiple> {
        let values = self.values(own);
        let is_near = |(x, y): (&i16, i16)| x.wrapping_sub(y).unsigned_abs() < TOLERANCE as u16;
        let is_tied = |other: &Multiple| {
            own.factor.gcd(&other.factor) == 1 && values.iter().zip(self.values(*other)).all(is_near)
        };
        let earlier_in = |cell: usize| {
            self.cells[cell].iter().copied().take_while(|other| other.stream < own.stream).take(MAX_TRIED)
        };
        cells_around(values).flat_map(earlier_in).find(is_tied)
    }
}

/// The cells of the corners of the box round `values`. Whatever is near them lies in one of those.
fn cells_around(values: Fractions) -> impl Iterator<Item = usize> {
    (0..1 << FILED).map(move |sides: usize| {
        let offset = |axis: usize| if (sides >> axis) & 1 == 1 { TOLERANCE } else { -TOLERANCE };
        let corner: [i16; FILED] = array::from_fn(|axis| values[axis].wrapping_add(offset(axis)));
        cell_of(&corner)
    })
}

/// Pearson's correlation of `x` and `y`, which are near each other on the circle. Each y is taken on the side of the
/// wrap that its x is on.
fn correlation(x: &Fractions, y: &Fractions) -> f64 {
    let centred = |values: [f64; COMPARED]| {
        let mean = values.iter().sum::<f64>() / COMPARED as f64;
        values.map(|value| value - mean)
    };
    let y = centred(array::from_fn(|i| f64::from(x[i]) + f64::from(y[i].wrapping_sub(x[i]))));
    let x = centred(x.map(f64::from));
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let scale = (dot(&x, &x) * dot(&y, &y)).sqrt();
    // Outputs that never change have no correlation.
    if scale > 0.0 { dot(&x, &y) / scale } else { 0.0 }
}
