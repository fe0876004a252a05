//! Streams as points of one ring.

use std::sync::OnceLock;

use super::factors::{self, Factor};
use crate::ring::algebra::Ring;

/// Some *bases*, or with multipliers, every base times every multiplier in turn.
pub(crate) struct Points<'a, R: Ring> {
    pub(super) ring: R,
    pub(super) bases: usize,
    /// Makes a base anew at each call. Those of a twister would take half as much memory as the streams do.
    pub(super) base: Box<dyn Fn(usize) -> R::Element + Sync + 'a>,
    pub(super) multipliers: Vec<R::Element>,
    components: OnceLock<Option<Vec<R>>>,
    factors: OnceLock<Vec<Factor>>,
}

impl<'a, R: Ring> Points<'a, R> {
    pub(crate) fn new(ring: R, bases: usize, base: impl Fn(usize) -> R::Element + Sync + 'a) -> Self {
        let base = Box::new(base);
        Self {
            ring,
            bases,
            base,
            multipliers: Vec::new(),
            components: OnceLock::new(),
            factors: OnceLock::new(),
        }
    }

    /// The bases are these `elements`.
    pub(crate) fn listed(ring: R, elements: &'a [R::Element]) -> Self {
        Self::new(ring, elements.len(), |base| elements[base].clone())
    }

    /// The position of a product is the sum of its factors' positions, so these multiples cost few more logarithms.
    pub(crate) fn times_each(self, multipliers: Vec<R::Element>) -> Self {
        Self { multipliers, ..self }
    }

    pub(super) fn count(&self) -> usize {
        self.bases * self.multipliers.len().max(1)
    }

    pub(super) fn element(&self, point: usize) -> R::Element {
        match self.multipliers.len() {
            0 => (self.base)(point),
            each => self.ring.mul(&self.multipliers[point % each], &(self.base)(point / each)),
        }
    }

    pub(super) fn component_rings(&self) -> Option<&[R]> {
        self.components.get_or_init(|| self.ring.components()).as_deref()
    }

    pub(super) fn factors(&self) -> &[Factor] {
        self.factors.get_or_init(|| factors::of(self.component_rings().unwrap_or_default()))
    }
}
