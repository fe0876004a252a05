//! The LCG x -> 0x5deece66d x + 11 modulo 2^48, as POSIX and Java draw from it.

use leaprand_modular::{Modulus, Recurrence};
use rand_core::{Rng, SeedableRng};

use crate::error::in_range;
use crate::macros::{constant_format, impl_rng_and_serde, jumping_docs};
use crate::seed::{one_number, read_number};
use crate::structure::{AsCongruential, Congruential, Reversible};
use crate::word::{max, to_words};
use crate::{Error, Float, Format, Generator, ReferenceSeed, Save, State, Word};

/// POSIX's `drand48`.
///
/// - **Period:** 2^48.
/// - **Outputs:** the new x, of 48 bits. A float is x / 2^48, which is what `drand48` returns.
/// - **State and seeding:** the one word x. [`Drand48::new`] is `srand48`.
/// - **Known weaknesses:** bit i repeats within 2^(i + 1) steps. All seeds share their low 16 bits for ever.
///
#[doc = jumping_docs!()]
pub type Drand48 = Rand48<u64>;

/// `java.util.Random`.
///
/// - **Period:** 2^48.
/// - **Outputs:** the top 32 bits of the new x, which are those of `nextInt()`. A float is `nextDouble()`, and
///   `next_f32` is `nextFloat()`. For `nextLong()`, see [`JavaRandom::next_long`].
/// - **State and seeding:** the one word x. [`JavaRandom::new`] is Java's constructor.
/// - **Known weaknesses:** its low bits have short periods. Nearby seeds give nearly the same first output.
///
#[doc = jumping_docs!()]
pub type JavaRandom = Rand48<u32>;

const BITS: u32 = 48;
const MASK: u64 = (1 << BITS) - 1;
const MULTIPLIER: u64 = 0x5_deec_e66d;
const INCREMENT: u64 = 11;

/// The generator whose outputs have this type.
pub trait Outputs: Word {
    /// The name in saved states.
    const NAME: &'static str;
    /// Its range and its float.
    const FORMAT: Format;
}

impl Outputs for u64 {
    const NAME: &'static str = "drand48";
    const FORMAT: Format = Format::spanning(0, MASK, Float::Ratio);
}

impl Outputs for u32 {
    const NAME: &'static str = "java-random";
    const FORMAT: Format = Format::spanning(0, max::<u32>(), Float::Java);
}

/// [`Drand48`] or [`JavaRandom`]. The saved word is x.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rand48<W> {
    x: u64,
    outputs: core::marker::PhantomData<W>,
}

impl<W: Outputs> Rand48<W> {
    /// The generator at the low 48 bits of `x`.
    fn at(x: u64) -> Self {
        Self { x: x & MASK, outputs: core::marker::PhantomData }
    }
}

impl Drand48 {
    /// The generator after `srand48(seed)`, which reads only the low 32 bits of its argument.
    pub fn new(seed: u32) -> Self {
        Self::at((u64::from(seed) << 16) | 0x330e)
    }
}

impl JavaRandom {
    /// The generator of `new Random(seed)`, which reads only the low 48 bits of its argument.
    pub fn new(seed: i64) -> Self {
        Self::at(seed.cast_unsigned() ^ MULTIPLIER)
    }

    /// Java's `nextLong()`, in two steps. It is not `next_u64`: the first output is the high half, and the second is
    /// added with its sign.
    pub fn next_long(&mut self) -> i64 {
        let high = i64::from(self.step().cast_signed()) << 32;
        high.wrapping_add(self.step().cast_signed().into())
    }
}

impl<W: Outputs> Generator for Rand48<W> {
    type Output = W;
    type Structure = AsCongruential<1, 1>;
    const __IS_SERIAL: bool = true;

    fn name(&self) -> &'static str {
        W::NAME
    }

    constant_format!(W::FORMAT);

    #[inline(always)]
    fn step(&mut self) -> W {
        self.x = self.x.wrapping_mul(MULTIPLIER).wrapping_add(INCREMENT) & MASK;
        self.combine([self.x])
    }

    fn reseed<R: Rng + ?Sized>(&mut self, source: &mut R) {
        *self = Self::from_rng(source);
    }
}

impl<W: Outputs> Reversible for Rand48<W> {}

impl<W: Outputs> Congruential<1, 1> for Rand48<W> {
    #[inline]
    fn recurrences(&self) -> [Recurrence<1>; 1] {
        const {
            let Ok(modulus) = Modulus::new(1 << BITS) else { unreachable!() };
            let Ok(recurrence) = Recurrence::new(modulus, [MULTIPLIER], INCREMENT) else { unreachable!() };
            [recurrence]
        }
    }

    fn terms(&self) -> [[u64; 1]; 1] {
        [[self.x]]
    }

    fn set_terms(&mut self, [[x]]: [[u64; 1]; 1]) {
        *self = Self::at(x);
    }

    #[inline(always)]
    fn combine(&self, [x]: [u64; 1]) -> W {
        W::truncate(x >> BITS.saturating_sub(W::BITS))
    }

    fn component_periods(&self) -> Option<[u128; 1]> {
        Some([1 << BITS])
    }
}

/// A seed is the six bytes of x.
impl<W: Outputs> SeedableRng for Rand48<W> {
    type Seed = [u8; 6];

    fn from_seed(seed: [u8; 6]) -> Self {
        Self::at(read_number(&seed) as u64)
    }
}

impl ReferenceSeed for Drand48 {
    fn from_reference_seed(numbers: &[u128]) -> Result<Self, Error> {
        one_number(numbers).map(Self::new)
    }
}

/// A negative seed is given as its 64 bits.
impl ReferenceSeed for JavaRandom {
    fn from_reference_seed(numbers: &[u128]) -> Result<Self, Error> {
        one_number(numbers).map(|seed: u64| Self::new(seed.cast_signed()))
    }
}

impl<W: Outputs> Save for Rand48<W> {
    fn save(&self) -> State {
        State::of(W::NAME, &[self.x])
    }

    fn restore(state: &State) -> Result<Self, Error> {
        let [x]: [u64; 1] = to_words(state.words_without_parameters(W::NAME, 0)?)?;
        in_range("the state", x.into(), 0, MASK.into())?;
        Ok(Self::at(x))
    }
}

impl_rng_and_serde!([W: Outputs] Rand48<W>);
