use alloc::vec;
use alloc::vec::Vec;
use core::{fmt, iter, mem};

use crate::barrett::{Barrett, Division};
use crate::words::{Digit, add_shifted, bit, bit_length};
use crate::{Backend, Error};

/// A polynomial in t over GF(2).
///
/// It has `+` and `*`, and `<<` and `>>` to multiply and divide by a power of t. Subtraction is addition. Division
/// can fail, and so is [`Poly::div_rem`].
///
/// ```
/// use leaprand_gf2::Poly;
///
/// let t_plus_1 = Poly::monomial(1) + Poly::one();
/// assert_eq!((&t_plus_1 * &t_plus_1).to_string(), "t^2 + 1");
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Poly(Vec<u64>);

impl Poly {
    /// The polynomial 0.
    pub const fn zero() -> Self {
        Self(Vec::new())
    }

    /// The polynomial 1.
    pub fn one() -> Self {
        Self(vec![1])
    }

    /// t^`degree`, which takes `degree / 8` bytes.
    pub fn monomial(degree: usize) -> Self {
        &Self::one() << degree
    }

    /// The polynomial whose coefficient of t^i is bit i % 64 of word i / 64.
    pub fn from_words(mut words: Vec<u64>) -> Self {
        // With no zero word at the top, equal polynomials have equal words.
        words.truncate(bit_length(&words).div_ceil(64));
        Self(words)
    }

    pub(crate) fn from_digits(digits: Vec<Digit>) -> Self {
        Self::from_words(digits.into_flattened())
    }

    /// The coefficients, packed as [`Poly::from_words`] takes them, with no zero word at the top.
    pub fn words(&self) -> &[u64] {
        &self.0
    }

    pub(crate) fn into_words(self) -> Vec<u64> {
        self.0
    }

    /// The degree, or `None` for the polynomial 0.
    pub fn degree(&self) -> Option<usize> {
        bit_length(&self.0).checked_sub(1)
    }

    /// The coefficient of t^`exponent`.
    #[inline]
    pub fn coefficient(&self, exponent: usize) -> bool {
        bit(&self.0, exponent)
    }

    /// The exponents of the terms, in rising order.
    pub fn exponents(&self) -> impl Iterator<Item = usize> {
        let nonzero = |word: u64| Some(word).filter(|&word| word != 0);
        self.0.iter().enumerate().flat_map(move |(i, &word)| {
            // `rest & (rest - 1)` clears the lowest set bit.
            let remaining = iter::successors(nonzero(word), move |rest| nonzero(rest & (rest - 1)));
            remaining.map(move |rest| 64 * i + rest.trailing_zeros() as usize)
        })
    }

    /// The square, in linear time.
    #[must_use]
    pub fn square(&self) -> Self {
        Backend::detect().square(self)
    }

    /// The quotient and the remainder of `self` by `divisor`, at the cost of a few products.
    ///
    /// # Errors
    ///
    /// If `divisor` is 0.
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self), Error> {
        let backend = Backend::detect();
        Ok(match divisor.degree().ok_or(Error::DivisionByZero)? {
            0 => (self.clone(), Self::zero()),
            degree if self.degree() < Some(degree) => (Self::zero(), self.clone()),
            degree => {
                let divisor = Barrett::new(backend, divisor, degree);
                let Division { quotient, remainder } = divisor.div_rem(backend, &self.0);
                (quotient, remainder)
            }
        })
    }

    /// The greatest common divisor of `self` and `other`, in quadratic time. That of 0 and 0 is 0.
    #[must_use]
    pub fn gcd(&self, other: &Self) -> Self {
        let mut a = self.clone();
        let mut b = other.clone();
        // Euclid's algorithm. Its quotients are mostly short, so `a` is reduced by cancelling one top term at a time.
        while let Some(degree) = b.degree() {
            while let Some(shift) = a.degree().and_then(|higher| higher.checked_sub(degree)) {
                add_shifted(&mut a.0, &b.0, shift);
                // This drops the words that have become zero.
                a = Self::from_words(a.0);
            }
            mem::swap(&mut a, &mut b);
        }
        a
    }
}

impl fmt::Display for Poly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(degree) = self.degree() else { return f.write_str("0") };
        for exponent in (0..=degree).rev().filter(|&exponent| self.coefficient(exponent)) {
            f.write_str(if exponent < degree { " + " } else { "" })?;
            match exponent {
                0 => f.write_str("1")?,
                1 => f.write_str("t")?,
                _ => write!(f, "t^{exponent}")?,
            }
        }
        Ok(())
    }
}

/// The most terms that `Debug` writes out.
const MAX_DEBUG_TERMS: usize = 32;

/// Shows the terms if there are few, and else only the degree and their number.
impl fmt::Debug for Poly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let terms = self.exponents().count();
        match self.degree() {
            Some(degree) if terms > MAX_DEBUG_TERMS => write!(f, "t^{degree} + ... ({terms} terms)"),
            _ => fmt::Display::fmt(self, f),
        }
    }
}
