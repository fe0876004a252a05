//! The numbers that the battery tests, and what is known of them beforehand.

use crate::chance::{SLIGHT_CHANCE, pairs};
use crate::sorting::float_of_word;

/// The draws of a generator that are tested: more of a short list, which can afford them.
pub(crate) const LEAST_DRAWS: usize = 4096;
const MOST_DRAWS: usize = 16_384;
const DRAWS_OF_A_SHORT_LIST: usize = 1 << 22;

/// The low byte of a narrower integer is so close to its high bits that it needs no tests of its own.
pub(crate) const LEAST_VALUES_WITH_LOW_BITS: u128 = 1 << 14;

pub(crate) fn draws_for(streams: usize) -> usize {
    (DRAWS_OF_A_SHORT_LIST / streams).clamp(LEAST_DRAWS, MOST_DRAWS)
}

/// Gives the first values of a stream, up to a number of them. Each is a *key*: a word that sorts as the number does.
pub(crate) type Read<'a> = Box<dyn Fn(usize, usize) -> Vec<u64> + Sync + 'a>;

pub(crate) struct Table<'a> {
    /// The most values that a stream has.
    pub(crate) len: usize,
    /// Whether close copies are looked for in all of them, even in a list so long that most are not kept in memory.
    pub(crate) is_scanned_whole: bool,
    /// A generator's outputs are made anew whenever they are needed, as they would not fit in memory.
    pub(crate) read: Read<'a>,
    pub(crate) range: Range,
    /// One for each stream.
    pub(crate) natures: Vec<Nature>,
    /// Whether the values are uniform by design, and not only by their looks.
    pub(crate) is_known_uniform: bool,
    /// The chance that two independent values are equal.
    pub(crate) coincidence: f64,
    /// The period, if it is known. On a short cycle some relations hold by chance, and those are not looked for.
    pub(crate) states: f64,
    /// The greatest lag at which a relation is reported.
    pub(crate) greatest_lag: usize,
    /// The bytes that a test may take.
    pub(crate) memory: usize,
    /// Whether the low bits are tested too.
    pub(crate) has_low_bits: bool,
    /// Whether random streams have no parities of their bits in common, so that any are a finding.
    pub(crate) has_free_parities: bool,
}

impl Table<'_> {
    pub(crate) fn streams(&self) -> usize {
        self.natures.len()
    }
}

/// Which bits of the values are looked at.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Bits {
    High,
    /// The lowest eight, of integers.
    Low,
}

/// An interval that holds all the values.
#[derive(Clone, Copy)]
pub(crate) enum Range {
    /// That number of `values`, from the key `least` on.
    Integers {
        least: u64,
        values: u128,
    },
    Floats {
        least: f64,
        width: f64,
    },
}

impl Range {
    /// The number of a `key`, up to a constant. Integers count from their least, which keeps their differences exact.
    pub(super) fn number(self, key: u64) -> f64 {
        match self {
            Self::Integers { least, .. } => key.wrapping_sub(least) as f64,
            Self::Floats { .. } => float_of_word(key),
        }
    }

    /// The share of the interval that lies below `key`.
    pub(super) fn fraction(self, key: u64) -> f64 {
        match self {
            Self::Integers { values, .. } => self.number(key) / values as f64,
            Self::Floats { least, width } => (self.number(key) - least) / width,
        }
    }
}

/// What one stream's values are like.
#[derive(Clone, Copy)]
pub(crate) struct Nature {
    pub(super) high: Scale,
    pub(super) low: Scale,
    /// Whether a value depends on those before it.
    pub(super) is_serial: bool,
    /// The share by which what is left of that dependence can widen the variance of a sum of products.
    pub(super) excess: f32,
    /// For a serial stream: what one step tells, as minus the logarithm of the chance that two steps are equal.
    pub(super) step_information: f32,
}

impl Nature {
    /// That of a generator's outputs.
    pub(crate) const UNIFORM: Self = Self {
        high: Scale::Uniform,
        low: Scale::Uniform,
        is_serial: false,
        excess: 0.0,
        step_information: 0.0,
    };

    pub(super) fn scale(&self, bits: Bits) -> Scale {
        match bits {
            Bits::High => self.high,
            Bits::Low => self.low,
        }
    }

    /// The equal values in a row that no independent stream of `table` would share with this one, if it is serial.
    pub(super) fn run_that_proves_a_copy(&self, table: &Table<'_>) -> f64 {
        /// Steps depend on each other in more ways than the excess measures.
        const MARGIN: f64 = 1.5;
        let places = pairs(table.streams()) * 2.0 * (table.len as f64).powi(2);
        let information = f64::from(self.step_information) / (MARGIN * (1.0 + f64::from(self.excess)));
        (places / SLIGHT_CHANCE).ln() / information
    }

    /// What the evidence for a relation with `other` is divided by. It is 1 if either has independent values.
    ///
    /// By Bartlett's formula the variance grows by the sum of the products of their autocorrelations, and by the
    /// inequality of Cauchy and Schwarz that is at most this.
    pub(super) fn allowance_with(&self, other: &Self) -> f64 {
        1.0 + f64::from(self.excess * other.excess).sqrt()
    }
}

/// How a stream's values are made uniform and independent.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Scale {
    /// They are so already. This keeps relations modulo the range exact.
    Uniform,
    /// By their ranks within the stream.
    Ranks,
    /// By whether their differences of this `order` are above, at or below the median.
    Steps { order: u8 },
    /// They cannot be, and random numbers take their place.
    Ignored,
}
