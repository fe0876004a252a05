//! Pollard's rho method of factoring, with the cycle search of Brent (1980).
//!
//! The walk x -> x^2 + c mod n is also a walk modulo each prime p of n, and there it repeats after about sqrt(p)
//! steps. Two terms that are equal modulo p differ by a multiple of p, which a greatest common divisor with n reveals.
//!
//! The steps taken here decide which periods are found within a fixed effort, so the walk can never change.

use num_traits::{One, Zero};

use crate::residues::Residues;

/// A divisor of the composite `n` other than 1 and `n`, from the walk whose c is `increment`.
///
/// The differences are multiplied together, so that up to `BATCH` of them share one greatest common divisor.
/// `may_take` is asked before each step, with the step's number, and the result is `None` once it refuses.
#[inline]
pub(crate) fn proper_divisor<R: Residues, const BATCH: u64>(
    n: &R,
    increment: u64,
    mut may_take: impl FnMut(u64) -> bool,
) -> Option<R::Number> {
    let divisor_in =
        |product: &R::Number| Some(n.common_divisor(product)).filter(|divisor| !divisor.is_one());
    let mut x = R::Number::one();
    // The term that later ones are compared with. It moves up at every power of two, so in time it lies on the cycle
    // and waits there for a whole turn.
    let mut anchor = x.clone();
    // The product of the differences so far. It is never zero.
    let mut product = R::Number::one();
    let mut step = 0_u64;
    loop {
        step += 1;
        if !may_take(step) {
            return None;
        }
        x = n.square_plus(&x, increment);
        let next_product = n.times_difference(&product, &x, &anchor);
        if next_product.is_zero() {
            // All the primes are caught now, but the product before this one may hold only some.
            if let Some(divisor) = divisor_in(&product) {
                return Some(divisor);
            }
            // The walk repeated modulo all of them at once, so it starts again from elsewhere.
            x = n.residue(step);
            anchor.clone_from(&x);
            continue;
        }
        product = next_product;
        if step.is_power_of_two() {
            anchor.clone_from(&x);
        } else if !step.is_multiple_of(BATCH) {
            continue;
        }
        if let Some(divisor) = divisor_in(&product) {
            return Some(divisor);
        }
    }
}
