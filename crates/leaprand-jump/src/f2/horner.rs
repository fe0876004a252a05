//! Horner's method: Haramoto et al. (2008), equation 3.
//!
//! The method itself is `structure/horner.rs` of `leaprand-generators`, which needs it to find a generator's
//! polynomial. This file chooses the instructions that it runs on.

use leaprand_generators::structure::F2Linear;
use leaprand_generators::structure::horner::horner;
use leaprand_gf2::{Backend, Poly};

/// The largest state, in bits, that steps more quickly in ordinary registers than in vector ones: xoshiro256's four
/// words.
const MAX_SCALAR_BITS: usize = 256;

/// Returns g(F) times `state`, where F is the transition of `rng`, by Horner's method on `backend`.
pub(super) fn horner_on<G: F2Linear>(rng: &G, g: &Poly, state: &G::Vector, backend: Backend) -> G::Vector {
    let backend = if rng.dimension() <= MAX_SCALAR_BITS { Backend::portable() } else { backend };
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
