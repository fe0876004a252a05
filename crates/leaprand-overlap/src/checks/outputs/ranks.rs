//! Outputs as ranks from 0 to 255, which are uniform whatever the distribution of the outputs is.
//!
//! A value that is common enough to span several ranks gets one of them at random. That keeps the ranks of
//! independent streams uniform and independent, so the bounds on their correlation hold for dice as for floats.

use leaprand_generators::{Generator, SplitMix64};

use crate::keys::key_of;

/// The bits of an output that fix its rank closely enough.
const PRECISION: u32 = 16;

/// The values that are kept of a sample.
const QUANTILES: usize = 4096;

pub(crate) enum Ranks {
    /// All values from `least` on are equally likely. Without their `dropped_bits`, there are so many `slots`.
    Uniform { least: u64, dropped_bits: u32, slots: u64 },
    /// Evenly spaced values of a sorted sample.
    Sampled(Vec<u64>),
}

impl Ranks {
    pub(super) fn uniform(least: u64, values: u128) -> Self {
        let dropped_bits = values.ilog2().saturating_sub(PRECISION);
        Self::Uniform { least, dropped_bits, slots: values.div_ceil(1 << dropped_bits) as u64 }
    }

    pub(crate) fn of_sample(mut sample: Vec<u64>) -> Self {
        sample.sort_unstable();
        let spacing = sample.len().div_ceil(QUANTILES);
        Self::Sampled(sample.into_iter().skip(spacing / 2).step_by(spacing).collect())
    }

    /// The ranks of the `outputs` of a `stream`, whose number seeds the random choices.
    pub(super) fn of(&self, stream: usize, outputs: &[u64]) -> Vec<u8> {
        let mut source = SplitMix64::new(key_of(&[stream as u64 + 1]));
        match self {
            &Self::Uniform { least, dropped_bits, slots } => {
                let scale = Scale::new(slots);
                let slot = |output: u64| output.wrapping_sub(least) >> dropped_bits;
                if dropped_bits > 0 {
                    // A slot is far narrower than a rank, so no choice is needed.
                    outputs.iter().map(|&output| scale.rank(slot(output), 0, 0)).collect()
                } else {
                    outputs.iter().map(|&output| scale.rank(slot(output), 1, source.step())).collect()
                }
            }
            Self::Sampled(quantiles) => {
                // A value between two quantiles has the slot between them, so there is one slot more.
                let scale = Scale::new(quantiles.len() as u64 + 1);
                let rank = |&output: &u64| {
                    let below = quantiles.partition_point(|&quantile| quantile < output);
                    let up_to = quantiles.partition_point(|&quantile| quantile <= output);
                    scale.rank(below as u64, (up_to - below) as u64 + 1, source.step())
                };
                outputs.iter().map(rank).collect()
            }
        }
    }
}

/// Turns slots into ranks by a product, in place of a division.
#[derive(Clone, Copy)]
struct Scale(u64);

impl Scale {
    fn new(slots: u64) -> Self {
        Self((1 << (64 - PRECISION)) / slots)
    }

    /// The rank of a point that `random` picks among so many `slots` from `first` on.
    #[inline]
    fn rank(self, first: u64, slots: u64, random: u64) -> u8 {
        // In units of 2^-PRECISION of a slot. Only an output beyond its stated range makes this wrap.
        let point = (first << PRECISION).wrapping_add(slots * (random >> (64 - PRECISION)));
        (point.wrapping_mul(self.0) >> 56) as u8
    }
}
