//! Tempering: an invertible mixing of a word's bits on its way out, which spreads the outputs more evenly. It is no
//! part of the state, so jumps ignore it.

/// Matsumoto and Kurita's tempering of `x` with the masks `b` and `c`, which the 32-bit twisters and two WELLs share.
#[inline(always)]
pub(super) fn temper_with_masks(x: u32, b: u32, c: u32) -> u32 {
    let x = x ^ ((x << 7) & b);
    x ^ ((x << 15) & c)
}
