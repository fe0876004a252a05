use alloc::sync::Arc;
use core::iter::FusedIterator;
use core::ops::Range;

use leaprand_jump::{Jump, Leap};

use crate::Streams;

/// Successive streams: see [`Streams::iter`] and [`Streams::range`].
///
/// A stream that follows the last one returned costs a prepared jump. Any other costs a [`Streams::get`].
#[derive(Clone, Debug)]
pub struct Iter<G: Jump> {
    shared: Arc<Shared<G>>,
    /// The streams that are still to come.
    pub(crate) indices: Range<u64>,
    /// The stream just before `indices`, if it has been made.
    previous: Option<G>,
}

/// What the clones and the parts of an iterator have in common. It is held once, as a leap can be large.
#[derive(Debug)]
struct Shared<G: Jump> {
    streams: Streams<G>,
    /// From one stream to the next.
    leap: Leap<G>,
}

impl<G: Jump> Iter<G> {
    pub(crate) fn new(streams: &Streams<G>, indices: Range<u64>) -> Self {
        let leap = streams.origin().leap(streams.spacing());
        Self { shared: Arc::new(Shared { streams: streams.clone(), leap }), indices, previous: None }
    }

    /// An iterator over some of the same streams, with no new leap to prepare.
    #[cfg(feature = "rayon")]
    pub(crate) fn part(&self, indices: Range<u64>) -> Self {
        Self { shared: Arc::clone(&self.shared), indices, previous: None }
    }
}

impl<G: Jump> Iterator for Iter<G> {
    type Item = G;

    #[inline]
    fn next(&mut self) -> Option<G> {
        let index = self.indices.next()?;
        let Shared { streams, leap } = &*self.shared;
        match &mut self.previous {
            Some(rng) => rng.jump(leap),
            None => self.previous = Some(streams.start_of(index)),
        }
        self.previous.clone()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.indices.size_hint()
    }

    fn nth(&mut self, n: usize) -> Option<G> {
        if let Some(last_skipped) = n.checked_sub(1) {
            self.indices.nth(last_skipped);
            self.previous = None;
        }
        self.next()
    }

    fn last(mut self) -> Option<G> {
        self.next_back()
    }
}

impl<G: Jump> DoubleEndedIterator for Iter<G> {
    fn next_back(&mut self) -> Option<G> {
        self.nth_back(0)
    }

    fn nth_back(&mut self, n: usize) -> Option<G> {
        self.indices.nth_back(n).map(|index| self.shared.streams.start_of(index))
    }
}

impl<G: Jump> FusedIterator for Iter<G> {}
