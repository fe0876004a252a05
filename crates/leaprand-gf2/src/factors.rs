//! Factoring, by the method of Cantor and Zassenhaus (1981).
//!
//! The irreducible polynomials whose degree divides d are the factors of t^(2^d) + t. So a greatest common divisor
//! collects the factors of each degree in turn, and a second step parts those of equal degree.

use alloc::vec;
use alloc::vec::Vec;

use crate::{Modulus, Poly};

impl Poly {
    /// The irreducible polynomials that divide this one, each once, in rising degree. A constant has none.
    ///
    /// The time is cubic in the degree: under a second at degree 2,048.
    ///
    /// ```
    /// use leaprand_gf2::Poly;
    ///
    /// let factors = (Poly::monomial(6) + Poly::one()).irreducible_factors();
    /// assert_eq!(factors.iter().map(Poly::to_string).collect::<Vec<_>>(), ["t + 1", "t^2 + t + 1"]);
    /// ```
    pub fn irreducible_factors(&self) -> Vec<Poly> {
        let Ok(modulus) = Modulus::new(self.clone()) else { return Vec::new() };
        let t = Poly::monomial(1);
        let mut factors = Vec::new();
        // What is left once the factors below `degree` are divided out.
        let mut rest = self.clone();
        // t^(2^degree), modulo the polynomial.
        let mut frobenius = modulus.reduce(&t);
        for degree in 1.. {
            // There is no room for two factors, so what is left is irreducible or 1.
            if rest.degree() < Some(2 * degree) {
                break;
            }
            frobenius = modulus.square(&frobenius);
            let mut common = rest.gcd(&(&frobenius + &t));
            factors.extend(equal_degree_factors(&common, degree));
            // A factor may divide the polynomial several times.
            while common != Poly::one() {
                rest = exact_quotient(&rest, &common);
                common = rest.gcd(&common);
            }
        }
        if rest != Poly::one() {
            factors.push(rest);
        }
        factors
    }
}

/// The factors of `product`, which all differ and all have this `degree`.
///
/// Modulo each factor, the trace x + x^2 + x^4 + ... of any x is 0 or 1, so it parts the factors into two sets. The
/// trace is linear, so for any two factors some power of t parts them, and x need not be random.
fn equal_degree_factors(product: &Poly, degree: usize) -> Vec<Poly> {
    let Ok(modulus) = Modulus::new(product.clone()) else { return Vec::new() };
    let count = modulus.degree() / degree;
    let mut pieces = vec![product.clone()];
    for exponent in 1..modulus.degree() {
        if pieces.len() == count {
            break;
        }
        let mut power = Poly::monomial(exponent);
        let mut trace = Poly::zero();
        for _ in 0..degree {
            trace += &power;
            power = modulus.square(&power);
        }
        let halves = |piece: &Poly| {
            let with_zero_trace = piece.gcd(&trace);
            [exact_quotient(piece, &with_zero_trace), with_zero_trace]
        };
        pieces = pieces.iter().flat_map(halves).filter(|piece| *piece != Poly::one()).collect();
    }
    debug_assert_eq!(pieces.len(), count);
    pieces
}

/// `dividend` over `divisor`, which divides it.
fn exact_quotient(dividend: &Poly, divisor: &Poly) -> Poly {
    let (quotient, remainder) = dividend.div_rem(divisor).expect("a divisor is not zero");
    debug_assert_eq!(remainder, Poly::zero());
    quotient
}
