//! A *plane* has one bit for each value of a stream, in words of 64 from the lowest bit up.

/// The word of a plane that begins `lag` bits into `here`, and runs on into `next`. The lag is below 64.
#[inline(always)]
pub(super) fn lagged_word(here: u64, next: u64, lag: usize) -> u64 {
    // In two shifts, since one of 64 bits is not allowed.
    (here >> lag) | (next << 1 << (63 - lag))
}
