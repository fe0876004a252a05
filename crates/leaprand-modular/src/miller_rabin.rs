//! One round of the Miller-Rabin test of primality.

use num_traits::One;

use crate::residues::Residues;

/// Whether `n` behaves as a prime would for this `base`. If it does not, it is certainly composite.
///
/// Write n - 1 = 2^s d with d odd. Modulo a prime, squaring base^d s times gives 1, by Fermat's theorem, and 1 has
/// no square roots but 1 and -1. So either base^d is 1 already, or one of the squarings starts from -1.
#[inline]
pub(crate) fn passes<R: Residues>(n: &R, base: &R::Number) -> bool {
    let twos = n.twos_in_minus_one();
    let minus_one = n.minus_one();
    let mut power = n.power_by_odd_part(base, twos);
    if power.is_one() || power == minus_one {
        return true;
    }
    for _ in 1..twos {
        power = n.square_plus(&power, 0);
        if power == minus_one {
            return true;
        }
    }
    false
}
