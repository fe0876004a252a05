//! Karatsuba's product. With x the power of t at which both factors are cut,
//!
//! (a0 + a1 x)(b0 + b1 x) = (1 + x)(a0 b0 + a1 b1 x) + (a0 + a1)(b0 + b1) x.

use alloc::vec;
use alloc::vec::Vec;

use leaprand_cpu::carryless::Kernel;
use leaprand_cpu::dispatch;

use crate::words::{Digit, add, digits, sum_of, xor};
use crate::{Backend, Poly, schoolbook};

/// The digits of scratch space for factors of `len` digits: each level takes four halves, rounded up.
pub(crate) const fn scratch_len(len: usize) -> usize {
    4 * (len + (len | 1).ilog2() as usize)
}

/// `out` = `a` `b`, for factors of one length that is not zero.
#[inline]
pub(crate) fn product<K: Kernel>(
    kernel: K,
    a: &[Digit],
    b: &[Digit],
    out: &mut [Digit],
    scratch: &mut [Digit],
) {
    kernel.run(
        #[inline(always)]
        move || match a.len() {
            len if len <= K::MAX_SCHOOLBOOK_DIGITS => schoolbook::product(kernel, a, b, out),
            // A product of 19937 bits ends in these. With no call between their parts, it is a seventh quicker.
            9 if const { K::MAX_SCHOOLBOOK_DIGITS > 4 } => {
                halve::<K, true>(kernel, &a[..9], b, out, &mut [[0; 2]; 20])
            }
            10 if const { K::MAX_SCHOOLBOOK_DIGITS > 4 } => {
                halve::<K, true>(kernel, &a[..10], b, out, &mut [[0; 2]; 20])
            }
            _ => halve::<K, false>(kernel, a, b, out, scratch),
        },
    );
}

/// One level of the recursion, which is the `LAST` if the halves have 4 or 5 digits.
#[inline(always)]
fn halve<K: Kernel, const LAST: bool>(
    kernel: K,
    a: &[Digit],
    b: &[Digit],
    out: &mut [Digit],
    scratch: &mut [Digit],
) {
    let (b, out) = (&b[..a.len()], &mut out[..2 * a.len()]);
    let half = a.len().div_ceil(2);
    let ((a0, a1), (b0, b1)) = (a.split_at(half), b.split_at(half));
    let (own, scratch) = scratch.split_at_mut(4 * half);
    let (sums, middle) = own.split_at_mut(2 * half);
    let ((a_sum, b_sum), (low, high)) = (sums.split_at_mut(half), out.split_at_mut(2 * half));
    sum_of(a_sum, a0, a1);
    sum_of(b_sum, b0, b1);
    if LAST {
        schoolbook::product_4_or_5(kernel, a0, b0, low);
        schoolbook::product_4_or_5(kernel, a1, b1, high);
        schoolbook::product_4_or_5(kernel, a_sum, b_sum, middle);
    } else {
        product(kernel, a0, b0, low, scratch);
        product(kernel, a1, b1, high, scratch);
        product(kernel, a_sum, b_sum, middle, scratch);
    }
    let ((first, second), (third, fourth)) = (low.split_at_mut(half), high.split_at_mut(half));
    add(&mut middle[half..], fourth);
    for ((second, third), (&first, (&low, &high))) in
        second.iter_mut().zip(third).zip(first.iter().zip(middle.iter().zip(&middle[half..])))
    {
        let shared = xor(*second, *third);
        (*second, *third) = (xor(shared, xor(first, low)), xor(shared, high));
    }
}

/// The longer factor is cut into pieces as long as the shorter, and what is left over becomes the shorter.
fn unbalanced<'a, K: Kernel>(kernel: K, mut long: &'a [Digit], mut short: &'a [Digit]) -> Vec<Digit> {
    let least = long.len().min(short.len());
    let (mut out, mut space) =
        (vec![[0; 2]; long.len() + short.len()], vec![[0; 2]; 2 * least + scratch_len(least)]);
    let mut done = 0;
    while !short.is_empty() {
        while let Some((piece, rest)) = long.split_at_checked(short.len()) {
            let (term, scratch) = space.split_at_mut(2 * short.len());
            product(kernel, piece, short, term, scratch);
            add(&mut out[done..], term);
            (long, done) = (rest, done + short.len());
        }
        (long, short) = (short, long);
    }
    out
}

impl Backend {
    /// `a` times `b` by Karatsuba's method, as `*` makes it. Factors of m and n words, with m the greater, take
    /// time proportional to m n^0.59.
    pub fn karatsuba_product(self, a: &Poly, b: &Poly) -> Poly {
        let (a, b) = (digits(a.words()), digits(b.words()));
        Poly::from_digits(dispatch!(self.0, |kernel: Kernel| unbalanced(kernel, &a, &b)))
    }
}
