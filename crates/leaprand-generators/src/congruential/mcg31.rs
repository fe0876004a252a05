use leaprand_cpu::vector::{Simd, Vector};
use leaprand_cpu::{Backend, dispatch};
use leaprand_modular::Recurrence;
use rand_core::{Rng, SeedableRng};

use super::lehmer::{AHEAD, Lehmer};
use crate::error::exactly;
use crate::generator::impl_rng_and_serde;
use crate::structure::{AsCongruential, Congruential, Reversible};
use crate::{Error, Float, Format, Generator, ReferenceSeed, Save, State};

const P: u32 = (1 << 31) - 1;

/// The primes that divide P - 1.
const PRIMES: [u32; 7] = [2, 3, 7, 11, 31, 151, 331];

/// The five multipliers that Fishman and Moore (1986) recommend, in the order of Savage et al. (1994), Table 1.
///
/// As a generator, the first is `Mcg31<{ FISHMAN_MOORE[0] }>`.
pub const FISHMAN_MOORE: [u32; 5] = [742_938_285, 950_706_376, 1_226_874_159, 62_089_911, 1_343_714_438];

/// Park and Miller's (1988) minimal standard, with multiplier 16807: `minstd_rand0` of C++. See [`Mcg31`].
pub type Minstd0 = Mcg31<16807>;

/// The minimal standard with its later multiplier, 48271: `minstd_rand` of C++. See [`Mcg31`].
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
/// - **Known to fail:** the period lasts seconds, and tuples lie on a coarse lattice, which birthday-spacings
///   tests find at once. Seeds in a small ratio give streams in that ratio for ever (Savage et al. 1994).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mcg31<const A: u32>(u32);

impl<const A: u32> Mcg31<A> {
    const LEHMER: &'static Lehmer = &{
        let lehmer = Lehmer::new(A, P);
        let mut i = 0;
        while i < PRIMES.len() {
            let power = lehmer.recurrence.modulus().pow(A as u64, &[((P - 1) / PRIMES[i]) as u64]);
            assert!(power > 1, "the multiplier must be a primitive root of 2^31 - 1");
            i += 1;
        }
        lehmer
    };

    const LABEL: (&'static str, &'static [u128]) = match A {
        16807 => ("minstd0", &[]),
        48271 => ("minstd", &[]),
        _ => ("mcg31", &[A as u128]),
    };

    /// Twice the odd and twice the even powers of `A`, with which the next terms do not wait for each other.
    const DOUBLED: &'static [[u64; AHEAD / 2]; 2] = &{
        let (mut doubled, mut j) = ([[0; AHEAD / 2]; 2], 0);
        while j < AHEAD {
            doubled[j % 2][j / 2] = 2 * Self::LEHMER.powers[j] as u64;
            j += 1;
        }
        doubled
    };

    /// Writes the terms after `x` to `out`, whose length is a multiple of 8, and returns the last.
    #[inline(always)]
    fn fill_ahead<S: Simd>(simd: S, mut x: u32, out: &mut [u32]) -> u32 {
        let modulus = simd.splat(u64::from(P) << 32 | u64::from(P));
        for block in out.chunks_mut(AHEAD) {
            let state = simd.splat(x.into());
            x = Self::LEHMER.times_power(block.len() - 1, x);
            for (group, slots) in (0..AHEAD / 2 / S::LANES).zip(block.chunks_exact_mut(2 * S::LANES)) {
                let first = state.mul_low(simd.gather(|lane| Self::DOUBLED[0][group * S::LANES + lane]));
                let second = state.mul_low(simd.gather(|lane| Self::DOUBLED[1][group * S::LANES + lane]));
                // 2^31 is 1 modulo P. Doubling has put what lies above it into the high half of each product.
                simd.store_halves(
                    first.pack_high(second).add(first.pack(second).shr(1)).reduce_halves(modulus),
                    slots,
                );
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
        Self::LEHMER.check(seed.into()).map(Self)
    }
}

impl<const A: u32> Generator for Mcg31<A> {
    type Output = u32;
    type Structure = AsCongruential<1, 1>;

    fn name(&self) -> &'static str {
        Self::LABEL.0
    }

    #[inline(always)]
    fn format(&self) -> Format {
        const { Format::spanning(1, P as u64 - 1, Float::Ratio) }
    }

    #[inline(always)]
    fn step(&mut self) -> u32 {
        self.0 = Self::LEHMER.recurrence.modulus().mul(A.into(), self.0.into()) as u32;
        self.0
    }

    fn reseed<R: Rng + ?Sized>(&mut self, source: &mut R) {
        *self = Self::from_rng(source);
    }

    fn fill_native(&mut self, out: &mut [u32]) {
        let (body, tail) = out.split_at_mut(out.len() / 8 * 8);
        self.0 = dispatch!(Backend::detect(), |simd: Simd| Self::fill_ahead(simd, self.0, body));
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
        [[self.0.into()]]
    }

    fn set_terms(&mut self, [[x]]: [[u64; 1]; 1]) {
        self.0 = x as u32;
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
        Self(Self::LEHMER.state_from(u64::from_le_bytes(seed)))
    }
}

impl<const A: u32> ReferenceSeed for Mcg31<A> {
    fn from_reference_seed(numbers: &[u128]) -> Result<Self, Error> {
        let [seed] = exactly("word", numbers)?;
        Self::LEHMER.check(seed).map(Self)
    }
}

impl<const A: u32> Save for Mcg31<A> {
    fn save(&self) -> State {
        State::of(Self::LABEL.0, &[self.0]).with_parameters(Self::LABEL.1.to_vec())
    }

    fn restore(state: &State) -> Result<Self, Error> {
        if state.check(Self::LABEL.0, 0)?.parameters() != Self::LABEL.1 {
            return Err(Error::ForeignParameters);
        }
        Self::from_reference_seed(state.words())
    }
}

impl_rng_and_serde!([const A: u32] Mcg31<A>);
