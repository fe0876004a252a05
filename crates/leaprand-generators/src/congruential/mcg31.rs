//! The multiplicative generators modulo the Mersenne prime 2^31 - 1.

use leaprand_cpu::vector::{MAX_LANES, Simd, Vector};
use leaprand_cpu::{Backend, dispatch};
use leaprand_modular::Recurrence;
use rand_core::{Rng, SeedableRng};

use super::lehmer::{AHEAD, Lehmer};
use crate::error::exactly;
use crate::macros::{constant_format, impl_rng_and_serde, jumping_docs};
use crate::structure::{AsCongruential, Congruential, Reversible};
use crate::{Error, Float, Format, Generator, ReferenceSeed, Save, State};

/// The modulus.
const P: u32 = (1 << 31) - 1;

/// The primes that divide P - 1.
const PRIMES: [u32; 7] = [2, 3, 7, 11, 31, 151, 331];

/// The terms that two of the widest vectors make. Narrower vectors make a divisor of it.
const GROUP: usize = 2 * MAX_LANES;

/// The five multipliers that Fishman and Moore (1986) recommend, in the order of Savage et al. (1994), Table 1.
///
/// As a generator, the first is `Mcg31<{ FISHMAN_MOORE[0] }>`.
pub const FISHMAN_MOORE: [u32; 5] = [742_938_285, 950_706_376, 1_226_874_159, 62_089_911, 1_343_714_438];

/// Park and Miller's (1988) minimal standard, with multiplier 16807: `minstd_rand0` of C++. See [`Mcg31`].
///
#[doc = jumping_docs!()]
pub type Minstd0 = Mcg31<16807>;

/// The minimal standard with its later multiplier, 48271: `minstd_rand` of C++. See [`Mcg31`].
///
#[doc = jumping_docs!()]
pub type Minstd = Mcg31<48271>;

/// The MINSTD family: x -> `A` x mod (2^31 - 1), for any primitive root `A`.
///
/// The usual multipliers are 16807 ([`Minstd0`]), 48271 ([`Minstd`]), 39373, 69621 and [`FISHMAN_MOORE`]. One
/// that is no primitive root does not compile.
///
/// - **Period:** 2^31 - 2.
/// - **Outputs:** the new x, from 1 to 2^31 - 2. A float is x / (2^31 - 1).
/// - **State and seeding:** the one word x. Multipliers with no name of their own save as `mcg31`, with `A` as
///   the parameter.
/// - **Known weaknesses:** the period lasts seconds, and tuples lie on a coarse lattice, which birthday-spacings
///   tests find at once. Seeds in a small ratio give streams in that ratio for ever (Savage et al. 1994).
///
#[doc = jumping_docs!()]
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mcg31<const A: u32> {
    x: u32,
}

/// Twice the powers of a multiplier modulo P, dealt into two tables. One vector from each makes successive terms.
struct DoubledPowers {
    /// For the exponents 1, 3, 5 and so on.
    odd: [u64; AHEAD / 2],
    /// For the exponents 2, 4, 6 and so on.
    even: [u64; AHEAD / 2],
}

impl<const A: u32> Mcg31<A> {
    /// The tables of `A`. Every constructor uses them, so the check here runs while compiling.
    const LEHMER: &'static Lehmer = &{
        let lehmer = Lehmer::new(A, P);
        // `A` is a primitive root exactly when A^((P - 1) / q) is neither 0 nor 1 for each prime q of P - 1.
        let mut i = 0;
        while i < PRIMES.len() {
            let power = lehmer.recurrence.modulus().pow(A as u64, &[((P - 1) / PRIMES[i]) as u64]);
            assert!(power > 1, "the multiplier must be a primitive root of 2^31 - 1");
            i += 1;
        }
        lehmer
    };

    /// The name in saved states.
    const NAME: &'static str = match A {
        16807 => "minstd0",
        48271 => "minstd",
        _ => "mcg31",
    };

    /// The parameters in saved states: the multiplier, unless the name gives it.
    const PARAMETERS: &'static [u128] = match A {
        16807 | 48271 => &[],
        _ => &[A as u128],
    };

    const DOUBLED: &'static DoubledPowers = &{
        let mut doubled = DoubledPowers { odd: [0; AHEAD / 2], even: [0; AHEAD / 2] };
        let mut i = 0;
        while i < AHEAD / 2 {
            doubled.odd[i] = 2 * Self::LEHMER.powers[2 * i] as u64;
            doubled.even[i] = 2 * Self::LEHMER.powers[2 * i + 1] as u64;
            i += 1;
        }
        doubled
    };

    /// Writes the terms after `x` to `out`, whose length is a multiple of [`GROUP`], and returns the last.
    ///
    /// Each term is a power of `A` times the `x` at the start of its block. Since 2^31 is 1 modulo P, a product
    /// h 2^31 + l is congruent to h + l, which is below 2 P. The powers are doubled, so that the high half of a
    /// lane is h and the low half is 2 l.
    #[inline(always)]
    fn fill_ahead<S: Simd>(simd: S, mut x: u32, out: &mut [u32]) -> u32 {
        const { assert!(GROUP.is_multiple_of(2 * S::LANES), "a group must fill whole pairs of vectors") };
        debug_assert!(out.len().is_multiple_of(GROUP));
        let modulus_in_both_halves = simd.splat((u64::from(P) << 32) | u64::from(P));
        for block in out.chunks_mut(AHEAD) {
            let start = simd.splat(x.into());
            // Computed apart from the vectors, so that the next block need not wait for them.
            x = Self::LEHMER.times_power(block.len() - 1, x);
            for (i, slots) in (0..AHEAD / 2 / S::LANES).zip(block.chunks_exact_mut(2 * S::LANES)) {
                let odd = start.mul_low(simd.gather(|lane| Self::DOUBLED.odd[i * S::LANES + lane]));
                let even = start.mul_low(simd.gather(|lane| Self::DOUBLED.even[i * S::LANES + lane]));
                // From here each lane holds two successive terms, one in each half.
                let highs = odd.pack_high(even);
                // Both halves are even numbers, so one shift halves them with no bit crossing over.
                let lows = odd.pack(even).shr(1);
                simd.store(highs.add(lows).reduce_halves(modulus_in_both_halves), slots);
            }
        }
        x
    }

    /// The generator with x = `seed`. Its first output is `A * seed` mod (2^31 - 1).
    ///
    /// # Errors
    ///
    /// Unless `seed` is from 1 to 2^31 - 2.
    pub fn new(seed: u32) -> Result<Self, Error> {
        Self::LEHMER.check(seed.into()).map(|x| Self { x })
    }
}

impl<const A: u32> Generator for Mcg31<A> {
    type Output = u32;
    type Structure = AsCongruential<1, 1>;

    fn name(&self) -> &'static str {
        Self::NAME
    }

    constant_format!(Format::spanning(1, P as u64 - 1, Float::Ratio));

    #[inline(always)]
    fn step(&mut self) -> u32 {
        self.x = Self::LEHMER.recurrence.modulus().mul(A.into(), self.x.into()) as u32;
        self.x
    }

    fn reseed<R: Rng + ?Sized>(&mut self, source: &mut R) {
        *self = Self::from_rng(source);
    }

    fn fill_native(&mut self, out: &mut [u32]) {
        let (body, tail) = out.split_at_mut(out.len() / GROUP * GROUP);
        self.x = dispatch!(Backend::detect(), |simd: Simd| Self::fill_ahead(simd, self.x, body));
        tail.fill_with(|| self.step());
    }
}

impl<const A: u32> Reversible for Mcg31<A> {}

impl<const A: u32> Congruential<1, 1> for Mcg31<A> {
    #[inline(always)]
    fn recurrences(&self) -> [Recurrence<1>; 1] {
        [Self::LEHMER.recurrence]
    }

    fn terms(&self) -> [[u64; 1]; 1] {
        [[self.x.into()]]
    }

    fn set_terms(&mut self, [[x]]: [[u64; 1]; 1]) {
        debug_assert!(x < P.into());
        self.x = x as u32;
    }

    fn combine(&self, [x]: [u64; 1]) -> u32 {
        x as u32
    }

    fn component_periods(&self) -> Option<[u128; 1]> {
        Some([(P - 1).into()])
    }
}

/// A seed is a 64-bit number s, and x is 1 + s mod (2^31 - 2).
impl<const A: u32> SeedableRng for Mcg31<A> {
    type Seed = [u8; 8];

    fn from_seed(seed: [u8; 8]) -> Self {
        Self { x: Self::LEHMER.state_from(u64::from_le_bytes(seed)) }
    }
}

impl<const A: u32> ReferenceSeed for Mcg31<A> {
    fn from_reference_seed(numbers: &[u128]) -> Result<Self, Error> {
        let [seed] = exactly("word", numbers)?;
        Self::LEHMER.check(seed).map(|x| Self { x })
    }
}

impl<const A: u32> Save for Mcg31<A> {
    fn save(&self) -> State {
        State::of(Self::NAME, &[self.x]).with_parameters(Self::PARAMETERS.to_vec())
    }

    fn restore(state: &State) -> Result<Self, Error> {
        if state.check(Self::NAME, 0)?.parameters() != Self::PARAMETERS {
            return Err(Error::ForeignParameters);
        }
        Self::from_reference_seed(state.words())
    }
}

impl_rng_and_serde!([const A: u32] Mcg31<A>);
