//! Baby steps and giant steps in any ring, at one product each. Every state is sampled.

use std::ops::Range;

use num_bigint::BigUint;

use super::shanks::{Costs, Sample, Walk, Walker};
use crate::meter::Nanos;
use crate::ring::algebra::{Ring, Times};

/// The keys that are made before they are looked up, so that the reads of many look-ups can be under way at once.
const BLOCK: usize = 1024;

const LOOK_UP_TIME: Nanos = 8.0;

/// The costs, where a baby step is one step of the generator if `is_single`, and a point takes `start` to make.
pub(super) fn costs(times: Times, is_single: bool, start: Nanos) -> Costs {
    let baby_step = if is_single { times.step } else { times.walk };
    Costs { baby_step: baby_step + LOOK_UP_TIME, giant_step: times.walk, start }
}

pub(super) struct Products<'a, R: Ring> {
    ring: &'a R,
    point: &'a (dyn Fn(usize) -> R::Element + Sync),
    /// t^Q.
    baby_step: R::Element,
}

impl<'a, R: Ring> Products<'a, R> {
    /// A baby step is `period_part` steps of the generator.
    pub(super) fn new(
        ring: &'a R,
        point: &'a (dyn Fn(usize) -> R::Element + Sync),
        period_part: &BigUint,
    ) -> Self {
        Self { ring, point, baby_step: ring.t_pow(period_part) }
    }

    pub(super) fn is_ahead(&self, from: usize, steps: u64, to: usize) -> bool {
        self.after(from, steps) == (self.point)(to)
    }

    fn after(&self, point: usize, steps: u64) -> R::Element {
        self.ring.mul(&(self.point)(point), &self.ring.pow(&self.baby_step, &steps.into()))
    }
}

impl<R: Ring> Walker for Products<'_, R> {
    fn prepare(&self, stride: u64, _giants: u64) -> Box<dyn Walk + '_> {
        let giant_step = self.ring.pow(&self.baby_step, &stride.into());
        Box::new(ProductWalk { products: self, stride, giant_step })
    }
}

struct ProductWalk<'a, R: Ring> {
    products: &'a Products<'a, R>,
    stride: u64,
    giant_step: R::Element,
}

impl<R: Ring> Walk for ProductWalk<'_, R> {
    fn marks(&self, point: usize, giants: Range<u64>) -> Option<Vec<Sample>> {
        let mut element = self.products.after(point, (giants.start + 1) * self.stride);
        let mut keys = vec![0; (giants.end - giants.start) as usize];
        self.products.ring.walk(&mut element, &self.giant_step, &mut keys);
        Some(giants.zip(keys).map(|(giant, key)| Sample { key, step: (giant + 1) * self.stride }).collect())
    }

    fn samples(&self, point: usize, steps: Range<u64>, visit: &mut dyn FnMut(&[Sample])) {
        let mut element = self.products.after(point, steps.start);
        let mut keys = Vec::new();
        let mut samples = Vec::new();
        for first in steps.clone().step_by(BLOCK) {
            keys.resize((steps.end - first).min(BLOCK as u64) as usize, 0);
            self.products.ring.walk(&mut element, &self.products.baby_step, &mut keys);
            samples.clear();
            samples.extend((first..).zip(&keys).map(|(step, &key)| Sample { key, step }));
            visit(&samples);
        }
    }
}
