//! Finding the minimal polynomial of a transition F by running it.

use alloc::vec;

use leaprand_gf2::{Poly, berlekamp_massey};
use rand_core::Rng;

use super::F2Linear;
use super::horner::horner;
use crate::seed::randomize;
use crate::word::{Word, is_zero};
use crate::{Error, SplitMix64};

/// The random vectors in a row that a polynomial must take to zero. A proper divisor of the minimal polynomial does
/// that to each with probability at most 1/2, so it passes with probability at most 2^-64.
const CONFIRMATIONS: usize = 64;

/// The polynomial φ of least degree with φ(F) = 0, where F is the generator's transition.
///
/// It is found by Berlekamp and Massey's algorithm, and need not be irreducible. If its degree is the
/// dimension, it is the characteristic polynomial. A lower degree is confirmed on 64 random states.
///
/// # Errors
///
/// [`Error::NotLinear`] if no polynomial of degree up to the dimension fits.
pub fn minimal_polynomial<G: F2Linear>(rng: &G) -> Result<Poly, Error> {
    let mut probe = rng.clone();
    let mut random_vector = |source: &mut SplitMix64| {
        probe.reseed(source);
        probe.vector()
    };
    // Behind pointers, the search is compiled once for all the generators that have one type of vector.
    let transition: &dyn Fn(&mut G::Vector) = &|vector| rng.transition(vector);
    find_polynomial(rng.dimension(), transition, &mut random_vector)
}

/// As [`minimal_polynomial`], for a bare `transition` on the vectors that `random_vector` draws.
///
/// φ starts as 1 and gains a factor from each random vector that φ(F) does not yet take to zero.
pub(crate) fn find_polynomial<W: Word, V: Clone + AsRef<[W]> + AsMut<[W]>>(
    dimension: usize,
    transition: impl Fn(&mut V),
    random_vector: &mut dyn FnMut(&mut SplitMix64) -> V,
) -> Result<Poly, Error> {
    // A fixed seed, so that every run does the same work.
    let mut source = SplitMix64::new(0);
    let mut phi = Poly::one();
    // The vectors that the present φ has taken to zero.
    let mut confirmed = 0;
    // The vectors in a row that it has not, but that gave no factor.
    let mut fruitless = 0;
    loop {
        // No linear map has a minimal polynomial of a degree above its dimension.
        let missing_degree = dimension.checked_sub(phi.degree().unwrap_or(0)).ok_or(Error::NotLinear)?;
        if missing_degree == 0 || confirmed == CONFIRMATIONS {
            return Ok(phi);
        }
        // Whatever φ leaves of a vector obeys a factor that φ still lacks.
        let rest = horner(&phi, &transition, &random_vector(&mut source));
        if is_zero(rest.as_ref()) {
            confirmed += 1;
            continue;
        }
        // Berlekamp and Massey need 2 d terms to find a recurrence of order d.
        let factor = sequence_polynomial(rest, 2 * missing_degree, &transition, &mut source)?;
        // A random parity of a nonzero vector is 1 half of the time, so a linear map soon gives a factor.
        fruitless = if factor == Poly::one() { fruitless + 1 } else { 0 };
        if fruitless > CONFIRMATIONS {
            return Err(Error::NotLinear);
        }
        phi = &phi * &factor;
        confirmed = 0;
    }
}

/// The polynomial of the shortest recurrence that one bit obeys over `len` successive states from `vector`.
///
/// That bit is the parity of a random choice of the state's bits, since a fixed choice could always miss a factor.
fn sequence_polynomial<W: Word, V: AsRef<[W]>>(
    mut vector: V,
    len: usize,
    transition: impl Fn(&mut V),
    source: &mut impl Rng,
) -> Result<Poly, Error> {
    let mut mask = vector.as_ref().to_vec();
    randomize(&mut mask, source);
    let mut bits = vec![0_u64; len.div_ceil(64)];
    for i in 0..len {
        let chosen = mask.iter().zip(vector.as_ref()).map(|(&mask, &word)| mask & word);
        let sum: u64 = chosen.fold(W::default(), |sum, word| sum ^ word).into();
        let parity = sum.count_ones() & 1;
        bits[i / 64] |= u64::from(parity) << (i % 64);
        transition(&mut vector);
    }
    Ok(berlekamp_massey(&bits, len)?)
}
