//! Points of cycles, and the steps between them.

use leaprand_jump::Distance;

use crate::sorting::order_by;

/// A point of a cycle.
#[derive(Clone, Debug)]
pub(crate) struct Place {
    /// The same for all the points of one cycle, and for no others.
    pub(crate) cycle: Vec<u128>,
    /// The steps from the cycle's origin, which are fewer than `period`.
    pub(crate) position: Distance,
    pub(crate) period: Distance,
}

impl Place {
    /// The steps forward to `other`, or `None` if that is on another cycle.
    pub(crate) fn steps_to(&self, other: &Self) -> Option<Distance> {
        if self.cycle != other.cycle {
            return None;
        }
        debug_assert!(self.position < self.period);
        let direct = other.position.checked_sub(&self.position);
        direct.or_else(|| (&other.position + &self.period).checked_sub(&self.position))
    }
}

/// The indices of `places`, cycle after cycle, and along each from its origin.
pub(crate) fn in_order(places: &[Place]) -> Vec<usize> {
    let key = |i: usize| (&places[i].cycle, &places[i].position);
    order_by(places.len(), &|i, j| key(i).cmp(&key(j)))
}

/// The steps between two states. Each is `None` if there are none, or none were found.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct StepsBetween {
    /// From the first state to the second.
    pub(crate) ahead: Option<Distance>,
    /// From the second state to the first.
    pub(crate) behind: Option<Distance>,
}

impl StepsBetween {
    /// Neither state leads to the other.
    pub(crate) const NONE: Self = Self { ahead: None, behind: None };

    /// Those between the first two `places`.
    pub(crate) fn of_places(places: &[Place]) -> Self {
        Self { ahead: places[0].steps_to(&places[1]), behind: places[1].steps_to(&places[0]) }
    }
}
