//! Finding a period that no one has stated: take a multiple of it, and divide out every prime that can go.

use alloc::vec;
use alloc::vec::Vec;

use leaprand_gf2::{Modulus, Poly};
use leaprand_modular::{Affine, Recurrence, factor, prime_factors_of_power_minus_one};
use num_bigint::BigUint;
use num_integer::Integer;

/// Past these sizes the search would take more than a few seconds.
const MAX_IRREDUCIBLE_DEGREE: usize = 45_000;
const MAX_REDUCIBLE_DEGREE: usize = 2048;
const MAX_RECURRENCE_ORDER: usize = 128;

/// A multiple of a period.
struct PeriodMultiple {
    value: BigUint,
    /// All the primes that divide `value`, in any order and with repeats.
    primes: Vec<BigUint>,
}

impl PeriodMultiple {
    /// Makes the value a multiple of `base`^`exponent` - 1 too, or gives `None` if that cannot be factored.
    fn include(&mut self, base: u64, exponent: usize) -> Option<()> {
        self.primes.extend(prime_factors_of_power_minus_one(base, exponent as u32)?);
        self.value = self.value.lcm(&(BigUint::from(base).pow(exponent as u32) - 1_u8));
        Some(())
    }

    /// The period itself, where `returns` says whether the state recurs after a given number of steps.
    fn least_divisor_that(mut self, returns: impl Fn(&BigUint) -> bool) -> BigUint {
        self.primes.sort();
        self.primes.dedup();
        for prime in &self.primes {
            while self.value.is_multiple_of(prime) && returns(&(&self.value / prime)) {
                self.value /= prime;
            }
        }
        self.value
    }
}

/// The period of `recurrence` from the state `terms`, if it can be found.
pub(crate) fn of_recurrence<const K: usize>(recurrence: &Recurrence<K>, terms: [u64; K]) -> Option<BigUint> {
    let m = recurrence.modulus();
    if K == 1 {
        let map = Affine::new(m, recurrence.coefficients()[0], recurrence.increment()).ok()?;
        return Some(map.cycle(terms[0]).period.into());
    }
    if K > MAX_RECURRENCE_ORDER {
        return None;
    }
    let primes = match u64::try_from(m.get()) {
        Ok(m) => factor(m).into_iter().map(|(prime, _)| prime).collect(),
        // Only 2^64 does not fit a word.
        Err(_) => vec![2],
    };
    // Modulo a prime p the period divides p^K - 1, and each further power of p in m multiplies it by at most p.
    let mut multiple =
        PeriodMultiple { value: m.get().into(), primes: primes.iter().map(|&prime| prime.into()).collect() };
    for prime in primes {
        multiple.include(prime, K)?;
    }
    let returns = |steps: &BigUint| {
        let mut moved = terms;
        recurrence.apply(&recurrence.power(&steps.to_u64_digits()), &mut moved);
        moved == terms
    };
    // It is a multiple of the period if the polynomial is irreducible modulo each prime, and may not be otherwise.
    returns(&multiple.value).then(|| multiple.least_divisor_that(returns))
}

/// The period of a state on a cycle of a transition with polynomial `phi`, where `returns` says whether the state
/// recurs after a given number of steps.
pub(crate) fn of_polynomial(phi: &Modulus, returns: impl Fn(&BigUint) -> bool) -> Option<BigUint> {
    // Repeated factors multiply the order by a power of two.
    let mut multiple =
        PeriodMultiple { value: phi.degree().next_power_of_two().into(), primes: vec![2_u8.into()] };
    // An irreducible factor of degree d has an order that divides 2^d - 1.
    for degree in factor_degrees(phi)? {
        multiple.include(2, degree)?;
    }
    Some(multiple.least_divisor_that(returns))
}

/// The different degrees of the irreducible factors of `phi`, or `None` if it is too large to factor.
fn factor_degrees(phi: &Modulus) -> Option<Vec<usize>> {
    let k = phi.degree();
    if k > MAX_REDUCIBLE_DEGREE {
        return (k <= MAX_IRREDUCIBLE_DEGREE && phi.polynomial().is_irreducible()).then(|| vec![k]);
    }
    let mut degrees: Vec<usize> =
        phi.polynomial().irreducible_factors().iter().filter_map(Poly::degree).collect();
    degrees.dedup();
    Some(degrees)
}
