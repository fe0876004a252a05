use core::ops::Range;

use leaprand_generators::{Lanes, Lanewise};
use leaprand_jump::__spacing_search::spacing_within;
use leaprand_jump::{Distance, Jump};

use crate::{Bounded, Error, Iter};

/// One sequence cut into equal blocks: stream i starts i spacings after the origin.
///
/// Streams cannot overlap while each takes no more steps than the spacing; [`Streams::bounded`] enforces that. A
/// stream that would wrap round the period is refused. Give a stream to a work item, never to a thread.
///
/// # Example
///
/// Each of four work items throws darts at a quarter circle, with a stream of its own. The estimate of π is the same
/// however many threads run them, and in whatever order.
///
/// ```
/// use leaprand_split::Streams;
/// use leaprand_split::generators::{Generator, Mrg32k3a};
///
/// const ITEMS: u64 = 4;
/// const DARTS: usize = 10_000;
///
/// fn count_hits(mut rng: Mrg32k3a) -> usize {
///     (0..DARTS).filter(|_| rng.next_f64().hypot(rng.next_f64()) < 1.0).count()
/// }
///
/// let streams = Streams::new(Mrg32k3a::new([12345; 6])?);
/// let workers: Vec<_> = streams.range(0..ITEMS)?.map(|rng| std::thread::spawn(|| count_hits(rng))).collect();
/// let hits: Vec<usize> = workers.into_iter().map(|worker| worker.join().unwrap()).collect();
///
/// let pi = 4.0 * hits.iter().sum::<usize>() as f64 / (ITEMS as f64 * DARTS as f64);
/// assert!((pi - std::f64::consts::PI).abs() < 0.05);
///
/// // Any one item can be run again alone, as on another machine.
/// assert_eq!(count_hits(streams.get(2)?), hits[2]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Streams<G> {
    origin: G,
    spacing: Distance,
    /// `None` if the period is unknown.
    capacity: Option<u64>,
}

/// How many whole pieces of `spacing` steps fit in `length`, up to 2^64 - 1.
pub(crate) fn pieces(length: &Distance, spacing: &Distance) -> Result<u64, Error> {
    // The lengths alone can show that the quotient is above 2^64, which saves a long division.
    if length.bits() > spacing.bits() + 65 && !spacing.is_zero() {
        return Ok(u64::MAX);
    }
    fits(spacing, length)?;
    Ok(length.checked_div(spacing).ok_or(Error::ZeroSpacing)?.to_u64().unwrap_or(u64::MAX))
}

/// Refuses `wanted` steps if they are more than are `available`.
pub(crate) fn fits(wanted: &Distance, available: &Distance) -> Result<(), Error> {
    if wanted <= available {
        Ok(())
    } else {
        Err(Error::TooLong { wanted: wanted.clone(), available: available.clone() })
    }
}

impl<G: Jump> Streams<G> {
    /// Streams at the generator's [default spacing](Jump::default_spacing), with `origin` as stream 0.
    ///
    /// **Never call this on a stream of other `Streams`.** The inner streams would be the outer ones again: job 0's
    /// item 1 would be job 1's item 0. Use [`Streams::subdivide`].
    ///
    /// On a generator of your own with a reducible polynomial over GF(2), such as a combined Tausworthe generator,
    /// the default streams can share components. Take the spacing from a plan of `leaprand-overlap`.
    ///
    /// If the generator is one of your own whose [period](Jump::period) cannot be found, every later stream is
    /// refused with [`Error::UnknownPeriod`]; use [`Streams::within`].
    pub fn new(origin: G) -> Self {
        let spacing = origin.default_spacing();
        let capacity = origin.period_divisor().and_then(|period| pieces(&period, &spacing).ok());
        Self { origin, spacing, capacity }
    }

    /// Streams `spacing` steps apart.
    ///
    /// Disjoint is not the same as uncorrelated. On an LCG or a PCG modulo a power of two, a spacing of 2^e leaves
    /// the low e bits of all the states equal for ever. On MINSTD, half the period makes two streams mirror each
    /// other. `leaprand-overlap` plans sound spacings.
    ///
    /// # Errors
    ///
    /// If `spacing` is zero or longer than the period, or the period is unknown.
    pub fn with_spacing(origin: G, spacing: impl Into<Distance>) -> Result<Self, Error> {
        let period = origin.period_divisor().ok_or(Error::UnknownPeriod)?;
        Self::cut(origin, spacing.into(), &period)
    }

    /// Streams `spacing` steps apart, inside the next `length` steps.
    ///
    /// This divides a stream at a spacing of your own, or vouches for a generator whose period is unknown.
    ///
    /// # Errors
    ///
    /// If `spacing` is zero or longer than `length`, or `length` is longer than a known period.
    pub fn within(
        origin: G,
        spacing: impl Into<Distance>,
        length: impl Into<Distance>,
    ) -> Result<Self, Error> {
        let length = length.into();
        origin.period_divisor().map_or(Ok(()), |period| fits(&length, &period))?;
        Self::cut(origin, spacing.into(), &length)
    }

    /// Streams `spacing` steps apart in `length` steps, which the caller knows to be free of repeats.
    fn cut(origin: G, spacing: Distance, length: &Distance) -> Result<Self, Error> {
        Ok(Self { capacity: Some(pieces(length, &spacing)?), origin, spacing })
    }

    /// Saved streams whose period was unknown.
    #[cfg(feature = "serde")]
    pub(crate) fn of_unknown_period(origin: G, spacing: Distance) -> Result<Self, Error> {
        if spacing.is_zero() { Err(Error::ZeroSpacing) } else { Ok(Self { origin, spacing, capacity: None }) }
    }

    /// Streams that the caller knows to fit.
    #[cfg(feature = "serde")]
    pub(crate) fn from_parts(origin: G, spacing: Distance, capacity: u64) -> Self {
        Self { origin, spacing, capacity: Some(capacity) }
    }

    /// The streams inside stream `index`, the first of which starts where that does. Draw from them, and no more from
    /// the whole. They can be subdivided in turn, and are shorter and fewer at each depth.
    ///
    /// Inside a default stream they are the default substreams. Any other length is cut at about its 5/8th power, at a
    /// spacing that is coprime to the period and, on an LCG or a PCG, good by the spectral test. Finding that can take
    /// milliseconds.
    ///
    /// ```
    /// use leaprand_split::Streams;
    /// use leaprand_split::generators::Pcg64;
    ///
    /// let jobs = Streams::new(Pcg64::new(1, 2));
    /// let items = jobs.subdivide(3)?;
    /// assert_eq!(items.get(0)?, jobs.get(3)?);
    /// assert!(items.spacing() * items.capacity() <= *jobs.spacing());
    /// # Ok::<(), leaprand_split::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Unless `index` is below the capacity, the period is known or vouched for, and two streams fit.
    pub fn subdivide(&self, index: u64) -> Result<Self, Error> {
        self.capacity.ok_or(Error::UnknownPeriod)?;
        let origin = self.get(index)?;
        let spacing = spacing_within(&origin, &self.spacing);
        fits(&(&spacing * 2_u8), &self.spacing)?;
        Self::cut(origin, spacing, &self.spacing)
    }

    /// The steps from one stream to the next.
    pub fn spacing(&self) -> &Distance {
        &self.spacing
    }

    /// The number of streams, or 2^64 - 1 if there is room for more.
    pub fn capacity(&self) -> u64 {
        self.capacity.unwrap_or(1)
    }

    /// Stream `index`, in time logarithmic in `index`.
    ///
    /// # Errors
    ///
    /// Unless `index` is below the capacity.
    pub fn get(&self, index: u64) -> Result<G, Error> {
        self.check(index).map(|()| self.start_of(index))
    }

    /// Stream `index`, which reports an error rather than run into its neighbour.
    ///
    /// # Errors
    ///
    /// Unless `index` is below the capacity.
    pub fn bounded(&self, index: u64) -> Result<Bounded<G>, Error> {
        Ok(Bounded::new(self.get(index)?, &self.spacing))
    }

    /// The `L` streams from `index * L` on, run side by side for a quicker bulk fill.
    ///
    /// # Errors
    ///
    /// Unless all of them are below the capacity.
    pub fn lanes<const L: usize>(&self, index: u64) -> Result<Lanes<G, L>, Error>
    where
        G: Lanewise,
    {
        // An index that overflows stays at 2^64 - 1, which is never below the capacity.
        let first = index.saturating_mul(L as u64);
        self.check(first.saturating_add((L as u64).saturating_sub(1)))?;
        Ok(Lanes::new(core::array::from_fn(|lane| self.start_of(first + lane as u64))))
    }

    /// All the streams in order, at one prepared jump each from either end, and in constant memory.
    pub fn iter(&self) -> Iter<G> {
        Iter::new(self, 0..self.capacity())
    }

    /// The streams of `indices` in order. The first costs a [`Streams::get`], and each other one prepared jump.
    ///
    /// # Errors
    ///
    /// If the range is backwards, or goes past the capacity.
    pub fn range(&self, indices: Range<u64>) -> Result<Iter<G>, Error> {
        if indices.start > indices.end {
            return Err(Error::BadRange { start: indices.start, end: indices.end });
        }
        self.check(indices.end.saturating_sub(1)).map(|()| Iter::new(self, indices))
    }

    /// The first `count` streams, as from [`Streams::range`].
    ///
    /// ```
    /// use leaprand_split::Streams;
    /// use leaprand_split::generators::Pcg64;
    ///
    /// let streams = Streams::new(Pcg64::new(1, 2));
    /// assert_eq!(streams.take(3)?.last(), Some(streams.get(2)?));
    /// # Ok::<(), leaprand_split::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If there are fewer, where `iter().take(count)` would just end early.
    pub fn take(&self, count: usize) -> Result<Iter<G>, Error> {
        self.range(0..count as u64)
    }

    /// Refuses an `index` that is not below the capacity.
    fn check(&self, index: u64) -> Result<(), Error> {
        if index < self.capacity() {
            return Ok(());
        }
        match self.capacity {
            Some(capacity) => Err(Error::NoSuchStream { index, capacity }),
            None => Err(Error::UnknownPeriod),
        }
    }

    #[cfg(feature = "serde")]
    pub(crate) fn known_capacity(&self) -> Option<u64> {
        self.capacity
    }

    pub(crate) fn origin(&self) -> &G {
        &self.origin
    }

    /// Stream `index`, which the caller has checked.
    pub(crate) fn start_of(&self, index: u64) -> G {
        debug_assert!(index < self.capacity());
        let mut rng = self.origin.clone();
        rng.advance(&self.spacing * index);
        rng
    }
}

impl<G: Jump> IntoIterator for &Streams<G> {
    type Item = G;
    type IntoIter = Iter<G>;

    fn into_iter(self) -> Iter<G> {
        self.iter()
    }
}
