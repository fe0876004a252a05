//! Affine maps modulo m: the step of a linear congruential generator.

use crate::modulus::MAX_MULTIPLICITY;
use crate::{Error, Modulus, exponent};

/// The map x -> ax + c mod m, with multiplier a and increment c.
///
/// ```
/// # use leaprand_modular::{Affine, Modulus};
/// let step = Affine::new(Modulus::new(10)?, 3, 3)?;
/// assert_eq!(step.apply(3), 2);
/// assert_eq!(step.pow(&[3]).apply(3), 0);
/// assert_eq!(step.inverse()?.apply(2), 3);
/// # Ok::<(), leaprand_modular::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Affine {
    pub(crate) modulus: Modulus,
    pub(crate) a: u64,
    pub(crate) c: u64,
}

impl Affine {
    /// The map x -> ax + c.
    ///
    /// # Errors
    /// [`Error::NotReduced`] unless `a` and `c` are below the modulus.
    #[inline]
    pub const fn new(modulus: Modulus, a: u64, c: u64) -> Result<Self, Error> {
        match modulus.check(&[a, c]) {
            Ok(()) => Ok(Self { modulus, a, c }),
            Err(error) => Err(error),
        }
    }

    /// The modulus m.
    #[inline]
    pub const fn modulus(self) -> Modulus {
        self.modulus
    }

    /// The multiplier a.
    #[inline]
    pub const fn multiplier(self) -> u64 {
        self.a
    }

    /// The increment c.
    #[inline]
    pub const fn increment(self) -> u64 {
        self.c
    }

    /// ax + c mod m, for a residue `x`. For any other `x` the result is unspecified.
    #[inline(always)]
    pub const fn apply(self, x: u64) -> u64 {
        self.modulus.mul_add(self.a, x, self.c)
    }

    /// This map followed by `other`, modulo this map's modulus.
    ///
    /// Only the multiplier and the increment of `other` are used, so the result describes both
    /// maps only if this modulus equals or divides the other.
    #[inline]
    pub const fn then(self, other: Self) -> Self {
        let modulus = self.modulus;
        self.then_reduced(modulus.reduce(other.a), modulus.reduce(other.c))
    }

    /// This map followed by x -> ax + c, for residues `a` and `c`.
    #[inline(always)]
    const fn then_reduced(self, a: u64, c: u64) -> Self {
        let modulus = self.modulus;
        Self { modulus, a: modulus.mul(a, self.a), c: modulus.mul_add(a, self.c, c) }
    }

    /// The map applied `exponent` times (little-endian limbs).
    ///
    /// Nothing is divided by a - 1, so this holds for every multiplier.
    #[inline(always)]
    pub const fn pow(self, exponent: &[u64]) -> Self {
        if self.c == 0 {
            return Self { a: self.modulus.pow(self.a, exponent), ..self };
        }
        let identity = Self { a: 1, c: 0, ..self };
        let mut result = identity;
        // The map applied 2^index times.
        let mut square = self;
        let length = exponent::bit_length(exponent);
        let mut index = 0;
        while index < length {
            // A zero bit composes with the identity, so that no product hangs on a branch that cannot be predicted.
            let factor = if exponent::bit(exponent, index) { square } else { identity };
            result = result.then_reduced(factor.a, factor.c);
            square = square.then_reduced(square.a, square.c);
            index += 1;
        }
        result
    }

    /// The map that undoes this one.
    ///
    /// # Errors
    /// [`Error::NotInvertible`] if the multiplier shares a factor with the modulus.
    pub fn inverse(self) -> Result<Self, Error> {
        let modulus = self.modulus;
        let a = modulus.inverse(self.a)?;
        Ok(Self { modulus, a, c: modulus.neg(modulus.mul(a, self.c)) })
    }

    /// Whether all m residues lie on one cycle, by the theorem of Hull and Dobell (1962): c is
    /// prime to m, and a - 1 is a multiple of every prime factor of m, and of 4 if m is.
    pub fn has_full_period(self) -> bool {
        let modulus = self.modulus;
        // A high power of a - 1 is a multiple of m just when every prime of m divides a - 1. That saves factoring.
        let has_every_prime = || modulus.pow(modulus.sub(self.a, 1), &[MAX_MULTIPLICITY]) == 0;
        let lacks_four = modulus.get().is_multiple_of(4) && self.a % 4 != 1;
        modulus.gcd(self.c) == 1 && has_every_prime() && !lacks_four
    }
}
