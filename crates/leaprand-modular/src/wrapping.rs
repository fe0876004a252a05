//! Affine maps modulo 2^128: the step beneath PCG.

use crate::Error;

/// The map x -> ax + c mod 2^128, with a odd.
///
/// Its low bits are the same map modulo any smaller power of two: truncate the results for 2^64.
///
/// ```
/// # use leaprand_modular::WrappingAffine;
/// let step = WrappingAffine::new(6364136223846793005, 109)?;
/// let far = step.pow(1 << 100).apply(42);
/// assert_eq!(step.steps_between(42, far, 128), Some(1 << 100));
/// # Ok::<(), leaprand_modular::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct WrappingAffine {
    a: u128,
    c: u128,
}

/// After this many squarings an odd number is 1 + e with 2^16 | e, so that e^8 = 0.
const DOUBLINGS: u32 = 14;

/// For j = 0..=8, the inverse modulo 2^128 of the odd part of j (0 for 0).
const ODD_INVERSES: [u128; 9] = {
    let mut inverses = [0; 9];
    let mut j = 1_usize;
    while j < inverses.len() {
        let odd = (j >> j.trailing_zeros()) as u128;
        // An odd number is its own inverse modulo 8.
        // Each round of Newton's method doubles the number of correct bits.
        let mut inverse = odd;
        while inverse.wrapping_mul(odd) != 1 {
            inverse = inverse.wrapping_mul(2_u128.wrapping_sub(inverse.wrapping_mul(odd)));
        }
        inverses[j] = inverse;
        j += 1;
    }
    inverses
};

/// ab + c mod 2^128.
#[inline(always)]
const fn mul_add(a: u128, b: u128, c: u128) -> u128 {
    a.wrapping_mul(b).wrapping_add(c)
}

impl WrappingAffine {
    /// The map x -> ax + c.
    ///
    /// # Errors
    /// [`Error::EvenMultiplier`] if `a` is even.
    #[inline]
    pub const fn new(a: u128, c: u128) -> Result<Self, Error> {
        if a % 2 == 1 { Ok(Self { a, c }) } else { Err(Error::EvenMultiplier) }
    }

    /// The multiplier a.
    #[inline]
    pub const fn multiplier(self) -> u128 {
        self.a
    }

    /// The increment c.
    #[inline]
    pub const fn increment(self) -> u128 {
        self.c
    }

    /// ax + c mod 2^128.
    #[inline(always)]
    pub const fn apply(self, x: u128) -> u128 {
        mul_add(self.a, x, self.c)
    }

    /// The map applied `n` times, at a cost that does not depend on `n`.
    ///
    /// The period divides 2^128, so `pow(n.wrapping_neg())` undoes `pow(n)`.
    #[inline]
    pub const fn pow(self, n: u128) -> Self {
        // With S(n) = 1 + a + ... + a^(n-1), the result is x -> (1 + (a - 1) S(n)) x + c S(n).
        // First S of the low bits of n, by doubling, since S(j + k) = S(j) a^k + S(k).
        let mut sum = 0;
        // b = a^(2^i), and block = S(2^i).
        let mut b = self.a;
        let mut block = 1_u128;
        let mut i = 0;
        while i < DOUBLINGS {
            // All ones if bit i is set. If not, the sum is multiplied by 1 and gains 0, which needs no branch.
            // b is odd, so setting its lowest bit does not change it.
            let wanted = ((n >> i) & 1).wrapping_neg();
            sum = mul_add(sum, (b & wanted) | 1, block & wanted);
            block = block.wrapping_mul(b.wrapping_add(1));
            b = b.wrapping_mul(b);
            i += 1;
        }
        // Then h more blocks. With b = 1 + e, the sum 1 + b + ... + b^(h-1) is that of
        // C(h, j) e^(j-1) for j = 1..=8, which nests as h (1 + (h-1) e/2 (1 + (h-2) e/3 (1 + ...))).
        let e = b - 1;
        debug_assert!(e.trailing_zeros() >= DOUBLINGS + 2);
        let h = n >> DOUBLINGS;
        let mut series = 1;
        let mut j = ODD_INVERSES.len() - 1;
        while j >= 2 {
            // An even j has no inverse, but its twos divide e exactly.
            let e_over_j = (e >> j.trailing_zeros()).wrapping_mul(ODD_INVERSES[j]);
            series = mul_add(h.wrapping_sub(j as u128 - 1).wrapping_mul(e_over_j), series, 1);
            j -= 1;
        }
        // The blocks come after the low bits' steps, so their sum is scaled by a to the power of those.
        let low_power = mul_add(self.a - 1, sum, 1);
        let sum = mul_add(low_power.wrapping_mul(block).wrapping_mul(h), series, sum);
        Self { a: mul_add(self.a - 1, sum, 1), c: self.c.wrapping_mul(sum) }
    }

    /// The least number of steps after which `x` agrees with `y` in its low `bits` bits (in all of
    /// them if `bits` >= 128), or `None` if it never does. The map need not have full period.
    pub fn steps_between(self, mut x: u128, y: u128, bits: u32) -> Option<u128> {
        // The lowest bit that 2^i steps change rises with i and is the same all round the cycle,
        // so each bit of the distance has one chance to mend the lowest bit that differs.
        let mut steps = 0;
        // The map applied 2^i times.
        let mut leap = self;
        for i in 0..u128::BITS {
            let moved = leap.apply(x);
            let agreeing = (x ^ y).trailing_zeros();
            if agreeing < bits.min(u128::BITS) && agreeing == (x ^ moved).trailing_zeros() {
                x = moved;
                steps |= 1 << i;
            }
            leap = Self { a: leap.a.wrapping_mul(leap.a), c: leap.apply(leap.c) };
        }
        ((x ^ y).trailing_zeros() >= bits.min(u128::BITS)).then_some(steps)
    }
}
