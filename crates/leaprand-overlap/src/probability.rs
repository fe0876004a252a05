//! The chance of overlap: Vigna (2021). There are n streams of length L on a cycle of P steps.
//!
//! By Lemma 2.1 they are disjoint with probability Q, the product of 1 - (nL - j) / P for j from 1 to n - 1.

use leaprand_jump::Distance;
use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{CheckedSub, One};

use crate::error::{Error, positive};
use crate::scientific::Scientific;

/// The longest denominator of an exact probability. It bounds the time of reducing the fraction.
const MAX_FRACTION_BITS: u128 = 1 << 17;

/// Up to this many streams, the logarithm of Q is summed term by term.
const SUMMED: u128 = 4096;

/// The terms of that sum are added in blocks of its square root, so that rounding errors do not pile up.
const BLOCK: usize = 64;

/// With fewer expected pairs than this, their number and the probability agree in every digit of an `f64`.
const NEGLIGIBLE_PAIRS: f64 = 1e-18;

/// With this many, Q is below e^-45, and 1 - Q rounds to 1.
const CERTAIN_PAIRS: f64 = 45.0;

/// Streams whose starts are independent and uniform on one cycle, as keys give them.
///
/// A seed of 32 or 64 bits does not give such starts on a longer cycle: see [`equal_seeds`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RandomStarts {
    /// The period P.
    p: BigUint,
    /// The number of streams.
    n: u128,
    /// The length L of each.
    l: BigUint,
}

impl RandomStarts {
    /// So many `streams` of `length` steps, on a cycle of `period` steps.
    ///
    /// # Errors
    ///
    /// If any of them is zero.
    pub fn new(
        period: impl Into<Distance>,
        streams: u128,
        length: impl Into<Distance>,
    ) -> Result<Self, Error> {
        positive("the number of streams", streams)?;
        Ok(Self {
            p: positive("the period", period)?.to_biguint(),
            n: streams,
            l: positive("the length", length)?.to_biguint(),
        })
    }

    /// n L: the steps of all the streams together.
    fn steps(&self) -> BigUint {
        &self.l * self.n
    }

    /// n (n - 1).
    fn ordered_pairs(&self) -> BigUint {
        BigUint::from(self.n) * (self.n - 1)
    }

    /// The probability that any two overlap, to 12 digits or more. It is 1 if they cannot all fit.
    pub fn probability(&self) -> Scientific {
        if self.steps() > self.p {
            return Scientific::ONE;
        }
        // The expected number of pairs is the sum of the (nL - j) / P, and so the first term of -ln Q.
        let pairs = self.expected_pairs();
        match pairs.to_f64() {
            ..NEGLIGIBLE_PAIRS => pairs,
            CERTAIN_PAIRS.. => Scientific::ONE,
            // `exp_m1` keeps the digits of 1 - Q where Q is near 1.
            _ => Scientific::new(-self.log_of_disjoint().exp_m1(), 0),
        }
    }

    /// ln Q, for streams that fit in the period.
    fn log_of_disjoint(&self) -> f64 {
        debug_assert!(self.steps() <= self.p);
        if self.n <= SUMMED { self.log_by_sum() } else { self.log_by_series() }
    }

    /// `x` / P.
    fn share_of_period(&self, x: &BigUint) -> f64 {
        Scientific::ratio(x, &self.p).to_f64()
    }

    /// ln Q as the sum of ln(1 - x) over the n - 1 shares x = (nL - j) / P, which rise in steps of 1 / P.
    fn log_by_sum(&self) -> f64 {
        let terms = self.n as usize - 1;
        let step = self.share_of_period(&BigUint::one());
        let least = self.share_of_period(&(self.steps() - terms));
        let term = |i: usize| {
            // Rounding must not take a share past 1.
            let share = (least + i as f64 * step).min(1.0);
            (-share).ln_1p()
        };
        let block = |start: usize| (start..(start + BLOCK).min(terms)).map(term).sum::<f64>();
        (0..terms).step_by(BLOCK).map(block).sum()
    }

    /// The same sum by Taylor's series about the middle share, which is below 0.011.
    ///
    /// The shares are evenly spaced, so their odd moments about the middle vanish, and the sixth is beyond the last
    /// digit of the result.
    fn log_by_series(&self) -> f64 {
        let terms = (self.n - 1) as f64;
        let step = self.share_of_period(&BigUint::one());
        let middle = self.share_of_period(&(self.steps() * 2_u8 - self.n)) / 2.0;
        // The series is in the distance from the middle, over 1 - middle.
        let squared_step = (step / (1.0 - middle)).powi(2);
        let squared_terms = terms * terms;
        let second_moment = (squared_terms - 1.0) * squared_step / 12.0;
        let fourth_moment = second_moment * (3.0 * squared_terms - 7.0) * squared_step / 20.0;
        terms * ((-middle).ln_1p() - second_moment / 2.0 - fourth_moment / 4.0)
    }

    /// The same probability by Lemma 2.1 exactly, as a numerator and a denominator in lowest terms.
    ///
    /// # Errors
    ///
    /// If P^(n-1) has more than 2^17 bits.
    pub fn exact(&self) -> Result<(BigUint, BigUint), Error> {
        let Some(free) = self.p.checked_sub(&self.steps()) else {
            return Ok((BigUint::one(), BigUint::one()));
        };
        if (self.n - 1).saturating_mul(self.p.bits().into()) > MAX_FRACTION_BITS {
            return Err(Error::FractionTooLong);
        }
        // With the first start fixed, these count the ways to place the others.
        let all = self.p.pow(self.n as u32 - 1);
        let overlapping = &all - (1..self.n).map(|j| &free + j).product::<BigUint>();
        let common = overlapping.gcd(&all);
        Ok((overlapping / &common, all / common))
    }

    /// The lower bound of Theorem 2.2, n (n - 1) (L - 1) / P times 1 - n^2 L / 2P, or 0 where that is negative.
    pub fn lower_bound(&self) -> Scientific {
        let twice = &self.p * 2_u8;
        let factor = twice.checked_sub(&(self.steps() * self.n)).unwrap_or_default();
        Scientific::ratio(&(self.ordered_pairs() * (&self.l - 1_u8) * factor), &(twice * &self.p))
    }

    /// The upper bound of Theorem 2.2, n (n - 1) L / P. It can exceed 1.
    pub fn upper_bound(&self) -> Scientific {
        Scientific::ratio(&(self.ordered_pairs() * &self.l), &self.p)
    }

    /// Burton and Page's (1992) expected number of overlapping pairs: each does with probability (2L - 1) / P.
    pub fn expected_pairs(&self) -> Scientific {
        // The starts at which one stream overlaps a given other.
        let starts = (&self.l * 2_u8 - 1_u8).min(self.p.clone());
        Scientific::ratio(&(self.ordered_pairs() / 2_u8 * starts), &self.p)
    }
}

/// The probability that two of so many `streams` get the same seed, if each is drawn from `seeds` values.
///
/// With a 32-bit seed this is far more than the chance of any other overlap in a long period.
///
/// # Errors
///
/// If either number is zero.
pub fn equal_seeds(seeds: impl Into<Distance>, streams: u128) -> Result<Scientific, Error> {
    Ok(RandomStarts::new(positive("the number of seeds", seeds)?, streams, 1_u8)?.probability())
}
