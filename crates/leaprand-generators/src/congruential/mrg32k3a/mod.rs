//! MRG32k3a: the difference of two multiple recursive generators of order 3.

mod fill;
mod parameters;

use core::array;

use leaprand_modular::Recurrence;
use rand_core::{Rng, SeedableRng};

use self::parameters::{A12, A13_NEGATED, A21, A23_NEGATED, M1, M2, MODULI, RECURRENCES};
use super::difference_from_one;
use crate::error::{exactly, in_range};
use crate::macros::{constant_format, impl_rng_and_serde, jumping_docs};
use crate::seed::from_one_number_or_else;
use crate::structure::{AsCongruential, Congruential, Reversible};
use crate::{Error, Float, Format, Generator, ReferenceSeed, Save, Seed, State};

const NAME: &str = "mrg32k3a";

/// The reference's `norm`. It multiplies by this to make a float, and a division would round differently.
const NORM: f64 = 1.0 / (M1 + 1) as f64;

/// The terms of each component in the reference's default seed.
const DEFAULT_TERMS: [u32; 3] = [12345; 3];

/// L'Ecuyer's (1999) MRG32k3a: the generator of RngStreams, SSJ and R's "L'Ecuyer-CMRG".
///
/// - **Period:** (m1^3 - 1)(m2^3 - 1) / 2, about 2^191, with m1 = 4294967087 and m2 = 4294944443.
/// - **Outputs:** from 1 to m1. A float is the output times 1 / (m1 + 1), which equals R's `runif`.
/// - **State and seeding:** three words below m1 and then three below m2, each oldest first and not all zero.
/// - **Known weaknesses:** it fails none of the standard batteries.
///   Floats have 32 bits. Seeds in a small ratio give correlated streams.
///
#[doc = jumping_docs!()]
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mrg32k3a {
    /// The last three terms of each component, oldest first.
    terms: [[u32; 3]; 2],
}

impl Mrg32k3a {
    /// The generator with this state.
    ///
    /// # Errors
    ///
    /// If a word is not below its modulus, or the three words of a component are all zero.
    pub fn new(seed: [u32; 6]) -> Result<Self, Error> {
        Self::checked(&seed.map(u128::from))
    }

    /// As [`Mrg32k3a::new`], for `numbers` of any count and size.
    fn checked(numbers: &[u128]) -> Result<Self, Error> {
        let mut terms = [[0; 3]; 2];
        for (i, number) in exactly::<6>("words", numbers)?.into_iter().enumerate() {
            let component = i / 3;
            let greatest = MODULI[component] - 1;
            terms[component][i % 3] = in_range("a word", number, 0, greatest.into())? as u32;
        }
        if terms.contains(&[0; 3]) { Err(Error::ZeroState) } else { Ok(Self { terms }) }
    }
}

impl Generator for Mrg32k3a {
    type Output = u32;
    type Structure = AsCongruential<2, 3>;

    fn name(&self) -> &'static str {
        NAME
    }

    constant_format!(Format::spanning(1, M1, Float::Function(|z| f64::from(z as u32) * NORM)));

    #[inline(always)]
    fn step(&mut self) -> u32 {
        let [x, y] = self.terms;
        // Adding a (m - x) in place of -a x keeps the sums positive. They have at most 54 bits.
        let new_x = ((A12 * u64::from(x[1]) + A13_NEGATED * (M1 - u64::from(x[0]))) % M1) as u32;
        let new_y = ((A21 * u64::from(y[2]) + A23_NEGATED * (M2 - u64::from(y[0]))) % M2) as u32;
        self.terms = [[x[1], x[2], new_x], [y[1], y[2], new_y]];
        difference_from_one(new_x, new_y, M1 as u32)
    }

    #[inline(always)]
    fn __fills_quickly(&self, steps: usize) -> bool {
        crate::runs::pay::<Self, 6>(steps)
    }

    fn reseed<R: Rng + ?Sized>(&mut self, source: &mut R) {
        *self = Self::from_rng(source);
    }

    #[inline]
    fn fill_native(&mut self, out: &mut [u32]) {
        crate::runs::fill(self, out);
    }
}

impl Reversible for Mrg32k3a {}

impl Congruential<2, 3> for Mrg32k3a {
    /// As in RngStreams, streams are 2^127 steps apart and substreams 2^76.
    const SPACING_LOG2: Option<[u32; 2]> = Some([127, 76]);

    #[inline(always)]
    fn recurrences(&self) -> [Recurrence<3>; 2] {
        RECURRENCES
    }

    #[inline(always)]
    fn terms(&self) -> [[u64; 3]; 2] {
        // A nested `map` is not always inlined, and a jump would then wait for the terms to pass through memory.
        let widen = |[oldest, middle, newest]: [u32; 3]| [oldest.into(), middle.into(), newest.into()];
        [widen(self.terms[0]), widen(self.terms[1])]
    }

    #[inline(always)]
    fn set_terms(&mut self, terms: [[u64; 3]; 2]) {
        debug_assert!(terms.iter().zip(MODULI).all(|(component, m)| component.iter().all(|&term| term < m)));
        let narrow = |[oldest, middle, newest]: [u64; 3]| [oldest as u32, middle as u32, newest as u32];
        self.terms = [narrow(terms[0]), narrow(terms[1])];
    }

    #[inline(always)]
    fn combine(&self, [x, y]: [u64; 2]) -> u32 {
        difference_from_one(x as u32, y as u32, M1 as u32)
    }

    fn component_periods(&self) -> Option<[u128; 2]> {
        Some(MODULI.map(|m| u128::from(m).pow(3) - 1))
    }
}

/// A seed is six 64-bit numbers, each reduced by its modulus. A component that comes out as zeros takes the
/// reference's default, three times 12345, since this trait cannot report an error.
impl SeedableRng for Mrg32k3a {
    type Seed = Seed<u64, 6>;

    fn from_seed(seed: Self::Seed) -> Self {
        let words = seed.words();
        let terms = array::from_fn(|component| {
            let reduced = array::from_fn(|i| (words[3 * component + i] % MODULI[component]) as u32);
            if reduced == [0; 3] { DEFAULT_TERMS } else { reduced }
        });
        Self { terms }
    }
}

impl ReferenceSeed for Mrg32k3a {
    fn from_reference_seed(numbers: &[u128]) -> Result<Self, Error> {
        from_one_number_or_else(numbers, || Self::checked(numbers))
    }
}

impl Save for Mrg32k3a {
    fn save(&self) -> State {
        State::of(NAME, self.terms.as_flattened())
    }

    fn restore(state: &State) -> Result<Self, Error> {
        Self::checked(state.words_without_parameters(NAME, 0)?)
    }
}

impl_rng_and_serde!([] Mrg32k3a);
