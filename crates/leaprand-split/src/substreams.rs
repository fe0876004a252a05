//! Streams with substreams and three resets, as in RngStreams (L'Ecuyer, Simard, Chen and Kelton 2002).

use alloc::sync::Arc;
use core::ops::{Deref, DerefMut};

use leaprand_jump::{Distance, Jump, Leap};

use crate::streams::pieces;
use crate::{Error, Streams};

/// [`Streams`] that are each cut again into substreams.
///
/// Give each source of randomness a stream and each replication a substream. Two models then see the same numbers
/// in the same replication, however many each has drawn before.
///
/// ```
/// use leaprand_split::Substreams;
/// use leaprand_split::generators::{Generator, Mrg32k3a};
///
/// let mut arrivals = Substreams::new(Mrg32k3a::new([12345; 6])?).get(0)?;
/// arrivals.reset_next_substream()?;
/// let first = arrivals.next_f64();
/// arrivals.reset_start_substream();
/// assert_eq!(arrivals.next_f64(), first);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Substreams<G: Jump> {
    streams: Streams<G>,
    /// From one substream to the next. Every stream shares it, as a leap can be large.
    leap: Arc<Leap<G>>,
    /// The substreams in a stream.
    capacity: u64,
}

impl<G: Jump> Substreams<G> {
    /// Streams and substreams at the generator's default spacings.
    pub fn new(origin: G) -> Self {
        let leap = Arc::new(origin.leap(origin.default_substream_spacing()));
        let streams = Streams::new(origin);
        Self { capacity: pieces(streams.spacing(), leap.distance()).unwrap_or(1), streams, leap }
    }

    /// Cuts each of `streams` into substreams `spacing` steps apart. The hazards of [`Streams::with_spacing`] apply.
    ///
    /// # Errors
    ///
    /// If `spacing` is zero, or longer than a stream.
    pub fn with_spacing(streams: Streams<G>, spacing: impl Into<Distance>) -> Result<Self, Error> {
        let spacing = spacing.into();
        let capacity = pieces(streams.spacing(), &spacing)?;
        Ok(Self { leap: Arc::new(streams.origin().leap(spacing)), streams, capacity })
    }

    /// The streams.
    pub fn streams(&self) -> &Streams<G> {
        &self.streams
    }

    /// The steps from one substream to the next.
    pub fn spacing(&self) -> &Distance {
        self.leap.distance()
    }

    /// The number of substreams in a stream, or 2^64 - 1 if there is room for more.
    pub fn capacity(&self) -> u64 {
        self.capacity
    }

    /// Stream `index`, at the start of its substream 0.
    ///
    /// # Errors
    ///
    /// As for [`Streams::get`].
    pub fn get(&self, index: u64) -> Result<Stream<G>, Error> {
        self.streams.get(index).map(|start| self.starting_at(start))
    }

    /// The stream whose generator starts as `start`.
    pub(crate) fn starting_at(&self, start: G) -> Stream<G> {
        Stream::new(start, Arc::clone(&self.leap), self.capacity)
    }
}

/// A stream of [`Substreams`]. It dereferences to its generator, and is an `Rng` itself.
#[derive(Clone, Debug)]
pub struct Stream<G: Jump> {
    start: G,
    substream_start: G,
    /// The generator as it now stands.
    rng: G,
    /// The index of the present substream, which is below `capacity`.
    substream: u64,
    capacity: u64,
    /// From one substream to the next.
    leap: Arc<Leap<G>>,
}

impl<G: Jump> Stream<G> {
    fn new(start: G, leap: Arc<Leap<G>>, capacity: u64) -> Self {
        Self { substream_start: start.clone(), rng: start.clone(), start, substream: 0, capacity, leap }
    }

    /// The stream that consists of `substreams`, at the start of substream `index`.
    #[cfg(feature = "serde")]
    pub(crate) fn at(substreams: &Streams<G>, index: u64) -> Result<Self, Error> {
        let start = substreams.origin();
        let mut stream =
            Self::new(start.clone(), Arc::new(start.leap(substreams.spacing())), substreams.capacity());
        stream.reset_to_substream(index)?;
        Ok(stream)
    }

    #[cfg(feature = "serde")]
    pub(crate) fn substreams(&self) -> Streams<G> {
        Streams::from_parts(self.start.clone(), self.leap.distance().clone(), self.capacity)
    }

    /// The index of the present substream.
    pub fn substream(&self) -> u64 {
        self.substream
    }

    /// Goes back to the start of the stream.
    pub fn reset_start_stream(&mut self) {
        self.substream_start.clone_from(&self.start);
        self.enter(0);
    }

    /// Goes back to the start of the present substream.
    pub fn reset_start_substream(&mut self) {
        self.enter(self.substream);
    }

    /// Goes to the start of the next substream, by one prepared jump.
    ///
    /// # Errors
    ///
    /// If this is the last substream.
    pub fn reset_next_substream(&mut self) -> Result<(), Error> {
        self.check(self.substream + 1)?;
        self.substream_start.jump(&self.leap);
        self.enter(self.substream + 1);
        Ok(())
    }

    /// Goes to the start of substream `index`, in time logarithmic in `index`.
    ///
    /// # Errors
    ///
    /// Unless `index` is below [`Substreams::capacity`].
    pub fn reset_to_substream(&mut self, index: u64) -> Result<(), Error> {
        self.check(index)?;
        self.substream_start.clone_from(&self.start);
        self.substream_start.advance(self.leap.distance() * index);
        self.enter(index);
        Ok(())
    }

    /// Refuses an `index` that is not below the capacity.
    fn check(&self, index: u64) -> Result<(), Error> {
        if index < self.capacity {
            Ok(())
        } else {
            Err(Error::NoSuchSubstream { index, capacity: self.capacity })
        }
    }

    /// Puts the generator at `substream_start`, which the caller has moved to the start of `substream`.
    fn enter(&mut self, substream: u64) {
        debug_assert!(substream < self.capacity);
        self.rng.clone_from(&self.substream_start);
        self.substream = substream;
    }
}

impl<G: Jump> Deref for Stream<G> {
    type Target = G;

    #[inline]
    fn deref(&self) -> &G {
        &self.rng
    }
}

impl<G: Jump> DerefMut for Stream<G> {
    #[inline]
    fn deref_mut(&mut self) -> &mut G {
        &mut self.rng
    }
}

// The later versions have this for whatever dereferences to a generator.
leaprand_generators::__with_rand_core_06! {
    leaprand_generators::__impl_older_rand!(RngCore rand_core_06 [G: Jump] Stream<G>);
}
