//! The operators of [`Poly`].

use core::mem;
use core::ops::{Add, AddAssign, Mul, MulAssign, Shl, Shr};

use crate::words::{shifted_down, shifted_up};
use crate::{Backend, Poly};

impl AddAssign<&Poly> for Poly {
    fn add_assign(&mut self, other: &Poly) {
        let mut words = mem::take(self).into_words();
        words.resize(words.len().max(other.words().len()), 0);
        words.iter_mut().zip(other.words()).for_each(|(sum, term)| *sum ^= term);
        *self = Self::from_words(words);
    }
}

impl Add for &Poly {
    type Output = Poly;

    fn add(self, other: &Poly) -> Poly {
        let mut sum = self.clone();
        sum += other;
        sum
    }
}

impl Add for Poly {
    type Output = Poly;

    fn add(mut self, other: Poly) -> Poly {
        self += &other;
        self
    }
}

impl MulAssign<&Poly> for Poly {
    fn mul_assign(&mut self, other: &Poly) {
        *self = &*self * other;
    }
}

impl Mul for &Poly {
    type Output = Poly;

    fn mul(self, other: &Poly) -> Poly {
        Backend::detect().karatsuba_product(self, other)
    }
}

impl Mul for Poly {
    type Output = Poly;

    fn mul(self, other: Poly) -> Poly {
        &self * &other
    }
}

impl Shl<usize> for &Poly {
    type Output = Poly;

    fn shl(self, shift: usize) -> Poly {
        // A shift too great to hold saturates, and so fails to allocate instead of wrapping round.
        let digits = self.degree().map_or(0, |degree| degree.saturating_add(shift) / 128 + 1);
        Poly::from_digits(shifted_up(self.words(), shift, digits))
    }
}

impl Shr<usize> for &Poly {
    type Output = Poly;

    fn shr(self, shift: usize) -> Poly {
        Poly::from_words(shifted_down(self.words(), shift))
    }
}
