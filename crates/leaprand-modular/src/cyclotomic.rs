//! The prime factors of b^n - 1, which decide whether a recurrence has the greatest period.
//!
//! Whether a period can be found decides a generator's default spacings, and so its users' numbers. None of the
//! limits, costs and walks here can ever change.

use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::ToPrimitive;

use crate::{factor, miller_rabin, rho};

/// The greatest length of b^n - 1 that is attempted, Mersenne primes apart.
const MAX_BITS: u64 = 4096;
/// The work allowed, roughly in products of two words. A count, unlike a clock, gives the same
/// answer on every machine.
const EFFORT: u64 = 120_000_000;
/// What a product of big integers is charged for its allocations, in the units of [`EFFORT`].
const ALLOCATION_EFFORT: u64 = 64;

/// A composite passes a round for at most a quarter of all bases.
const MILLER_RABIN_ROUNDS: u32 = 16;
/// The map x -> (ax^2 + c) that scrambles one Miller-Rabin base into the next. Its a and c are arbitrary.
const BASE_MULTIPLIER: u32 = 48271;
const BASE_INCREMENT: u32 = 12345;

/// The c of the rho method's walk x -> x^2 + c.
const RHO_INCREMENT: u64 = 3;
/// The steps of that walk that share one greatest common divisor, which is not charged for.
const RHO_BATCH: u64 = 1024;

/// Every n up to 216091 for which 2^n - 1 is prime.
const MERSENNE_EXPONENTS: [u32; 31] = [
    2, 3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127, 521, 607, 1279, 2203, 2281, 3217, 4253, 4423, 9689, 9941,
    11213, 19937, 21701, 23209, 44497, 86243, 110503, 132049, 216091,
];

/// Published factors, most of them beyond the rho method. They are only tried as divisors, and then
/// tested like any other.
const HINTS: [&str; 13] = [
    // The Fermat numbers F7 to F11.
    "59649589127497217",
    "1238926361552897",
    "2424833",
    "7455602825647884208337395736200454918783366342657",
    "45592577",
    "6487031809",
    "4659775785220018543264560743076778192897",
    "319489",
    "974849",
    "167988556341760475137",
    "3560841906445833920513",
    // 2^400 + 1, for generators of 800 bits.
    "3399426377632056001",
    "4850484222084371979240001",
];

/// The distinct primes that divide `base`^`exponent` - 1, in increasing order, or `None` if a
/// fixed amount of work (a fraction of a second) does not find them all.
///
/// It succeeds for every number below 2^64, for the Mersenne primes up to 2^216091 - 1, and for
/// 2^128 - 1, 2^256 - 1, ..., 2^4096 - 1. It does not attempt other numbers of more than 4096 bits,
/// nor a base below 2 or an exponent of 0. A factor above 2^64 is a probable prime: it has passed 16
/// rounds of the Miller-Rabin test.
///
/// ```
/// # use leaprand_modular::prime_factors_of_power_minus_one;
/// assert_eq!(prime_factors_of_power_minus_one(2, 12), Some([3_u32, 5, 7, 13].map(Into::into).to_vec()));
/// ```
pub fn prime_factors_of_power_minus_one(base: u64, exponent: u32) -> Option<Vec<BigUint>> {
    if base == 2 && MERSENNE_EXPONENTS.contains(&exponent) {
        return Some(vec![power_minus_one(base, exponent)]);
    }
    if base < 2 || exponent == 0 {
        return None;
    }
    // The length is estimated from below first, so that a huge power is never computed.
    let least_bits = u64::from(base.ilog2()) * u64::from(exponent);
    if least_bits > MAX_BITS || power_minus_one(base, exponent).bits() > MAX_BITS {
        return None;
    }
    let hints: Vec<BigUint> = HINTS.iter().filter_map(|hint| hint.parse().ok()).collect();
    let mut pending = cyclotomic_values(base, exponent);
    let mut primes = BTreeSet::new();
    let mut effort = Effort { left: EFFORT };
    while let Some(n) = pending.pop() {
        if let Some(word) = n.to_u64() {
            primes.extend(factor(word).into_iter().map(|(p, _)| BigUint::from(p)));
        } else if let Some(hint) = hints.iter().find(|&hint| *hint < n && n.is_multiple_of(hint)) {
            pending.extend([n / hint, hint.clone()]);
        } else if effort.is_probable_prime(&n)? {
            primes.insert(n);
        } else {
            let divisor = effort.proper_divisor(&n)?;
            pending.extend([n / &divisor, divisor]);
        }
    }
    Some(primes.into_iter().collect())
}

fn power_minus_one(base: u64, exponent: u32) -> BigUint {
    BigUint::from(base).pow(exponent) - 1_u32
}

/// The values Phi_d(`base`) of the cyclotomic polynomials, for each divisor d of `exponent` in rising order. Their
/// product is `base`^`exponent` - 1, so they split it at no cost.
fn cyclotomic_values(base: u64, exponent: u32) -> Vec<BigUint> {
    let divisors: Vec<u32> = (1..=exponent).filter(|&d| exponent.is_multiple_of(d)).collect();
    let mut values: Vec<BigUint> = Vec::new();
    for &d in &divisors {
        // base^d - 1 is such a product too, and all its other factors are known by now.
        let earlier = divisors.iter().zip(&values);
        let known: BigUint = earlier.filter(|&(&e, _)| d.is_multiple_of(e)).map(|(_, value)| value).product();
        values.push(power_minus_one(base, d) / known);
    }
    values
}

/// A budget of work. Each method gives `None` when it runs out.
struct Effort {
    left: u64,
}

impl Effort {
    /// Pays for this number of `products` modulo `n`.
    fn spend(&mut self, products: u64, n: &BigUint) -> Option<()> {
        let words = n.bits().div_ceil(64);
        self.left = self.left.checked_sub(products * (words * words + ALLOCATION_EFFORT))?;
        Some(())
    }

    /// Whether `n`, which is at least 2^64, passes every round of the Miller-Rabin test.
    fn is_probable_prime(&mut self, n: &BigUint) -> Option<bool> {
        debug_assert!(n.bits() > 64);
        // The bases vary with n, because divisors of b^n - 1 tend to pass for the small base b.
        let mut base = n.sqrt();
        for _ in 0..MILLER_RABIN_ROUNDS {
            // A power takes about one product for each bit.
            self.spend(n.bits(), n)?;
            // From 2 to n - 2, since 0, 1 and -1 say nothing about n.
            base = (&base * &base * BASE_MULTIPLIER + BASE_INCREMENT) % (n - 3_u32) + 2_u32;
            if !miller_rabin::passes(n, &base) {
                return Some(false);
            }
        }
        Some(true)
    }

    /// A divisor of the composite `n` other than 1 and `n`.
    fn proper_divisor(&mut self, n: &BigUint) -> Option<BigUint> {
        // A step squares one term and multiplies in one difference.
        rho::proper_divisor::<_, RHO_BATCH>(n, RHO_INCREMENT, |_| self.spend(2, n).is_some())
    }
}
