#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod algorithm;
mod any;
mod entry;
mod erased;
mod error;
mod facts;
mod names;
mod plain;
mod recipe;
mod seed;
mod seeding;
mod words;

pub use algorithm::Algorithm;
pub use any::AnyGenerator;
pub use entry::Entry;
pub use error::Error;
pub use leaprand_generators as generators;
pub use leaprand_split as split;
pub use seed::Seed;
pub use seeding::Seeding;
