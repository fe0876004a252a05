//! The components of a generator as one recurrence, modulo the product of their moduli.

use std::array;

use leaprand_modular::__chinese_remainder as chinese_remainder;
use leaprand_modular::{Modulus, Recurrence};

/// By the Chinese remainder theorem, C residues of coprime moduli are one residue of their product.
pub(crate) struct Joined<const C: usize, const K: usize> {
    pub(crate) recurrence: Recurrence<K>,
    /// For each component, the residue that is 1 modulo its modulus and 0 modulo the others.
    weights: [u64; C],
}

impl<const C: usize, const K: usize> Joined<C, K> {
    /// `None` if the moduli share a factor, or their product is above 2^64.
    pub(crate) fn new(components: &[Recurrence<K>; C]) -> Option<Self> {
        let product =
            components.iter().try_fold(1_u128, |product, part| product.checked_mul(part.modulus().get()))?;
        let modulus = Modulus::new(product).ok()?;
        let mut weights = [0; C];
        for (weight, part) in weights.iter_mut().zip(components) {
            let own = part.modulus().get();
            let others = product / own;
            *weight = chinese_remainder::weight(&own.into(), &others.into())?.try_into().ok()?;
        }
        let join = |residues: [u64; C]| modulus.dot(&weights, &residues);
        let coefficients = array::from_fn(|i| join(components.each_ref().map(|part| part.coefficients()[i])));
        let increment = join(components.each_ref().map(Recurrence::increment));
        let recurrence = Recurrence::new(modulus, coefficients, increment).ok()?;
        Some(Self { recurrence, weights })
    }

    /// The state of the one recurrence, from the `terms` of each component.
    pub(crate) fn terms(&self, terms: [[u64; K]; C]) -> [u64; K] {
        array::from_fn(|i| self.recurrence.modulus().dot(&self.weights, &terms.map(|component| component[i])))
    }
}
