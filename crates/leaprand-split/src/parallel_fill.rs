use alloc::vec::Vec;

use leaprand_generators::__draw::check_bound;
use leaprand_jump::Jump;
use rayon::prelude::*;

/// A piece shorter than this many steps would spend longer on its jump than on its fill.
const MIN_STEPS: u128 = 1 << 19;

/// Bulk fills on all of rayon's threads, with exactly the values and the end state of the serial fill.
///
/// A fill of fewer than 2^20 steps runs on the calling thread.
pub trait ParallelFill: Jump {
    /// As `fill_native`.
    fn par_fill_native(&mut self, out: &mut [Self::Output]) {
        fill(self, out, |len| len as u128, Self::fill_native);
    }

    /// As `fill_u32`.
    fn par_fill_u32(&mut self, out: &mut [u32]) {
        fill(self, out, each(self.format().steps_per_u32()), Self::fill_u32);
    }

    /// As `fill_u64`.
    fn par_fill_u64(&mut self, out: &mut [u64]) {
        fill(self, out, each(self.format().steps_per_u64()), Self::fill_u64);
    }

    /// As `fill_f64`.
    fn par_fill_f64(&mut self, out: &mut [f64]) {
        fill(self, out, each(self.format().steps_per_f64()), Self::fill_f64);
    }

    /// As `fill_normal`.
    fn par_fill_normal(&mut self, out: &mut [f64]) {
        fill(self, out, each(self.format().steps_per_u64()), Self::fill_normal);
    }

    /// As `fill_exponential`.
    fn par_fill_exponential(&mut self, out: &mut [f64]) {
        fill(self, out, each(self.format().steps_per_u64()), Self::fill_exponential);
    }

    /// As `fill_f32`.
    fn par_fill_f32(&mut self, out: &mut [f32]) {
        fill(self, out, each(self.format().steps_per_u32()), Self::fill_f32);
    }

    /// As `fill_below`.
    ///
    /// # Errors
    ///
    /// Unless `bound` is from 1 to 2^40. No step is then taken.
    fn par_fill_below(&mut self, bound: u64, out: &mut [u64]) -> Result<(), leaprand_generators::Error> {
        check_bound(bound)?;
        let serial =
            |rng: &mut Self, piece: &mut [u64]| rng.fill_below(bound, piece).expect("the bound was checked");
        fill(self, out, each(self.format().steps_per_u64()), serial);
        Ok(())
    }

    /// As `fill_bytes`.
    fn par_fill_bytes(&mut self, out: &mut [u8]) {
        let format = self.format();
        fill(self, out, |len| format.steps_for_bytes(len), Self::fill_bytes);
    }
}

impl<G: Jump> ParallelFill for G {}

/// The steps that a fill takes, as a function of its length, if each value takes this number of `steps`.
fn each(steps: usize) -> impl Fn(usize) -> u128 + Sync {
    move |len| len as u128 * steps as u128
}

/// Cuts `out` into a piece for each thread. A copy of `rng` jumps to the start of each, and fills it by `serial`.
///
/// `steps_for` gives the steps that a fill of some length takes.
fn fill<G: Jump, T: Send>(
    rng: &mut G,
    out: &mut [T],
    steps_for: impl Fn(usize) -> u128 + Sync,
    serial: impl Fn(&mut G, &mut [T]) + Sync,
) {
    let pieces = (steps_for(out.len()) / MIN_STEPS).min(rayon::current_num_threads() as u128) as usize;
    if pieces < 2 {
        return serial(rng, out);
    }
    // A multiple of eight, so that no piece of bytes ends inside a word.
    let len = out.len().div_ceil(pieces).next_multiple_of(8);
    let fill_piece = |(i, piece): (usize, &mut [T])| {
        let mut local = rng.clone();
        local.advance(steps_for(i * len));
        serial(&mut local, piece);
        local
    };
    let mut ends: Vec<G> = out.par_chunks_mut(len).enumerate().map(fill_piece).collect();
    // The last piece ends where the serial fill would.
    if let Some(end) = ends.pop() {
        *rng = end;
    }
}
