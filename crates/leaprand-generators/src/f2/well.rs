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

use super::window::Window;
use crate::generator::impl_rng_and_serde;
use crate::seed::one_or;
use crate::structure::{AsF2Linear, F2Linear, Planes, Reversible};
use crate::word::{is_zero, narrow_all};
use crate::{Error, Float, Format, Generator, ReferenceSeed, Save, Seed, State};

pub trait Transforms: Send + Sync + 'static {
    const NAME: &'static str;
    /// The paper's m1, m2 and m3.
    const MIDDLE: [usize; 3];
    const P: u32;

    /// z3 and z4, from z0, v(0) and the three middle words.
    fn mix(z0: u32, v0: u32, middle: [u32; 3]) -> [u32; 2];

    #[inline(always)]
    fn temper(z4: u32) -> u32 {
        z4
    }
}

/// A WELL generator of `R` words. The saved words are v(0) to v(R - 1).
pub struct Well<T, const R: usize>(Window<u32, R>, PhantomData<T>);

impl<T: Transforms, const R: usize> Well<T, R> {
    const UPPER: u32 = u32::MAX << T::P;

    /// The generator with the words v(0) to v(R - 1), as the reference's `InitWELLRNG` takes them.
    ///
    /// # Errors
    ///
    /// If the state is zero. The low bits of the last word, which the recurrence never reads, do not count.
    pub fn new(mut words: [u32; R]) -> Result<Self, Error> {
        words.reverse();
        words[0] &= Self::UPPER;
        if is_zero(&words) { Err(Error::ZeroState) } else { Ok(Self(Window::new(words), PhantomData)) }
    }

    /// z3 and z4 for the state in `w[..R]`, with `v0` in place of its newest word.
    #[inline(always)]
    fn mix(w: &[u32], v0: u32) -> [u32; 2] {
        let middle = |i: usize| w[R - 1 - T::MIDDLE[i]];
        T::mix(w[0] & Self::UPPER | w[1] & !Self::UPPER, v0, [middle(0), middle(1), middle(2)])
    }

    #[inline(always)]
    fn slide(window: &mut Window<u32, R>) -> u32 {
        window.slide(|w| {
            [w[R - 1], w[R]] = Self::mix(w, w[R - 1]);
            w[1] &= Self::UPPER;
            w[R]
        })
    }

    /// Steps from the state in `w[..R]` to the end of the slice, with v(0) in a register throughout.
    #[inline(always)]
    fn extend(w: &mut [u32], mut emit: impl FnMut(usize, u32)) {
        let mut v0 = w[R - 1];
        for j in 0..w.len() - R {
            let state = &mut w[j..][..R];
            [state[R - 1], v0] = Self::mix(state, v0);
            emit(j, v0);
        }
        w[w.len() - 1] = v0;
    }
}

impl<T: Transforms, const R: usize> Generator for Well<T, R> {
    type Output = u32;
    type Structure = AsF2Linear;

    fn name(&self) -> &'static str {
        T::NAME
    }

    #[inline(always)]
    fn format(&self) -> Format {
        const { Format::full::<u32>(Float::Ratio) }
    }

    #[inline]
    fn step(&mut self) -> u32 {
        T::temper(Self::slide(&mut self.0))
    }

    fn reseed<S: Rng + ?Sized>(&mut self, source: &mut S) {
        *self = Self::from_rng(source);
    }

    fn fill_native(&mut self, out: &mut [u32]) {
        const CHUNK: usize = 2048;
        if out.len() < R.max(256) {
            return out.fill_with(|| self.step());
        }
        let mut w = vec![0; R + CHUNK.min(out.len())];
        w[..R].copy_from_slice(self.0.as_ref());
        leaprand_cpu::Backend::detect().vectorize(
            #[inline(always)]
            || {
                for part in out.chunks_mut(CHUNK) {
                    let len = part.len();
                    Self::extend(&mut w[..R + len], |j, z4| part[j] = z4);
                    part.iter_mut().for_each(|z4| *z4 = T::temper(*z4));
                    w.copy_within(len..len + R, 0);
                }
            },
        );
        w[0] &= Self::UPPER;
        self.0.as_mut().copy_from_slice(&w[..R]);
    }
}

impl<T: Transforms, const R: usize> Reversible for Well<T, R> {}

/// No one bit of WELL gives its state back quickly, so all 32 bits of the oldest word are observed. R steps of
/// that are the state itself, but for v(0), which is seen only after it has become z3.
impl<T: Transforms, const R: usize> F2Linear for Well<T, R> {
    type Word = u32;
    type Vector = Window<u32, R>;
    const MAXIMAL: bool = true;

    fn dimension(&self) -> usize {
        32 * R - T::P as usize
    }

    fn vector(&self) -> Self::Vector {
        self.0.clone()
    }

    #[inline(always)]
    fn transition(&self, vector: &mut Self::Vector) {
        Self::slide(vector);
    }

    fn set_vector(&mut self, vector: &Self::Vector, _phase: usize) {
        self.0.clone_from(vector);
    }

    fn steps_to_recover(&self) -> usize {
        R
    }

    fn observe(&self, stride: usize, backend: Backend) -> Planes {
        let mut w = vec![0; R.max(64 * stride) + 1];
        w[..R].copy_from_slice(self.0.as_ref());
        backend.vectorize(
            #[inline(always)]
            || {
                Self::extend(&mut w, |_, _| ());
                Planes::of(&w[..64 * stride])
            },
        )
    }

    fn recover(&self, planes: &Planes, backend: Backend) -> Self::Vector {
        let mut w = [0; R];
        backend.vectorize(
            #[inline(always)]
            || planes.clone().into_words(&mut w),
        );
        w[0] &= Self::UPPER;
        // z3 is v(0), plus a left shift of v(0), plus known words. Each pass corrects at least one more bit.
        let z3 = w[R - 1];
        w[R - 1] = (0..32).fold(0, |v0, _| v0 ^ Self::mix(&w, v0)[0] ^ z3);
        Window::new(w)
    }
}

impl<T, const R: usize> Clone for Well<T, R> {
    fn clone(&self) -> Self {
        Self(self.0.clone(), PhantomData)
    }
}

impl<T, const R: usize> PartialEq for Well<T, R> {
    fn eq(&self, other: &Self) -> bool {
        self.0.as_ref() == other.0.as_ref()
    }
}

impl<T, const R: usize> Eq for Well<T, R> {}

impl<T: Transforms, const R: usize> fmt::Debug for Well<T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct(T::NAME).field("newest", &&self.0.as_ref()[R - 3..]).finish_non_exhaustive()
    }
}

/// A seed is the words of [`Well::new`]. Since this trait cannot report an error, a zero state is replaced by the
/// first bytes of `SplitMix64::new(0)`.
impl<T: Transforms, const R: usize> SeedableRng for Well<T, R> {
    type Seed = Seed<u32, R>;

    fn from_seed(seed: Self::Seed) -> Self {
        Self::new(seed.words()).unwrap_or_else(|_| super::stand_in())
    }
}

impl<T: Transforms, const R: usize> ReferenceSeed for Well<T, R> {
    fn from_reference_seed(numbers: &[u128]) -> Result<Self, Error> {
        one_or(numbers, || Self::new(narrow_all(numbers)?))
    }
}

impl<T: Transforms, const R: usize> Save for Well<T, R> {
    fn save(&self) -> State {
        State::new(T::NAME, self.0.as_ref().iter().rev().map(|&word| word.into()).collect())
    }

    fn restore(state: &State) -> Result<Self, Error> {
        Self::new(narrow_all(state.plain_words(T::NAME, 0)?)?)
    }
}

impl_rng_and_serde!([T: Transforms, const R: usize] Well<T, R>);
