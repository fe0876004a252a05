//! RANLUX (Lüscher 1994), by way of the LCG that it is (Sibidanov 2017).
//!
//! The base generator subtracts with a borrow: x(n) = x(n - s) - x(n - r) - borrow, on words of w bits. Its two lags are
//! 240 and 576 bits for either width. Its state is one number X modulo the prime m = 2^576 - 2^240 + 1, and a step
//! divides X by 2^w. The other generators keep a few outputs of the base and drop many, which takes one product.

mod residue;
pub(crate) mod variants;

use core::fmt;
use core::marker::PhantomData;

use num_bigint::BigUint;
use rand_core::{Rng, SeedableRng};

use self::residue::{LIMBS, LONG_BITS, Limbs, MODULUS, ONE, Stretch, bits_from, mul, pow, shifted_down};
use self::variants::{Base, Discarding, Variant};
use crate::macros::{constant_format, impl_rng_and_serde, jumping_docs};
use crate::seed::one_number;
use crate::structure::{Blocks, Reversible, WideLcg};
use crate::word::{is_zero, to_words};
use crate::{Error, Float, Format, Generator, ReferenceSeed, Save, Seed, State, Word, Words};

/// The words of 24 bits in 576, which is the most outputs that a block has.
const MAX_KEPT: usize = LONG_BITS / 24;

/// A generator of the RANLUX family.
///
/// The saved words are the nine digits of X in base 2^64, lowest first. For a base that is its present state.
/// For any other it is the state of the base at the start of the block, and the position is the outputs used of that.
///
#[doc = jumping_docs!()]
pub struct Ranlux<V: Variant> {
    /// The state of the base at the start of the present block.
    start: Limbs,
    /// The first `KEPT` are the outputs of the block.
    outputs: [V::Word; MAX_KEPT],
    /// How many of those are used up, from 0 to `KEPT`.
    index: usize,
    variant: PhantomData<V>,
}

impl<V: Variant> Ranlux<V> {
    /// A base drops nothing. Its blocks are only a buffer, of 576 bits.
    const IS_BASE: bool = V::KEPT == V::STRIDE;

    /// What one step of the base multiplies its state by.
    const STEP: Limbs = shifted_down(&ONE, V::BITS);

    /// What one block multiplies it by.
    const BLOCK: Limbs = pow(&Self::STEP, V::STRIDE as u128);

    /// The generator of the reference's integer seeding, which each name's page describes.
    ///
    /// # Errors
    ///
    /// Only for James's seeding: if `seed` has more than 32 bits, or is a multiple of 2147483563 other than 0.
    pub fn new(seed: u64) -> Result<Self, Error> {
        Self::checked(V::seeded(seed)?, 0)
    }

    /// The generator that has given `index` outputs of the block from `start`.
    #[inline(always)]
    fn at(start: Limbs, index: usize) -> Self {
        let mut rng = Self { start, outputs: Words::zero(), index, variant: PhantomData };
        rng.make_outputs();
        rng
    }

    /// As [`Ranlux::at`], but refuses a `start` that is zero modulo m, or above m.
    fn checked(start: Limbs, index: usize) -> Result<Self, Error> {
        if is_zero(&start) || start == MODULUS {
            return Err(Error::ZeroState);
        }
        if start.iter().rev().gt(MODULUS.iter().rev()) {
            return Err(Error::Impossible("the words make a number above RANLUX's modulus"));
        }
        Ok(Self::at(start, index))
    }

    #[inline(always)]
    fn make_outputs(&mut self) {
        let bits = Stretch::after(&self.start).bits;
        // Written out, so that each shift is a constant.
        macro_rules! unrolled {
            ($($i:literal)*) => {$(
                if $i < V::KEPT {
                    let word = bits_from(&bits, $i * V::BITS as isize) & ((1 << V::BITS) - 1);
                    self.outputs[$i] = V::Word::truncate(word);
                }
            )*};
        }
        unrolled!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23);
    }

    /// The state of the base at the start of the next block.
    #[inline(always)]
    fn next_start(&self) -> Limbs {
        if Self::IS_BASE { Stretch::after(&self.start).end() } else { mul(&self.start, &Self::BLOCK) }
    }

    /// Kept out of the loops into which `step` is inlined.
    #[inline(never)]
    fn refill(&mut self) {
        self.start = self.next_start();
        self.make_outputs();
    }

    /// The one pair of a start and an index that stands for this point of the sequence. A base's index is always 0.
    fn canonical(&self) -> (Limbs, usize) {
        if self.index == V::KEPT {
            (self.next_start(), 0)
        } else if Self::IS_BASE {
            ((0..self.index).fold(self.start, |x, _| shifted_down(&x, V::BITS)), 0)
        } else {
            (self.start, self.index)
        }
    }
}

impl<V: Variant> Generator for Ranlux<V> {
    type Output = V::Word;
    type Structure = V::Structure;
    const __IS_SERIAL: bool = true;

    fn name(&self) -> &'static str {
        V::NAME
    }

    constant_format!(Format::spanning(0, (1 << V::BITS) - 1, Float::Ratio));

    #[inline(always)]
    fn step(&mut self) -> V::Word {
        let mut index = self.index;
        if index >= V::KEPT {
            self.refill();
            index = 0;
        }
        self.index = index + 1;
        self.outputs[index]
    }

    fn reseed<R: Rng + ?Sized>(&mut self, source: &mut R) {
        *self = Self::from_rng(source);
    }
}

impl<V: Variant> Reversible for Ranlux<V> {}

impl<V: Base> WideLcg for Ranlux<V> {
    fn modulus() -> BigUint {
        residue::to_big(&MODULUS)
    }

    fn multiplier() -> BigUint {
        residue::to_big(&Self::STEP)
    }

    /// Lüscher (1994) gives (m - 1) / 48 for 24 bits. That is even, so the square of its multiplier has half the order.
    fn order() -> Option<BigUint> {
        Some((Self::modulus() - 1_u8) / (2 * V::BITS))
    }

    fn residue(&self) -> BigUint {
        residue::to_big(&self.canonical().0)
    }

    fn set_residue(&mut self, residue: &BigUint) {
        *self = Self::at(residue::from_big(residue), 0);
    }
}

impl<V: Discarding> Blocks for Ranlux<V> {
    type Engine = Ranlux<V::Base>;
    const KEPT: usize = V::KEPT;
    const STRIDE: usize = V::STRIDE;
    /// The streams are as far apart as the seeds of RANLUX++.
    const SPACING_LOG2: Option<[u32; 2]> = Some([variants::SEED_SPACING_LOG2, 48]);

    fn place(&self) -> (Self::Engine, usize) {
        let (start, index) = self.canonical();
        (Ranlux::at(start, 0), index)
    }

    fn move_to(&mut self, engine: Self::Engine, index: usize) {
        *self = Self::at(engine.canonical().0, index);
    }
}

impl<V: Variant> Clone for Ranlux<V> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<V: Variant> PartialEq for Ranlux<V> {
    fn eq(&self, other: &Self) -> bool {
        self.canonical() == other.canonical()
    }
}

impl<V: Variant> Eq for Ranlux<V> {}

impl<V: Variant> fmt::Debug for Ranlux<V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (start, index) = self.canonical();
        f.debug_struct(V::NAME).field("start", &start).field("index", &index).finish()
    }
}

/// A seed is the digits of X, which is reduced modulo m. Since this trait cannot report an error, zero is replaced by
/// the first bytes of `SplitMix64::new(0)`.
impl<V: Variant> SeedableRng for Ranlux<V> {
    type Seed = Seed<u64, LIMBS>;

    fn from_seed(seed: Self::Seed) -> Self {
        let start = residue::reduce(&seed.words(), &Limbs::zero());
        Self::checked(start, 0).unwrap_or_else(|_| crate::seed::replacement_for_zero_seed())
    }
}

impl<V: Variant> ReferenceSeed for Ranlux<V> {
    fn from_reference_seed(numbers: &[u128]) -> Result<Self, Error> {
        Self::new(one_number(numbers)?)
    }
}

impl<V: Variant> Save for Ranlux<V> {
    fn save(&self) -> State {
        let (start, index) = self.canonical();
        State::of(V::NAME, &start).with_position(index)
    }

    fn restore(state: &State) -> Result<Self, Error> {
        let last_position = if Self::IS_BASE { 0 } else { V::KEPT };
        Self::checked(to_words(state.words_without_parameters(V::NAME, last_position)?)?, state.position())
    }
}

impl_rng_and_serde!([V: Variant] Ranlux<V>);
