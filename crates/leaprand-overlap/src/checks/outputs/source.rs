//! The outputs that the checks look at.

use super::ranks::Ranks;

/// The outputs of each stream that are looked at: more of a short list, which can afford them.
pub(super) const LEAST_LEN: usize = 4096;
const MOST_LEN: usize = 16_384;
const OUTPUTS_OF_A_SHORT_LIST: usize = 1 << 22;

/// The first outputs of some streams. They are made anew whenever they are needed, as they would not fit in memory.
pub(crate) struct Outputs<'a> {
    pub(crate) streams: usize,
    /// The most that a stream has.
    pub(crate) len: usize,
    /// The first outputs of a stream, up to a number of them.
    pub(crate) read: Box<dyn Fn(usize, usize) -> Vec<u64> + Sync + 'a>,
    /// The chance that two independent outputs are equal.
    pub(crate) coincidence: f64,
    pub(crate) ranks: Ranks,
    /// The greatest lag at which shared outputs are reported.
    pub(crate) greatest_lag: usize,
    /// The bytes that a check may take.
    pub(crate) memory: usize,
    /// Whether these are not the first outputs, but the block before them.
    pub(crate) before_start: bool,
    /// The bits in an output, if its parities are to be compared.
    pub(crate) parity_bits: Option<u32>,
}

pub(super) fn len_for(streams: usize) -> usize {
    (OUTPUTS_OF_A_SHORT_LIST / streams).clamp(LEAST_LEN, MOST_LEN)
}
