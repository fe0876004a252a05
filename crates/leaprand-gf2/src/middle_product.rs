//! The middle product, by the transpose of Karatsuba's method (Hanrot, Quercia and Zimmermann 2004).
//!
//! With `a` reversed, column j is the sum of a(i) b(i + j): a Hankel matrix times a vector. Cut in halves, that
//! matrix has only three different blocks B0, B1 and B2, and three products are enough:
//!
//! first half = B1 (a0 + a1) + (B0 + B1) a0, second half = B1 (a0 + a1) + (B1 + B2) a1.
//!
//! So a middle product of n by 2n words costs what a whole product of n by n does.

use alloc::vec;

use leaprand_cpu::carryless::{Column, Kernel};
use leaprand_cpu::dispatch;

use crate::error::{Error, check_length};
use crate::karatsuba::scratch_len;
use crate::words::{Digit, add, add_shifted, sum_of, xor};
use crate::{Backend, schoolbook};

/// Adds the sum of `a[i] b[i + j]` to each `out[j]`, where `a` is short or as long as `out`.
#[inline]
fn balanced<K: Kernel>(kernel: K, a: &[Digit], b: &[Digit], out: &mut [Column], scratch: &mut [Digit]) {
    kernel.run(
        #[inline(always)]
        move || match a.len() {
            len if len <= K::MAX_SCHOOLBOOK_DIGITS => schoolbook::correlate(kernel, a, b, out),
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
    out: &mut [Column],
    scratch: &mut [Digit],
) {
    let (half, b) = (a.len().div_ceil(2), &b[..2 * a.len() - 1]);
    let ((a0, a1), (first, second)) = (a.split_at(half), out[..a.len()].split_at_mut(half));
    let (own, scratch) = scratch.split_at_mut(b.len());
    let (a_sum, b_sum) = own.split_at_mut(half);
    sum_of(a_sum, a0, a1);
    sum_of(b_sum, &b[half..], &b[..b.len() - half]);
    // Adding the first half to the second, before and after it gains a term, gives both that term.
    add(second.as_flattened_mut(), first.as_flattened());
    if LAST {
        schoolbook::correlate_4_or_5(kernel, a_sum, &b[half..], first)
    } else {
        balanced(kernel, a_sum, &b[half..], first, scratch)
    }
    add(second.as_flattened_mut(), first.as_flattened());
    if LAST {
        schoolbook::correlate_4_or_5(kernel, a0, b_sum, first)
    } else {
        balanced(kernel, a0, b_sum, first, scratch)
    }
    if LAST {
        schoolbook::correlate_4_or_5(kernel, a1, &b_sum[half..], second)
    } else {
        balanced(kernel, a1, &b_sum[half..], second, scratch)
    }
}

/// As [`balanced`] for any lengths, by cutting squares off the matrix.
fn correlate<K: Kernel>(
    kernel: K,
    mut a: &[Digit],
    mut b: &[Digit],
    mut out: &mut [Column],
    scratch: &mut [Digit],
) {
    while !a.is_empty() && !out.is_empty() {
        let side = a.len().min(out.len().max(K::MAX_SCHOOLBOOK_DIGITS));
        let rows = if side <= K::MAX_SCHOOLBOOK_DIGITS { out.len() } else { side };
        balanced(kernel, &a[..side], b, &mut out[..rows], scratch);
        if rows == out.len() {
            (a, b) = (&a[side..], &b[side..]);
        } else {
            (out, b) = (&mut out[rows..], &b[rows..]);
        }
    }
}

/// The most words of a result that [`narrow`] makes.
const NARROW_WORDS: usize = 4;
const NARROW_COLUMNS: usize = NARROW_WORDS / 2 + 1;

/// The middle product of a few words, for a long `a` of whole digits.
///
/// Cutting squares off so narrow a matrix saves few products. It is quicker to keep the sum of each column in
/// registers from end to end, and to copy nothing.
fn narrow<K: Kernel>(kernel: K, a: &[Digit], b: &[Digit]) -> [Column; NARROW_COLUMNS] {
    kernel.run(
        #[inline(always)]
        || {
            let zero = kernel.factor([0; 2]);
            let mut sums = [kernel.mul(zero, zero); NARROW_COLUMNS];
            let mut window = [zero, kernel.factor(b[0]), kernel.factor(b[1])];
            for (&digit, &incoming) in a.iter().rev().zip(&b[NARROW_COLUMNS - 1..]) {
                let factor = kernel.factor(digit);
                window = [window[1], window[2], kernel.factor(incoming)];
                for column in 0..NARROW_COLUMNS {
                    sums[column] = kernel.add(sums[column], kernel.mul(factor, window[column]));
                }
            }
            [kernel.join(sums[0]), kernel.join(sums[1]), kernel.join(sums[2])]
        },
    )
}

/// Each digit of the result is the high half of one column plus the low half of the next.
fn join_columns(columns: &[Column], out: &mut [u64]) {
    for (words, pair) in out.chunks_mut(2).zip(columns.windows(2)) {
        words.copy_from_slice(&xor(pair[0][1], pair[1][0])[..words.len()]);
    }
}

impl Backend {
    /// The words of `a` times `b` from `a.len()` on, as many as `out` holds. These are the words to which every
    /// word of `a` contributes.
    ///
    /// ```
    /// let mut out = [0];
    /// leaprand_gf2::Backend::detect().middle_product(&[0b11], &[1 << 63, 0b100], &mut out)?;
    /// assert_eq!(out, [0b1101]);
    /// # Ok::<(), leaprand_gf2::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Unless `b` is as long as `a` and `out` together.
    pub fn middle_product(self, a: &[u64], b: &[u64], out: &mut [u64]) -> Result<(), Error> {
        check_length(a.len() + out.len(), b.len())?;
        if out.len() == NARROW_WORDS
            && let (a, []) = a.as_chunks()
        {
            join_columns(&dispatch!(self.0, |kernel: Kernel| narrow(kernel, a, b.as_chunks().0)), out);
            return Ok(());
        }
        let (n, m) = (a.len().div_ceil(2), out.len().div_ceil(2));
        let mut space = vec![[0; 2]; n + (n + m) + 2 * (m + 1) + scratch_len(n.min(m + 1))];
        let (reversed, rest) = space.split_at_mut(n);
        let (padded, rest) = rest.split_at_mut(n + m);
        let (columns, scratch) = rest.split_at_mut(2 * (m + 1));
        reversed.as_flattened_mut()[..a.len()].copy_from_slice(a);
        reversed.reverse();
        // A word of padding above `a` moves the middle up, so `b` moves up with it.
        add_shifted(padded.as_flattened_mut(), b, 64 * (a.len() % 2));
        dispatch!(self.0, |kernel: Kernel| correlate(
            kernel,
            reversed,
            padded,
            columns.as_chunks_mut().0,
            scratch
        ));
        join_columns(columns.as_chunks().0, out);
        Ok(())
    }
}
