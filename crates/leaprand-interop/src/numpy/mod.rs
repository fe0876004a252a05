//! NumPy's `numpy.random`: its two seedings.
//!
//! ```
//! use leaprand_generators::{Generator, Pcg64};
//! use leaprand_interop::numpy::{self, SeedSequence};
//!
//! // np.random.default_rng(42).random()
//! assert_eq!(numpy::default_rng(42_u32).next_f64(), 0.7739560485559633);
//!
//! // np.random.default_rng(42).spawn(4)[0].bit_generator.random_raw()
//! let mut first: Pcg64 = SeedSequence::new(42_u32).spawn(4)[0].rng();
//! assert_eq!(first.step(), 16_910_944_855_483_863_638);
//! ```
//!
//! `Generator.random()` is `next_f64` for all four bit generators, so it needs no function here.

mod bit_generators;
mod seed_sequence;
pub(crate) mod state;

pub use bit_generators::BitGenerator;
use leaprand_generators::{Generator, Mt19937, Pcg64};
use num_bigint::BigUint;
pub use seed_sequence::SeedSequence;
#[doc(hidden)]
pub use state::Class as __Class;

/// The generator of `numpy.random.default_rng(n)`, for an integer of any size.
pub fn default_rng(n: impl Into<BigUint>) -> Pcg64 {
    SeedSequence::new(n).rng()
}

/// The generator after the legacy `numpy.random.seed(n)`, or of `RandomState(n)`.
///
/// `default_rng(n)` and `MT19937(n)` seed in another way, by a [`SeedSequence`].
pub fn legacy_seed(n: u32) -> Mt19937 {
    Mt19937::new(n)
}

/// The legacy `numpy.random.random_sample()`, also called `rand()` and `random()`: 53 bits, from two steps.
pub fn random_sample(rng: &mut Mt19937) -> f64 {
    rng.next_f64()
}
