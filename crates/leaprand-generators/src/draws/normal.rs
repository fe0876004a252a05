//! The inverse of the standard normal distribution function.
//!
//! As in Wichura (1988), it is a rational function in the centre, and another of a logarithm in the tails. Here the
//! centre has a higher degree and covers 127 draws in 128, since a vector unit does that part and not the other.

use leaprand_cpu::Backend;

use super::centred;
use super::coefficients::{CENTRAL_DENOMINATOR, CENTRAL_NUMERATOR, TAIL_DENOMINATOR, TAIL_NUMERATOR};
use super::logarithm::ln;
use super::polynomial::evaluate;

/// The probability of each tail.
const TAIL: f64 = 1.0 / 256.0;

/// The values that are converted side by side. Each step of Horner's method waits for the last, so it takes several
/// vectors to keep the multipliers busy.
const BLOCK: usize = 16;

/// The deviate of one word.
#[inline]
pub(crate) fn of_word(word: u64) -> f64 {
    let q = centred(word);
    if is_in_tail(q) { tail(q) } else { central([q])[0] }
}

/// Replaces each word by the bits of its deviate.
pub(crate) fn replace_words(words: &mut [u64]) {
    let (blocks, rest) = words.as_chunks_mut::<BLOCK>();
    Backend::detect().vectorize(
        #[inline(always)]
        || {
            for block in blocks {
                replace_block(block);
            }
        },
    );
    for word in rest {
        *word = of_word(*word).to_bits();
    }
}

/// All are taken to be central, and the few that are not are then done again.
#[inline(always)]
fn replace_block(block: &mut [u64; BLOCK]) {
    let mut qs = [0.0; BLOCK];
    // Bit i says that value i is in a tail.
    let mut in_tails = 0_u64;
    for i in 0..BLOCK {
        qs[i] = centred(block[i]);
        in_tails |= u64::from(is_in_tail(qs[i])) << i;
    }
    *block = bytemuck::cast(central(qs));
    while in_tails != 0 {
        let i = in_tails.trailing_zeros() as usize;
        block[i] = tail(qs[i]).to_bits();
        in_tails ^= 1 << i;
    }
}

#[inline(always)]
fn is_in_tail(q: f64) -> bool {
    q.abs() > 0.5 - TAIL
}

/// The deviates at the probabilities 1/2 + q. The sign comes from q alone, so they are exactly symmetric.
#[inline(always)]
fn central<const N: usize>(qs: [f64; N]) -> [f64; N] {
    // In r = 1/4 - q² all the coefficients are positive, so no sum cancels. Both of its factors are exact.
    let mut rs = [0.0; N];
    for i in 0..N {
        rs[i] = (0.5 - qs[i]) * (0.5 + qs[i]);
    }
    let numerators = evaluate(&CENTRAL_NUMERATOR, rs);
    let denominators = evaluate(&CENTRAL_DENOMINATOR, rs);
    let mut deviates = [0.0; N];
    for i in 0..N {
        deviates[i] = qs[i] * numerators[i] / denominators[i];
    }
    deviates
}

#[inline(never)]
fn tail(q: f64) -> f64 {
    let probability = 0.5 - q.abs();
    let depth = -ln(probability / TAIL);
    let [numerator] = evaluate(&TAIL_NUMERATOR, [depth]);
    let [denominator] = evaluate(&TAIL_DENOMINATOR, [depth]);
    (numerator / denominator).copysign(q)
}
