//! The shortest vector of a lattice, by the enumeration of Fincke and Pohst (1985) on a reduced basis.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::RangeInclusive;

use num_bigint::{BigInt, BigUint};
use num_traits::float::FloatCore;
use num_traits::{Signed, Zero};

use crate::Error;
use crate::float::{Scaled, power_of_two};
use crate::lll::{Reduced, inner_product, subtract_multiple};

/// The last dimension of the unbroken run in which Hermite's constant, and so the figure of merit, is known.
pub(crate) const MAX_DIMENSION: usize = 8;
/// It bounds the time that a reduction can take.
const MAX_ENTRY_BITS: u64 = 1024;

/// The search cannot tell a ratio beyond 2^±200 from one at that bound, and within it no product overflows.
const MAX_RATIO_EXPONENT: i32 = 200;

/// Floats only prune the search; integers pick the winner. On a reduced basis of 8 vectors the
/// floats are good to 10^-10 of the radius, so widening it by this factor loses no candidate.
const MARGIN: f64 = 1.0 + 1e-6;

/// A shortest nonzero vector, in Euclidean length, among the integer combinations of `basis`.
///
/// The answer is exact and depends only on the lattice: of all the shortest vectors, it is the
/// greatest in lexicographic order. So its first nonzero entry is positive.
///
/// ```
/// # use num_bigint::BigInt;
/// let vector = |entries: [i32; 2]| entries.map(BigInt::from).to_vec();
/// let shortest = leaprand_modular::shortest_vector(&[vector([101, 0]), vector([34, 1])])?;
/// assert_eq!(shortest, vector([1, 3]));
/// # Ok::<(), leaprand_modular::Error>(())
/// ```
///
/// # Errors
/// [`Error::DimensionOutOfRange`] unless there are 1 to 8 vectors of 1 to 8 entries,
/// [`Error::RaggedBasis`] if their lengths differ, [`Error::EntryTooLarge`] for an entry of more
/// than 1024 bits, and [`Error::DependentBasis`] if they are linearly dependent.
pub fn shortest_vector(basis: &[Vec<BigInt>]) -> Result<Vec<BigInt>, Error> {
    check_dimension(basis.len(), 1..=MAX_DIMENSION)?;
    check_dimension(basis[0].len(), 1..=MAX_DIMENSION)?;
    if basis.iter().any(|vector| vector.len() != basis[0].len()) {
        return Err(Error::RaggedBasis);
    }
    basis.iter().flatten().try_for_each(|entry| check_entry(entry.magnitude()))?;
    let mut reduced = Reduced::new();
    basis.iter().try_for_each(|vector| reduced.push(vector.clone()))?;
    Ok(enumerate(&reduced).vector)
}

pub(crate) fn check_dimension(dimension: usize, range: RangeInclusive<usize>) -> Result<(), Error> {
    if range.contains(&dimension) {
        return Ok(());
    }
    Err(Error::DimensionOutOfRange { dimension, min: *range.start(), max: *range.end() })
}

pub(crate) fn check_entry(entry: &BigUint) -> Result<(), Error> {
    match entry.bits() {
        bits if bits > MAX_ENTRY_BITS => Err(Error::EntryTooLarge { bits, limit: MAX_ENTRY_BITS }),
        _ => Ok(()),
    }
}

/// A vector of a lattice.
pub(crate) struct Candidate {
    pub(crate) vector: Vec<BigInt>,
    pub(crate) squared_length: BigInt,
}

/// The shortest vector of the lattice of `reduced`, which must not be empty.
pub(crate) fn enumerate(reduced: &Reduced) -> Candidate {
    let Reduced { basis, d, lambda } = reduced;
    let first = Candidate { vector: basis[0].clone(), squared_length: d[1].clone() };
    // |b*_i|^2 = d_(i+1) / d_i, and mu_ij = lambda_ij / d_(j+1).
    let height = |i: usize| ratio(&d[i + 1], &(&d[i] * &first.squared_length));
    let mu_row = |row: &Vec<BigInt>| row.iter().zip(&d[1..]).map(|(lambda, d)| ratio(lambda, d)).collect();
    let mut enumeration = Enumeration {
        basis,
        heights: (0..basis.len()).map(height).collect(),
        mu: lambda.iter().map(mu_row).collect(),
        coordinates: [0; MAX_DIMENSION],
        radius: MARGIN,
        best: first,
    };
    enumeration.descend(basis.len(), 0.0);
    enumeration.best
}

/// A walk through all the lattice points in a ball that shrinks as shorter ones are found.
///
/// Its floats are squared lengths, in units of the first basis vector's.
struct Enumeration<'a> {
    basis: &'a [Vec<BigInt>],
    /// The squared lengths of the Gram-Schmidt vectors.
    heights: Vec<f64>,
    /// The Gram-Schmidt coefficients: `mu[i][j]` is how far basis vector i leans along Gram-Schmidt vector j < i.
    mu: Vec<Vec<f64>>,
    /// The multiple of each basis vector in the point that is being built, from the last down.
    coordinates: [i32; MAX_DIMENSION],
    /// The squared radius of the ball.
    radius: f64,
    best: Candidate,
}

impl Enumeration<'_> {
    /// Tries all values of the first `free` coordinates. The others already account for `length`.
    fn descend(&mut self, free: usize, length: f64) {
        let Some(i) = free.checked_sub(1) else { return self.consider(length) };
        // The real value of coordinate i that would add nothing to the length.
        let centre: f64 =
            (free..self.basis.len()).map(|j| -f64::from(self.coordinates[j]) * self.mu[j][i]).sum();
        let below = FloatCore::floor(centre) as i32;
        // The length grows with the distance from the centre, so each side ends at its first point outside the ball.
        for (mut x, direction) in [(below, -1), (below + 1, 1)] {
            loop {
                let offset = f64::from(x) - centre;
                let longer = length + offset * offset * self.heights[i];
                if longer > self.radius {
                    break;
                }
                self.coordinates[i] = x;
                self.descend(i, longer);
                x += direction;
            }
        }
    }

    /// Keeps the point at `coordinates`, whose squared length is about `length`, if it is the best so far.
    fn consider(&mut self, length: f64) {
        if self.coordinates == [0; MAX_DIMENSION] {
            return;
        }
        self.radius = self.radius.min(length * MARGIN);
        let mut vector = vec![BigInt::zero(); self.basis[0].len()];
        for (&x, row) in self.coordinates.iter().zip(self.basis).filter(|(x, _)| **x != 0) {
            subtract_multiple(&mut vector, &BigInt::from(-x), row);
        }
        let squared_length = inner_product(&vector, &vector);
        let wins_tie = squared_length == self.best.squared_length && vector > self.best.vector;
        if squared_length < self.best.squared_length || wins_tie {
            self.best = Candidate { vector, squared_length };
        }
    }
}

/// `numerator` over a positive `denominator`, with the binary exponent held within [`MAX_RATIO_EXPONENT`].
fn ratio(numerator: &BigInt, denominator: &BigInt) -> f64 {
    debug_assert!(denominator.is_positive());
    let Scaled { fraction, exponent } = Scaled::ratio(numerator.magnitude(), denominator.magnitude());
    let magnitude = fraction * power_of_two(exponent.clamp(-MAX_RATIO_EXPONENT, MAX_RATIO_EXPONENT));
    if numerator.is_negative() { -magnitude } else { magnitude }
}
