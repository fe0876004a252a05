//! The seeding of CLHEP's `MixMaxRng`, which is Geant4's default engine.

use leaprand_generators::__list::Named;
use leaprand_generators::{Mixmax17, Save, State};

use crate::Error;

/// The engine after `setSeed(seed)`, or from its constructor, in CLHEP 2.4.
///
/// Nothing keeps two such seeds apart but chance. `setSeeds` chooses a numbered stream, as [`Mixmax17::new`] does.
///
/// # Errors
///
/// If `seed` is 0, as in CLHEP.
pub fn mixmax(seed: u64) -> Result<Mixmax17, Error> {
    const MULTIPLIER: u64 = 6_364_136_223_846_793_005;
    const MODULUS: u64 = (1 << 61) - 1;
    let mut z = seed;
    let words = [(); 17].map(|()| {
        z = z.wrapping_mul(MULTIPLIER).rotate_left(32);
        u128::from((z & MODULUS) % MODULUS)
    });
    // These words are no outputs: they count as used up.
    Ok(Mixmax17::restore(&State::new(Mixmax17::NAME, words.into()).with_position(16))?)
}
