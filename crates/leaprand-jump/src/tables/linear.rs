//! What the tables hold for a recurrence over GF(2).

use alloc::borrow::Cow;

use leaprand_generators::structure::lazy::Lazy;
use leaprand_gf2::{Modulus, Poly};

use crate::ladder::{Ladder, Powers};
use crate::packed::Matrix;

/// The polynomials of one recurrence over GF(2), as words with t^0 lowest.
pub(crate) struct Linear {
    /// The characteristic polynomial of the step.
    pub(crate) polynomial: &'static [u64],
    /// e, and t^(2^e) modulo the polynomial, for the default spacings. The greater comes first.
    pub(crate) powers: &'static [(u64, &'static [u64])],
    /// Only a small state has these.
    pub(crate) stream_matrices: Option<StreamMatrices>,
    /// The polynomial, prepared for arithmetic.
    pub(crate) modulus: Lazy<Modulus>,
    pub(crate) ladder: Ladder<Poly>,
}

/// The jumps between the default streams.
pub(crate) struct StreamMatrices {
    /// The spacing is 2 to this power.
    pub(crate) spacing_log2: u64,
    pub(crate) forward: &'static dyn Matrix,
    pub(crate) backward: &'static dyn Matrix,
}

impl Linear {
    /// φ, prepared for arithmetic.
    pub(crate) fn phi(&self) -> Cow<'_, Modulus> {
        let prepare = || Modulus::new(Poly::from_words(self.polynomial.to_vec())).expect("φ is a modulus");
        self.modulus.get_or_make(prepare).map_or_else(|| Cow::Owned(prepare()), Cow::Borrowed)
    }
}

/// The powers of t modulo the φ of a table.
impl Powers for Linear {
    type Power = Poly;

    fn known(&self, exponent: usize) -> Option<Poly> {
        match self.powers.iter().find(|&&(e, _)| e == exponent as u64) {
            Some((_, words)) => Some(Poly::from_words(words.to_vec())),
            None => (exponent == 0).then(|| Poly::monomial(1)),
        }
    }

    fn product(&self, a: &Poly, b: &Poly) -> Poly {
        self.phi().mul(a, b)
    }

    fn square(&self, a: &Poly) -> Poly {
        self.phi().square(a)
    }
}
