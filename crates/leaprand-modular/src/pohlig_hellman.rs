//! Discrete logarithms among affine maps, by Pohlig and Hellman (1978), with Shanks's baby steps
//! and giant steps in each subgroup of prime order.

use alloc::vec;
use alloc::vec::Vec;

use crate::exponent::limbs;
use crate::{Affine, Error, Modulus};

/// The bound on the order of a subgroup that is searched: 2^24 giant steps.
const PRIME_LIMIT: u64 = 1 << 44;
/// Each baby step takes 16 bytes.
const MAX_BABY_STEPS: u64 = 1 << 20;

/// The n < `order` with base^n = target. `order` is that of `base`, and has the given `factors`.
pub(crate) fn log(
    base: Affine,
    target: Affine,
    order: u128,
    factors: &[(u64, u32)],
) -> Result<Option<u128>, Error> {
    let power = |map: Affine, n: u128| map.pow(&limbs(n));
    if power(target, order) != power(base, 0) {
        return Ok(None);
    }
    // n is found digit by digit in a mixed radix, so no Chinese remaindering is needed. The largest
    // prime comes first, so that a refusal does.
    let mut n = 0;
    // The value of the next digit's place: the product of the radices so far.
    let mut place = 1;
    for &(q, count) in factors.iter().rev() {
        // It generates the subgroup of order q.
        let generator = power(base, order / u128::from(q));
        for _ in 0..count {
            // Take away the digits that are known. Then this power leaves only the next, as an exponent of `generator`.
            let rest = target.then(power(base, order - n));
            let image = power(rest, order / place / u128::from(q));
            let Some(digit) = prime_log(generator, image, q)? else { return Ok(None) };
            n += place * u128::from(digit);
            place *= u128::from(q);
        }
    }
    debug_assert_eq!(place, order);
    // A target that is no power of the base can still have given digits.
    Ok((power(base, n) == target).then_some(n))
}

/// The logarithm of `target` if it is a power of `base`, which has prime order `q`. If it is not,
/// the result is `None` or some number below `q`.
fn prime_log(base: Affine, target: Affine, q: u64) -> Result<Option<u64>, Error> {
    let m = base.modulus;
    if base.a == 1 {
        // The powers of x -> x + c are x -> x + nc, so a division finds n.
        return Ok(m.divide(target.c, base.c).map(|digit| digit.value));
    }
    // The multiplier has order q too, so it alone tells the powers apart.
    if target.a == 1 {
        return Ok(Some(0));
    }
    if q > PRIME_LIMIT {
        return Err(Error::LogarithmTooHard { prime: q, limit: PRIME_LIMIT });
    }
    let stride = q.isqrt().min(MAX_BABY_STEPS);
    let baby_steps = BabySteps::new(m, base.a, stride);
    // a^-stride, as a^q = 1.
    let giant_step = m.pow(base.a, &[q - stride]);
    let mut probe = target.a;
    for giant in 0..q.div_ceil(stride) {
        if let Some(baby) = baby_steps.find(probe) {
            return Ok(Some(giant * stride + baby));
        }
        probe = m.mul(probe, giant_step);
    }
    Ok(None)
}

/// The first powers of a residue, indexed by value. `alloc` has no hash map, and a tree would cost
/// twenty cache misses a giant step.
struct BabySteps {
    /// By exponent.
    powers: Vec<u64>,
    /// Exponents, by open addressing. At most half are in use.
    slots: Vec<u32>,
}

impl BabySteps {
    /// It is past the end of `powers`, so looking it up there ends a probe.
    const EMPTY: u32 = u32::MAX;

    /// Tabulates `base`^0 to `base`^(`count` - 1), which must all differ.
    fn new(m: Modulus, base: u64, count: u64) -> Self {
        let slots = vec![Self::EMPTY; 2 * (count as usize).next_power_of_two()];
        let mut table = Self { powers: Vec::with_capacity(count as usize), slots };
        let mut power = 1;
        for exponent in 0..count as u32 {
            let slot = table.slot(power);
            debug_assert_eq!(table.slots[slot], Self::EMPTY);
            table.slots[slot] = exponent;
            table.powers.push(power);
            power = m.mul(power, base);
        }
        table
    }

    /// The slot that holds `value`, or else the empty one where it belongs.
    fn slot(&self, value: u64) -> usize {
        // Fibonacci hashing: the top bits of a product by 2^64 over the golden ratio are evenly spread.
        const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;
        let mut slot = (value.wrapping_mul(GOLDEN_RATIO) >> (64 - self.slots.len().ilog2())) as usize;
        while self.powers.get(self.slots[slot] as usize).is_some_and(|&power| power != value) {
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        slot
    }

    /// The exponent of `value`, if it is in the table.
    fn find(&self, value: u64) -> Option<u64> {
        let exponent = self.slots[self.slot(value)];
        (exponent != Self::EMPTY).then_some(exponent.into())
    }
}
