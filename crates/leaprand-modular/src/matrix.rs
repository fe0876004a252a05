//! Small square matrices modulo m.

use alloc::vec;
use alloc::vec::Vec;
use core::array::from_fn;

use crate::{Error, Modulus, exponent};

/// A K by K matrix of residues, held inline, for small K.
///
/// ```
/// # use leaprand_modular::{Matrix, Modulus};
/// let fibonacci = Matrix::new(Modulus::new(1000)?, [[0, 1], [1, 1]])?;
/// assert_eq!(fibonacci.pow(&[20]).apply(&[0, 1]), [765, 946]);
/// # Ok::<(), leaprand_modular::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Matrix<const K: usize> {
    pub(crate) modulus: Modulus,
    pub(crate) rows: [[u64; K]; K],
}

impl<const K: usize> Matrix<K> {
    /// The matrix with these rows.
    ///
    /// # Errors
    /// [`Error::NotReduced`] unless every entry is below the modulus.
    pub const fn new(modulus: Modulus, rows: [[u64; K]; K]) -> Result<Self, Error> {
        match modulus.check(rows.as_flattened()) {
            Ok(()) => Ok(Self { modulus, rows }),
            Err(error) => Err(error),
        }
    }

    /// The identity matrix.
    pub fn identity(modulus: Modulus) -> Self {
        Self { modulus, rows: from_fn(|i| from_fn(|j| u64::from(i == j))) }
    }

    /// The modulus.
    pub const fn modulus(&self) -> Modulus {
        self.modulus
    }

    /// The entries, row by row.
    pub const fn rows(&self) -> &[[u64; K]; K] {
        &self.rows
    }

    /// The product of the matrix and a column vector.
    #[inline]
    pub fn apply(&self, vector: &[u64; K]) -> [u64; K] {
        from_fn(|i| self.modulus.dot(&self.rows[i], vector))
    }

    /// The product `self * right`, which applies `right` first.
    ///
    /// # Errors
    /// [`Error::ModulusMismatch`] if the moduli differ.
    pub fn mul(&self, right: &Self) -> Result<Self, Error> {
        if self.modulus != right.modulus {
            return Err(Error::ModulusMismatch { left: self.modulus.get(), right: right.modulus.get() });
        }
        Ok(self.product(right))
    }

    /// [`Self::mul`] for matrices of one modulus.
    fn product(&self, right: &Self) -> Self {
        debug_assert_eq!(self.modulus, right.modulus);
        // Row i of the product is the transpose of `right` applied to row i of `self`.
        let transpose = Self { rows: from_fn(|j| from_fn(|i| right.rows[i][j])), ..*right };
        Self { rows: from_fn(|i| transpose.apply(&self.rows[i])), ..*self }
    }

    /// The matrix to the power `exponent` (little-endian limbs).
    pub fn pow(&self, exponent: &[u64]) -> Self {
        exponent::bits_from_top(exponent).fold(Self::identity(self.modulus), |result, bit| {
            let square = result.product(&result);
            if bit { square.product(self) } else { square }
        })
    }

    /// The coefficients of det(tI - A), from t^K down. The method of Berkowitz (1984) never
    /// divides, so it holds for a composite modulus. It takes about K^4 / 4 products.
    pub(crate) fn characteristic_polynomial(&self) -> Vec<u64> {
        let m = self.modulus;
        let mut polynomial = vec![1];
        for (n, row) in self.rows.iter().enumerate() {
            // Bordering the leading block B with a row R, a column C and a corner d multiplies its
            // polynomial by t - d - RC/t - RBC/t^2 - ..., less the negative powers.
            let block = &self.rows[..n];
            let mut column: Vec<u64> = block.iter().map(|above| above[n]).collect();
            let mut series = vec![1, m.neg(row[n])];
            for _ in 0..n {
                series.push(m.neg(m.dot(row, &column)));
                column = block.iter().map(|above| m.dot(above, &column)).collect();
            }
            // With the series reversed, each coefficient of the product is a dot product with a tail of it.
            series.reverse();
            polynomial = (0..n + 2).rev().map(|start| m.dot(&series[start..], &polynomial)).collect();
        }
        polynomial
    }
}
