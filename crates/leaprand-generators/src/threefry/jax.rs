//! Threefry2x32 as JAX lays it out.

use rand_core::{Rng, SeedableRng};

use super::rounds::{GROUP, encrypt, encrypt_many, words_of};
use crate::macros::{constant_format, impl_rng_and_serde, jumping_docs};
use crate::seed::{from_one_number_or_else, read_words};
use crate::structure::{AsCounter, Counter, Reversible};
use crate::word::to_words;
use crate::{Error, Float, Format, Generator, ReferenceSeed, Save, State};

const NAME: &str = "jax-threefry";

/// A key of JAX, with the elements of the array that it fills, in row-major order.
///
/// This is the partitionable layout, which is JAX's default since version 0.5.0. A step is one element, of any type.
///
/// - **Period:** 2^64, for each of 2^64 keys.
/// - **Outputs:** 32 bits, those of `jax.random.bits`. Narrower types take their low bits. A float is that of
///   `jax.random.uniform` in single precision, and so has only 23 bits; see [`JaxThreefry::next_uniform_f64`].
/// - **State and seeding:** the two words of the key; see [`JaxThreefry::key`]. The saved words are those, and then the
///   number of the next element, high word first.
/// - **Known weaknesses:** a key that is both split and drawn from gives its children away, since its elements are made of
///   their keys.
///
/// ```
/// use leaprand_generators::{Generator, JaxThreefry};
///
/// let key = JaxThreefry::key(42);
/// assert_eq!(key.clone().step(), 2098992034); // jax.random.bits(key)
/// let children: Vec<_> = key.split(2).collect();
/// assert_eq!(children[1].key_data(), [64467757, 2916123636]);
/// assert_eq!(children[1], key.fold_in(1));
/// ```
///
#[doc = jumping_docs!()]
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct JaxThreefry {
    key: [u32; 2],
    /// The number of the next element.
    element: u64,
}

/// The block of the element whose number has the words `low` and `high`. JAX puts the high word first.
#[inline(always)]
fn block(key: [u32; 2], [low, high]: [u32; 2]) -> [u32; 2] {
    encrypt(key, [high, low])
}

impl JaxThreefry {
    /// The key with these words, as `jax.random.wrap_key_data` takes them, at its first element.
    pub fn new(key: [u32; 2]) -> Self {
        Self { key, element: 0 }
    }

    /// `jax.random.key(seed)`, with `jax_enable_x64` set.
    ///
    /// Without that, JAX keeps only the low 32 bits of its seed, so pass `seed as u32 as i64`. The two agree on seeds
    /// from 0 to 2^32 - 1.
    pub fn key(seed: i64) -> Self {
        let [low, high] = words_of(seed.cast_unsigned().into());
        Self::new([high, low])
    }

    /// The words of the key, as `jax.random.key_data` gives them.
    pub fn key_data(&self) -> [u32; 2] {
        self.key
    }

    /// `jax.random.split(key, count)`. It depends on the key alone, and not on what has been drawn.
    pub fn split(&self, count: u32) -> impl ExactSizeIterator<Item = Self> + DoubleEndedIterator + use<> {
        let parent = self.clone();
        (0..count).map(move |child| parent.fold_in(child))
    }

    /// `jax.random.fold_in(key, data)`, which is child number `data` of [`JaxThreefry::split`].
    #[must_use]
    pub fn fold_in(&self, data: u32) -> Self {
        Self::new(block(self.key, [data, 0]))
    }

    /// The next element as `jax.random.bits` gives it in 64 bits. It takes one step, where `next_u64` takes two.
    #[inline]
    pub fn next_bits_u64(&mut self) -> u64 {
        let [high, low] = block(self.key, self.take_element());
        (u64::from(high) << 32) | u64::from(low)
    }

    /// The next element as `jax.random.uniform` gives it in double precision: the top 52 of those 64 bits, over 2^52.
    #[inline]
    pub fn next_uniform_f64(&mut self) -> f64 {
        (self.next_bits_u64() >> (64 - 52)) as f64 / (1_u64 << 52) as f64
    }

    #[inline(always)]
    fn take_element(&mut self) -> [u32; 2] {
        let words = words_of(self.element.into());
        self.element = self.element.wrapping_add(1);
        words
    }

    fn fill_groups(&mut self, mut out: &mut [u32]) {
        while !out.is_empty() {
            let written = encrypt_many::<u32, _, true>(self.key, self.element.into(), out, |a, b| a ^ b);
            self.element += written as u64;
            // A group's worth of single steps reaches the end of the buffer, or passes a carry.
            let left = out.len() - written;
            let (singly, rest) = out[written..].split_at_mut(GROUP.min(left));
            singly.fill_with(|| self.step());
            out = rest;
        }
    }

    fn of_words([k0, k1, high, low]: [u32; 4]) -> Self {
        Self { key: [k0, k1], element: (u64::from(high) << 32) | u64::from(low) }
    }
}

impl Generator for JaxThreefry {
    type Output = u32;
    type Structure = AsCounter;

    fn name(&self) -> &'static str {
        NAME
    }

    constant_format!(Format::full::<u32>(Float::Function(
        |x| f64::from(x as u32 >> (32 - 23)) / f64::from(1 << 23)
    )));

    #[inline]
    fn step(&mut self) -> u32 {
        let [a, b] = block(self.key, self.take_element());
        a ^ b
    }

    fn reseed<R: Rng + ?Sized>(&mut self, source: &mut R) {
        *self = Self::from_rng(source);
    }

    #[inline]
    fn fill_native(&mut self, out: &mut [u32]) {
        if out.len() < GROUP { out.fill_with(|| self.step()) } else { self.fill_groups(out) }
    }
}

impl Reversible for JaxThreefry {}

impl Counter for JaxThreefry {
    const BITS: u32 = 64;
    type Position = [u64; 1];

    fn position(&self) -> [u64; 1] {
        [self.element]
    }

    fn set_position(&mut self, [element]: [u64; 1]) {
        self.element = element;
    }
}

/// A seed is the four saved words. `seed_from_u64` is [`JaxThreefry::key`].
impl SeedableRng for JaxThreefry {
    type Seed = [u8; 16];

    fn from_seed(seed: [u8; 16]) -> Self {
        Self::of_words(read_words(&seed))
    }

    fn seed_from_u64(seed: u64) -> Self {
        Self::key(seed.cast_signed())
    }
}

impl ReferenceSeed for JaxThreefry {
    fn from_reference_seed(numbers: &[u128]) -> Result<Self, Error> {
        from_one_number_or_else(numbers, || to_words(numbers).map(Self::new))
    }
}

impl Save for JaxThreefry {
    fn save(&self) -> State {
        let [low, high] = words_of(self.element.into());
        State::of(NAME, [self.key, [high, low]].as_flattened())
    }

    fn restore(state: &State) -> Result<Self, Error> {
        to_words(state.words_without_parameters(NAME, 0)?).map(Self::of_words)
    }
}

impl_rng_and_serde!([] JaxThreefry);
