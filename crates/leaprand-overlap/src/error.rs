use leaprand_jump::Distance;

/// Why a question could not be answered.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A period, a length or a number of streams is zero.
    #[error("{0} must be at least 1")]
    Zero(&'static str),
    /// A risk is not between 0 and 1.
    #[error("the risk is {0}, but must be above 0 and below 1")]
    BadRisk(f64),
    /// The exact fraction would be too long.
    #[error("the exact fraction would have more than 2^17 bits")]
    FractionTooLong,
    /// An audit was given too many streams.
    #[error("{0} streams are too many for one audit: the limit is 100000")]
    TooManyStreams(usize),
    /// The search would take hours.
    #[error("a search of {asked:#} steps would take too long: for these streams the limit is {limit:#}")]
    WindowTooWide {
        /// The window that was asked for.
        asked: Distance,
        /// The widest that is searched.
        limit: Distance,
    },
    /// So many stretches of output look alike that the search could not follow them all.
    #[error("the outputs are too few, or repeat too much, to tell the streams apart")]
    Inconclusive,
    /// A float among the outputs is NaN.
    #[error("value {index} of stream {stream} is not a number")]
    NotANumber {
        /// The stream, counted from 0.
        stream: usize,
        /// The place in it, counted from 0.
        index: usize,
    },
    /// A stream has other run-time parameters than the first.
    #[error("stream {0} has other parameters than stream 0")]
    MixedParameters(usize),
    /// Different states can merge, so streams do not lie on cycles.
    #[error("the generator's step has no inverse, so its streams can merge; it is not fit for parallel use")]
    NotInvertible,
    /// Nothing can be promised without the period.
    #[error("the generator's period is unknown")]
    UnknownPeriod,
    /// The streams together are longer than the period.
    #[error("the streams need {needed:#} steps, and the period has only {period:#}")]
    DoesNotFit {
        /// The number of streams times their length.
        needed: Distance,
        /// The period.
        period: Distance,
    },
    /// The streams together are longer than the period of one component, so at any spacing some would share it.
    #[error(
        "the streams need {needed:#} steps, and would share a component whose period has only {period:#}"
    )]
    #[non_exhaustive]
    ComponentDoesNotFit {
        /// The number of streams times their length.
        needed: Distance,
        /// The period of the shortest component.
        period: Distance,
    },
    /// The streams fit, but at every spacing tried the neighbours are related.
    #[error(
        "the streams fit, but no spacing tried is good: the best spectral figure is {best:.3}, and 0.4 is needed"
    )]
    NoGoodSpacing {
        /// The best of the spacings' least figures of merit, or 0 if every spacing shares a factor with the period.
        best: f64,
    },
    /// The flag that was given to [`Audit::cancel_on`](crate::Audit::cancel_on) has been set.
    #[error("the work was cancelled")]
    Cancelled,
}

pub(crate) fn positive(what: &'static str, number: impl Into<Distance>) -> Result<Distance, Error> {
    Some(number.into()).filter(|number| !number.is_zero()).ok_or(Error::Zero(what))
}
