//! Streams whose places are known, in the form of a search, for the generators that are built on them.

use leaprand_jump::Distance;
use num_bigint::BigUint;

use super::image::{Image, Link, Reach, Request, Successors};
use crate::error::Error;
use crate::meter::Meter;
use crate::place::{Place, in_order};

#[derive(Clone)]
pub(crate) struct Placed(pub(crate) Vec<Place>);

impl Image for Placed {
    fn len(&self) -> usize {
        self.0.len()
    }

    fn reach(&self, request: &Request) -> Result<Reach, Error> {
        Ok(Reach { window: request.lags.clone(), time: 0.0 })
    }

    fn successors(&self, request: &Request, _meter: &Meter<'_>) -> Result<Successors, Error> {
        let places = &self.0;
        let order = in_order(places);
        let mut links = vec![None; places.len()];
        for cycle in order.chunk_by(|&i, &j| places[i].cycle == places[j].cycle) {
            let positions: Vec<(Distance, usize)> =
                cycle.iter().map(|&i| (places[i].position.clone(), i)).collect();
            link_in_order(&positions, Some(&places[cycle[0]].period), &request.lags, &mut links);
        }
        Ok(Successors { links, strays: Vec::new(), window: request.lags.clone() })
    }

    fn components(&self) -> Option<Vec<Box<dyn Image + '_>>> {
        Some(vec![Box::new(self.clone())])
    }

    fn period(&self) -> BigUint {
        self.0.iter().map(|place| &place.period).max().map_or(BigUint::ZERO, Distance::to_biguint)
    }

    fn is_zero(&self, point: usize) -> bool {
        self.0[point].period == 1_u8.into()
    }
}

/// Links each point of `positions`, which rise, to the next within `window`. With a `period`, the last goes round to
/// the first.
pub(super) fn link_in_order(
    positions: &[(Distance, usize)],
    period: Option<&Distance>,
    window: &Distance,
    links: &mut [Option<Link>],
) {
    let round = period.map(|period| (&positions[0].0 + period, positions[0].1));
    for ((here, from), (there, to)) in positions.iter().zip(positions[1..].iter().chain(&round)) {
        links[*from] =
            there.checked_sub(here).filter(|steps| steps <= window).map(|steps| Link { steps, to: *to });
    }
}
