//! Reductions whose result does not depend on the threads.

use alloc::vec::Vec;
use core::iter::{self, Sum};
use core::mem::needs_drop;

use rayon::prelude::*;

/// Sums and reductions in one fixed order, for any indexed parallel iterator.
///
/// Rayon's own `sum` groups the items as the threads happen to take them, so floats round differently from run to
/// run. Here the grouping depends on the number of items alone, and never changes: **the first 2^k items are reduced,
/// then the rest, and the two results are combined**, where 2^k is the greatest power of two below their number. So
/// seven items give `((a + b) + (c + d)) + ((e + f) + g)`.
///
/// Each piece of work keeps O(log n) partial results.
///
/// ```
/// use leaprand_split::InOrder;
/// use rayon::prelude::*;
///
/// let total: f64 = [1e16, 1.0, -1e16, 1.0, 0.5].par_iter().sum_in_order();
/// assert_eq!(total, ((1e16 + 1.0) + (-1e16 + 1.0)) + 0.5);
/// ```
pub trait InOrder: IndexedParallelIterator {
    /// The sum of the items. As a sum by pairs, its rounding error grows only with log n.
    fn sum_in_order<S: Send + Sum<Self::Item> + Sum<S>>(self) -> S {
        let alone = |item: Self::Item| iter::once(item).sum::<S>();
        let total = self.map(alone).reduce_in_order(|left, right| [left, right].into_iter().sum());
        total.unwrap_or_else(|| iter::empty::<S>().sum())
    }

    /// The items combined by `combine(earlier, later)`, or `None` if there is none. It need be neither associative nor
    /// commutative.
    fn reduce_in_order(
        self,
        combine: impl Fn(Self::Item, Self::Item) -> Self::Item + Sync,
    ) -> Option<Self::Item> {
        let add_item = |mut piece: Piece<Self::Item>, (index, value)| {
            piece.add(index, value, &combine);
            piece
        };
        let join = |mut earlier: Run<Self::Item>, later: Run<Self::Item>| {
            later.0.into_iter().for_each(|subtree| earlier.push(subtree, &combine));
            earlier
        };
        let finish = |mut piece: Piece<Self::Item>| {
            piece.settle(&combine);
            piece.run
        };
        let whole = self.enumerate().fold(Piece::new, add_item).map(finish).reduce(Run::new, join);
        // What is left has a subtree for each bit of the count, the largest first.
        whole
            .0
            .into_iter()
            .rev()
            .map(|subtree| subtree.value)
            .reduce(|later, earlier| combine(earlier, later))
    }
}

impl<I: IndexedParallelIterator> InOrder for I {}

/// The result of `len` items from `start` on. The length is a power of two, and divides the start.
struct Subtree<T> {
    start: usize,
    len: usize,
    value: T,
}

/// The items that one piece of work has seen.
struct Piece<T> {
    run: Run<T>,
    /// The latest items, with their indices, which are not yet in the run.
    waiting: Vec<(usize, T)>,
}

/// The largest item that is as cheap to move as a few numbers: a cache line.
const MAX_PLAIN_BYTES: usize = 64;

/// The plain items that wait. So few stay in the first-level cache, and the figure changes no result.
const BATCH: usize = 64;

impl<T> Piece<T> {
    const IS_PLAIN: bool = size_of::<T>() <= MAX_PLAIN_BYTES && !needs_drop::<T>();

    /// How many subtrees an item completes is a pattern that the CPU predicts in a tight loop, and not amid the work of
    /// making the items. So plain numbers wait, and go in together. Anything that may be large goes in at once.
    const MOST_WAITING: usize = if Self::IS_PLAIN { BATCH } else { 1 };

    fn new() -> Self {
        Self { run: Run::new(), waiting: Vec::with_capacity(Self::MOST_WAITING) }
    }

    #[inline]
    fn add(&mut self, index: usize, value: T, combine: &impl Fn(T, T) -> T) {
        self.waiting.push((index, value));
        if self.waiting.len() == Self::MOST_WAITING {
            self.settle(combine);
        }
    }

    #[inline(never)]
    fn settle(&mut self, combine: &impl Fn(T, T) -> T) {
        for (start, value) in self.waiting.drain(..) {
            self.run.push(Subtree { start, len: 1, value }, combine);
        }
    }
}

/// Consecutive items, as the largest whole subtrees that they fill. Those are the same wherever rayon cuts the work.
struct Run<T>(Vec<Subtree<T>>);

impl<T> Run<T> {
    fn new() -> Self {
        Self(Vec::new())
    }

    /// Adds the `subtree` that follows the run, and combines each pair of siblings that this completes.
    #[inline]
    fn push(&mut self, mut subtree: Subtree<T>, combine: &impl Fn(T, T) -> T) {
        // A subtree is the second of a pair if it starts at an odd multiple of its length. Its sibling may still lie
        // partly in an earlier run, and is then shorter here.
        while subtree.start & subtree.len != 0
            && let Some(first) = self.0.pop_if(|last| last.len == subtree.len)
        {
            subtree = Subtree {
                start: first.start,
                len: 2 * first.len,
                value: combine(first.value, subtree.value),
            };
        }
        self.0.push(subtree);
    }
}
