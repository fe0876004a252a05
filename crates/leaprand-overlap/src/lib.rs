#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod arrays;
mod audit;
mod battery;
mod chance;
mod checks;
mod dedekind;
mod distance;
mod error;
mod groups;
mod inverse;
mod keys;
mod meter;
mod model;
mod one_per_stream;
mod place;
mod plan;
mod probability;
mod report;
mod ring;
mod scientific;
mod search;
mod sorting;
mod subject;

pub use arrays::{Number, audit_outputs};
pub use audit::Audit;
pub use distance::{Separation, distance, distance_within};
pub use error::Error;
pub use inverse::{greatest_length, most_streams, period_needed};
pub use leaprand_generators as generators;
pub use leaprand_jump as jump;
pub use leaprand_modular::{Spectral, spectral_test};
pub use plan::Plan;
pub use probability::{RandomStarts, equal_seeds};
pub use report::fault::Fault;
pub use report::finding::{Finding, Gap, Report};
pub use report::severity::Severity;
pub use scientific::Scientific;
pub use subject::adapters::Analyze;

/// What `leaprand-catalog` implements. Not part of the API.
#[doc(hidden)]
pub mod __catalog {
    pub use crate::subject::adapters::{Adapter, HasAdapter};
    pub use crate::subject::interface::Description;
}

/// The forms of a distance, a plan and an audit of arrays that the front ends can cancel. Not part of the API.
#[doc(hidden)]
pub mod __cancellable {
    pub use crate::arrays::audit_arrays;
    pub use crate::distance::between;
    pub use crate::plan::plan;
}
