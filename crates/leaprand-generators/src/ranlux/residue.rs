//! Arithmetic modulo RANLUX's prime, m = 2^576 - 2^240 + 1.

use num_bigint::BigUint;

/// The bits of the long lag and of the short one, whatever the width of a word.
pub(super) const LONG_BITS: usize = 576;
const SHORT_BITS: usize = 240;

/// The digits of a number, in base 2^64.
pub(super) const LIMBS: usize = LONG_BITS / 64;

/// A number below 2^576, with its lowest digit first.
pub(super) type Limbs = [u64; LIMBS];

/// 2^576 modulo m, which is 2^240 - 1.
pub(super) const RADIX: Limbs = [u64::MAX, u64::MAX, u64::MAX, (1 << (SHORT_BITS % 64)) - 1, 0, 0, 0, 0, 0];

pub(super) const ONE: Limbs = [1, 0, 0, 0, 0, 0, 0, 0, 0];

/// m itself.
pub(super) const MODULUS: Limbs = subtract(&[0; LIMBS], &RADIX).0;

/// `a` - `b` modulo 2^576, and whether that borrowed.
#[inline(always)]
const fn subtract(a: &Limbs, b: &Limbs) -> (Limbs, bool) {
    let mut difference = [0; LIMBS];
    let mut borrow = false;
    let mut i = 0;
    while i < LIMBS {
        (difference[i], borrow) = subtract_limb(a[i], b[i], borrow);
        i += 1;
    }
    (difference, borrow)
}

/// `a` - `b` - `borrow` modulo 2^64, and whether that borrowed.
#[inline(always)]
const fn subtract_limb(a: u64, b: u64, borrow: bool) -> (u64, bool) {
    let (first, first_borrow) = a.overflowing_sub(b);
    let (second, second_borrow) = first.overflowing_sub(borrow as u64);
    (second, first_borrow | second_borrow)
}

/// The 64 bits of `x` from number `first` on. Bits outside `x`, on either side, are zero.
#[inline(always)]
pub(super) const fn bits_from(x: &Limbs, first: isize) -> u64 {
    #[inline(always)]
    const fn limb(x: &Limbs, index: isize) -> u128 {
        if 0 <= index && index < LIMBS as isize { x[index as usize] as u128 } else { 0 }
    }
    let index = first.div_euclid(64);
    let pair = limb(x, index) | (limb(x, index + 1) << 64);
    (pair >> first.rem_euclid(64)) as u64
}

/// Digit `i` of `x` times 2^240.
#[inline(always)]
const fn raised(x: &Limbs, i: usize) -> u64 {
    bits_from(x, (64 * i) as isize - SHORT_BITS as isize)
}

/// The top 240 bits of `x`: those that a product by 2^240 pushes past 2^576.
#[inline(always)]
const fn top(x: &Limbs) -> Limbs {
    let mut top = [0; LIMBS];
    let mut i = 0;
    while i < LIMBS {
        top[i] = bits_from(x, (64 * i + LONG_BITS - SHORT_BITS) as isize);
        i += 1;
    }
    top
}

/// 576 bits of outputs of the base generator, the oldest lowest, with its borrow after them.
#[derive(Clone, Copy)]
pub(super) struct Stretch {
    pub(super) bits: Limbs,
    pub(super) borrow: bool,
}

impl Stretch {
    /// The outputs that follow the state `x`.
    ///
    /// They are the number Y that makes `x` + Y m a multiple of 2^576. So Y = 2^240 Y - `x` modulo 2^576, in which each
    /// digit needs only earlier ones.
    #[inline(always)]
    pub(super) const fn after(x: &Limbs) -> Self {
        let mut bits = [0; LIMBS];
        let mut borrow = false;
        let mut i = 0;
        while i < LIMBS {
            (bits[i], borrow) = subtract_limb(raised(&bits, i), x[i], borrow);
            i += 1;
        }
        Self { bits, borrow }
    }

    /// The state that these outputs end in: Y - Y / 2^336 + the borrow. It is at most m.
    #[inline(always)]
    pub(super) const fn end(&self) -> Limbs {
        let mut x = subtract(&self.bits, &top(&self.bits)).0;
        let mut carry = self.borrow;
        let mut i = 0;
        while i < LIMBS {
            (x[i], carry) = x[i].overflowing_add(carry as u64);
            i += 1;
        }
        x
    }
}

/// `x` / 2^`bits` modulo m, for `bits` from 1 to 63: the state after that number of output bits.
pub(super) const fn shifted_down(x: &Limbs, bits: u32) -> Limbs {
    // m is 1 modulo 2^240, so adding this many times m clears the low bits.
    let multiple = x[0].wrapping_neg() & ((1 << bits) - 1);
    let mut quotient = [0; LIMBS];
    let mut sum = x[0] as u128 + multiple as u128;
    let mut i = 0;
    while i < LIMBS {
        let limb = sum as u64;
        sum >>= 64;
        if i + 1 < LIMBS {
            sum += x[i + 1] as u128 + multiple as u128 * MODULUS[i + 1] as u128;
        }
        quotient[i] = (limb >> bits) | ((sum as u64) << (64 - bits));
        i += 1;
    }
    quotient
}

/// `a` times `b` modulo m.
pub(super) const fn mul(a: &Limbs, b: &Limbs) -> Limbs {
    // The low half of the product takes one digit from each row. `high` is what is left of the sum so far.
    let mut low = [0; LIMBS];
    let mut high = [0; LIMBS];
    let mut row = 0;
    while row < LIMBS {
        let mut sum = a[0] as u128 * b[row] as u128 + high[0] as u128;
        low[row] = sum as u64;
        let mut i = 1;
        while i < LIMBS {
            sum = a[i] as u128 * b[row] as u128 + high[i] as u128 + (sum >> 64);
            high[i - 1] = sum as u64;
            i += 1;
        }
        high[LIMBS - 1] = (sum >> 64) as u64;
        row += 1;
    }
    reduce(&low, &high)
}

/// `low` + 2^576 `high`, modulo m.
#[inline(always)]
pub(super) const fn reduce(low: &Limbs, high: &Limbs) -> Limbs {
    // 2^576 is 2^240 - 1. That takes `high` to its place, but for its top bits, which go round once more.
    let again = top(high);
    let mut x = [0; LIMBS];
    let mut carry = 0_i128;
    let mut i = 0;
    while i < LIMBS {
        let added = low[i] as i128 + raised(high, i) as i128 + raised(&again, i) as i128;
        carry += added - high[i] as i128 - again[i] as i128;
        x[i] = carry as u64;
        carry >>= 64;
        i += 1;
    }
    // What is carried out is a small multiple of 2^576, of either sign. A second round is very rare.
    loop {
        let multiple = carry;
        carry = -multiple;
        let mut i = 0;
        while i < LIMBS {
            carry += x[i] as i128 + if i == SHORT_BITS / 64 { multiple << (SHORT_BITS % 64) } else { 0 };
            x[i] = carry as u64;
            carry >>= 64;
            i += 1;
        }
        if carry == 0 {
            break;
        }
    }
    // Only a number whose top digit is all ones can be as great as m.
    if x[LIMBS - 1] == u64::MAX
        && let (less, false) = subtract(&x, &MODULUS)
    {
        return less;
    }
    x
}

/// `base` to the power `exponent`, modulo m.
pub(super) const fn pow(base: &Limbs, exponent: u128) -> Limbs {
    let mut power = ONE;
    let mut bit = u128::BITS - exponent.leading_zeros();
    while bit > 0 {
        bit -= 1;
        power = mul(&power, &power);
        if (exponent >> bit) & 1 == 1 {
            power = mul(&power, base);
        }
    }
    power
}

pub(super) fn to_big(x: &Limbs) -> BigUint {
    BigUint::new(x.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect())
}

/// `number` is below 2^576.
pub(super) fn from_big(number: &BigUint) -> Limbs {
    debug_assert!(number.bits() <= LONG_BITS as u64);
    let mut x = [0; LIMBS];
    x.iter_mut().zip(number.iter_u64_digits()).for_each(|(limb, digit)| *limb = digit);
    x
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Generator, SplitMix64};

    #[test]
    fn the_arithmetic_is_that_of_big_integers() {
        let m = (BigUint::from(1_u8) << 576) - (BigUint::from(1_u8) << 240) + 1_u8;
        let mut source = SplitMix64::new(1);
        // Runs of zeros and ones make the longest carries.
        let mut number = || -> Limbs {
            let kinds = 1 + source.step() % 3;
            core::array::from_fn(|_| [u64::MAX, 0, source.step()][(source.step() % kinds) as usize])
        };
        let edges = [ONE, RADIX, MODULUS, from_big(&(&m - 1_u8)), from_big(&(&m + 1_u8))];
        for round in 0..3000 {
            let a = edges.get(round % 20).copied().unwrap_or_else(&mut number);
            let b = edges.get(round % 7).copied().unwrap_or_else(&mut number);
            assert_eq!(to_big(&mul(&a, &b)), to_big(&a) * to_big(&b) % &m);
            assert_eq!(to_big(&reduce(&a, &b)), (to_big(&a) + (to_big(&b) << 576)) % &m);
            let x = mul(&a, &b);
            assert_eq!((to_big(&shifted_down(&x, 24)) << 24) % &m, to_big(&x));
            assert_eq!(mul(&Stretch::after(&x).end(), &RADIX), x);
        }
    }
}
