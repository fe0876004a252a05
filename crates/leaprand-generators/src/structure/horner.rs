//! Horner's method for g(F) s: Haramoto et al. (2008), equation 3. Shared with `leaprand-jump`; not part of the API.
//!
//! F is the matrix of a step, s is a state, and g is a polynomial over GF(2) with coefficients a(i). Then
//!
//! g(F) s = F(... F(F(a(k-1) s) + a(k-2) s) + ...) + a(0) s,
//!
//! so F is never needed as a matrix: each coefficient takes one step, and one addition of states if it is set.

use leaprand_gf2::Poly;

use crate::word::Word;

/// Returns g(F) times `state`, where `transition` multiplies a vector by F.
///
/// It is always inlined, so that it is compiled with the vector instructions of its caller.
#[inline(always)]
pub fn horner<W: Word, V: Clone + AsRef<[W]> + AsMut<[W]>>(
    g: &Poly,
    transition: impl Fn(&mut V),
    state: &V,
) -> V {
    let mut sum = zero_like(state);
    let state = state.as_ref();
    // The zero coefficients above the degree of g do no harm: they step a sum that is still zero.
    for &coefficients in g.words().iter().rev() {
        for i in (0..64).rev() {
            transition(&mut sum);
            if (coefficients >> i) & 1 == 1 {
                add(sum.as_mut(), state);
            }
        }
    }
    sum
}

/// Adds `term` to `sum` over GF(2), which is XOR, as far as the shorter of the two goes.
#[inline(always)]
pub fn add<W: Word>(sum: &mut [W], term: &[W]) {
    sum.iter_mut().zip(term).for_each(|(sum, &term)| *sum ^= term);
}

/// The zero vector with the length of `vector`, which may be known only at run time.
#[inline(always)]
pub fn zero_like<W: Word, V: Clone + AsMut<[W]>>(vector: &V) -> V {
    let mut zero = vector.clone();
    zero.as_mut().fill(W::default());
    zero
}
