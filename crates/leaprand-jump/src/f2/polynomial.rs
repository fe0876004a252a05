//! A jump over GF(2), prepared as a polynomial.

use core::fmt;
use core::marker::PhantomData;

use leaprand_generators::structure::F2Linear;
use leaprand_gf2::{Backend, Poly};

use super::horner::{by_nibbles, horner_on};
use super::method::{Method, Size};
use super::polynomial_multiplication::polynomial_multiplication;
use super::power::{self, Direction};
use super::sliding_window::sliding_window;
use crate::{Distance, Error};

/// The polynomial g(t) = t^J mod φ(t) of a jump over GF(2), to be applied by a [`Method`] of your choice.
///
/// [`Jump`](crate::Jump) does all this by itself. This type is for comparing the methods, and for taking g elsewhere.
///
/// ```
/// use leaprand_jump::generators::Mt19937;
/// use leaprand_jump::{Jump, JumpPolynomial, Method};
///
/// let mut ours = Mt19937::new(1);
/// let mut theirs = ours.clone();
/// JumpPolynomial::new(&ours, 1_u64 << 40).apply(&mut ours, Method::SlidingWindow { q: 6 })?;
/// theirs.advance(1_u64 << 40);
/// assert_eq!(ours, theirs);
/// # Ok::<(), leaprand_jump::Error>(())
/// ```
#[derive(Clone)]
pub struct JumpPolynomial<G> {
    /// t^J mod φ.
    g: Poly,
    /// J modulo the generator's block.
    phase: usize,
    /// φ, where it is not fixed by the type.
    phi: Option<Poly>,
    /// `fn() -> G` ties the polynomial to a type of generator without owning one.
    generator: PhantomData<fn() -> G>,
}

impl<G: F2Linear> JumpPolynomial<G> {
    /// The polynomial that moves generators like `rng` on by `distance`.
    ///
    /// # Panics
    ///
    /// Only if a generator of your own implements [`F2Linear`] with a transition that is not linear.
    pub fn new(rng: &G, distance: impl Into<Distance>) -> Self {
        Self::toward(rng, &distance.into(), Direction::Forward)
            .expect("only a backward jump needs an inverse")
    }

    /// The polynomial that moves generators like `rng` back by `distance`, if their step can be undone.
    pub(super) fn backward(rng: &G, distance: &Distance) -> Result<Self, Error> {
        Self::toward(rng, distance, Direction::Backward)
    }

    /// The polynomial that moves generators like `rng` by `distance` in `direction`.
    fn toward(rng: &G, distance: &Distance, direction: Direction) -> Result<Self, Error> {
        let remainder = distance.remainder(G::BLOCK);
        let phase = match direction {
            Direction::Forward => remainder,
            Direction::Backward => (G::BLOCK - remainder) % G::BLOCK,
        };
        Ok(Self {
            g: power::t_pow(rng, distance, direction)?,
            phase,
            phi: rng.polynomial().map(|phi| phi.polynomial().clone()),
            generator: PhantomData,
        })
    }

    /// The polynomial g(t) = t^J mod φ(t).
    pub fn polynomial(&self) -> &Poly {
        &self.g
    }

    /// Moves `rng` by `method`, on the best back end.
    ///
    /// # Errors
    ///
    /// If q is over 12, or `rng` has another run-time polynomial. The generator is unchanged.
    pub fn apply(&self, rng: &mut G, method: Method) -> Result<(), Error> {
        self.apply_on(rng, method, Backend::detect())
    }

    /// Moves `rng` by `method`, on `backend`.
    ///
    /// # Errors
    ///
    /// As for [`JumpPolynomial::apply`].
    pub fn apply_on(&self, rng: &mut G, method: Method, backend: Backend) -> Result<(), Error> {
        let moved = match method {
            Method::SlidingWindow { q } if q > Method::MAX_Q => return Err(Error::WindowTooWide(q)),
            _ if !self.suits(rng) => return Err(Error::ForeignPolynomial),
            Method::Horner => horner_on(rng, &self.g, &rng.vector(), backend),
            Method::SlidingWindow { q } => sliding_window(rng, &self.g, q as usize, backend),
            Method::PolynomialMultiplication => polynomial_multiplication(rng, &self.g, backend),
        };
        self.finish(rng, &moved, backend);
        Ok(())
    }

    /// Whether `rng` has the φ that g was reduced by. Only a generator that carries its own φ can have another.
    #[inline]
    pub(super) fn suits(&self, rng: &G) -> bool {
        rng.polynomial().is_none_or(|phi| Some(phi.polynomial()) == self.phi.as_ref())
    }

    /// Moves `rng`, which it must suit, by the quickest method on this CPU.
    pub(super) fn apply_quickest(&self, rng: &mut G) {
        debug_assert!(self.suits(rng));
        if G::IS_SHORT {
            return rng.set_vector(&by_nibbles(rng, &self.g, &rng.vector()), self.phase);
        }
        let backend = Backend::detect();
        let moved = rng.__evaluate(&self.g).unwrap_or_else(|| match Method::quickest(rng, backend) {
            Method::Horner if G::MAY_SUIT_HORNER => horner_on(rng, &self.g, &rng.vector(), backend),
            // A window of one coefficient is Horner's method too.
            Method::Horner => sliding_window(rng, &self.g, 0, backend),
            Method::SlidingWindow { q } => sliding_window(rng, &self.g, q as usize, backend),
            Method::PolynomialMultiplication => polynomial_multiplication(rng, &self.g, backend),
        });
        self.finish(rng, &moved, backend);
    }

    /// Makes `moved` the state of `rng`.
    fn finish(&self, rng: &mut G, moved: &G::Vector, backend: Backend) {
        // A twister rebuilds and tempers a whole block here, which is worth vectorising.
        backend.vectorize(
            #[inline(always)]
            || rng.set_vector(moved, self.phase),
        );
    }
}

impl<G> fmt::Debug for JumpPolynomial<G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("JumpPolynomial").field("degree", &self.g.degree()).finish_non_exhaustive()
    }
}
