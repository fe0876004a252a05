//! Where an affine map takes a point: its tail, its period, and the distance to another point.

use alloc::vec::Vec;

use crate::exponent::limbs;
use crate::factor::factor_wide;
use crate::modulus::MAX_MULTIPLICITY;
use crate::units::Quotient;
use crate::{Affine, Error, pohlig_hellman};

/// The shape of the sequence x, f(x), f(f(x)), ...
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Cycle {
    /// The number of terms before the first that recurs: at most 64, and 0 for an invertible map.
    pub tail: u32,
    /// The number of terms that recur: from 1 to m.
    pub period: u128,
}

/// How a sequence reaches its cycle.
struct Approach {
    /// The terms that never recur.
    tail: Vec<u64>,
    /// The first term that does.
    entry: u64,
}

/// The length of a cycle.
struct Period {
    length: u128,
    /// The primes of `length` in rising order, each with its multiplicity.
    factors: Vec<(u64, u32)>,
}

impl Affine {
    /// The exact tail and period of the sequence that starts at `x0` mod m.
    ///
    /// ```
    /// # use leaprand_modular::{Affine, Modulus};
    /// let cycle = Affine::new(Modulus::new(10)?, 2, 2)?.cycle(1); // 1, 4, 0, 2, 6, 4, ...
    /// assert_eq!((cycle.tail, cycle.period), (1, 4));
    /// # Ok::<(), leaprand_modular::Error>(())
    /// ```
    pub fn cycle(self, x0: u64) -> Cycle {
        let Approach { tail, entry } = self.approach(self.modulus.reduce(x0));
        Cycle { tail: tail.len() as u32, period: self.period(entry).length }
    }

    /// The least number of steps that takes `x` to `y` (both mod m), or `None` if `x` never gets
    /// there. It uses at most 16 MiB, and time about the square root of the period's largest prime
    /// factor.
    ///
    /// # Errors
    /// [`Error::LogarithmTooHard`] if the answer needs a search through a prime factor of the
    /// period above 2^44. That never happens when the modulus is at most 2^44 or a power of two,
    /// or when the map [has full period](Self::has_full_period).
    pub fn steps_between(self, x: u64, y: u64) -> Result<Option<u128>, Error> {
        let m = self.modulus;
        let y = m.reduce(y);
        let Approach { tail, entry } = self.approach(m.reduce(x));
        if let Some(steps) = tail.iter().chain([&entry]).position(|&term| term == y) {
            return Ok(Some(steps as u128));
        }
        // n steps add ds to the entry, where d is the first difference and s = 1 + a + ... + a^(n-1).
        // So y fixes s, and with it the whole n-th power of z -> az + 1, which is z -> a^n z + s.
        let first_difference = m.sub(self.apply(entry), entry);
        let Some(Quotient { value: s, modulus }) = m.divide(m.sub(y, entry), first_difference) else {
            return Ok(None);
        };
        let base = Self { modulus, a: modulus.reduce(self.a), c: 1 };
        // a^n = (a - 1) s + 1, by the sum of a geometric series.
        let target = Self { modulus, a: modulus.mul_add(modulus.sub(base.a, 1), s, 1), c: s };
        let period = self.period(entry);
        let on_cycle = pohlig_hellman::log(base, target, period.length, &period.factors)?;
        Ok(on_cycle.map(|steps| steps + tail.len() as u128))
    }

    /// Steps from the residue `x` until the sequence is on its cycle.
    fn approach(self, mut x: u64) -> Approach {
        // Each step multiplies the difference of neighbouring terms by a. The cycle begins when
        // that difference vanishes modulo the part of m whose primes divide a.
        let m = self.modulus;
        let shared = m.gcd(m.pow(self.a, &[MAX_MULTIPLICITY]));
        let mut tail = Vec::new();
        while !u128::from(m.sub(self.apply(x), x)).is_multiple_of(shared) {
            tail.push(x);
            x = self.apply(x);
        }
        debug_assert!(tail.len() as u64 <= MAX_MULTIPLICITY);
        Approach { tail, entry: x }
    }

    /// The period of `x`, which is on a cycle.
    fn period(self, x: u64) -> Period {
        // Modulo p^k the period divides p^k if a = 1 mod p. Otherwise it divides the totient, as
        // the map has a fixed point and is a multiplication about it.
        let multiple_of_period = |(p, k): (u64, u32)| {
            let last_factor = if self.a % p == 1 { p } else { p - 1 };
            u128::from(p).pow(k - 1) * u128::from(last_factor)
        };
        let mut period: u128 = factor_wide(self.modulus.get()).into_iter().map(multiple_of_period).product();
        debug_assert_eq!(self.pow(&limbs(period)).apply(x), x);
        // Divide out each prime for as long as x still comes back.
        let mut factors = factor_wide(period);
        for (q, count) in &mut factors {
            while *count > 0 && self.pow(&limbs(period / u128::from(*q))).apply(x) == x {
                period /= u128::from(*q);
                *count -= 1;
            }
        }
        factors.retain(|&(_, count)| count > 0);
        Period { length: period, factors }
    }
}
