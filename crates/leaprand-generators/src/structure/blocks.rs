//! The structure of generators whose outputs come in blocks, from an engine that counts in other steps.

use num_bigint::BigUint;

use crate::Generator;

/// A generator that gives `KEPT` outputs for every `STRIDE` steps of another, its *engine*.
///
/// The engine may lose most of its outputs, as in RANLUX and C++'s `discard_block_engine`. Or each of its steps may
/// give several, as in MIXMAX and SFMT. The engine can have any structure, and only it needs to jump.
///
/// ```
/// use leaprand_generators::rand_core::Rng;
/// use leaprand_generators::structure::{AsBlocks, Blocks};
/// use leaprand_generators::{Format, Generator, Minstd, impl_rng};
///
/// /// The first 2 of every 5 outputs of MINSTD.
/// #[derive(Clone, Debug, PartialEq, Eq)]
/// struct Thinned {
///     /// The engine at the start of the block.
///     start: Minstd,
///     index: usize,
/// }
///
/// impl Generator for Thinned {
///     type Output = u32;
///     type Structure = AsBlocks;
///
///     fn name(&self) -> &'static str { "thinned" }
///     fn format(&self) -> Format { self.start.format() }
///
///     fn step(&mut self) -> u32 {
///         let mut engine = self.start.clone();
///         let block = [(); 5].map(|()| engine.step());
///         let output = block[self.index];
///         self.index = (self.index + 1) % 2;
///         if self.index == 0 {
///             self.start = engine;
///         }
///         output
///     }
///
///     fn reseed<R: Rng + ?Sized>(&mut self, source: &mut R) {
///         self.start.reseed(source);
///         self.index = 0;
///     }
/// }
///
/// impl_rng!(Thinned);
///
/// impl Blocks for Thinned {
///     type Engine = Minstd;
///     const KEPT: usize = 2;
///     const STRIDE: usize = 5;
///
///     fn place(&self) -> (Minstd, usize) { (self.start.clone(), self.index) }
///     fn move_to(&mut self, start: Minstd, index: usize) { *self = Self { start, index } }
/// }
/// ```
pub trait Blocks: Generator {
    /// The generator whose state fixes a block.
    type Engine: Generator;

    /// The outputs of a block, at least 1. A jump ends by taking fewer steps than this one by one.
    const KEPT: usize;

    /// The steps of the engine from one block to the next, at least 1.
    const STRIDE: usize;

    /// The logarithms to base 2 of the blocks in a stream and in a substream. If there are none, each has as many whole
    /// blocks as fit the engine's own.
    const SPACING_LOG2: Option<[u32; 2]> = None;

    /// Moves on by a number of the streams of `SPACING_LOG2`, more quickly than the engine would. Not part of the API.
    #[doc(hidden)]
    const __SKIP_STREAMS: Option<fn(&mut Self, u128)> = None;

    /// For authors of algorithms.
    /// The engine at the start of the block that holds the next output, and that output's index, below `KEPT`.
    fn place(&self) -> (Self::Engine, usize);

    /// For authors of algorithms.
    /// Undoes [`Blocks::place`].
    fn move_to(&mut self, engine: Self::Engine, index: usize);

    /// For authors of algorithms.
    /// The period of the engine, if that is known here and the engine could not find it.
    fn engine_period(&self) -> Option<BigUint> {
        None
    }
}
