//! What a search needs of a ring.

use leaprand_generators::gf2;
use num_bigint::BigUint;

use crate::keys::key_of;
use crate::meter::Nanos;

pub(crate) trait Ring: Clone + Send + Sync + 'static {
    type Element: Clone + Eq + Send + Sync;

    /// The words of an element. Equal elements have equal words, and zero has no set bit.
    fn words(element: &Self::Element) -> &[u64];

    fn t_pow(&self, exponent: &BigUint) -> Self::Element;
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn pow(&self, base: &Self::Element, exponent: &BigUint) -> Self::Element;

    /// Fills `keys` with those of `element`, `element` times `factor`, and so on, and leaves `element` at the next.
    fn walk(&self, element: &mut Self::Element, factor: &Self::Element, keys: &mut [u64]);

    /// The parts that step side by side and never touch each other, or `None` if finding them would take too long.
    fn components(&self) -> Option<Vec<Self>>;

    /// The part of `element` in `component`, which has this `index` among the [`Ring::components`].
    fn restrict(&self, element: &Self::Element, index: usize, component: &Self) -> Self::Element;

    /// The multiplicative group of a ring that has one component.
    fn unit_group(&self) -> UnitGroup;

    fn times(&self) -> Times;

    /// The polynomial of a ring over GF(2), where a walk can take 64 steps at a time.
    fn binary_modulus(&self) -> Option<&gf2::Modulus> {
        None
    }

    fn one(&self) -> Self::Element {
        self.t_pow(&BigUint::ZERO)
    }

    fn key(element: &Self::Element) -> u64 {
        key_of(Self::words(element))
    }
}

/// The field with `prime`^`degree` elements.
#[derive(Clone, Copy)]
pub(crate) struct Field {
    pub(crate) prime: u64,
    pub(crate) degree: u32,
}

/// What the work in a ring takes.
#[derive(Clone, Copy)]
pub(crate) struct Times {
    /// One [`Ring::mul`].
    pub(crate) product: Nanos,
    /// One key of a [`Ring::walk`].
    pub(crate) walk: Nanos,
    /// The same, if the factor is t.
    pub(crate) step: Nanos,
}

/// The multiplicative group of a component over the field of p^K elements.
pub(crate) struct UnitGroup {
    /// p^K - 1, times the power of p that a modulus p^e adds to the period. If the polynomial is irreducible modulo
    /// p, the order of t divides it.
    pub(crate) order: BigUint,
    /// Primes that divide `order`, each once.
    pub(crate) primes: Vec<BigUint>,
}
