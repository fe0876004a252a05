//! xoshiro128 of Blackman and Vigna (2021): the engine of xoshiro256, on words of 32 bits.

use core::fmt::Debug;
use core::marker::PhantomData;

use rand_core::{Rng, SeedableRng};

use super::xoshiro::engines::xoshiro;
use super::xoshiro::scramblers::{Plus, PlusPlus, StarStar};
use crate::macros::{constant_format, impl_rng_and_serde, jumping_docs};
use crate::seed::{from_one_number_or_else, read_words};
use crate::structure::{AsF2Linear, F2Linear, Reversible};
use crate::word::{is_zero, to_words};
use crate::{Error, Float, Format, Generator, Lanewise, ReferenceSeed, Save, SplitMix64, State};

/// xoshiro128++, for hardware with 32-bit words.
///
/// - **Period:** 2^128 - 1, enough for moderate parallelism.
/// - **Outputs:** 32 bits. A float is the top 53 bits of `next_u64` over 2^53.
/// - **State and seeding:** four words, not all zero; see [`Xoshiro128::new`].
/// - **Known weaknesses:** it fails none of the standard batteries.
///
#[doc = jumping_docs!()]
pub type Xoshiro128PlusPlus = Xoshiro128<PlusPlus>;

/// xoshiro128**. All that is said of [`Xoshiro128PlusPlus`] holds for it.
///
#[doc = jumping_docs!()]
pub type Xoshiro128StarStar = Xoshiro128<StarStar>;

/// xoshiro128+. It is as [`Xoshiro128PlusPlus`], but its lowest bits fail tests of linear complexity and matrix rank.
/// Use it for `next_f32`.
///
#[doc = jumping_docs!()]
pub type Xoshiro128Plus = Xoshiro128<Plus>;

/// A scrambler of xoshiro128.
pub trait Scrambler: Clone + Eq + Debug + Send + Sync + 'static {
    /// The name in saved states.
    const NAME: &'static str;

    /// The output of the state `s`.
    fn output(s: [u32; 4]) -> u32;
}

impl Scrambler for PlusPlus {
    const NAME: &'static str = "xoshiro128++";

    #[inline(always)]
    fn output(s: [u32; 4]) -> u32 {
        s[0].wrapping_add(s[3]).rotate_left(7).wrapping_add(s[0])
    }
}

impl Scrambler for StarStar {
    const NAME: &'static str = "xoshiro128**";

    #[inline(always)]
    fn output(s: [u32; 4]) -> u32 {
        s[1].wrapping_mul(5).rotate_left(7).wrapping_mul(9)
    }
}

impl Scrambler for Plus {
    const NAME: &'static str = "xoshiro128+";

    #[inline(always)]
    fn output(s: [u32; 4]) -> u32 {
        s[0].wrapping_add(s[3])
    }
}

#[inline(always)]
fn transition(s: [u32; 4]) -> [u32; 4] {
    xoshiro(s, |x, y| x ^ y, |x| x << 9, |x| x.rotate_left(11))
}

/// A xoshiro128 generator. The saved words are the reference's array `s`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Xoshiro128<S> {
    words: [u32; 4],
    scrambler: PhantomData<S>,
}

impl<S: Scrambler> Xoshiro128<S> {
    /// The generator with these words.
    ///
    /// # Errors
    ///
    /// If all are zero.
    #[inline]
    pub fn new(words: [u32; 4]) -> Result<Self, Error> {
        if is_zero(&words) { Err(Error::ZeroState) } else { Ok(Self { words, scrambler: PhantomData }) }
    }
}

impl<S: Scrambler> Generator for Xoshiro128<S> {
    type Output = u32;
    type Structure = AsF2Linear;
    const __IS_SERIAL: bool = true;

    fn name(&self) -> &'static str {
        S::NAME
    }

    constant_format!(Format::full::<u32>(Float::Top53));

    #[inline(always)]
    fn step(&mut self) -> u32 {
        let output = S::output(self.words);
        self.words = transition(self.words);
        output
    }

    fn reseed<R: Rng + ?Sized>(&mut self, source: &mut R) {
        *self = Self::from_rng(source);
    }

    #[inline]
    fn fill_native(&mut self, out: &mut [u32]) {
        crate::fill::by_steps(self, out);
    }
}

impl<S: Scrambler> Reversible for Xoshiro128<S> {}

impl<S: Scrambler> Lanewise for Xoshiro128<S> {}

impl<S: Scrambler> F2Linear for Xoshiro128<S> {
    type Word = u32;
    type Vector = [u32; 4];
    const MAXIMAL: bool = true;

    #[inline(always)]
    fn dimension(&self) -> usize {
        128
    }

    #[inline(always)]
    fn vector(&self) -> [u32; 4] {
        self.words
    }

    #[inline(always)]
    fn transition(&self, vector: &mut [u32; 4]) {
        *vector = transition(*vector);
    }

    #[inline(always)]
    fn set_vector(&mut self, vector: &[u32; 4], _phase: usize) {
        self.words = *vector;
    }
}

/// A seed is the state's words. `seed_from_u64` takes them from two outputs of SplitMix64, as `rand_xoshiro` does. Since
/// this trait cannot report an error, a zero seed gives `seed_from_u64(0)`.
impl<S: Scrambler> SeedableRng for Xoshiro128<S> {
    type Seed = [u8; 16];

    #[inline]
    fn from_seed(seed: [u8; 16]) -> Self {
        Self::new(read_words(&seed)).unwrap_or_else(|_| Self::seed_from_u64(0))
    }

    fn seed_from_u64(seed: u64) -> Self {
        // No two successive outputs of SplitMix64 are equal, so they are not both zero.
        Self::from_rng(&mut SplitMix64::new(seed))
    }
}

impl<S: Scrambler> ReferenceSeed for Xoshiro128<S> {
    fn from_reference_seed(numbers: &[u128]) -> Result<Self, Error> {
        from_one_number_or_else(numbers, || Self::new(to_words(numbers)?))
    }
}

impl<S: Scrambler> Save for Xoshiro128<S> {
    fn save(&self) -> State {
        State::of(S::NAME, &self.words)
    }

    fn restore(state: &State) -> Result<Self, Error> {
        Self::new(to_words(state.words_without_parameters(S::NAME, 0)?)?)
    }
}

impl_rng_and_serde!([S: Scrambler] Xoshiro128<S>);
