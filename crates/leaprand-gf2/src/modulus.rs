use core::fmt;

use crate::barrett::Barrett;
use crate::short::Base;
use crate::sparse::Sparse;
use crate::words::{bit, bit_length};
use crate::{Backend, Error, Poly};

/// A polynomial of degree 1 or more, prepared for arithmetic modulo it.
///
/// A long one with few terms is reduced term by term, and any other by Barrett's method. Arguments need not be
/// reduced; results always are. Exponents are little-endian words, of any number.
#[derive(Clone)]
pub struct Modulus {
    polynomial: Poly,
    degree: usize,
    method: Method,
    backend: Backend,
}

#[derive(Clone)]
enum Method {
    Sparse(Sparse),
    Dense(Barrett),
}

impl Modulus {
    /// Prepares `polynomial`, at the cost of about two products.
    ///
    /// # Errors
    ///
    /// If it is 0 or 1.
    pub fn new(polynomial: Poly) -> Result<Self, Error> {
        Self::with_backend(polynomial, Backend::detect())
    }

    /// Prepares `polynomial` for arithmetic on `backend`.
    ///
    /// # Errors
    ///
    /// If it is 0 or 1.
    pub fn with_backend(polynomial: Poly, backend: Backend) -> Result<Self, Error> {
        let degree = polynomial.degree().filter(|&degree| degree > 0).ok_or(Error::ConstantModulus)?;
        let method = match Sparse::new(&polynomial, degree) {
            Some(sparse) => Method::Sparse(sparse),
            None => Method::Dense(Barrett::new(backend, &polynomial, degree)),
        };
        Ok(Self { polynomial, degree, method, backend })
    }

    /// The polynomial.
    pub fn polynomial(&self) -> &Poly {
        &self.polynomial
    }

    /// Its degree.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The remainder of `x`.
    pub fn reduce(&self, x: &Poly) -> Poly {
        let divide = |divisor: &Barrett| divisor.div_rem(self.backend, x.words()).1;
        match &self.method {
            _ if x.degree() < Some(self.degree) => x.clone(),
            Method::Dense(divisor) => divide(divisor),
            Method::Sparse(sparse) => sparse
                .reduce(self.backend, x.words())
                .unwrap_or_else(|| divide(&Barrett::new(self.backend, &self.polynomial, self.degree))),
        }
    }

    /// `a` times `b`.
    pub fn mul(&self, a: &Poly, b: &Poly) -> Poly {
        if let Method::Dense(divisor) = &self.method
            && a.degree().max(b.degree()) < Some(self.degree)
            && let Some(product) = divisor.short_product(self.backend, a.words(), b.words())
        {
            return product;
        }
        self.reduce(&self.backend.karatsuba_product(a, b))
    }

    /// The square of `a`.
    pub fn square(&self, a: &Poly) -> Poly {
        self.reduce(&self.backend.square(a))
    }

    /// `base` to the power `exponent`, with 0^0 = 1.
    pub fn pow(&self, base: &Poly, exponent: &[u64]) -> Poly {
        let base = self.reduce(base);
        if let Method::Dense(divisor) = &self.method
            && let Some(power) = divisor.short_power(self.backend, Base::Reduced(base.words()), exponent)
        {
            return power;
        }
        self.power(exponent, |square| self.mul(&self.reduce(&square), &base))
    }

    /// t^`exponent`, at the cost of one squaring for each bit of the exponent.
    pub fn t_pow(&self, exponent: &[u64]) -> Poly {
        if let Method::Dense(divisor) = &self.method
            && let Some(power) = divisor.short_power(self.backend, Base::T, exponent)
        {
            return power;
        }
        self.power(exponent, |square| self.reduce(&(&square << 1)))
    }

    /// t^-`exponent`, at the same cost.
    ///
    /// # Errors
    ///
    /// If the polynomial has no constant term and the exponent is not zero.
    pub fn t_pow_negative(&self, exponent: &[u64]) -> Result<Poly, Error> {
        if !self.polynomial.coefficient(0) && bit_length(exponent) > 0 {
            return Err(Error::NotInvertible);
        }
        Ok(self.power(exponent, |mut square| {
            if square.coefficient(0) {
                square += &self.polynomial;
            }
            self.reduce(&(&square >> 1))
        }))
    }

    /// Squares for each bit from the top. At a set bit, `times_base` gets the square unreduced, and reduces it.
    fn power(&self, exponent: &[u64], times_base: impl Fn(Poly) -> Poly) -> Poly {
        (0..bit_length(exponent)).rev().fold(Poly::one(), |power, i| {
            if bit(exponent, i) { times_base(self.backend.square(&power)) } else { self.square(&power) }
        })
    }
}

impl PartialEq for Modulus {
    fn eq(&self, other: &Self) -> bool {
        self.polynomial == other.polynomial
    }
}

impl Eq for Modulus {}

impl fmt::Debug for Modulus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Modulus").field(&self.polynomial).finish()
    }
}
