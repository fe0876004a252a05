//! WELL (Panneton, L'Ecuyer and Matsumoto 2006).
//!
//! The state is R words v(0) to v(R - 1), of which the last lacks its P low bits. A step makes z3 from v(0) and
//! three middle words, and z4 from those and the oldest bits. The words move up one place, z3 takes the place of
//! the old v(0), and z4 becomes the new one. Here the words lie oldest first, so v(j) is at index R - 1 - j.

use alloc::vec;
use core::fmt;
use core::marker::PhantomData;

use leaprand_gf2::Backend;
use rand_core::{Rng, SeedableRng};

use crate::macros::{constant_format, impl_rng_and_serde, jumping_docs};
use crate::seed::from_one_number_or_else;
use crate::structure::{AsF2Linear, F2Linear, Planes, Reversible};
use crate::window::Window;
use crate::word::{is_zero, to_words};
use crate::{Error, Float, Format, Generator, ReferenceSeed, Save, Seed, State};

/// The outputs that a bulk fill makes before it moves the state back to the start of its buffer. They take 8 KiB, so
/// that the buffer stays in the first-level cache.
const CHUNK: usize = 2048;

/// The shortest bulk fill, unless the state is longer: the outputs must repay allocating a buffer and copying the
/// state in and out. The figure is approximate, and changes no result.
const MIN_BULK_LEN: usize = 256;

/// The two words that a step makes.
#[derive(Debug)]
pub struct NewWords {
    /// Takes the place of the old v(0), and so is the new v(1).
    pub(super) z3: u32,
    /// The new v(0), which tempered is the output.
    pub(super) z4: u32,
}

/// What sets one WELL apart from another, besides its length.
pub trait Transforms: Send + Sync + 'static {
    /// The name in saved states.
    const NAME: &'static str;
    /// The paper's m1, m2 and m3: the middle words are v(m1), v(m2) and v(m3).
    const MIDDLE: [usize; 3];
    /// The low bits of the last word that are no part of the state.
    const P: u32;

    /// Makes the new words from `z0`, which is the oldest 32 bits of the state, from v(0) and from the middle words.
    fn mix(z0: u32, v0: u32, middle: [u32; 3]) -> NewWords;

    /// The output for the new word `z4`.
    #[inline(always)]
    fn temper(z4: u32) -> u32 {
        z4
    }
}

/// A WELL generator of `R` words. The saved words are v(0) to v(R - 1).
///
#[doc = jumping_docs!()]
pub struct Well<T, const R: usize> {
    /// The words, oldest first. The `P` low bits of the oldest are zero, so that equal states have equal words.
    window: Window<u32, R>,
    /// The newest word again. In a place that does not move, the next step gets it sooner.
    v0: u32,
    transforms: PhantomData<T>,
}

impl<T: Transforms, const R: usize> Well<T, R> {
    /// The bits of the oldest word that are part of the state.
    const UPPER: u32 = u32::MAX << T::P;

    /// The generator with the words v(0) to v(R - 1), as the reference's `InitWELLRNG` takes them.
    ///
    /// # Errors
    ///
    /// If the state is zero. The low bits of the last word, which the recurrence never reads, do not count.
    pub fn new(mut words: [u32; R]) -> Result<Self, Error> {
        words.reverse();
        words[0] &= Self::UPPER;
        if is_zero(&words) {
            return Err(Error::ZeroState);
        }
        Ok(Self { window: Window::new(words), v0: words[R - 1], transforms: PhantomData })
    }

    /// The new words for the state in `words[..R]`, with `v0` in place of its newest word.
    #[inline(always)]
    fn mix(words: &[u32], v0: u32) -> NewWords {
        let middle = |i: usize| words[R - 1 - T::MIDDLE[i]];
        // The oldest word lacks its low bits, and takes them from the next.
        let z0 = (words[0] & Self::UPPER) | (words[1] & !Self::UPPER);
        T::mix(z0, v0, [middle(0), middle(1), middle(2)])
    }

    /// Steps the state in `window` once, and returns z4. `v0` is its newest word, if the caller has that at hand.
    #[inline(always)]
    fn slide(window: &mut Window<u32, R>, v0: Option<u32>) -> u32 {
        window.slide(|words| {
            let new = Self::mix(words, v0.unwrap_or(words[R - 1]));
            words[R - 1] = new.z3;
            words[R] = new.z4;
            // This word is now the oldest.
            words[1] &= Self::UPPER;
            new.z4
        })
    }

    /// Steps from the state in `words[..R]` until the state is the last `R` of `words`, and gives `emit` the number
    /// and the z4 of each step. The low bits of the oldest word are left for the caller to clear.
    #[inline(always)]
    fn extend(words: &mut [u32], mut emit: impl FnMut(usize, u32)) {
        debug_assert!(words.len() >= R);
        // Each step would overwrite the v(0) of the one before, so v(0) stays in a register until the end.
        let mut v0 = words[R - 1];
        for j in 0..words.len() - R {
            let state = &mut words[j..][..R];
            let new = Self::mix(state, v0);
            state[R - 1] = new.z3;
            v0 = new.z4;
            emit(j, v0);
        }
        words[words.len() - 1] = v0;
    }
}

impl<T: Transforms, const R: usize> Generator for Well<T, R> {
    type Output = u32;
    type Structure = AsF2Linear;
    const __IS_SERIAL: bool = true;

    fn name(&self) -> &'static str {
        T::NAME
    }

    constant_format!(Format::full::<u32>(Float::Ratio));

    #[inline(always)]
    fn step(&mut self) -> u32 {
        self.v0 = Self::slide(&mut self.window, Some(self.v0));
        T::temper(self.v0)
    }

    fn reseed<S: Rng + ?Sized>(&mut self, source: &mut S) {
        *self = Self::from_rng(source);
    }

    fn fill_native(&mut self, out: &mut [u32]) {
        if out.len() < R.max(MIN_BULK_LEN) {
            return out.fill_with(|| self.step());
        }
        let mut words = vec![0; R + CHUNK.min(out.len())];
        words[..R].copy_from_slice(self.window.as_ref());
        leaprand_cpu::Backend::detect().vectorize(
            #[inline(always)]
            || {
                for part in out.chunks_mut(CHUNK) {
                    let len = part.len();
                    Self::extend(&mut words[..R + len], |j, z4| part[j] = z4);
                    // A pass of its own, which vectorises where the steps cannot.
                    part.iter_mut().for_each(|z4| *z4 = T::temper(*z4));
                    words.copy_within(len..len + R, 0);
                }
            },
        );
        words[0] &= Self::UPPER;
        self.window.as_mut().copy_from_slice(&words[..R]);
        self.v0 = words[R - 1];
    }
}

impl<T: Transforms, const R: usize> Reversible for Well<T, R> {}

// No one bit of WELL gives its state back quickly, so all 32 bits of the oldest word are observed. R steps of
// that are the state itself, but for v(0), which is seen only after it has become z3.
impl<T: Transforms, const R: usize> F2Linear for Well<T, R> {
    type Word = u32;
    type Vector = Window<u32, R>;
    const MAXIMAL: bool = true;

    fn dimension(&self) -> usize {
        32 * R - T::P as usize
    }

    fn vector(&self) -> Self::Vector {
        self.window.clone()
    }

    #[inline(always)]
    fn transition(&self, vector: &mut Self::Vector) {
        Self::slide(vector, None);
    }

    fn set_vector(&mut self, vector: &Self::Vector, _phase: usize) {
        self.window.clone_from(vector);
        self.v0 = vector.as_ref()[R - 1];
    }

    fn steps_to_recover(&self) -> usize {
        R
    }

    fn observe(&self, stride: usize, backend: Backend) -> Planes {
        // One word more than is observed, since the last word is a v(0) that has not yet become z3.
        let mut words = vec![0; R.max(64 * stride) + 1];
        words[..R].copy_from_slice(self.window.as_ref());
        backend.vectorize(
            #[inline(always)]
            || {
                Self::extend(&mut words, |_, _| ());
                Planes::from_words(&words[..64 * stride])
            },
        )
    }

    fn recover(&self, planes: &Planes, backend: Backend) -> Self::Vector {
        let mut words = [0; R];
        backend.vectorize(
            #[inline(always)]
            || planes.clone().into_words(&mut words),
        );
        words[0] &= Self::UPPER;
        // Solve for v(0). z3 is v(0), plus perhaps a left shift of v(0), plus known words. So the lowest wrong bit of
        // a guess is also the lowest wrong bit of its z3, and adding the error of z3 corrects at least that bit.
        let observed_z3 = words[R - 1];
        let mut v0 = 0;
        for _ in 0..u32::BITS {
            v0 ^= Self::mix(&words, v0).z3 ^ observed_z3;
        }
        debug_assert_eq!(Self::mix(&words, v0).z3, observed_z3);
        words[R - 1] = v0;
        Window::new(words)
    }
}

impl<T, const R: usize> Clone for Well<T, R> {
    fn clone(&self) -> Self {
        Self { window: self.window.clone(), ..*self }
    }
}

impl<T, const R: usize> PartialEq for Well<T, R> {
    fn eq(&self, other: &Self) -> bool {
        self.window.as_ref() == other.window.as_ref()
    }
}

impl<T, const R: usize> Eq for Well<T, R> {}

impl<T: Transforms, const R: usize> fmt::Debug for Well<T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct(T::NAME).field("newest", &&self.window.as_ref()[R - 3..]).finish_non_exhaustive()
    }
}

/// A seed is the words of [`Well::new`]. Since this trait cannot report an error, a zero state is replaced by the
/// first bytes of `SplitMix64::new(0)`.
impl<T: Transforms, const R: usize> SeedableRng for Well<T, R> {
    type Seed = Seed<u32, R>;

    fn from_seed(seed: Self::Seed) -> Self {
        Self::new(seed.words()).unwrap_or_else(|_| crate::seed::replacement_for_zero_seed())
    }
}

impl<T: Transforms, const R: usize> ReferenceSeed for Well<T, R> {
    fn from_reference_seed(numbers: &[u128]) -> Result<Self, Error> {
        from_one_number_or_else(numbers, || Self::new(to_words(numbers)?))
    }
}

impl<T: Transforms, const R: usize> Save for Well<T, R> {
    fn save(&self) -> State {
        State::new(T::NAME, self.window.as_ref().iter().rev().map(|&word| word.into()).collect())
    }

    fn restore(state: &State) -> Result<Self, Error> {
        Self::new(to_words(state.words_without_parameters(T::NAME, 0)?)?)
    }
}

impl_rng_and_serde!([T: Transforms, const R: usize] Well<T, R>);
