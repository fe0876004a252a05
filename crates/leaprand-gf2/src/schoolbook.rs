//! Short products. Their lengths are constants, so that the loops unroll and the factors stay in registers.
//!
//! Write a(i) for digit i of `a`. Column k of a product is the sum of a(i) b(j) over i + j = k. Factors of N digits
//! take N (N + 1) / 2 products of digits, by Karatsuba's identity on every pair (Weimerskirch and Paar 2006):
//!
//! a(i) b(j) + a(j) b(i) = (a(i) + a(j)) (b(i) + b(j)) + a(i) b(i) + a(j) b(j).
//!
//! The kernel's methods are quick only where they are inlined into `Kernel::run`. So all here is
//! `#[inline(always)]`, and arrays are filled by plain loops: `array::map` and its like may be left as calls.

use alloc::vec;

use leaprand_cpu::carryless::{Column, Kernel};
use leaprand_cpu::dispatch;

use crate::words::{Digit, ZERO, add, to_digits, xor};
use crate::{Backend, Poly};

/// The longest factor, in digits, that the two macros below spell out.
const MAX_DIGITS: usize = 6;

/// Calls `$function::<$kernel, N>`, where the constant N is the value of `$len`.
macro_rules! with_constant_len {
    ($kernel:ty, $len:expr, $function:ident $arguments:tt) => {
        with_constant_len!($kernel, $len, $function $arguments, 1 2 3 4 5 6)
    };
    ($kernel:ty, $len:expr, $function:ident $arguments:tt, $($n:literal)*) => {{
        const { assert!(<$kernel>::MAX_SCHOOLBOOK_DIGITS <= MAX_DIGITS) };
        match $len {
            // The guard is a constant, so no code is made for lengths that this kernel splits.
            $($n if const { $n <= <$kernel>::MAX_SCHOOLBOOK_DIGITS } => $function::<$kernel, $n> $arguments,)*
            _ => unreachable!("longer factors are split first"),
        }
    }};
}

/// Runs `$body` for each `$i` below the constant `$end`, which is at most the number of columns in a product.
///
/// The compiler may decline to unroll a loop with a long body, and must then keep the arrays that it indexes in
/// memory. Here each copy is written out, so every index is a constant.
macro_rules! unrolled {
    ($i:ident < $end:expr, $body:block) => {
        unrolled!($i < $end, $body, 0 1 2 3 4 5 6 7 8 9 10)
    };
    ($i:ident < $end:expr, $body:block, $($value:literal)*) => {
        const { assert!($end < 2 * MAX_DIGITS) };
        $(if const { $value < $end } {
            let $i: usize = $value;
            $body
        })*
    };
}

/// Sets `out` to `a` times `b`, which have one length, within the kernel's limit.
#[inline(always)]
pub(crate) fn product<K: Kernel>(kernel: K, a: &[Digit], b: &[Digit], out: &mut [Digit]) {
    debug_assert_eq!(a.len(), b.len());
    with_constant_len!(K, a.len(), fixed_product(kernel, a, b, out));
}

/// Adds the sum over i of `a[i] b[i + j]` to each `out[j]`, for an `a` within the kernel's limit.
#[inline(always)]
pub(crate) fn correlate<K: Kernel>(kernel: K, a: &[Digit], b: &[Digit], out: &mut [Column]) {
    with_constant_len!(K, a.len(), fixed_correlate(kernel, a, b, out));
}

/// As [`product`] for 4 or 5 digits, which spares the compiler the other lengths.
#[inline(always)]
pub(crate) fn product_4_or_5<K: Kernel>(kernel: K, a: &[Digit], b: &[Digit], out: &mut [Digit]) {
    debug_assert!(matches!(a.len(), 4 | 5));
    if a.len() == 4 {
        fixed_product::<K, 4>(kernel, a, b, out)
    } else {
        fixed_product::<K, 5>(kernel, a, b, out)
    }
}

/// As [`correlate`] for 4 or 5 digits and as many columns, which spares the compiler the other shapes.
#[inline(always)]
pub(crate) fn correlate_4_or_5<K: Kernel>(kernel: K, a: &[Digit], b: &[Digit], out: &mut [Column]) {
    debug_assert!(matches!(a.len(), 4 | 5));
    if a.len() == 4 {
        correlate_square::<K, 4>(kernel, a, b, out)
    } else {
        correlate_square::<K, 5>(kernel, a, b, out)
    }
}

/// The first `N` of `digits`, laid out for multiplying.
#[inline(always)]
fn factors<K: Kernel, const N: usize>(kernel: K, digits: &[Digit]) -> [K::Factor; N] {
    // Reading the last digit first leaves one bounds check for all of them.
    let mut factors = [kernel.factor(digits[N - 1]); N];
    for i in 0..N - 1 {
        factors[i] = kernel.factor(digits[i]);
    }
    factors
}

/// Sets the first 2 `N` digits of `out` to `a` times `b`, which have `N` digits each.
#[inline(always)]
pub(crate) fn fixed_product<K: Kernel, const N: usize>(
    kernel: K,
    a: &[Digit],
    b: &[Digit],
    out: &mut [Digit],
) {
    let a = factors::<K, N>(kernel, a);
    let b = factors::<K, N>(kernel, b);
    let out = &mut out[..2 * N];

    // The products a(i) b(i), which many columns share.
    let mut diagonal = [kernel.mul(a[0], b[0]); N];
    for i in 1..N {
        diagonal[i] = kernel.mul(a[i], b[i]);
    }

    // The sum of a(i) b(i) over every i that has a part in column k: those from k - N + 1 to k.
    let mut diagonal_sum = diagonal[0];
    // A column has two digits. The high one overlaps the next column.
    let mut carry = ZERO;
    unrolled!(k < 2 * N - 1, {
        if k > 0 {
            // While k is below N, term k joins the sum. After that term k - N leaves it, which over GF(2) is also
            // an addition.
            diagonal_sum = kernel.add(diagonal_sum, diagonal[k % N]);
        }
        let mut column = diagonal_sum;
        for i in 0..N {
            // Each pair with i < j and i + j = k.
            if 2 * i < k && k - i < N {
                let j = k - i;
                let a_sum = kernel.add_factors(a[i], a[j]);
                let b_sum = kernel.add_factors(b[i], b[j]);
                column = kernel.add(column, kernel.mul(a_sum, b_sum));
            }
        }
        let [low, high] = kernel.join(column);
        out[k] = xor(low, carry);
        carry = high;
    });
    out[2 * N - 1] = carry;
}

/// [`correlate`] for an `a` of `N` digits.
#[inline(always)]
fn fixed_correlate<K: Kernel, const N: usize>(kernel: K, a: &[Digit], b: &[Digit], out: &mut [Column]) {
    debug_assert!(b.len() + 1 >= N + out.len());
    if out.len() == N {
        return correlate_square::<K, N>(kernel, a, b, out);
    }
    let a = factors::<K, N>(kernel, a);
    // For column j this holds b(j) to b(j + N - 1). It slides, so that each digit of `b` is laid out once.
    let mut window = factors::<K, N>(kernel, b);
    for (column, &incoming) in out.iter_mut().zip(&b[N - 1..]) {
        window[N - 1] = kernel.factor(incoming);
        let mut sum = kernel.mul(a[0], window[0]);
        for i in 1..N {
            sum = kernel.add(sum, kernel.mul(a[i], window[i]));
            window[i - 1] = window[i];
        }
        add(column, &kernel.join(sum));
    }
}

/// [`correlate`] for `N` digits of `a` and `N` columns, in N (N + 1) / 2 products.
///
/// Since a(i) = a(j) + (a(i) + a(j)), column j is a(j) times the sum of its N digits of `b`, plus
/// (a(i) + a(j)) b(i + j) for each other i. Columns i and j share that last product.
#[inline(always)]
fn correlate_square<K: Kernel, const N: usize>(kernel: K, a: &[Digit], b: &[Digit], out: &mut [Column]) {
    debug_assert_eq!(out.len(), N);
    let a = factors::<K, N>(kernel, a);
    // An array's length cannot be 2N - 1 for a generic N, so `b` is held in two that share a digit.
    let b_low = factors::<K, N>(kernel, b);
    let b_high = factors::<K, N>(kernel, &b[N - 1..]);
    let b = |k: usize| if k < N { b_low[k] } else { b_high[k + 1 - N] };

    // For column j, the sum of b(j) to b(j + N - 1).
    let mut b_sum = b(0);
    for k in 1..N {
        b_sum = kernel.add_factors(b_sum, b(k));
    }
    let mut columns = [kernel.mul(a[0], b_sum); N];
    for j in 1..N {
        let leaving_and_joining = kernel.add_factors(b(j - 1), b(j + N - 1));
        b_sum = kernel.add_factors(b_sum, leaving_and_joining);
        columns[j] = kernel.mul(a[j], b_sum);
    }

    unrolled!(j < N, {
        for i in j + 1..N {
            let shared = kernel.mul(kernel.add_factors(a[i], a[j]), b(i + j));
            columns[i] = kernel.add(columns[i], shared);
            columns[j] = kernel.add(columns[j], shared);
        }
        add(&mut out[j], &kernel.join(columns[j]));
    });
}

/// Sets `out` to the square of `a`. Over GF(2) the cross terms cancel, so each digit is squared by itself.
#[inline(always)]
pub(crate) fn square<K: Kernel>(kernel: K, a: &[Digit], out: &mut [Digit]) {
    debug_assert_eq!(out.len(), 2 * a.len());
    let (columns, _) = out.as_chunks_mut();
    for (column, &digit) in columns.iter_mut().zip(a) {
        *column = kernel.square(digit);
    }
}

impl Backend {
    /// `a` times `b` by the schoolbook method, in time proportional to the product of their lengths.
    pub fn schoolbook_product(self, a: &Poly, b: &Poly) -> Poly {
        let a = to_digits(a.words());
        let b = to_digits(b.words());
        let mut out = vec![ZERO; a.len() + b.len()];
        dispatch!(self.0, |kernel: Kernel| kernel.run(
            #[inline(always)]
            || {
                for (i, &a_digit) in a.iter().enumerate() {
                    for (j, &b_digit) in b.iter().enumerate() {
                        let term = kernel.mul(kernel.factor(a_digit), kernel.factor(b_digit));
                        add(&mut out[i + j..], &kernel.join(term));
                    }
                }
            }
        ));
        Poly::from_digits(out)
    }

    /// The square of `a`, in linear time.
    pub fn square(self, a: &Poly) -> Poly {
        let a = to_digits(a.words());
        let mut out = vec![ZERO; 2 * a.len()];
        dispatch!(self.0, |kernel: Kernel| kernel.run(
            #[inline(always)]
            || square(kernel, &a, &mut out)
        ));
        Poly::from_digits(out)
    }
}
