//! Division by two products (Barrett 1986), which over GF(2) needs no correction.
//!
//! The divisor is first multiplied by a power of t, so that it is T + p, where T is a whole number of digits. With
//! T^2 div (T + p) = T + r, the quotient of h T + l is q = h + (h r) div T, and the remainder is l + (q p) mod T.

use alloc::vec;
use alloc::vec::Vec;

use leaprand_cpu::carryless::Kernel;
use leaprand_cpu::dispatch;

use crate::karatsuba::{product, scratch_len};
use crate::words::{Digit, add, bit_length, shifted_down, shifted_up};
use crate::{Backend, Poly, schoolbook};

/// A prepared divisor.
#[derive(Clone)]
pub(crate) struct Barrett {
    pub(crate) p: Vec<Digit>,
    pub(crate) r: Vec<Digit>,
    /// The power of t by which the divisor was multiplied.
    pub(crate) shift: usize,
}

/// The digits of scratch space that an operation on `len` digits needs.
const fn space(len: usize) -> usize {
    2 * len + scratch_len(len)
}

impl Barrett {
    /// For a divisor of this `degree`, which is 1 or more.
    pub(crate) fn new(backend: Backend, divisor: &Poly, degree: usize) -> Self {
        let len = degree.div_ceil(128);
        let shift = 128 * len - degree;
        let p = shifted_up(divisor.words(), shift, len);
        let r = dispatch!(backend.0, |kernel: Kernel| reciprocal(kernel, &p));
        Self { p, r, shift }
    }

    pub(crate) fn div_rem(&self, backend: Backend, dividend: &[u64]) -> (Poly, Poly) {
        let len = self.p.len();
        let pieces = (bit_length(dividend) + self.shift).div_ceil(128 * len).max(1);
        let mut x = shifted_up(dividend, self.shift, pieces * len);
        let mut scratch = vec![[0; 2]; space(len)];
        dispatch!(backend.0, |kernel: Kernel| for i in (0..pieces - 1).rev() {
            let (wide, scratch) = scratch.split_at_mut(2 * len);
            divide(&self.p, &self.r, &mut x[i * len..][..2 * len], wide, |a, b, out| {
                product(kernel, a, b, out, scratch)
            });
        });
        let remainder = Poly::from_words(shifted_down(x[..len].as_flattened(), self.shift));
        x.drain(..len);
        (Poly::from_digits(x), remainder)
    }
}

/// Newton's iteration for 1 / f, which over GF(2) is y -> y^2 f, and doubles the number of correct coefficients.
fn reciprocal<K: Kernel>(kernel: K, p: &[Digit]) -> Vec<Digit> {
    let len = p.len();
    let (mut r, mut scratch) = (vec![[0; 2]; len], vec![[0; 2]; 2 * len + space(len)]);
    for round in 1..=(128 * len).ilog2() + 1 {
        let top = (1_usize << round).div_ceil(128).min(len);
        let (r, p) = (&mut r[len - top..], &p[len - top..]);
        let (square, rest) = scratch.split_at_mut(2 * top);
        let (wide, rest) = rest.split_at_mut(2 * top);
        kernel.run(
            #[inline(always)]
            || schoolbook::square(kernel, r, square),
        );
        product(kernel, &square[top..], p, wide, rest);
        r.copy_from_slice(p);
        add(r, &square[top..]);
        add(r, &wide[top..]);
    }
    r
}

/// Turns the low half of `x` into the remainder, and its high half into the quotient. `wide` is as long as `x`.
#[inline(always)]
pub(crate) fn divide(
    p: &[Digit],
    r: &[Digit],
    x: &mut [Digit],
    wide: &mut [Digit],
    mut multiply: impl FnMut(&[Digit], &[Digit], &mut [Digit]),
) {
    let (low, high) = x.split_at_mut(p.len());
    multiply(high, r, wide);
    add(high, &wide[p.len()..]);
    multiply(high, p, wide);
    add(low, wide);
}
