//! The Mersenne Twisters' seedings of 2002, and of 2004 for 64 bits. Every constant here is the reference's.

use alloc::vec::Vec;

use super::Twister;
use super::mersenne::MersenneParameters;
use crate::word::to_word;
use crate::{Error, ReferenceSeed, Word, Words};

/// The integer seed of the block into which the array seeding mixes its key.
const ARRAY_BASE_SEED: u64 = 19_650_218;

/// The multiplier of each pass that a seeding makes over the block.
struct Multipliers {
    /// For the integer seeding.
    integer: u64,
    /// For the first pass of the array seeding, which adds the key.
    key_pass: u64,
    /// For its second pass, which spreads the key over the block.
    final_pass: u64,
}

impl<P: MersenneParameters, const N: usize> Twister<P, N> {
    const MULTIPLIERS: Multipliers = if P::Word::BITS == 32 {
        Multipliers { integer: 1_812_433_253, key_pass: 1_664_525, final_pass: 1_566_083_941 }
    } else {
        Multipliers {
            integer: 6_364_136_223_846_793_005,
            key_pass: 3_935_559_000_370_003_845,
            final_pass: 2_862_933_555_777_941_757,
        }
    };

    /// The reference's integer seeding, `init_genrand`, which is also that of C++. Its default seed is 5489.
    pub fn new(seed: P::Word) -> Self {
        // At index N the block counts as used up, so the first step twists it.
        Self::at(Self::block_from_integer(seed), N)
    }

    /// The reference's array seeding, `init_by_array`. A key of one word is not the same as [`Twister::new`].
    ///
    /// # Errors
    ///
    /// If `key` is empty.
    pub fn from_array(key: &[P::Word]) -> Result<Self, Error> {
        if key.is_empty() {
            return Err(Error::EmptySeed);
        }
        let mut x = Self::block_from_integer(P::Word::truncate(ARRAY_BASE_SEED));
        let mut i = 1;
        // Long enough to reach every word of the block and every word of the key.
        for j in (0..key.len()).cycle().take(N.max(key.len())) {
            let added = key[j].into().wrapping_add(j as u64);
            i = Self::stir(&mut x, i, Self::MULTIPLIERS.key_pass, added);
        }
        for _ in 1..N {
            let added = (i as u64).wrapping_neg();
            i = Self::stir(&mut x, i, Self::MULTIPLIERS.final_pass, added);
        }
        // The top bit of the first word is part of the state, so setting it rules out the zero state.
        x[0] = P::Word::truncate(1 << (P::Word::BITS - 1));
        Ok(Self::at(x, N))
    }

    /// The block that starts with `seed`, and in which each later word is made from the one before.
    fn block_from_integer(seed: P::Word) -> [P::Word; N] {
        let mut x = <[P::Word; N]>::zero();
        x[0] = seed;
        for i in 1..N {
            let scrambled = Self::scramble(x[i - 1], Self::MULTIPLIERS.integer);
            x[i] = P::Word::truncate(scrambled.wrapping_add(i as u64));
        }
        x
    }

    /// Mixes the word before `x[i]`, and then `added`, into `x[i]`. Returns the next index, which runs round from 1
    /// to N - 1.
    #[inline(always)]
    fn stir(x: &mut [P::Word; N], i: usize, multiplier: u64, added: u64) -> usize {
        let mixed = x[i].into() ^ Self::scramble(x[i - 1], multiplier);
        x[i] = P::Word::truncate(mixed.wrapping_add(added));
        if i + 1 < N {
            return i + 1;
        }
        // Word 0 carries the last word round to word 1.
        x[0] = x[N - 1];
        1
    }

    /// `x` times `multiplier`, after its top two bits are added to its lowest: a product alone moves no bit down.
    fn scramble(x: P::Word, multiplier: u64) -> u64 {
        (x ^ (x >> (P::Word::BITS - 2))).into().wrapping_mul(multiplier)
    }
}

/// One number goes to [`Twister::new`], and several to [`Twister::from_array`].
impl<P: MersenneParameters, const N: usize> ReferenceSeed for Twister<P, N> {
    fn from_reference_seed(numbers: &[u128]) -> Result<Self, Error> {
        let key = numbers.iter().map(|&number| to_word(number)).collect::<Result<Vec<_>, _>>()?;
        if let [seed] = key[..] { Ok(Self::new(seed)) } else { Self::from_array(&key) }
    }
}
