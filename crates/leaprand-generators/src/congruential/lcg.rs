//! The linear congruential generator, with its parameters chosen at run time.

use alloc::vec;

use leaprand_modular::{Affine, Cycle, Modulus, Recurrence, is_prime};
use rand_core::Rng;

use crate::error::{exactly, in_range};
use crate::macros::{impl_rng_and_serde, jumping_docs};
use crate::seed::uniform;
use crate::structure::{AsCongruential, Congruential};
use crate::word::{to_word, to_words};
use crate::{Error, Float, Format, Generator, Save, State};

const NAME: &str = "lcg";

/// The general linear congruential generator, x -> (a x + c) mod m, for any m from 2 to 2^64.
///
/// - **Period:** see [`Lcg::cycle`] and [`Lcg::has_full_period`].
/// - **Outputs:** the new x, below m; from 1 if m is an odd prime, c is 0 and a is not 0.
///   A float is x / m.
/// - **State and seeding:** the one word x. The saved parameters are a, c and m. Having parameters, it is no
///   `SeedableRng`; [`Generator::reseed`] gives it a random state.
/// - **Known weaknesses:** tuples lie on a lattice. For each divisor d of m, x mod d repeats within d steps, so
///   the low bits of a power-of-two LCG are poor. Words are only as even as the outputs are over their range.
///
/// ```
/// use leaprand_generators::{Generator, Lcg};
///
/// let mut rng = Lcg::new(3, 3, 10, 3)?;
/// assert_eq!([rng.step(), rng.step(), rng.step(), rng.step()], [2, 9, 0, 3]);
/// assert_eq!(rng.cycle().period, 4);
/// # Ok::<(), leaprand_generators::Error>(())
/// ```
///
#[doc = jumping_docs!()]
#[derive(Clone, Debug)]
pub struct Lcg {
    /// The step, in the form that draws and finds cycles.
    map: Affine,
    /// The same step, in the form that jumps use.
    recurrence: Recurrence<1>,
    /// Follows from the parameters, and is kept so that no draw has to work it out.
    format: Format,
    x: u64,
}

impl Lcg {
    /// The generator with multiplier `a`, increment `c` and modulus `m`, at x = `seed`.
    ///
    /// # Errors
    ///
    /// If `m` is not from 2 to 2^64, another number is not below `m`, or `seed` and `c` are both zero.
    pub fn new(a: u64, c: u64, m: u128, seed: u64) -> Result<Self, Error> {
        let modulus = Modulus::new(m)?;
        let map = Affine::new(modulus, a, c)?;
        let recurrence = Recurrence::new(modulus, [a], c)?;
        in_range("the seed", seed.into(), 0, m - 1)?;
        if seed == 0 && c == 0 {
            return Err(Error::ZeroState);
        }
        // Modulo a prime, a product of nonzero numbers is not zero. m = 2 is left out, as a range needs two values.
        let is_odd_prime = |m: u64| m > 2 && is_prime(m);
        let only_multiplies = c == 0 && a != 0;
        let never_zero = only_multiplies && u64::try_from(m).is_ok_and(is_odd_prime);
        let least_output = u64::from(never_zero);
        let format = Format::spanning(least_output, (m - 1) as u64, Float::Ratio);
        Ok(Self { map, recurrence, format, x: seed })
    }

    /// The Hull-Dobell test: whether the period is m.
    pub fn has_full_period(&self) -> bool {
        self.map.has_full_period()
    }

    /// The exact number of steps from here to the cycle, and the length of that cycle.
    pub fn cycle(&self) -> Cycle {
        self.map.cycle(self.x)
    }
}

impl PartialEq for Lcg {
    fn eq(&self, other: &Self) -> bool {
        self.map == other.map && self.x == other.x
    }
}

impl Eq for Lcg {}

impl Generator for Lcg {
    type Output = u64;
    type Structure = AsCongruential<1, 1>;
    const __IS_SERIAL: bool = true;

    fn name(&self) -> &'static str {
        NAME
    }

    #[inline]
    fn format(&self) -> Format {
        self.format
    }

    #[inline]
    fn step(&mut self) -> u64 {
        self.x = self.map.apply(self.x);
        self.x
    }

    fn reseed<R: Rng + ?Sized>(&mut self, source: &mut R) {
        // With no increment, the generator would never leave zero.
        let least_state = u64::from(self.map.increment() == 0);
        self.x = uniform(least_state, *self.format.range().end(), source);
    }
}

impl Congruential<1, 1> for Lcg {
    #[inline]
    fn recurrences(&self) -> [Recurrence<1>; 1] {
        [self.recurrence]
    }

    fn terms(&self) -> [[u64; 1]; 1] {
        [[self.x]]
    }

    fn set_terms(&mut self, [[x]]: [[u64; 1]; 1]) {
        debug_assert!(u128::from(x) < self.map.modulus().get());
        self.x = x;
    }

    fn combine(&self, [x]: [u64; 1]) -> u64 {
        x
    }
}

impl Save for Lcg {
    fn save(&self) -> State {
        let parameters =
            vec![self.map.multiplier().into(), self.map.increment().into(), self.map.modulus().get()];
        State::of(NAME, &[self.x]).with_parameters(parameters)
    }

    fn restore(state: &State) -> Result<Self, Error> {
        let [a, c, m] = exactly("parameters", state.check(NAME, 0)?.parameters())?;
        let [x] = to_words(state.words())?;
        let a = to_word(a)?;
        let c = to_word(c)?;
        match Self::new(a, c, m, x) {
            // A multiplier that shares a factor with m can lead to zero, so a saved generator may be there.
            Err(Error::ZeroState) if Modulus::new(m)?.inverse(a).is_err() => {
                Ok(Self { x, ..Self::new(a, c, m, 1)? })
            }
            result => result,
        }
    }
}

impl_rng_and_serde!([] Lcg);
