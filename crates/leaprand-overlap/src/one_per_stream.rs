//! A stream gets one finding of a kind, and not one for every other stream that it is tied to.

use std::collections::BTreeMap;

/// For each stream, its strongest tie to an earlier one. A lower `Weakness` is stronger, and of equals the first stays.
pub(crate) struct OnePerStream<Weakness, Tie>(BTreeMap<usize, (Weakness, Tie)>);

impl<Weakness: Ord, Tie> OnePerStream<Weakness, Tie> {
    pub(crate) fn new() -> Self {
        Self(BTreeMap::new())
    }

    /// Whether a tie of this `weakness` would be the strongest of `stream` so far.
    pub(crate) fn would_keep(&self, stream: usize, weakness: &Weakness) -> bool {
        self.0.get(&stream).is_none_or(|(kept, _)| weakness < kept)
    }

    /// Offers a tie for the later of its streams. `confirm` is asked for it only if it would be kept.
    pub(crate) fn offer(&mut self, stream: usize, weakness: Weakness, confirm: impl FnOnce() -> Option<Tie>) {
        if self.would_keep(stream, &weakness)
            && let Some(tie) = confirm()
        {
            self.0.insert(stream, (weakness, tie));
        }
    }

    /// In the order of the streams.
    pub(crate) fn into_ties(self) -> impl Iterator<Item = Tie> {
        self.0.into_values().map(|(_, tie)| tie)
    }
}
