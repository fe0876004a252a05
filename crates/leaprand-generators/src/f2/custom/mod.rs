//! A user's own generator over GF(2), from nothing but its step.

mod analysis;
mod step;

use alloc::sync::Arc;
use core::fmt;

use leaprand_gf2::Modulus;
use rand_core::{Rng, SeedableRng};

use self::analysis::{Analysis, random_state, state_bits};
pub use self::step::LinearStep;
use crate::macros::{constant_format, impl_rng_and_serde, jumping_docs};
use crate::structure::{AsF2Linear, F2Linear};
use crate::word::to_word;
use crate::{Error, Format, Generator, Save, SplitMix64, State, Words, Xoshiro256PlusPlus};

/// The generator of a [`LinearStep`], with its polynomial found by running it.
///
/// - **Period:** whatever the step has. The polynomial may be reducible, as for a combined Tausworthe generator.
/// - **Outputs:** those of the step. A float is made as [`LinearStep::FLOAT`] says.
/// - **State and seeding:** the step's array, or a number or a key through `SeedableRng`. Each of those finds the
///   polynomial, which takes time. So make one generator, and derive the others by cloning, jumping or [`Generator::reseed`].
///
/// A step may discard bits of the state, as Tausworthe generators do with their lowest ones. If no output depends
/// on those bits, they are set to the values that they have on the cycle, and the generator can be rewound. If an
/// output does, the state is kept as given, and a rewind is an error.
///
#[doc = jumping_docs!()]
pub struct CustomLinear<S: LinearStep> {
    state: S::State,
    /// Shared, so that a clone copies no polynomial.
    analysis: Arc<Analysis<S>>,
}

impl<S: LinearStep> CustomLinear<S> {
    /// Finds the polynomial of the step, and starts from `state`.
    ///
    /// # Errors
    ///
    /// If the step is not linear, the state has more than 65,536 bits, or `state` leads to zero. Linearity is
    /// tried on random, sparse and full states and on those that `state` first leads to. A step that breaks it only
    /// on rare states can pass.
    pub fn new(state: S::State) -> Result<Self, Error> {
        let analysis = Analysis::<S>::new(state)?;
        Ok(Self { state: analysis.project(state), analysis: Arc::new(analysis) })
    }
}

impl<S: LinearStep> Generator for CustomLinear<S> {
    type Output = S::Output;
    type Structure = AsF2Linear;
    const __IS_SERIAL: bool = true;

    fn name(&self) -> &'static str {
        S::NAME
    }

    constant_format!(Format::full::<S::Output>(S::FLOAT));

    #[inline(always)]
    fn step(&mut self) -> S::Output {
        S::step(&mut self.state)
    }

    fn reseed<R: Rng + ?Sized>(&mut self, source: &mut R) {
        let mut state = random_state::<S, R>(source);
        // The states that lead to zero form a subspace, and `new` saw one outside it. So at least half of all
        // states are sound, and this loop soon ends. It leaves `source` alone, which may give nothing but zeros.
        let mut fallback = SplitMix64::new(0);
        while self.analysis.leads_to_zero(state) {
            state = random_state::<S, _>(&mut fallback);
        }
        self.state = self.analysis.project(state);
    }
}

/// The state is drawn from the source, from SplitMix64 for a number, or from xoshiro256++ for 32 bytes.
///
/// These cannot return an error, so they panic on a step that [`CustomLinear::new`] refuses whatever its state. That
/// is a fault in the step's code, and no seed can cause it.
impl<S: LinearStep> SeedableRng for CustomLinear<S> {
    type Seed = [u8; 32];

    fn from_seed(seed: [u8; 32]) -> Self {
        Self::from_rng(&mut Xoshiro256PlusPlus::from_seed(seed))
    }

    fn seed_from_u64(seed: u64) -> Self {
        Self::from_rng(&mut SplitMix64::new(seed))
    }

    fn from_rng<R: Rng + ?Sized>(source: &mut R) -> Self {
        // If any state is sound, half of all are, so this many cannot all lead to zero.
        const TRIES: usize = 64;
        let mut states = SplitMix64::new(0);
        for _ in 0..TRIES {
            match Self::new(random_state::<S, _>(&mut states)) {
                Ok(mut rng) => {
                    rng.reseed(source);
                    return rng;
                }
                Err(Error::ZeroState) => {}
                Err(error) => panic!("{}: {error}", S::NAME),
            }
        }
        panic!("{}: {}", S::NAME, Error::ZeroState)
    }
}

impl<S: LinearStep> F2Linear for CustomLinear<S> {
    type Word = <S::State as Words>::Word;
    type Vector = S::State;

    fn dimension(&self) -> usize {
        state_bits::<S>()
    }

    #[inline(always)]
    fn vector(&self) -> S::State {
        self.state
    }

    #[inline(always)]
    fn transition(&self, vector: &mut S::State) {
        S::step(vector);
    }

    #[inline(always)]
    fn set_vector(&mut self, vector: &S::State, _phase: usize) {
        self.state = *vector;
    }

    fn polynomial(&self) -> Option<&Modulus> {
        Some(&self.analysis.polynomial)
    }
}

impl<S: LinearStep> Clone for CustomLinear<S> {
    fn clone(&self) -> Self {
        Self { state: self.state, analysis: Arc::clone(&self.analysis) }
    }
}

impl<S: LinearStep> PartialEq for CustomLinear<S> {
    fn eq(&self, other: &Self) -> bool {
        self.state == other.state
    }
}

impl<S: LinearStep> Eq for CustomLinear<S> {}

impl<S: LinearStep> fmt::Debug for CustomLinear<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple(S::NAME).field(&self.state).finish()
    }
}

impl<S: LinearStep> Save for CustomLinear<S> {
    fn save(&self) -> State {
        State::of(S::NAME, self.state.as_ref())
    }

    fn restore(saved: &State) -> Result<Self, Error> {
        let numbers = saved.words_without_parameters(S::NAME, 0)?;
        let mut state = S::State::zero();
        if numbers.len() != state.as_ref().len() {
            return Err(Error::WrongCount {
                what: "words",
                expected: state.as_ref().len(),
                found: numbers.len(),
            });
        }
        for (word, &number) in state.as_mut().iter_mut().zip(numbers) {
            *word = to_word(number)?;
        }
        Self::new(state)
    }
}

impl_rng_and_serde!([S: LinearStep] CustomLinear<S>);
