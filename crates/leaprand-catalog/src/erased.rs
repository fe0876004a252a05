//! Any generator behind one pointer. Each method calls the typed generator's own, so a bulk call costs one dispatch.

use std::any::Any;
use std::fmt::Debug;
use std::sync::Arc;

use leaprand_generators::gf2::Backend;
use leaprand_generators::rand_core::Rng;
use leaprand_generators::{Format, Save, State, Word};
use leaprand_jump::__backward::BackwardLeap;
use leaprand_jump::Distance;
use leaprand_overlap::__catalog::{Adapter, Description};
use leaprand_overlap::Analyze;

/// A [`Leap`](leaprand_jump::Leap) or a [`BackwardLeap`] of whichever generator prepared it.
pub(crate) type ErasedLeap = Arc<dyn Any + Send + Sync>;

pub(crate) trait Erased: Any + Debug + Send + Sync {
    fn boxed_clone(&self) -> Box<dyn Erased>;
    fn equals(&self, other: &dyn Erased) -> bool;
    fn name(&self) -> &'static str;
    fn format(&self) -> Format;
    fn save(&self) -> State;
    fn reseed(&mut self, source: &mut dyn Rng);

    fn step(&mut self) -> u64;
    fn next_u32(&mut self) -> u32;
    fn next_u64(&mut self) -> u64;
    fn next_f64(&mut self) -> f64;
    fn fill_native(&mut self, out: &mut [u64]);
    fn fill_u32(&mut self, out: &mut [u32]);
    fn fill_u64(&mut self, out: &mut [u64]);
    fn fill_f64(&mut self, out: &mut [f64]);
    fn fill_normal(&mut self, out: &mut [f64]);
    fn fill_bytes(&mut self, out: &mut [u8]);

    fn advance(&mut self, distance: &Distance);
    fn try_rewind(&mut self, distance: &Distance) -> Result<(), leaprand_jump::Error>;
    fn leap(&self, distance: &Distance) -> ErasedLeap;
    fn backward_leap(&self, distance: &Distance) -> Option<ErasedLeap>;
    /// Returns false, and changes nothing, if another type of generator prepared `leap`.
    fn jump(&mut self, leap: &ErasedLeap) -> bool;
    fn period(&self) -> Option<Distance>;
    fn period_divisor(&self) -> Option<Distance>;
    /// Of streams, and of substreams.
    fn spacings(&self) -> [Distance; 2];
    fn spacing_within(&self, whole: &Distance) -> Distance;

    /// All that the audit, plans and distances need beyond the methods above.
    fn describe(&self) -> Description<'_>;
}

/// A generator as an [`Erased`]. It is a type of its own, so that the two sets of methods cannot be mistaken.
#[derive(Debug)]
struct Typed<G>(G);

pub(crate) fn erase<G: Analyze + Save>(rng: G) -> Box<dyn Erased> {
    Box::new(Typed(rng))
}

/// The generator behind `erased`, if it is a `G`.
fn typed<G: 'static>(erased: &dyn Erased) -> Option<&G> {
    (erased as &dyn Any).downcast_ref::<Typed<G>>().map(|typed| &typed.0)
}

pub(crate) fn typed_mut<G: 'static>(erased: &mut dyn Erased) -> Option<&mut G> {
    (erased as &mut dyn Any).downcast_mut::<Typed<G>>().map(|typed| &mut typed.0)
}

impl<G: Analyze + Save> Erased for Typed<G> {
    fn boxed_clone(&self) -> Box<dyn Erased> {
        erase(self.0.clone())
    }

    fn equals(&self, other: &dyn Erased) -> bool {
        typed(other) == Some(&self.0)
    }

    fn name(&self) -> &'static str {
        self.0.name()
    }

    fn format(&self) -> Format {
        self.0.format()
    }

    fn save(&self) -> State {
        self.0.save()
    }

    fn reseed(&mut self, source: &mut dyn Rng) {
        self.0.reseed(source);
    }

    fn step(&mut self) -> u64 {
        self.0.step().into()
    }

    fn next_u32(&mut self) -> u32 {
        self.0.next_u32()
    }

    fn next_u64(&mut self) -> u64 {
        self.0.next_u64()
    }

    fn next_f64(&mut self) -> f64 {
        self.0.next_f64()
    }

    fn fill_native(&mut self, out: &mut [u64]) {
        if G::Output::BITS == u64::BITS {
            return self.0.fill_native(bytemuck::cast_slice_mut(out));
        }
        // Narrow outputs are made in the second half of the room that they will need, and widened while in cache.
        for piece in out.chunks_mut(WIDENED_AT_ONCE) {
            let len = piece.len();
            let halves: &mut [G::Output] = bytemuck::cast_slice_mut(piece);
            self.0.fill_native(&mut halves[len..]);
            widen(piece);
        }
    }

    fn fill_u32(&mut self, out: &mut [u32]) {
        self.0.fill_u32(out);
    }

    fn fill_u64(&mut self, out: &mut [u64]) {
        self.0.fill_u64(out);
    }

    fn fill_f64(&mut self, out: &mut [f64]) {
        self.0.fill_f64(out);
    }

    fn fill_normal(&mut self, out: &mut [f64]) {
        self.0.fill_normal(out);
    }

    fn fill_bytes(&mut self, out: &mut [u8]) {
        self.0.fill_bytes(out);
    }

    fn advance(&mut self, distance: &Distance) {
        self.0.advance(distance);
    }

    fn try_rewind(&mut self, distance: &Distance) -> Result<(), leaprand_jump::Error> {
        self.0.try_rewind(distance)
    }

    fn leap(&self, distance: &Distance) -> ErasedLeap {
        Arc::new(self.0.leap(distance))
    }

    fn backward_leap(&self, distance: &Distance) -> Option<ErasedLeap> {
        Some(Arc::new(BackwardLeap::new(&self.0, distance)?))
    }

    fn jump(&mut self, leap: &ErasedLeap) -> bool {
        if let Some(forward) = leap.downcast_ref() {
            self.0.jump(forward);
            return true;
        }
        leap.downcast_ref::<BackwardLeap<G>>().is_some_and(|backward| backward.apply(&mut self.0))
    }

    fn period(&self) -> Option<Distance> {
        self.0.period()
    }

    fn period_divisor(&self) -> Option<Distance> {
        self.0.period_divisor()
    }

    fn spacings(&self) -> [Distance; 2] {
        [self.0.default_spacing(), self.0.default_substream_spacing()]
    }

    fn spacing_within(&self, whole: &Distance) -> Distance {
        leaprand_jump::__spacing_search::spacing_within(&self.0, whole)
    }

    fn describe(&self) -> Description<'_> {
        G::Adapter::describe(&self.0)
    }
}

/// With their room these take 128 KiB, which stays in the second cache.
const WIDENED_AT_ONCE: usize = 1 << 14;

/// Spreads the 32-bit words in the second half of `room` over the whole of it.
fn widen(room: &mut [u64]) {
    const BLOCK: usize = 32;
    let len = room.len();
    let whole = len - len % BLOCK;
    // Word i lies at or after place i, so writing the places in order overwrites only words that have been read.
    Backend::detect().vectorize(
        #[inline(always)]
        || {
            for first in (0..whole).step_by(BLOCK) {
                let mut block = [0_u32; BLOCK];
                block.copy_from_slice(&bytemuck::cast_slice(room)[len + first..][..BLOCK]);
                room[first..][..BLOCK].iter_mut().zip(block).for_each(|(place, word)| *place = word.into());
            }
        },
    );
    for i in whole..len {
        room[i] = bytemuck::cast_slice::<u64, u32>(room)[len + i].into();
    }
}
