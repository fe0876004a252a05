//! Recurrences modulo m. Those of order 1 have positions, by a discrete logarithm in each component.

use std::sync::OnceLock;

use leaprand_jump::Distance;
use leaprand_modular::spectral_test;
use num_integer::Integer;

use super::joined::join;
use super::logarithms;
use super::power_of_two::{PowerOfTwoLcg, Register};
use super::sequences::Sequences;
use crate::place::{Place, StepsBetween};
use crate::ring::modular::{Increment, Modular};
use crate::search::image::Image;
use crate::search::points::Points;
use crate::subject::recurrence::Recurrence;

pub(crate) struct CongruentialStreams {
    pub(crate) components: Vec<Sequences>,
    /// Whether the generator knows the periods of its components, which then have irreducible polynomials.
    pub(crate) has_known_periods: bool,
    joined: OnceLock<Option<Sequences>>,
    power_of_two: OnceLock<Option<PowerOfTwoLcg>>,
}

impl CongruentialStreams {
    /// Each of `states` has the terms of every recurrence in turn.
    pub(super) fn new(recurrences: Vec<Recurrence>, states: &[Vec<u64>], has_known_periods: bool) -> Self {
        let component = |(index, recurrence): (usize, Recurrence)| {
            let order = recurrence.order();
            let terms = states.iter().flat_map(|state| &state[index * order..][..order]);
            Sequences::new(recurrence, terms.copied().collect())
        };
        let components = recurrences.into_iter().enumerate().map(component).collect();
        Self { components, has_known_periods, joined: OnceLock::new(), power_of_two: OnceLock::new() }
    }

    fn recurrences(&self) -> impl Iterator<Item = &Recurrence> {
        self.components.iter().map(|part| &part.recurrence)
    }

    /// The streams in the one recurrence that their components make together, if they do make one.
    pub(crate) fn joined(&self) -> Option<&Sequences> {
        self.joined.get_or_init(|| join(&self.components)).as_ref()
    }

    /// That recurrence, if it is an LCG modulo a power of two.
    pub(super) fn power_of_two(&self) -> Option<&PowerOfTwoLcg> {
        let convert = || {
            let all = self.joined()?;
            let map = all.recurrence.affine().filter(|map| map.modulus().get().is_power_of_two())?;
            let register = |&x: &u64| Register { state: x.into(), increment: map.increment().into() };
            let registers = all.all_terms().iter().map(register).collect();
            Some(PowerOfTwoLcg::new(map.multiplier().into(), map.modulus().get().ilog2(), registers))
        };
        self.power_of_two.get_or_init(convert).as_ref()
    }

    pub(super) fn state_bits(&self) -> usize {
        self.recurrences().map(|part| part.order() * (part.modulus.get().ilog2() as usize + 1)).sum()
    }

    /// Whether a step only adds a constant.
    pub(super) fn only_adds(&self) -> bool {
        self.recurrences().all(|part| part.coefficients == [1])
    }

    pub(super) fn image(&self) -> Box<dyn Image + '_> {
        let ring = Modular::new(self.recurrences(), Increment::Kept);
        Box::new(Points::new(ring.clone(), self.components[0].len(), move |stream| {
            ring.element(|component| self.components[component].state(stream))
        }))
    }

    pub(super) fn places(&self) -> Option<Vec<Place>> {
        // With no components yet, every stream is at the one point of one cycle.
        let start = Place { cycle: Vec::new(), position: Distance::ZERO, period: 1_u8.into() };
        let mut places = vec![start; self.components[0].len()];
        for component in &self.components {
            let map = component.recurrence.affine().filter(|map| map.inverse().is_ok())?;
            for (place, part) in places.iter_mut().zip(logarithms::locate(map, component.all_terms())?) {
                logarithms::add_component(place, &part);
            }
        }
        Some(places)
    }

    /// The steps between the first two streams, if they can be computed.
    pub(super) fn steps_between(&self) -> Option<StepsBetween> {
        let [only] = &self.components[..] else { return Some(StepsBetween::of_places(&self.places()?)) };
        // This holds on a tail too, where there is no place.
        let map = only.recurrence.affine()?;
        let [x, y] = [0, 1].map(|stream| only.state(stream)[0]);
        let ahead = map.steps_between(x, y).ok()?.map(Distance::from);
        let behind = map.steps_between(y, x).ok()?.map(Distance::from);
        Some(StepsBetween { ahead, behind })
    }

    pub(super) fn merit(&self, spacing: &Distance, dimension: usize) -> Option<f64> {
        let all = self.joined()?;
        let exponent = spacing.to_biguint().to_u64_digits();
        let Some(map) = all.recurrence.affine() else {
            return all.recurrence.arithmetic.merit(&exponent, dimension);
        };
        // The states of one cycle differ by multiples of a step, which may not reach every residue.
        let m = map.modulus();
        let x = all.state(0)[0];
        let step = m.sub(map.apply(x), x);
        let reached = m.get() / m.get().gcd(&step.into());
        let figure = spectral_test(&reached.into(), &map.pow(&exponent).multiplier().into(), dimension);
        figure.ok().map(|figure| figure.merit())
    }
}
