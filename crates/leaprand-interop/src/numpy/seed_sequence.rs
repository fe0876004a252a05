//! NumPy's `SeedSequence`, which hashes any entropy into a pool, and the pool into any number of words.

use num_bigint::BigUint;

use crate::Error;

const DEFAULT_POOL_SIZE: usize = 4;

/// Mixing a pool takes the square of its size, so a larger one than this would take seconds.
const MAX_POOL_SIZE: usize = 4096;

/// NumPy's `SeedSequence`: a seed, and a place in a tree of children.
///
/// As in NumPy, the entropy is a list of 32-bit words that is padded with zeros. So `42`, `[42]` and `[42, 0]` are one
/// seed, and so are 2^32 + 5 and `[5, 1]`. The same holds for the numbers of a spawn key.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SeedSequence {
    entropy: Vec<u32>,
    spawn_key: Vec<u32>,
    pool_size: usize,
    children_spawned: u64,
}

/// The 32-bit words of `number`, the lowest first. Zero has one.
fn words_of(number: impl Into<BigUint>) -> Vec<u32> {
    let mut words = number.into().to_u32_digits();
    words.resize(words.len().max(1), 0);
    words
}

impl SeedSequence {
    /// `SeedSequence(entropy)`, for an integer of any size.
    pub fn new(entropy: impl Into<BigUint>) -> Self {
        Self::from_list([entropy])
    }

    /// `SeedSequence(entropy)`, for a list of integers.
    pub fn from_list(entropy: impl IntoIterator<Item = impl Into<BigUint>>) -> Self {
        let entropy = entropy.into_iter().flat_map(words_of).collect();
        Self { entropy, spawn_key: Vec::new(), pool_size: DEFAULT_POOL_SIZE, children_spawned: 0 }
    }

    /// The same with `pool_size=words`.
    ///
    /// # Errors
    ///
    /// Unless `words` is from 4 to 4,096.
    pub fn with_pool_size(self, words: usize) -> Result<Self, Error> {
        if !(DEFAULT_POOL_SIZE..=MAX_POOL_SIZE).contains(&words) {
            let [value, min, max] = [words, DEFAULT_POOL_SIZE, MAX_POOL_SIZE].map(|size| size as u128);
            return Err(leaprand_generators::Error::OutOfRange {
                what: "the size of the pool",
                value,
                min,
                max,
            }
            .into());
        }
        Ok(Self { pool_size: words, ..self })
    }

    /// The child with this `index`, which is added to the spawn key. So `spawn_key=(3, 1)` is `child(3).child(1)`.
    ///
    /// It is `spawn(n)[index]` of a sequence that has not spawned before, at no cost for the other children.
    #[must_use]
    pub fn child(&self, index: u64) -> Self {
        let spawn_key = [&self.spawn_key[..], &words_of(index)].concat();
        Self { entropy: self.entropy.clone(), spawn_key, pool_size: self.pool_size, children_spawned: 0 }
    }

    /// `spawn(count)`: the next children. A second call carries on from the first.
    pub fn spawn(&mut self, count: usize) -> Vec<Self> {
        let first = self.children_spawned;
        self.children_spawned += count as u64;
        (first..self.children_spawned).map(|index| self.child(index)).collect()
    }

    /// `generate_state(count, np.uint32)`.
    pub fn generate_u32(&self, count: usize) -> Vec<u32> {
        let mut hash = Hash { running: 0x8b51_f9dd, multiplier: 0x58f3_8ded };
        self.pool().into_iter().cycle().take(count).map(|word| hash.of(word)).collect()
    }

    /// `generate_state(count, np.uint64)`.
    pub fn generate_u64(&self, count: usize) -> Vec<u64> {
        let halves = self.generate_u32(2 * count);
        halves.as_chunks().0.iter().map(|&[low, high]| u64::from(low) | (u64::from(high) << 32)).collect()
    }

    fn pool(&self) -> Vec<u32> {
        // The padding keeps a spawn key from being taken for more entropy.
        let mut words = self.entropy.clone();
        words.resize(words.len().max(self.pool_size), 0);
        words.extend(&self.spawn_key);
        let (first, left_over) = words.split_at(self.pool_size);

        let mut hash = Hash { running: 0x43b0_d7e5, multiplier: 0x931e_8875 };
        let mut pool: Vec<u32> = first.iter().map(|&word| hash.of(word)).collect();
        for source in 0..pool.len() {
            for target in (0..pool.len()).filter(|&target| target != source) {
                pool[target] = mix(pool[target], hash.of(pool[source]));
            }
        }
        for &word in left_over {
            pool.iter_mut().for_each(|target| *target = mix(*target, hash.of(word)));
        }
        pool
    }
}

/// A hash of one word, whose constant changes at every use.
struct Hash {
    running: u32,
    multiplier: u32,
}

impl Hash {
    fn of(&mut self, word: u32) -> u32 {
        let masked = word ^ self.running;
        self.running = self.running.wrapping_mul(self.multiplier);
        fold_halves(masked.wrapping_mul(self.running))
    }
}

fn mix(x: u32, y: u32) -> u32 {
    fold_halves(x.wrapping_mul(0xca01_f9dd).wrapping_sub(y.wrapping_mul(0x4973_f715)))
}

/// A product's high half is its best, so that is added to the low one.
fn fold_halves(word: u32) -> u32 {
    word ^ (word >> 16)
}
