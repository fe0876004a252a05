#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

pub mod cpp;
mod error;
mod form;
#[doc(hidden)]
pub mod literal;
pub mod numpy;
pub mod python;
pub mod r;
mod snapshot;
mod twister;
mod value;

pub use error::Error;
pub use form::Form;
pub use leaprand_generators as generators;
pub use snapshot::Snapshot;
