//! How much the values of one stream depend on those before them.
//!
//! A *plane* has one bit for each value, such as whether it is above the median. The autocorrelation of a plane at any
//! lag is then a population count.

use super::planes::lagged_word;
use crate::sorting::select;

/// The lags that are measured one by one. Beyond them, slow swings show in the sums of blocks.
const MAX_LAG: usize = 128;

/// The lengths of those blocks, in words of 64 values, and the fewest blocks that tell anything.
const BLOCK_WORDS: [usize; 4] = [1, 4, 16, 64];
const LEAST_BLOCKS: usize = 8;

/// The standard deviations beyond which a correlation counts. Most dependence shows at lag 1, so less is asked there.
/// About one sound stream in 10,000 passes either.
const AT_LAG_ONE: f64 = 4.3;
const AT_OTHER_LAGS: f64 = 5.5;

/// A plane with fewer ones or zeros than this has no normal correlation.
const LEAST_OF_EACH: usize = 8;

/// The correlation of two signs is about 2 / π of that of the values. This makes up for it, in squares.
const SIGNS_TO_VALUES: f64 = 2.5;

/// What was measured of one stream.
#[derive(Clone, Copy, Default)]
pub(super) struct Dependence {
    /// The sum of the squares of the autocorrelations that stand out from chance, over the lags of both signs.
    pub(super) excess: f64,
    /// The autocorrelation at lag 1, whether or not it stands out. Short streams are judged by the mean of these.
    pub(super) at_lag_one: f64,
}

pub(super) fn measure(keys: &[u64]) -> Dependence {
    if keys.len() < 2 {
        return Dependence::default();
    }
    let mut sorted = keys.to_vec();
    let median = select(&mut sorted, keys.len() / 2);
    let (lower, upper) = sorted.split_at_mut(keys.len() / 2);
    let middle_half = select(lower, lower.len() / 2)..=select(upper, upper.len() / 2);
    let planes = [
        // Where the median is a common value, either side of it may be the one that varies.
        Plane::new(keys, |key| key > median),
        Plane::new(keys, |key| key < median),
        // This shows a variance that changes with time.
        Plane::new(keys, |key| !middle_half.contains(&key)),
    ];
    let usable = || planes.iter().filter(|plane| plane.ones.min(plane.len - plane.ones) >= LEAST_OF_EACH);
    let excess = SIGNS_TO_VALUES * usable().map(Plane::excess).fold(0.0, f64::max);
    let balanced = planes[..2].iter().max_by_key(|plane| plane.ones).filter(|plane| plane.ones > 0);
    Dependence { excess, at_lag_one: balanced.map_or(0.0, |plane| plane.correlation(1)) }
}

struct Plane {
    /// With a spare word of zeros at the end.
    words: Vec<u64>,
    len: usize,
    ones: usize,
}

impl Plane {
    fn new(keys: &[u64], is_set: impl Fn(u64) -> bool) -> Self {
        let word =
            |chunk: &[u64]| chunk.iter().rev().fold(0, |word, &key| (word << 1) | u64::from(is_set(key)));
        let words: Vec<u64> = keys.chunks(64).map(word).chain([0]).collect();
        Self { ones: count_ones(&words), words, len: keys.len() }
    }

    /// The share of ones.
    fn density(&self) -> f64 {
        self.ones as f64 / self.len as f64
    }

    fn variance(&self) -> f64 {
        self.density() * (1.0 - self.density())
    }

    /// It is 0 on average if the bits are in random order.
    fn correlation(&self, lag: usize) -> f64 {
        let shift = lag % 64;
        let later = self.words[lag / 64..].windows(2).map(|pair| lagged_word(pair[0], pair[1], shift));
        let both: u32 = later.zip(&self.words).map(|(later, word)| (later & word).count_ones()).sum();
        let expected = self.density() * (self.ones - 1) as f64 / (self.len - 1) as f64;
        (f64::from(both) / (self.len - lag) as f64 - expected) / self.variance()
    }

    fn excess(&self) -> f64 {
        let square_if_real = |lag: usize| {
            let squared = self.correlation(lag).powi(2);
            let deviations = if lag == 1 { AT_LAG_ONE } else { AT_OTHER_LAGS };
            // The bits that have no partner at this lag add to the noise.
            let noise = (1.0 + 4.0 * lag as f64 / self.len as f64) / (self.len - lag) as f64;
            if squared > deviations * deviations * noise { squared } else { 0.0 }
        };
        let of_lags: f64 = (1..=MAX_LAG.min(self.len / 4)).map(square_if_real).sum();
        2.0 * of_lags + BLOCK_WORDS.into_iter().map(|words| self.excess_of_blocks(words)).sum::<f64>()
    }

    /// A correlation r at every lag within a block of L values makes the variance of its sum 1 + r L times as large,
    /// and has the excess 2 r^2 L.
    fn excess_of_blocks(&self, words: usize) -> f64 {
        let values = (64 * words) as f64;
        let blocks = self.words[..self.len / 64].chunks_exact(words);
        let count = blocks.len() as f64;
        if blocks.len() < LEAST_BLOCKS {
            return 0.0;
        }
        let squares: f64 =
            blocks.map(|block| (count_ones(block) as f64 - values * self.density()).powi(2)).sum();
        let ratio = squares / count / (values * self.variance());
        // Chernoff's bound on a chi-squared variable, in the same standard deviations as a lag.
        let is_real = ratio > 1.0 && count * (ratio - 1.0 - ratio.ln()) > AT_OTHER_LAGS * AT_OTHER_LAGS;
        if is_real { 2.0 * (ratio - 1.0).powi(2) / values } else { 0.0 }
    }
}

fn count_ones(words: &[u64]) -> usize {
    words.iter().map(|word| word.count_ones() as usize).sum()
}
