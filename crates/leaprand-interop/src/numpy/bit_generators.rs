//! How each of NumPy's bit generators takes its state from a [`SeedSequence`].

use leaprand_generators::__list::Named;
use leaprand_generators::{Mt19937, Pcg64, Pcg64Dxsm, Philox4x64, Save, State};

use super::seed_sequence::SeedSequence;
use crate::twister;

/// A generator that NumPy has: [`Pcg64`], [`Pcg64Dxsm`], [`Philox4x64`] or [`Mt19937`]. Sealed.
pub trait BitGenerator: sealed::Seeded {}

impl<G: sealed::Seeded> BitGenerator for G {}

mod sealed {
    pub trait Seeded {
        fn seeded(sequence: &super::SeedSequence) -> Self;
    }
}

impl SeedSequence {
    /// The bit generator that NumPy makes of this sequence, such as `PCG64(sequence)`.
    pub fn rng<G: BitGenerator>(&self) -> G {
        G::seeded(self)
    }
}

impl sealed::Seeded for Pcg64 {
    fn seeded(sequence: &SeedSequence) -> Self {
        let words = sequence.generate_u64(4);
        let wide = |high: usize| (u128::from(words[high]) << 64) | u128::from(words[high + 1]);
        Self::new(wide(0), wide(2))
    }
}

/// NumPy seeds it with PCG64's multiplier, so its state is PCG64's, and not that of [`Pcg64Dxsm::new`].
impl sealed::Seeded for Pcg64Dxsm {
    fn seeded(sequence: &SeedSequence) -> Self {
        let words = Pcg64::seeded(sequence).save().words().to_vec();
        Self::restore(&State::new(Pcg64Dxsm::NAME, words)).expect("the two have the same states")
    }
}

/// NumPy adds one to its counter before it makes a block, so its first block is that of counter 1.
impl sealed::Seeded for Philox4x64 {
    fn seeded(sequence: &SeedSequence) -> Self {
        let key = sequence.generate_u64(2);
        Self::with_counter([key[0], key[1]], [1, 0, 0, 0])
    }
}

/// NumPy leaves the position at the last word, which is therefore the first output.
impl sealed::Seeded for Mt19937 {
    fn seeded(sequence: &SeedSequence) -> Self {
        let mut words: Vec<u128> = sequence.generate_u32(twister::N).into_iter().map(u128::from).collect();
        words[0] = 1 << 31;
        Self::restore(&State::new(Mt19937::NAME, words).with_position(twister::N - 1))
            .expect("word 0 is not zero")
    }
}
