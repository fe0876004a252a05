//! Primality and factoring of 64-bit numbers.

use alloc::vec;
use alloc::vec::Vec;

use crate::{Modulus, miller_rabin, rho};

/// As Miller-Rabin bases these expose every composite below 3 * 10^23 (Sorenson and Webster, 2017).
const SMALL_PRIMES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/// The first four of those bases are enough below this bound (Pomerance, Selfridge and Wagstaff, 1980).
const FOUR_BASES_BOUND: u64 = 3_215_031_751;

/// The steps of the rho method that share one greatest common divisor. It changes only the speed: a longer batch
/// takes fewer divisors, and runs further past the step that catches a prime.
const RHO_BATCH: u64 = 64;

/// The steps after which a walk is given up for another. The least prime of a composite word is below 2^32, and a
/// walk modulo that repeats after some 2^16 steps.
const MAX_RHO_STEPS: u64 = 1 << 20;

/// Whether `n` is prime. The answer is certain.
pub fn is_prime(n: u64) -> bool {
    if let Some(&p) = SMALL_PRIMES.iter().find(|&&p| n.is_multiple_of(p)) {
        return n == p;
    }
    let Ok(m) = Modulus::new(n.into()) else { return false };
    let bases = if n < FOUR_BASES_BOUND { &SMALL_PRIMES[..4] } else { &SMALL_PRIMES };
    bases.iter().all(|base| miller_rabin::passes(&m, base))
}

/// The prime factors of `n` in increasing order, each with its multiplicity. The list is empty for
/// 1, and for 0, which has no factorisation.
///
/// ```
/// assert_eq!(leaprand_modular::factor(360), [(2, 3), (3, 2), (5, 1)]);
/// ```
pub fn factor(mut n: u64) -> Vec<(u64, u32)> {
    let mut primes = Vec::new();
    for p in SMALL_PRIMES {
        while n > 1 && n.is_multiple_of(p) {
            primes.push(p);
            n /= p;
        }
    }
    // The factors that may still be composite. 0 and 1 are no modulus, and so drop out.
    let mut pending = vec![n];
    while let Some(n) = pending.pop() {
        if is_prime(n) {
            primes.push(n);
        } else if let Ok(m) = Modulus::new(n.into()) {
            let divisor = proper_divisor(m);
            pending.extend([divisor, n / divisor]);
        }
    }
    primes.sort_unstable();
    primes.chunk_by(|p, q| p == q).map(|run| (run[0], run.len() as u32)).collect()
}

/// [`factor`] for n <= 2^64.
pub(crate) fn factor_wide(n: u128) -> Vec<(u64, u32)> {
    debug_assert!(n <= 1 << 64);
    u64::try_from(n).map_or_else(|_| vec![(2, 64)], factor)
}

/// A divisor of the composite `m` other than 1 and itself.
fn proper_divisor(m: Modulus) -> u64 {
    let mut increment = 1;
    loop {
        if let Some(divisor) =
            rho::proper_divisor::<_, RHO_BATCH>(&m, increment, |step| step <= MAX_RHO_STEPS)
        {
            return divisor;
        }
        increment = m.add(increment, 1);
    }
}
