//! Horner's method: Haramoto et al. (2008), equation 3.
//!
//! The method itself is `structure/horner.rs` of `leaprand-generators`, which needs it to find a generator's
//! polynomial. This file chooses the instructions that it runs on, and has a form without branches for small states.

use leaprand_generators::structure::F2Linear;
use leaprand_generators::structure::horner::{add, horner, zero_like};
use leaprand_gf2::{Backend, Poly};

/// The largest state, in bits, that steps more quickly in ordinary registers than in vector ones: xoshiro256's four
/// words.
const MAX_SCALAR_BITS: usize = 256;

/// Returns g(F) times `state`, where F is the transition of `rng`, by Horner's method on `backend`.
pub(super) fn horner_on<G: F2Linear>(rng: &G, g: &Poly, state: &G::Vector, backend: Backend) -> G::Vector {
    if rng.dimension() <= MAX_SCALAR_BITS {
        return by_nibbles(rng, g, state);
    }
    backend.vectorize(
        #[inline(always)]
        || {
            horner(
                g,
                #[inline(always)]
                |vector| rng.transition(vector),
                state,
            )
        },
    )
}

/// Horner's method on four coefficients at a time. A branch on each coefficient is mispredicted half of the time,
/// which for a small state takes longer than the steps do.
pub(super) fn by_nibbles<G: F2Linear>(rng: &G, g: &Poly, state: &G::Vector) -> G::Vector {
    // Entry h is h(F) times the state, where the bits of h are the coefficients of a polynomial.
    let mut table: [G::Vector; 16] = core::array::from_fn(|_| zero_like(state));
    let mut power = state.clone();
    for bit in [1, 2, 4, 8] {
        for lower_bits in 0..bit {
            let mut entry = power.clone();
            add(entry.as_mut(), table[lower_bits].as_ref());
            table[bit + lower_bits] = entry;
        }
        rng.transition(&mut power);
    }
    let mut sum = zero_like(state);
    for &coefficients in g.words().iter().rev() {
        for shift in (0..16).rev().map(|nibble| 4 * nibble) {
            (0..4).for_each(|_| rng.transition(&mut sum));
            add(sum.as_mut(), table[(coefficients >> shift) as usize % 16].as_ref());
        }
    }
    sum
}
