//! Philox4xW-10 of Salmon, Moraes, Dror and Shaw (2011): ten rounds of a keyed bijection on a counter.
//!
//! The outputs come in blocks of four words. Block n is the counter n encrypted with the key, so no block depends on
//! another: a jump is an addition, and a fill can make many blocks side by side.

mod rounds;

use core::array;

use leaprand_cpu::{Backend, dispatch};
use rand_core::{Rng, SeedableRng};

use self::rounds::{encrypt, encrypt_few, encrypt_many};
use crate::macros::{constant_format, impl_rng_and_serde, jumping_docs};
use crate::seed::from_one_number_or_else;
use crate::structure::{AsCounter, Counter, Reversible};
use crate::word::{max, to_words};
use crate::{Error, Float, Format, Generator, ReferenceSeed, Save, Seed, State, Word, Words};

/// Philox4x32-10, as in Random123.
///
/// - **Period:** 2^130 (2^128 blocks of four outputs), for each of 2^64 keys.
/// - **Outputs:** 32 bits. A float is Random123's `u01`: one output plus a half, over 2^32.
/// - **State and seeding:** a key of two words and a counter of four; see [`Philox::new`].
/// - **Known weaknesses:** it fails none of the standard batteries.
///
#[doc = jumping_docs!()]
pub type Philox4x32 = Philox<u32>;

/// Philox4x64-10, as in Random123. NumPy's `Philox` has the same blocks, but starts one block later.
///
/// - **Period:** 2^258 (2^256 blocks of four outputs), for each of 2^128 keys.
/// - **Outputs:** 64 bits. A float is the top 53 bits over 2^53, as in NumPy.
/// - **State and seeding:** a key of two words and a counter of four; see [`Philox::new`].
/// - **Known weaknesses:** it fails none of the standard batteries.
///
#[doc = jumping_docs!()]
pub type Philox4x64 = Philox<u64>;

/// The constants of the Philox whose words have this type, as in Random123.
pub trait Constants: Word {
    /// The name in saved states.
    const NAME: &'static str;
    /// What a round multiplies words 0 and 2 of a block by.
    const MULTIPLIERS: [u64; 2];
    /// What is added to the two words of the key after each round: the fractions of the golden ratio and of √3.
    const WEYL: [u64; 2];
    /// The standard conversion to a float.
    const FLOAT: Float;
}

impl Constants for u32 {
    const NAME: &'static str = "philox4x32";
    const MULTIPLIERS: [u64; 2] = [0xd251_1f53, 0xcd9e_8d57];
    const WEYL: [u64; 2] = [0x9e37_79b9, 0xbb67_ae85];
    const FLOAT: Float = Float::Function(|x| (f64::from(x as u32) + 0.5) / 4_294_967_296.0);
}

impl Constants for u64 {
    const NAME: &'static str = "philox4x64";
    const MULTIPLIERS: [u64; 2] = [0xd2e7_470e_e14c_6c93, 0xca5a_8263_9512_1157];
    const WEYL: [u64; 2] = [0x9e37_79b9_7f4a_7c15, 0xbb67_ae85_84ca_a73b];
    const FLOAT: Float = Float::Top53;
}

/// [`Philox4x32`] or [`Philox4x64`].
///
/// The saved words are the key and then the counter of the block that holds the next output, low words first.
/// The position, from 0 to 3, is that output's place in the block.
///
#[doc = jumping_docs!()]
#[derive(Clone, Debug)]
pub struct Philox<W> {
    key: [W; 2],
    /// The number of the first block that has not been made, low word first.
    counter: [W; 4],
    /// A buffer for the blocks just before that. Only the outputs from `index` on are meant.
    made: Room,
    /// The place of the next output in `made`. It is [`Philox::MADE`] if they are used up, and [`FRESH`] if there were
    /// none.
    index: usize,
}

/// Eight blocks of 32 bits, or four of 64.
type Room = [u64; 16];

/// The index of a generator that has not stepped since it was seeded or jumped. It may never need more than one block,
/// so that is all that its next step makes.
const FRESH: usize = usize::MAX;

/// The shortest fill that repays laying out the keys of the rounds. It is more than a [`Room`] holds.
const MIN_BULK_LEN: usize = 64;

/// `counter` plus `blocks`, as one number of four words that wraps round.
#[inline(always)]
fn add<W: Word>(mut counter: [W; 4], blocks: i128) -> [W; 4] {
    let mut carry = blocks;
    for word in &mut counter {
        carry += i128::from((*word).into());
        *word = W::truncate(carry as u64);
        carry >>= W::BITS;
        // The usual case. With a branch, the other words need not wait for the first.
        if carry == 0 {
            break;
        }
    }
    counter
}

impl<W: Constants> Philox<W> {
    /// The generator with this key, at counter 0. NumPy's `Philox(key=k)` skips that block, and starts at counter 1.
    pub fn new(key: [W; 2]) -> Self {
        Self::with_counter(key, Words::zero())
    }

    /// The generator whose first outputs are the block of `counter`, low word first.
    pub fn with_counter(key: [W; 2], counter: [W; 4]) -> Self {
        Self { key, counter, made: Room::zero(), index: FRESH }
    }

    /// The outputs that `made` has room for.
    const MADE: usize = size_of::<Room>() / size_of::<W>();

    /// Moves to word `index` of the block of `counter`.
    #[inline]
    fn move_to(&mut self, counter: [W; 4], index: usize) {
        debug_assert!(index < 4);
        self.counter = counter;
        // At index 0 the next step makes the block, so a jump that lands there need not.
        self.index = if index == 0 { FRESH } else { self.make_one_block() + index };
    }

    /// Undoes [`Philox::move_to`]: the block that holds the next output, and that output's place in it.
    #[inline]
    fn place(&self) -> ([W; 4], usize) {
        let index = self.index.min(Self::MADE);
        let blocks_ahead = (Self::MADE - index).div_ceil(4);
        (add(self.counter, -(blocks_ahead as i128)), index % 4)
    }

    #[inline(always)]
    fn blocks(room: &mut Room) -> &mut [[W; 4]] {
        bytemuck::cast_slice_mut(room).as_chunks_mut().0
    }

    /// Makes the next block at the end of `made`, and returns the place of its first output.
    #[inline(never)]
    fn make_one_block(&mut self) -> usize {
        Self::blocks(&mut self.made)[Self::MADE / 4 - 1] = encrypt(self.key, self.counter);
        self.counter = add(self.counter, 1);
        Self::MADE - 4
    }

    /// Makes more outputs, and returns the place of the first. It is kept out of the loops into which `step` is inlined.
    #[inline(never)]
    fn refill(&mut self) -> usize {
        let blocks = Self::MADE / 4;
        let would_carry = self.counter[0].into() > max::<W>() - blocks as u64;
        if self.index == FRESH || would_carry {
            return self.make_one_block();
        }
        dispatch!(Backend::detect(), |simd: Simd| encrypt_few(
            simd,
            self.key,
            self.counter,
            Self::blocks(&mut self.made)
        ));
        self.counter = add(self.counter, blocks as i128);
        0
    }

    /// Writes the next blocks to `blocks`, as far as that is quicker than single steps, and returns the rest. No output
    /// may be waiting in `made`.
    #[inline(never)]
    fn fill_blocks<'a>(&mut self, mut blocks: &'a mut [[W; 4]]) -> &'a mut [[W; 4]] {
        debug_assert!(self.index >= Self::MADE);
        while !blocks.is_empty() {
            // A run ends where the low word of the counter would carry, so within it only that word changes.
            let low: u64 = self.counter[0].into();
            // The 1 is added last, since the 2^64 blocks up to the carry of a 64-bit word would overflow.
            let len = ((max::<W>() - low).min(blocks.len() as u64 - 1) + 1) as usize;
            let run = &mut blocks[..len];
            let done =
                dispatch!(Backend::detect(), |simd: Simd| encrypt_many(simd, self.key, self.counter, run));
            self.counter = add(self.counter, done as i128);
            if len == blocks.len() {
                return &mut blocks[done..];
            }
            for block in &mut blocks[done..len] {
                *block = encrypt(self.key, self.counter);
                self.counter = add(self.counter, 1);
            }
            blocks = &mut blocks[len..];
        }
        blocks
    }
}

impl<W: Constants> PartialEq for Philox<W> {
    fn eq(&self, other: &Self) -> bool {
        self.key == other.key && self.place() == other.place()
    }
}

impl<W: Constants> Eq for Philox<W> {}

impl<W: Constants> Generator for Philox<W> {
    type Output = W;
    type Structure = AsCounter;

    fn name(&self) -> &'static str {
        W::NAME
    }

    constant_format!(Format::full::<W>(W::FLOAT));

    #[inline(always)]
    fn step(&mut self) -> W {
        let mut index = self.index;
        if index >= Self::MADE {
            index = self.refill();
        }
        self.index = index + 1;
        // The remainder changes nothing, but shows the compiler that the index needs no check.
        bytemuck::cast_slice(&self.made)[index % Self::MADE]
    }

    fn reseed<R: Rng + ?Sized>(&mut self, source: &mut R) {
        *self = Self::from_rng(source);
    }

    #[inline]
    fn fill_native(&mut self, out: &mut [W]) {
        if out.len() < MIN_BULK_LEN {
            return out.fill_with(|| self.step());
        }
        let (head, body) = out.split_at_mut(Self::MADE.saturating_sub(self.index));
        head.fill_with(|| self.step());
        let (blocks, tail) = body.as_chunks_mut::<4>();
        let rest = self.fill_blocks(blocks);
        rest.as_flattened_mut().iter_mut().chain(tail).for_each(|slot| *slot = self.step());
    }
}

impl<W: Constants> Reversible for Philox<W> {}

/// The low bits of a position, which are the place in a block. The counter lies above them.
const INDEX_BITS: usize = 2;

impl<W: Constants> Counter for Philox<W> {
    const BITS: u32 = 4 * W::BITS + INDEX_BITS as u32;
    type Position = [u64; 5];

    fn position(&self) -> [u64; 5] {
        let (counter, index) = self.place();
        let mut position = [index as u64, 0, 0, 0, 0];
        for (i, &word) in counter.iter().enumerate() {
            let bit = INDEX_BITS + i * W::BITS as usize;
            // Moved up by the index, a word of the counter can straddle two words of the position.
            let shifted = u128::from(word.into()) << (bit % 64);
            position[bit / 64] |= shifted as u64;
            position[bit / 64 + 1] |= (shifted >> 64) as u64;
        }
        position
    }

    fn set_position(&mut self, position: [u64; 5]) {
        let counter = array::from_fn(|i| {
            let bit = INDEX_BITS + i * W::BITS as usize;
            let pair = u128::from(position[bit / 64]) | (u128::from(position[bit / 64 + 1]) << 64);
            W::truncate((pair >> (bit % 64)) as u64)
        });
        self.move_to(counter, position[0] as usize % 4);
    }
}

/// A seed is the key and then the counter. `seed_from_u64` takes its number as the key, at counter 0.
impl<W: Constants> SeedableRng for Philox<W> {
    type Seed = Seed<W, 6>;

    fn from_seed(seed: Self::Seed) -> Self {
        let [k0, k1, counter @ ..] = seed.words();
        Self::with_counter([k0, k1], counter)
    }

    fn seed_from_u64(seed: u64) -> Self {
        // The second word is the high half of `seed` for 32-bit words, and zero for 64-bit ones.
        Self::new([seed, seed.unbounded_shr(W::BITS)].map(W::truncate))
    }
}

impl<W: Constants> ReferenceSeed for Philox<W> {
    fn from_reference_seed(numbers: &[u128]) -> Result<Self, Error> {
        from_one_number_or_else(numbers, || to_words(numbers).map(Self::new))
    }
}

impl<W: Constants> Save for Philox<W> {
    fn save(&self) -> State {
        let (counter, index) = self.place();
        State::of(W::NAME, &[&self.key[..], &counter].concat()).with_position(index)
    }

    fn restore(state: &State) -> Result<Self, Error> {
        let [k0, k1, counter @ ..]: [W; 6] = to_words(state.words_without_parameters(W::NAME, 3)?)?;
        let mut rng = Self::new([k0, k1]);
        rng.move_to(counter, state.position());
        Ok(rng)
    }
}

impl_rng_and_serde!([W: Constants] Philox<W>);
