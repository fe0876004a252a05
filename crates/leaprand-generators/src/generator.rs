//! The trait that every generator implements.

use core::fmt::Debug;

use rand_core::Rng;

use crate::fill;
use crate::format::Format;
use crate::word::Word;

/// A generator that counts its work in steps: one step is one native output.
///
/// Every draw takes a fixed number of steps, which [`Generator::format`] states. Every fill gives the values
/// and the end state of that many single draws. Two generators are equal when they are at the same point of
/// the same sequence, however their buffers lie.
pub trait Generator: Rng + Clone + Eq + Debug + Send + Sync + 'static {
    /// The type of a native output.
    type Output: Word;

    /// One of the markers in [`structure`](crate::structure), which decides how the generator jumps.
    type Structure;

    /// The name in saved states and on the command line.
    fn name(&self) -> &'static str;

    /// The native range, and the steps that each kind of draw takes.
    fn format(&self) -> Format;

    /// Takes one step and returns the native output, as the reference implementation does.
    fn step(&mut self) -> Self::Output;

    /// Replaces the state by one drawn uniformly from `source`, and keeps the parameters.
    ///
    /// For a `SeedableRng` this is `from_rng`. Should `source` give a zero state, a fixed sound one is used.
    fn reseed<R: Rng + ?Sized>(&mut self, source: &mut R);

    /// Draws a float in [0, 1) by the generator's standard conversion.
    #[inline]
    fn next_f64(&mut self) -> f64 {
        self.format().float(|| self.step().into())
    }

    /// Fills `out` with native outputs.
    #[inline]
    fn fill_native(&mut self, out: &mut [Self::Output]) {
        out.fill_with(|| self.step());
    }

    /// Fills `out` as `next_u32` would.
    fn fill_u32(&mut self, out: &mut [u32]) {
        fill::words(self, out);
    }

    /// Fills `out` as `next_u64` would.
    fn fill_u64(&mut self, out: &mut [u64]) {
        fill::words(self, out);
    }

    /// Fills `out` as [`Generator::next_f64`] would.
    fn fill_f64(&mut self, out: &mut [f64]) {
        fill::floats(self, out);
    }
}

impl<G: Generator> fill::Source for G {
    type Native = G::Output;

    #[inline(always)]
    fn format(&self) -> Format {
        Generator::format(self)
    }

    #[inline(always)]
    fn step(&mut self) -> G::Output {
        Generator::step(self)
    }

    #[inline(always)]
    fn next_f64(&mut self) -> f64 {
        Generator::next_f64(self)
    }

    #[inline(always)]
    fn fill_native(&mut self, out: &mut [G::Output]) {
        Generator::fill_native(self, out);
    }
}
