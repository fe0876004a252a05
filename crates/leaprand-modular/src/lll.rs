//! Basis reduction by Lenstra, Lenstra and Lovász (1982), in the all-integer form of de Weger (1987).
//!
//! With b*_i the Gram-Schmidt vectors and mu_ij their coefficients, d_i is the product of |b*_j|^2
//! over j < i, and lambda_ij = d_(j+1) mu_ij. Both are integers, and every division here is exact.

use alloc::vec;
use alloc::vec::Vec;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use crate::Error;

/// A reduced basis: |mu_ij| <= 1/2, and each |b*_i|^2 is at least half the one before.
pub(crate) struct Reduced {
    pub(crate) basis: Vec<Vec<BigInt>>,
    /// d_0 = 1, and then one more for each vector.
    pub(crate) d: Vec<BigInt>,
    /// Row i holds lambda_ij for j < i.
    pub(crate) lambda: Vec<Vec<BigInt>>,
}

pub(crate) fn inner_product(u: &[BigInt], v: &[BigInt]) -> BigInt {
    u.iter().zip(v).map(|(x, y)| x * y).sum()
}

/// Takes `multiple` times `source` from `target`, as far as the shorter of them goes.
pub(crate) fn subtract_multiple(target: &mut [BigInt], multiple: &BigInt, source: &[BigInt]) {
    for (x, y) in target.iter_mut().zip(source) {
        *x -= multiple * y;
    }
}

impl Reduced {
    /// The basis of the lattice that has only the origin.
    pub(crate) fn new() -> Self {
        Self { basis: Vec::new(), d: vec![BigInt::one()], lambda: Vec::new() }
    }

    /// Adds a vector to the basis, and reduces it again.
    pub(crate) fn push(&mut self, vector: Vec<BigInt>) -> Result<(), Error> {
        let first_new = self.basis.len();
        self.append(vector)?;
        self.reduce_from(first_new.max(1));
        Ok(())
    }

    /// Adds a vector as it is, with its row of lambda and its d.
    fn append(&mut self, vector: Vec<BigInt>) -> Result<(), Error> {
        // The Gram-Schmidt process in integers. Taken against the vector itself, the same formula gives its d, which
        // is zero if the vector depends on the others.
        let mut row: Vec<BigInt> = Vec::new();
        for (j, other) in self.basis.iter().chain([&vector]).enumerate() {
            let other_row = self.lambda.get(j).unwrap_or(&row);
            let entry = (0..j).fold(inner_product(&vector, other), |u, i| {
                (u * &self.d[i + 1] - &row[i] * &other_row[i]) / &self.d[i]
            });
            row.push(entry);
        }
        self.d.push(row.pop().filter(|d| !d.is_zero()).ok_or(Error::DependentBasis)?);
        self.lambda.push(row);
        self.basis.push(vector);
        debug_assert_eq!(self.d.len(), self.basis.len() + 1);
        Ok(())
    }

    /// Reduces the basis, whose first `k` vectors are reduced already.
    fn reduce_from(&mut self, mut k: usize) {
        while k < self.basis.len() {
            self.size_reduce(k, k - 1);
            // Lovász's condition: exchange two vectors if that takes a quarter off d_k.
            let lambda = &self.lambda[k][k - 1];
            let exchanged = (&self.d[k - 1] * &self.d[k + 1] + lambda * lambda) / &self.d[k];
            if &exchanged * 4_u32 < &self.d[k] * 3_u32 {
                self.exchange(k, exchanged);
                k = (k - 1).max(1);
            } else {
                (0..k - 1).rev().for_each(|j| self.size_reduce(k, j));
                k += 1;
            }
        }
    }

    /// Takes from vector k the multiple of vector j < k that leaves |mu_kj| <= 1/2.
    fn size_reduce(&mut self, k: usize, j: usize) {
        debug_assert!(j < k);
        let d = &self.d[j + 1];
        // The lengths alone often show that |lambda| < d / 2, which saves a division.
        if self.lambda[k][j].bits() + 1 < d.bits() {
            return;
        }
        // The integer nearest to mu_kj.
        let multiple = ((d >> 1_u32) + &self.lambda[k][j]).div_floor(d);
        if multiple.is_zero() {
            return;
        }
        self.lambda[k][j] -= &multiple * d;
        for rows in [&mut self.basis, &mut self.lambda] {
            let (earlier, later) = rows.split_at_mut(k);
            subtract_multiple(&mut later[0], &multiple, &earlier[j]);
        }
    }

    /// Exchanges vectors k - 1 and k, which changes d_k to `new_d`.
    fn exchange(&mut self, k: usize, new_d: BigInt) {
        self.basis.swap(k - 1, k);
        let (earlier, later) = self.lambda.split_at_mut(k);
        earlier[k - 1].swap_with_slice(&mut later[0][..k - 1]);
        // The two Gram-Schmidt vectors turn within their plane, so every later vector's coefficients on them change.
        let (through_k, after_k) = self.lambda.split_at_mut(k + 1);
        let lambda = &through_k[k][k - 1];
        for row in after_k {
            let old = core::mem::take(&mut row[k]);
            row[k] = (&self.d[k + 1] * &row[k - 1] - lambda * &old) / &self.d[k];
            row[k - 1] = (&new_d * old + lambda * &row[k]) / &self.d[k + 1];
        }
        self.d[k] = new_d;
    }
}
