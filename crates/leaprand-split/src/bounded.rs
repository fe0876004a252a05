use leaprand_generators::__draw::check_bound;
use leaprand_generators::Generator;
use leaprand_jump::{Distance, Jump};
use rand_core::TryRng;

use crate::Error;
#[cfg(feature = "rayon")]
use crate::ParallelFill;

/// A generator with a budget of steps. A draw that would exceed it is an error, and takes and writes nothing.
///
/// It is a `TryRng`. Wrap it in `rand_core::UnwrapErr` where an `Rng` is needed and running out should panic.
///
/// ```
/// use leaprand_split::Bounded;
/// use leaprand_split::generators::Mt19937;
///
/// let mut stream = Bounded::new(Mt19937::new(1), 3_u64);
/// assert!(stream.try_next_f64().is_ok()); // two steps
/// assert!(stream.try_next_f64().is_err());
/// assert!(stream.try_step().is_ok());
/// ```
#[derive(Clone, Debug)]
pub struct Bounded<G> {
    rng: G,
    /// The budget is the sum of these two. Draws come out of the first, which no program can outlast when it is
    /// full, so that they need no big arithmetic.
    near: u128,
    far: Distance,
}

impl<G: Generator> Bounded<G> {
    /// `rng`, limited to `length` steps.
    pub fn new(rng: G, length: impl Into<Distance>) -> Self {
        let length = length.into();
        let near = length.to_u128().unwrap_or(u128::MAX);
        Self { rng, near, far: length.checked_sub(near).unwrap_or_default() }
    }

    /// The steps that are left.
    pub fn remaining(&self) -> Distance {
        &self.far + self.near
    }

    /// The generator as it now stands, without its bound.
    pub fn into_inner(self) -> G {
        self.rng
    }

    /// Takes `wanted` steps from the budget, and gives the generator to draw them from.
    #[inline]
    fn take(&mut self, wanted: u128) -> Result<&mut G, Error> {
        match self.near.checked_sub(wanted) {
            Some(left) => self.near = left,
            None => return Err(Error::Exhausted { wanted, remaining: self.near }),
        }
        Ok(&mut self.rng)
    }

    /// [`Self::take`] for a number of `draws` that each take `steps`.
    #[inline]
    fn take_each(&mut self, draws: usize, steps: usize) -> Result<&mut G, Error> {
        self.take(draws as u128 * steps as u128)
    }

    /// As [`Generator::step`].
    ///
    /// # Errors
    ///
    /// If no step is left.
    #[inline]
    pub fn try_step(&mut self) -> Result<G::Output, Error> {
        self.take(1).map(G::step)
    }

    /// As [`Generator::next_f64`].
    ///
    /// # Errors
    ///
    /// If too few steps are left.
    #[inline]
    pub fn try_next_f64(&mut self) -> Result<f64, Error> {
        self.take_each(1, self.rng.format().steps_per_f64()).map(G::next_f64)
    }

    /// As [`Generator::fill_native`].
    ///
    /// # Errors
    ///
    /// If too few steps are left for the whole of `out`.
    pub fn try_fill_native(&mut self, out: &mut [G::Output]) -> Result<(), Error> {
        self.take_each(out.len(), 1).map(|rng| rng.fill_native(out))
    }

    /// As [`Generator::fill_u32`].
    ///
    /// # Errors
    ///
    /// If too few steps are left for the whole of `out`.
    pub fn try_fill_u32(&mut self, out: &mut [u32]) -> Result<(), Error> {
        self.take_each(out.len(), self.rng.format().steps_per_u32()).map(|rng| rng.fill_u32(out))
    }

    /// As [`Generator::fill_u64`].
    ///
    /// # Errors
    ///
    /// If too few steps are left for the whole of `out`.
    pub fn try_fill_u64(&mut self, out: &mut [u64]) -> Result<(), Error> {
        self.take_each(out.len(), self.rng.format().steps_per_u64()).map(|rng| rng.fill_u64(out))
    }

    /// As [`Generator::fill_f64`].
    ///
    /// # Errors
    ///
    /// If too few steps are left for the whole of `out`.
    pub fn try_fill_f64(&mut self, out: &mut [f64]) -> Result<(), Error> {
        self.take_each(out.len(), self.rng.format().steps_per_f64()).map(|rng| rng.fill_f64(out))
    }

    /// As [`Generator::next_normal`].
    ///
    /// # Errors
    ///
    /// If too few steps are left.
    #[inline]
    pub fn try_next_normal(&mut self) -> Result<f64, Error> {
        self.take_each(1, self.rng.format().steps_per_u64()).map(G::next_normal)
    }

    /// As [`Generator::fill_normal`].
    ///
    /// # Errors
    ///
    /// If too few steps are left for the whole of `out`.
    pub fn try_fill_normal(&mut self, out: &mut [f64]) -> Result<(), Error> {
        self.take_each(out.len(), self.rng.format().steps_per_u64()).map(|rng| rng.fill_normal(out))
    }

    /// As [`Generator::next_exponential`].
    ///
    /// # Errors
    ///
    /// If too few steps are left.
    #[inline]
    pub fn try_next_exponential(&mut self) -> Result<f64, Error> {
        self.take_each(1, self.rng.format().steps_per_u64()).map(G::next_exponential)
    }

    /// As [`Generator::fill_exponential`].
    ///
    /// # Errors
    ///
    /// If too few steps are left for the whole of `out`.
    pub fn try_fill_exponential(&mut self, out: &mut [f64]) -> Result<(), Error> {
        self.take_each(out.len(), self.rng.format().steps_per_u64()).map(|rng| rng.fill_exponential(out))
    }

    /// As [`Generator::next_f32`].
    ///
    /// # Errors
    ///
    /// If too few steps are left.
    #[inline]
    pub fn try_next_f32(&mut self) -> Result<f32, Error> {
        self.take_each(1, self.rng.format().steps_per_u32()).map(G::next_f32)
    }

    /// As [`Generator::fill_f32`].
    ///
    /// # Errors
    ///
    /// If too few steps are left for the whole of `out`.
    pub fn try_fill_f32(&mut self, out: &mut [f32]) -> Result<(), Error> {
        self.take_each(out.len(), self.rng.format().steps_per_u32()).map(|rng| rng.fill_f32(out))
    }

    /// As [`Generator::next_below`].
    ///
    /// # Errors
    ///
    /// If `bound` is not from 1 to 2^40, or too few steps are left.
    #[inline]
    pub fn try_next_below(&mut self, bound: u64) -> Result<u64, Error> {
        check_bound(bound)?;
        Ok(self.take_each(1, self.rng.format().steps_per_u64())?.next_below(bound)?)
    }

    /// As [`Generator::fill_below`].
    ///
    /// # Errors
    ///
    /// If `bound` is not from 1 to 2^40, or too few steps are left for the whole of `out`.
    pub fn try_fill_below(&mut self, bound: u64, out: &mut [u64]) -> Result<(), Error> {
        check_bound(bound)?;
        Ok(self.take_each(out.len(), self.rng.format().steps_per_u64())?.fill_below(bound, out)?)
    }
}

impl<G: Jump> Bounded<G> {
    /// `rng`, limited to one period, or to its [known divisor](Jump::period_divisor).
    ///
    /// # Errors
    ///
    /// If the period is unknown.
    pub fn whole_period(rng: G) -> Result<Self, Error> {
        let period = rng.period_divisor().ok_or(Error::UnknownPeriod)?;
        Ok(Self::new(rng, period))
    }

    /// Burton and Page's (1992, Fig. 5) halving: the first half of what is left, rounded down, and the rest.
    /// Draw from the halves, and no more from the whole.
    ///
    /// The halves are disjoint, but can be correlated. The first halving of a whole period of MINSTD makes them
    /// mirror each other, y = 2^31 - 1 - x (Savage et al. 1994). MRG32k3a's halves are tied in the same way
    /// through its components. On an LCG or a PCG modulo a power of two, the states of the halves differ only in
    /// their top bits.
    ///
    /// # Errors
    ///
    /// If fewer than two steps are left.
    pub fn halve(&self) -> Result<(Self, Self), Error> {
        if self.near < 2 {
            return Err(Error::Exhausted { wanted: 2, remaining: self.near });
        }
        let length = self.remaining();
        let half = length.checked_div(2_u8).unwrap_or_default();
        let rest = length.checked_sub(&half).unwrap_or_default();
        let mut middle = self.rng.clone();
        middle.advance(&half);
        Ok((Self::new(self.rng.clone(), half), Self::new(middle, rest)))
    }
}

#[cfg(feature = "rayon")]
impl<G: Jump> Bounded<G> {
    /// As [`Bounded::try_fill_normal`], on all of rayon's threads.
    ///
    /// # Errors
    ///
    /// If too few steps are left for the whole of `out`.
    pub fn try_par_fill_normal(&mut self, out: &mut [f64]) -> Result<(), Error> {
        self.take_each(out.len(), self.rng.format().steps_per_u64()).map(|rng| rng.par_fill_normal(out))
    }

    /// As [`Bounded::try_fill_exponential`], on all of rayon's threads.
    ///
    /// # Errors
    ///
    /// If too few steps are left for the whole of `out`.
    pub fn try_par_fill_exponential(&mut self, out: &mut [f64]) -> Result<(), Error> {
        self.take_each(out.len(), self.rng.format().steps_per_u64()).map(|rng| rng.par_fill_exponential(out))
    }

    /// As [`Bounded::try_fill_f32`], on all of rayon's threads.
    ///
    /// # Errors
    ///
    /// If too few steps are left for the whole of `out`.
    pub fn try_par_fill_f32(&mut self, out: &mut [f32]) -> Result<(), Error> {
        self.take_each(out.len(), self.rng.format().steps_per_u32()).map(|rng| rng.par_fill_f32(out))
    }

    /// As [`Bounded::try_fill_below`], on all of rayon's threads.
    ///
    /// # Errors
    ///
    /// If `bound` is not from 1 to 2^40, or too few steps are left for the whole of `out`.
    pub fn try_par_fill_below(&mut self, bound: u64, out: &mut [u64]) -> Result<(), Error> {
        check_bound(bound)?;
        Ok(self.take_each(out.len(), self.rng.format().steps_per_u64())?.par_fill_below(bound, out)?)
    }
}

impl<G: Generator> PartialEq for Bounded<G> {
    fn eq(&self, other: &Self) -> bool {
        self.rng == other.rng && self.remaining() == other.remaining()
    }
}

impl<G: Generator> Eq for Bounded<G> {}

impl<G: Generator> TryRng for Bounded<G> {
    type Error = Error;

    #[inline]
    fn try_next_u32(&mut self) -> Result<u32, Error> {
        self.take_each(1, self.rng.format().steps_per_u32()).map(G::next_u32)
    }

    #[inline]
    fn try_next_u64(&mut self) -> Result<u64, Error> {
        self.take_each(1, self.rng.format().steps_per_u64()).map(G::next_u64)
    }

    fn try_fill_bytes(&mut self, out: &mut [u8]) -> Result<(), Error> {
        self.take(self.rng.format().steps_for_bytes(out.len())).map(|rng| rng.fill_bytes(out))
    }
}
