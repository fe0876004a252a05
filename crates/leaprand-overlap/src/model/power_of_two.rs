//! Streams of x -> a x + c modulo 2^w, each with its own increment c.

use leaprand_jump::Distance;
use leaprand_modular::{WrappingAffine, spectral_test};
use num_bigint::BigUint;

use crate::place::Place;

/// The low `bits` of `x`, from 1 to 128 of them.
pub(crate) fn low(x: u128, bits: u32) -> u128 {
    debug_assert!((1..=128).contains(&bits));
    x & (u128::MAX >> (128 - bits))
}

/// x and c of one stream.
#[derive(Clone, Copy)]
pub(crate) struct Register {
    pub(crate) state: u128,
    pub(crate) increment: u128,
}

pub(crate) struct PowerOfTwoLcg {
    /// a.
    pub(crate) multiplier: u128,
    /// w.
    pub(crate) width: u32,
    pub(crate) registers: Vec<Register>,
}

impl PowerOfTwoLcg {
    pub(crate) fn new(multiplier: u128, width: u32, registers: Vec<Register>) -> Self {
        Self { multiplier, width, registers }
    }

    /// What the next step adds to the state of `stream`: (a - 1) x + c. Each step multiplies that by a.
    pub(crate) fn change(&self, stream: usize) -> u128 {
        let Register { state, increment } = self.registers[stream];
        low(self.multiplier.wrapping_sub(1).wrapping_mul(state).wrapping_add(increment), self.width)
    }

    /// The low bits of a change that do not depend on the state: as many as a - 1 ends in zeros.
    pub(crate) fn fixed_bits(&self) -> u32 {
        self.multiplier.wrapping_sub(1).trailing_zeros().min(self.width)
    }

    /// With a full period there is one cycle for each increment. It passes through 0, which serves as its origin.
    pub(super) fn places(&self) -> Option<Vec<Place>> {
        let place = |&Register { state, increment }: &Register| {
            let steps =
                WrappingAffine::new(self.multiplier, increment).ok()?.steps_between(0, state, self.width)?;
            Some(Place { cycle: vec![increment], position: steps.into(), period: Distance::pow2(self.width) })
        };
        self.registers.iter().map(place).collect()
    }

    pub(super) fn merit(&self, spacing: &Distance, dimension: usize) -> Option<f64> {
        let modulus = BigUint::from(1_u8) << self.width;
        let multiplier = BigUint::from(self.multiplier).modpow(&spacing.to_biguint(), &modulus);
        spectral_test(&modulus, &multiplier, dimension).ok().map(|figure| figure.merit())
    }
}
