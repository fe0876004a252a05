//! The factors of a period in which positions can be had.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use num_integer::Integer;

use crate::ring::algebra::Ring;

/// The logarithms modulo a larger prime would never be quicker than the search that they save.
const MAX_PRIME: u64 = 1 << 52;

/// A power of a small prime is one factor, with one table, so it is kept this small.
const MAX_POWER: u64 = 1 << 22;

/// A power of a prime that divides the period of a component.
#[derive(Clone)]
pub(super) struct Factor {
    /// The power itself.
    pub(super) order: u64,
    pub(super) component: usize,
    /// The order of that component's group.
    pub(super) group_order: BigUint,
}

/// The factors of which positions can be had, in rising order. No two share a prime.
pub(super) fn of<R: Ring>(components: &[R]) -> Vec<Factor> {
    let mut by_prime = BTreeMap::<u64, Factor>::new();
    for (component, ring) in components.iter().enumerate() {
        let group = ring.unit_group();
        for prime in group.primes.iter().filter_map(|prime| u64::try_from(prime).ok()) {
            let mut order = prime;
            while order <= MAX_POWER / prime && group.order.is_multiple_of(&(order * prime).into()) {
                order *= prime;
            }
            let is_one = |exponent: &BigUint| ring.t_pow(exponent) == ring.one();
            let root_has_that_order = || is_one(&group.order) && !is_one(&(&group.order / prime));
            let is_best = by_prime.get(&prime).is_none_or(|known| known.order < order);
            if prime <= MAX_PRIME && is_best && root_has_that_order() {
                by_prime.insert(prime, Factor { order, component, group_order: group.order.clone() });
            }
        }
    }
    let mut factors: Vec<Factor> = by_prime.into_values().collect();
    factors.sort_by_key(|factor| factor.order);
    factors
}
