//! Polynomials modulo m and modulo a recurrence's polynomial, for several recurrences side by side.
//!
//! Each recurrence is cut into one part for each prime power of its modulus. An element lists the coefficients of
//! every part in turn, the constant term first.

use std::ops::Range;

use leaprand_modular::{Modulus, factor};
use num_bigint::BigUint;

use super::algebra::{Field, Ring, Times, UnitGroup};
use crate::subject::recurrence::Recurrence;

/// The primes of a modulus, each with its exponent.
pub(crate) fn prime_powers(m: Modulus) -> Vec<(u64, u32)> {
    u64::try_from(m.get()).map_or(vec![(2, 64)], factor)
}

/// A whole number of either sign, modulo m.
pub(crate) fn residue(m: Modulus, number: i64) -> u64 {
    let size = m.reduce(number.unsigned_abs());
    if number < 0 { m.neg(size) } else { size }
}

/// What the element of an LCG stands for, if the LCG has an increment c.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Increment {
    /// The state itself.
    Kept,
    /// The change (a - 1) x + c that a step makes. States that differ by certain constants have the same.
    Dropped,
}

#[derive(Clone)]
pub(crate) struct Modular {
    parts: Vec<Part>,
}

#[derive(Clone)]
struct Part {
    /// A power of `prime`.
    modulus: Modulus,
    prime: u64,
    /// t^K modulo the polynomial, whose degree is K.
    top_power: Vec<u64>,
    /// Where its coefficients lie in an element.
    place: Range<usize>,
    /// Which recurrence it was cut from.
    recurrence: usize,
    sequence: Sequence,
}

/// The sequence with no increment that stands for a recurrence's own.
#[derive(Clone, Copy)]
enum Sequence {
    /// The recurrence has no increment.
    Terms,
    /// The changes of x -> a x + c, each of which is a times the last.
    Changes { a: u64, c: u64 },
    /// The terms of x -> a x + c, which obey (t - a)(t - 1).
    TermsOfOrderTwo { a: u64, c: u64 },
}

impl Modular {
    pub(crate) fn new<'a>(
        recurrences: impl IntoIterator<Item = &'a Recurrence>,
        increment: Increment,
    ) -> Self {
        let mut parts: Vec<Part> = Vec::new();
        for (index, recurrence) in recurrences.into_iter().enumerate() {
            for (prime, exponent) in prime_powers(recurrence.modulus) {
                let modulus = Modulus::new(u128::from(prime).pow(exponent)).expect("it divides a modulus");
                let a = modulus.reduce(recurrence.coefficients[0]);
                let c = modulus.reduce(recurrence.increment);
                let (sequence, top_power) = if recurrence.increment == 0 {
                    let coefficients = recurrence.coefficients.iter().rev();
                    (Sequence::Terms, coefficients.map(|&a| modulus.reduce(a)).collect())
                } else if increment == Increment::Dropped || a % prime != 1 {
                    // Where a - 1 has an inverse, the change fixes the state, so nothing is lost.
                    (Sequence::Changes { a, c }, vec![a])
                } else {
                    (Sequence::TermsOfOrderTwo { a, c }, vec![modulus.neg(a), modulus.add(a, 1)])
                };
                let start = parts.last().map_or(0, |part| part.place.end);
                let place = start..start + top_power.len();
                parts.push(Part { modulus, prime, top_power, place, recurrence: index, sequence });
            }
        }
        Self { parts }
    }

    /// The element of a state, where `terms(i)` has the last terms of recurrence i, oldest first.
    pub(crate) fn element<'a>(&self, terms: impl Fn(usize) -> &'a [u64]) -> Vec<u64> {
        self.parts.iter().flat_map(|part| part.numerator(terms(part.recurrence))).collect()
    }

    /// A whole number as an element.
    pub(crate) fn constant(&self, number: i64) -> Vec<u64> {
        let mut constant = vec![0; self.len()];
        self.parts.iter().for_each(|part| constant[part.place.start] = residue(part.modulus, number));
        constant
    }

    fn len(&self) -> usize {
        self.parts.last().map_or(0, |part| part.place.end)
    }

    fn times_t(&self, element: &mut [u64]) {
        for part in &self.parts {
            part.times_t(&mut element[part.place.clone()]);
        }
    }

    /// Squares for each bit of `exponent` from the top, and calls `times_base` where the bit is set.
    fn power(&self, exponent: &BigUint, times_base: impl Fn(&mut Vec<u64>)) -> Vec<u64> {
        let mut power = self.one();
        for i in (0..exponent.bits()).rev() {
            power = self.mul(&power, &power);
            if exponent.bit(i) {
                times_base(&mut power);
            }
        }
        power
    }

    fn t(&self) -> Vec<u64> {
        let mut t = self.one();
        self.times_t(&mut t);
        t
    }
}

impl Part {
    /// The polynomial part of P times the series of the sequence, where P is the part's polynomial.
    fn numerator(&self, terms: &[u64]) -> Vec<u64> {
        let m = self.modulus;
        let x = m.reduce(terms[0]);
        let sequence = match self.sequence {
            Sequence::Terms => terms.iter().map(|&term| m.reduce(term)).collect(),
            Sequence::Changes { a, c } => vec![m.sub(m.mul_add(a, x, c), x)],
            Sequence::TermsOfOrderTwo { a, c } => vec![x, m.mul_add(a, x, c)],
        };
        // P is t^K less `top_power`, so its leading term gives the first half of each difference.
        let order = sequence.len();
        (0..order)
            .map(|j| m.sub(sequence[order - 1 - j], m.dot(&self.top_power[j + 1..], &sequence)))
            .collect()
    }

    fn times_t(&self, coefficients: &mut [u64]) {
        let top = coefficients[coefficients.len() - 1];
        let mut below = 0;
        for (coefficient, &folded) in coefficients.iter_mut().zip(&self.top_power) {
            let moved_up = std::mem::replace(&mut below, *coefficient);
            *coefficient = self.modulus.mul_add(top, folded, moved_up);
        }
    }

    /// Puts `a` times `b` in `product`, which is zero, by Horner's rule.
    fn mul(&self, a: &[u64], b: &[u64], product: &mut [u64]) {
        // The powers that give positions in an MRG are often constants, and then this skips nearly all the work.
        for &coefficient in a.iter().rev().skip_while(|&&coefficient| coefficient == 0) {
            self.times_t(product);
            for (sum, &term) in product.iter_mut().zip(b) {
                *sum = self.modulus.mul_add(coefficient, term, *sum);
            }
        }
    }

    /// The rows of the matrix that multiplies by `factor`. Its column i is t^i times `factor`.
    fn matrix(&self, factor: &[u64]) -> Vec<Vec<u64>> {
        let mut rows = vec![Vec::new(); factor.len()];
        let mut column = factor.to_vec();
        for _ in 0..factor.len() {
            rows.iter_mut().zip(&column).for_each(|(row, &entry)| row.push(entry));
            self.times_t(&mut column);
        }
        rows
    }
}

impl Ring for Modular {
    type Element = Vec<u64>;

    fn words(element: &Vec<u64>) -> &[u64] {
        element
    }

    fn one(&self) -> Vec<u64> {
        self.constant(1)
    }

    fn t_pow(&self, exponent: &BigUint) -> Vec<u64> {
        self.power(exponent, |square| self.times_t(square))
    }

    fn mul(&self, a: &Vec<u64>, b: &Vec<u64>) -> Vec<u64> {
        let mut product = vec![0; self.len()];
        for part in &self.parts {
            let place = || part.place.clone();
            part.mul(&a[place()], &b[place()], &mut product[place()]);
        }
        product
    }

    fn pow(&self, base: &Vec<u64>, exponent: &BigUint) -> Vec<u64> {
        self.power(exponent, |square| *square = self.mul(base, square))
    }

    fn walk(&self, element: &mut Vec<u64>, factor: &Vec<u64>, keys: &mut [u64]) {
        if *factor == self.t() {
            for key in keys {
                *key = Self::key(element);
                self.times_t(element);
            }
            return;
        }
        // The powers that give positions in an MRG are constants, and need only one product each.
        if let [part] = &self.parts[..]
            && element[1..].iter().chain(&factor[1..]).all(|&coefficient| coefficient == 0)
        {
            for key in keys {
                *key = Self::key(element);
                element[0] = part.modulus.mul(element[0], factor[0]);
            }
            return;
        }
        // By a matrix, a product needs no allocation and only one reduction for each coefficient.
        let matrices: Vec<_> =
            self.parts.iter().map(|part| part.matrix(&factor[part.place.clone()])).collect();
        let mut next = element.clone();
        for key in keys {
            *key = Self::key(element);
            for (part, rows) in self.parts.iter().zip(&matrices) {
                let coefficients = &element[part.place.clone()];
                for (coefficient, row) in next[part.place.clone()].iter_mut().zip(rows) {
                    *coefficient = part.modulus.dot(row, coefficients);
                }
            }
            std::mem::swap(element, &mut next);
        }
    }

    fn components(&self) -> Option<Vec<Self>> {
        let alone = |part: &Part| Self { parts: vec![Part { place: 0..part.place.len(), ..part.clone() }] };
        Some(self.parts.iter().map(alone).collect())
    }

    fn restrict(&self, element: &Vec<u64>, index: usize, _component: &Self) -> Vec<u64> {
        element[self.parts[index].place.clone()].to_vec()
    }

    fn unit_group(&self) -> UnitGroup {
        debug_assert_eq!(self.parts.len(), 1);
        UnitGroup::of(self, Field { prime: self.parts[0].prime, degree: self.len() as u32 })
    }

    fn times(&self) -> Times {
        let coefficients = self.len() as f64;
        let entries = self.parts.iter().map(|part| part.place.len().pow(2)).sum::<usize>() as f64;
        Times { product: 20.0 + 5.0 * entries, walk: 5.0 * coefficients + entries, step: 5.0 * coefficients }
    }
}
