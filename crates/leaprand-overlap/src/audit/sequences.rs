//! The streams of a congruential generator as states of one recurrence, for the checks of ratios, sums and digits.

use leaprand_modular::Recurrence;
use num_integer::Integer;

use super::MAX_LAG;
use crate::table::GOLDEN;

/// The states of all streams in one recurrence.
pub(crate) struct Sequences<const K: usize> {
    pub(crate) recurrence: Recurrence<K>,
    /// For each stream, its last K terms.
    pub(crate) terms: Vec<[u64; K]>,
}

impl<const K: usize> Sequences<K> {
    pub(crate) fn new(recurrence: Recurrence<K>, terms: Vec<[u64; K]>) -> Self {
        Self { recurrence, terms }
    }

    /// The part of the state `terms` that a step only multiplies. With no increment it is the state itself. With one,
    /// it is the change that a step makes, from which the increment cancels.
    pub(crate) fn linear_part(&self, terms: &[u64; K]) -> [u64; K] {
        let mut part = *terms;
        if self.recurrence.increment() != 0 {
            debug_assert!(K == 1, "only a recurrence of order 1 has an increment");
            self.recurrence.step(&mut part);
            part[0] = self.recurrence.modulus().sub(part[0], terms[0]);
        }
        part
    }

    /// One residue that depends linearly on the linear part of `terms`. States in a ratio have images in that ratio.
    pub(crate) fn image(&self, terms: &[u64; K]) -> u64 {
        let m = self.recurrence.modulus();
        // The terms are taken as the coefficients of a polynomial, and that is evaluated at an arbitrary point.
        self.linear_part(terms).into_iter().fold(0, |image, x| m.mul_add(image, m.reduce(GOLDEN), x))
    }

    /// The number of linear parts that streams on one cycle can have.
    pub(crate) fn states(&self) -> f64 {
        let m = self.recurrence.modulus();
        let all = (m.get() as f64).powi(K as i32);
        if K > 1 {
            return all;
        }
        // A step multiplies the linear part by a, and so never changes it modulo a common factor of a - 1 and m.
        let a = self.recurrence.coefficients()[0];
        let fixed = m.get().gcd(&m.sub(a, 1).into());
        all / fixed as f64
    }

    /// The state of `stream` once it has taken `lag` steps.
    pub(super) fn after(&self, stream: usize, lag: u128) -> [u64; K] {
        let mut terms = self.terms[stream];
        if lag <= MAX_LAG.into() {
            (0..lag).for_each(|_| self.recurrence.step(&mut terms));
        } else {
            let limbs = [lag as u64, (lag >> 64) as u64];
            self.recurrence.apply(&self.recurrence.power(&limbs), &mut terms);
        }
        terms
    }
}
