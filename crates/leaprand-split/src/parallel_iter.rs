use core::ops::Range;

use leaprand_jump::Jump;
use rayon::iter::plumbing::{Consumer, Producer, ProducerCallback, UnindexedConsumer, bridge};
use rayon::iter::{IndexedParallelIterator, Map, ParallelIterator};

use crate::{Error, Iter, Stream, Streams, Substreams};

/// Streams as an indexed parallel iterator: see [`Streams::par_range`].
#[derive(Clone, Debug)]
pub struct ParIter<G: Jump>(Piece<G>);

/// Streams whose number fits a `usize`.
#[derive(Clone, Debug)]
struct Piece<G: Jump>(Iter<G>);

impl<G: Jump> Streams<G> {
    /// The streams of `indices` as a rayon iterator, to zip with work items.
    ///
    /// Item i gets the same stream however rayon divides the work. Each piece of work costs one [`Streams::get`],
    /// and then one prepared jump a stream. Add floats with [`sum_in_order`](crate::InOrder::sum_in_order).
    ///
    /// ```
    /// use leaprand_split::Streams;
    /// use leaprand_split::generators::{Generator, Mt19937};
    /// use rayon::prelude::*;
    ///
    /// let streams = Streams::new(Mt19937::new(1));
    /// let scales = [1.0, 2.0, 5.0];
    /// let draws: Vec<f64> = streams.par_range(0..3)?.zip(&scales).map(|(mut rng, s)| s * rng.next_f64()).collect();
    /// assert_eq!(draws[2], 5.0 * streams.get(2)?.next_f64());
    /// # Ok::<(), leaprand_split::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the range is backwards, goes past the capacity, or is longer than a `usize` can count.
    pub fn par_range(&self, indices: Range<u64>) -> Result<ParIter<G>, Error> {
        let too_long = Error::BadRange { start: indices.start, end: indices.end };
        let streams = self.range(indices)?;
        // A range has no upper bound on its size just when a `usize` cannot count it.
        let (_, len) = streams.size_hint();
        if len.is_some() { Ok(ParIter(Piece(streams))) } else { Err(too_long) }
    }

    /// The first `count` streams, as from [`Streams::par_range`].
    ///
    /// # Errors
    ///
    /// If there are fewer.
    pub fn par_take(&self, count: usize) -> Result<ParIter<G>, Error> {
        self.par_range(0..count as u64)
    }
}

impl<G: Jump> Substreams<G> {
    /// The streams of `indices` as a rayon iterator, each at the start of its substream 0.
    ///
    /// # Errors
    ///
    /// As for [`Streams::par_range`].
    pub fn par_range(
        &self,
        indices: Range<u64>,
    ) -> Result<impl IndexedParallelIterator<Item = Stream<G>> + use<G>, Error> {
        let substreams = self.clone();
        Ok(self.streams().par_range(indices)?.map(move |start| substreams.starting_at(start)))
    }

    /// The first `count` streams, as from [`Substreams::par_range`].
    ///
    /// # Errors
    ///
    /// If there are fewer.
    pub fn par_take(
        &self,
        count: usize,
    ) -> Result<impl IndexedParallelIterator<Item = Stream<G>> + use<G>, Error> {
        self.par_range(0..count as u64)
    }
}

impl<G: Jump> ParIter<G> {
    /// Rayon's `map`. It is repeated here so that a program which maps and sums need not depend on rayon itself.
    pub fn map<F: Fn(G) -> R + Sync + Send, R: Send>(self, work: F) -> Map<Self, F> {
        ParallelIterator::map(self, work)
    }
}

impl<G: Jump> ParallelIterator for ParIter<G> {
    type Item = G;

    fn drive_unindexed<C: UnindexedConsumer<G>>(self, consumer: C) -> C::Result {
        bridge(self, consumer)
    }

    fn opt_len(&self) -> Option<usize> {
        Some(self.len())
    }
}

impl<G: Jump> IndexedParallelIterator for ParIter<G> {
    fn len(&self) -> usize {
        self.0.len()
    }

    fn drive<C: Consumer<G>>(self, consumer: C) -> C::Result {
        bridge(self, consumer)
    }

    fn with_producer<C: ProducerCallback<G>>(self, callback: C) -> C::Output {
        callback.callback(self.0)
    }
}

impl<G: Jump> Producer for Piece<G> {
    type Item = G;
    type IntoIter = Self;

    fn into_iter(self) -> Self {
        self
    }

    fn split_at(self, index: usize) -> (Self, Self) {
        let Range { start, end } = self.0.indices;
        let middle = start + index as u64;
        debug_assert!(middle <= end);
        (Self(self.0.part(start..middle)), Self(self.0.part(middle..end)))
    }
}

impl<G: Jump> Iterator for Piece<G> {
    type Item = G;

    #[inline]
    fn next(&mut self) -> Option<G> {
        self.0.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }

    fn nth(&mut self, n: usize) -> Option<G> {
        self.0.nth(n)
    }
}

impl<G: Jump> DoubleEndedIterator for Piece<G> {
    fn next_back(&mut self) -> Option<G> {
        self.0.next_back()
    }
}

impl<G: Jump> ExactSizeIterator for Piece<G> {}
