use core::array;

use leaprand_cpu::{Backend, dispatch};
use leaprand_modular::Recurrence;
use rand_core::{Rng, SeedableRng};

use super::combined::difference;
use super::mrg32k3a_fill::fill;
use super::published;
use crate::error::{exactly, in_range};
use crate::generator::impl_rng_and_serde;
use crate::seed::one_or;
use crate::structure::{AsCongruential, Congruential, Reversible};
use crate::{Error, Float, Format, Generator, ReferenceSeed, Save, Seed, State};

const NAME: &str = "mrg32k3a";
pub(super) const M1: u64 = 4_294_967_087;
pub(super) const M2: u64 = 4_294_944_443;
pub(super) const A12: u64 = 1_403_580;
pub(super) const A13_NEGATED: u64 = 810_728;
pub(super) const A21: u64 = 527_612;
pub(super) const A23_NEGATED: u64 = 1_370_589;
const NORM: f64 = 1.0 / (M1 + 1) as f64;

pub(super) const RECURRENCES: [Recurrence<3>; 2] =
    [published(M1, [0, A12, M1 - A13_NEGATED]), published(M2, [A21, 0, M2 - A23_NEGATED])];

/// L'Ecuyer's (1999) MRG32k3a: the generator of RngStreams, SSJ and R's "L'Ecuyer-CMRG".
///
/// - **Period:** (m1^3 - 1)(m2^3 - 1) / 2, about 2^191, with m1 = 4294967087 and m2 = 4294944443.
/// - **Outputs:** from 1 to m1. A float is the output times 1 / (m1 + 1), which equals R's `runif`.
/// - **State and seeding:** three words below m1 and then three below m2, each oldest first and not all zero.
/// - **Known to fail:** no standard battery. Floats have 32 bits. Seeds in a small ratio give correlated streams.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mrg32k3a([[u32; 3]; 2]);

impl Mrg32k3a {
    /// The generator with this state.
    ///
    /// # Errors
    ///
    /// If a word is not below its modulus, or the three words of a component are all zero.
    pub fn new(seed: [u32; 6]) -> Result<Self, Error> {
        Self::checked(&seed.map(u128::from))
    }

    fn checked(numbers: &[u128]) -> Result<Self, Error> {
        let mut state = [[0; 3]; 2];
        for (i, number) in exactly::<6>("words", numbers)?.into_iter().enumerate() {
            state[i / 3][i % 3] = in_range("a word", number, 0, ([M1, M2][i / 3] - 1).into())? as u32;
        }
        if state.contains(&[0; 3]) { Err(Error::ZeroState) } else { Ok(Self(state)) }
    }
}

impl Generator for Mrg32k3a {
    type Output = u32;
    type Structure = AsCongruential<2, 3>;

    fn name(&self) -> &'static str {
        NAME
    }

    #[inline(always)]
    fn format(&self) -> Format {
        const { Format::spanning(1, M1, Float::Function(|z| f64::from(z as u32) * NORM)) }
    }

    #[inline(always)]
    fn step(&mut self) -> u32 {
        let [x, y] = self.0;
        let new_x = ((A12 * u64::from(x[1]) + A13_NEGATED * (M1 - u64::from(x[0]))) % M1) as u32;
        let new_y = ((A21 * u64::from(y[2]) + A23_NEGATED * (M2 - u64::from(y[0]))) % M2) as u32;
        self.0 = [[x[1], x[2], new_x], [y[1], y[2], new_y]];
        difference(new_x, new_y, M1 as u32)
    }

    fn reseed<R: Rng + ?Sized>(&mut self, source: &mut R) {
        *self = Self::from_rng(source);
    }

    fn fill_native(&mut self, out: &mut [u32]) {
        let (blocks, tail) = out.as_chunks_mut();
        if !blocks.is_empty() {
            self.set_terms(dispatch!(Backend::detect(), |simd: Simd| fill(simd, self.terms(), blocks)));
        }
        tail.fill_with(|| self.step());
    }
}

impl Reversible for Mrg32k3a {}

impl Congruential<2, 3> for Mrg32k3a {
    const SPACING_LOG2: Option<[u32; 2]> = Some([127, 76]);

    #[inline(always)]
    fn recurrences(&self) -> [Recurrence<3>; 2] {
        RECURRENCES
    }

    #[inline(always)]
    fn terms(&self) -> [[u64; 3]; 2] {
        self.0.map(|component| component.map(u64::from))
    }

    #[inline(always)]
    fn set_terms(&mut self, terms: [[u64; 3]; 2]) {
        self.0 = terms.map(|component| component.map(|term| term as u32));
    }

    #[inline(always)]
    fn combine(&self, [x, y]: [u64; 2]) -> u32 {
        difference(x as u32, y as u32, M1 as u32)
    }

    fn component_periods(&self) -> Option<[u128; 2]> {
        Some([M1, M2].map(|m| u128::from(m).pow(3) - 1))
    }
}

/// A seed is six 64-bit numbers, each reduced by its modulus. A component that comes out as zeros takes the
/// reference's default, three times 12345, since this trait cannot report an error.
impl SeedableRng for Mrg32k3a {
    type Seed = Seed<u64, 6>;

    fn from_seed(seed: Self::Seed) -> Self {
        let words = seed.words();
        Self(array::from_fn(|c| {
            let component = array::from_fn(|i| (words[3 * c + i] % [M1, M2][c]) as u32);
            if component == [0; 3] { [12345; 3] } else { component }
        }))
    }
}

impl ReferenceSeed for Mrg32k3a {
    fn from_reference_seed(numbers: &[u128]) -> Result<Self, Error> {
        one_or(numbers, || Self::checked(numbers))
    }
}

impl Save for Mrg32k3a {
    fn save(&self) -> State {
        State::of(NAME, self.0.as_flattened())
    }

    fn restore(state: &State) -> Result<Self, Error> {
        Self::checked(state.plain_words(NAME, 0)?)
    }
}

impl_rng_and_serde!([] Mrg32k3a);
