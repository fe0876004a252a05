//! Combinations of multiplicative generators: L'Ecuyer (1988), and Wichmann and Hill (1982).

use core::array;
use core::fmt::Debug;
use core::marker::PhantomData;

use leaprand_cpu::Backend;
use leaprand_modular::Recurrence;
use rand_core::{Rng, SeedableRng};

use super::lehmer::{AHEAD, Lehmer};
use crate::error::exactly;
use crate::generator::impl_rng_and_serde;
use crate::seed::one_or;
use crate::structure::{AsCongruential, Congruential, Reversible};
use crate::{Error, Float, Format, Generator, ReferenceSeed, Save, Seed, State, Word};

/// L'Ecuyer's (1988) two-component generator: Boost's `ecuyer1988`.
///
/// - **Period:** (2147483562 × 2147483398) / 2, about 2^61.
/// - **Outputs:** s1 - s2 modulo 2147483562, from 1 to 2147483562. A float is the output over 2147483563.
/// - **State and seeding:** s1 from 1 to 2147483562, and s2 from 1 to 2147483398.
/// - **Known to fail:** it is close to one 62-bit LCG, whose lattice large birthday-spacings tests can find.
///   Seeds (s, t) and (2s, 2t) give correlated streams (Savage et al. 1994).
pub type Lecuyer88 = Combined<TwoComponents, 2>;

/// L'Ecuyer's (1988) three-component generator for 16-bit arithmetic.
///
/// - **Period:** (32362 × 31726 × 31656) / 4, about 2^43.
/// - **Outputs:** s1 - s2 + s3 modulo 32362, from 1 to 32362. A float is the output over 32363.
/// - **State and seeding:** three words from 1, up to 32362, 31726 and 31656.
/// - **Known to fail:** floats have only 15 bits, and the period is short. Seeds in a small ratio give
///   correlated streams (Savage et al. 1994).
pub type Lecuyer88x16 = Combined<ThreeComponents, 3>;

/// Wichmann and Hill's (1982) algorithm AS 183, as in R.
///
/// - **Period:** (30268 × 30306 × 30322) / 4, about 2^42.7.
/// - **Outputs:** the reference gives only a float, x/30269 + y/30307 + z/30323 modulo 1, and `next_f64` is that
///   float to the last bit. The native output is the exact numerator of the same fraction over the product of the
///   moduli, from 1 to 27817185604308.
/// - **State and seeding:** x, y and z from 1, up to 30268, 30306 and 30322.
/// - **Known to fail:** it is one 45-bit LCG, and fails birthday-spacings and other tests of TestU01's Crush.
///   Seeds in a small ratio give correlated streams (Savage et al. 1994).
pub type WichmannHill = Combined<As183, 3>;

pub trait Combination<const C: usize>: Clone + Eq + Debug + Send + Sync + 'static {
    const NAME: &'static str;
    const PARTS: &'static [Lehmer; C];
    const FORMAT: Format;
    type Output: Word;

    fn combine(terms: [u32; C]) -> Self::Output;
}

/// `a - b` modulo `m`, from 1 to `m`, for `a` up to `m` and `b` below it.
#[inline(always)]
pub(super) fn difference(a: u32, b: u32, m: u32) -> u32 {
    a.wrapping_sub(b).wrapping_add(if a > b { 0 } else { m })
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TwoComponents {}

impl Combination<2> for TwoComponents {
    const NAME: &'static str = "lecuyer88";
    const PARTS: &'static [Lehmer; 2] =
        &[Lehmer::new(40014, 2_147_483_563), Lehmer::new(40692, 2_147_483_399)];
    const FORMAT: Format = Format::spanning(1, 2_147_483_562, Float::Ratio);
    type Output = u32;

    #[inline(always)]
    fn combine([s1, s2]: [u32; 2]) -> u32 {
        difference(s1, s2, 2_147_483_562)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ThreeComponents {}

impl Combination<3> for ThreeComponents {
    const NAME: &'static str = "lecuyer88-16";
    const PARTS: &'static [Lehmer; 3] =
        &[Lehmer::new(157, 32363), Lehmer::new(146, 31727), Lehmer::new(142, 31657)];
    const FORMAT: Format = Format::spanning(1, 32362, Float::Ratio);
    type Output = u32;

    #[inline(always)]
    fn combine([s1, s2, s3]: [u32; 3]) -> u32 {
        difference(difference(s1, s2, 32362), 32362 - s3, 32362)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum As183 {}

impl As183 {
    const MODULI: [u64; 3] = [30269, 30307, 30323];
    const PRODUCT: u64 = Self::MODULI[0] * Self::MODULI[1] * Self::MODULI[2];
    /// The inverse of PRODUCT / m modulo each m, which takes a numerator back to its components.
    const INVERSES: [u64; 3] = [Self::inverse(0), Self::inverse(1), Self::inverse(2)];

    const fn inverse(i: usize) -> u64 {
        let m = Self::MODULI[i];
        Self::PARTS[i].recurrence.modulus().pow(Self::PRODUCT / m % m, &[m - 2])
    }

    /// The reference rounds three quotients and their sums, so dividing the numerator would not match it.
    #[inline(always)]
    fn float(numerator: u64) -> f64 {
        let quotient =
            |i: usize| (numerator * Self::INVERSES[i] % Self::MODULI[i]) as f64 / Self::MODULI[i] as f64;
        let sum = quotient(0) + quotient(1) + quotient(2);
        sum - f64::from(sum as u32)
    }
}

impl Combination<3> for As183 {
    const NAME: &'static str = "wichmann-hill";
    const PARTS: &'static [Lehmer; 3] =
        &[Lehmer::new(171, 30269), Lehmer::new(172, 30307), Lehmer::new(170, 30323)];
    const FORMAT: Format = Format::spanning(1, Self::PRODUCT - 1, Float::Function(Self::float));
    type Output = u64;

    #[inline(always)]
    fn combine(terms: [u32; 3]) -> u64 {
        let part = |i: usize| u64::from(terms[i]) * (Self::PRODUCT / Self::MODULI[i]);
        let reduce = |sum: u64| if sum >= Self::PRODUCT { sum - Self::PRODUCT } else { sum };
        reduce(reduce(part(0) + part(1)) + part(2))
    }
}

/// [`Lecuyer88`], [`Lecuyer88x16`] or [`WichmannHill`]. The saved words are the components' states.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Combined<P, const C: usize>([u32; C], PhantomData<P>);

impl<P: Combination<C>, const C: usize> Combined<P, C> {
    /// The generator whose components have these states.
    ///
    /// # Errors
    ///
    /// If a word is zero, or not below its component's modulus.
    pub fn new(seed: [u32; C]) -> Result<Self, Error> {
        Self::checked(&seed.map(u128::from))
    }

    fn checked(numbers: &[u128]) -> Result<Self, Error> {
        let mut state = [0; C];
        for (i, number) in exactly::<C>("words", numbers)?.into_iter().enumerate() {
            state[i] = P::PARTS[i].check(number)?;
        }
        Ok(Self(state, PhantomData))
    }
}

impl<P: Combination<C>, const C: usize> Generator for Combined<P, C> {
    type Output = P::Output;
    type Structure = AsCongruential<C, 1>;

    fn name(&self) -> &'static str {
        P::NAME
    }

    #[inline(always)]
    fn format(&self) -> Format {
        P::FORMAT
    }

    #[inline(always)]
    fn step(&mut self) -> P::Output {
        self.0 = array::from_fn(|i| P::PARTS[i].step(self.0[i]));
        P::combine(self.0)
    }

    fn reseed<R: Rng + ?Sized>(&mut self, source: &mut R) {
        *self = Self::from_rng(source);
    }

    fn fill_native(&mut self, out: &mut [P::Output]) {
        Backend::detect().vectorize(
            #[inline(always)]
            || {
                let mut terms = [[0; AHEAD]; C];
                for block in out.chunks_mut(AHEAD) {
                    for (i, terms) in terms.iter_mut().enumerate() {
                        self.0[i] = P::PARTS[i].fill(self.0[i], &mut terms[..block.len()]);
                    }
                    for (j, slot) in (0..AHEAD).zip(block) {
                        *slot = P::combine(array::from_fn(|i| terms[i][j]));
                    }
                }
            },
        );
    }
}

impl<P: Combination<C>, const C: usize> Reversible for Combined<P, C> {}

impl<P: Combination<C>, const C: usize> Congruential<C, 1> for Combined<P, C> {
    #[inline(always)]
    fn recurrences(&self) -> [Recurrence<1>; C] {
        array::from_fn(|i| P::PARTS[i].recurrence)
    }

    fn terms(&self) -> [[u64; 1]; C] {
        self.0.map(|x| [x.into()])
    }

    fn set_terms(&mut self, terms: [[u64; 1]; C]) {
        self.0 = terms.map(|[x]| x as u32);
    }

    #[inline(always)]
    fn combine(&self, newest: [u64; C]) -> P::Output {
        P::combine(newest.map(|x| x as u32))
    }

    fn component_periods(&self) -> Option<[u128; C]> {
        Some(array::from_fn(|i| (P::PARTS[i].modulus - 1).into()))
    }
}

/// A seed is a 64-bit number s for each component, whose state is 1 + s mod (m - 1).
impl<P: Combination<C>, const C: usize> SeedableRng for Combined<P, C> {
    type Seed = Seed<u64, C>;

    fn from_seed(seed: Self::Seed) -> Self {
        let words = seed.words();
        Self(array::from_fn(|i| P::PARTS[i].state_from(words[i])), PhantomData)
    }
}

impl<P: Combination<C>, const C: usize> ReferenceSeed for Combined<P, C> {
    fn from_reference_seed(numbers: &[u128]) -> Result<Self, Error> {
        one_or(numbers, || Self::checked(numbers))
    }
}

impl<P: Combination<C>, const C: usize> Save for Combined<P, C> {
    fn save(&self) -> State {
        State::of(P::NAME, &self.0)
    }

    fn restore(state: &State) -> Result<Self, Error> {
        Self::checked(state.plain_words(P::NAME, 0)?)
    }
}

impl_rng_and_serde!([P: Combination<C>, const C: usize] Combined<P, C>);
