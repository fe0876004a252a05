//! The factors of a period in which positions can be had.

use num_bigint::BigUint;
use num_integer::Integer;

use crate::ring::algebra::Ring;
use crate::sorting::sorted_by_key;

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
    let mut factors: Vec<Factor> = Vec::new();
    for (component, ring) in components.iter().enumerate() {
        let group = ring.unit_group();
        for prime in group.primes.iter().filter_map(|prime| u64::try_from(prime).ok()) {
            let mut order = prime;
            while order <= MAX_POWER / prime && group.order.is_multiple_of(&(order * prime).into()) {
                order *= prime;
            }
            let is_one = |exponent: &BigUint| ring.t_pow(exponent) == ring.one();
            let root_has_that_order = || is_one(&group.order) && !is_one(&(&group.order / prime));
            let is_best =
                factors.iter().all(|known| !known.order.is_multiple_of(prime) || known.order < order);
            if prime <= MAX_PRIME && is_best && root_has_that_order() {
                factors.retain(|known| !known.order.is_multiple_of(prime));
                factors.push(Factor { order, component, group_order: group.order.clone() });
            }
        }
    }
    sorted_by_key(factors, |factor| factor.order)
}
