//! Packing the lowest bits of a generator's words, which turns its outputs into a polynomial.

use leaprand_cpu::carryless::Kernel;
use leaprand_cpu::dispatch;

use crate::Backend;
use crate::error::{Error, check_length};

impl Backend {
    /// Packs the lowest bit of each of `words` into `bits`: that of `words[i]` becomes bit i % 64 of `bits[i / 64]`.
    ///
    /// # Errors
    ///
    /// Unless `words` is 64 times as long as `bits`.
    pub fn low_bits_u32(self, words: &[u32], bits: &mut [u64]) -> Result<(), Error> {
        dispatch!(self.0, |kernel: Kernel| pack(kernel, words, bits, Kernel::low_bits_u32))
    }

    /// As [`Backend::low_bits_u32`], for words of 64 bits.
    ///
    /// # Errors
    ///
    /// Unless `words` is 64 times as long as `bits`.
    pub fn low_bits_u64(self, words: &[u64], bits: &mut [u64]) -> Result<(), Error> {
        dispatch!(self.0, |kernel: Kernel| pack(kernel, words, bits, Kernel::low_bits_u64))
    }
}

/// Fills each word of `bits` with what `low_bits` makes of the next 64 of `words`.
fn pack<K: Kernel, W>(
    kernel: K,
    words: &[W],
    bits: &mut [u64],
    low_bits: impl Fn(K, &[W; 64]) -> u64,
) -> Result<(), Error> {
    check_length(bits.len().saturating_mul(64), words.len())?;
    kernel.run(
        #[inline(always)]
        || {
            let (groups, _) = words.as_chunks();
            for (packed, group) in bits.iter_mut().zip(groups) {
                *packed = low_bits(kernel, group);
            }
        },
    );
    Ok(())
}
