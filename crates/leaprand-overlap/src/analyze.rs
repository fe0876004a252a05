//! The trait that the public functions take, and how a generator answers them.

use leaprand_generators::Generator;
use leaprand_jump::{Distance, Jump};

use crate::family::Family;
use crate::{Audit, Error, Plan, Report, Separation};

/// A generator whose streams can be compared. Every generator that has [`Jump`] has this trait too. Sealed.
pub trait Analyze: Jump + HasAnswers {}

impl<G: Jump + HasAnswers> Analyze for G {}

pub trait HasAnswers: Generator {
    type Answers: Answers<Self>;
}

impl<G: Generator<Structure: Answers<G>>> HasAnswers for G {
    type Answers = G::Structure;
}

/// Implemented by the structure of a generator. `leaprand-catalog` implements it too, to pass each question on to
/// the generator that was chosen at run time.
#[expect(clippy::missing_errors_doc, reason = "each has the errors of the function that it serves")]
pub trait Answers<G> {
    /// As [`Audit::run`]. The streams are references, so that a wrapper need not copy what it wraps.
    fn audit(audit: &Audit<'_>, streams: &[&G]) -> Result<Report, Error>;

    /// As [`distance_within`](crate::distance_within), or [`distance`](crate::distance) if there is no `window`.
    fn distance(from: &G, to: &G, window: Option<Distance>) -> Result<Separation, Error>;

    /// As [`Plan::new`].
    fn plan(origin: &G, streams: u64, length: Distance) -> Result<Plan, Error>;
}

impl<F: Family<G>, G: Jump<Structure = F>> Answers<G> for F {
    fn audit(audit: &Audit<'_>, streams: &[&G]) -> Result<Report, Error> {
        audit.of_members(streams)
    }

    fn distance(from: &G, to: &G, window: Option<Distance>) -> Result<Separation, Error> {
        crate::distance::between_members(from, to, window)
    }

    fn plan(origin: &G, streams: u64, length: Distance) -> Result<Plan, Error> {
        Plan::for_member(origin, streams, length)
    }
}
