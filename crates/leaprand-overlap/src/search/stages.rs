//! The order of the stages that search some points.

use num_bigint::BigUint;

use super::expansion::Expansion;
use super::image::{Image, Reach, Request, Successors};
use super::landmarks::Landmarks;
use super::pohlig_hellman::{self, Located};
use super::points::Points;
use super::products::Products;
use super::route::{Options, Route, Stepping};
use super::shanks::{Halt, ShanksSearch, Walker};
use crate::error::Error;
use crate::meter::{Meter, Nanos, SECOND};
use crate::ring::algebra::Ring;

/// A search this quick without positions is not worth factoring the period for.
const QUICK: Nanos = 0.01 * SECOND;

impl<R: Ring> Points<'_, R> {
    fn options(&self, request: &Request) -> Options<'_, R> {
        let components = &[];
        let mut options = Options {
            ring: &self.ring,
            components,
            factors: Vec::new(),
            may_expand: true,
            points: self.count(),
            logarithms: self.bases + self.multipliers.len(),
            memory: request.memory,
        };
        if options.quickest(&request.lags).is_none_or(|route| route.time > QUICK) {
            options.components = self.component_rings().unwrap_or_default();
            options.factors = self.factors().to_vec();
        }
        options
    }

    /// Makes the search. If some part of the route does not suit these points, it is struck from `options`.
    fn follow(
        &self,
        route: &Route,
        options: &mut Options<'_, R>,
        meter: &Meter<'_>,
    ) -> Result<Option<Successors>, Error> {
        let factors = &options.factors[..route.factors];
        let offsets = match pohlig_hellman::steps_to_landmarks(self, factors, meter)? {
            Located::Offsets(offsets) => offsets,
            Located::Unfit(unfit) => {
                options.factors.retain(|factor| !unfit.contains(&factor.order));
                return Ok(None);
            }
        };
        let landmarks = Landmarks::new(self, offsets, route.sorting_time, meter)?;
        let landmark = |index: usize| landmarks.element(index);
        let products = Products::new(&self.ring, &landmark, &route.period_part);
        let words = |index: usize| R::words(&landmark(index)).to_vec();
        let expansion = self.ring.binary_modulus().map(|phi| Expansion::new(phi, self.ring.times(), &words));
        let walker: &dyn Walker = match (&expansion, route.stepping) {
            (Some(expansion), Stepping::Expansion) => expansion,
            _ => &products,
        };
        let search = ShanksSearch {
            walker,
            costs: route.costs,
            points: landmarks.len(),
            memory: options.memory,
            is_ahead: &|from, strides, to| products.is_ahead(from, strides, to),
        };
        match search.nearest(route.strides, meter) {
            Ok(nearest) => Ok(Some(landmarks.link(&nearest, &route.period_part, route.window.clone()))),
            Err(Halt::NoAnchor) => {
                options.may_expand = false;
                Ok(None)
            }
            Err(Halt::Crowded) => Err(Error::Inconclusive),
            Err(Halt::Failed(error)) => Err(error),
        }
    }
}

impl<R: Ring> Image for Points<'_, R> {
    fn len(&self) -> usize {
        self.count()
    }

    fn reach(&self, request: &Request) -> Result<Reach, Error> {
        let route = self.options(request).choose(request)?;
        Ok(Reach { window: route.window, time: route.time })
    }

    fn successors(&self, request: &Request, meter: &Meter<'_>) -> Result<Successors, Error> {
        let mut options = self.options(request);
        // Each failure leaves fewer options, and the last of them cannot fail in that way.
        loop {
            let route = options.choose(request)?;
            if let Some(successors) = self.follow(&route, &mut options, meter)? {
                return Ok(successors);
            }
        }
    }

    fn components(&self) -> Option<Vec<Box<dyn Image + '_>>> {
        let mut images: Vec<Box<dyn Image>> = Vec::new();
        for (index, component) in self.component_rings()?.iter().enumerate() {
            let part = move |point| self.ring.restrict(&self.element(point), index, component);
            images.push(Box::new(Points::new(component.clone(), self.count(), part)));
        }
        Some(images)
    }

    fn period(&self) -> BigUint {
        self.ring.unit_group().period(&self.ring)
    }

    fn is_zero(&self, point: usize) -> bool {
        R::words(&self.element(point)).iter().all(|&word| word == 0)
    }
}
