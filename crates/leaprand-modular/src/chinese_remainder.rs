//! The Chinese remainder theorem: from the remainders of a number by two moduli, its remainder by their least common
//! multiple.

use num_bigint::BigUint;
use num_integer::Integer;

/// The numbers that leave `residue` when divided by `modulus`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Congruence {
    /// Below `modulus`.
    pub residue: BigUint,
    /// At least 1.
    pub modulus: BigUint,
}

/// The result of [`Congruence::merge`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Merged {
    /// The numbers that obey the first congruence, and that obey the second once `mismatch` is added to them.
    pub congruence: Congruence,
    /// The greatest common divisor of the two moduli.
    pub common_factor: BigUint,
    /// The second residue less the first, modulo `common_factor`. It is zero exactly when some number obeys both
    /// congruences, and so always for coprime moduli.
    pub mismatch: BigUint,
}

impl Congruence {
    /// The numbers congruent to `residue`, which must be below `modulus`.
    pub fn new(residue: impl Into<BigUint>, modulus: impl Into<BigUint>) -> Self {
        let congruence = Self { residue: residue.into(), modulus: modulus.into() };
        debug_assert!(congruence.residue < congruence.modulus);
        congruence
    }

    /// The congruence modulo 1, which every number obeys. Merging starts from it.
    pub fn trivial() -> Self {
        Self::new(0_u8, 1_u8)
    }

    /// Merges this congruence with `other`. The moduli need not be coprime.
    #[expect(clippy::missing_panics_doc, reason = "the moduli are coprime once their common factor is gone")]
    pub fn merge(&self, other: &Self) -> Merged {
        // The answer is this residue plus a multiple of this modulus, which must close the gap to the other residue.
        let gap = (&other.residue + &other.modulus - &self.residue % &other.modulus) % &other.modulus;
        // Such a multiple can close only the part of the gap that the common factor divides.
        let common_factor = self.modulus.gcd(&other.modulus);
        let mismatch = &gap % &common_factor;
        let new_factor = &other.modulus / &common_factor;
        // Times any multiple of the common factor, this is that multiple modulo the other modulus, and 0 modulo ours.
        let weight =
            weight(&new_factor, &(&self.modulus / &common_factor)).expect("no factor is left in common");
        let modulus = &self.modulus * new_factor;
        let residue = ((gap - &mismatch) * weight + &self.residue) % &modulus;
        Merged { congruence: Self::new(residue, modulus), common_factor, mismatch }
    }
}

/// The number below their product that is 1 modulo `modulus` and 0 modulo `others`, or `None` if those two share a
/// factor.
///
/// A number is the sum of its residues, each times the weight of its modulus against all the others. So where many
/// numbers are put together from the same moduli, the weights save a merge for each.
pub fn weight(modulus: &BigUint, others: &BigUint) -> Option<BigUint> {
    Some(others.modinv(modulus)? * others)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_merge_is_what_trying_every_number_gives() {
        let congruences =
            || (1..=12_u32).flat_map(|modulus| (0..modulus).map(move |residue| (residue, modulus)));
        for (a, m) in congruences() {
            for (b, n) in congruences() {
                let merged = Congruence::new(a, m).merge(&Congruence::new(b, n));
                let mismatch = (b + m * n - a) % m.gcd(&n);
                let least = (0_u32..).find(|x| x % m == a && (x + mismatch) % n == b).unwrap();
                assert_eq!(merged.congruence, Congruence::new(least, m.lcm(&n)));
                assert_eq!(merged.mismatch, mismatch.into());
            }
        }
    }

    #[test]
    fn only_a_coprime_modulus_has_a_weight() {
        assert_eq!(weight(&4_u8.into(), &15_u8.into()), Some(45_u8.into()));
        assert_eq!(weight(&6_u8.into(), &10_u8.into()), None);
    }
}
