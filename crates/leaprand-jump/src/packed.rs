//! Small states over GF(2) in one form, so that one table or leap can hold the matrix of any of them.

use core::panic::RefUnwindSafe;

use leaprand_generators::Word;
use leaprand_generators::structure::bit_matrix::BitMatrix;
use leaprand_gf2::Backend;

/// The largest state, in words of 64 bits, that gets a matrix.
pub(crate) const MAX_WORDS: usize = 4;

/// A state in words of 64 bits, with zeros after it. Two words of 32 bits make one, the first lowest.
pub(crate) type Packed = [u64; MAX_WORDS];

/// A [`BitMatrix`] of any size up to [`MAX_WORDS`].
pub trait Matrix: Send + Sync + RefUnwindSafe {
    fn times(&self, state: &mut Packed);
}

impl<const N: usize> Matrix for BitMatrix<N> {
    fn times(&self, state: &mut Packed) {
        let words = state.first_chunk_mut().expect("no matrix is larger than a packed state");
        Backend::detect().vectorize(
            #[inline(always)]
            || *words = self.apply(*words),
        );
    }
}

#[inline(always)]
pub(crate) fn pack<W: Word>(words: &[W]) -> Packed {
    let mut packed = [0; MAX_WORDS];
    for (i, &word) in words.iter().enumerate() {
        let bit = i * W::BITS as usize;
        packed[bit / 64] |= word.into() << (bit % 64);
    }
    packed
}

#[inline(always)]
pub(crate) fn unpack<W: Word>(packed: &[u64], words: &mut [W]) {
    for (i, word) in words.iter_mut().enumerate() {
        let bit = i * W::BITS as usize;
        *word = W::truncate(packed[bit / 64] >> (bit % 64));
    }
}
