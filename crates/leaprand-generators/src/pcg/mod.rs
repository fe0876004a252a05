//! O'Neill's (2014) permuted congruential generators: a power-of-two LCG beneath a scrambling output.

mod fill;

use alloc::vec;
use core::fmt::Debug;

use leaprand_cpu::vector::{Scalar, Simd, Vector, Wide};
use leaprand_cpu::{Backend, dispatch};
use rand_core::{Rng, SeedableRng};

use crate::error::{exactly, in_range};
use crate::macros::{constant_format, impl_rng_and_serde, jumping_docs};
use crate::seed::{from_one_number_or_else, read_number};
use crate::structure::{AsWrapping, Reversible, Wrapping};
use crate::{Error, Float, Format, Generator, Lanewise, ReferenceSeed, Save, State, Word};

/// PCG32: `pcg32` of the reference, XSH RR 64/32.
///
/// - **Period:** 2^64, for each of 2^63 increments.
/// - **Outputs:** 32 bits. A float is one output over 2^32.
/// - **State and seeding:** the LCG's state and its odd increment; see [`Pcg::new`].
/// - **Beside `rand_pcg`:** the outputs are the same. To go on from one of theirs, use `From`, with the feature `rand_pcg`:
///   `new(theirs.state(), theirs.stream())` is another sequence.
/// - **Known weaknesses:** states 2^e steps apart keep their low e bits equal for ever, and the sequences of two
///   increments are one sequence with a constant added or the sign changed. Both can show in interleaved streams.
///
#[doc = jumping_docs!()]
pub type Pcg32 = Pcg<XshRr>;

/// PCG64: `pcg64` of the reference and NumPy's `PCG64`, XSL RR 128/64.
///
/// - **Period:** 2^128, for each of 2^127 increments.
/// - **Outputs:** 64 bits. A float is the top 53 bits over 2^53.
/// - **State and seeding:** the LCG's state and its odd increment; see [`Pcg::new`].
/// - **Beside `rand_pcg`:** `next_u32` is the high half of an output here, and the low half there, so the same seed rolls
///   other dice. `next_u64` is the same. To go on from one of theirs, use `From`, with the feature `rand_pcg`:
///   `new(theirs.state(), theirs.stream())` is another sequence.
/// - **Known weaknesses:** streams whose states share many low bits are correlated, as for [`Pcg32`].
///
#[doc = jumping_docs!()]
pub type Pcg64 = Pcg<XslRr>;

/// PCG64-DXSM: NumPy's `PCG64DXSM`, with a 64-bit multiplier and a stronger output function.
///
/// - **Period:** 2^128, for each of 2^127 increments.
/// - **Outputs:** 64 bits. A float is the top 53 bits over 2^53.
/// - **State and seeding:** the LCG's state and its odd increment; see [`Pcg::new`]. NumPy seeds with PCG64's
///   multiplier, so the same two numbers give it another state. `leaprand-interop` has NumPy's seeding.
/// - **Beside `rand_pcg`:** `next_u32` is the high half of an output here, and the low half there, so the same seed rolls
///   other dice. `next_u64` is the same. To go on from one of theirs, use `From`, with the feature `rand_pcg`:
///   `new(theirs.state(), theirs.stream())` is another sequence.
/// - **Known weaknesses:** it fails none of the standard batteries.
///   Its LCG has the low-bit relations of [`Pcg32`], better hidden.
///
#[doc = jumping_docs!()]
pub type Pcg64Dxsm = Pcg<Dxsm>;

/// What sets one PCG apart from another: the width and multiplier of its LCG, and its output function.
pub trait Variant: Clone + Eq + Debug + Send + Sync + 'static {
    /// The name in saved states.
    const NAME: &'static str;
    /// The multiplier of the LCG.
    const MULTIPLIER: u128;
    /// The standard conversion to a float.
    const FLOAT: Float = Float::Top53;
    /// Whether an output is made from the state after its step, and not from the one before.
    const OUTPUT_IS_OF_NEW_STATE: bool = false;
    /// The type of the state and of the increment.
    type Register: Copy + Eq + Debug + Send + Sync + Into<u128>;
    /// The type of an output, half as wide as a register.
    type Output: Word;
    /// The bytes of two registers.
    type Seed: Clone + Default + AsRef<[u8]> + AsMut<[u8]>;

    /// The low bits of `value`. All variants compute in `u128`, and the compiler drops the half that is not kept.
    fn truncate(value: u128) -> Self::Register;

    /// The output that `state` gives.
    fn output(state: Self::Register) -> Self::Output;

    /// The output of the state in each lane, in the low bits of that lane.
    fn lane_outputs<S: Simd>(simd: S, states: Wide<S::Vector>) -> S::Vector;
}

/// XSH RR, "xorshift high, random rotation": the top five bits of the state choose a rotation of the next 32.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum XshRr {}

impl Variant for XshRr {
    const NAME: &'static str = "pcg32";
    const MULTIPLIER: u128 = 6_364_136_223_846_793_005;
    const FLOAT: Float = Float::Ratio;
    type Register = u64;
    type Output = u32;
    type Seed = [u8; 16];

    #[inline(always)]
    fn truncate(value: u128) -> u64 {
        value as u64
    }

    #[inline(always)]
    fn output(state: u64) -> u32 {
        let xorshifted = ((state ^ (state >> 18)) >> 27) as u32;
        let rotation = (state >> 59) as u32;
        xorshifted.rotate_right(rotation)
    }

    #[inline(always)]
    fn lane_outputs<S: Simd>(_simd: S, Wide { low: states, .. }: Wide<S::Vector>) -> S::Vector {
        let xorshifted = states.xor(states.shr(18)).shr(27);
        // With the same 32 bits in both halves, a rotation of the lane rotates each half.
        xorshifted.pack(xorshifted).rotate_right_by(states.shr(59))
    }
}

/// XSL RR, "xorshift low, random rotation": the top six bits of the state choose a rotation of the XOR of its halves.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum XslRr {}

impl Variant for XslRr {
    const NAME: &'static str = "pcg64";
    const MULTIPLIER: u128 = 0x2360_ed05_1fc6_5da4_4385_df64_9fcc_f645;
    const OUTPUT_IS_OF_NEW_STATE: bool = true;
    type Register = u128;
    type Output = u64;
    type Seed = [u8; 32];

    #[inline(always)]
    fn truncate(value: u128) -> u128 {
        value
    }

    #[inline(always)]
    fn output(state: u128) -> u64 {
        Self::lane_outputs(Scalar, halves(state))
    }

    #[inline(always)]
    fn lane_outputs<S: Simd>(_simd: S, Wide { high, low }: Wide<S::Vector>) -> S::Vector {
        high.xor(low).rotate_right_by(high.shr(58))
    }
}

/// DXSM, "double xorshift multiply": the high half of the state is hashed, and then multiplied by the low half.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Dxsm {}

impl Variant for Dxsm {
    const NAME: &'static str = "pcg64dxsm";
    const MULTIPLIER: u128 = 0xda94_2042_e4dd_58b5;
    type Register = u128;
    type Output = u64;
    type Seed = [u8; 32];

    #[inline(always)]
    fn truncate(value: u128) -> u128 {
        value
    }

    #[inline(always)]
    fn output(state: u128) -> u64 {
        Self::lane_outputs(Scalar, halves(state))
    }

    #[inline(always)]
    fn lane_outputs<S: Simd>(simd: S, Wide { high, low }: Wide<S::Vector>) -> S::Vector {
        let hash = high.xor(high.shr(32)).mul(simd.splat(Self::MULTIPLIER as u64));
        // Made odd, so that the last product loses none of the hash.
        hash.xor(hash.shr(48)).mul(low.or(simd.splat(1)))
    }
}

#[inline(always)]
fn halves(state: u128) -> Wide<u64> {
    Wide { high: (state >> 64) as u64, low: state as u64 }
}

/// [`Pcg32`], [`Pcg64`] or [`Pcg64Dxsm`]. The saved words are the state and the increment.
///
#[doc = jumping_docs!()]
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pcg<V: Variant> {
    state: V::Register,
    increment: V::Register,
}

impl<V: Variant> Pcg<V> {
    /// The reference seeding, `pcg_srandom(state, stream)`: two `u64` for PCG32, two `u128` for the others.
    ///
    /// The increment is `2 * stream + 1`, so the top bit of `stream` has no effect. Generators that differ only
    /// in `stream` are related; prefer jumps or keys for parallel work.
    pub fn new(state: V::Register, stream: V::Register) -> Self {
        Self::with_increment(state.into(), (stream.into() << 1) | 1)
    }

    /// The reference seeding steps from zero, adds `state`, and steps again. The first step just gives `increment`.
    fn with_increment(state: u128, increment: u128) -> Self {
        debug_assert!(increment % 2 == 1, "only an odd increment gives the full period");
        let mut rng =
            Self { state: V::truncate(state.wrapping_add(increment)), increment: V::truncate(increment) };
        rng.step();
        rng
    }

    /// Fills as much of `out` as the CPU's vectors can, and returns the rest.
    #[inline(never)]
    fn fill_in_lanes<'a>(&mut self, out: &'a mut [V::Output]) -> &'a mut [V::Output] {
        dispatch!(Backend::detect(), |simd: Simd| fill::fill(simd, self, out))
    }

    /// `numbers` as registers, if there are exactly two and each fits.
    fn registers(numbers: &[u128]) -> Result<[V::Register; 2], Error> {
        let greatest = V::truncate(u128::MAX).into();
        let check = |number| in_range("a word", number, 0, greatest).map(V::truncate);
        let [first, second] = exactly("words", numbers)?;
        Ok([check(first)?, check(second)?])
    }
}

impl<V: Variant> Generator for Pcg<V> {
    type Output = V::Output;
    type Structure = AsWrapping;

    fn name(&self) -> &'static str {
        V::NAME
    }

    constant_format!(Format::full::<V::Output>(V::FLOAT));

    #[inline(always)]
    fn step(&mut self) -> V::Output {
        let old = self.state;
        self.state = V::truncate(old.into().wrapping_mul(V::MULTIPLIER).wrapping_add(self.increment.into()));
        V::output(if V::OUTPUT_IS_OF_NEW_STATE { self.state } else { old })
    }

    #[inline(always)]
    fn __fills_quickly(&self, steps: usize) -> bool {
        steps >= 2 * fill::MIN_LEN && Backend::detect().lanes() >= fill::MIN_LANES
    }

    fn reseed<R: Rng + ?Sized>(&mut self, source: &mut R) {
        *self = Self::from_rng(source);
    }

    #[inline]
    fn fill_native(&mut self, mut out: &mut [V::Output]) {
        if out.len() >= fill::MIN_LEN {
            out = self.fill_in_lanes(out);
        }
        crate::fill::by_steps(self, out);
    }
}

impl<V: Variant> Reversible for Pcg<V> {}

impl<V: Variant> Lanewise for Pcg<V> {}

impl<V: Variant> Wrapping for Pcg<V> {
    const BITS: u32 = 8 * size_of::<V::Register>() as u32;
    const MULTIPLIER: u128 = V::MULTIPLIER;

    fn increment(&self) -> u128 {
        self.increment.into()
    }

    fn lcg_state(&self) -> u128 {
        self.state.into()
    }

    fn set_lcg_state(&mut self, state: u128) {
        self.state = V::truncate(state);
    }
}

/// A seed is the state and then the increment, whose low bit is set, as in `rand_pcg`.
impl<V: Variant> SeedableRng for Pcg<V> {
    type Seed = V::Seed;

    fn from_seed(seed: V::Seed) -> Self {
        let (state, increment) = seed.as_ref().split_at(size_of::<V::Register>());
        Self::with_increment(read_number(state), read_number(increment) | 1)
    }
}

impl<V: Variant> ReferenceSeed for Pcg<V> {
    fn from_reference_seed(numbers: &[u128]) -> Result<Self, Error> {
        from_one_number_or_else(numbers, || {
            Self::registers(numbers).map(|[state, stream]| Self::new(state, stream))
        })
    }
}

impl<V: Variant> Save for Pcg<V> {
    fn save(&self) -> State {
        State::new(V::NAME, vec![self.state.into(), self.increment.into()])
    }

    fn restore(state: &State) -> Result<Self, Error> {
        let [state, increment] = Self::registers(state.words_without_parameters(V::NAME, 0)?)?;
        if increment.into() & 1 == 1 { Ok(Self { state, increment }) } else { Err(Error::EvenIncrement) }
    }
}

impl_rng_and_serde!([V: Variant] Pcg<V>);
