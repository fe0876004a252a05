//! Polynomials at several points at once.

/// The polynomial with these `terms`, the constant first, at each of `points`, by Horner's method.
///
/// The inner loop is over the points, so that the compiler makes vectors of them. A point's result does not depend
/// on how many others there are.
#[inline(always)]
pub(super) fn evaluate<const TERMS: usize, const N: usize>(
    terms: &[f64; TERMS],
    points: [f64; N],
) -> [f64; N] {
    let mut sums = [terms[TERMS - 1]; N];
    for power in (0..TERMS - 1).rev() {
        for i in 0..N {
            sums[i] = sums[i] * points[i] + terms[power];
        }
    }
    sums
}
