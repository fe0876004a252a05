//! MIXMAX with 17 numbers (Savvidy 2015; Savvidy and Savvidy 2016).
//!
//! The state is a vector v modulo the prime p = 2^61 - 1. An *iteration* multiplies it by a matrix, and gives 16 outputs:
//! all of the new v but `v[0]`.

mod engine;

use leaprand_modular::Modulus;
use num_bigint::BigUint;
use rand_core::{Rng, SeedableRng};

use crate::error::in_range;
use crate::macros::{constant_format, impl_rng_and_serde, jumping_docs};
use crate::structure::{AsBlocks, Blocks, Reversible};
use crate::word::{is_zero, to_words};
use crate::{Error, Float, Format, Generator, Mrg, ReferenceSeed, Save, Seed, State, Words};

const NAME: &str = "mixmax17";
const N: usize = 17;
const KEPT: usize = N - 1;
const BITS: u32 = 61;
const P: u64 = (1 << BITS) - 1;
const MODULUS: Modulus = match Modulus::new(P as u128) {
    Ok(modulus) => modulus,
    Err(_) => unreachable!(),
};

/// The matrix has the entry 2 to this power, plus 1.
const SPECIAL_LOG2: u32 = 36;

/// The reference's streams are 2 to this power iterations apart.
const STREAM_LOG2: u32 = 512;

type Vector = [u64; N];

/// MIXMAX-17: the default of Geant4 and CLHEP, and Boost's `mixmax`.
///
/// - **Period:** 16 (p^17 - 1) / (p - 1), about 2^980, as published. That number of steps does return to the start. That number
///   has not been factored here, so it is not proved that no divisor of it does.
/// - **Outputs:** below 2^61 - 1. A float is the output over 2^61, rounded to the nearest as in CLHEP. Where that would
///   give 1, once in 2^54, it is the float just below.
/// - **State and seeding:** a seed numbers a stream; see [`Mixmax17::new`]. The saved words are v, and the position is
///   the outputs that are used of it.
/// - **Known weaknesses:** some outputs of two successive iterations lie on few planes (L'Ecuyer, Wambergue and
///   Bourceret 2020). Stream 0 begins with 16 zeros.
///
#[doc = jumping_docs!()]
#[derive(Clone, Debug)]
pub struct Mixmax17 {
    v: Vector,
    /// How many outputs of `v` are used up, from 0 to 16.
    index: usize,
}

/// A number below 2^61 + 8 that equals `x` modulo p, since 2^61 is 1.
#[inline(always)]
fn fold(x: u64) -> u64 {
    (x & P) + (x >> BITS)
}

/// `x` modulo p, for `x` below 2 p.
#[inline(always)]
fn trim(x: u64) -> u64 {
    x.min(x.wrapping_sub(P))
}

/// One iteration. With S(i) the sum of `v[1]` to `v[i]`, the new `v[0]` is the sum of all, and each later number is the
/// new one before it, plus S(i), plus 2^36 S(i - 1).
#[inline(always)]
fn iterate(v: &mut Vector) {
    // Eight numbers below 2^61 fit a word, so the sums need folding only now and then.
    let sum_of = |numbers: &[u64]| fold(numbers.iter().sum());
    let mut new = fold(v[0] + sum_of(&v[1..9]) + sum_of(&v[9..]));
    v[0] = trim(new);
    let mut partial = 0_u64;
    // Written out, so that the compiler settles each condition.
    macro_rules! unrolled {
        ($($i:literal)*) => {$(
            if $i % 4 == 1 {
                partial = fold(partial);
            }
            // Modulo p, a product by a power of two is a rotation within 61 bits.
            let special = ((partial << SPECIAL_LOG2) & P) + (partial >> (BITS - SPECIAL_LOG2));
            partial += v[$i];
            new = fold(new + (partial + special));
            v[$i] = trim(new);
        )*};
    }
    unrolled!(1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16);
}

impl Mixmax17 {
    /// Stream number `stream` of the reference, which is `stream` times 2^516 steps after the vector (1, 0, ..., 0).
    ///
    /// The four words of that number, from the highest, are the reference's cluster, machine, run and stream. It is
    /// Boost's seed, whose default is 1. CLHEP's `setSeeds` lists the words from the lowest. For CLHEP's `setSeed`, see
    /// `leaprand::interop::clhep`.
    ///
    /// Default stream i of stream k is stream k + i.
    pub fn new(stream: u128) -> Self {
        let mut v = engine::unit(0);
        engine::skip_streams(&mut v, stream);
        Self { v, index: 0 }
    }

    /// Kept out of the loops into which `step` is inlined.
    #[inline(never)]
    fn refill(&mut self) {
        iterate(&mut self.v);
    }

    /// The vector that holds the next output, and how many of its outputs are used up.
    fn canonical(&self) -> (Vector, usize) {
        let mut v = self.v;
        if self.index == KEPT {
            iterate(&mut v);
        }
        (v, self.index % KEPT)
    }
}

impl PartialEq for Mixmax17 {
    fn eq(&self, other: &Self) -> bool {
        self.canonical() == other.canonical()
    }
}

impl Eq for Mixmax17 {}

/// An output over P + 1, kept below 1.
#[inline(always)]
fn to_float(x: u64) -> f64 {
    const BELOW_ONE: f64 = 1_f64.next_down();
    (x as i64 as f64 / (P + 1) as f64).min(BELOW_ONE)
}

impl Generator for Mixmax17 {
    type Output = u64;
    type Structure = AsBlocks;
    const __IS_SERIAL: bool = true;

    fn name(&self) -> &'static str {
        NAME
    }

    constant_format!(Format::spanning(0, P - 1, Float::Function(to_float)));

    #[inline(always)]
    fn step(&mut self) -> u64 {
        let mut index = self.index;
        if index >= KEPT {
            self.refill();
            index = 0;
        }
        self.index = index + 1;
        self.v[index + 1]
    }

    fn reseed<R: Rng + ?Sized>(&mut self, source: &mut R) {
        *self = Self::from_rng(source);
    }

    #[inline]
    fn fill_native(&mut self, out: &mut [u64]) {
        let (head, body) = out.split_at_mut(out.len().min(KEPT - self.index));
        head.fill_with(|| self.step());
        let (blocks, tail) = body.as_chunks_mut::<KEPT>();
        for block in blocks {
            iterate(&mut self.v);
            block.copy_from_slice(&self.v[1..]);
        }
        tail.fill_with(|| self.step());
    }
}

impl Reversible for Mixmax17 {}

impl Blocks for Mixmax17 {
    type Engine = Mrg<N>;
    const KEPT: usize = KEPT;
    const STRIDE: usize = 1;
    const SPACING_LOG2: Option<[u32; 2]> = Some([STREAM_LOG2, 128]);
    const __SKIP_STREAMS: Option<fn(&mut Self, u128)> =
        Some(|rng, streams| engine::skip_streams(&mut rng.v, streams));

    fn place(&self) -> (Mrg<N>, usize) {
        let (v, index) = self.canonical();
        (engine::of_vector(v), index)
    }

    fn move_to(&mut self, engine: Mrg<N>, index: usize) {
        *self = Self { v: engine::to_vector(&engine), index };
    }

    fn engine_period(&self) -> Option<BigUint> {
        Some((BigUint::from(P).pow(N as u32) - 1_u8) / (P - 1))
    }
}

/// A seed is the words of v, each of which is reduced modulo p. Since this trait cannot report an error, zero is
/// replaced by the first bytes of `SplitMix64::new(0)`.
impl SeedableRng for Mixmax17 {
    type Seed = Seed<u64, N>;

    fn from_seed(seed: Self::Seed) -> Self {
        let v = seed.words().map(|word| word % P);
        if is_zero(&v) { crate::seed::replacement_for_zero_seed() } else { Self { v, index: 0 } }
    }
}

/// The numbers are the cluster, machine, run and stream. A single integer seed goes to [`Mixmax17::new`].
impl ReferenceSeed for Mixmax17 {
    fn from_reference_seed(numbers: &[u128]) -> Result<Self, Error> {
        if let &[stream] = numbers {
            return Ok(Self::new(stream));
        }
        let words: [u32; 4] = to_words(numbers)?;
        Ok(Self::new(words.into_iter().fold(0, |high, word| (high << 32) | u128::from(word))))
    }
}

impl Save for Mixmax17 {
    fn save(&self) -> State {
        let (v, index) = self.canonical();
        State::of(NAME, &v).with_position(index)
    }

    fn restore(state: &State) -> Result<Self, Error> {
        let v: Vector = to_words(state.words_without_parameters(NAME, KEPT)?)?;
        for word in v {
            in_range("a word", word.into(), 0, (P - 1).into())?;
        }
        if v == Vector::zero() { Err(Error::ZeroState) } else { Ok(Self { v, index: state.position() }) }
    }
}

impl_rng_and_serde!([] Mixmax17);

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_iteration_is_its_formula_even_at_the_greatest_numbers() {
        for mut v in [[P - 1; N], core::array::from_fn(|i| (P - 1) * (i as u64 % 2)), [1; N]] {
            for _ in 0..100 {
                let sum = |numbers: &[u64]| numbers.iter().map(|&x| u128::from(x)).sum::<u128>();
                let mut expected = [(sum(&v) % u128::from(P)) as u64; N];
                for i in 1..N {
                    let new = sum(&[expected[i - 1], v[i]]) + ((1 << 36) + 1) * sum(&v[1..i]);
                    expected[i] = (new % u128::from(P)) as u64;
                }
                iterate(&mut v);
                assert_eq!(v, expected);
            }
        }
    }
}
