//! The trait that every generator implements.

use core::fmt::Debug;

use rand_core::Rng;

use crate::draws::{self, normal};
use crate::format::Format;
use crate::word::Word;
use crate::{Error, bulk, fill};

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

    /// The format, if all values of the type have the same. A fill then compiles only the conversion that it needs. Not
    /// part of the API.
    #[doc(hidden)]
    const __FORMAT: Option<Format> = None;

    /// Whether no native fill is enough quicker than single steps to repay a second pass, so that none is compiled. Not
    /// part of the API.
    #[doc(hidden)]
    const __IS_SERIAL: bool = false;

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

    /// Whether a native fill of `steps` outputs is enough quicker than single steps to repay converting its outputs in a
    /// second pass. Not part of the API.
    #[doc(hidden)]
    #[inline(always)]
    fn __fills_quickly(&self, steps: usize) -> bool {
        steps >= fill::MIN_BULK_STEPS
    }

    /// Fills `out` as `next_u32` would.
    #[inline]
    fn fill_u32(&mut self, out: &mut [u32]) {
        fill::words(self, out);
    }

    /// Fills `out` as `next_u64` would.
    #[inline]
    fn fill_u64(&mut self, out: &mut [u64]) {
        fill::words(self, out);
    }

    /// Fills `out` as [`Generator::next_f64`] would.
    #[inline]
    fn fill_f64(&mut self, out: &mut [f64]) {
        fill::floats(self, out);
    }

    /// Draws a standard normal deviate by inversion, in the steps of one `next_u64`.
    ///
    /// With k the top 52 bits of that word, it is the quantile at (k + 1/2) / 2^52, to a relative error below 10^-14.
    /// It is exactly symmetric, never zero, and within ±8.21. Its bits are the same on every CPU.
    #[inline]
    fn next_normal(&mut self) -> f64 {
        normal::of_word(self.next_u64())
    }

    /// Fills `out` as [`Generator::next_normal`] would, in SIMD.
    #[inline]
    fn fill_normal(&mut self, out: &mut [f64]) {
        if out.len() < normal::RUN {
            return out.fill_with(|| self.next_normal());
        }
        draws::fill(out, &mut |words| self.fill_u64(words), normal::replace_words);
    }

    /// Draws an exponential deviate of mean 1 by inversion, in the steps of one `next_u64`.
    ///
    /// It is the quantile at the same point as for [`Generator::next_normal`], and as exact. It is above 0 and
    /// below 36.8.
    #[inline]
    fn next_exponential(&mut self) -> f64 {
        draws::exponential(self.next_u64())
    }

    /// Fills `out` as [`Generator::next_exponential`] would, in SIMD.
    #[inline]
    fn fill_exponential(&mut self, out: &mut [f64]) {
        if out.len() < draws::MIN_EXPONENTIALS {
            return out.fill_with(|| self.next_exponential());
        }
        draws::fill(out, &mut |words| self.fill_u64(words), draws::to_exponentials);
    }

    /// Draws a float in [0, 1): the top 24 bits of one `next_u32`, over 2^24.
    #[inline]
    fn next_f32(&mut self) -> f32 {
        draws::unit_f32(self.next_u32())
    }

    /// Fills `out` as [`Generator::next_f32`] would.
    #[inline]
    fn fill_f32(&mut self, out: &mut [f32]) {
        if !fill::bulk_pays(self, out.len(), self.format().steps_per_u32()) {
            return out.fill_with(|| self.next_f32());
        }
        draws::fill(out, &mut |words| self.fill_u32(words), draws::to_unit_f32s);
    }

    /// Draws an integer below `bound`, in the steps of one `next_u64`: that word times `bound`, over 2^64.
    ///
    /// No draw is rejected, so each integer's probability is off by up to `bound` / 2^64 of itself. That is 2^-32 for
    /// a bound of 2^32, and nothing for a power of two.
    ///
    /// # Errors
    ///
    /// Unless `bound` is from 1 to 2^40. No step is then taken.
    #[inline]
    fn next_below(&mut self, bound: u64) -> Result<u64, Error> {
        draws::check_bound(bound)?;
        Ok(draws::below(bound, self.next_u64()))
    }

    /// Fills `out` as [`Generator::next_below`] would.
    ///
    /// # Errors
    ///
    /// Unless `bound` is from 1 to 2^40. No step is then taken.
    #[inline]
    fn fill_below(&mut self, bound: u64, out: &mut [u64]) -> Result<(), Error> {
        draws::check_bound(bound)?;
        if !fill::bulk_pays(self, out.len(), self.format().steps_per_u64()) {
            out.fill_with(|| draws::below(bound, self.next_u64()));
            return Ok(());
        }
        let scale = |words: &mut [u64]| words.iter_mut().for_each(|word| *word = draws::below(bound, *word));
        draws::fill(out, &mut |words| self.fill_u64(words), scale);
        Ok(())
    }
}

impl<G: Generator> bulk::Outputs for G {
    type Native = G::Output;

    #[inline(always)]
    fn format(&self) -> Format {
        Generator::format(self)
    }

    #[inline(always)]
    fn fill_native(&mut self, out: &mut [G::Output]) {
        Generator::fill_native(self, out);
    }
}

impl<G: Generator> fill::Source for G {
    const FORMAT: Option<Format> = G::__FORMAT;
    const IS_SERIAL: bool = G::__IS_SERIAL;

    #[inline(always)]
    fn step(&mut self) -> G::Output {
        Generator::step(self)
    }

    #[inline(always)]
    fn next_f64(&mut self) -> f64 {
        Generator::next_f64(self)
    }

    #[inline(always)]
    fn fills_quickly(&self, steps: usize) -> bool {
        self.__fills_quickly(steps)
    }
}
