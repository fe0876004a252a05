//! The ways in which streams can fail to be independent.

use leaprand_jump::Distance;

use super::severity::{DRAWS_OF_A_GRADE, MINOR_SHARE, Severity};
use crate::scientific::Scientific;

/// A way in which streams are not independent.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Fault {
    /// Two streams start from the same state.
    Duplicate,
    /// After the lag, one stream repeats the other.
    Overlap,
    /// A stream is longer than its cycle, and repeats itself. Any others on a cycle that short do too.
    #[non_exhaustive]
    Wraps {
        /// The length of the cycle.
        period: Distance,
    },
    /// c y = b x modulo m at every step, up to a constant if there is an increment (Savage et al. 1994). The ratio
    /// -1 is the mirror of streams half a period apart. Of a PCG this is said of the states, and not of the outputs.
    #[non_exhaustive]
    Ratio {
        /// The multiple of x.
        b: i64,
        /// The multiple of y.
        c: u64,
        /// The most lines that the pairs (x, y) lie on; in a combined generator, nearly.
        lines: u64,
        /// The correlation over the whole cycle: exact for one prime modulus, and otherwise 1 / (b c). `None` if
        /// the relation has a constant.
        correlation: Option<f64>,
        /// Greenberger's (1961) bound on its size, for one prime modulus.
        greenberger: Option<f64>,
    },
    /// Each component of a combined generator has a small ratio of its own.
    #[non_exhaustive]
    ComponentRatios {
        /// For each component, b and c with c y = b x.
        ratios: Vec<(i64, u64)>,
    },
    /// In the low bits of the states, y - x never changes.
    #[non_exhaustive]
    LowBits {
        /// How many bits.
        bits: u32,
        /// y - x in those bits. Where it ends in zeros, the bits are equal.
        offset: u128,
        /// Whether it is y + x instead.
        negated: bool,
    },
    /// Modulo a divisor of m, y - x never changes. Its kind is that of [`Fault::LowBits`].
    #[non_exhaustive]
    LowDigits {
        /// The divisor, which is a power of a prime. The tie may hold for a higher power too.
        modulus: u64,
    },
    /// A sum of three or four states never changes.
    #[non_exhaustive]
    Linear {
        /// The weight of each stream.
        weights: Vec<i8>,
        /// Whether the sum is an XOR.
        xor: bool,
    },
    /// Two streams give many of the same values, though their states need not meet.
    #[non_exhaustive]
    SharedOutputs {
        /// How many values are equal.
        shared: usize,
        /// How many were compared.
        compared: usize,
        /// Whether they are the block just before each stream's start: the one that a twister's seeding fills.
        before_start: bool,
        /// Whether they are all at the finding's lag. If not, they are anywhere, as when one stream skips draws.
        at_one_lag: bool,
    },
    /// The values of two streams are correlated, at the finding's lag. If it has only one stream, that follows itself.
    #[non_exhaustive]
    Correlated {
        /// From -1 to 1.
        correlation: f64,
        /// What of the values is correlated, in words.
        measure: &'static str,
        /// How many pairs of values show it.
        compared: usize,
        /// The first of those, counted from 0 in the stream that is ahead.
        first_draw: usize,
        /// Whether it is in the low eight bits of integers.
        low_bits: bool,
    },
    /// After the lag, y = x + d or y = -x + d modulo m at every step: the streams are one sequence of an LCG or PCG.
    #[non_exhaustive]
    Shifted {
        /// Whether it is -x.
        negated: bool,
        /// d, from -m/2 to m/2.
        constant: i128,
    },
    /// After the lag, one component of a combined or reducible generator runs through the same states in both streams.
    #[non_exhaustive]
    SharedComponent {
        /// The component, counted from 0. Those over GF(2) are in the order of their degrees.
        component: usize,
        /// Its period.
        period: Distance,
    },
    /// One component of a stream never changes, so the stream has a shorter period and poorer numbers.
    #[non_exhaustive]
    DeadComponent {
        /// The component, counted as for [`Fault::SharedComponent`].
        component: usize,
        /// The period that it should have.
        period: Distance,
    },
    /// The streams' outputs at one early step crowd into a small part of the range.
    #[non_exhaustive]
    Bunching {
        /// The step, counted from 0.
        step: usize,
        /// The share of the range that holds them.
        width: f64,
        /// A bound on the chance of that for independent streams.
        chance: Scientific,
    },
    /// After about the lag, two streams that do not overlap run through the same states of the generator's main
    /// recurrence. They differ only in a counter beside it, in their high bits, or in which of its outputs they drop.
    /// Its kind is that of [`Fault::SharedComponent`].
    SharedRecurrence,
    /// A stream begins with one value over and over, though it may recover later.
    Stuck,
    /// A stream's values fall into a cycle.
    #[non_exhaustive]
    Repeats {
        /// The length of the cycle.
        period: usize,
        /// How many values repeat earlier ones.
        repeated: usize,
    },
    /// A stream's first values are not uniform, or are distributed unlike those of the other streams.
    #[non_exhaustive]
    Biased {
        /// The share of the values that would have to move to mend that.
        share: f64,
        /// How many values show it.
        compared: usize,
        /// Whether it is in the low eight bits of integers.
        low_bits: bool,
    },
    /// A weighted sum of the values of three streams stays near a constant, modulo their range. So the triples lie on a
    /// few planes.
    #[non_exhaustive]
    Planes {
        /// The weight of each stream.
        weights: Vec<i8>,
        /// The length of the mean of the sums as points of the unit circle: 1 for a constant, and near 0 for chance.
        concentration: f64,
        /// How many draws show it, from the first.
        compared: usize,
        /// Whether it is in the low eight bits of integers.
        low_bits: bool,
    },
    /// Within a draw, a combination of the values of successive streams of the finding is not uniform along the list.
    /// That is what seeds in an arithmetic progression give.
    #[non_exhaustive]
    AcrossStreams {
        /// The weight of each successive stream, modulo the range. `[1]` is the value itself, `[-1, 1]` its difference
        /// between neighbours, and `[1, -2, 1]` its second difference.
        weights: Vec<i8>,
        /// Whether the values are combined by XOR.
        xor: bool,
        /// The first draw that shows it, counted from 0.
        first_draw: usize,
        /// How many draws do.
        compared: usize,
        /// The share of the combinations that would have to move to make them uniform.
        share: f64,
        /// Whether it is in the low eight bits of integers.
        low_bits: bool,
    },
    /// Within a draw, two pairs of neighbours in the list have the same difference far more often than by chance. Its
    /// kind is that of [`Fault::AcrossStreams`].
    #[non_exhaustive]
    EqualDifferences {
        /// How many differences equal another.
        equal: usize,
        /// How many chance would give.
        expected: f64,
        /// Their share of all the differences.
        share: f64,
        /// How many draws were compared, from the first.
        compared: usize,
    },
    /// The streams rise and fall together, or against each other, though no pair need show it.
    #[non_exhaustive]
    CommonFactor {
        /// The variance of their mean, over what it would be for independent streams. It is that of their ranks.
        inflation: f64,
        /// How many draws show it, from the first.
        compared: usize,
    },
}

impl Fault {
    /// The grade that its own measure gives. A relation of states is severe until its outputs have been looked at.
    pub(super) fn severity_by_itself(&self) -> Severity {
        let is_minor = match *self {
            Self::SharedOutputs { shared, compared, before_start: false, .. } => {
                (shared as f64) < MINOR_SHARE * compared.min(DRAWS_OF_A_GRADE) as f64
            }
            Self::Correlated { correlation, .. } => correlation.abs() < MINOR_SHARE,
            Self::EqualDifferences { share, .. } => share < MINOR_SHARE,
            _ => false,
        };
        if is_minor { Severity::Minor } else { Severity::Severe }
    }
}
