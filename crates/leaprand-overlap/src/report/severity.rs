//! How much a finding matters.

use std::fmt;

/// A relation that touches less than this share of the draws is minor.
pub(crate) const MINOR_SHARE: f64 = 0.01;

/// The draws of which that share is taken, unless the streams are shorter. A longer stream does not dilute a relation.
pub(crate) const DRAWS_OF_A_GRADE: usize = 4096;

/// The grade of a finding, by its effect on the outputs. `Minor` is less than `Severe`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Severity {
    /// The relation is real, but its measured effect is small: it is not seen in the outputs, or it touches less than
    /// one draw in a hundred. The streams are still not clean.
    Minor,
    /// The effect is larger than that, or cannot be measured. Duplicates and overlaps are always severe.
    Severe,
}

impl fmt::Display for Severity {
    /// `minor` or `severe`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Minor => "minor",
            Self::Severe => "severe",
        })
    }
}
