//! What long work tells its front end as it goes.

use std::sync::atomic::AtomicBool;

use leaprand_jump::Distance;
use leaprand_overlap::Finding;

/// The front end, as long work sees it.
#[derive(Clone, Copy)]
#[expect(missing_debug_implementations, reason = "it holds a function")]
pub struct Caller<'a> {
    /// Takes the news.
    pub tell: &'a dyn Fn(Event),
    /// Once this is set, the work ends soon with an error.
    pub cancel: &'a AtomicBool,
}

/// A piece of news.
#[derive(Debug)]
pub enum Event {
    /// A stage begins, such as "auditing".
    Stage(&'static str),
    /// The share of that stage which is done, from 0 to 1. Not every stage knows it.
    Progress(f64),
    /// Something that the user should be told at once.
    Warning(Warning),
}

/// A doubt that does not stop the work.
#[derive(Debug, thiserror::Error)]
pub enum Warning {
    /// The audit will not search every lag.
    #[error(
        "this audit cannot be complete: it will search lags up to {window:#} only, in streams of {length:#} steps"
    )]
    Partial {
        /// The greatest lag that it will search.
        window: Distance,
        /// The steps of each stream.
        length: Distance,
    },
    /// The chosen seeds' streams fill most of one cycle.
    #[error("the streams take more than half the period, and values half a period apart are related")]
    Crowded,
    /// The audit refused the chosen seeds.
    #[error("these seeds could not be audited: {0}")]
    Unaudited(leaprand_overlap::Error),
    /// One of the gravest findings in the chosen seeds.
    #[error("{}", crate::text::described(.0))]
    Found(Finding),
    /// The number of findings beyond those.
    #[error("and {0} more, which `leaprand audit` lists")]
    MoreFound(usize),
}
