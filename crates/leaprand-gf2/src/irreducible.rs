//! Rabin's (1980) test: f of degree k is irreducible if and only if it divides t^(2^k) + t, and has no factor in
//! common with t^(2^(k/p)) + t for any prime p that divides k.

use crate::{Modulus, Poly};

impl Poly {
    /// Whether the polynomial has no factor but 1 and itself. The constants do not count as irreducible.
    ///
    /// Degree k takes k modular squarings: a tenth of a second for MT19937's polynomial, and seconds for a dense
    /// one of degree 40,000.
    pub fn is_irreducible(&self) -> bool {
        let Ok(modulus) = Modulus::new(self.clone()) else { return false };
        let k = modulus.degree();
        let t = modulus.reduce(&Poly::monomial(1));
        let is_prime = |n: usize| (2..=n.isqrt()).all(|divisor| !n.is_multiple_of(divisor));
        // t^(2^i), modulo the polynomial.
        let mut power = t.clone();
        for i in 1..k {
            power = modulus.square(&power);
            let is_k_over_prime = k.is_multiple_of(i) && is_prime(k / i);
            if is_k_over_prime && self.gcd(&(&power + &t)) != Poly::one() {
                return false;
            }
        }
        modulus.square(&power) == t
    }
}
