//! What an audit returns. Streams are numbered from 0, in the order given.

use leaprand_jump::Distance;

use crate::scientific::Scientific;

/// The result of an [`Audit`](crate::Audit).
///
/// It prints as a verdict, the findings, their remedies, and what was and was not checked. With the feature `serde` it
/// serializes to the fields that `leaprand audit --json` has for these.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Report {
    /// The gravest first. A stream gets about one of each kind, and not one for every other stream.
    pub findings: Vec<Finding>,
    /// The two streams that are nearest, if any distance was found.
    pub least_separation: Option<Gap>,
    /// Whether every search covered the whole length.
    pub complete: bool,
    /// What was looked for, with its thresholds, in words.
    pub checked: Vec<String>,
    /// What was not, in words.
    pub unchecked: Vec<String>,
}

/// The steps from the start of one stream to the start of another.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Gap {
    /// The stream behind.
    pub from: usize,
    /// The stream ahead.
    pub to: usize,
    /// The steps between them.
    pub steps: Distance,
}

/// One fault, and the streams that have it. It prints as a sentence.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Finding {
    /// In rising order. In a pair, x is the first and y the second.
    pub streams: Vec<usize>,
    /// If the fault shows only when one stream of a pair has taken more steps than the other: that stream, and
    /// how many more.
    pub lag: Option<(usize, Distance)>,
    /// What is wrong.
    pub fault: Fault,
}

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
    /// The first values of two streams are correlated at a small lag.
    #[non_exhaustive]
    Correlated {
        /// From -1 to 1.
        correlation: f64,
        /// What of the values is correlated, in words.
        measure: &'static str,
        /// How many pairs of values show it.
        compared: usize,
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
}

impl Report {
    pub(crate) fn new() -> Self {
        Self {
            findings: Vec::new(),
            least_separation: None,
            complete: true,
            checked: Vec::new(),
            unchecked: Vec::new(),
        }
    }

    /// The result of a check that cannot be made of these streams. `what` says what is left out, and why.
    pub(crate) fn leaving_out(what: impl Into<String>) -> Self {
        Self { unchecked: vec![what.into()], ..Self::new() }
    }

    /// Whether nothing was found, in a search of the whole length.
    pub fn is_clean(&self) -> bool {
        self.findings.is_empty() && self.complete
    }

    /// Adds what another check has to say.
    pub(crate) fn append(&mut self, other: Self) {
        self.findings.extend(other.findings);
        self.least_separation = self.least_separation.take().or(other.least_separation);
        self.complete &= other.complete;
        self.checked.extend(other.checked);
        self.unchecked.extend(other.unchecked);
    }

    /// Calls stream i `indices[i]`. They rise, so the order stays.
    pub(crate) fn renumber(&mut self, indices: &[usize]) {
        let renumber = |stream: &mut usize| *stream = indices[*stream];
        for finding in &mut self.findings {
            finding.streams.iter_mut().for_each(renumber);
            if let Some((behind, _)) = &mut finding.lag {
                renumber(behind);
            }
        }
        if let Some(gap) = &mut self.least_separation {
            renumber(&mut gap.from);
            renumber(&mut gap.to);
        }
    }
}

/// Where a finding comes in a report. The fields are compared in order, and the least comes first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Gravity {
    kind: u8,
    /// Among faults of one kind.
    weakness: u64,
    lag: Distance,
    streams: Vec<usize>,
}

impl Finding {
    /// The last of its streams in the list, which is the one that the finding is counted against.
    pub(crate) fn later(&self) -> usize {
        self.streams[self.streams.len() - 1]
    }

    pub(crate) fn of(streams: Vec<usize>, fault: Fault) -> Self {
        Self { streams, lag: None, fault }
    }

    /// A fault that shows once `behind` has taken `lag` more steps than `ahead`.
    pub(crate) fn lagged(behind: usize, ahead: usize, lag: Distance, fault: Fault) -> Self {
        Self {
            streams: vec![behind.min(ahead), behind.max(ahead)],
            lag: (!lag.is_zero()).then_some((behind, lag)),
            fault,
        }
    }

    /// The graver, the lower. Faults that show at once come before those that take many steps.
    pub(crate) fn rank(&self) -> Gravity {
        let (kind, weakness) = match &self.fault {
            Fault::Duplicate => (0, 0),
            Fault::Ratio { lines, .. } => (1, *lines),
            Fault::Overlap => (2, 0),
            Fault::Wraps { .. } => (3, 0),
            Fault::Shifted { .. } => (4, 0),
            Fault::SharedOutputs { shared, .. } => (5, u64::MAX - *shared as u64),
            Fault::DeadComponent { .. } => (6, 0),
            Fault::Stuck => (6, 1),
            Fault::SharedComponent { .. } | Fault::SharedRecurrence => (7, 0),
            Fault::LowBits { bits, .. } => (8, (128 - bits).into()),
            Fault::LowDigits { .. } => (8, 128),
            Fault::ComponentRatios { .. } => (9, 0),
            Fault::Linear { weights, .. } => (10, weights.len() as u64),
            Fault::Bunching { .. } => (11, 0),
            Fault::Correlated { .. } => (12, 0),
        };
        let lag = self.lag.as_ref().map_or(Distance::ZERO, |(_, steps)| steps.clone());
        Gravity { kind, weakness, lag, streams: self.streams.clone() }
    }
}
