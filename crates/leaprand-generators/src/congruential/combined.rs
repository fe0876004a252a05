//! Combinations of multiplicative generators: L'Ecuyer (1988), and Wichmann and Hill (1982).

use core::array;
use core::fmt::Debug;
use core::marker::PhantomData;

use leaprand_cpu::Backend;
use leaprand_modular::Recurrence;
use rand_core::{Rng, SeedableRng};

use super::difference_from_one;
use super::lehmer::{AHEAD, Lehmer};
use crate::error::exactly;
use crate::macros::{constant_format, impl_rng_and_serde, jumping_docs};
use crate::seed::from_one_number_or_else;
use crate::structure::{AsCongruential, Congruential, Reversible};
use crate::{Error, Float, Format, Generator, ReferenceSeed, Save, Seed, State, Word};

/// The shortest fill that repays clearing the rows of the components. Measured on a Zen 4.
const MIN_BULK_LEN: usize = 40;

/// L'Ecuyer's (1988) two-component generator: Boost's `ecuyer1988`.
///
/// - **Period:** (2147483562 × 2147483398) / 2, about 2^61.
/// - **Outputs:** s1 - s2 modulo 2147483562, from 1 to 2147483562. A float is the output over 2147483563.
/// - **State and seeding:** s1 from 1 to 2147483562, and s2 from 1 to 2147483398.
/// - **Known weaknesses:** it is close to one 62-bit LCG, whose lattice large birthday-spacings tests can find.
///   Seeds (s, t) and (2s, 2t) give correlated streams (Savage et al. 1994).
///
#[doc = jumping_docs!()]
pub type Lecuyer88 = Combined<TwoComponents, 2>;

/// L'Ecuyer's (1988) three-component generator for 16-bit arithmetic.
///
/// - **Period:** (32362 × 31726 × 31656) / 4, about 2^43.
/// - **Outputs:** s1 - s2 + s3 modulo 32362, from 1 to 32362. A float is the output over 32363.
/// - **State and seeding:** three words from 1, up to 32362, 31726 and 31656.
/// - **Known weaknesses:** floats have only 15 bits, and the period is short. Seeds in a small ratio give
///   correlated streams (Savage et al. 1994).
///
#[doc = jumping_docs!()]
pub type Lecuyer88x16 = Combined<ThreeComponents, 3>;

/// Wichmann and Hill's (1982) algorithm AS 183, as in R.
///
/// - **Period:** (30268 × 30306 × 30322) / 4, about 2^42.7.
/// - **Outputs:** the reference gives only a float, x/30269 + y/30307 + z/30323 modulo 1, and `next_f64` is that
///   float to the last bit. The native output is the exact numerator of the same fraction over the product of the
///   moduli, from 1 to 27817185604308.
/// - **State and seeding:** x, y and z from 1, up to 30268, 30306 and 30322.
/// - **Known weaknesses:** it is one 45-bit LCG, and fails birthday-spacings and other tests of TestU01's Crush.
///   Seeds in a small ratio give correlated streams (Savage et al. 1994).
///
#[doc = jumping_docs!()]
pub type WichmannHill = Combined<As183, 3>;

/// What sets one combined generator apart from another: its `C` components, and how they make an output.
pub trait Combination<const C: usize>: Clone + Eq + Debug + Send + Sync + 'static {
    /// The name in saved states.
    const NAME: &'static str;
    /// The multiplicative generators that step together.
    const COMPONENTS: &'static [Lehmer; C];
    /// The range of the outputs, and their conversion to a float.
    const FORMAT: Format;
    /// The type of an output.
    type Output: Word;

    /// The output for `terms`, the newest term of each component.
    fn combine(terms: [u32; C]) -> Self::Output;
}

/// The parameters of [`Lecuyer88`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TwoComponents {}

impl Combination<2> for TwoComponents {
    const NAME: &'static str = "lecuyer88";
    const COMPONENTS: &'static [Lehmer; 2] =
        &[Lehmer::new(40014, 2_147_483_563), Lehmer::new(40692, 2_147_483_399)];
    const FORMAT: Format = Format::spanning(1, 2_147_483_562, Float::Ratio);
    type Output = u32;

    #[inline(always)]
    fn combine([s1, s2]: [u32; 2]) -> u32 {
        difference_from_one(s1, s2, 2_147_483_562)
    }
}

/// The parameters of [`Lecuyer88x16`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ThreeComponents {}

impl Combination<3> for ThreeComponents {
    const NAME: &'static str = "lecuyer88-16";
    const COMPONENTS: &'static [Lehmer; 3] =
        &[Lehmer::new(157, 32363), Lehmer::new(146, 31727), Lehmer::new(142, 31657)];
    const FORMAT: Format = Format::spanning(1, 32362, Float::Ratio);
    type Output = u32;

    #[inline(always)]
    fn combine([s1, s2, s3]: [u32; 3]) -> u32 {
        let s1_minus_s2 = difference_from_one(s1, s2, 32362);
        // Adding s3 is subtracting its negative.
        difference_from_one(s1_minus_s2, 32362 - s3, 32362)
    }
}

/// The parameters of [`WichmannHill`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum As183 {}

impl As183 {
    const MODULI: [u64; 3] = [30269, 30307, 30323];
    /// The common denominator of the three fractions.
    const PRODUCT: u64 = Self::MODULI[0] * Self::MODULI[1] * Self::MODULI[2];
    /// The inverse of PRODUCT / m modulo each m, which takes a numerator back to its components.
    const INVERSES: [u64; 3] = [Self::inverse(0), Self::inverse(1), Self::inverse(2)];

    /// Entry `i` of `INVERSES`. By Fermat's little theorem, the inverse of x modulo a prime m is x^(m - 2).
    const fn inverse(i: usize) -> u64 {
        let m = Self::MODULI[i];
        Self::COMPONENTS[i].recurrence.modulus().pow(Self::PRODUCT / m % m, &[m - 2])
    }

    /// The reference's float for the native output `numerator`, by way of the three components.
    ///
    /// The reference rounds three quotients and their sums, so dividing the numerator would not match it.
    #[inline(always)]
    fn float(numerator: u64) -> f64 {
        let component = |i: usize| numerator * Self::INVERSES[i] % Self::MODULI[i];
        let quotient = |i: usize| component(i) as f64 / Self::MODULI[i] as f64;
        let sum = quotient(0) + quotient(1) + quotient(2);
        // The fractional part. `f64::fract` needs `std`.
        sum - f64::from(sum as u32)
    }
}

impl Combination<3> for As183 {
    const NAME: &'static str = "wichmann-hill";
    const COMPONENTS: &'static [Lehmer; 3] =
        &[Lehmer::new(171, 30269), Lehmer::new(172, 30307), Lehmer::new(170, 30323)];
    const FORMAT: Format = Format::spanning(1, Self::PRODUCT - 1, Float::Function(Self::float));
    type Output = u64;

    #[inline(always)]
    fn combine(terms: [u32; 3]) -> u64 {
        // The numerator of a component's fraction over the common denominator. It is below that denominator, so
        // one subtraction reduces a sum of two.
        let part = |i: usize| u64::from(terms[i]) * (Self::PRODUCT / Self::MODULI[i]);
        let reduce = |sum: u64| if sum >= Self::PRODUCT { sum - Self::PRODUCT } else { sum };
        reduce(reduce(part(0) + part(1)) + part(2))
    }
}

/// [`Lecuyer88`], [`Lecuyer88x16`] or [`WichmannHill`]. The saved words are the components' states.
///
#[doc = jumping_docs!()]
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Combined<P, const C: usize> {
    /// The newest term of each component.
    states: [u32; C],
    combination: PhantomData<P>,
}

impl<P: Combination<C>, const C: usize> Combined<P, C> {
    /// The generator whose components have these states.
    ///
    /// # Errors
    ///
    /// If a word is zero, or not below its component's modulus.
    pub fn new(seed: [u32; C]) -> Result<Self, Error> {
        Self::checked(&seed.map(u128::from))
    }

    /// As [`Combined::new`], for `numbers` of any count and size.
    fn checked(numbers: &[u128]) -> Result<Self, Error> {
        let mut states = [0; C];
        for (i, number) in exactly::<C>("words", numbers)?.into_iter().enumerate() {
            states[i] = P::COMPONENTS[i].check(number)?;
        }
        Ok(Self { states, combination: PhantomData })
    }

    /// Fills `out` a block at a time, each from the states at its start.
    #[inline(never)]
    fn fill_ahead(&mut self, out: &mut [P::Output]) {
        Backend::detect().vectorize(
            #[inline(always)]
            || {
                // Each component fills a row of its own, and then the columns are combined. Both loops vectorise.
                let mut terms = [[0; AHEAD]; C];
                for block in out.chunks_mut(AHEAD) {
                    for (i, terms) in terms.iter_mut().enumerate() {
                        self.states[i] = P::COMPONENTS[i].fill(self.states[i], &mut terms[..block.len()]);
                    }
                    for (j, slot) in (0..AHEAD).zip(block) {
                        *slot = P::combine(array::from_fn(|i| terms[i][j]));
                    }
                }
            },
        );
    }
}

impl<P: Combination<C>, const C: usize> Generator for Combined<P, C> {
    type Output = P::Output;
    type Structure = AsCongruential<C, 1>;

    fn name(&self) -> &'static str {
        P::NAME
    }

    constant_format!(P::FORMAT);

    #[inline(always)]
    fn step(&mut self) -> P::Output {
        self.states = array::from_fn(|i| P::COMPONENTS[i].step(self.states[i]));
        P::combine(self.states)
    }

    fn reseed<R: Rng + ?Sized>(&mut self, source: &mut R) {
        *self = Self::from_rng(source);
    }

    #[inline]
    fn fill_native(&mut self, out: &mut [P::Output]) {
        if out.len() < MIN_BULK_LEN { out.fill_with(|| self.step()) } else { self.fill_ahead(out) }
    }
}

impl<P: Combination<C>, const C: usize> Reversible for Combined<P, C> {}

impl<P: Combination<C>, const C: usize> Congruential<C, 1> for Combined<P, C> {
    #[inline(always)]
    fn recurrences(&self) -> [Recurrence<1>; C] {
        array::from_fn(|i| P::COMPONENTS[i].recurrence)
    }

    fn terms(&self) -> [[u64; 1]; C] {
        self.states.map(|x| [x.into()])
    }

    fn set_terms(&mut self, terms: [[u64; 1]; C]) {
        debug_assert!(terms.iter().zip(P::COMPONENTS).all(|(&[x], lehmer)| x < lehmer.modulus.into()));
        self.states = terms.map(|[x]| x as u32);
    }

    #[inline(always)]
    fn combine(&self, newest: [u64; C]) -> P::Output {
        P::combine(newest.map(|x| x as u32))
    }

    fn component_periods(&self) -> Option<[u128; C]> {
        Some(array::from_fn(|i| (P::COMPONENTS[i].modulus - 1).into()))
    }
}

/// A seed is a 64-bit number s for each component, whose state is 1 + s mod (m - 1).
impl<P: Combination<C>, const C: usize> SeedableRng for Combined<P, C> {
    type Seed = Seed<u64, C>;

    fn from_seed(seed: Self::Seed) -> Self {
        let words = seed.words();
        let states = array::from_fn(|i| P::COMPONENTS[i].state_from(words[i]));
        Self { states, combination: PhantomData }
    }
}

impl<P: Combination<C>, const C: usize> ReferenceSeed for Combined<P, C> {
    fn from_reference_seed(numbers: &[u128]) -> Result<Self, Error> {
        from_one_number_or_else(numbers, || Self::checked(numbers))
    }
}

impl<P: Combination<C>, const C: usize> Save for Combined<P, C> {
    fn save(&self) -> State {
        State::of(P::NAME, &self.states)
    }

    fn restore(state: &State) -> Result<Self, Error> {
        Self::checked(state.words_without_parameters(P::NAME, 0)?)
    }
}

impl_rng_and_serde!([P: Combination<C>, const C: usize] Combined<P, C>);
