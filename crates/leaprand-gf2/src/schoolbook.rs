//! Short products. Their sizes are constants, so that the loops unroll and the factors stay in registers.
//!
//! N digits take N (N + 1) / 2 products, by Karatsuba's identity on every pair (Weimerskirch and Paar 2006):
//! a(i) b(j) + a(j) b(i) = (a(i) + a(j)) (b(i) + b(j)) + a(i) b(i) + a(j) b(j).

use alloc::vec;
use core::convert::identity;

use leaprand_cpu::carryless::{Column, Kernel};
use leaprand_cpu::dispatch;

use crate::words::{Digit, add, digits, xor};
use crate::{Backend, Poly};

/// Calls `$function::<_, N>`, where N is the value of `$len`, from 1 to the kernel's limit.
macro_rules! sized {
    ($kernel:ty, $len:expr, $function:ident $arguments:tt) => {
        sized!($kernel, $len, $function $arguments, 1 2 3 4 5 6)
    };
    ($kernel:ty, $len:expr, $function:ident $arguments:tt, $($n:literal)*) => {
        match $len {
            $($n if const { $n <= <$kernel>::MAX_SCHOOLBOOK_DIGITS } => $function::<$kernel, $n> $arguments,)*
            _ => unreachable!("longer factors are split first"),
        }
    };
}

/// Runs `$body` for each `$i` below `$n`, which is at most 6. Unlike a loop, it is always unrolled.
macro_rules! unrolled {
    ($i:ident < $n:expr, $body:block) => {
        unrolled!($i < $n, $body, 0 1 2 3 4 5)
    };
    ($i:ident < $n:expr, $body:block, $($value:literal)*) => {$(
        if const { $value < $n } {
            let $i: usize = $value % $n;
            $body
        }
    )*};
}

/// `out` = `a` `b`, for factors of one length within the kernel's limit.
#[inline(always)]
pub(crate) fn product<K: Kernel>(kernel: K, a: &[Digit], b: &[Digit], out: &mut [Digit]) {
    sized!(K, a.len(), product_of(kernel, a, b, out));
}

/// Adds the sum of `a[i] b[i + j]` to each `out[j]`, for an `a` within the kernel's limit.
#[inline(always)]
pub(crate) fn correlate<K: Kernel>(kernel: K, a: &[Digit], b: &[Digit], out: &mut [Column]) {
    sized!(K, a.len(), correlate_with(kernel, a, b, out));
}

/// As [`product`] for 4 or 5 digits, which spares the compiler the other lengths.
#[inline(always)]
pub(crate) fn product_4_or_5<K: Kernel>(kernel: K, a: &[Digit], b: &[Digit], out: &mut [Digit]) {
    if a.len() == 4 { product_of::<K, 4>(kernel, a, b, out) } else { product_of::<K, 5>(kernel, a, b, out) }
}

/// As [`correlate`] for 4 or 5 digits and as many columns.
#[inline(always)]
pub(crate) fn correlate_4_or_5<K: Kernel>(kernel: K, a: &[Digit], b: &[Digit], out: &mut [Column]) {
    if a.len() == 4 {
        correlate_square::<K, 4>(kernel, a, b, out)
    } else {
        correlate_square::<K, 5>(kernel, a, b, out)
    }
}

#[inline(always)]
fn factors<K: Kernel, const N: usize>(kernel: K, digits: &[Digit]) -> [K::Factor; N] {
    let mut factors = [kernel.factor(digits[N - 1]); N];
    for i in 0..N - 1 {
        factors[i] = kernel.factor(digits[i]);
    }
    factors
}

#[inline(always)]
pub(crate) fn product_of<K: Kernel, const N: usize>(kernel: K, a: &[Digit], b: &[Digit], out: &mut [Digit]) {
    let (a, b, out) = (factors::<K, N>(kernel, a), factors::<K, N>(kernel, b), &mut out[..2 * N]);
    let mut diagonal = [kernel.mul(a[0], b[0]); N];
    for i in 1..N {
        diagonal[i] = kernel.mul(a[i], b[i]);
    }
    // The window is the sum of a(i) b(i) over every i that has a part in column k.
    let (mut window, mut carry) = (diagonal[0], [0; 2]);
    let mut column = identity(
        #[inline(always)]
        |k: usize| {
            if k > 0 {
                window = kernel.add(window, diagonal[k % N]);
            }
            let mut sum = window;
            for i in 0..N {
                if 2 * i < k && k - i < N {
                    sum = kernel.add(
                        sum,
                        kernel.mul(kernel.add_factors(a[i], a[k - i]), kernel.add_factors(b[i], b[k - i])),
                    );
                }
            }
            let [low, high] = kernel.join(sum);
            (out[k], carry) = (xor(low, carry), high);
        },
    );
    column(0);
    unrolled!(half < N, {
        if half > 0 {
            column(2 * half - 1);
            column(2 * half);
        }
    });
    out[2 * N - 1] = carry;
}

#[inline(always)]
fn correlate_with<K: Kernel, const N: usize>(kernel: K, a: &[Digit], b: &[Digit], out: &mut [Column]) {
    if out.len() == N {
        return correlate_square::<K, N>(kernel, a, b, out);
    }
    let (a, mut window) = (factors::<K, N>(kernel, a), factors::<K, N>(kernel, b));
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

/// Column j is a(j) times the sum of its b(i + j), plus (a(i) + a(j)) b(i + j) for each other i. Columns i and j
/// share that product.
#[inline(always)]
fn correlate_square<K: Kernel, const N: usize>(kernel: K, a: &[Digit], b: &[Digit], out: &mut [Column]) {
    let (a, b) = (factors::<K, N>(kernel, a), [factors::<K, N>(kernel, b), factors(kernel, &b[N - 1..])]);
    let b = |k: usize| if k < N { b[0][k] } else { b[1][k + 1 - N] };
    let mut window = b(0);
    for k in 1..N {
        window = kernel.add_factors(window, b(k));
    }
    let mut sums = [kernel.mul(a[0], window); N];
    for j in 1..N {
        window = kernel.add_factors(window, kernel.add_factors(b(j - 1), b(j + N - 1)));
        sums[j] = kernel.mul(a[j], window);
    }
    for j in 0..N {
        for i in 0..N {
            if i > j {
                let shared = kernel.mul(kernel.add_factors(a[i], a[j]), b(i + j));
                (sums[i], sums[j]) = (kernel.add(sums[i], shared), kernel.add(sums[j], shared));
            }
        }
        add(&mut out[j], &kernel.join(sums[j]));
    }
}

#[inline(always)]
pub(crate) fn square<K: Kernel>(kernel: K, a: &[Digit], out: &mut [Digit]) {
    for (out, &digit) in out.as_chunks_mut().0.iter_mut().zip(a) {
        *out = kernel.square(digit);
    }
}

impl Backend {
    /// `a` times `b` by the schoolbook method, in time proportional to the product of their lengths.
    pub fn schoolbook_product(self, a: &Poly, b: &Poly) -> Poly {
        let (a, b) = (digits(a.words()), digits(b.words()));
        let mut out = vec![[0; 2]; a.len() + b.len()];
        dispatch!(self.0, |kernel: Kernel| kernel.run(
            #[inline(always)]
            || {
                for (i, &x) in a.iter().enumerate() {
                    for (j, &y) in b.iter().enumerate() {
                        add(&mut out[i + j..], &kernel.join(kernel.mul(kernel.factor(x), kernel.factor(y))));
                    }
                }
            }
        ));
        Poly::from_digits(out)
    }

    /// The square of `a`, in linear time.
    pub fn square(self, a: &Poly) -> Poly {
        let a = digits(a.words());
        let mut out = vec![[0; 2]; 2 * a.len()];
        dispatch!(self.0, |kernel: Kernel| kernel.run(
            #[inline(always)]
            || square(kernel, &a, &mut out)
        ));
        Poly::from_digits(out)
    }
}
