//! Generators that are linear over GF(2).

pub(crate) mod custom;
pub(crate) mod lfsr;
mod tempering;
pub(crate) mod twister;
pub(crate) mod well;
pub(crate) mod well_variants;
mod window;
pub(crate) mod xoshiro;

use rand_core::SeedableRng;

use crate::SplitMix64;

/// What stands in for a zero seed where no error can be reported: the first bytes of SplitMix64 from seed 0.
#[cold]
fn replacement_for_zero_seed<G: SeedableRng>() -> G {
    G::from_rng(&mut SplitMix64::new(0))
}
