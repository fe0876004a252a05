//! The multiplicative group of a modulus: inverses, orders, primitive roots and logarithms.

use alloc::vec::Vec;

use num_integer::Integer;

use crate::factor::factor_wide;
use crate::{Affine, Error, Modulus, factor};

/// The result of [`Modulus::divide`].
pub(crate) struct Quotient {
    pub(crate) value: u64,
    /// The divisor of m modulo which `value` is the only solution.
    pub(crate) modulus: Modulus,
}

impl Modulus {
    /// The greatest common divisor of `a` and m.
    pub(crate) fn gcd(self, a: u64) -> u128 {
        if a == 0 {
            return self.get();
        }
        // m may be 2^64. After one step of Euclid's algorithm both numbers fit a word.
        let remainder = (self.get() % u128::from(a)) as u64;
        a.gcd(&remainder).into()
    }

    /// The residue whose product with `a` is 1.
    ///
    /// # Errors
    /// [`Error::NotInvertible`] if `a` shares a factor with the modulus.
    pub fn inverse(self, a: u64) -> Result<u64, Error> {
        let bezout = i128::from(self.reduce(a)).extended_gcd(&(self.get() as i128));
        if bezout.gcd != 1 {
            return Err(Error::NotInvertible { value: a, modulus: self.get() });
        }
        Ok(bezout.x.rem_euclid(self.get() as i128) as u64)
    }

    /// The least n > 0 with a^n = 1.
    ///
    /// # Errors
    /// [`Error::NotInvertible`] if `a` shares a factor with the modulus.
    pub fn order(self, a: u64) -> Result<u64, Error> {
        self.inverse(a)?;
        Ok(self.multiplication_by(a).cycle(1).period as u64)
    }

    /// Whether the powers of `a` are all the invertible residues. For a prime modulus, this says
    /// that the generator x -> ax has period m - 1.
    pub fn is_primitive_root(self, a: u64) -> bool {
        self.root_test().is_some_and(|test| test(a))
    }

    /// The least primitive root. There is one only if m is 2, 4, p^k or 2p^k for an odd prime p.
    pub fn primitive_root(self) -> Option<u64> {
        let test = self.root_test()?;
        (1..=self.max()).find(|&a| test(a))
    }

    /// The least n >= 0 with base^n = x, if there is one, by the method of Pohlig and Hellman
    /// (1978). The base need not be invertible. It uses at most 16 MiB.
    ///
    /// # Errors
    /// [`Error::LogarithmTooHard`], as for [`Affine::steps_between`].
    pub fn discrete_log(self, base: u64, x: u64) -> Result<Option<u64>, Error> {
        Ok(self.multiplication_by(base).steps_between(1, x)?.map(|steps| steps as u64))
    }

    /// The map x -> ax.
    fn multiplication_by(self, a: u64) -> Affine {
        Affine { modulus: self, a: self.reduce(a), c: 0 }
    }

    /// A test for primitive roots, or `None` if the group is not cyclic.
    fn root_test(self) -> Option<impl Fn(u64) -> bool> {
        let totient = match factor_wide(self.get())[..] {
            [(2, 3..)] => return None,
            [(p, k)] | [(2, 1), (p, k)] => p.pow(k - 1) * (p - 1),
            _ => return None,
        };
        // The order of a divides the totient. If it is less, it divides the totient over some prime q.
        let cofactors: Vec<u64> = factor(totient).iter().map(|(q, _)| totient / q).collect();
        Some(move |a| self.gcd(a) == 1 && cofactors.iter().all(|&n| self.pow(a, &[n]) != 1))
    }

    /// The z with `divisor` z = `dividend` mod m, or `None` if there is none or `divisor` is 0.
    pub(crate) fn divide(self, dividend: u64, divisor: u64) -> Option<Quotient> {
        // With their common factor gone from the divisor and the modulus, the divisor has an inverse.
        let common = self.gcd(divisor);
        let modulus = Self::new(self.get() / common).ok()?;
        let common = common as u64;
        let inverse = modulus.inverse(divisor / common).ok()?;
        dividend
            .is_multiple_of(common)
            .then(|| Quotient { value: modulus.mul(dividend / common, inverse), modulus })
    }
}
