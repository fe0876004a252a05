#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod bounded;
mod error;
mod iter;
mod key;
mod key_text;
mod leapfrog;
#[cfg(feature = "rayon")]
mod ordered;
#[cfg(feature = "rayon")]
mod parallel_fill;
#[cfg(feature = "rayon")]
mod parallel_iter;
mod random_split;
#[cfg(feature = "serde")]
mod saved;
mod streams;
mod substreams;
mod systematic;

pub use bounded::Bounded;
pub use error::Error;
pub use iter::Iter;
pub use key::{Key, Label};
pub use leapfrog::Leapfrog;
pub use leaprand_generators as generators;
pub use leaprand_jump as jump;
#[cfg(feature = "rayon")]
pub use ordered::InOrder;
#[cfg(feature = "rayon")]
pub use parallel_fill::ParallelFill;
#[cfg(feature = "rayon")]
pub use parallel_iter::ParIter;
pub use random_split::RandomSplit;
pub use streams::Streams;
pub use substreams::{Stream, Substreams};
pub use systematic::systematic_seeds;
