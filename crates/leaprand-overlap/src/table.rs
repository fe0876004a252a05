//! A fixed set of keys, for searches in which nearly every look-up misses.

use rayon::slice::ParallelSliceMut;

/// 2^64 over the golden ratio. It is odd, so a product by it loses nothing, and it spreads the top bits evenly.
pub(crate) const GOLDEN: u64 = 0x9e37_79b9_7f4a_7c15;

/// A hash of `words` in which every bit depends on every word. Two single words never have the same.
#[inline]
pub(crate) fn key_of(words: &[u64]) -> u64 {
    words.iter().fold(0, |key, &word| {
        let mixed = (key ^ word).wrapping_mul(GOLDEN);
        (mixed ^ (mixed >> 32)).wrapping_mul(GOLDEN).rotate_left(29)
    })
}

/// Sorted entries behind a filter of 16 to 32 bits for each, which answers most look-ups with one read.
pub(crate) struct Table<T> {
    entries: Vec<(u64, T)>,
    filter: Vec<u64>,
}

/// A key's place in the filter.
struct Slot {
    word: usize,
    /// Four bits, all of which are set if the key is present.
    bits: u64,
}

impl Slot {
    /// The filter has a power of two of `words`, and at most 2^23.
    #[inline(always)]
    fn of(key: u64, words: usize) -> Self {
        let hash = key.wrapping_mul(GOLDEN);
        let bit = |shift: u32| 1 << ((hash >> shift) & 63);
        Self { word: (hash >> 17) as usize & (words - 1), bits: bit(58) | bit(52) | bit(46) | bit(40) }
    }
}

impl<T: Ord + Send> Table<T> {
    pub(crate) fn new(mut entries: Vec<(u64, T)>) -> Self {
        entries.par_sort_unstable();
        // A short table gets 16 KiB all the same: that fits the first cache, and lets fewer misses through.
        let mut filter = vec![0; (entries.len() / 4).next_power_of_two().max(2048)];
        for &(key, _) in &entries {
            let slot = Slot::of(key, filter.len());
            filter[slot.word] |= slot.bits;
        }
        Self { entries, filter }
    }

    /// Whether `key` passes the filter.
    #[inline(always)]
    pub(crate) fn may_hold(&self, key: u64) -> bool {
        let slot = Slot::of(key, self.filter.len());
        self.filter[slot.word] & slot.bits == slot.bits
    }

    /// The values of `key`, in order.
    #[inline]
    pub(crate) fn get(&self, key: u64) -> impl Iterator<Item = &T> {
        let first = if self.may_hold(key) {
            self.entries.partition_point(|entry| entry.0 < key)
        } else {
            self.entries.len()
        };
        self.entries[first..].iter().take_while(move |entry| entry.0 == key).map(|entry| &entry.1)
    }
}
