#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod audit;
mod error;
mod events;
mod files;
pub mod input;
mod json;
mod listed;
mod plot;
mod seeds;
mod text;
mod trials;

pub use audit::{AuditRequest, Audited, Started, audit_outputs};
pub use error::Error;
pub use events::{Caller, Event, Warning};
pub use files::{escaped, label, read_state};
pub use input::OwnedSeed;
pub use listed::{Files, Listed};
pub use plot::svg;
pub use seeds::SeedRequest;
pub use text::Wording;
