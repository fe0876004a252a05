//! The scrambled linear generators of Blackman and Vigna (2021).

use core::array;
use core::fmt::Debug;
use core::marker::PhantomData;

use leaprand_cpu::vector::{Scalar, Simd, Vector};
use leaprand_cpu::{Backend, dispatch};
use rand_core::{Rng, SeedableRng};

use crate::generator::impl_rng_and_serde;
use crate::seed::{one_or, read_words};
use crate::structure::{AsF2Linear, F2Linear, Reversible};
use crate::word::{is_zero, narrow_all};
use crate::{Error, Float, Format, Generator, Lanewise, ReferenceSeed, Save, SplitMix64, State};

/// xoshiro256++, the generator to choose for new work.
///
/// - **Period:** 2^256 - 1.
/// - **Outputs:** 64 bits. A float is the top 53 bits over 2^53.
/// - **State and seeding:** four words, not all zero; see [`Xoshiro::new`].
/// - **Known to fail:** no standard battery. States that differ in few bits give similar first outputs.
pub type Xoshiro256PlusPlus = Xoshiro<PlusPlus, 4>;

/// xoshiro256**.
///
/// - **Period:** 2^256 - 1.
/// - **Outputs:** 64 bits. A float is the top 53 bits over 2^53.
/// - **State and seeding:** four words, not all zero; see [`Xoshiro::new`].
/// - **Known to fail:** no standard battery. Multiplying the outputs by 57 undoes much of the scrambling.
pub type Xoshiro256StarStar = Xoshiro<StarStar, 4>;

/// xoroshiro128++.
///
/// - **Period:** 2^128 - 1, enough for moderate parallelism.
/// - **Outputs:** 64 bits. A float is the top 53 bits over 2^53.
/// - **State and seeding:** two words, not both zero; see [`Xoshiro::new`].
/// - **Known to fail:** as [`Xoshiro256PlusPlus`].
pub type Xoroshiro128PlusPlus = Xoshiro<PlusPlus, 2>;

/// xoroshiro128**.
///
/// - **Period:** 2^128 - 1, enough for moderate parallelism.
/// - **Outputs:** 64 bits. A float is the top 53 bits over 2^53.
/// - **State and seeding:** two words, not both zero; see [`Xoshiro::new`].
/// - **Known to fail:** as [`Xoshiro256StarStar`].
pub type Xoroshiro128StarStar = Xoshiro<StarStar, 2>;

pub trait Engine<const N: usize>: Clone + Eq + Debug + Send + Sync + 'static {
    const NAME: &'static str;
    type Seed: Clone + Default + AsRef<[u8]> + AsMut<[u8]>;

    fn output<V: Vector>(s: [V; N]) -> V;
    fn next<V: Vector>(s: [V; N]) -> [V; N];
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PlusPlus {}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum StarStar {}

#[inline(always)]
fn xoshiro256<V: Vector>([s0, s1, s2, s3]: [V; 4]) -> [V; 4] {
    let (even, odd) = (s0.xor(s2), s1.xor(s3));
    [s0.xor(odd), s1.xor(even), even.xor(s1.shl(17)), odd.rotate_left(45)]
}

#[inline(always)]
fn xoroshiro128<V: Vector>([s0, s1]: [V; 2], [a, b, c]: [u32; 3]) -> [V; 2] {
    let sum = s0.xor(s1);
    [s0.rotate_left(a).xor(sum).xor(sum.shl(b)), sum.rotate_left(c)]
}

#[inline(always)]
fn plus_plus<V: Vector>(x: V, y: V, rotation: u32) -> V {
    x.add(y).rotate_left(rotation).add(x)
}

/// Times 5, rotated, times 9.
#[inline(always)]
fn star_star<V: Vector>(x: V) -> V {
    let rotated = x.add(x.shl(2)).rotate_left(7);
    rotated.add(rotated.shl(3))
}

impl Engine<4> for PlusPlus {
    const NAME: &'static str = "xoshiro256++";
    type Seed = [u8; 32];

    #[inline(always)]
    fn output<V: Vector>(s: [V; 4]) -> V {
        plus_plus(s[0], s[3], 23)
    }

    #[inline(always)]
    fn next<V: Vector>(s: [V; 4]) -> [V; 4] {
        xoshiro256(s)
    }
}

impl Engine<4> for StarStar {
    const NAME: &'static str = "xoshiro256**";
    type Seed = [u8; 32];

    #[inline(always)]
    fn output<V: Vector>(s: [V; 4]) -> V {
        star_star(s[1])
    }

    #[inline(always)]
    fn next<V: Vector>(s: [V; 4]) -> [V; 4] {
        xoshiro256(s)
    }
}

impl Engine<2> for PlusPlus {
    const NAME: &'static str = "xoroshiro128++";
    type Seed = [u8; 16];

    #[inline(always)]
    fn output<V: Vector>(s: [V; 2]) -> V {
        plus_plus(s[0], s[1], 17)
    }

    #[inline(always)]
    fn next<V: Vector>(s: [V; 2]) -> [V; 2] {
        xoroshiro128(s, [49, 21, 28])
    }
}

impl Engine<2> for StarStar {
    const NAME: &'static str = "xoroshiro128**";
    type Seed = [u8; 16];

    #[inline(always)]
    fn output<V: Vector>(s: [V; 2]) -> V {
        star_star(s[0])
    }

    #[inline(always)]
    fn next<V: Vector>(s: [V; 2]) -> [V; 2] {
        xoroshiro128(s, [24, 16, 37])
    }
}

/// A xoshiro or xoroshiro generator of `N` words. The saved words are the reference's array `s`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Xoshiro<E, const N: usize>([u64; N], PhantomData<E>);

impl<E: Engine<N>, const N: usize> Xoshiro<E, N> {
    /// The generator with these words.
    ///
    /// # Errors
    ///
    /// If all are zero.
    #[inline]
    pub fn new(words: [u64; N]) -> Result<Self, Error> {
        if is_zero(&words) { Err(Error::ZeroState) } else { Ok(Self(words, PhantomData)) }
    }
}

impl<E: Engine<N>, const N: usize> Generator for Xoshiro<E, N> {
    type Output = u64;
    type Structure = AsF2Linear;

    fn name(&self) -> &'static str {
        E::NAME
    }

    #[inline(always)]
    fn format(&self) -> Format {
        const { Format::full::<u64>(Float::Top53) }
    }

    #[inline(always)]
    fn step(&mut self) -> u64 {
        let output = E::output(self.0);
        self.0 = E::next(self.0);
        output
    }

    fn reseed<R: Rng + ?Sized>(&mut self, source: &mut R) {
        *self = Self::from_rng(source);
    }
}

impl<E: Engine<N>, const N: usize> Reversible for Xoshiro<E, N> {}

impl<E: Engine<N>, const N: usize> Xoshiro<E, N> {
    /// Fills the columns from `first` on, `V` vectors at a time, and returns the first column that is left.
    #[inline(always)]
    fn fill_columns<S: Simd, const V: usize, const L: usize>(
        simd: S,
        lanes: &mut [Self; L],
        rows: &mut [[u64; L]],
        mut first: usize,
    ) -> usize {
        while first + V * S::LANES <= L {
            let column = |vector: usize, lane: usize| first + vector * S::LANES + lane;
            let mut states = [[simd.splat(0); N]; V];
            for (v, i) in (0..V).flat_map(|v| (0..N).map(move |i| (v, i))) {
                states[v][i] = simd.gather(|lane| lanes[column(v, lane)].0[i]);
            }
            for row in &mut *rows {
                for (v, state) in states.iter_mut().enumerate() {
                    let output = E::output(*state);
                    (0..S::LANES).for_each(|lane| row[column(v, lane)] = output.lane(lane));
                    *state = E::next(*state);
                }
            }
            for (v, lane) in (0..V).flat_map(|v| (0..S::LANES).map(move |lane| (v, lane))) {
                lanes[column(v, lane)].0 = states[v].map(|word| word.lane(lane));
            }
            first += V * S::LANES;
        }
        first
    }
}

impl<E: Engine<N>, const N: usize> Lanewise for Xoshiro<E, N> {
    fn fill_rows<const L: usize>(lanes: &mut [Self; L], rows: &mut [[u64; L]]) {
        dispatch!(Backend::detect(), |simd: Simd| {
            let done = Self::fill_columns::<_, 2, L>(simd, lanes, rows, 0);
            let done = Self::fill_columns::<_, 1, L>(simd, lanes, rows, done);
            Self::fill_columns::<_, 1, L>(Scalar, lanes, rows, done)
        });
    }
}

impl<E: Engine<N>, const N: usize> F2Linear for Xoshiro<E, N> {
    type Word = u64;
    type Vector = [u64; N];
    const MAXIMAL: bool = true;

    #[inline(always)]
    fn dimension(&self) -> usize {
        64 * N
    }

    #[inline(always)]
    fn vector(&self) -> [u64; N] {
        self.0
    }

    #[inline(always)]
    fn transition(&self, vector: &mut [u64; N]) {
        *vector = E::next(*vector);
    }

    #[inline(always)]
    fn set_vector(&mut self, vector: &[u64; N], _phase: usize) {
        self.0 = *vector;
    }
}

/// A seed is the state's words. `seed_from_u64` takes them from SplitMix64, as the authors advise and
/// `rand_xoshiro` does. Since this trait cannot report an error, a zero seed gives `seed_from_u64(0)`.
impl<E: Engine<N>, const N: usize> SeedableRng for Xoshiro<E, N> {
    type Seed = E::Seed;

    #[inline]
    fn from_seed(seed: E::Seed) -> Self {
        Self::new(read_words(seed.as_ref())).unwrap_or_else(|_| Self::seed_from_u64(0))
    }

    fn seed_from_u64(seed: u64) -> Self {
        // No two successive outputs of SplitMix64 are equal, so they are not all zero.
        let mut source = SplitMix64::new(seed);
        Self(array::from_fn(|_| source.step()), PhantomData)
    }
}

impl<E: Engine<N>, const N: usize> ReferenceSeed for Xoshiro<E, N> {
    fn from_reference_seed(numbers: &[u128]) -> Result<Self, Error> {
        one_or(numbers, || Self::new(narrow_all(numbers)?))
    }
}

impl<E: Engine<N>, const N: usize> Save for Xoshiro<E, N> {
    fn save(&self) -> State {
        State::of(E::NAME, &self.0)
    }

    fn restore(state: &State) -> Result<Self, Error> {
        Self::new(narrow_all(state.plain_words(E::NAME, 0)?)?)
    }
}

impl_rng_and_serde!([E: Engine<N>, const N: usize] Xoshiro<E, N>);
