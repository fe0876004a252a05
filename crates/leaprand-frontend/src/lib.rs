#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod advice;
mod arrays;
mod audit;
mod drawn;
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
mod workers;

pub use advice::{ADVISED_SEED, Way};
pub use arrays::Arrays;
pub use audit::{AuditRequest, Audited, Started};
pub use drawn::Drawn;
pub use error::Error;
pub use events::{Caller, Event, Warning};
pub use files::{escaped, label, read_state};
pub use input::OwnedSeed;
pub use listed::{Files, Listed};
pub use seeds::SeedRequest;
pub use text::{Detail, Wording};
pub use workers::Workers;
