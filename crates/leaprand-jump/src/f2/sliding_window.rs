//! The sliding window: Haramoto et al. (2008), section 2.
//!
//! A table holds h(F) s for each of the 2^q polynomials h of degree exactly q. Horner's rule then takes q + 1
//! coefficients of g with each addition, from wherever the next one is set.

use alloc::vec::Vec;

use leaprand_generators::Word;
use leaprand_generators::structure::F2Linear;
use leaprand_generators::structure::horner::{add, zero_like};
use leaprand_gf2::{Backend, Poly};

/// Returns g(F) s, where F is the transition of `rng` and s is its state, with a table of 2^`q` states.
pub(super) fn sliding_window<G: F2Linear>(rng: &G, g: &Poly, q: usize, backend: Backend) -> G::Vector {
    let s = rng.vector();
    let mut power = s.clone();
    let mut powers = Vec::with_capacity((q + 1) * s.as_ref().len());
    for _ in 0..=q {
        powers.extend_from_slice(power.as_ref());
        rng.transition(&mut power);
    }
    let table = window_table(&powers, q, backend);
    backend.vectorize(
        #[inline(always)]
        || {
            let entry_len = s.as_ref().len();
            let mut sum = zero_like(&s);
            // The coefficients below this index are still to be taken, from the top down.
            let mut remaining = g.degree().map_or(0, |degree| degree + 1);
            while remaining > 0 {
                // A window starts at a set coefficient, and needs q more below it. Otherwise one is taken alone.
                let top_is_set = g.coefficient(remaining - 1);
                let takes_window = top_is_set && remaining > q;
                let width = if takes_window { q + 1 } else { 1 };
                remaining -= width;
                (0..width).for_each(|_| rng.transition(&mut sum));
                if takes_window {
                    // The q coefficients below the top one are the index of the entry.
                    let h = (0..q).fold(0, |h, i| h | (usize::from(g.coefficient(remaining + i)) << i));
                    add(sum.as_mut(), &table[h * entry_len..][..entry_len]);
                } else if top_is_set {
                    add(sum.as_mut(), s.as_ref());
                }
            }
            sum
        },
    )
}

/// The 2^`q` vectors (t^q + h)(F) s, one after another, where the bits of the index h are the coefficients of a
/// polynomial. `powers` has the vectors s to F^q s in the same way. Each entry costs one addition.
fn window_table<W: Word>(powers: &[W], q: usize, backend: Backend) -> Vec<W> {
    let entry_len = powers.len() / (q + 1);
    let power = |i: usize| &powers[i * entry_len..][..entry_len];
    let mut table = Vec::with_capacity(entry_len << q);
    table.extend_from_slice(power(q));
    backend.vectorize(
        #[inline(always)]
        || {
            // Pass i doubles the table: entry 2^i + h is entry h plus F^i s.
            for i in 0..q {
                for h in 0..(1 << i) {
                    let start = table.len();
                    table.extend_from_within(h * entry_len..(h + 1) * entry_len);
                    add(&mut table[start..], power(i));
                }
            }
        },
    );
    table
}
