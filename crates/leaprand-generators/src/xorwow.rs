//! Marsaglia's (2003) XORWOW: an xorshift generator of five words, plus a counter.

use rand_core::{Rng, SeedableRng};

use crate::macros::{constant_format, impl_rng_and_serde, jumping_docs};
use crate::seed::{from_one_number_or_else, read_words};
use crate::structure::{AsF2Linear, AsPair, Congruential, F2Linear, Pair, Reversible};
use crate::word::{is_zero, to_words};
use crate::{Error, Float, Format, Generator, Lcg, ReferenceSeed, Save, State, impl_rng};

const NAME: &str = "xorwow";

/// What each step adds to the counter.
const INCREMENT: u32 = 362_437;

/// XORWOW, the default generator of cuRAND.
///
/// - **Period:** 2^32 (2^160 - 1).
/// - **Outputs:** 32 bits. A float is the top 53 bits of `next_u64` over 2^53, and is not cuRAND's.
/// - **State and seeding:** the five words v, not all zero, and then the counter d. `seed_from_u64` is the seeding of
///   `curand_init`, and default stream i is its subsequence i. See also `leaprand::interop::curand`.
/// - **Known weaknesses:** matrix rank. cuRAND's seeds that differ in only one
///   half share two words of their states.
///
#[doc = jumping_docs!()]
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Xorwow {
    v: Xorshift160,
    d: u32,
}

impl Xorwow {
    /// The generator with the words `v`, oldest first, and the counter `d`.
    ///
    /// # Errors
    ///
    /// If all of `v` are zero.
    pub fn new(v: [u32; 5], d: u32) -> Result<Self, Error> {
        if is_zero(&v) { Err(Error::ZeroState) } else { Ok(Self { v: Xorshift160(v), d }) }
    }

    fn of_words([v @ .., d]: [u32; 6]) -> Result<Self, Error> {
        Self::new(v, d)
    }
}

impl Generator for Xorwow {
    type Output = u32;
    type Structure = AsPair;
    const __IS_SERIAL: bool = true;

    fn name(&self) -> &'static str {
        NAME
    }

    #[inline(always)]
    fn format(&self) -> Format {
        self.v.format()
    }

    #[inline(always)]
    fn step(&mut self) -> u32 {
        self.d = self.d.wrapping_add(INCREMENT);
        self.v.step().wrapping_add(self.d)
    }

    fn reseed<R: Rng + ?Sized>(&mut self, source: &mut R) {
        *self = Self::from_rng(source);
    }

    #[inline]
    fn fill_native(&mut self, out: &mut [u32]) {
        crate::fill::by_steps(self, out);
    }
}

impl Reversible for Xorwow {}

impl Pair for Xorwow {
    type First = Xorshift160;
    type Second = Lcg;
    /// The streams are cuRAND's subsequences.
    const SPACING_LOG2: Option<[u32; 2]> = Some([67, 42]);

    fn parts(&self) -> (Xorshift160, Lcg) {
        let counter = Lcg::new(1, INCREMENT.into(), 1 << 32, self.d.into());
        (self.v.clone(), counter.expect("d is below 2^32"))
    }

    fn set_parts(&mut self, v: Xorshift160, counter: Lcg) {
        let [[d]] = counter.terms();
        *self = Self { v, d: d as u32 };
    }
}

/// A seed is v and then d. Since this trait cannot report an error, a zero v gives `seed_from_u64(0)`.
impl SeedableRng for Xorwow {
    type Seed = [u8; 24];

    fn from_seed(seed: [u8; 24]) -> Self {
        Self::of_words(read_words(&seed)).unwrap_or_else(|_| Self::seed_from_u64(0))
    }

    /// The state of `curand_init(seed, 0, 0)`: Marsaglia's own, with the scrambled halves of `seed` mixed in.
    fn seed_from_u64(seed: u64) -> Self {
        let a = (seed as u32 ^ 0xaad2_6b49).wrapping_mul(1_099_087_573);
        let b = ((seed >> 32) as u32 ^ 0xf7dc_efdd).wrapping_mul(2_591_861_531);
        // No one a clears both the first word and the last, so they are not all zero.
        let v = [
            a.wrapping_add(123_456_789),
            a ^ 362_436_069,
            b.wrapping_add(521_288_629),
            b ^ 88_675_123,
            a.wrapping_add(5_783_321),
        ];
        Self { v: Xorshift160(v), d: a.wrapping_add(b).wrapping_add(6_615_241) }
    }
}

impl ReferenceSeed for Xorwow {
    fn from_reference_seed(numbers: &[u128]) -> Result<Self, Error> {
        from_one_number_or_else(numbers, || Self::of_words(to_words(numbers)?))
    }
}

impl Save for Xorwow {
    fn save(&self) -> State {
        State::of(NAME, &[&self.v.0[..], &[self.d]].concat())
    }

    fn restore(state: &State) -> Result<Self, Error> {
        Self::of_words(to_words(state.words_without_parameters(NAME, 0)?)?)
    }
}

impl_rng_and_serde!([] Xorwow);

/// The words v by themselves.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Xorshift160([u32; 5]);

#[inline(always)]
fn transition([v0, v1, v2, v3, v4]: [u32; 5]) -> [u32; 5] {
    let t = v0 ^ (v0 >> 2);
    [v1, v2, v3, v4, (v4 ^ (v4 << 4)) ^ (t ^ (t << 1))]
}

impl Generator for Xorshift160 {
    type Output = u32;
    type Structure = AsF2Linear;

    fn name(&self) -> &'static str {
        "the xorshift part of xorwow"
    }

    constant_format!(Format::full::<u32>(Float::Top53));

    #[inline(always)]
    fn step(&mut self) -> u32 {
        self.0 = transition(self.0);
        self.0[4]
    }

    fn reseed<R: Rng + ?Sized>(&mut self, source: &mut R) {
        *self = Xorwow::from_rng(source).v;
    }
}

impl F2Linear for Xorshift160 {
    type Word = u32;
    type Vector = [u32; 5];
    const MAXIMAL: bool = true;

    fn dimension(&self) -> usize {
        160
    }

    #[inline(always)]
    fn vector(&self) -> [u32; 5] {
        self.0
    }

    #[inline(always)]
    fn transition(&self, vector: &mut [u32; 5]) {
        *vector = transition(*vector);
    }

    #[inline(always)]
    fn set_vector(&mut self, vector: &[u32; 5], _phase: usize) {
        self.0 = *vector;
    }
}

impl_rng!(Xorshift160);
