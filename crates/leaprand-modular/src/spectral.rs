//! The spectral test of Coveyou and MacPherson (1967), normalised as by Fishman and Moore (1986).

use alloc::vec;
use alloc::vec::Vec;

use num_bigint::{BigInt, BigUint};
use num_traits::{One, ToPrimitive, Zero};

use crate::float::{FRACTION_BITS, Scaled, power_of_two};
use crate::lattice::{Candidate, MAX_DIMENSION, check_dimension, check_entry, enumerate};
use crate::lll::Reduced;
use crate::{Error, Recurrence};

/// Hermite's constant to the power t, as a fraction, for t = 2..=8. No lattice of determinant m has a
/// shortest vector whose squared length, to the power t, exceeds this times m^2.
const HERMITE_POWERS: [Fraction; 7] = [
    Fraction { numerator: 4, denominator: 3 },
    Fraction { numerator: 2, denominator: 1 },
    Fraction { numerator: 4, denominator: 1 },
    Fraction { numerator: 8, denominator: 1 },
    Fraction { numerator: 64, denominator: 3 },
    Fraction { numerator: 64, denominator: 1 },
    Fraction { numerator: 256, denominator: 1 },
];

struct Fraction {
    numerator: u32,
    denominator: u32,
}

/// The result of [`spectral_test`] in one dimension t.
#[derive(Clone, Debug, PartialEq)]
pub struct Spectral {
    squared_length: BigUint,
    vector: Vec<BigInt>,
    merit: f64,
}

impl Spectral {
    /// The squared length of [`vector`](Self::vector), exactly. In the unit cube, the hyperplanes
    /// that hold all the t-tuples are 1 / length apart.
    pub fn squared_length(&self) -> &BigUint {
        &self.squared_length
    }

    /// The shortest nonzero (s_1, ..., s_t) with s_1 + s_2 a + ... + s_t a^(t-1) = 0 mod m, chosen
    /// among equals as by [`shortest_vector`](crate::shortest_vector).
    pub fn vector(&self) -> &[BigInt] {
        &self.vector
    }

    /// Fishman and Moore's S in (0, 1]: the length over the greatest that any lattice of this
    /// density allows. Their multipliers reach 0.8 in dimensions 2 to 6. It is the same on every
    /// platform.
    pub fn merit(&self) -> f64 {
        self.merit
    }
}

/// Finds how far apart the hyperplanes lie that cover all tuples of `dimension` successive terms of
/// x -> ax + c mod m. The multiplier a is taken mod m, and the increment plays no part.
///
/// For a multiplicative generator modulo 2^k with a = 5 mod 8, pass 2^(k-2) as the modulus.
///
/// ```
/// # use num_bigint::{BigInt, BigUint};
/// // RANDU's triples obey 9x - 6y + z = 0.
/// let randu = leaprand_modular::spectral_test(&BigUint::from(1_u32 << 29), &BigUint::from(65539_u32), 3)?;
/// assert_eq!(randu.vector(), [9, -6, 1].map(BigInt::from));
/// assert!(randu.merit() < 0.02);
/// # Ok::<(), leaprand_modular::Error>(())
/// ```
///
/// # Errors
/// [`Error::DimensionOutOfRange`] outside 2..=8, [`Error::ModulusOutOfRange`] for a modulus below 2,
/// and [`Error::EntryTooLarge`] for one of more than 1024 bits.
pub fn spectral_test(modulus: &BigUint, multiplier: &BigUint, dimension: usize) -> Result<Spectral, Error> {
    check_dimension(dimension, 2..=MAX_DIMENSION)?;
    check_entry(modulus)?;
    if let Some(modulus @ 0..2) = modulus.to_u128() {
        return Err(Error::ModulusOutOfRange { modulus });
    }
    let multiplier = multiplier % modulus;
    let powers =
        core::iter::successors(Some(multiplier.clone()), |power| Some(power * &multiplier % modulus));
    of_dual_lattice(modulus, 1, dimension, powers.map(|power| vec![power]))
}

impl<const K: usize> Recurrence<K> {
    /// The spectral test of `dimension` successive terms, over all states. Up to dimension K they fill a cubic grid.
    ///
    /// # Errors
    /// [`Error::DimensionOutOfRange`] outside 2..=8.
    pub fn spectral_test(&self, dimension: usize) -> Result<Spectral, Error> {
        check_dimension(dimension, 2..=MAX_DIMENSION)?;
        // Term i is the sum of the first K terms, weighted by the coefficients of t^i mod P.
        let weights = |i: usize| self.power(&[i as u64]).polynomial.map(BigUint::from).to_vec();
        of_dual_lattice(&self.modulus().get().into(), K.min(dimension), dimension, (K..).map(weights))
    }
}

/// The spectral test of `dimension` terms, from the lattice of all the linear relations that they obey mod `modulus`.
///
/// The first `order` terms are free, and `later` gives each further one as the weights of a sum of those.
fn of_dual_lattice(
    modulus: &BigUint,
    order: usize,
    dimension: usize,
    later: impl Iterator<Item = Vec<BigUint>>,
) -> Result<Spectral, Error> {
    // The basis has m in place i for a free term, and otherwise 1 there and the negated weights in front.
    let mut reduced = Reduced::new();
    for (i, weights) in (0..dimension).zip(core::iter::repeat_n(Vec::new(), order).chain(later)) {
        let mut vector: Vec<BigInt> = weights.into_iter().map(|weight| -BigInt::from(weight)).collect();
        vector.resize(dimension, BigInt::zero());
        vector[i] = if i < order { modulus.clone().into() } else { BigInt::one() };
        reduced.push(vector)?;
    }
    let Candidate { vector, squared_length } = enumerate(&reduced);
    let (_, squared_length) = squared_length.into_parts();
    let merit = merit(&squared_length, &modulus.pow(order as u32), dimension);
    Ok(Spectral { merit, squared_length, vector })
}

/// The figure of merit S of a lattice in `t` dimensions, from its determinant and its shortest vector.
///
/// S^(2t) is a fraction. Its root is found by bisection, since products of floats round alike
/// everywhere and library roots do not.
fn merit(squared_length: &BigUint, determinant: &BigUint, t: usize) -> f64 {
    let hermite = &HERMITE_POWERS[t - 2];
    let numerator = squared_length.pow(t as u32) * hermite.denominator;
    let denominator = determinant * determinant * hermite.numerator;
    let Scaled { fraction, exponent } = Scaled::ratio(&numerator, &denominator);
    let degree = 2 * t as i32;
    // Whole multiples of the degree come out of the exponent exactly. What is left has a root of at most 2, which is
    // built from the bit for 2 down to the last that a float holds.
    let radicand = fraction * power_of_two(exponent.rem_euclid(degree));
    let root = (-FRACTION_BITS..=1).rev().fold(0.0, |root, bit| {
        let trial = root + power_of_two(bit);
        if (0..degree).map(|_| trial).product::<f64>() <= radicand { trial } else { root }
    });
    (root * power_of_two(exponent.div_euclid(degree))).min(1.0)
}
