//! Horner's method.

/// The polynomial with these `terms`, the constant first, at `x`.
#[inline(always)]
pub(super) fn evaluate<const TERMS: usize>(terms: &[f64; TERMS], x: f64) -> f64 {
    let mut sum = terms[TERMS - 1];
    for power in (0..TERMS - 1).rev() {
        sum = sum * x + terms[power];
    }
    sum
}
