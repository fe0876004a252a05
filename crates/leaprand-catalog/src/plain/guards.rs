//! What the seeds so far have taken, so that the next can keep clear of it.

use std::collections::{BTreeSet, HashSet};

use leaprand_jump::Jump;
use leaprand_overlap::{Separation, distance};

use crate::AnyGenerator;

/// Two seeds b g and c g are too near if b and c are at most this. Their streams have a correlation of 1 / (b c).
const GREATEST_MULTIPLE: u64 = 1000;

/// Every g of which a seed is a small multiple.
#[derive(Default)]
pub(super) struct Cofactors(HashSet<u64>);

impl Cofactors {
    /// Takes `seed` unless it is in a small ratio to an earlier one, and returns whether it did.
    pub(super) fn claim(&mut self, seed: u64) -> bool {
        let divisors = (1..=GREATEST_MULTIPLE).filter(|&divisor| seed.is_multiple_of(divisor));
        let cofactors: Vec<u64> = divisors.map(|divisor| seed / divisor).collect();
        let is_free = cofactors.iter().all(|cofactor| !self.0.contains(cofactor));
        if is_free {
            self.0.extend(cofactors);
        }
        is_free
    }
}

/// The places of states on their cycles. It suits a generator with a few short cycles, where any distance is known.
#[derive(Default)]
pub(super) struct Cycles(Vec<Cycle>);

struct Cycle {
    origin: AnyGenerator,
    period: u64,
    /// The steps from the origin to each state. The origin is there at 0, and again at the period.
    places: BTreeSet<u64>,
}

impl Cycles {
    /// Takes the place of `rng` unless an earlier one is less than `gap` steps away, and returns whether it did.
    pub(super) fn claim(&mut self, rng: AnyGenerator, gap: u64) -> bool {
        for cycle in &mut self.0 {
            let place = match distance(&cycle.origin, &rng) {
                Ok(Separation::DifferentCycles) => continue,
                Ok(Separation::Ahead(steps)) => steps.to_u64(),
                Ok(Separation::Behind(steps)) => steps.to_u64().map(|steps| cycle.period - steps),
                _ => None,
            };
            return place.is_some_and(|place| cycle.claim(place, gap));
        }
        let Some(period) = rng.period().and_then(|period| period.to_u64()) else { return false };
        self.0.push(Cycle { origin: rng, period, places: BTreeSet::from([0, period]) });
        true
    }
}

impl Cycle {
    fn claim(&mut self, place: u64, gap: u64) -> bool {
        let too_near = place.saturating_sub(gap - 1)..place.saturating_add(gap);
        self.places.range(too_near).next().is_none() && self.places.insert(place)
    }
}
