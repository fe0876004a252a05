//! SFMT and dSFMT: the Mersenne Twisters of Saito and Matsumoto, whose words have 128 bits.
//!
//! The outputs are the lanes of each new word, untempered. The polynomials are reducible: each has a primitive factor of
//! degree 19937, and a few small ones. So the period is only known to be a multiple of 2^19937 - 1.

mod engine;
mod recursions;
mod seeding;
mod windows;

use core::fmt;

use leaprand_cpu::Backend;
use leaprand_cpu::quad::{Native, Quad};
use rand_core::{Rng, SeedableRng};

use self::engine::Engine;
use self::recursions::{Doubles, Integers, Last, Recursion};
use crate::macros::{constant_format, impl_rng_and_serde, jumping_docs};
use crate::structure::{AsBlocks, Blocks, Reversible};
use crate::word::to_words;
use crate::{Error, Generator, Save, Seed, State, Word};

/// SFMT19937.
///
/// - **Period:** some multiple of 2^19937 - 1, which depends on the seed. `period` gives `None`, and no distance is reduced.
/// - **Outputs:** 32 bits. A float is the top 53 bits of `next_u64` over 2^53, as in `sfmt_genrand_res53`.
/// - **State and seeding:** see [`Sfmt::new`] and [`Sfmt::from_array`].
/// - **Jumps:** the authors' count words of 128 bits, each of which is 4 steps here.
/// - **Known weaknesses:** linear complexity.
///
#[doc = jumping_docs!()]
pub type Sfmt19937 = Sfmt<Integers, 624>;

/// dSFMT19937, which was Julia's default generator.
///
/// - **Period:** some multiple of 2^19937 - 1, which depends on the seed. `period` gives `None`, and no distance is reduced.
/// - **Outputs:** the 52 bits of a double's fraction. A float is the output over 2^52, as in `dsfmt_genrand_close_open`.
/// - **State and seeding:** see [`Sfmt::new`] and [`Sfmt::from_array`].
/// - **Jumps:** the authors' count words of 128 bits, each of which is 2 steps here.
/// - **Known weaknesses:** linear complexity.
///
#[doc = jumping_docs!()]
pub type Dsfmt19937 = Sfmt<Doubles, 384>;

/// [`Sfmt19937`] or [`Dsfmt19937`], whose state has `N` lanes.
///
/// The saved words are the lanes of the reference's array, and the position is its index in lanes. Any such pair can be
/// restored. The array that is saved always begins with the word of the next output.
// The block starts a cache line.
#[repr(C, align(64))]
pub struct Sfmt<R: Recursion, const N: usize> {
    /// The present block of words, and then the lung, if there is one.
    state: [R::Lane; N],
    /// How many outputs of the block are used up.
    index: usize,
}

impl<R: Recursion, const N: usize> Sfmt<R, N> {
    /// The outputs of a block.
    const BLOCK: usize = R::WORDS * R::LANES;

    /// The generator whose first block follows `state`. As in the reference, the lanes are given their fixed bits, and one
    /// bit is flipped if the period needs it.
    fn certified(mut state: [R::Lane; N]) -> Self {
        for lane in &mut state[..Self::BLOCK] {
            *lane = R::Lane::truncate(((*lane).into() & R::OUTPUT_BITS) | R::FIXED_BITS);
        }
        if !R::is_certified(&state) {
            R::flip(&mut state);
        }
        Self { state, index: Self::BLOCK }
    }

    /// Replaces the block by the next, and tells `made` each new word with its first lane's place.
    #[inline(always)]
    fn twist(&mut self, mut made: impl FnMut(usize, Native)) {
        let state = &mut self.state;
        let mut last = Last::of::<R>(state);
        let mut make = {
            #[inline(always)]
            |word: usize, middle: usize| {
                let place = word * R::LANES;
                let new = R::next(R::load(&state[place..]), R::load(&state[middle * R::LANES..]), &mut last);
                R::store(new, &mut state[place..]);
                made(place, new);
            }
        };
        // The middle term is at first a word of the old block, and then one of the new.
        let turn = R::WORDS - R::MIDDLE;
        for word in 0..turn {
            make(word, word + R::MIDDLE);
        }
        for word in turn..R::WORDS {
            make(word, word - turn);
        }
        R::store(last.words[1], &mut state[N - R::LANES..]);
    }

    /// Cold, to keep it out of the loops into which `step` is inlined.
    #[cold]
    fn refill(&mut self) {
        Backend::detect().vectorize(
            #[inline(always)]
            || self.twist(|_, _| ()),
        );
        self.index = 0;
    }

    /// Fills the start of `out` with the unused outputs of the present block, and returns the rest of `out`.
    #[inline]
    fn drain<'a>(&mut self, out: &'a mut [R::Lane]) -> &'a mut [R::Lane] {
        let (head, rest) = out.split_at_mut(out.len().min(Self::BLOCK - self.index));
        for (slot, &lane) in head.iter_mut().zip(&self.state[self.index..]) {
            *slot = lane & R::Lane::truncate(R::OUTPUT_BITS);
        }
        self.index += head.len();
        rest
    }

    /// Fills the start of `out` with what `convert` makes of each word of whole new blocks, and returns the rest. The
    /// present block must be used up.
    #[inline(never)]
    fn fill_blocks<'a>(
        &mut self,
        out: &'a mut [R::Lane],
        convert: impl Fn(Native) -> Native,
    ) -> &'a mut [R::Lane] {
        debug_assert_eq!(self.index, Self::BLOCK);
        let (blocks, rest) = out.split_at_mut(out.len() / Self::BLOCK * Self::BLOCK);
        Backend::detect().vectorize(
            #[inline(always)]
            || {
                for block in blocks.chunks_exact_mut(Self::BLOCK) {
                    self.twist(
                        #[inline(always)]
                        |place, word| R::store(convert(word), &mut block[place..]),
                    );
                }
            },
        );
        rest
    }
}

impl<R: Recursion, const N: usize> Generator for Sfmt<R, N> {
    type Output = R::Lane;
    type Structure = AsBlocks;

    fn name(&self) -> &'static str {
        R::NAME
    }

    constant_format!(R::FORMAT);

    #[inline(always)]
    fn step(&mut self) -> R::Lane {
        let mut index = self.index;
        if index >= Self::BLOCK {
            self.refill();
            index = 0;
        }
        self.index = index + 1;
        self.state[index] & R::Lane::truncate(R::OUTPUT_BITS)
    }

    fn reseed<S: Rng + ?Sized>(&mut self, source: &mut S) {
        *self = Self::from_rng(source);
    }

    #[inline]
    fn fill_native(&mut self, out: &mut [R::Lane]) {
        let rest = self.drain(out);
        if rest.is_empty() {
            return;
        }
        let tail = self.fill_blocks(rest, |word| word.and(R::load(&[R::Lane::truncate(R::OUTPUT_BITS); 4])));
        if !tail.is_empty() {
            self.refill();
            self.drain(tail);
        }
    }

    #[inline]
    fn fill_f64(&mut self, out: &mut [f64]) {
        let lanes_are_doubles = R::FIXED_BITS != 0;
        if !lanes_are_doubles || out.len() < 2 * Self::BLOCK {
            return crate::fill::floats(self, out);
        }
        // A lane is its float plus 1, so whole blocks need no second pass.
        let (head, body) = out.split_at_mut(Self::BLOCK - self.index);
        crate::fill::floats(self, head);
        let less_one = |word: Native| word.sub_f64(Native::from_halves([R::FIXED_BITS; 2]));
        let tail = self.fill_blocks(bytemuck::cast_slice_mut(body), less_one);
        crate::fill::floats(self, bytemuck::cast_slice_mut(tail));
    }
}

impl<R: Recursion, const N: usize> Reversible for Sfmt<R, N> {}

/// To a jump, a block is the lanes of one word.
impl<R: Recursion, const N: usize> Blocks for Sfmt<R, N> {
    type Engine = Engine<R, N>;
    const KEPT: usize = R::LANES;
    const STRIDE: usize = 1;

    fn place(&self) -> (Engine<R, N>, usize) {
        let mut engine = Engine::new(self.state);
        (0..self.index / R::LANES).for_each(|_| _ = engine.step());
        (engine, self.index % R::LANES)
    }

    fn move_to(&mut self, engine: Engine<R, N>, index: usize) {
        self.state.copy_from_slice(engine.lanes());
        self.index = index;
    }
}

impl<R: Recursion, const N: usize> Clone for Sfmt<R, N> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<R: Recursion, const N: usize> PartialEq for Sfmt<R, N> {
    fn eq(&self, other: &Self) -> bool {
        self.place() == other.place()
    }
}

impl<R: Recursion, const N: usize> Eq for Sfmt<R, N> {}

impl<R: Recursion, const N: usize> fmt::Debug for Sfmt<R, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (engine, index) = self.place();
        f.debug_struct(R::NAME).field("next", &&engine.lanes()[index..][..3]).finish_non_exhaustive()
    }
}

/// A seed is the lanes of the state before the first block. Its period is certified as in the reference's seedings.
impl<R: Recursion, const N: usize> SeedableRng for Sfmt<R, N> {
    type Seed = Seed<R::Lane, N>;

    fn from_seed(seed: Self::Seed) -> Self {
        Self::certified(seed.words())
    }
}

impl<R: Recursion, const N: usize> Save for Sfmt<R, N> {
    fn save(&self) -> State {
        let (engine, index) = self.place();
        State::of(R::NAME, engine.lanes()).with_position(index)
    }

    fn restore(saved: &State) -> Result<Self, Error> {
        let state: [R::Lane; N] = to_words(saved.words_without_parameters(R::NAME, Self::BLOCK)?)?;
        for &lane in &state[..Self::BLOCK] {
            let least = u128::from(R::FIXED_BITS);
            crate::error::in_range("a word", lane.into().into(), least, least + u128::from(R::OUTPUT_BITS))?;
        }
        Engine::<R, N>::new(state).check_period()?;
        Ok(Self { state, index: saved.position() })
    }
}

impl_rng_and_serde!([R: Recursion, const N: usize] Sfmt<R, N>);
