use alloc::string::String;
use core::convert::Infallible;

use blake3::{Hasher, OutputReader};
use leaprand_generators::Generator;
use rand_core::utils::next_word_via_fill;
use rand_core::{SeedableRng, TryRng};

/// A 256-bit key that names a stream, and from which any number of others are derived.
///
/// A child depends on its parent and its label alone, with no counter or shared state, so a tree of any shape
/// gives the same streams in whatever order it is walked. A key fills a generator's whole state uniformly. So n
/// streams of length L overlap with probability at most n^2 L / period (Vigna 2021): use a generator with a
/// period of 2^128 or more.
///
/// A key prints as 64 hexadecimal digits, and parses from them.
///
/// ```
/// use leaprand_split::Key;
/// use leaprand_split::generators::Pcg64Dxsm;
///
/// let run = Key::new(42).child("run").child(3);
/// let rank_0: Pcg64Dxsm = run.child(0).rng();
/// assert_ne!(rank_0, run.child(1).rng());
/// assert_eq!(run.to_string().parse(), Ok(run));
/// ```
///
/// # Definition
///
/// H(key, message) is BLAKE3 in keyed mode, and integers are little-endian.
///
/// | Value | Is |
/// |---|---|
/// | `Key::new(seed)` | H(the 32 bytes `leaprand: the root of every key.`, the 8 bytes of `seed`) |
/// | child by an integer n ≥ 0 | H(parent, the byte 0, the 16 bytes of n) |
/// | child by an integer n < 0 | H(parent, the byte 1, the 16 bytes of n in two's complement) |
/// | child by a string | H(parent, the byte 2, its UTF-8) |
/// | a generator's seed | the extended output of H(key, the byte 3) |
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Key([u8; 32]);

const ROOT: &[u8; 32] = b"leaprand: the root of every key.";

// The first byte of a message says what follows, so that no two uses of a key hash the same bytes.
const NATURAL: u8 = 0;
const NEGATIVE: u8 = 1;
const TEXT: u8 = 2;
const SEED: u8 = 3;

impl Key {
    /// The root key of `seed`.
    pub fn new(seed: u64) -> Self {
        Self(blake3::keyed_hash(ROOT, &seed.to_le_bytes()).into())
    }

    /// The key with these bytes, from [`Key::to_bytes`] or from a source of entropy.
    pub const fn from_bytes(bytes: [u8; 32]) -> Self {
        Self(bytes)
    }

    /// The bytes of the key.
    pub const fn to_bytes(self) -> [u8; 32] {
        self.0
    }

    /// The child with this label. An integer counts by its value, whatever its type, and differs from any string.
    #[must_use]
    pub fn child(&self, label: impl Label) -> Self {
        label.child_of(self)
    }

    /// This key's generator. It can be any `SeedableRng`.
    ///
    /// Every call gives the same one, and generators of different types get the same seed bytes. Take a child for
    /// each.
    pub fn rng<G: SeedableRng>(&self) -> G {
        G::from_rng(&mut self.seed_bytes())
    }

    /// Gives this key's state to `rng`, which keeps its parameters. This suits generators that have run-time ones.
    pub fn reseed<G: Generator>(&self, rng: &mut G) {
        rng.reseed(&mut self.seed_bytes());
    }

    fn seed_bytes(&self) -> SeedBytes {
        SeedBytes(Hasher::new_keyed(&self.0).update(&[SEED]).finalize_xof())
    }

    /// The child by an integer, whose 16 bytes are those of `value` and whose sign is told by `tag`.
    fn integer_child(&self, tag: u8, value: u128) -> Self {
        let mut message = [tag; 1 + size_of::<u128>()];
        message[1..].copy_from_slice(&value.to_le_bytes());
        Self(blake3::keyed_hash(&self.0, &message).into())
    }
}

/// The endless bytes from which a key seeds a generator.
struct SeedBytes(OutputReader);

impl TryRng for SeedBytes {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        next_word_via_fill(self)
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        next_word_via_fill(self)
    }

    fn try_fill_bytes(&mut self, out: &mut [u8]) -> Result<(), Infallible> {
        self.0.fill(out);
        Ok(())
    }
}

/// What names a child of a [`Key`]: an integer of any primitive type, or a string. Sealed.
pub trait Label: Derive {}

impl<T: Derive + ?Sized> Label for T {}

/// The working part of [`Label`]. It cannot be named outside the crate, which seals that trait.
pub trait Derive {
    /// The child of `parent` that has this label.
    fn child_of(&self, parent: &Key) -> Key;
}

macro_rules! integer_labels {
    ($($type:ty)*) => {$(
        impl Derive for $type {
            #[inline]
            fn child_of(&self, parent: &Key) -> Key {
                // The cast extends the sign, so without the tag -1 and `u128::MAX` would be one label.
                let tag = if *self < <$type>::default() { NEGATIVE } else { NATURAL };
                parent.integer_child(tag, *self as u128)
            }
        }
    )*};
}

integer_labels!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

impl Derive for str {
    fn child_of(&self, parent: &Key) -> Key {
        Key(Hasher::new_keyed(&parent.0).update(&[TEXT]).update(self.as_bytes()).finalize().into())
    }
}

impl Derive for String {
    fn child_of(&self, parent: &Key) -> Key {
        self.as_str().child_of(parent)
    }
}

impl<T: Derive + ?Sized> Derive for &T {
    fn child_of(&self, parent: &Key) -> Key {
        (**self).child_of(parent)
    }
}
