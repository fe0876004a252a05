//! SplitMix64: a counter that moves by a large odd constant, beneath a mixing function.

use leaprand_cpu::Backend;
use rand_core::{Rng, SeedableRng};

use crate::macros::{constant_format, impl_rng_and_serde, jumping_docs};
use crate::structure::{AsCounter, Counter, Reversible};
use crate::word::to_words;
use crate::{Error, Float, Format, Generator, ReferenceSeed, Save, State};

const NAME: &str = "splitmix64";

/// What a step adds to the state: 2^64 over the golden ratio. It is odd, so the state takes every value.
const GAMMA: u64 = 0x9e37_79b9_7f4a_7c15;

/// The inverse of [`GAMMA`] modulo 2^64. After n steps from zero the state is n `GAMMA`, and this gives n back.
const GAMMA_INVERSE: u64 = 0xf1de_83e1_9937_733d;
const _: () = assert!(GAMMA.wrapping_mul(GAMMA_INVERSE) == 1);

/// The words of one pass of the widest unrolled vector loop. A shorter fill would not enter it.
const MIN_BULK_LEN: usize = 32;

/// SplitMix64 (Steele, Lea and Flood 2014), with the fixed increment and the mixer of Vigna's `splitmix64.c`.
///
/// - **Period:** 2^64.
/// - **Outputs:** 64 bits. A float is the top 53 bits over 2^53.
/// - **State and seeding:** one word of any value, which is the seed.
/// - **Beside `rand_xoshiro`:** `next_u32` is the high half of an output here, and another hash there, so the same seed rolls
///   other dice. `next_u64` is the same.
/// - **Known weaknesses:** no output repeats within a period, which a collision test sees after some 2^33 outputs.
///   All seeds lie on one cycle, too short for many randomly seeded streams.
///
#[doc = jumping_docs!()]
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SplitMix64 {
    state: u64,
}

impl SplitMix64 {
    /// The generator with this state.
    pub const fn new(seed: u64) -> Self {
        Self { state: seed }
    }
}

impl Generator for SplitMix64 {
    type Output = u64;
    type Structure = AsCounter;

    fn name(&self) -> &'static str {
        NAME
    }

    constant_format!(Format::full::<u64>(Float::Top53));

    #[inline(always)]
    fn step(&mut self) -> u64 {
        self.state = self.state.wrapping_add(GAMMA);
        // Each product carries low bits upwards, and each shift brings high bits down.
        let z = (self.state ^ (self.state >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        z ^ (z >> 31)
    }

    fn reseed<R: Rng + ?Sized>(&mut self, source: &mut R) {
        *self = Self::from_rng(source);
    }

    #[inline]
    fn fill_native(&mut self, out: &mut [u64]) {
        if out.len() < MIN_BULK_LEN {
            return out.fill_with(|| self.step());
        }
        // The closure owns a copy, so the compiler sees a plain counter that no store to `out` can change.
        let mut rng = self.clone();
        *self = Backend::detect().vectorize(
            #[inline(always)]
            move || {
                for slot in out {
                    *slot = rng.step();
                }
                rng
            },
        );
    }
}

impl Reversible for SplitMix64 {}

impl Counter for SplitMix64 {
    const BITS: u32 = 64;
    type Position = [u64; 1];

    fn position(&self) -> [u64; 1] {
        [self.state.wrapping_mul(GAMMA_INVERSE)]
    }

    fn set_position(&mut self, [position]: [u64; 1]) {
        self.state = position.wrapping_mul(GAMMA);
    }
}

impl SeedableRng for SplitMix64 {
    type Seed = [u8; 8];

    fn from_seed(seed: [u8; 8]) -> Self {
        Self { state: u64::from_le_bytes(seed) }
    }

    fn seed_from_u64(seed: u64) -> Self {
        Self { state: seed }
    }
}

impl ReferenceSeed for SplitMix64 {
    fn from_reference_seed(numbers: &[u128]) -> Result<Self, Error> {
        to_words(numbers).map(|[seed]| Self { state: seed })
    }
}

impl Save for SplitMix64 {
    fn save(&self) -> State {
        State::of(NAME, &[self.state])
    }

    fn restore(state: &State) -> Result<Self, Error> {
        Self::from_reference_seed(state.words_without_parameters(NAME, 0)?)
    }
}

impl_rng_and_serde!([] SplitMix64);
