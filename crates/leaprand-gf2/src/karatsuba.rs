//! Karatsuba's product. With x the power of t at which both factors are cut,
//!
//! (a0 + a1 x)(b0 + b1 x) = (1 + x)(a0 b0 + a1 b1 x) + (a0 + a1)(b0 + b1) x.

use alloc::vec;
use alloc::vec::Vec;
use core::mem;

use leaprand_cpu::carryless::Kernel;
use leaprand_cpu::dispatch;

use crate::words::{Digit, ZERO, add, set_to_sum, to_digits, xor};
use crate::{Backend, Poly, schoolbook};

/// The digits of scratch space for factors of `len` digits.
///
/// Each level of the recursion takes four halves. Exact halves would add up to 4 `len`, and rounding them up adds
/// at most four digits a level.
pub(crate) const fn scratch_len(len: usize) -> usize {
    // Setting the lowest bit changes no logarithm, and gives zero one.
    let levels = (len | 1).ilog2() as usize;
    4 * (len + levels)
}

/// The digits of scratch space for a last level, whose halves have at most 5 digits.
pub(crate) const LAST_SCRATCH_LEN: usize = 4 * 5;

/// Sets `out` to `a` times `b`, which have one length that is not zero.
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
            // The 156 digits of MT19937's polynomial halve down to 9 and 10. With those lengths as constants, and
            // no call between the three parts, its product is a seventh quicker.
            9 if const { K::MAX_SCHOOLBOOK_DIGITS >= 5 } => {
                halve::<K, true>(kernel, &a[..9], b, out, &mut [ZERO; LAST_SCRATCH_LEN])
            }
            10 if const { K::MAX_SCHOOLBOOK_DIGITS >= 5 } => {
                halve::<K, true>(kernel, &a[..10], b, out, &mut [ZERO; LAST_SCRATCH_LEN])
            }
            _ => halve::<K, false>(kernel, a, b, out, scratch),
        },
    );
}

/// One level of the recursion. If it is the `LAST`, the halves have 4 or 5 digits and are multiplied in line.
#[inline(always)]
fn halve<K: Kernel, const LAST: bool>(
    kernel: K,
    a: &[Digit],
    b: &[Digit],
    out: &mut [Digit],
    scratch: &mut [Digit],
) {
    // Cutting these to size tells the compiler their lengths, and so removes the checks below.
    let b = &b[..a.len()];
    let out = &mut out[..2 * a.len()];

    let half = a.len().div_ceil(2);
    let (a0, a1) = a.split_at(half);
    let (b0, b1) = b.split_at(half);
    let (own_scratch, scratch) = scratch.split_at_mut(4 * half);
    let (sums, middle) = own_scratch.split_at_mut(2 * half);
    let (a_sum, b_sum) = sums.split_at_mut(half);
    let (low, high) = out.split_at_mut(2 * half);

    set_to_sum(a_sum, a0, a1);
    set_to_sum(b_sum, b0, b1);
    if LAST {
        schoolbook::product_4_or_5(kernel, a0, b0, low);
        schoolbook::product_4_or_5(kernel, a1, b1, high);
        schoolbook::product_4_or_5(kernel, a_sum, b_sum, middle);
    } else {
        product(kernel, a0, b0, low, scratch);
        product(kernel, a1, b1, high, scratch);
        product(kernel, a_sum, b_sum, middle, scratch);
    }

    // Cut each of the three products in halves too. `out` holds low0, low1, high0 and high1. The outer two are
    // final, and the inner two become
    //     (low1 + high0) + low0 + middle0   and   (low1 + high0) + high1 + middle1.
    let (low0, low1) = low.split_at_mut(half);
    let (high0, high1) = high.split_at_mut(half);
    // An odd length leaves high1 short. Adding it beforehand lets the loop run over slices of one length.
    add(&mut middle[half..], high1);
    let inner = low1.iter_mut().zip(high0);
    let middles = middle.iter().zip(&middle[half..]);
    for ((low1, high0), (&low0, (&middle0, &middle1))) in inner.zip(low0.iter().zip(middles)) {
        let shared = xor(*low1, *high0);
        *low1 = xor(shared, xor(low0, middle0));
        *high0 = xor(shared, middle1);
    }
}

/// The product of factors of any lengths.
///
/// `long` is cut into pieces as long as `short`. What is left over is shorter still, so the two change places, as
/// in Euclid's algorithm. If `long` is the shorter at first, the first round only exchanges them.
fn unbalanced_product<'a, K: Kernel>(kernel: K, mut long: &'a [Digit], mut short: &'a [Digit]) -> Vec<Digit> {
    let longest_piece = long.len().min(short.len());
    let mut out = vec![ZERO; long.len() + short.len()];
    let mut space = vec![ZERO; 2 * longest_piece + scratch_len(longest_piece)];
    // The digits cut off both factors so far, and so the place of the next term in `out`.
    let mut offset = 0;
    while !short.is_empty() {
        while let Some((piece, rest)) = long.split_at_checked(short.len()) {
            let (term, scratch) = space.split_at_mut(2 * short.len());
            product(kernel, piece, short, term, scratch);
            add(&mut out[offset..], term);
            long = rest;
            offset += short.len();
        }
        mem::swap(&mut long, &mut short);
    }
    out
}

impl Backend {
    /// `a` times `b` by Karatsuba's method, as `*` makes it. Factors of m and n words, with m the greater, take
    /// time proportional to m n^0.59.
    pub fn karatsuba_product(self, a: &Poly, b: &Poly) -> Poly {
        let a = to_digits(a.words());
        let b = to_digits(b.words());
        Poly::from_digits(dispatch!(self.0, |kernel: Kernel| unbalanced_product(kernel, &a, &b)))
    }
}
