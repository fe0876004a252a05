//! Seeds as bytes, for `SeedableRng`, and as the numbers of a reference seeding.

use core::array;
use core::num::NonZero;

use rand_core::{Rng, SeedableRng};

use crate::SplitMix64;
use crate::error::{Error, exactly};
use crate::word::{Word, Words, to_word};

/// Seeding from a list of numbers, as the command line's `--seed` does it.
pub trait ReferenceSeed: Sized {
    /// Seeds from the numbers that the reference implementation takes: the state words, a twister's integer
    /// or array, PCG's state and stream, or Philox's key.
    ///
    /// Where the reference takes several numbers, a single integer seed goes to `seed_from_u64`. MIXMAX takes it as the number of
    /// a stream.
    ///
    /// # Errors
    ///
    /// If there are too few or too many numbers, one is out of range, or the state is zero.
    fn from_reference_seed(numbers: &[u128]) -> Result<Self, Error>;
}

/// Seeds by `seed_from_u64` if `numbers` has just one number, and by calling `several` otherwise.
pub(crate) fn from_one_number_or_else<G: SeedableRng>(
    numbers: &[u128],
    several: impl FnOnce() -> Result<G, Error>,
) -> Result<G, Error> {
    match *numbers {
        [seed] => to_word(seed).map(G::seed_from_u64),
        _ => several(),
    }
}

/// The seed of a generator whose reference takes just one number.
pub(crate) fn one_number<W: Word>(numbers: &[u128]) -> Result<W, Error> {
    let [seed] = exactly("number", numbers)?;
    to_word(seed)
}

/// What stands in for a zero seed where no error can be reported: the first bytes of SplitMix64 from seed 0.
#[cold]
pub(crate) fn replacement_for_zero_seed<G: SeedableRng>() -> G {
    G::from_rng(&mut SplitMix64::new(0))
}

/// The bytes of `N` little-endian words: the `SeedableRng::Seed` of generators with a large state.
///
/// Make one with `default` and write it through `as_mut`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Seed<W, const N: usize> {
    /// Only ever used as bytes. The type is `[W; N]` since stable Rust cannot write `[u8; N * size_of::<W>()]`.
    bytes: [W; N],
}

impl<W: Word, const N: usize> Seed<W, N> {
    /// The words that the bytes spell, the same on a machine of either byte order.
    pub(crate) fn words(&self) -> [W; N] {
        read_words(self.as_ref())
    }
}

impl<W: Word, const N: usize> Default for Seed<W, N> {
    fn default() -> Self {
        Self { bytes: Words::zero() }
    }
}

impl<W: Word, const N: usize> AsRef<[u8]> for Seed<W, N> {
    fn as_ref(&self) -> &[u8] {
        bytemuck::cast_slice(&self.bytes)
    }
}

impl<W: Word, const N: usize> AsMut<[u8]> for Seed<W, N> {
    fn as_mut(&mut self) -> &mut [u8] {
        bytemuck::cast_slice_mut(&mut self.bytes)
    }
}

/// The `N` little-endian words that `bytes` spell.
#[inline]
pub(crate) fn read_words<W: Word, const N: usize>(bytes: &[u8]) -> [W; N] {
    let size = size_of::<W>();
    debug_assert_eq!(bytes.len(), N * size);
    array::from_fn(|i| W::truncate(read_number(&bytes[i * size..][..size]) as u64))
}

/// The little-endian number that `bytes` spell. There are at most 16.
#[inline]
pub(crate) fn read_number(bytes: &[u8]) -> u128 {
    let mut padded = [0; 16];
    padded[..bytes.len()].copy_from_slice(bytes);
    u128::from_le_bytes(padded)
}

/// Fills `words` with the bytes of `source`.
pub(crate) fn randomize<W: Word, R: Rng + ?Sized>(words: &mut [W], source: &mut R) {
    source.fill_bytes(bytemuck::cast_slice_mut(words));
    // Reading each word again as little-endian gives a big-endian machine the same numbers.
    for word in words {
        *word = W::truncate(read_number(bytemuck::bytes_of(word)) as u64);
    }
}

/// A number from `min` to `max`, uniform to within 2^-64, with no rejection loop that a bad source could hang.
pub(crate) fn uniform<R: Rng + ?Sized>(min: u64, max: u64, source: &mut R) -> u64 {
    let mut bytes = [0; 16];
    source.fill_bytes(&mut bytes);
    debug_assert!(min <= max);
    // max - min + 1, in a type that spares the remainder its check for zero.
    let count = NonZero::<u128>::MIN.saturating_add((max - min).into());
    min + (u128::from_le_bytes(bytes) % count) as u64
}
