//! RANMAR, the "universal" generator of Marsaglia, Zaman and Tsang (1990).
//!
//! It is the difference of two sequences. One is lagged: u(n) = u(n - 97) - u(n - 33). The other is arithmetic:
//! c(n) = c(n - 1) - 7654321 modulo 16777213. The paper has both as fractions, and here they are their numerators.

use alloc::vec::Vec;
use core::array;

use rand_core::{Rng, SeedableRng};

use crate::error::in_range;
use crate::macros::{constant_format, impl_rng_and_serde, jumping_docs};
use crate::seed::one_number;
use crate::structure::{AsLagged, AsPair, Congruential, Lagged, Pair, Reversible};
use crate::window::Window;
use crate::word::to_words;
use crate::{Error, Float, Format, Generator, Lcg, ReferenceSeed, Save, Seed, State, Word, impl_rng};

/// RANMAR, as in GSL, LAMMPS and CLHEP's `HepJamesRandom`.
///
/// - **Period:** about 2^144.
/// - **Outputs:** 24 bits. A float is the output over 2^24. CLHEP skips an output of zero, and this does not.
/// - **State and seeding:** see [`Universal::new`]. For LAMMPS's seeding, see `leaprand::interop::lammps`.
/// - **Known weaknesses:** outputs 33 and 97 apart obey a linear relation, up to the carries of c.
///
#[doc = jumping_docs!()]
pub type Ranmar = Universal<u32>;

/// RANMAR on words of 48 bits, as in Pythia 8.
///
/// - **Period:** about 2^168.
/// - **Outputs:** 48 bits. A float is the output over 2^48. Pythia skips an output of zero, and this does not.
/// - **State and seeding:** see [`Universal::new`]. Pythia's default seed is 19780503.
/// - **Known weaknesses:** those of [`Ranmar`]. The low 24 bits of an output are those of u alone.
///
#[doc = jumping_docs!()]
pub type Ranmar48 = Universal<u64>;

const LONG_LAG: usize = 97;
const SHORT_LAG: usize = 33;

/// c is a fraction of this many bits.
const C_BITS: u32 = 24;
const C_MODULUS: u32 = 16_777_213;
const C_DECREMENT: u32 = 7_654_321;
const C_START: u32 = 362_436;

/// The generator whose words have this type.
pub trait Width: Word {
    /// The name in saved states.
    const NAME: &'static str;
    /// The bits of a word that are used.
    const USED: u32;
    /// The greatest word.
    const MASK: u64 = (1 << Self::USED) - 1;
}

impl Width for u32 {
    const NAME: &'static str = "ranmar";
    const USED: u32 = 24;
}

impl Width for u64 {
    const NAME: &'static str = "ranmar48";
    const USED: u32 = 48;
}

/// [`Ranmar`] or [`Ranmar48`]. The saved words are the last 97 of u, oldest first, and then c.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Universal<W: Width> {
    u: Fibonacci<W>,
    c: u32,
}

impl<W: Width> Universal<W> {
    /// The greatest seed.
    pub const MAX_SEED: u32 = 900_000_000;

    /// The generator of James's (1990) seeding by one integer. No spacing between two seeds is known.
    ///
    /// # Errors
    ///
    /// If `seed` is above 900,000,000.
    pub fn new(seed: u32) -> Result<Self, Error> {
        in_range("the seed", seed.into(), 0, Self::MAX_SEED.into())?;
        // The seed is cut into the paper's four: three for a lagged product modulo 179, and one for an LCG modulo 169.
        let high = seed / 30_082;
        let low = seed % 30_082;
        let mut lagged = [high / 177 % 177 + 2, high % 177 + 2, low / 169 % 178 + 1];
        let mut lcg = low % 169;
        let mut next_bit = || {
            let [i, j, k] = lagged;
            lagged = [j, k, i * j * k % 179];
            lcg = (53 * lcg + 1) % 169;
            u64::from(lcg * lagged[2] % 64 >= 32)
        };
        // Each word fills from its top bit, and the newest word comes first.
        let mut u = array::from_fn(|_| W::truncate((0..W::USED).fold(0, |word, _| 2 * word + next_bit())));
        u.reverse();
        Self::checked(u, C_START)
    }

    fn checked(u: [W; LONG_LAG], c: u32) -> Result<Self, Error> {
        for word in u {
            in_range("a word", word.into().into(), 0, W::MASK.into())?;
        }
        if u.iter().all(|&word| word.into() == 0) {
            return Err(Error::ZeroState);
        }
        if u.iter().all(|&word| word.into() % 2 == 0) {
            return Err(Error::Impossible("every word is even, so the lowest bit would be zero for ever"));
        }
        Ok(Self { u: Fibonacci(Window::new(u)), c })
    }
}

impl<W: Width> Generator for Universal<W> {
    type Output = W;
    type Structure = AsPair;
    const __IS_SERIAL: bool = true;

    fn name(&self) -> &'static str {
        W::NAME
    }

    #[inline(always)]
    fn format(&self) -> Format {
        self.u.format()
    }

    #[inline(always)]
    fn step(&mut self) -> W {
        let c = self.c.wrapping_sub(C_DECREMENT);
        // A difference that has wrapped round is the greater of the two.
        self.c = c.min(c.wrapping_add(C_MODULUS));
        let scaled = u64::from(self.c) << (W::USED - C_BITS);
        W::truncate(self.u.step().into().wrapping_sub(scaled) & W::MASK)
    }

    fn reseed<R: Rng + ?Sized>(&mut self, source: &mut R) {
        *self = Self::from_rng(source);
    }
}

impl<W: Width> Reversible for Universal<W> {}

impl<W: Width> Pair for Universal<W> {
    type First = Fibonacci<W>;
    type Second = Lcg;

    fn parts(&self) -> (Fibonacci<W>, Lcg) {
        let c = Lcg::new(1, (C_MODULUS - C_DECREMENT).into(), C_MODULUS.into(), self.c.into());
        (self.u.clone(), c.expect("c is below its modulus"))
    }

    fn set_parts(&mut self, u: Fibonacci<W>, c: Lcg) {
        let [[c]] = c.terms();
        *self = Self { u, c: c as u32 };
    }
}

/// A seed is the words of u and then c, each reduced to its range. Since this trait cannot report an error, a u with no
/// odd word is replaced by the first bytes of `SplitMix64::new(0)`.
impl<W: Width> SeedableRng for Universal<W> {
    type Seed = Seed<W, { LONG_LAG + 1 }>;

    fn from_seed(seed: Self::Seed) -> Self {
        let [u @ .., c] = seed.words();
        let c = (c.into() % u64::from(C_MODULUS)) as u32;
        Self::checked(u.map(|word| word & W::truncate(W::MASK)), c)
            .unwrap_or_else(|_| crate::seed::replacement_for_zero_seed())
    }
}

impl<W: Width> ReferenceSeed for Universal<W> {
    fn from_reference_seed(numbers: &[u128]) -> Result<Self, Error> {
        let seed = in_range("the seed", one_number::<u64>(numbers)?.into(), 0, Self::MAX_SEED.into())?;
        Self::new(seed as u32)
    }
}

impl<W: Width> Save for Universal<W> {
    fn save(&self) -> State {
        State::of(W::NAME, &[self.u.0.as_ref(), &[W::truncate(self.c.into())]].concat())
    }

    fn restore(state: &State) -> Result<Self, Error> {
        let [u @ .., c]: [W; LONG_LAG + 1] = to_words(state.words_without_parameters(W::NAME, 0)?)?;
        let c = in_range("c", c.into().into(), 0, (C_MODULUS - 1).into())?;
        Self::checked(u, c as u32)
    }
}

impl_rng_and_serde!([W: Width] Universal<W>);

/// The sequence u by itself.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fibonacci<W: Width>(Window<W, LONG_LAG>);

impl<W: Width> Generator for Fibonacci<W> {
    type Output = W;
    type Structure = AsLagged;

    fn name(&self) -> &'static str {
        "the lagged part of ranmar"
    }

    constant_format!(Format::spanning(0, W::MASK, Float::Ratio));

    #[inline(always)]
    fn step(&mut self) -> W {
        self.0.slide(|u| {
            u[LONG_LAG] = W::truncate(u[0].into().wrapping_sub(u[LONG_LAG - SHORT_LAG].into()) & W::MASK);
            u[LONG_LAG]
        })
    }

    fn reseed<R: Rng + ?Sized>(&mut self, source: &mut R) {
        *self = Universal::from_rng(source).u;
    }
}

impl<W: Width> Lagged for Fibonacci<W> {
    const BITS: u32 = W::USED;
    const LONG_LAG: usize = LONG_LAG;
    const SHORT_LAG: usize = SHORT_LAG;
    const SIGNS: [i8; 2] = [1, -1];

    fn lagged_terms(&self) -> Vec<u64> {
        self.0.as_ref().iter().map(|&word| word.into()).collect()
    }

    fn set_lagged_terms(&mut self, terms: &[u64]) {
        self.0 = Window::new(array::from_fn(|i| W::truncate(terms[i])));
    }
}

impl_rng!([W: Width] Fibonacci<W>);
