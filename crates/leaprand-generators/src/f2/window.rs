//! The state of a twister or a WELL, as a vector that a step moves along a sequence of words.

use crate::word::{Word, Words};

/// The last `N` words of a sequence, oldest first.
///
/// It slides through twice its length and then moves back, so that the words are always contiguous and a step
/// needs no index modulo `N`.
#[derive(Clone, Debug)]
pub struct Window<W, const N: usize> {
    /// One array of 2 `N` words, which stable Rust cannot write as such.
    words: [[W; N]; 2],
    /// The index of the oldest word, from 0 to `N`.
    start: usize,
}

impl<W: Word, const N: usize> Window<W, N> {
    /// The window that holds `words`, oldest first.
    pub(super) fn new(words: [W; N]) -> Self {
        Self { words: [words, Words::zero()], start: 0 }
    }

    /// Moves on by one word, and returns what `step` does. `step` gets the present `N` words, and a place after them
    /// in which it writes the new one.
    #[inline(always)]
    pub(super) fn slide<T>(&mut self, step: impl FnOnce(&mut [W]) -> T) -> T {
        debug_assert!(self.start <= N);
        // `>=` in place of `==` shows the compiler that the slice below is in bounds.
        if self.start >= N {
            let [first, second] = &mut self.words;
            *first = *second;
            self.start = 0;
        }
        let start = self.start;
        self.start += 1;
        step(&mut self.words.as_flattened_mut()[start..][..N + 1])
    }
}

impl<W, const N: usize> AsRef<[W]> for Window<W, N> {
    #[inline(always)]
    fn as_ref(&self) -> &[W] {
        &self.words.as_flattened()[self.start..][..N]
    }
}

impl<W, const N: usize> AsMut<[W]> for Window<W, N> {
    #[inline(always)]
    fn as_mut(&mut self) -> &mut [W] {
        &mut self.words.as_flattened_mut()[self.start..][..N]
    }
}
