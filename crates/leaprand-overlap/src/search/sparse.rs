//! Continuing a sequence of bits by its recurrence, where φ has few terms, as a Mersenne Twister's has.
//!
//! Over GF(2), φ(t)^8 is φ(t^8). So the bytes of the sequence obey the same recurrence as its bits do: each is the
//! XOR of the bytes at a few fixed distances before it. That needs no shift, and makes a whole block at a time.

use leaprand_generators::gf2::{Backend, Modulus};

use crate::meter::Nanos;

/// The bytes that are made at once: as many as fit in eight AVX2 registers.
const BLOCK: usize = 256;

/// For one term of φ, and one bit of the sequence.
const TERM_TIME: Nanos = 0.001;

pub(super) struct SparseRecurrence {
    degree: usize,
    /// The degree less the exponent of each other term.
    distances: Vec<usize>,
}

impl SparseRecurrence {
    /// `None` if a block would depend on itself, or a bit would take longer than `to_beat`.
    pub(super) fn new(phi: &Modulus, to_beat: Nanos) -> Option<Self> {
        let degree = phi.degree();
        let lower_terms = phi.polynomial().exponents().filter(|&exponent| exponent < degree);
        let recurrence = Self { degree, distances: lower_terms.map(|exponent| degree - exponent).collect() };
        let has_gap = recurrence.distances.iter().all(|&distance| distance >= BLOCK);
        (has_gap && recurrence.time() < to_beat).then_some(recurrence)
    }

    /// For one bit.
    pub(super) fn time(&self) -> Nanos {
        TERM_TIME * self.distances.len() as f64
    }

    /// The words that [`SparseRecurrence::following`] needs.
    pub(super) fn known_words(&self) -> usize {
        self.degree.div_ceil(8)
    }

    /// So many `words` that follow the `known` ones, with the `kept` last of those. In both, the last word is first.
    pub(super) fn following(&self, known: &[u64], words: usize, kept: usize) -> Vec<u64> {
        let new_bytes = (8 * words).next_multiple_of(BLOCK);
        let mut bytes = vec![0; new_bytes + 8 * self.known_words()];
        for (slot, word) in bytes[new_bytes..].as_chunks_mut().0.iter_mut().zip(known) {
            *slot = word.to_le_bytes();
        }
        Backend::detect().vectorize(
            #[inline(always)]
            || {
                for start in (0..new_bytes).step_by(BLOCK).rev() {
                    let mut sum = [0_u64; BLOCK / 8];
                    for &distance in &self.distances {
                        let term = bytes[start + distance..][..BLOCK].as_chunks().0;
                        sum.iter_mut().zip(term).for_each(|(sum, &term)| *sum ^= u64::from_le_bytes(term));
                    }
                    bytes[start..][..BLOCK].as_chunks_mut().0.copy_from_slice(&sum.map(u64::to_le_bytes));
                }
            },
        );
        let wanted = &bytes[new_bytes - 8 * words..new_bytes + 8 * kept];
        wanted.as_chunks().0.iter().map(|&word| u64::from_le_bytes(word)).collect()
    }
}
