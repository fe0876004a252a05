//! Parities that are equal in two streams at every draw.
//!
//! A long state over GF(2) keeps the pattern of its seeding for thousands of steps. If two seedings have low bits in
//! common, or one is the other shifted left, then XORs of one stream's bits equal XORs of the other's. Tempering
//! hides that from every test of the values. But the words x and y side by side then have a lower rank than the sum
//! of their own ranks, and the difference counts the equal parities.

use crate::chance::CHANCE;

/// The draws beyond one for each bit of a pair of words. With so many, random words have full rank but once in 2^48.
const SPARE_DRAWS: usize = 48;

/// The parities that any two seedings from a power-of-two LCG have in common, since its lowest bits soon repeat.
const ALWAYS_EQUAL: u32 = 3;

/// The outputs that are compared, if each has this `width` in bits.
pub(super) fn draws(width: u32) -> usize {
    2 * width as usize + SPARE_DRAWS
}

/// The equal parities that are reported among so many `pairs`. In a seeding from a power-of-two LCG, each further
/// one is equal half of the time.
pub(super) fn threshold(pairs: usize) -> u32 {
    ALWAYS_EQUAL + (pairs as f64 / CHANCE).log2().ceil() as u32
}

/// The first outputs of a stream.
pub(super) struct FirstOutputs {
    /// Each is XORed with the first, so that a parity that is always opposite counts as equal.
    words: Vec<u64>,
    rank: u32,
}

impl FirstOutputs {
    pub(super) fn new(outputs: &[u64]) -> Self {
        let words: Vec<u64> = outputs.iter().map(|output| output ^ outputs[0]).collect();
        Self { rank: rank(words.iter().map(|&word| word.into()).collect()), words }
    }

    pub(super) fn len(&self) -> usize {
        self.words.len()
    }

    /// How many independent parities of `self` are those of `other` at every draw.
    pub(super) fn equal_parities(&self, other: &Self) -> u32 {
        let side_by_side = |(&x, &y): (&u64, &u64)| (u128::from(x) << 64) | u128::from(y);
        self.rank + other.rank - rank(self.words.iter().zip(&other.words).map(side_by_side).collect())
    }
}

/// By Gaussian elimination over GF(2).
fn rank(mut rows: Vec<u128>) -> u32 {
    let mut rank = 0;
    while let Some(pivot) = rows.pop() {
        if pivot != 0 {
            rank += 1;
            // Adding the pivot makes a row smaller exactly if the row has the pivot's top bit, and clears that bit.
            rows.iter_mut().for_each(|row| *row = (*row).min(*row ^ pivot));
        }
    }
    rank
}
