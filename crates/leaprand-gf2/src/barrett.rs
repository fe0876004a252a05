//! Division by two products (Barrett 1986), which over GF(2) needs no correction.
//!
//! The divisor is first multiplied by a power of t, so that it is T + p, where T is a whole number of digits. With
//! T^2 div (T + p) = T + r, the quotient of h T + l is q = h + (h r) div T, and the remainder is l + (q p) mod T.

use alloc::vec;
use alloc::vec::Vec;

use leaprand_cpu::carryless::Kernel;
use leaprand_cpu::dispatch;

use crate::karatsuba::{product, scratch_len};
use crate::words::{Digit, ZERO, add, bit_length, shifted_down, shifted_up};
use crate::{Backend, Poly, schoolbook};

/// A prepared divisor.
#[derive(Clone)]
pub(crate) struct Barrett {
    /// The shifted divisor without its top term T.
    pub(crate) p: Vec<Digit>,
    /// The reciprocal T^2 div (T + p) without its top term T. It has as many digits as `p`.
    pub(crate) r: Vec<Digit>,
    /// The power of t by which the divisor was multiplied.
    pub(crate) shift: usize,
}

/// The quotient and the remainder of a division.
pub(crate) struct Division {
    pub(crate) quotient: Poly,
    pub(crate) remainder: Poly,
}

/// The digits that hold a product of two factors of `len` digits, and the scratch space for making it.
const fn product_space(len: usize) -> usize {
    2 * len + scratch_len(len)
}

impl Barrett {
    /// Prepares `divisor`, which has this `degree` of 1 or more.
    pub(crate) fn new(backend: Backend, divisor: &Poly, degree: usize) -> Self {
        debug_assert!(degree > 0 && divisor.degree() == Some(degree));
        let len = degree.div_ceil(128);
        let shift = 128 * len - degree;
        // The top term falls just beyond `len` digits, and so is dropped.
        let p = shifted_up(divisor.words(), shift, len);
        let r = dispatch!(backend.0, |kernel: Kernel| reciprocal(kernel, &p));
        Self { p, r, shift }
    }

    /// Divides `dividend`, of any length, by the divisor.
    pub(crate) fn div_rem(&self, backend: Backend, dividend: &[u64]) -> Division {
        let len = self.p.len();
        // Shifting the dividend as far as the divisor keeps the quotient, and shifts the remainder.
        let pieces = (bit_length(dividend) + self.shift).div_ceil(128 * len).max(1);
        let mut x = shifted_up(dividend, self.shift, pieces * len);
        let mut space = vec![ZERO; product_space(len)];
        // Long division in base T, from the top. Each step turns two pieces into a piece of the quotient, above a
        // remainder that the next step takes up.
        dispatch!(backend.0, |kernel: Kernel| for i in (0..pieces - 1).rev() {
            let two_pieces = &mut x[i * len..][..2 * len];
            let (wide, scratch) = space.split_at_mut(2 * len);
            divide(&self.p, &self.r, two_pieces, wide, |a, b, out| product(kernel, a, b, out, scratch));
        });
        let remainder = Poly::from_words(shifted_down(x[..len].as_flattened(), self.shift));
        x.drain(..len);
        Division { quotient: Poly::from_digits(x), remainder }
    }
}

/// The r for which T^2 div (T + `p`) = T + r.
///
/// Over GF(2), Newton's iteration for 1 / f is y -> y^2 f, and it doubles the number of correct coefficients. With
/// y = T + r, scaled by T^2, that is r -> p + s + (s p) div T, where s = r^2 div T.
fn reciprocal<K: Kernel>(kernel: K, p: &[Digit]) -> Vec<Digit> {
    let len = p.len();
    let mut r = vec![ZERO; len];
    let mut space = vec![ZERO; 2 * len + product_space(len)];
    let rounds = (128 * len).ilog2() + 1;
    for round in 1..=rounds {
        // This round makes the top 2^round coefficients correct, so it works only on the digits that hold them.
        let digits = (1_usize << round).div_ceil(128).min(len);
        let r = &mut r[len - digits..];
        let p = &p[len - digits..];
        let (square, rest) = space.split_at_mut(2 * digits);
        let (s_times_p, scratch) = rest.split_at_mut(2 * digits);
        kernel.run(
            #[inline(always)]
            || schoolbook::square(kernel, r, square),
        );
        let s = &square[digits..];
        product(kernel, s, p, s_times_p, scratch);
        r.copy_from_slice(p);
        add(r, s);
        add(r, &s_times_p[digits..]);
    }
    r
}

/// Divides `x` by T + `p` in place: its low half becomes the remainder, and its high half the quotient.
///
/// `wide` is scratch space as long as `x`. `multiply` sets its third argument to the product of the other two.
#[inline(always)]
pub(crate) fn divide(
    p: &[Digit],
    r: &[Digit],
    x: &mut [Digit],
    wide: &mut [Digit],
    mut multiply: impl FnMut(&[Digit], &[Digit], &mut [Digit]),
) {
    debug_assert!(x.len() == 2 * p.len() && wide.len() == x.len());
    let (low, high) = x.split_at_mut(p.len());
    // q = h + (h r) div T.
    multiply(high, r, wide);
    add(high, &wide[p.len()..]);
    // The remainder is l + (q p) mod T, and `add` stops at the end of `low`.
    multiply(high, p, wide);
    add(low, wide);
}
