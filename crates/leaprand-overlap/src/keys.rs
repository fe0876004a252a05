//! Hashes, and a fixed set of them, for searches in which nearly every look-up misses.

use crate::sorting::sort_double_words_in_parallel;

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

/// The entries of one bucket, on average: two or three lines of cache.
const BUCKET: usize = 8;

/// A key above the two numbers that are filed under it. So entries sort by their key, and then by those.
pub(crate) fn entry(key: u64, [first, second]: [u32; 2]) -> u128 {
    (u128::from(key) << 64) | (u128::from(first) << 32) | u128::from(second)
}

#[inline(always)]
fn key_in(entry: u128) -> u64 {
    (entry >> 64) as u64
}

#[inline(always)]
pub(crate) fn numbers_in(entry: u128) -> [u32; 2] {
    [(entry >> 32) as u32, entry as u32]
}

/// Sorted entries behind a filter of 16 bits for each, which answers most look-ups with one read.
pub(crate) struct KeyTable {
    /// Each key is replaced by its [`spread`].
    entries: Vec<u128>,
    /// Where each bucket of entries begins, and where the last ends. A search of all would miss the cache 20 times.
    starts: Vec<u32>,
    filter: Vec<u64>,
}

/// A hash whose top bits are even, whatever the keys are. No two keys have the same.
#[inline(always)]
fn spread(key: u64) -> u64 {
    key.wrapping_mul(GOLDEN)
}

/// Which of so many `buckets` holds `hash`. It rises with `hash`.
#[inline(always)]
fn bucket(hash: u64, buckets: usize) -> usize {
    ((u128::from(hash) * buckets as u128) >> 64) as usize
}

/// A hash's place in the filter.
struct Slot {
    word: usize,
    /// Four bits, all of which are set if the hash is present.
    bits: u64,
}

impl Slot {
    /// The word comes from the top of the hash, so that sorted entries fill the filter from end to end.
    #[inline(always)]
    fn of(hash: u64, words: usize) -> Self {
        let bit = |shift: u32| 1 << ((hash >> shift) & 63);
        Self { word: bucket(hash, words), bits: bit(16) | bit(22) | bit(28) | bit(34) }
    }
}

impl KeyTable {
    pub(crate) fn new(mut entries: Vec<u128>) -> Self {
        entries.iter_mut().for_each(|filed| *filed = entry(spread(key_in(*filed)), numbers_in(*filed)));
        sort_double_words_in_parallel(&mut entries);
        // A short table gets 16 KiB all the same: that fits the first cache, and lets fewer misses through.
        let mut filter = vec![0; (entries.len() / 4).max(2048)];
        let buckets = entries.len() / BUCKET + 1;
        let mut starts = Vec::with_capacity(buckets + 1);
        for (index, hash) in (0..).zip(entries.iter().copied().map(key_in)) {
            let slot = Slot::of(hash, filter.len());
            filter[slot.word] |= slot.bits;
            starts.resize(bucket(hash, buckets) + 1, index);
        }
        starts.resize(buckets + 1, entries.len() as u32);
        Self { entries, starts, filter }
    }

    /// Whether `key` passes the filter.
    #[inline(always)]
    pub(crate) fn may_hold(&self, key: u64) -> bool {
        let slot = Slot::of(spread(key), self.filter.len());
        self.filter[slot.word] & slot.bits == slot.bits
    }

    /// The numbers of `key`, in order.
    #[inline]
    pub(crate) fn get(&self, key: u64) -> impl Iterator<Item = [u32; 2]> {
        let hash = spread(key);
        let rest = if self.may_hold(key) { self.bucket_from(hash) } else { &[] };
        rest.iter().copied().take_while(move |&other| key_in(other) == hash).map(numbers_in)
    }

    /// The entries of its bucket from `hash` on.
    fn bucket_from(&self, hash: u64) -> &[u128] {
        let bucket = bucket(hash, self.starts.len() - 1);
        let entries = &self.entries[self.starts[bucket] as usize..self.starts[bucket + 1] as usize];
        &entries[entries.partition_point(|&other| key_in(other) < hash)..]
    }
}
