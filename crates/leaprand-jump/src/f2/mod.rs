//! Jumps over GF(2), after Haramoto, Matsumoto and L'Ecuyer (2008).
//!
//! The state s is a vector of k bits, and a step multiplies it by a matrix F with polynomial φ. Since φ(F) = 0, a
//! jump of J steps is F^J s = g(F) s, where g(t) = t^J mod φ(t). However large J is, g has at most k terms. `power`
//! finds g, and each method evaluates g(F) s in its own way.

mod horner;
mod matrix;
mod method;
mod polynomial;
mod polynomial_multiplication;
pub(crate) mod power;
mod sliding_window;

use core::convert::Infallible;

use leaprand_generators::Words;
use leaprand_generators::structure::{AsF2Linear, F2Linear};
use num_bigint::BigUint;

use self::matrix::MatrixInTime;
pub use self::method::Method;
use self::method::Size;
pub use self::polynomial::JumpPolynomial;
use crate::packed::Matrix;
use crate::strategy::Strategy;
use crate::tables::linear::StreamMatrices;
use crate::{Distance, Error, period, tables};

/// The outputs that are made and dropped at a time in stepping. They take at most 16 KiB of the stack.
const DISCARD_CHUNK: usize = 2048;

/// The most steps that are taken singly. For a handful, clearing a chunk costs more than the bulk fill saves. The
/// figure is approximate, and changes no result.
const MAX_SINGLE_STEPS: usize = 64;

/// A matrix takes a look-up for every four bits of the state, and a look-up costs less than a step: about half, it is
/// reckoned here. So this many bits cost as much as one step.
const MATRIX_BITS_PER_STEP: usize = 8;

/// The logarithm to base 2 of the widest default spacing, which is the distance of xoshiro256's own `jump`. Changing
/// it would change every default stream.
const MAX_SPACING_LOG2: u64 = 128;

/// A jump of one distance, in the form that is quickest to repeat.
#[derive(Clone)]
#[expect(missing_debug_implementations, reason = "it cannot be named outside the crate")]
pub enum Prepared<G: F2Linear> {
    /// So few steps that it is quickest to take them.
    Steps(usize),
    /// g, to be evaluated at each jump.
    Polynomial(JumpPolynomial<G>),
    /// g, and in time g(F), for a small state.
    Small { jump: JumpPolynomial<G>, matrix: MatrixInTime },
    /// g(F), from the tables.
    Tabulated(&'static dyn Matrix),
}

impl<G: F2Linear> Prepared<G> {
    fn of_polynomial(rng: &G, jump: JumpPolynomial<G>) -> Self {
        if matrix::suits(rng) {
            Self::Small { jump, matrix: MatrixInTime::default() }
        } else {
            Self::Polynomial(jump)
        }
    }
}

/// The matrices that jump `G` by `distance`, if the tables have them.
#[inline]
fn tabulated<G: F2Linear>(distance: &Distance) -> Option<&'static StreamMatrices> {
    let matrices = tables::linear::<G>()?.stream_matrices.as_ref()?;
    (distance.exact_log2() == Some(matrices.spacing_log2)).then_some(matrices)
}

/// `distance` as a count of steps, if it is at most `limit`.
fn steps_within(distance: &Distance, limit: usize) -> Option<usize> {
    distance.to_u64().filter(|&steps| steps <= limit as u64).map(|steps| steps as usize)
}

/// Moves `rng` on by taking `steps` steps and dropping their outputs.
#[inline]
fn step_over<G: F2Linear>(rng: &mut G, mut steps: usize) {
    // Only a generator that works in blocks gains enough from a bulk fill to repay storing the outputs.
    if G::BLOCK > 1 && steps > MAX_SINGLE_STEPS {
        let mut outputs = <[G::Output; DISCARD_CHUNK]>::zero();
        while steps > 0 {
            rng.fill_native(&mut outputs[..steps.min(DISCARD_CHUNK)]);
            steps = steps.saturating_sub(DISCARD_CHUNK);
        }
    }
    (0..steps).for_each(|_| _ = rng.step());
}

impl<G: F2Linear> Strategy<G> for AsF2Linear {
    type Prepared = Prepared<G>;
    /// No value: over GF(2) there is no cheap recurrence for every k-th output.
    type Derived = Infallible;

    fn prepare(rng: &G, distance: &Distance) -> Prepared<G> {
        let stepping_limit =
            if matrix::suits(rng) { rng.dimension() / MATRIX_BITS_PER_STEP } else { rng.stepping_limit() };
        if let Some(steps) = steps_within(distance, stepping_limit) {
            Prepared::Steps(steps)
        } else if let Some(matrices) = tabulated::<G>(distance) {
            Prepared::Tabulated(matrices.forward)
        } else {
            Prepared::of_polynomial(rng, JumpPolynomial::new(rng, distance))
        }
    }

    fn prepare_back(rng: &G, distance: &Distance) -> Option<Prepared<G>> {
        if let Some(matrices) = tabulated::<G>(distance) {
            return Some(Prepared::Tabulated(matrices.backward));
        }
        Some(Prepared::of_polynomial(rng, JumpPolynomial::backward(rng, distance).ok()?))
    }

    #[inline]
    fn apply(rng: &mut G, prepared: &Prepared<G>) -> bool {
        match prepared {
            Prepared::Steps(steps) => step_over(rng, *steps),
            Prepared::Polynomial(jump) | Prepared::Small { jump, .. } if !jump.suits(rng) => return false,
            Prepared::Small { jump, matrix }
                if G::MAY_SUIT_A_MATRIX
                    && let Some(matrix) = matrix.get(rng, jump.polynomial()) =>
            {
                matrix::apply(rng, matrix);
            }
            Prepared::Polynomial(jump) | Prepared::Small { jump, .. } => jump.apply_quickest(rng),
            Prepared::Tabulated(matrix) => matrix::apply(rng, *matrix),
        }
        true
    }

    fn advance(rng: &mut G, distance: &Distance) {
        if let Some(steps) = steps_within(distance, rng.stepping_limit()) {
            step_over(rng, steps);
        } else if let Some(matrices) = tabulated::<G>(distance) {
            matrix::apply(rng, matrices.forward);
        } else {
            JumpPolynomial::new(rng, distance).apply_quickest(rng);
        }
    }

    fn rewind(rng: &mut G, distance: &Distance) -> Result<(), Error> {
        let stepped =
            steps_within(distance, rng.stepping_limit()).is_some_and(|steps| rng.__step_back(steps));
        if !stepped {
            JumpPolynomial::backward(rng, distance)?.apply_quickest(rng);
        }
        Ok(())
    }

    fn period(rng: &G) -> Option<Distance> {
        if G::MAXIMAL {
            return Some(Distance::ones(rng.dimension()));
        }
        if G::MERSENNE_EXPONENT.is_some() {
            return None;
        }
        let phi = power::modulus(rng);
        // A step that discards bits can start off its cycle, but is on it after k steps.
        let mut on_cycle = rng.clone();
        Self::advance(&mut on_cycle, &rng.dimension().into());
        let returns = |steps: &BigUint| {
            let mut moved = on_cycle.clone();
            Self::advance(&mut moved, &steps.into());
            moved == on_cycle
        };
        period::of_polynomial(&phi, returns).map(Distance::from)
    }

    fn period_divisor(rng: &G) -> Option<Distance> {
        G::MERSENNE_EXPONENT.map(Distance::ones).or_else(|| Self::period(rng))
    }

    fn spacings(rng: &G) -> [Distance; 2] {
        let bits = Self::period_divisor(rng).map_or(rng.dimension() as u64, |period| period.bits());
        // About the square root of the period, so that streams are as many as they are long; substreams likewise.
        let streams = (bits / 2).min(MAX_SPACING_LOG2) as u32;
        [streams, streams / 2].map(Distance::pow2)
    }

    fn step_derived(_rng: &G, derived: &mut Infallible) -> G::Output {
        match *derived {}
    }
}
