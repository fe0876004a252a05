//! Philox4xW-10 of Salmon, Moraes, Dror and Shaw (2011): ten rounds of a keyed bijection on a counter.

use core::array;

use leaprand_cpu::vector::{Scalar, Simd, Vector};
use leaprand_cpu::{Backend, dispatch};
use rand_core::{Rng, SeedableRng};

use crate::generator::impl_rng_and_serde;
use crate::seed::one_or;
use crate::structure::{AsCounter, Counter, Reversible};
use crate::word::{max, narrow_all};
use crate::{Error, Float, Format, Generator, ReferenceSeed, Save, Seed, State, Word, Words};

/// Philox4x32-10, as in Random123.
///
/// - **Period:** 2^130 (2^128 blocks of four outputs), for each of 2^64 keys.
/// - **Outputs:** 32 bits. A float is Random123's `u01`: one output plus a half, over 2^32.
/// - **State and seeding:** a key of two words and a counter of four; see [`Philox::new`].
/// - **Known to fail:** no standard battery.
pub type Philox4x32 = Philox<u32>;

/// Philox4x64-10, as in Random123 and NumPy.
///
/// - **Period:** 2^258 (2^256 blocks of four outputs), for each of 2^128 keys.
/// - **Outputs:** 64 bits. A float is the top 53 bits over 2^53, as in NumPy.
/// - **State and seeding:** a key of two words and a counter of four; see [`Philox::new`].
/// - **Known to fail:** no standard battery.
pub type Philox4x64 = Philox<u64>;

pub trait Constants: Word {
    const NAME: &'static str;
    const MULTIPLIERS: [u64; 2];
    const WEYL: [u64; 2];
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
#[derive(Clone, Debug)]
pub struct Philox<W> {
    key: [W; 2],
    counter: [W; 4],
    index: usize,
    /// The block of `counter`. Stale while `index` is 0.
    block: [W; 4],
}

impl<W: Constants> Philox<W> {
    /// The generator with this key, at counter 0.
    pub fn new(key: [W; 2]) -> Self {
        Self::with_counter(key, Words::zero())
    }

    /// The generator whose first outputs are the block of `counter`, low word first.
    pub fn with_counter(key: [W; 2], counter: [W; 4]) -> Self {
        Self { key, counter, index: 0, block: Words::zero() }
    }

    fn at(key: [W; 2], counter: [W; 4], index: usize) -> Self {
        let block = if index == 0 { Words::zero() } else { encrypt(key, counter) };
        Self { key, counter, index, block }
    }

    #[inline(always)]
    fn add_to_counter(&mut self, blocks: u64) {
        let mut carry = u128::from(blocks);
        for word in &mut self.counter {
            carry += u128::from((*word).into());
            *word = W::truncate(carry as u64);
            carry >>= W::BITS;
        }
    }
}

/// The ten rounds, where `multiply` gives the high and the low word of a product.
///
/// The words stay 64 bits wide, with the upper half ignored for 32-bit Philox: that is how a vector unit holds
/// the operands of a widening multiplication, so nothing is shuffled between rounds.
#[inline(always)]
fn rounds<W: Constants, S: Simd, const V: usize>(
    simd: S,
    key: [W; 2],
    mut blocks: [[S::Vector; 4]; V],
    multiply: impl Fn(S::Vector, S::Vector) -> [S::Vector; 2],
) -> [[S::Vector; 4]; V] {
    let key = |i: usize, round: u64| simd.splat(key[i].into().wrapping_add(W::WEYL[i].wrapping_mul(round)));
    // Unrolled, so that the keys, and the products of words that do not change, are made once for all blocks.
    macro_rules! unrolled {
        ($($round:literal)*) => {$(
            for x in &mut blocks {
                let [high0, low0] = multiply(simd.splat(W::MULTIPLIERS[0]), x[0]);
                let [high1, low1] = multiply(simd.splat(W::MULTIPLIERS[1]), x[2]);
                *x = [high1.xor(x[1].xor(key(0, $round))), low1, high0.xor(x[3].xor(key(1, $round))), low0];
            }
        )*};
    }
    unrolled!(0 1 2 3 4 5 6 7 8 9);
    blocks
}

#[inline(always)]
fn encrypt<W: Constants>(key: [W; 2], counter: [W; 4]) -> [W; 4] {
    let multiply = |multiplier: u64, x: u64| {
        let product = u128::from(multiplier) * u128::from(x & max::<W>());
        [(product >> W::BITS) as u64, product as u64]
    };
    let [block] = rounds(Scalar, key, [counter.map(Into::into)], multiply);
    block.map(W::truncate)
}

/// Makes successive blocks of 32-bit Philox, with no carry out of the low word, as far as whole vectors go.
/// Returns their number.
#[inline(always)]
fn encrypt_narrow<W: Constants, S: Simd>(simd: S, key: [W; 2], counter: [W; 4], out: &mut [[W; 4]]) -> usize {
    // Enough vectors at once to hide the wait for each product.
    const V: usize = 2;
    let [first, c1, c2, c3] = counter.map(Into::into);
    let mut low = simd.gather(|lane| first + lane as u64);
    for group in out.chunks_exact_mut(V * S::LANES) {
        let mut blocks = [[low, simd.splat(c1), simd.splat(c2), simd.splat(c3)]; V];
        for block in &mut blocks {
            (block[0], low) = (low, low.add(simd.splat(S::LANES as u64)));
        }
        let blocks = rounds(
            simd,
            key,
            blocks,
            #[inline(always)]
            |multiplier, x| {
                let product = multiplier.mul_low(x);
                [product.shr(32), product]
            },
        );
        for (x, blocks) in blocks.into_iter().zip(group.chunks_exact_mut(S::LANES)) {
            let [first, second] = x[0].pack(x[1]).interleave(x[2].pack(x[3]));
            simd.store_halves(first, blocks.as_flattened_mut());
            simd.store_halves(second, &mut blocks.as_flattened_mut()[2 * S::LANES..]);
        }
    }
    out.len() / (V * S::LANES) * (V * S::LANES)
}

impl<W: Constants> PartialEq for Philox<W> {
    fn eq(&self, other: &Self) -> bool {
        (self.key, self.counter, self.index) == (other.key, other.counter, other.index)
    }
}

impl<W: Constants> Eq for Philox<W> {}

impl<W: Constants> Generator for Philox<W> {
    type Output = W;
    type Structure = AsCounter;

    fn name(&self) -> &'static str {
        W::NAME
    }

    #[inline(always)]
    fn format(&self) -> Format {
        const { Format::full::<W>(W::FLOAT) }
    }

    #[inline]
    fn step(&mut self) -> W {
        let index = self.index % 4;
        if index == 0 {
            self.block = encrypt(self.key, self.counter);
        } else if index == 3 {
            self.add_to_counter(1);
        }
        self.index = (index + 1) % 4;
        self.block[index]
    }

    fn reseed<R: Rng + ?Sized>(&mut self, source: &mut R) {
        *self = Self::from_rng(source);
    }

    fn fill_native(&mut self, out: &mut [W]) {
        let (head, body) = out.split_at_mut(out.len().min((4 - self.index) % 4));
        head.fill_with(|| self.step());
        let (mut blocks, tail) = body.as_chunks_mut::<4>();
        while !blocks.is_empty() {
            // A run ends where the low word of the counter would carry.
            let (key, [low, c1, c2, c3]) = (self.key, self.counter);
            let low: u64 = low.into();
            let len = (max::<W>() - low).min(blocks.len() as u64 - 1) + 1;
            let run;
            (run, blocks) = blocks.split_at_mut(len as usize);
            let done = if W::BITS == 32 {
                dispatch!(Backend::detect(), |simd: Simd| encrypt_narrow(simd, key, self.counter, run))
            } else {
                0
            };
            for (i, block) in run.iter_mut().enumerate().skip(done) {
                *block = encrypt(key, [W::truncate(low + i as u64), c1, c2, c3]);
            }
            self.add_to_counter(len);
        }
        tail.fill_with(|| self.step());
    }
}

impl<W: Constants> Reversible for Philox<W> {}

impl<W: Constants> Counter for Philox<W> {
    const BITS: u32 = 4 * W::BITS + 2;
    type Position = [u64; 5];

    fn position(&self) -> [u64; 5] {
        let mut position = [self.index as u64, 0, 0, 0, 0];
        for (i, &word) in self.counter.iter().enumerate() {
            let bit = 2 + i * W::BITS as usize;
            let shifted = u128::from(word.into()) << (bit % 64);
            position[bit / 64] |= shifted as u64;
            position[bit / 64 + 1] |= (shifted >> 64) as u64;
        }
        position
    }

    fn set_position(&mut self, position: [u64; 5]) {
        let counter = array::from_fn(|i| {
            let bit = 2 + i * W::BITS as usize;
            let pair = u128::from(position[bit / 64]) | u128::from(position[bit / 64 + 1]) << 64;
            W::truncate((pair >> (bit % 64)) as u64)
        });
        *self = Self::at(self.key, counter, position[0] as usize % 4);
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
        Self::new([seed, seed.unbounded_shr(W::BITS)].map(W::truncate))
    }
}

impl<W: Constants> ReferenceSeed for Philox<W> {
    fn from_reference_seed(numbers: &[u128]) -> Result<Self, Error> {
        one_or(numbers, || narrow_all(numbers).map(Self::new))
    }
}

impl<W: Constants> Save for Philox<W> {
    fn save(&self) -> State {
        State::of(W::NAME, &[&self.key[..], &self.counter].concat()).with_position(self.index)
    }

    fn restore(state: &State) -> Result<Self, Error> {
        let [k0, k1, counter @ ..]: [W; 6] = narrow_all(state.plain_words(W::NAME, 3)?)?;
        Ok(Self::at([k0, k1], counter, state.position()))
    }
}

impl_rng_and_serde!([W: Constants] Philox<W>);
