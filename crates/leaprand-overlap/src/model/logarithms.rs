//! The places of states of first-order recurrences, by a discrete logarithm in each component.

use leaprand_modular::__chinese_remainder::Congruence;
use leaprand_modular::{Affine, factor};

use crate::place::Place;

/// The most products that the logarithms of an audit may take.
const MAX_EFFORT: u64 = 1 << 32;

/// The products that one logarithm is charged: so many beside its search, and so many for each of the search's baby
/// steps. They are estimates. With [`MAX_EFFORT`] they decide whether an audit uses places or searches instead.
const OVERHEAD: u64 = 1 << 13;
const EFFORT_OF_BABY_STEP: u64 = 16;

/// Where a state lies in one component.
pub(super) struct ComponentPlace {
    /// The cycles are numbered in the order in which they were met.
    cycle: usize,
    /// The steps from the first state that was met on the cycle.
    position: u128,
    period: u128,
}

/// The first state that was met on a cycle.
struct Origin {
    state: u64,
    period: u128,
    /// The products that a logarithm takes on this cycle.
    effort: u64,
}

impl Origin {
    fn new(map: Affine, state: u64) -> Self {
        let period = map.cycle(state).period;
        // The search is through the largest prime of the period. With a full period, divisions take its place.
        let searched_prime = match u64::try_from(period) {
            Ok(period) if !map.has_full_period() => factor(period).pop().map_or(0, |(prime, _)| prime),
            _ => 0,
        };
        Self { state, period, effort: OVERHEAD + EFFORT_OF_BABY_STEP * searched_prime.isqrt() }
    }
}

/// The place of each of `states` under the invertible `map`, unless finding them would take minutes.
pub(super) fn locate(map: Affine, states: &[u64]) -> Option<Vec<ComponentPlace>> {
    let mut origins: Vec<Origin> = Vec::new();
    let mut effort_left = MAX_EFFORT;
    let mut places = Vec::new();
    'states: for (index, &state) in states.iter().enumerate() {
        let later_states = (states.len() - index - 1) as u64;
        for (cycle, origin) in origins.iter().enumerate() {
            effort_left = effort_left.checked_sub(origin.effort)?;
            // If the later states cannot have one such logarithm each, it is best to give up at once.
            if effort_left / origin.effort < later_states {
                return None;
            }
            if let Some(position) = map.steps_between(origin.state, state).ok()? {
                places.push(ComponentPlace { cycle, position, period: origin.period });
                continue 'states;
            }
        }
        let origin = Origin::new(map, state);
        places.push(ComponentPlace { cycle: origins.len(), position: 0, period: origin.period });
        origins.push(origin);
    }
    Some(places)
}

/// Adds one more component to `place`, by the Chinese remainder theorem.
pub(super) fn add_component(place: &mut Place, part: &ComponentPlace) {
    let so_far = Congruence::new(place.position.to_biguint(), place.period.to_biguint());
    let merged = so_far.merge(&Congruence::new(part.position, part.period));
    // Where the periods share a factor, the positions modulo that factor differ by the same amount for ever, and
    // that amount tells the cycles apart.
    let mismatch = merged.mismatch.try_into().expect("it is below the component's period");
    place.cycle.extend([part.cycle as u128, mismatch]);
    place.position = merged.congruence.residue.into();
    place.period = merged.congruence.modulus.into();
}
