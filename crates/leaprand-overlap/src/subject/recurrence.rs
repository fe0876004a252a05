//! A recurrence modulo m whose order is known only at run time.

use std::sync::Arc;

use leaprand_modular::{Affine, Modulus};

/// x(n) = a1 x(n - 1) + ... + aK x(n - K) + c modulo m. A state is a slice of its last K terms, oldest first.
#[derive(Clone)]
pub(crate) struct Recurrence {
    pub(crate) modulus: Modulus,
    /// a1 to aK.
    pub(crate) coefficients: Vec<u64>,
    pub(crate) increment: u64,
    pub(crate) arithmetic: Arc<dyn Arithmetic>,
}

/// The methods of `leaprand_modular::Recurrence`, which are compiled once for each order.
pub(crate) trait Arithmetic: Send + Sync {
    /// Another recurrence of the same order.
    fn with(&self, modulus: Modulus, coefficients: &[u64], increment: u64) -> Option<Recurrence>;

    fn step(&self, terms: &mut [u64]);

    /// Takes a number of `steps`, given by its words from the lowest.
    fn advance(&self, steps: &[u64], terms: &mut [u64]);

    /// The spectral test's figure of merit for terms that are `spacing` steps apart.
    fn merit(&self, spacing: &[u64], dimension: usize) -> Option<f64>;
}

impl Recurrence {
    pub(crate) fn new<const K: usize>(typed: leaprand_modular::Recurrence<K>) -> Self {
        Self {
            modulus: typed.modulus(),
            coefficients: typed.coefficients().to_vec(),
            increment: typed.increment(),
            arithmetic: Arc::new(typed),
        }
    }

    /// K.
    pub(crate) fn order(&self) -> usize {
        self.coefficients.len()
    }

    /// The step as an affine map, if the order is 1.
    pub(crate) fn affine(&self) -> Option<Affine> {
        let &[multiplier] = &self.coefficients[..] else { return None };
        Affine::new(self.modulus, multiplier, self.increment).ok()
    }
}

impl PartialEq for Recurrence {
    fn eq(&self, other: &Self) -> bool {
        self.modulus == other.modulus
            && self.coefficients == other.coefficients
            && self.increment == other.increment
    }
}

const WHOLE_STATE: &str = "a state has as many terms as the order";

impl<const K: usize> Arithmetic for leaprand_modular::Recurrence<K> {
    fn with(&self, modulus: Modulus, coefficients: &[u64], increment: u64) -> Option<Recurrence> {
        Self::new(modulus, coefficients.try_into().ok()?, increment).ok().map(Recurrence::new)
    }

    fn step(&self, terms: &mut [u64]) {
        Self::step(self, terms.try_into().expect(WHOLE_STATE));
    }

    fn advance(&self, steps: &[u64], terms: &mut [u64]) {
        self.apply(&self.power(steps), terms.try_into().expect(WHOLE_STATE));
    }

    fn merit(&self, spacing: &[u64], dimension: usize) -> Option<f64> {
        let decimated = self.decimate(&self.power(spacing)).ok()?;
        Some(decimated.spectral_test(dimension).ok()?.merit())
    }
}
