//! Threefry2xW-20 of Salmon, Moraes, Dror and Shaw (2011): twenty rounds of the cipher Threefish on a counter.
//!
//! The outputs come in blocks of two words. Block n is the counter n encrypted with the key.

pub(crate) mod jax;
mod rounds;

use rand_core::{Rng, SeedableRng};

use self::rounds::{Constants, GROUP, encrypt, encrypt_many, words_of};
use crate::macros::{constant_format, impl_rng_and_serde, jumping_docs};
use crate::seed::from_one_number_or_else;
use crate::structure::{AsCounter, Counter, Reversible};
use crate::word::to_words;
use crate::{Error, Format, Generator, ReferenceSeed, Save, Seed, State};

/// Threefry2x32-20, as in Random123.
///
/// - **Period:** 2^65 (2^64 blocks of two outputs), for each of 2^64 keys. So a default stream has only 2^33 steps;
///   keys give longer ones.
/// - **Outputs:** 32 bits. A float is Random123's `u01`: one output plus a half, over 2^32.
/// - **State and seeding:** a key of two words and a counter of two; see [`Threefry::new`].
/// - **Known weaknesses:** it fails none of the standard batteries.
///
#[doc = jumping_docs!()]
pub type Threefry2x32 = Threefry<u32>;

/// Threefry2x64-20, as in Random123.
///
/// - **Period:** 2^129 (2^128 blocks of two outputs), for each of 2^128 keys.
/// - **Outputs:** 64 bits. A float is the top 53 bits over 2^53.
/// - **State and seeding:** a key of two words and a counter of two; see [`Threefry::new`].
/// - **Known weaknesses:** it fails none of the standard batteries.
///
#[doc = jumping_docs!()]
pub type Threefry2x64 = Threefry<u64>;

/// [`Threefry2x32`] or [`Threefry2x64`].
///
/// The saved words are the key and then the counter of the block that holds the next output, low words first.
/// The position, 0 or 1, is that output's place in the block.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Threefry<W> {
    key: [W; 2],
    /// The number of the first block that has not been made. It has the bits of two words.
    counter: u128,
    /// The second output of the block before that, if it is still to come.
    waiting: Option<W>,
}

impl<W: Constants> Threefry<W> {
    /// The greatest counter.
    const LAST: u128 = u128::MAX >> (128 - 2 * W::BITS);

    /// The generator with this key, at counter 0.
    pub fn new(key: [W; 2]) -> Self {
        Self { key, counter: 0, waiting: None }
    }

    /// The generator whose first outputs are the block of `counter`, low word first.
    pub fn with_counter(key: [W; 2], counter: [W; 2]) -> Self {
        let [low, high] = counter.map(|word| u128::from(word.into()));
        Self { key, counter: low | (high << W::BITS), waiting: None }
    }

    /// The block that holds the next output, and that output's place in it.
    fn place(&self) -> (u128, usize) {
        let index = usize::from(self.waiting.is_some());
        (self.counter.wrapping_sub(index as u128) & Self::LAST, index)
    }

    /// Undoes [`Threefry::place`].
    fn move_to(&mut self, block: u128, index: usize) {
        self.counter = block & Self::LAST;
        self.waiting = None;
        if index == 1 {
            self.step();
        }
    }

    #[inline(never)]
    fn fill_blocks(&mut self, out: &mut [W]) {
        let (head, body) = out.split_at_mut(self.waiting.is_some().into());
        head.fill_with(|| self.step());
        let (mut blocks, tail) = body.as_chunks_mut::<2>();
        while !blocks.is_empty() {
            let written = encrypt_many::<W, _, false>(self.key, self.counter, blocks, |a, b| [a, b]);
            self.counter += written as u128;
            // A group's worth of single steps reaches the end of the buffer, or passes a carry.
            let left = blocks.len() - written;
            let (singly, rest) = blocks[written..].split_at_mut(GROUP.min(left));
            singly.as_flattened_mut().fill_with(|| self.step());
            blocks = rest;
        }
        tail.fill_with(|| self.step());
    }
}

impl<W: Constants> Generator for Threefry<W> {
    type Output = W;
    type Structure = AsCounter;

    fn name(&self) -> &'static str {
        W::NAME
    }

    constant_format!(Format::full::<W>(W::FLOAT));

    #[inline]
    fn step(&mut self) -> W {
        self.waiting.take().unwrap_or_else(|| {
            let [first, second] = encrypt(self.key, words_of(self.counter));
            self.counter = self.counter.wrapping_add(1) & Self::LAST;
            self.waiting = Some(second);
            first
        })
    }

    fn reseed<R: Rng + ?Sized>(&mut self, source: &mut R) {
        *self = Self::from_rng(source);
    }

    #[inline]
    fn fill_native(&mut self, out: &mut [W]) {
        if out.len() < 2 * GROUP { out.fill_with(|| self.step()) } else { self.fill_blocks(out) }
    }
}

impl<W: Constants> Reversible for Threefry<W> {}

/// The lowest bit of a position is the place in a block, and the counter lies above it.
impl<W: Constants> Counter for Threefry<W> {
    const BITS: u32 = 2 * W::BITS + 1;
    type Position = [u64; 3];

    fn position(&self) -> [u64; 3] {
        let (block, index) = self.place();
        [((block as u64) << 1) | index as u64, (block >> 63) as u64, (block >> 127) as u64]
    }

    fn set_position(&mut self, position: [u64; 3]) {
        let [low, middle, high] = position.map(u128::from);
        self.move_to((low >> 1) | (middle << 63) | (high << 127), (low & 1) as usize);
    }
}

/// A seed is the key and then the counter. `seed_from_u64` takes its number as the key, at counter 0.
impl<W: Constants> SeedableRng for Threefry<W> {
    type Seed = Seed<W, 4>;

    fn from_seed(seed: Self::Seed) -> Self {
        let [k0, k1, counter @ ..] = seed.words();
        Self::with_counter([k0, k1], counter)
    }

    fn seed_from_u64(seed: u64) -> Self {
        Self::new(words_of(seed.into()))
    }
}

impl<W: Constants> ReferenceSeed for Threefry<W> {
    fn from_reference_seed(numbers: &[u128]) -> Result<Self, Error> {
        from_one_number_or_else(numbers, || to_words(numbers).map(Self::new))
    }
}

impl<W: Constants> Save for Threefry<W> {
    fn save(&self) -> State {
        let (block, index) = self.place();
        State::of(W::NAME, [self.key, words_of(block)].as_flattened()).with_position(index)
    }

    fn restore(state: &State) -> Result<Self, Error> {
        let [k0, k1, counter @ ..]: [W; 4] = to_words(state.words_without_parameters(W::NAME, 1)?)?;
        let mut rng = Self::with_counter([k0, k1], counter);
        rng.move_to(rng.counter, state.position());
        Ok(rng)
    }
}

impl_rng_and_serde!([W: Constants] Threefry<W>);
