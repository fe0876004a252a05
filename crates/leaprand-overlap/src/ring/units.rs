//! The order of t in one component of a ring, which is the component's period.

use leaprand_modular::{is_prime, prime_factors_of_power_minus_one};
use num_bigint::BigUint;
use num_integer::Integer;

use super::algebra::{Field, Ring, UnitGroup};

/// In a larger field one power takes too long for positions to be of use.
const MAX_BITS: u64 = 4096;

/// Where p^K - 1 cannot be factored, primes up to this are tried one by one. That takes some 20 ms.
const MAX_TRIAL_DIVISOR: u64 = 1 << 20;

/// A modulus is at most 2^64, so no more factors p than this can join a period.
const MAX_EXTRA_POWER: u32 = 64;

impl UnitGroup {
    /// The group of this `order`, with only its small primes.
    pub(crate) fn by_trial_division(order: BigUint) -> Self {
        let divides = |&q: &u64| is_prime(q) && &order % q == BigUint::ZERO;
        Self { primes: (2..MAX_TRIAL_DIVISOR).filter(divides).map(BigUint::from).collect(), order }
    }

    /// That of a `ring` that has one component, over this field.
    pub(crate) fn of<R: Ring>(ring: &R, Field { prime, degree }: Field) -> Self {
        let mut order = BigUint::from(prime).pow(degree) - 1_u8;
        if order.bits() > MAX_BITS {
            return Self { order, primes: Vec::new() };
        }
        let mut primes = prime_factors_of_power_minus_one(prime, degree)
            .unwrap_or_else(|| Self::by_trial_division(order.clone()).primes);

        let prime = BigUint::from(prime);
        let mut power = ring.t_pow(&order);
        for extra in 0..=MAX_EXTRA_POWER {
            if power == ring.one() {
                order *= prime.pow(extra);
                primes.extend((extra > 0).then_some(prime));
                break;
            }
            power = ring.pow(&power, &prime);
        }
        Self { order, primes }
    }

    /// The order of t. If some primes were not found, or the polynomial is reducible, it is only an upper bound.
    pub(crate) fn period<R: Ring>(&self, ring: &R) -> BigUint {
        let mut period = self.order.clone();
        for prime in &self.primes {
            while period.is_multiple_of(prime) && ring.t_pow(&(&period / prime)) == ring.one() {
                period /= prime;
            }
        }
        period
    }
}
