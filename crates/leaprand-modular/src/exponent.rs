//! Exponents of any size, as little-endian limbs.

/// The position of the highest set bit, plus one.
#[inline]
pub(crate) const fn bit_length(exponent: &[u64]) -> usize {
    let mut limbs = exponent.len();
    while limbs > 0 {
        if exponent[limbs - 1] != 0 {
            return limbs * 64 - exponent[limbs - 1].leading_zeros() as usize;
        }
        limbs -= 1;
    }
    0
}

/// Bit `index`, which must be below [`bit_length`].
#[inline]
pub(crate) const fn bit(exponent: &[u64], index: usize) -> bool {
    ((exponent[index / 64] >> (index % 64)) & 1) == 1
}

/// The significant bits, highest first.
#[inline]
pub(crate) fn bits_from_top(exponent: &[u64]) -> impl Iterator<Item = bool> {
    (0..bit_length(exponent)).rev().map(|index| bit(exponent, index))
}

/// `exponent` as two limbs, the low one first.
pub(crate) const fn limbs(exponent: u128) -> [u64; 2] {
    [exponent as u64, (exponent >> 64) as u64]
}
