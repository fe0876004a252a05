//! Words, floats and bytes in bulk, for any generator, from its native fill.

use leaprand_cpu::Backend;

use crate::format::Format;
use crate::generator::Generator;
use crate::word::{Word, Words};

/// The native outputs converted at a time: few enough to stay in the first-level cache.
const CHUNK: usize = 1024;

/// Below this many draws, clearing a chunk costs more than it saves.
const SHORT: usize = 48;

/// Draws one word.
#[inline(always)]
pub fn word<G: Generator, W: Word>(rng: &mut G) -> W {
    rng.format().word(|| rng.step().into())
}

/// Whether a `W` is just native outputs as they lie in memory.
#[inline(always)]
fn is_verbatim<G: Generator, W: Word>(rng: &G) -> bool {
    let width = G::Output::BITS;
    rng.format().is_full::<G::Output>()
        && (W::BITS == width || W::BITS > width && cfg!(target_endian = "little"))
}

pub(crate) fn words<G: Generator, W: Word>(rng: &mut G, out: &mut [W]) {
    if is_verbatim::<G, W>(rng) {
        rng.fill_native(bytemuck::cast_slice_mut(out));
    } else if out.len() < SHORT {
        out.fill_with(|| word(rng));
    } else {
        convert(
            rng,
            out,
            Format::steps_per::<W>,
            #[inline(always)]
            |format, steps| format.word(replay(steps)),
        );
    }
}

pub(crate) fn floats<G: Generator>(rng: &mut G, out: &mut [f64]) {
    if out.len() < SHORT {
        out.fill_with(|| rng.next_f64());
    } else {
        convert(
            rng,
            out,
            Format::steps_per_f64,
            #[inline(always)]
            |format, steps| format.float(replay(steps)),
        );
    }
}

/// Fills `out` with little-endian words.
pub fn bytes<G: Generator>(rng: &mut G, out: &mut [u8]) {
    if rng.format().is_narrow() { bytes_of::<G, u32>(rng, out) } else { bytes_of::<G, u64>(rng, out) }
}

fn bytes_of<G: Generator, W: Word>(rng: &mut G, out: &mut [u8]) {
    let size = size_of::<W>();
    let (mut whole, rest) = out.split_at_mut(out.len() / size * size);
    if cfg!(target_endian = "little") && whole.len() >= SHORT * size {
        if let Ok(aligned) = bytemuck::try_cast_slice_mut::<u8, W>(whole) {
            words(rng, aligned);
        } else {
            let mut buffer = <[W; CHUNK]>::zero();
            for part in whole.chunks_mut(CHUNK * size) {
                let buffer = &mut buffer[..part.len() / size];
                words(rng, buffer);
                part.copy_from_slice(bytemuck::cast_slice(buffer));
            }
        }
        whole = &mut [];
    }
    let mut put = |part: &mut [u8]| {
        let value: u64 = word::<G, W>(rng).into();
        part.copy_from_slice(&value.to_le_bytes()[..part.len()]);
    };
    whole.chunks_exact_mut(size).for_each(&mut put);
    if !rest.is_empty() {
        put(rest);
    }
}

#[inline(always)]
fn replay<W: Word>(steps: &[W]) -> impl FnMut() -> u64 {
    let mut steps = steps.iter();
    move || steps.next().map_or(0, |&step| step.into())
}

#[inline(always)]
fn convert<G: Generator, T>(
    rng: &mut G,
    out: &mut [T],
    steps: impl Fn(&Format) -> usize,
    draw: impl Fn(&Format, &[G::Output]) -> T,
) {
    let mut buffer = <[G::Output; CHUNK]>::zero();
    let per_draw = steps(&rng.format());
    for part in out.chunks_mut(CHUNK / per_draw) {
        let native = &mut buffer[..part.len() * per_draw];
        rng.fill_native(native);
        Backend::detect().vectorize(
            #[inline(always)]
            || {
                // Asked for again here, where a constant format folds into the loop.
                let format = rng.format();
                for (slot, digits) in part.iter_mut().zip(native.chunks_exact(steps(&format))) {
                    *slot = draw(&format, digits);
                }
            },
        );
    }
}
