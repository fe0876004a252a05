//! A stream gets one finding of a kind, and not one for every other stream that it is tied to.

use std::collections::BTreeMap;

/// For each stream, its strongest tie to an earlier one. A lower `Weakness` is stronger, and of equals the first stays.
pub(crate) struct OnePerStream<Weakness, Tie> {
    /// Where the tie of each stream is kept. With the ties apart, the map is compiled once and not for each type.
    slots: BTreeMap<usize, usize>,
    kept: Vec<(Weakness, Tie)>,
}

impl<Weakness: Ord, Tie> OnePerStream<Weakness, Tie> {
    pub(crate) fn new() -> Self {
        Self { slots: BTreeMap::new(), kept: Vec::new() }
    }

    /// Whether a tie of this `weakness` would be the strongest of `stream` so far.
    pub(crate) fn would_keep(&self, stream: usize, weakness: &Weakness) -> bool {
        self.slots.get(&stream).is_none_or(|&slot| *weakness < self.kept[slot].0)
    }

    /// Offers a tie for the later of its streams. `confirm` is asked for it only if it would be kept.
    pub(crate) fn offer(&mut self, stream: usize, weakness: Weakness, confirm: impl FnOnce() -> Option<Tie>) {
        if !self.would_keep(stream, &weakness) {
            return;
        }
        let Some(tie) = confirm() else { return };
        let slot = *self.slots.entry(stream).or_insert(self.kept.len());
        match self.kept.get_mut(slot) {
            Some(kept) => *kept = (weakness, tie),
            None => self.kept.push((weakness, tie)),
        }
    }

    /// In the order in which their streams first had one.
    pub(crate) fn into_ties(self) -> impl Iterator<Item = Tie> {
        self.kept.into_iter().map(|(_, tie)| tie)
    }
}
