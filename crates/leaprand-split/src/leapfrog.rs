use leaprand_generators::structure::Opaque;
use leaprand_generators::{Format, Generator, impl_rng};
use leaprand_jump::{Decimated, Distance, Jump};
use rand_core::Rng;

use crate::Error;

/// One of k streams that take a generator's native outputs in turn. With k = 2 these are Burton and Page's (1992,
/// Fig. 3) alternate elements.
///
/// On an LCG, a PCG, or an MRG of order up to 64, the stream gets a recurrence of its own, and a step costs about
/// what it did. SplitMix64 adds one addition, and Philox makes a block for each step. Over GF(2) each step also
/// skips the other k - 1 outputs, at the cost of those steps or of one prepared jump, whichever is less.
///
/// The k streams are disjoint for period / k steps each, and nothing stops them there. A stream is a new generator
/// that no one has tested: on an LCG its multiplier is a^k, which may be poor, and modulo a power of two an even k
/// freezes its low bits. The numbers also depend on k, so fix k by the problem and never by the thread count.
///
/// ```
/// use leaprand_split::Leapfrog;
/// use leaprand_split::generators::{Generator, Minstd0};
///
/// let mut second_of_three = Leapfrog::new(Minstd0::new(1)?, 1, 3)?;
/// assert_eq!([second_of_three.step(), second_of_three.step()], [282_475_249, 1_144_108_930]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Leapfrog<G: Jump>(pub(crate) Decimated<G>);

impl<G: Jump> Leapfrog<G> {
    /// Outputs `index`, `index + ways`, `index + 2 ways` and so on of `rng`, whose next output is number 0.
    ///
    /// # Errors
    ///
    /// Unless `index` is below `ways`, and `ways` is at most the period where that is known.
    pub fn new(rng: G, index: u64, ways: u64) -> Result<Self, Error> {
        Self::divide(rng, &1_u8.into(), index, ways)
    }

    /// The same division of what is left of this stream. Draw from the parts, and no more from the whole.
    ///
    /// # Errors
    ///
    /// Unless `index` is below `ways`, and the new stride is at most the period where that is known.
    pub fn split(&self, index: u64, ways: u64) -> Result<Self, Error> {
        Self::divide(self.0.source(), self.stride(), index, ways)
    }

    /// The steps of the underlying generator from one output to the next.
    pub fn stride(&self) -> &Distance {
        self.0.stride()
    }

    /// Part `index` of `ways` parts, of the stream that takes every `unit`-th output of `rng`.
    pub(crate) fn divide(mut rng: G, unit: &Distance, index: u64, ways: u64) -> Result<Self, Error> {
        if index >= ways {
            return Err(Error::NoSuchStream { index, capacity: ways });
        }
        let stride = unit * ways;
        rng.period_divisor().map_or(Ok(()), |period| crate::streams::fits(&stride, &period))?;
        rng.advance(unit * index);
        Decimated::new(rng, stride).map(Self).ok_or(Error::ZeroSpacing)
    }
}

impl<G: Jump> Generator for Leapfrog<G> {
    type Output = G::Output;
    type Structure = Opaque;
    const __IS_SERIAL: bool = true;

    fn name(&self) -> &'static str {
        "leapfrog"
    }

    #[inline(always)]
    fn format(&self) -> Format {
        self.0.format()
    }

    #[inline]
    fn step(&mut self) -> G::Output {
        self.0.step()
    }

    fn reseed<R: Rng + ?Sized>(&mut self, source: &mut R) {
        let mut rng = self.0.source();
        rng.reseed(source);
        if let Some(fresh) = Decimated::new(rng, self.stride()) {
            self.0 = fresh;
        }
    }
}

impl_rng!([G: Jump] Leapfrog<G>);
leaprand_generators::__impl_older_rand!([G: Jump] Leapfrog<G>);
