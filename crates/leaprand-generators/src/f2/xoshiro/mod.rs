//! The scrambled linear generators of Blackman and Vigna (2021).
//!
//! Each has two parts. The linear engine, xoshiro256 or xoroshiro128, moves the state by XORs, shifts and rotations.
//! The scrambler, `++`, `**` or `+`, makes an output from the state by additions, which hide that linearity. Both are
//! written over vectors, of which a plain `u64` is the narrowest, so single steps and lanes run the same code.

pub(super) mod engines;
mod fill;
mod run_jumps;
pub(super) mod scramblers;

use core::array;
use core::marker::PhantomData;

use rand_core::{Rng, SeedableRng};

use self::engines::Engine;
use self::scramblers::{Plus, Plus2016, PlusPlus, Scrambler, StarStar};
use crate::macros::{constant_format, impl_rng_and_serde, jumping_docs};
use crate::seed::{from_one_number_or_else, read_words};
use crate::structure::{AsF2Linear, F2Linear, Reversible};
use crate::word::{is_zero, to_words};
use crate::{Error, Float, Format, Generator, ReferenceSeed, Save, SplitMix64, State};

/// xoshiro256++, the generator to choose for new work.
///
/// - **Period:** 2^256 - 1.
/// - **Outputs:** 64 bits. A float is the top 53 bits over 2^53.
/// - **State and seeding:** four words, not all zero; see [`Xoshiro::new`].
/// - **Known weaknesses:** it fails none of the standard batteries.
///   States that differ in few bits give similar first outputs.
///
#[doc = jumping_docs!()]
pub type Xoshiro256PlusPlus = Xoshiro<PlusPlus, 4>;

/// xoshiro256**.
///
/// - **Period:** 2^256 - 1.
/// - **Outputs:** 64 bits. A float is the top 53 bits over 2^53.
/// - **State and seeding:** four words, not all zero; see [`Xoshiro::new`].
/// - **Known weaknesses:** it fails none of the standard batteries.
///   Multiplying the outputs by 57 undoes much of the scrambling.
///
#[doc = jumping_docs!()]
pub type Xoshiro256StarStar = Xoshiro<StarStar, 4>;

/// xoroshiro128++.
///
/// - **Period:** 2^128 - 1, enough for moderate parallelism.
/// - **Outputs:** 64 bits. A float is the top 53 bits over 2^53.
/// - **State and seeding:** two words, not both zero; see [`Xoshiro::new`].
/// - **Beside `rand_xoshiro`:** `next_u32` is the high half of an output here, and the low half there, so the same seed rolls
///   other dice. `next_u64` is the same.
/// - **Known weaknesses:** those of [`Xoshiro256PlusPlus`].
///
#[doc = jumping_docs!()]
pub type Xoroshiro128PlusPlus = Xoshiro<PlusPlus, 2>;

/// xoroshiro128**.
///
/// - **Period:** 2^128 - 1, enough for moderate parallelism.
/// - **Outputs:** 64 bits. A float is the top 53 bits over 2^53.
/// - **State and seeding:** two words, not both zero; see [`Xoshiro::new`].
/// - **Beside `rand_xoshiro`:** `next_u32` is the high half of an output here, and the low half there, so the same seed rolls
///   other dice. `next_u64` is the same.
/// - **Known weaknesses:** those of [`Xoshiro256StarStar`].
///
#[doc = jumping_docs!()]
pub type Xoroshiro128StarStar = Xoshiro<StarStar, 2>;

/// xoshiro256+, for floats.
///
/// - **Period:** 2^256 - 1.
/// - **Outputs:** 64 bits. A float is the top 53 bits over 2^53.
/// - **State and seeding:** four words, not all zero; see [`Xoshiro::new`].
/// - **Known weaknesses:** its lowest bits fail tests of linear complexity and matrix rank. A float does not use them.
///
#[doc = jumping_docs!()]
pub type Xoshiro256Plus = Xoshiro<Plus, 4>;

/// xoroshiro128+, with the constants of 2018.
///
/// - **Period:** 2^128 - 1, enough for moderate parallelism.
/// - **Outputs:** 64 bits. A float is the top 53 bits over 2^53.
/// - **State and seeding:** two words, not both zero; see [`Xoshiro::new`].
/// - **Known weaknesses:** its lowest bits fail tests of linear complexity and matrix rank. A float does not use them.
///
#[doc = jumping_docs!()]
pub type Xoroshiro128Plus = Xoshiro<Plus, 2>;

/// xoroshiro128+ with its first constants, of 2016, which Numba's CUDA target has.
///
/// - **Period:** 2^128 - 1, enough for moderate parallelism.
/// - **Outputs:** 64 bits. A float is the top 53 bits over 2^53.
/// - **State and seeding:** two words, not both zero; see [`Xoshiro::new`]. For Numba's seeding, see
///   `leaprand::interop::numba`.
/// - **Known weaknesses:** its lowest bits fail tests of linear complexity and matrix rank. A float does not use them.
///
#[doc = jumping_docs!()]
pub type Xoroshiro128Plus2016 = Xoshiro<Plus2016, 2>;

/// A xoshiro or xoroshiro generator of `N` words. The saved words are the reference's array `s`.
///
#[doc = jumping_docs!()]
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Xoshiro<S, const N: usize> {
    words: [u64; N],
    scrambler: PhantomData<S>,
}

impl<S: Scrambler<N>, const N: usize> Xoshiro<S, N> {
    /// The generator with these words.
    ///
    /// # Errors
    ///
    /// If all are zero.
    #[inline]
    pub fn new(words: [u64; N]) -> Result<Self, Error> {
        if is_zero(&words) { Err(Error::ZeroState) } else { Ok(Self { words, scrambler: PhantomData }) }
    }
}

impl<S: Scrambler<N>, const N: usize> Generator for Xoshiro<S, N> {
    type Output = u64;
    type Structure = AsF2Linear;

    fn name(&self) -> &'static str {
        S::NAME
    }

    constant_format!(Format::full::<u64>(Float::Top53));

    #[inline(always)]
    fn step(&mut self) -> u64 {
        let output = S::output(self.words);
        self.words = S::Engine::transition(self.words);
        output
    }

    #[inline(always)]
    fn __fills_quickly(&self, steps: usize) -> bool {
        crate::runs::pay::<Self, N>(steps)
    }

    fn reseed<R: Rng + ?Sized>(&mut self, source: &mut R) {
        *self = Self::from_rng(source);
    }

    #[inline]
    fn fill_native(&mut self, out: &mut [u64]) {
        crate::runs::fill(self, out);
    }
}

impl<S: Scrambler<N>, const N: usize> Reversible for Xoshiro<S, N> {}

impl<S: Scrambler<N>, const N: usize> F2Linear for Xoshiro<S, N> {
    type Word = u64;
    type Vector = [u64; N];
    const MAXIMAL: bool = true;

    #[inline(always)]
    fn dimension(&self) -> usize {
        64 * N
    }

    #[inline(always)]
    fn vector(&self) -> [u64; N] {
        self.words
    }

    #[inline(always)]
    fn transition(&self, vector: &mut [u64; N]) {
        *vector = S::Engine::transition(*vector);
    }

    #[inline(always)]
    fn set_vector(&mut self, vector: &[u64; N], _phase: usize) {
        self.words = *vector;
    }
}

/// A seed is the state's words. `seed_from_u64` takes them from SplitMix64, as the authors advise and
/// `rand_xoshiro` does. Since this trait cannot report an error, a zero seed gives `seed_from_u64(0)`.
impl<S: Scrambler<N>, const N: usize> SeedableRng for Xoshiro<S, N> {
    type Seed = <S::Engine as Engine<N>>::Seed;

    #[inline]
    fn from_seed(seed: Self::Seed) -> Self {
        Self::new(read_words(seed.as_ref())).unwrap_or_else(|_| Self::seed_from_u64(0))
    }

    fn seed_from_u64(seed: u64) -> Self {
        // No two successive outputs of SplitMix64 are equal, so they are not all zero.
        let mut source = SplitMix64::new(seed);
        Self { words: array::from_fn(|_| source.step()), scrambler: PhantomData }
    }
}

impl<S: Scrambler<N>, const N: usize> ReferenceSeed for Xoshiro<S, N> {
    fn from_reference_seed(numbers: &[u128]) -> Result<Self, Error> {
        from_one_number_or_else(numbers, || Self::new(to_words(numbers)?))
    }
}

impl<S: Scrambler<N>, const N: usize> Save for Xoshiro<S, N> {
    fn save(&self) -> State {
        State::of(S::NAME, &self.words)
    }

    fn restore(state: &State) -> Result<Self, Error> {
        Self::new(to_words(state.words_without_parameters(S::NAME, 0)?)?)
    }
}

impl_rng_and_serde!([S: Scrambler<N>, const N: usize] Xoshiro<S, N>);
