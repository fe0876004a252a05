//! What can be learnt about a [`LinearStep`] by running it: that it is linear, its polynomial, and what it discards.
//!
//! Let F be the matrix of the step, and write its minimal polynomial as φ = t^d ψ, where ψ has a constant term. Every
//! state is the sum of two parts: one that d steps take to zero, and one on a cycle, which ψ(F) takes to zero. A step
//! can be undone only on states that have no first part.

use core::iter;
use core::marker::PhantomData;

use leaprand_gf2::{Modulus, Poly};
use rand_core::Rng;

use super::step::LinearStep;
use crate::error::in_range;
use crate::seed::randomize;
use crate::structure::find_polynomial;
use crate::structure::horner::{add, horner};
use crate::word::is_zero;
use crate::{Error, SplitMix64, Word, Words};

/// The largest state, in bits. It bounds the analysis, whose time grows as the square of the size.
const MAX_BITS: u128 = 1 << 16;

/// The random states on which a claim about the step is tried. A claim that fails on half of all states passes with
/// probability 2^-64.
const TRIALS: usize = 64;

/// The findings for the step `S`.
pub(super) struct Analysis<S> {
    /// What jumps reduce by: ψ if states are moved onto their cycle, and φ if they are kept as given.
    pub(super) polynomial: Modulus,
    /// The polynomial π such that π(F) keeps only the part of a state that is on a cycle. `None` if states are kept
    /// as given.
    projection: Option<Poly>,
    /// d: the steps after which every state is on a cycle.
    tail: usize,
    step: PhantomData<fn() -> S>,
}

impl<S: LinearStep> Analysis<S> {
    /// Analyses the step, and checks that `given` is a sound state to start from.
    pub(super) fn new(given: S::State) -> Result<Self, Error> {
        in_range("the size of the state in bits", state_bits::<S>() as u128, 1, MAX_BITS)?;
        check_linear::<S>(given)?;
        let phi = find_polynomial(state_bits::<S>(), transition::<S>, &mut random_state::<S, _>)?;
        // φ was found from random states, and a step that is not quite linear may treat this one otherwise.
        if !is_zero(horner(&phi, transition::<S>, &given).as_ref()) {
            return Err(Error::NotLinear);
        }
        let tail = (0..).take_while(|&i| !phi.coefficient(i)).count();
        if is_zero_after::<S>(given, tail) {
            return Err(Error::ZeroState);
        }
        if tail > 0 {
            let t_to_the_d = Poly::monomial(tail);
            let (psi, _remainder) = phi.div_rem(&t_to_the_d)?;
            let psi = Modulus::new(psi)?;
            // t^d (t^-d mod ψ) is 1 modulo ψ, which keeps the part on a cycle, and 0 modulo t^d, which clears the rest.
            let pi = &t_to_the_d * &psi.t_pow_negative(&[tail as u64])?;
            if keeps_outputs::<S>(&pi, tail, given) {
                return Ok(Self { polynomial: psi, projection: Some(pi), tail, step: PhantomData });
            }
        }
        Ok(Self { polynomial: Modulus::new(phi)?, projection: None, tail, step: PhantomData })
    }

    /// Whether stepping takes `state` to zero.
    pub(super) fn leads_to_zero(&self, state: S::State) -> bool {
        is_zero_after::<S>(state, self.tail)
    }

    /// The state on a cycle that has the outputs of `state`, or `state` itself if states are kept as given.
    pub(super) fn project(&self, state: S::State) -> S::State {
        match &self.projection {
            Some(pi) => horner(pi, transition::<S>, &state),
            None => state,
        }
    }
}

/// The number of bits in a state of `S`.
pub(super) fn state_bits<S: LinearStep>() -> usize {
    8 * size_of::<S::State>()
}

/// A state with every bit drawn from `source`.
pub(super) fn random_state<S: LinearStep, R: Rng + ?Sized>(source: &mut R) -> S::State {
    let mut state = S::State::zero();
    randomize(state.as_mut(), source);
    state
}

/// Multiplies `state` by F: a step whose output is dropped.
#[inline(always)]
fn transition<S: LinearStep>(state: &mut S::State) {
    S::step(state);
}

/// Whether `steps` steps take `state` to zero.
fn is_zero_after<S: LinearStep>(mut state: S::State, steps: usize) -> bool {
    (0..steps).for_each(|_| transition::<S>(&mut state));
    is_zero(state.as_ref())
}

/// Whether the projection `pi` leaves the outputs as they are, for `given` and for random states. A state and its
/// projection are equal after `tail` steps, so only that many outputs can differ.
fn keeps_outputs<S: LinearStep>(pi: &Poly, tail: usize, given: S::State) -> bool {
    let mut source = SplitMix64::new(0);
    let random_states = (0..TRIALS).map(|_| random_state::<S, _>(&mut source));
    random_states.chain([given]).all(|mut state| {
        let mut projected = horner(pi, transition::<S>, &state);
        (0..tail).all(|_| S::step(&mut state) == S::step(&mut projected))
    })
}

/// Tries F(a + b) = F(a) + F(b), with a random b, for each a of a list of states.
fn check_linear<S: LinearStep>(given: S::State) -> Result<(), Error> {
    let image = |mut state| {
        transition::<S>(&mut state);
        state
    };
    let sum = |mut a: S::State, b: S::State| {
        add(a.as_mut(), b.as_ref());
        a
    };

    // Random states alone would miss a step that treats a few states specially, so the likely ones are listed too.
    let zero = S::State::zero();
    let mut all_ones = zero;
    all_ones.as_mut().fill(Word::truncate(u64::MAX));
    let width = <S::State as Words>::Word::BITS as usize;
    let single_bits = (0..state_bits::<S>()).map(|bit| {
        let mut state = zero;
        state.as_mut()[bit / width] = Word::truncate(1 << (bit % width));
        state
    });
    // Every later state of the generator is a sum of these, if the step is linear.
    let first_states = iter::successors(Some(given), |&state| Some(image(state))).take(state_bits::<S>());
    let mut source_of_a = SplitMix64::new(1);
    let random_states = (0..TRIALS).map(|_| random_state::<S, _>(&mut source_of_a));
    let mut probes = [zero, all_ones].into_iter().chain(random_states).chain(single_bits).chain(first_states);

    let mut source_of_b = SplitMix64::new(2);
    let is_linear = probes.all(|a| {
        let b = random_state::<S, _>(&mut source_of_b);
        image(sum(a, b)) == sum(image(a), image(b))
    });
    if is_linear { Ok(()) } else { Err(Error::NotLinear) }
}
