//! Sequences of numbers from which seeds are chosen.

use std::iter;

use leaprand_generators::{Generator, Lcg, Philox4x64, Save};
use leaprand_jump::Jump;
use leaprand_modular::is_prime;

/// Every program takes a positive 32-bit integer.
pub(super) const GREATEST_SEED: u64 = (1 << 31) - 1;

/// Numbers at random.
pub(super) fn at_random(mut source: Philox4x64) -> impl Iterator<Item = u64> {
    iter::repeat_with(move || 1 + source.step() % GREATEST_SEED)
}

/// The states of `lcg`, whose modulus is 2^32, at every `gap` steps and without their top bit.
///
/// The low j bits of such an LCG are an LCG too, with a period of at most 2^j. Seeds that follow each other as closely
/// as they may stay apart on the shortest of those cycles that has room for them. Seeds at random would not.
pub(super) fn in_succession(mut lcg: Lcg, gap: u64) -> impl Iterator<Item = u64> {
    let leap = lcg.leap(gap);
    let next = move || {
        lcg.jump(&leap);
        lcg.save().words()[0] as u64 & GREATEST_SEED
    };
    iter::repeat_with(next).filter(|&seed| seed > 0)
}

/// Numbers in the upper half of the range up to `greatest`, in random order. No two pairs of them have one sum, and
/// none is the sum of two others.
///
/// For a prime p, the numbers 2 p k + q(k), where q is a quadratic modulo p and k < p, have distinct sums (Erdős and
/// Turán 1941).
pub(super) fn with_distinct_sums(greatest: u64, mut source: Philox4x64) -> Vec<u64> {
    let least = greatest / 2 + 1;
    let prime = (3..=(greatest / 4).isqrt()).rev().find(|&p| is_prime(p)).unwrap_or(3);
    let mut below = |bound: u64| source.step() % bound;
    let (a, b, c) = (1 + below(prime - 1), below(prime), below(prime));
    let mut numbers: Vec<u64> =
        (0..prime).map(|k| least + 2 * prime * k + ((a * k + b) * k + c) % prime).collect();

    // The shuffle is written out, since that of another crate may change.
    for i in (1..numbers.len()).rev() {
        numbers.swap(i, below(i as u64 + 1) as usize);
    }
    numbers
}
