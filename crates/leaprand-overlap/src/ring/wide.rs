//! The integers modulo a number of any size, in which t is the multiplier of an LCG.

use num_bigint::BigUint;

use super::algebra::{Ring, Times, UnitGroup};

#[derive(Clone)]
pub(crate) struct Wide {
    pub(crate) modulus: BigUint,
    pub(crate) multiplier: BigUint,
}

fn to_number(words: &[u64]) -> BigUint {
    BigUint::new(words.iter().flat_map(|&word| [word as u32, (word >> 32) as u32]).collect())
}

impl Wide {
    /// A whole number as an element.
    pub(crate) fn constant(&self, number: i64) -> Vec<u64> {
        let size = BigUint::from(number.unsigned_abs()) % &self.modulus;
        if number < 0 { (&self.modulus - size) % &self.modulus } else { size }.to_u64_digits()
    }
}

impl Ring for Wide {
    /// The digits of a residue, with no zero at the top.
    type Element = Vec<u64>;

    fn words(element: &Vec<u64>) -> &[u64] {
        element
    }

    fn t_pow(&self, exponent: &BigUint) -> Vec<u64> {
        self.multiplier.modpow(exponent, &self.modulus).to_u64_digits()
    }

    fn mul(&self, a: &Vec<u64>, b: &Vec<u64>) -> Vec<u64> {
        (to_number(a) * to_number(b) % &self.modulus).to_u64_digits()
    }

    fn pow(&self, base: &Vec<u64>, exponent: &BigUint) -> Vec<u64> {
        to_number(base).modpow(exponent, &self.modulus).to_u64_digits()
    }

    fn walk(&self, element: &mut Vec<u64>, factor: &Vec<u64>, keys: &mut [u64]) {
        let factor = to_number(factor);
        let mut number = to_number(element);
        for key in keys {
            *key = Self::key(element);
            number = number * &factor % &self.modulus;
            element.clear();
            element.extend(number.iter_u64_digits());
        }
    }

    fn components(&self) -> Option<Vec<Self>> {
        Some(vec![self.clone()])
    }

    fn restrict(&self, element: &Vec<u64>, _index: usize, _component: &Self) -> Vec<u64> {
        element.clone()
    }

    /// The modulus is taken for a prime. If it is none, the checks on each factor fail, and no position is used.
    fn unit_group(&self) -> UnitGroup {
        UnitGroup::by_trial_division(&self.modulus - 1_u8)
    }

    fn times(&self) -> Times {
        // A product and a long division, and their allocations.
        let product = 80.0 + 2.5 * (self.modulus.bits().div_ceil(64) as f64).powi(2);
        Times { product, walk: product, step: product }
    }
}
