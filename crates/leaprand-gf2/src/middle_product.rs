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
use crate::karatsuba::{LAST_SCRATCH_LEN, scratch_len};
use crate::words::{Digit, ZERO, add, add_shifted, set_to_sum, xor};
use crate::{Backend, schoolbook};

/// Adds the sum over i of `a[i] b[i + j]` to each `out[j]`, where `a` is as long as `out`, or else is short enough
/// for the schoolbook method.
#[inline]
fn correlate_balanced<K: Kernel>(
    kernel: K,
    a: &[Digit],
    b: &[Digit],
    out: &mut [Column],
    scratch: &mut [Digit],
) {
    debug_assert!(a.len() == out.len() || a.len() <= K::MAX_SCHOOLBOOK_DIGITS);
    kernel.run(
        #[inline(always)]
        move || match a.len() {
            len if len <= K::MAX_SCHOOLBOOK_DIGITS => schoolbook::correlate(kernel, a, b, out),
            // The lengths that MT19937's polynomial halves down to are constants, as in `karatsuba::product`.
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
    out: &mut [Column],
    scratch: &mut [Digit],
) {
    let half = a.len().div_ceil(2);
    let b = &b[..2 * a.len() - 1];
    let (a0, a1) = a.split_at(half);
    let (first, second) = out[..a.len()].split_at_mut(half);
    let (own_scratch, scratch) = scratch.split_at_mut(b.len());
    let (a_sum, b_sum) = own_scratch.split_at_mut(half);

    // A block is a run of `b`, and each begins `half` digits after the one before. So one sum holds both B0 + B1,
    // from its start, and B1 + B2, from `half` on.
    set_to_sum(a_sum, a0, a1);
    set_to_sum(b_sum, &b[half..], &b[..b.len() - half]);

    // Both halves need B1 (a0 + a1). Adding the first half to the second, before and after the first gains that
    // term, gives it to the second too, with no space to hold it.
    add(second.as_flattened_mut(), first.as_flattened());
    correlate_half::<K, LAST>(kernel, a_sum, &b[half..], first, scratch);
    add(second.as_flattened_mut(), first.as_flattened());

    correlate_half::<K, LAST>(kernel, a0, b_sum, first, scratch);
    correlate_half::<K, LAST>(kernel, a1, &b_sum[half..], second, scratch);
}

/// One of the three products of [`halve`].
#[inline(always)]
fn correlate_half<K: Kernel, const LAST: bool>(
    kernel: K,
    a: &[Digit],
    b: &[Digit],
    out: &mut [Column],
    scratch: &mut [Digit],
) {
    if LAST {
        schoolbook::correlate_4_or_5(kernel, a, b, out)
    } else {
        correlate_balanced(kernel, a, b, out, scratch)
    }
}

/// As [`correlate_balanced`] for any lengths, by cutting squares off the matrix.
fn correlate<K: Kernel>(
    kernel: K,
    mut a: &[Digit],
    mut b: &[Digit],
    mut out: &mut [Column],
    scratch: &mut [Digit],
) {
    while !a.is_empty() && !out.is_empty() {
        // The piece takes `a_len` digits of `a`, and gives `out_len` columns. It is the largest square, except that
        // the schoolbook method takes any number of columns at once.
        let a_len = a.len().min(out.len().max(K::MAX_SCHOOLBOOK_DIGITS));
        let out_len = if a_len <= K::MAX_SCHOOLBOOK_DIGITS { out.len() } else { a_len };
        correlate_balanced(kernel, &a[..a_len], b, &mut out[..out_len], scratch);
        if out_len == out.len() {
            // These digits of `a` have been added to every column.
            a = &a[a_len..];
            b = &b[a_len..];
        } else {
            // These columns have had every digit of `a`.
            debug_assert_eq!(a_len, a.len());
            out = &mut out[out_len..];
            b = &b[out_len..];
        }
    }
}

/// The words of a result that [`narrow_columns`] is for.
const NARROW_WORDS: usize = 4;
/// The columns that overlap those words.
const NARROW_COLUMNS: usize = NARROW_WORDS / 2 + 1;

/// The columns of a middle product of [`NARROW_WORDS`] words. Here `a` is in its own order, and not reversed.
///
/// Cutting squares off so narrow a matrix saves few products. It is quicker to keep the sum of each column in
/// registers from end to end, and to copy nothing.
fn narrow_columns<K: Kernel>(kernel: K, a: &[Digit], b: &[Digit]) -> [Column; NARROW_COLUMNS] {
    debug_assert_eq!(b.len(), a.len() + NARROW_COLUMNS - 1);
    kernel.run(
        #[inline(always)]
        || {
            let zero = kernel.factor(ZERO);
            let mut sums = [kernel.mul(zero, zero); NARROW_COLUMNS];
            // The digits of `b` that meet the present digit of `a`. The first slide pushes the zero out.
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

/// Sets each digit of `out` to the high digit of one of `columns` plus the low digit of the next.
fn join_columns(columns: &[Column], out: &mut [u64]) {
    for (words, pair) in out.chunks_mut(2).zip(columns.windows(2)) {
        let [_, high] = pair[0];
        let [next_low, _] = pair[1];
        // The last chunk may be a single word. Copying a slice of unknown length would be a call, so this is a loop.
        for (word, value) in words.iter_mut().zip(xor(high, next_low)) {
            *word = value;
        }
    }
}

impl Backend {
    /// Fills `out` with the words of `a` times `b`, from word number `a.len()` on. These are the words to which
    /// every word of `a` contributes.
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
            let (b, _) = b.as_chunks();
            let columns = dispatch!(self.0, |kernel: Kernel| narrow_columns(kernel, a, b));
            join_columns(&columns, out);
            return Ok(());
        }

        let a_digits = a.len().div_ceil(2);
        let out_digits = out.len().div_ceil(2);
        let b_digits = a_digits + out_digits;
        let column_count = out_digits + 1;
        let scratch_digits = scratch_len(a_digits.min(column_count));
        // One allocation serves all four.
        let mut space = vec![ZERO; a_digits + b_digits + 2 * column_count + scratch_digits];
        let (reversed_a, rest) = space.split_at_mut(a_digits);
        let (padded_b, rest) = rest.split_at_mut(b_digits);
        let (columns, scratch) = rest.split_at_mut(2 * column_count);
        let (columns, _) = columns.as_chunks_mut();

        reversed_a.as_flattened_mut()[..a.len()].copy_from_slice(a);
        reversed_a.reverse();
        // A word of padding above `a` moves the middle up, so `b` moves up with it.
        add_shifted(padded_b.as_flattened_mut(), b, 64 * (a.len() % 2));
        dispatch!(self.0, |kernel: Kernel| correlate(kernel, reversed_a, padded_b, columns, scratch));
        join_columns(columns, out);
        Ok(())
    }
}
