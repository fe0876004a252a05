//! Counts that should be equal, and the evidence that they are not.
//!
//! *Evidence* is minus the logarithm of a bound on a chance. That chance can be far below the range of a float.

use std::sync::LazyLock;

/// n times the Kullback-Leibler divergence of n `counts` from equal ones. It is half the statistic of the G-test.
pub(super) fn divergence(counts: &[u32]) -> f64 {
    /// Most counts are small, and their logarithms would take most of the time.
    static SMALL: LazyLock<Vec<f64>> = LazyLock::new(|| (0..1024).map(times_its_log).collect());
    fn times_its_log(count: u32) -> f64 {
        f64::from(count) * f64::from(count.max(1)).ln()
    }

    let total: u32 = counts.iter().sum();
    let term = |&count: &u32| SMALL.get(count as usize).copied().unwrap_or_else(|| times_its_log(count));
    counts.iter().map(term).sum::<f64>() - times_its_log(total)
        + f64::from(total) * (counts.len() as f64).ln()
}

/// Chernoff's bound for a gamma variable of this `shape` that has come out `ratio` times its mean, on either side.
pub(super) fn evidence_of_gamma(shape: f64, ratio: f64) -> f64 {
    shape * (ratio - 1.0 - ratio.ln())
}

/// How far some counts are from being equal.
#[derive(Clone, Copy, Default)]
pub(crate) struct Unevenness {
    pub(crate) evidence: f64,
    /// The share of the values that would have to move to make them equal: the total variation distance.
    pub(crate) share: f64,
}

impl Unevenness {
    /// Among k bins, the divergence is bounded as a gamma variable of shape k - 1 is, for any number of values
    /// (Agrawal 2020).
    pub(crate) fn of(counts: &[u32]) -> Self {
        let shape = (counts.len() - 1) as f64;
        let ratio = divergence(counts) / shape;
        if ratio <= 1.0 {
            return Self::default();
        }
        let total = f64::from(counts.iter().sum::<u32>());
        let surplus = |&count: &u32| (f64::from(count) / total - 1.0 / counts.len() as f64).max(0.0);
        Self { evidence: evidence_of_gamma(shape, ratio), share: counts.iter().map(surplus).sum() }
    }

    pub(crate) fn greater(self, other: Self) -> Self {
        if other.evidence > self.evidence { other } else { self }
    }
}

/// The counts of the top five bits of some fractions, and those of the next three. A byte's 256 bins would hide a
/// fault of its last bit.
#[derive(Clone, Default)]
pub(super) struct Histogram {
    top: [u32; 32],
    next: [u32; 8],
}

impl Histogram {
    /// The tests that [`Histogram::unevenness`] makes.
    pub(super) const TESTS: f64 = 2.0;

    #[inline(always)]
    pub(super) fn add(&mut self, fraction: u16) {
        // A table has fewer than 2^32 values.
        let top = &mut self.top[usize::from(fraction >> 11)];
        *top = top.wrapping_add(1);
        let next = &mut self.next[usize::from((fraction >> 8) & 7)];
        *next = next.wrapping_add(1);
    }

    pub(super) fn merge(&mut self, other: &Self) {
        self.top.iter_mut().zip(&other.top).for_each(|(sum, count)| *sum += count);
        self.next.iter_mut().zip(&other.next).for_each(|(sum, count)| *sum += count);
    }

    pub(super) fn unevenness(&self) -> Unevenness {
        Unevenness::of(&self.top).greater(Unevenness::of(&self.next))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The exact chances are sums of binomial probabilities.
    #[test]
    fn the_evidence_never_overstates_a_coin() {
        const TOSSES: u32 = 60;
        let mut probability = 0.5_f64.powi(TOSSES as i32);
        let mut tail = 0.0;
        for heads in 0..TOSSES / 2 {
            tail += 2.0 * probability;
            let evidence = Unevenness::of(&[heads, TOSSES - heads]).evidence;
            assert!(evidence <= -tail.ln() && evidence >= -tail.ln() - 6.0, "{heads}");
            probability *= f64::from(TOSSES - heads) / f64::from(heads + 1);
        }
    }
}
