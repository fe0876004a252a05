//! The arithmetic that the Miller-Rabin test and the rho method need, so that each is written once for words and
//! for big integers.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, Zero};

use crate::Modulus;

/// A modulus n, with arithmetic on the numbers below it.
pub(crate) trait Residues {
    /// A type that holds every number below n.
    type Number: Clone + Eq + Zero + One;

    /// `x` mod n.
    fn residue(&self, x: u64) -> Self::Number;

    /// n - 1.
    fn minus_one(&self) -> Self::Number;

    /// The greatest s for which 2^s divides n - 1.
    fn twos_in_minus_one(&self) -> u64;

    /// x^2 + c mod n.
    fn square_plus(&self, x: &Self::Number, c: u64) -> Self::Number;

    /// factor (x - y) mod n.
    fn times_difference(&self, factor: &Self::Number, x: &Self::Number, y: &Self::Number) -> Self::Number;

    /// `base` to the power (n - 1) / 2^`twos`, mod n.
    fn power_by_odd_part(&self, base: &Self::Number, twos: u64) -> Self::Number;

    /// The greatest common divisor of n and `x`, which is not zero.
    fn common_divisor(&self, x: &Self::Number) -> Self::Number;
}

impl Residues for Modulus {
    type Number = u64;

    #[inline(always)]
    fn residue(&self, x: u64) -> u64 {
        self.reduce(x)
    }

    #[inline(always)]
    fn minus_one(&self) -> u64 {
        self.max()
    }

    #[inline(always)]
    fn twos_in_minus_one(&self) -> u64 {
        self.max().trailing_zeros().into()
    }

    #[inline(always)]
    fn square_plus(&self, &x: &u64, c: u64) -> u64 {
        self.mul_add(x, x, c)
    }

    #[inline(always)]
    fn times_difference(&self, &factor: &u64, &x: &u64, &y: &u64) -> u64 {
        self.mul(factor, self.sub(x, y))
    }

    #[inline(always)]
    fn power_by_odd_part(&self, &base: &u64, twos: u64) -> u64 {
        self.pow(base, &[self.max() >> twos])
    }

    #[inline(always)]
    fn common_divisor(&self, &x: &u64) -> u64 {
        debug_assert!(x != 0, "the divisor would be n, which need not fit a word");
        self.gcd(x) as u64
    }
}

impl Residues for BigUint {
    type Number = BigUint;

    fn residue(&self, x: u64) -> BigUint {
        BigUint::from(x) % self
    }

    fn minus_one(&self) -> BigUint {
        self - 1_u32
    }

    fn twos_in_minus_one(&self) -> u64 {
        self.minus_one().trailing_zeros().expect("a modulus is at least 2")
    }

    #[inline]
    fn square_plus(&self, x: &BigUint, c: u64) -> BigUint {
        (x * x + c) % self
    }

    #[inline]
    fn times_difference(&self, factor: &BigUint, x: &BigUint, y: &BigUint) -> BigUint {
        // Adding n keeps the difference positive.
        factor * (x + self - y) % self
    }

    fn power_by_odd_part(&self, base: &BigUint, twos: u64) -> BigUint {
        base.modpow(&(self.minus_one() >> twos), self)
    }

    fn common_divisor(&self, x: &BigUint) -> BigUint {
        x.gcd(self)
    }
}
