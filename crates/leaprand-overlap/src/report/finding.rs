//! What an audit returns. Streams are numbered from 0, in the order given.

use leaprand_jump::Distance;

use super::fault::Fault;
use super::severity::Severity;
use crate::sorting::sorted_by_key;

/// The result of an [`Audit`](crate::Audit).
///
/// It prints as a verdict, the findings, their remedies, and what was and was not checked. With the feature `serde` it
/// serializes to the fields that `leaprand audit --json` has for these.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Report {
    /// The gravest first, and so the severe before the minor. A stream gets about one of each kind, and not one
    /// for every other stream.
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
    /// How much it matters.
    pub severity: Severity,
    /// For a relation of states: what was measured of it in the outputs, as a sentence. A fault of the outputs
    /// themselves has its measure in its own fields.
    pub effect: Option<String>,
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

    /// That of the gravest finding, if there is any.
    pub fn severity(&self) -> Option<Severity> {
        self.findings.iter().map(|finding| finding.severity).max()
    }

    /// Adds what another check has to say.
    pub(crate) fn append(&mut self, other: Self) {
        self.findings.extend(other.findings);
        self.least_separation = self.least_separation.take().or(other.least_separation);
        self.complete &= other.complete;
        self.checked.extend(other.checked);
        self.unchecked.extend(other.unchecked);
    }

    pub(crate) fn put_gravest_first(&mut self) {
        self.findings = sorted_by_key(std::mem::take(&mut self.findings), Finding::rank);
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
struct Gravity {
    is_minor: bool,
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
        Self { streams, lag: None, severity: fault.severity_by_itself(), fault, effect: None }
    }

    /// A fault that shows once `behind` has taken `lag` more steps than `ahead`.
    pub(crate) fn lagged(behind: usize, ahead: usize, lag: Distance, fault: Fault) -> Self {
        let lag = (!lag.is_zero()).then_some((behind, lag));
        Self { lag, ..Self::of(vec![behind.min(ahead), behind.max(ahead)], fault) }
    }

    /// The graver, the lower. Faults that show at once come before those that take many steps.
    fn rank(&self) -> Gravity {
        const LASTING_DRAWS: usize = 256;
        let (kind, weakness) = match &self.fault {
            Fault::Duplicate => (0, 0),
            Fault::Ratio { lines, .. } => (1, *lines),
            Fault::Overlap => (2, 0),
            Fault::Wraps { .. } | Fault::Repeats { .. } => (3, 0),
            Fault::Shifted { .. } => (4, 0),
            Fault::SharedOutputs { shared, .. } => (5, u64::MAX - *shared as u64),
            Fault::DeadComponent { .. } => (6, 0),
            Fault::Stuck => (6, 1),
            Fault::Biased { .. } => (6, 2),
            Fault::SharedComponent { .. } | Fault::SharedRecurrence => (7, 0),
            Fault::LowBits { bits, .. } => (8, (128 - bits).into()),
            Fault::LowDigits { .. } => (8, 128),
            Fault::ComponentRatios { .. } => (9, 0),
            Fault::Linear { weights, .. } => (10, weights.len() as u64),
            Fault::Planes { weights, .. } => {
                (11, weights.iter().map(|weight| u64::from(weight.unsigned_abs())).sum())
            }
            // A factor that lasts explains the bunching of single draws. One that fades is better told by that.
            Fault::CommonFactor { compared: LASTING_DRAWS.., .. } => (12, 0),
            Fault::Bunching { .. } => (12, 1),
            Fault::AcrossStreams { .. } => (13, 0),
            Fault::EqualDifferences { .. } => (13, 1),
            Fault::Correlated { .. } => (14, 0),
            Fault::CommonFactor { .. } => (15, 0),
        };
        let lag = self.lag.as_ref().map_or(Distance::ZERO, |(_, steps)| steps.clone());
        Gravity {
            is_minor: self.severity == Severity::Minor,
            kind,
            weakness,
            lag,
            streams: self.streams.clone(),
        }
    }
}
