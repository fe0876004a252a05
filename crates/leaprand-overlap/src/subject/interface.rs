//! A generator behind a pointer, and the plain description of its structure.

use std::any::{Any, TypeId};
use std::ops::RangeInclusive;

use leaprand_generators::gf2::Modulus;
use leaprand_generators::rand_core::Rng;
use leaprand_jump::Distance;
use num_bigint::BigUint;

use super::recurrence::Recurrence;

/// A prepared jump, for subjects of the type that prepared it.
pub(crate) type PreparedJump = Box<dyn Fn(&mut dyn Subject) + Sync>;

/// One generator at one point of its sequence, whatever its type.
pub trait Subject: Any + Send + Sync {
    fn describe(&self) -> Description<'_>;
    fn copy(&self) -> Box<dyn Subject>;
    fn equals(&self, other: &dyn Subject) -> bool;

    /// The next `count` native outputs. The subject stays where it is.
    fn outputs(&self, count: usize) -> Vec<u64>;
    fn output_range(&self) -> RangeInclusive<u64>;

    fn advance(&mut self, steps: &Distance);
    fn prepare(&self, steps: &Distance) -> PreparedJump;
    /// Whether the step has an inverse.
    fn is_invertible(&self) -> bool;

    fn period(&self) -> Option<Distance>;
    fn period_divisor(&self) -> Option<Distance>;
    fn default_spacing(&self) -> Distance;
}

impl dyn Subject {
    /// Whether that number of `steps` takes this state to the other.
    pub(crate) fn leads_to(&self, steps: &Distance, other: &dyn Subject) -> bool {
        let mut moved = self.copy();
        moved.advance(steps);
        moved.equals(other)
    }

    /// How many values a native output can take.
    pub(crate) fn output_values(&self) -> u128 {
        let range = self.output_range();
        u128::from(range.end() - range.start()) + 1
    }
}

/// What a generator says of itself.
#[expect(missing_debug_implementations, reason = "it only passes through the catalog")]
pub struct Description<'a> {
    /// The type of the generator itself, and not that of a wrapper round it.
    pub(crate) generator: TypeId,
    /// The size of that type.
    pub(crate) bytes: usize,
    pub(crate) structure: Structure<'a>,
}

/// The parameters and the state, for each marker of `leaprand_generators::structure`.
pub(crate) enum Structure<'a> {
    /// Such a state can be large, so it is lent and not copied.
    Binary(&'a dyn BinaryState),
    Congruential {
        /// One for each component.
        recurrences: Vec<Recurrence>,
        /// The last terms of each component in turn, oldest first.
        terms: Vec<u64>,
        has_known_periods: bool,
    },
    /// x -> `multiplier` x + `increment` modulo 2^`bits`.
    Wrapping {
        multiplier: u128,
        increment: u128,
        state: u128,
        bits: u32,
    },
    Counter {
        /// The width of the position.
        bits: u32,
        /// Its words, the lowest first.
        position: Vec<u64>,
        /// The same generator at position 0.
        origin: Box<dyn Subject>,
    },
    WideLcg {
        modulus: BigUint,
        multiplier: BigUint,
        residue: BigUint,
    },
    Lagged {
        shape: LaggedShape,
        terms: Vec<u64>,
    },
    Blocks {
        shape: BlockShape,
        /// At the start of the present block.
        engine: Box<dyn Subject>,
        /// The place of the next output in that block.
        index: usize,
    },
    Pair {
        first: Box<dyn Subject>,
        second: Box<dyn Subject>,
    },
}

/// The state of a generator that is linear over GF(2).
pub(crate) trait BinaryState: Sync {
    fn shape(&self) -> BinaryShape;

    /// The polynomial that the generator carries as a run-time parameter, if it does.
    fn carried_polynomial(&self) -> Option<&Modulus>;

    /// The generator's polynomial φ, or `None` if the step is not linear after all.
    fn polynomial(&self) -> Option<Modulus>;

    /// The words of the state vector.
    fn words(&self) -> Vec<u64>;

    /// One bit of each of the next 64 × `words` states: the generator's own observed bit, or else the parity of the
    /// bits under `mask`.
    fn observed_bits(&self, mask: &[u64], words: usize) -> Vec<u64>;

    /// The same generator in a random state.
    fn reseeded(&self, source: &mut dyn Rng) -> Box<dyn BinaryState>;
}

/// The constants of `F2Linear`.
#[derive(Clone, Copy)]
pub(crate) struct BinaryShape {
    pub(crate) dimension: usize,
    pub(crate) is_maximal: bool,
    pub(crate) mersenne_exponent: Option<usize>,
    /// The first words of a vector, through which the whole state passes in time.
    pub(crate) telling_words: usize,
    /// The outputs that are made at a time.
    pub(crate) block: usize,
}

/// The constants of `Lagged`.
#[derive(Clone, Copy)]
pub(crate) struct LaggedShape {
    pub(crate) bits: u32,
    pub(crate) long_lag: usize,
    pub(crate) short_lag: usize,
}

/// A block has `kept` outputs, and takes `stride` steps of the engine.
#[derive(Clone, Copy)]
pub(crate) struct BlockShape {
    pub(crate) kept: usize,
    pub(crate) stride: usize,
}

impl BlockShape {
    /// The most steps between the engines of two streams that are that number of `outputs` apart.
    pub(crate) fn to_steps(self, outputs: &Distance) -> Distance {
        (outputs + (self.kept - 1)).checked_div(self.kept).unwrap_or_default() * self.stride
    }

    /// The outputs of the whole blocks in that number of `steps` of the engine.
    pub(crate) fn to_outputs(self, steps: &Distance) -> Distance {
        steps.checked_div(self.stride).unwrap_or_default() * self.kept
    }
}
