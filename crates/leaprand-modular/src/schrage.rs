//! Modular products that never leave the operands' own integer type: Schrage (1979), and
//! Burton and Page (1992), Fig. 2.

use num_traits::PrimInt;

use crate::Error;

/// Multiplication by a fixed a modulo m, with no intermediate value above m.
///
/// With m = aq + r, the product ax is congruent to a (x mod q) - r (x div q), and both terms are
/// below m when r < q. That holds for every a up to the square root of m, and for a few beyond.
/// Where a wider type exists, [`Modulus::mul`](crate::Modulus::mul) gives the same result with no
/// division.
///
/// ```
/// # use leaprand_modular::Schrage;
/// let minstd = Schrage::new(i32::MAX, 16807)?;
/// assert_eq!((minstd.quotient(), minstd.remainder()), (127_773, 2836));
/// assert_eq!(minstd.apply(282_475_249), 1_622_650_073);
/// # Ok::<(), leaprand_modular::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Schrage<T> {
    m: T,
    a: T,
    q: T,
    r: T,
}

impl<T: PrimInt> Schrage<T> {
    /// Prepares multiplication by `multiplier` modulo `modulus`.
    ///
    /// # Errors
    /// [`Error::OperandOutOfRange`] unless m >= 2 and 0 <= a < m, and [`Error::SchrageCondition`]
    /// unless a > 0 and r < q.
    pub fn new(modulus: T, multiplier: T) -> Result<Self, Error> {
        check(modulus, multiplier)?;
        (!multiplier.is_zero())
            .then(|| Self::unchecked(modulus, multiplier))
            .filter(|schrage| schrage.r < schrage.q)
            .ok_or(Error::SchrageCondition)
    }

    /// For a positive `a`, without the check that r < q.
    fn unchecked(m: T, a: T) -> Self {
        Self { m, a, q: m / a, r: m % a }
    }

    /// q = m div a.
    pub fn quotient(self) -> T {
        self.q
    }

    /// r = m mod a.
    pub fn remainder(self) -> T {
        self.r
    }

    /// ax mod m, from 0 to m - 1, for any `x`.
    #[inline]
    pub fn apply(self, x: T) -> T {
        // `%` keeps the sign of x, and `difference` then adds m to a negative remainder.
        let x = if x < T::zero() || x >= self.m { difference(self.m, x % self.m, T::zero()) } else { x };
        difference(self.m, self.a * (x % self.q), self.r * (x / self.q))
    }
}

/// xy mod m for full-size factors, within their own type: Burton and Page's `times`.
///
/// Each factor is cut into two digits in the base s = floor(sqrt(m)) + 1, so that every partial
/// product has a factor small enough for [`Schrage`]'s method. For m = 2^31 - 1 in `i32`, s is the
/// paper's 46341.
///
/// ```
/// assert_eq!(leaprand_modular::times(i32::MAX, 46341, 46341), Ok(4634));
/// ```
///
/// # Errors
/// [`Error::OperandOutOfRange`] unless m >= 2, 0 <= x < m and 0 <= y < m.
pub fn times<T: PrimInt>(modulus: T, x: T, y: T) -> Result<T, Error> {
    check(modulus, x)?;
    check(modulus, y)?;
    let root = square_root(modulus);
    let s = root + T::one();
    // u + v is u - (m - v), which cannot overflow.
    let add = |u: T, v: T| difference(modulus, u, modulus - v);
    let times_digit = |u: T, digit: T| {
        debug_assert!(digit <= root);
        if digit.is_zero() { digit } else { Schrage::unchecked(modulus, digit).apply(u) }
    };
    // s is one too large to be a digit.
    let times_s = |u: T| add(times_digit(u, root), u);
    let x_high = x / s;
    let x_low = x % s;
    let y_high = y / s;
    let y_low = y % s;
    let high = times_digit(x_high, y_high);
    let middle = add(times_digit(x_high, y_low), times_digit(x_low, y_high));
    let low = times_digit(x_low, y_low);
    // xy = (high s + middle) s + low. The paper multiplies `high` by s^2 mod m instead, which is small
    // enough for its own modulus but not for all.
    Ok(add(times_s(add(times_s(high), middle)), low))
}

/// Refuses a modulus `m` below 2, and an `x` that is not one of its residues.
fn check<T: PrimInt>(m: T, x: T) -> Result<(), Error> {
    if m > T::one() && x >= T::zero() && x < m { Ok(()) } else { Err(Error::OperandOutOfRange) }
}

/// u - v mod m, when -m <= u - v < m, in an order that suits unsigned types too.
#[inline]
fn difference<T: PrimInt>(m: T, u: T, v: T) -> T {
    if u >= v { u - v } else { m - (v - u) }
}

/// floor(sqrt(n)) for n > 0, one bit at a time.
fn square_root<T: PrimInt>(n: T) -> T {
    let length = (T::zero().count_zeros() - n.leading_zeros()) as usize;
    (0..length.div_ceil(2)).rev().fold(T::zero(), |root, bit| {
        let trial = root | (T::one() << bit);
        if trial.checked_mul(&trial).is_some_and(|square| square <= n) { trial } else { root }
    })
}
