//! The sorts of this crate. Each sort of the standard library or of rayon is some 10 KB of machine code for every type
//! and comparison, and together they would be a quarter of the build. So there are only these few.

use std::cmp::Ordering;

pub(crate) fn sort_words(words: &mut [u64]) {
    words.sort_unstable();
}

pub(crate) fn sort_double_words(words: &mut [u128]) {
    words.sort_unstable();
}

pub(crate) fn sort_words_in_parallel(words: &mut [u64]) {
    sort_in_parts(words, rayon::current_num_threads());
}

pub(crate) fn sort_double_words_in_parallel(words: &mut [u128]) {
    sort_in_parts(words, rayon::current_num_threads());
}

/// Splits the `words` at their median until there are that number of `parts`, and sorts each on a thread. This takes
/// less time than rayon's own sort, whose method is older than that of the standard library.
fn sort_in_parts<T: Ord + Send>(words: &mut [T], parts: usize) {
    const LEAST_TO_SPLIT: usize = 1 << 14;
    if parts <= 1 || words.len() < LEAST_TO_SPLIT {
        return words.sort_unstable();
    }
    let (lesser, _, greater) = words.select_nth_unstable(words.len() / 2);
    rayon::join(|| sort_in_parts(lesser, parts.div_ceil(2)), || sort_in_parts(greater, parts.div_ceil(2)));
}

/// The word that would stand at `index` if they were sorted. It leaves the lesser ones before that place.
pub(crate) fn select(words: &mut [u64], index: usize) -> u64 {
    *words.select_nth_unstable(index).1
}

/// The numbers below `len`, in the order that `compare` gives them. Equal ones keep their order.
pub(crate) fn order_by(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut order: Vec<usize> = (0..len).collect();
    order.sort_unstable_by(|&i, &j| compare(i, j).then(i.cmp(&j)));
    order
}

/// The `items` in the order of their keys. Equal ones keep their order.
pub(crate) fn sorted_by_key<T, K: Ord>(items: Vec<T>, key: impl Fn(&T) -> K) -> Vec<T> {
    let keys: Vec<K> = items.iter().map(key).collect();
    let mut items: Vec<Option<T>> = items.into_iter().map(Some).collect();
    order_by(keys.len(), &|i, j| keys[i].cmp(&keys[j])).into_iter().filter_map(|i| items[i].take()).collect()
}

const SIGN: u64 = 1 << 63;

/// A word that sorts as `x` does.
pub(crate) fn word_of_signed(x: i64) -> u64 {
    x.cast_unsigned() ^ SIGN
}

/// A word that sorts as `x` does.
pub(crate) fn word_of_float(x: f64) -> u64 {
    // Adding zero turns -0 into 0. The bits of negative floats run the wrong way, so they are inverted.
    let bits = (x + 0.0).to_bits();
    if bits & SIGN == 0 { bits | SIGN } else { !bits }
}

pub(crate) fn float_of_word(word: u64) -> f64 {
    f64::from_bits(if word & SIGN == 0 { !word } else { word ^ SIGN })
}

/// The upper median of `floats`, of which there is at least one.
pub(crate) fn median(floats: &[f64]) -> f64 {
    let mut words: Vec<u64> = floats.iter().copied().map(word_of_float).collect();
    float_of_word(select(&mut words, floats.len() / 2))
}
