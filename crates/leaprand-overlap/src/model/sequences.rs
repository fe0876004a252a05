//! The streams of a congruential generator as states of one recurrence, for the checks of ratios, sums and digits.

use num_integer::Integer;

use crate::keys::GOLDEN;
use crate::subject::recurrence::Recurrence;

/// Up to this lag, single steps are quicker than a power.
const STEPPED_LAG: u128 = 8;

/// The states of all streams in one recurrence.
pub(crate) struct Sequences {
    pub(crate) recurrence: Recurrence,
    /// The state of each stream in turn.
    terms: Vec<u64>,
}

impl Sequences {
    pub(crate) fn new(recurrence: Recurrence, terms: Vec<u64>) -> Self {
        Self { recurrence, terms }
    }

    /// The number of streams.
    pub(crate) fn len(&self) -> usize {
        self.terms.len() / self.recurrence.order()
    }

    pub(super) fn all_terms(&self) -> &[u64] {
        &self.terms
    }

    pub(crate) fn state(&self, stream: usize) -> &[u64] {
        let order = self.recurrence.order();
        &self.terms[stream * order..][..order]
    }

    /// The state of `stream` once it has taken `lag` steps.
    pub(crate) fn after(&self, stream: usize, lag: u128) -> Vec<u64> {
        let mut state = self.state(stream).to_vec();
        if lag <= STEPPED_LAG {
            (0..lag).for_each(|_| self.recurrence.arithmetic.step(&mut state));
        } else {
            self.recurrence.arithmetic.advance(&[lag as u64, (lag >> 64) as u64], &mut state);
        }
        state
    }

    /// The terms of the part of `state` that a step only multiplies. With no increment it is the state itself. With
    /// one, it is the change that a step makes, from which the increment cancels.
    pub(crate) fn linear_part(&self, state: &[u64]) -> impl Iterator<Item = u64> + Clone {
        let Recurrence { modulus: m, ref coefficients, increment, .. } = self.recurrence;
        debug_assert!(increment == 0 || state.len() == 1, "only a recurrence of order 1 has an increment");
        let change = move |x: u64| m.sub(m.mul_add(coefficients[0], x, increment), x);
        state.iter().map(move |&x| if increment == 0 { x } else { change(x) })
    }

    /// One residue that depends linearly on the linear part of `state`. States in a ratio have digests in that ratio.
    pub(crate) fn digest(&self, state: &[u64]) -> u64 {
        let m = self.recurrence.modulus;
        // The terms are taken as the coefficients of a polynomial, and that is evaluated at an arbitrary point.
        self.linear_part(state).fold(0, |digest, x| m.mul_add(digest, m.reduce(GOLDEN), x))
    }

    /// Whether the linear parts of some streams add up to zero, where `terms` has each stream with its small weight.
    pub(crate) fn cancels(&self, terms: impl Iterator<Item = (usize, i128)>) -> bool {
        let mut sums = vec![0; self.recurrence.order()];
        for (stream, weight) in terms {
            for (sum, x) in sums.iter_mut().zip(self.linear_part(self.state(stream))) {
                *sum += weight * i128::from(x);
            }
        }
        sums.into_iter().all(|sum| sum % self.recurrence.modulus.get() as i128 == 0)
    }

    /// The number of linear parts that streams on one cycle can have.
    pub(crate) fn states(&self) -> f64 {
        let m = self.recurrence.modulus;
        let all = (m.get() as f64).powi(self.recurrence.order() as i32);
        let &[a] = &self.recurrence.coefficients[..] else { return all };
        // A step multiplies the linear part by a, and so never changes it modulo a common factor of a - 1 and m.
        let fixed = m.get().gcd(&m.sub(a, 1).into());
        all / fixed as f64
    }
}
