//! Deviates that each take one word, and so a fixed number of steps.
//!
//! Their bits are promised on every CPU. So they use only the operations that IEEE 754 fixes: sums, products and
//! quotients, in the order written, with no fused multiply-add and no logarithm of the platform.

mod coefficients;
mod logarithm;
pub(crate) mod normal;
mod polynomial;

use bytemuck::Pod;
use leaprand_cpu::Backend;
use leaprand_cpu::vector::{Scalar, Simd, Vector};

use self::logarithm::ln;
use crate::Error;
use crate::bulk::BYTES_IN_PLACE;
use crate::error::in_range;

/// The fewest exponentials that fill a vector, and so are quicker in bulk.
pub(crate) const MIN_EXPONENTIALS: usize = 8;

/// The greatest bound of an integer. Each integer's probability is then within 2^-24 of even, relatively.
const MAX_BOUND: u64 = 1 << 40;

/// The bits of a double below its exponent.
const FRACTION_BITS: u32 = 52;

/// The bits of u - 1/2, where u = (k + 1/2) / 2^52 and k is the top 52 bits of a word. It is exact, and never 0 or ±1/2.
#[inline(always)]
fn centred<S: Simd>(simd: S, words: S::Vector) -> S::Vector {
    const HALF_A_STEP: f64 = 1.0 / (1_u64 << (FRACTION_BITS + 1)) as f64;
    let number = |x: f64| simd.splat(x.to_bits());
    // Vector units lack a conversion from 64-bit integers. Under the exponent of 1, the bits are 1 + k / 2^52.
    let from_1_to_2 = words.shr(u64::BITS - FRACTION_BITS).xor(number(1.0));
    from_1_to_2.sub_f64(number(1.5)).add_f64(number(HALF_A_STEP))
}

/// -ln(1 - u).
#[inline(always)]
pub(crate) fn exponential(word: u64) -> f64 {
    -ln(0.5 - f64::from_bits(centred(Scalar, word)))
}

/// The top 24 bits of `word`, over 2^24.
#[inline(always)]
pub(crate) fn unit_f32(word: u32) -> f32 {
    (word >> (u32::BITS - f32::MANTISSA_DIGITS)) as f32 / (1_u32 << f32::MANTISSA_DIGITS) as f32
}

/// The whole part of `bound` times the fraction `word` / 2^64.
#[inline(always)]
pub(crate) fn below(bound: u64, word: u64) -> u64 {
    ((u128::from(word) * u128::from(bound)) >> u64::BITS) as u64
}

/// Checks the bound of an integer.
///
/// # Errors
///
/// If it leaves no integer, or would bias them.
#[inline]
pub fn check_bound(bound: u64) -> Result<(), Error> {
    in_range("the bound", bound.into(), 1, MAX_BOUND.into()).map(drop)
}

/// Fills `out` a chunk at a time: `draw` writes words there, and `convert` replaces them by the bits of the values.
#[inline(never)]
pub(crate) fn fill<T: Pod, W: Pod>(
    out: &mut [T],
    draw: &mut dyn FnMut(&mut [W]),
    convert: impl Fn(&mut [W]),
) {
    for chunk in bytemuck::cast_slice_mut(out).chunks_mut(BYTES_IN_PLACE / size_of::<W>()) {
        draw(chunk);
        convert(chunk);
    }
}

/// Replaces each word by what `convert` makes of it, in code that is compiled for the CPU's vectors.
#[inline(always)]
fn convert_each<W: Copy>(words: &mut [W], convert: impl Fn(W) -> W) {
    Backend::detect().vectorize(
        #[inline(always)]
        || {
            for word in words {
                *word = convert(*word);
            }
        },
    );
}

/// Replaces each word by the bits of its [`exponential`].
pub(crate) fn to_exponentials(words: &mut [u64]) {
    convert_each(
        words,
        #[inline(always)]
        |word| exponential(word).to_bits(),
    );
}

/// Replaces each word by the bits of its [`unit_f32`].
pub(crate) fn to_unit_f32s(words: &mut [u32]) {
    convert_each(words, |word| unit_f32(word).to_bits());
}
