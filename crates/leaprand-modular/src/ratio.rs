//! A residue as a ratio of small integers: lattice reduction in two dimensions.

use crate::Modulus;

/// A pair (b, c) with cr = b mod m, without the sign of b. So both numbers fit a word.
#[derive(Clone, Copy)]
struct Magnitudes {
    b: u64,
    c: u64,
}

impl Modulus {
    /// The pair (b, c) with c > 0 and cr = b mod m that has the least b^2 + c^2, which is at most
    /// 2m / sqrt(3). Of two equally short pairs it gives the one with the smaller c, then the
    /// greater b.
    ///
    /// If two multiplicative generators have seeds in the ratio r, their outputs obey cy = bx for ever.
    ///
    /// ```
    /// # use leaprand_modular::Modulus;
    /// let m = Modulus::new((1 << 31) - 1)?;
    /// assert_eq!(m.smallest_ratio(m.mul(m.neg(3), m.inverse(7)?)), (-3, 7));
    /// # Ok::<(), leaprand_modular::Error>(())
    /// ```
    pub fn smallest_ratio(self, r: u64) -> (i64, u64) {
        // Euclid's algorithm on m and r writes each remainder b as a multiple c of r. As b falls c rises, and the
        // shortest pair is among those on the way: on this lattice, that is Gauss's reduction.
        let square = |x: u64| u128::from(x) * u128::from(x);
        let r = self.reduce(r);
        let mut best = (r as i64, 1);
        let mut least_length = square(r) + 1;
        // It starts from r and r - m, since m itself may not fit a word.
        let mut previous = Magnitudes { b: r, c: 1 };
        let mut current = Magnitudes { b: self.neg(r), c: 1 };
        // The sign of the current b, which alternates.
        let mut sign = -1;
        // Once c alone is too long, so is every later pair.
        while square(current.c) < least_length {
            let length = square(current.b).saturating_add(square(current.c));
            if length < least_length {
                best = ((current.b as i64).wrapping_mul(sign), current.c);
                least_length = length;
            }
            let Some(quotient) = previous.b.checked_div(current.b) else { break };
            let next = Magnitudes {
                b: previous.b % current.b,
                c: quotient.saturating_mul(current.c).saturating_add(previous.c),
            };
            previous = current;
            current = next;
            sign = -sign;
        }
        best
    }
}
