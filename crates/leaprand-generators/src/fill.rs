//! Words, floats and bytes, singly and in bulk, from any source of native outputs.
//!
//! A branch that a constant condition rules out is never compiled. One that only the optimiser rules out is compiled for
//! each generator and each back end, and then dropped. So what a type settles is tested in `const` blocks here.

use crate::bulk::{self, Outputs, Whole};
use crate::format::Format;
use crate::word::Word;

/// The fewest steps for which most bulk fills repay a second pass. The figure is approximate, and changes no result.
pub(crate) const MIN_BULK_STEPS: usize = 128;

/// What this module needs of a generator: the methods of the same names in `Generator`, whose provided methods are
/// built on this module.
#[doc(hidden)]
pub trait Source: Outputs {
    const FORMAT: Option<Format>;
    const IS_SERIAL: bool;

    fn step(&mut self) -> Self::Native;
    fn next_f64(&mut self) -> f64;
    fn fills_quickly(&self, steps: usize) -> bool;
}

/// Draws one word.
#[inline(always)]
pub fn word<G: Source, W: Word>(rng: &mut G) -> W {
    rng.format().word(|| rng.step().into())
}

/// Fills `out` by single steps of a generator whose state is a few words.
#[inline(always)]
pub(crate) fn by_steps<G: Source + Clone>(rng: &mut G, out: &mut [G::Native]) {
    // A copy stays in registers.
    let mut local = rng.clone();
    out.fill_with(|| local.step());
    *rng = local;
}

/// Whether a `W` is just outputs of type `Native` as they lie in memory, so that a fill needs no conversion.
#[inline(always)]
const fn is_verbatim<Native: Word, W: Word>(format: &Format) -> bool {
    let same_width = W::BITS == Native::BITS;
    // A wide word takes its first output as its low half, which is the order of little-endian memory.
    let pairs_are_in_order = W::BITS > Native::BITS && cfg!(target_endian = "little");
    format.is_full::<Native>() && (same_width || pairs_are_in_order)
}

/// Whether `len` draws, each of this number of `steps`, are quicker as a native fill and a conversion than one by one.
#[inline(always)]
pub(crate) fn bulk_pays<G: Source>(rng: &G, len: usize, steps: usize) -> bool {
    !G::IS_SERIAL && rng.fills_quickly(len.saturating_mul(steps))
}

/// Fills `out` with the words that [`word`] would draw.
#[inline]
pub(crate) fn words<G: Source, W: Word>(rng: &mut G, out: &mut [W]) {
    if const { matches!(G::FORMAT, Some(format) if is_verbatim::<G::Native, W>(&format)) } {
        return rng.fill_native(bytemuck::cast_slice_mut(out));
    }
    if is_verbatim::<G::Native, W>(&rng.format()) {
        rng.fill_native(bytemuck::cast_slice_mut(out));
    } else if G::IS_SERIAL || !bulk_pays(rng, out.len(), rng.format().steps_per::<W>()) {
        out.fill_with(|| word(rng));
    } else if const { matches!(G::FORMAT, Some(format) if format.is_full::<G::Native>()) } {
        bulk::words(&mut Whole(&mut |native| rng.fill_native(native)), out);
    } else {
        bulk::words(rng, out);
    }
}

/// Fills `out` with the floats that `next_f64` would draw.
#[inline]
pub(crate) fn floats<G: Source>(rng: &mut G, out: &mut [f64]) {
    if G::IS_SERIAL || !bulk_pays(rng, out.len(), rng.format().steps_per_f64()) {
        out.fill_with(|| rng.next_f64());
    } else if const { matches!(G::FORMAT, Some(format) if format.is_full::<G::Native>() && format.is_top_53()) }
    {
        bulk::floats(&mut Whole(&mut |native| rng.fill_native(native)), out);
    } else {
        bulk::floats(rng, out);
    }
}

/// Fills `out` with little-endian words: of 32 bits if every native output fits 32 bits, else of 64.
#[inline]
pub fn bytes<G: Source>(rng: &mut G, out: &mut [u8]) {
    if const { matches!(G::FORMAT, Some(format) if !format.fits_u32()) } {
        bytes_of::<G, u64>(rng, out);
    } else if const { G::FORMAT.is_some() } || rng.format().fits_u32() {
        bytes_of::<G, u32>(rng, out);
    } else {
        bytes_of::<G, u64>(rng, out);
    }
}

/// Fills `out` with little-endian words of type `W`, and drops what is left of the last one.
#[inline]
fn bytes_of<G: Source, W: Word>(rng: &mut G, out: &mut [u8]) {
    let size = size_of::<W>();
    let (whole_words, partial_word) = out.split_at_mut(out.len() / size * size);
    let draw_into = |rng: &mut G, part: &mut [u8]| {
        let value: u64 = word::<G, W>(rng).into();
        part.copy_from_slice(&value.to_le_bytes()[..part.len()]);
    };
    // Only on a little-endian machine are the bytes of a word already in the order wanted.
    let in_order = cfg!(target_endian = "little");
    if in_order && let Ok(aligned) = bytemuck::try_cast_slice_mut::<u8, W>(whole_words) {
        words(rng, aligned);
    } else if in_order && bulk_pays(rng, whole_words.len() / size, rng.format().steps_per::<W>()) {
        bulk::unaligned_words::<W>(&mut |buffer| words(rng, buffer), whole_words);
    } else {
        whole_words.chunks_exact_mut(size).for_each(|part| draw_into(rng, part));
    }
    if !partial_word.is_empty() {
        draw_into(rng, partial_word);
    }
}
