//! Berlekamp's algorithm in Massey's (1969) form.
//!
//! In Massey's symbols, S is the sequence, C the connection polynomial of the shortest register that gives the bits
//! so far, and L that register's length. B is what C was before L last changed. The discrepancy at step n is
//! coefficient n of C S. The products C S and B S are kept beside C and B, so that each discrepancy is a bit to
//! read and not a sum to make.

use alloc::vec;
use alloc::vec::Vec;

use crate::words::{add_shifted, bit};
use crate::{Backend, Error, Poly};

/// The register as it was before its length last changed.
struct Earlier {
    /// B.
    connection: Vec<u64>,
    /// B S, without its first `dropped_bits` coefficients.
    discrepancies: Vec<u64>,
    /// The coefficients of B S that could only change discrepancies that have already been read.
    dropped_bits: usize,
    /// The step that followed the change of length.
    next_step: usize,
}

/// The characteristic polynomial of the shortest linear recurrence that gives the first `len` bits of `bits`, which
/// are packed with the first lowest.
///
/// If the polynomial is t^k + a(k-1) t^(k-1) + ... + a(0), then x(n + k) is the sum of a(i) x(n + i). It is unique
/// when `len` is at least 2k. The time is quadratic in `len`.
///
/// # Errors
///
/// If `bits` holds fewer than `len` bits.
pub fn berlekamp_massey(bits: &[u64], len: usize) -> Result<Poly, Error> {
    let words = len.div_ceil(64);
    let sequence = bits.get(..words).ok_or(Error::WrongLength { expected: words, found: bits.len() })?;

    // At first C = B = 1 and L = 0. The degree of C can reach `len`, which may take one more word.
    let mut connection = vec![0; words + 1];
    connection[0] = 1;
    let mut discrepancies = sequence.to_vec();
    let mut length = 0;
    let mut earlier =
        Earlier { connection: vec![1], discrepancies: sequence.to_vec(), dropped_bits: 0, next_step: 0 };

    Backend::detect().vectorize(
        #[inline(always)]
        || {
            for n in 0..len {
                if !bit(&discrepancies, n) {
                    continue;
                }
                // If 2L <= n, no register of length L gives bit n. Then L grows, and the present C is the next B.
                let outgrown = (2 * length <= n).then(|| Earlier {
                    connection: connection[..length / 64 + 1].to_vec(),
                    discrepancies: discrepancies[n / 64..].to_vec(),
                    dropped_bits: n / 64 * 64,
                    next_step: n + 1,
                });
                // B had a discrepancy too, when L last changed. This shift moves it to step n, where the two cancel.
                let shift = n + 1 - earlier.next_step;
                add_shifted(&mut connection, &earlier.connection, shift);
                add_shifted(&mut discrepancies, &earlier.discrepancies, earlier.dropped_bits + shift);
                if let Some(outgrown) = outgrown {
                    earlier = outgrown;
                    length = n + 1 - length;
                }
            }
        },
    );
    Ok(reversed(&connection, length))
}

/// t^`length` C(1/t), for the connection polynomial C: its coefficients 0 to `length`, in the opposite order.
fn reversed(connection: &[u64], length: usize) -> Poly {
    let words = length / 64 + 1;
    let reversed_words = connection[..words].iter().rev().map(|word| word.reverse_bits()).collect();
    // Reversing whole words puts the constant term at the top of the last one, and it belongs at t^length.
    let top = 64 * words - 1;
    &Poly::from_words(reversed_words) >> (top - length)
}
