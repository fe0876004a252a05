#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod error;

pub use error::Error;
/// A generator chosen by name at run time, as from a configuration file.
///
#[cfg(feature = "catalog")]
#[doc(inline)]
pub use leaprand_catalog as catalog;
/// The generators: their seedings, draws, bulk fills and saved states.
///
#[doc(inline)]
pub use leaprand_generators as generators;
/// Polynomials over GF(2): the arithmetic beneath the jumps of the twisters, WELL and xoshiro.
///
#[doc(inline)]
pub use leaprand_gf2 as gf2;
/// The states and seedings of NumPy, Python, R and C++.
///
#[cfg(feature = "interop")]
#[doc(inline)]
pub use leaprand_interop as interop;
/// Jumps of any length, forwards and back.
///
#[doc(inline)]
pub use leaprand_jump as jump;
/// Arithmetic modulo m: what is beneath the jumps of the LCGs, the MRGs and PCG.
///
#[doc(inline)]
pub use leaprand_modular as modular;
/// Whether streams are safe together: the audit, plans, distances and the chance of an overlap.
///
#[cfg(feature = "overlap")]
#[doc(inline)]
pub use leaprand_overlap as overlap;
/// A stream for every task: numbered streams, substreams, keys and parallel iterators.
///
#[doc(inline)]
pub use leaprand_split as split;
pub use rand_core;

/// The traits, and the types that most programs need.
pub mod prelude {
    pub use leaprand_generators::{Generator, ReferenceSeed, Save};
    pub use leaprand_jump::{Distance, Jump};
    #[cfg(feature = "rayon")]
    pub use leaprand_split::{InOrder, ParallelFill};
    pub use leaprand_split::{Key, Streams};
    pub use rand_core::{Rng, SeedableRng, TryRng};
}
