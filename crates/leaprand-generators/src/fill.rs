//! Words, floats and bytes, singly and in bulk, from any source of native outputs.

use leaprand_cpu::Backend;

use crate::format::Format;
use crate::word::{Word, Words};

/// The native outputs converted at a time. They take at most 8 KiB, and so stay in the first-level cache.
const CHUNK: usize = 1024;

/// The fewest draws that go through a chunk. For a handful, clearing the chunk costs more than the bulk fill saves.
/// The figure is approximate, and changes no result.
const MIN_BULK_DRAWS: usize = 48;

/// What this module needs of a generator: the methods of the same names in `Generator`, whose provided methods are
/// built on this module.
#[doc(hidden)]
pub trait Source {
    type Native: Word;

    fn format(&self) -> Format;
    fn step(&mut self) -> Self::Native;
    fn next_f64(&mut self) -> f64;
    fn fill_native(&mut self, out: &mut [Self::Native]);
}

/// Draws one word.
#[inline(always)]
pub fn word<G: Source, W: Word>(rng: &mut G) -> W {
    rng.format().word(|| rng.step().into())
}

/// Whether a `W` is just native outputs as they lie in memory, so that a fill needs no conversion.
#[inline(always)]
fn is_verbatim<G: Source, W: Word>(rng: &G) -> bool {
    let same_width = W::BITS == G::Native::BITS;
    // A wide word takes its first output as its low half, which is the order of little-endian memory.
    let pairs_are_in_order = W::BITS > G::Native::BITS && cfg!(target_endian = "little");
    rng.format().is_full::<G::Native>() && (same_width || pairs_are_in_order)
}

/// Fills `out` with the words that [`word`] would draw.
pub(crate) fn words<G: Source, W: Word>(rng: &mut G, out: &mut [W]) {
    if is_verbatim::<G, W>(rng) {
        rng.fill_native(bytemuck::cast_slice_mut(out));
    } else if out.len() < MIN_BULK_DRAWS {
        out.fill_with(|| word(rng));
    } else {
        convert_in_chunks(
            rng,
            out,
            Format::steps_per::<W>,
            #[inline(always)]
            |format, outputs| format.word(replay(outputs)),
        );
    }
}

/// Fills `out` with the floats that `next_f64` would draw.
pub(crate) fn floats<G: Source>(rng: &mut G, out: &mut [f64]) {
    if out.len() < MIN_BULK_DRAWS {
        out.fill_with(|| rng.next_f64());
    } else {
        convert_in_chunks(
            rng,
            out,
            Format::steps_per_f64,
            #[inline(always)]
            |format, outputs| format.float(replay(outputs)),
        );
    }
}

/// Fills `out` with little-endian words: of 32 bits if every native output fits 32 bits, else of 64.
pub fn bytes<G: Source>(rng: &mut G, out: &mut [u8]) {
    if rng.format().fits_u32() { bytes_of::<G, u32>(rng, out) } else { bytes_of::<G, u64>(rng, out) }
}

/// Fills `out` with little-endian words of type `W`, and drops what is left of the last one.
fn bytes_of<G: Source, W: Word>(rng: &mut G, out: &mut [u8]) {
    let size = size_of::<W>();
    let (mut whole_words, partial_word) = out.split_at_mut(out.len() / size * size);
    // Only on a little-endian machine are the bytes of a word already in the order wanted.
    if cfg!(target_endian = "little") && whole_words.len() >= MIN_BULK_DRAWS * size {
        if let Ok(aligned) = bytemuck::try_cast_slice_mut::<u8, W>(whole_words) {
            words(rng, aligned);
        } else {
            // Words cannot be written at this address, so they go through a buffer.
            let mut buffer = <[W; CHUNK]>::zero();
            for part in whole_words.chunks_mut(CHUNK * size) {
                let buffer = &mut buffer[..part.len() / size];
                words(rng, buffer);
                part.copy_from_slice(bytemuck::cast_slice(buffer));
            }
        }
        // None is left for the single draws below.
        whole_words = &mut [];
    }
    let mut draw_into = |part: &mut [u8]| {
        let value: u64 = word::<G, W>(rng).into();
        part.copy_from_slice(&value.to_le_bytes()[..part.len()]);
    };
    whole_words.chunks_exact_mut(size).for_each(&mut draw_into);
    if !partial_word.is_empty() {
        draw_into(partial_word);
    }
}

/// A stand-in for a generator's step that hands out `outputs` in turn, so that bulk and single draws share one
/// conversion.
#[inline(always)]
fn replay<W: Word>(outputs: &[W]) -> impl FnMut() -> u64 {
    let mut outputs = outputs.iter();
    move || {
        debug_assert!(outputs.len() > 0, "a draw takes the steps that its format states");
        // Not `unwrap`: a path that panics can keep the caller's loop from vectorising.
        outputs.next().map_or(0, |&output| output.into())
    }
}

/// Fills `out` a chunk at a time: a native fill, and then `draw` on each group of `steps_per_draw` outputs.
#[inline(always)]
fn convert_in_chunks<G: Source, T>(
    rng: &mut G,
    out: &mut [T],
    steps_per_draw: impl Fn(&Format) -> usize,
    draw: impl Fn(&Format, &[G::Native]) -> T,
) {
    let mut buffer = <[G::Native; CHUNK]>::zero();
    let steps = steps_per_draw(&rng.format());
    debug_assert!((1..=CHUNK).contains(&steps), "a chunk holds at least one draw");
    for part in out.chunks_mut(CHUNK / steps) {
        let native = &mut buffer[..part.len() * steps];
        rng.fill_native(native);
        Backend::detect().vectorize(
            #[inline(always)]
            || {
                // Asked for again here, where a constant format folds into the loop.
                let format = rng.format();
                for (slot, outputs) in part.iter_mut().zip(native.chunks_exact(steps_per_draw(&format))) {
                    *slot = draw(&format, outputs);
                }
            },
        );
    }
}
