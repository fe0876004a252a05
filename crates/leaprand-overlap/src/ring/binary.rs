//! Polynomials over GF(2), modulo a generator's polynomial φ.

use leaprand_generators::gf2::{Modulus, Poly};
use num_bigint::BigUint;

use super::algebra::{Field, Ring, Times, UnitGroup};

/// Past these degrees, factoring and the test for irreducibility take more than a few seconds.
const MAX_FACTORED_DEGREE: usize = 2048;
const MAX_TESTED_DEGREE: usize = 45_000;

#[derive(Clone)]
pub(crate) struct Binary {
    phi: Modulus,
    is_known_irreducible: bool,
}

impl Binary {
    pub(crate) fn new(phi: Modulus, is_known_irreducible: bool) -> Self {
        Self { phi, is_known_irreducible }
    }

    /// Whether φ may have several factors, and they can be found.
    pub(crate) fn may_be_factored(&self) -> bool {
        !self.is_known_irreducible && self.phi.degree() <= MAX_FACTORED_DEGREE
    }

    /// The words of `bits` that fix an element.
    pub(crate) fn len(&self) -> usize {
        self.phi.degree().div_ceil(64)
    }

    /// The numerator of a sequence that obeys φ, from its first [`Binary::len`] words, with the first bit lowest.
    pub(crate) fn element(&self, bits: &[u64]) -> Poly {
        debug_assert_eq!(bits.len(), self.len());
        // Reversed, the bits are the start of the series, times t^(64 len). The rest of the series, times φ, has
        // only negative powers, so it adds nothing to the numerator.
        let series = Poly::from_words(bits.iter().rev().map(|word| word.reverse_bits()).collect());
        &(&series * self.phi.polynomial()) >> (64 * bits.len())
    }
}

impl Ring for Binary {
    type Element = Poly;

    fn words(element: &Poly) -> &[u64] {
        element.words()
    }

    fn t_pow(&self, exponent: &BigUint) -> Poly {
        self.phi.t_pow(&exponent.to_u64_digits())
    }

    fn mul(&self, a: &Poly, b: &Poly) -> Poly {
        self.phi.mul(a, b)
    }

    fn pow(&self, base: &Poly, exponent: &BigUint) -> Poly {
        self.phi.pow(base, &exponent.to_u64_digits())
    }

    fn walk(&self, element: &mut Poly, factor: &Poly, keys: &mut [u64]) {
        for key in keys {
            *key = Self::key(element);
            *element = self.phi.mul(element, factor);
        }
    }

    fn components(&self) -> Option<Vec<Self>> {
        let phi = self.phi.polynomial();
        if self.may_be_factored() {
            let ring = |factor| Some(Self::new(Modulus::new(factor).ok()?, true));
            return phi.irreducible_factors().into_iter().map(ring).collect();
        }
        let is_irreducible =
            self.is_known_irreducible || (self.phi.degree() <= MAX_TESTED_DEGREE && phi.is_irreducible());
        is_irreducible.then(|| vec![Self::new(self.phi.clone(), true)])
    }

    fn restrict(&self, element: &Poly, _index: usize, component: &Self) -> Poly {
        component.phi.reduce(element)
    }

    fn unit_group(&self) -> UnitGroup {
        UnitGroup::of(self, Field { prime: 2, degree: self.phi.degree() as u32 })
    }

    fn times(&self) -> Times {
        let digits = self.phi.degree().div_ceil(128) as f64;
        // Up to two digits a product stays in registers. A longer one allocates, and follows Karatsuba's exponent.
        let product = if digits <= 2.0 { 50.0 } else { 200.0 + 9.0 * digits.powf(1.585) };
        Times { product, walk: product, step: product }
    }

    fn binary_modulus(&self) -> Option<&Modulus> {
        Some(&self.phi)
    }
}
