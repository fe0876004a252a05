//! The way back from a state to the numbers of the reference seeding.

use leaprand_generators::{Generator, Save};
use leaprand_jump::Jump;

use crate::facts::SeedForm;
use crate::{Algorithm, AnyGenerator, Error, Seed, Seeding};

impl Algorithm {
    /// The numbers from which the reference seeding makes `rng`, for a program that takes only those.
    ///
    /// # Errors
    ///
    /// If `rng` is another generator, or no such numbers are known: a Mersenne Twister's seeding scrambles its array,
    /// and Philox's takes no counter.
    pub fn words(&self, rng: &AnyGenerator) -> Result<Vec<u128>, Error> {
        let entry = self.entry();
        let no_words = || Error::NoWords(entry.name());
        let rng = self.restore(&rng.save())?;
        let mut words = match entry.seed {
            SeedForm::StateAndStream => pcg_seed(&rng),
            SeedForm::Words(..) | SeedForm::Number | SeedForm::Array => window(&rng),
        };
        words.truncate(entry.seed_len().ok_or_else(no_words)?);

        // The words are given only if they are seen to work.
        let seeded = self.start(Seeding::Reference, Seed::Numbers(&words)).map_err(|_| no_words())?;
        if seeded == rng { Ok(words) } else { Err(no_words()) }
    }
}

/// The words of the state, from its position on. A twister keeps a block of which it has used a part, and the rest
/// of its state is the start of the next block.
fn window(rng: &AnyGenerator) -> Vec<u128> {
    let state = rng.save();
    let mut later = rng.clone();
    for _ in 0..state.words().len() {
        later.step();
    }
    let mut words = [state.words(), later.save().words()].concat();
    words.drain(..state.position().min(state.words().len()));
    words
}

/// PCG's seeding makes the increment 2 stream + 1, adds that to the state, and takes a step. This undoes all three.
fn pcg_seed(rng: &AnyGenerator) -> Vec<u128> {
    let mut earlier = rng.clone();
    earlier.try_rewind(1_u8).expect("a PCG can step back");
    let saved = earlier.save();
    let (state, increment) = (saved.words()[0], saved.words()[1]);

    // The registers are twice as wide as the outputs.
    let is_narrow = *rng.format().range().end() == u64::from(u32::MAX);
    let mask = if is_narrow { u64::MAX.into() } else { u128::MAX };
    vec![state.wrapping_sub(increment) & mask, increment >> 1]
}
