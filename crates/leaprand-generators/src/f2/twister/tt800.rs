//! TT800, the forerunner of the Mersenne Twister.

use super::{Twister, TwisterParameters};
use crate::f2::tempering::temper_with_masks;
use crate::macros::jumping_docs;
use crate::word::{to_word, to_words};
use crate::{Error, Float, ReferenceSeed};

/// The twisted GFSR TT800 (Matsumoto and Kurita 1994), with the tempering of its 1996 revision, as in GSL.
///
/// - **Period:** 2^800 - 1.
/// - **Outputs:** 32 bits. A float is one output over 2^32, as in GSL.
/// - **State and seeding:** 25 words, which tempered are the first outputs; see [`Tt800::new`] and
///   [`Tt800::from_state`].
/// - **Known weaknesses:** it fails linear-complexity and matrix-rank tests, and tests of Hamming weights and
///   random walks.
///
#[doc = jumping_docs!()]
pub type Tt800 = Twister<Tt800Parameters, 25>;

/// The parameters of [`Tt800`].
#[derive(Debug)]
pub enum Tt800Parameters {}

impl TwisterParameters for Tt800Parameters {
    const NAME: &'static str = "tt800";
    type Word = u32;
    const M: usize = 7;
    const R: u32 = 0;
    const A: u64 = 0x8ebf_d028;
    const FLOAT: Float = Float::Ratio;
    const MAXIMAL: bool = true;

    #[inline(always)]
    fn temper(x: u32) -> u32 {
        let x = temper_with_masks(x, 0x2b5b_2500, 0xdb8b_0000);
        x ^ (x >> 16)
    }
}

/// The state that the paper's program starts from.
#[rustfmt::skip]
const PUBLISHED: [u32; 25] = [
    0x95f24dab, 0x0b685215, 0xe76ccae7, 0xaf3ec239, 0x715fad23, 0x24a590ad, 0x69e4b5ef, 0xbf456141, 0x96bc1b7b,
    0xa7bdf825, 0xc1de75b7, 0x8858a9c9, 0x2da87693, 0xb657f9dd, 0xffdc8a9f, 0x8121da71, 0x8b823ecb, 0x885d05f5,
    0x4e20cd47, 0x5a9ad5d9, 0x512c0c03, 0xea857ccd, 0x4cc1d30f, 0x8891a8a1, 0xa6b7aadb,
];

impl Tt800 {
    /// GSL's seeding: seed 0 names the paper's state, and any other gives the words `seed` × 69069^i.
    ///
    /// Seeds in a small ratio give states in that ratio, so use jumps or keys for parallel streams.
    pub fn new(seed: u32) -> Self {
        let words = core::array::from_fn(|i| seed.wrapping_mul(69069_u32.wrapping_pow(i as u32)));
        // Index 0, since TT800 gives out its first block before it twists.
        Self::at(if seed == 0 { PUBLISHED } else { words }, 0)
    }

    /// The generator with these words.
    ///
    /// # Errors
    ///
    /// If all are zero.
    pub fn from_state(words: [u32; 25]) -> Result<Self, Error> {
        Self::checked(words, 0)
    }
}

/// One number goes to [`Tt800::new`], and 25 to [`Tt800::from_state`].
impl ReferenceSeed for Tt800 {
    fn from_reference_seed(numbers: &[u128]) -> Result<Self, Error> {
        match *numbers {
            [seed] => to_word(seed).map(Self::new),
            _ => Self::from_state(to_words(numbers)?),
        }
    }
}
