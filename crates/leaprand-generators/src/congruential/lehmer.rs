//! One multiplicative component x -> a x mod m, with m a prime below 2^31 and a a primitive root.
//!
//! The term j steps after x is a^j x mod m. With a table of the powers of a, a whole block of terms follows from one
//! x, and none waits for the one before it.

use leaprand_modular::Recurrence;

use super::published;
use crate::error::{Error, in_range};

/// The terms that [`Lehmer::fill`] makes from one state. A round figure: long enough to hide the wait for the next
/// state, and short enough that a component's tables take only 1 KiB.
pub(super) const AHEAD: usize = 128;

/// A component, with the powers of its multiplier that make the next terms independent of each other.
#[derive(Debug)]
pub struct Lehmer {
    /// The step, in the form that jumps use.
    pub(super) recurrence: Recurrence<1>,
    /// m.
    pub(super) modulus: u32,
    /// Entry j is a^(j + 1) mod m.
    pub(super) powers: [u32; AHEAD],
    /// Each power times 2^32 / m, rounded down, for Shoup's multiplication.
    quotients: [u32; AHEAD],
}

impl Lehmer {
    /// The component with a = `multiplier` and m = `modulus`.
    pub(super) const fn new(multiplier: u32, modulus: u32) -> Self {
        assert!(modulus < (1 << 31), "`times_power` needs twice the modulus to fit 32 bits");
        let a = multiplier as u64;
        let m = modulus as u64;
        let mut powers = [0; AHEAD];
        let mut quotients = [0; AHEAD];
        let mut power = a;
        let mut j = 0;
        while j < AHEAD {
            powers[j] = power as u32;
            quotients[j] = ((power << 32) / m) as u32;
            power = power * a % m;
            j += 1;
        }
        Self { recurrence: published(m, [a]), modulus, powers, quotients }
    }

    /// Returns `state` if it is from 1 to m - 1.
    pub(super) fn check(&self, state: u128) -> Result<u32, Error> {
        if state == 0 {
            return Err(Error::ZeroState);
        }
        in_range("a word", state, 1, u128::from(self.modulus) - 1).map(|state| state as u32)
    }

    /// A nonzero state from 64 bits of seed.
    pub(super) fn state_from(&self, seed: u64) -> u32 {
        1 + (seed % u64::from(self.modulus - 1)) as u32
    }

    /// The term after `x`.
    #[inline(always)]
    pub(super) fn step(&self, x: u32) -> u32 {
        self.times_power(0, x)
    }

    /// a^(`j` + 1) `x` mod m, by Shoup's multiplication: the table estimates the quotient, so nothing is divided.
    #[inline(always)]
    pub(super) fn times_power(&self, j: usize, x: u32) -> u32 {
        let quotient = ((u64::from(self.quotients[j]) * u64::from(x)) >> 32) as u32;
        // The quotient is right or one short, so the remainder is below 2m and fits.
        let remainder = self.powers[j].wrapping_mul(x).wrapping_sub(quotient.wrapping_mul(self.modulus));
        // Below m the subtraction wraps round to a large number, so the lesser of the two is the reduced one.
        remainder.min(remainder.wrapping_sub(self.modulus))
    }

    /// Writes the terms after `x` to `out`, which holds from 1 to [`AHEAD`] of them, and returns the last.
    #[inline(always)]
    pub(super) fn fill(&self, x: u32, out: &mut [u32]) -> u32 {
        debug_assert!((1..=AHEAD).contains(&out.len()));
        if let Ok(whole) = <&mut [u32; AHEAD]>::try_from(&mut *out) {
            // A constant length leaves no scalar remainder.
            for (j, slot) in whole.iter_mut().enumerate() {
                *slot = self.times_power(j, x);
            }
        } else {
            for (j, slot) in (0..AHEAD).zip(&mut *out) {
                *slot = self.times_power(j, x);
            }
        }
        // Computed again, so that the next block need not wait for this one's stores.
        self.times_power(out.len() - 1, x)
    }
}
