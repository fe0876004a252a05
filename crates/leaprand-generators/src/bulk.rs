//! The second pass of a bulk fill, which converts native outputs in SIMD.

use bytemuck::Pod;
use leaprand_cpu::Backend;

use crate::format::{Float, Format};
use crate::word::{Word, Words};

/// The native outputs that are made in a buffer and converted at a time. They take at most 8 KiB.
const BUFFERED: usize = 1024;

/// The bytes that are made in the caller's own buffer and converted at a time. That is a first-level cache, and a whole
/// block of xoshiro's longest runs.
pub(crate) const BYTES_IN_PLACE: usize = 1 << 15;

/// The values of the widest vector. A fill of a multiple of this leaves none to single steps.
const WHOLE_VECTORS: usize = 16;

/// A buffer in which no vector straddles two cache lines.
#[repr(align(64))]
struct Buffer<W>([W; BUFFERED]);

/// What a conversion needs of a generator: the methods of the same names in `Generator`.
#[doc(hidden)]
pub trait Outputs {
    type Native: Word;

    fn format(&self) -> Format;
    fn fill_native(&mut self, out: &mut [Self::Native]);
}

/// The native fill of any generator whose outputs take every value of `W`, and whose floats are [`Float::Top53`]. Most
/// are such, and through this type they share one compiled conversion.
pub(crate) struct Whole<'a, W>(pub(crate) &'a mut dyn FnMut(&mut [W]));

impl<W: Word> Outputs for Whole<'_, W> {
    type Native = W;

    #[inline(always)]
    fn format(&self) -> Format {
        const { Format::full::<W>(Float::Top53) }
    }

    #[inline(always)]
    fn fill_native(&mut self, out: &mut [W]) {
        self.0(out);
    }
}

/// Fills `out` with the words that the format of `source` makes.
#[inline(always)]
pub(crate) fn words<G: Outputs, W: Word>(source: &mut G, out: &mut [W]) {
    convert_in_chunks(
        source,
        out,
        Format::steps_per::<W>,
        #[inline(always)]
        |format, outputs| format.word_in_bulk(replay(outputs)),
    );
}

/// Fills `out` with the floats that the format of `source` makes.
#[inline(always)]
pub(crate) fn floats<G: Outputs>(source: &mut G, out: &mut [f64]) {
    convert_in_chunks(
        source,
        out,
        Format::steps_per_f64,
        #[inline(always)]
        |format, outputs| format.float_in_bulk(replay(outputs)),
    );
}

/// Fills `out` with the words that `fill` writes, by way of a buffer, since none can be written at its address.
#[inline(never)]
pub(crate) fn unaligned_words<W: Word>(fill: &mut dyn FnMut(&mut [W]), out: &mut [u8]) {
    let Buffer(buffer) = &mut Buffer::<W>(Words::zero());
    for part in out.chunks_mut(size_of_val(buffer)) {
        let buffer = &mut buffer[..part.len() / size_of::<W>()];
        fill(buffer);
        part.copy_from_slice(bytemuck::cast_slice(buffer));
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
#[inline(never)]
fn convert_in_chunks<G: Outputs, T: Pod>(
    source: &mut G,
    out: &mut [T],
    steps_per_draw: impl Fn(&Format) -> usize,
    draw: impl Fn(&Format, &[G::Native]) -> T,
) {
    // Whether the outputs of each draw just fit where its value belongs, so that no buffer is needed.
    let is_in_place = |steps: usize| steps * size_of::<G::Native>() == size_of::<T>();
    // Both cases are in one function for each back end. A constant format leaves only one of them there.
    let convert = |source: &G, part: &mut [T], buffered: &[G::Native]| {
        Backend::detect().vectorize(
            #[inline(always)]
            || {
                // Asked for again here, where a constant format folds into the loop.
                let format = source.format();
                let steps = steps_per_draw(&format);
                if is_in_place(steps) {
                    for slot in part {
                        *slot = draw(&format, bytemuck::cast_slice(&[*slot]));
                    }
                } else {
                    for (slot, outputs) in part.iter_mut().zip(buffered.chunks_exact(steps)) {
                        *slot = draw(&format, outputs);
                    }
                }
            },
        );
    };

    let steps = steps_per_draw(&source.format());
    if is_in_place(steps) {
        for part in out.chunks_mut(BYTES_IN_PLACE / size_of::<T>()) {
            source.fill_native(bytemuck::cast_slice_mut(part));
            convert(source, part, &[]);
        }
        return;
    }

    let Buffer(buffer) = &mut Buffer::<G::Native>(Words::zero());
    debug_assert!((1..=BUFFERED).contains(&steps), "the buffer holds at least one draw");
    let draws = BUFFERED / steps;
    let draws = if draws > WHOLE_VECTORS { draws - draws % WHOLE_VECTORS } else { draws };
    for part in out.chunks_mut(draws) {
        let native = &mut buffer[..part.len() * steps];
        source.fill_native(native);
        convert(source, part, native);
    }
}
