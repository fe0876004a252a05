//! What the author of a generator over GF(2) has to write.

use crate::{Float, Word, Words};

/// The step of a generator that is linear over GF(2). [`CustomLinear`](crate::CustomLinear) makes a whole
/// generator of it.
pub trait LinearStep: 'static {
    /// The name in saved states.
    const NAME: &'static str;
    /// How `next_f64` is made from the outputs.
    const FLOAT: Float = Float::Top53;
    /// The state: an array of `u32` or `u64`, of at most 65,536 bits, with no index or counter in it.
    type State: Words;
    /// The output, which takes every value of its type.
    type Output: Word;

    /// Moves the state on, linearly, and returns the output, which may be any function of it.
    fn step(state: &mut Self::State) -> Self::Output;
}
