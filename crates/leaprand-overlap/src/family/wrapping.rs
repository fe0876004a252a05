//! A power-of-two LCG of full period has one cycle for each increment.

use leaprand_generators::structure::{AsWrapping, Wrapping};
use leaprand_jump::Distance;
use leaprand_modular::{WrappingAffine, spectral_test};
use num_bigint::BigUint;

use super::{Family, Place};
use crate::audit::linear::{self, Addition};
use crate::audit::low_bits::{self, Register};
use crate::audit::{Scope, shifts};
use crate::{Error, Report};

/// The LCG beneath each of `streams`.
fn registers<G: Wrapping>(streams: &[&G]) -> Vec<Register> {
    streams
        .iter()
        .map(|rng| Register::new(G::MULTIPLIER, rng.increment(), rng.lcg_state(), G::BITS))
        .collect()
}

impl<G: Wrapping> Family<G> for AsWrapping {
    fn state_bits(_rng: &G) -> usize {
        // The state and the increment.
        2 * G::BITS as usize
    }

    fn places(streams: &[&G]) -> Option<Vec<Place>> {
        let place = |rng: &&G| {
            // With a full period every cycle passes through 0, which serves as its origin.
            let map = WrappingAffine::new(G::MULTIPLIER, rng.increment()).ok()?;
            let steps = map.steps_between(0, rng.lcg_state(), G::BITS)?;
            Some(Place {
                cycle: vec![rng.increment()],
                position: steps.into(),
                period: Distance::pow2(G::BITS),
            })
        };
        streams.iter().map(place).collect()
    }

    fn relations(streams: &[&G], _length: &Distance, report: &mut Report) {
        let max = u128::MAX >> (128 - G::BITS);
        let registers = registers(streams);
        low_bits::search(&registers, G::MULTIPLIER, G::BITS, report);
        let changes: Vec<u128> = registers.iter().map(|register| register.change).collect();
        // A change is (a - 1) x + c, so its low bits, as many as a - 1 has zeros, do not depend on the state.
        let fixed_bits = (G::MULTIPLIER - 1).trailing_zeros().min(G::BITS);
        let states = f64::from(G::BITS - fixed_bits).exp2();
        // The changes are whole, and not images, so a relation among them needs no confirming.
        linear::search(&changes, Addition::Integers { max }, states, &|_| true, report);
    }

    fn lagged_relations(streams: &[&G], scope: &Scope<'_>, report: &mut Report) -> Result<(), Error> {
        let registers = registers(streams);
        if let Some(sequence) = shifts::OneSequence::new(&registers, G::MULTIPLIER, G::BITS) {
            sequence.search_shifts(scope.length, report);
            sequence.search_ratios(scope.length, report);
            sequence.search_low_bits(scope.length, report);
        }
        Ok(())
    }

    fn merit(_rng: &G, spacing: &Distance, dimension: usize) -> Option<f64> {
        let modulus = BigUint::from(1_u8) << G::BITS;
        let multiplier = BigUint::from(G::MULTIPLIER).modpow(&spacing.to_biguint(), &modulus);
        spectral_test(&modulus, &multiplier, dimension).ok().map(|figure| figure.merit())
    }
}
