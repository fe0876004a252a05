//! The multiple recursive generator, with its parameters chosen at run time.

use alloc::vec;

use leaprand_modular::{Modulus, Recurrence};
use rand_core::Rng;

use crate::error::in_range;
use crate::macros::{impl_rng_and_serde, jumping_docs};
use crate::seed::uniform;
use crate::state::widen;
use crate::structure::{AsCongruential, Congruential, Reversible};
use crate::word::{is_zero, to_words};
use crate::{Error, Float, Format, Generator, Save, State};

const NAME: &str = "mrg";

/// A multiple recursive generator of any order: x(n) = a1 x(n-1) + ... + aK x(n-K) mod m.
///
/// - **Period:** m^K - 1 if m is prime and the characteristic polynomial is primitive.
/// - **Outputs:** the new x, below m. A float is x / m.
/// - **State and seeding:** the last `K` terms, oldest first. The saved parameters are m and then a1 to aK. Having
///   parameters, it is no `SeedableRng`; [`Generator::reseed`] gives it a random state.
/// - **Known weaknesses:** they depend on the coefficients. Tuples of more than `K` outputs lie on a lattice.
///
/// ```
/// use leaprand_generators::{Generator, Mrg};
///
/// // The Fibonacci numbers modulo 1000.
/// let mut rng = Mrg::new([1, 1], 1000, [377, 610])?;
/// assert_eq!([rng.step(), rng.step()], [987, 597]);
/// # Ok::<(), leaprand_generators::Error>(())
/// ```
///
#[doc = jumping_docs!()]
#[derive(Clone, Debug)]
pub struct Mrg<const K: usize> {
    recurrence: Recurrence<K>,
    /// Follows from the modulus, and is kept so that no draw has to work it out.
    format: Format,
    /// The last `K` terms, oldest first.
    terms: [u64; K],
}

impl<const K: usize> Mrg<K> {
    /// The generator with coefficients a1 to aK and modulus `m`, after the terms of `seed`. Write a negative
    /// coefficient -a as m - a.
    ///
    /// # Errors
    ///
    /// If `m` is not from 2 to 2^64, another number is not below `m`, `seed` is all zeros, or aK has no inverse
    /// modulo `m` (if it is zero, use a lower order).
    pub fn new(coefficients: [u64; K], m: u128, seed: [u64; K]) -> Result<Self, Error> {
        let modulus = Modulus::new(m)?;
        let recurrence = Recurrence::new(modulus, coefficients, 0)?;
        // A step back divides by aK. Checking it here is what makes every `Mrg` reversible.
        modulus.inverse(coefficients[K - 1])?;
        for term in seed {
            in_range("a word", term.into(), 0, m - 1)?;
        }
        if is_zero(&seed) {
            return Err(Error::ZeroState);
        }
        Ok(Self { recurrence, format: Format::spanning(0, (m - 1) as u64, Float::Ratio), terms: seed })
    }
}

impl<const K: usize> PartialEq for Mrg<K> {
    fn eq(&self, other: &Self) -> bool {
        self.terms == other.terms && self.recurrence == other.recurrence
    }
}

impl<const K: usize> Eq for Mrg<K> {}

impl<const K: usize> Generator for Mrg<K> {
    type Output = u64;
    type Structure = AsCongruential<1, K>;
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
        self.recurrence.step(&mut self.terms);
        self.terms[K - 1]
    }

    fn reseed<R: Rng + ?Sized>(&mut self, source: &mut R) {
        self.terms.fill_with(|| uniform(0, *self.format.range().end(), source));
        if is_zero(&self.terms) {
            self.terms[K - 1] = 1;
        }
    }
}

impl<const K: usize> Reversible for Mrg<K> {}

impl<const K: usize> Congruential<1, K> for Mrg<K> {
    #[inline]
    fn recurrences(&self) -> [Recurrence<K>; 1] {
        [self.recurrence]
    }

    fn terms(&self) -> [[u64; K]; 1] {
        [self.terms]
    }

    fn set_terms(&mut self, [terms]: [[u64; K]; 1]) {
        debug_assert!(terms.iter().all(|term| self.format.range().contains(term)));
        self.terms = terms;
    }

    fn combine(&self, [x]: [u64; 1]) -> u64 {
        x
    }
}

impl<const K: usize> Save for Mrg<K> {
    fn save(&self) -> State {
        let mut parameters = vec![self.recurrence.modulus().get()];
        parameters.extend(widen(&self.recurrence.coefficients()[..]));
        State::of(NAME, &self.terms).with_parameters(parameters)
    }

    fn restore(state: &State) -> Result<Self, Error> {
        match state.check(NAME, 0)?.parameters() {
            [m, coefficients @ ..] if coefficients.len() == K => {
                Self::new(to_words(coefficients)?, *m, to_words(state.words())?)
            }
            other => Err(Error::WrongCount { what: "parameters", expected: K + 1, found: other.len() }),
        }
    }
}

impl_rng_and_serde!([const K: usize] Mrg<K>);
