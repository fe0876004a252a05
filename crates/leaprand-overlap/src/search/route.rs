//! Choosing the quickest way to search, and how far the time allowed will reach.

use leaprand_jump::Distance;
use num_bigint::BigUint;
use num_integer::Integer;

use super::factors::Factor;
use super::image::Request;
use super::shanks::{Costs, MAX_WINDOW};
use super::{expansion, pohlig_hellman, products};
use crate::error::Error;
use crate::meter::Nanos;
use crate::ring::algebra::Ring;

/// The products that it takes to make a point from its stream.
const PRODUCTS_FOR_A_POINT: f64 = 4.0;

/// How the baby steps and giant steps are taken.
#[derive(Clone, Copy)]
pub(super) enum Stepping {
    Products,
    Expansion,
}

pub(super) struct Route {
    /// The greatest lag that it finds.
    pub(super) window: Distance,
    /// How many of the factors it uses, from the smallest up.
    pub(super) factors: usize,
    /// Their product Q.
    pub(super) period_part: BigUint,
    /// The window, in strides of Q steps.
    pub(super) strides: u64,
    pub(super) stepping: Stepping,
    pub(super) costs: Costs,
    /// The time that it takes to make every landmark once.
    pub(super) sorting_time: Nanos,
    /// The time of all the stages.
    pub(super) time: Nanos,
}

/// What a route may use.
pub(super) struct Options<'a, R> {
    pub(super) ring: &'a R,
    pub(super) components: &'a [R],
    /// In rising order.
    pub(super) factors: Vec<Factor>,
    pub(super) may_expand: bool,
    pub(super) points: usize,
    /// The elements whose positions give those of all the points.
    pub(super) logarithms: usize,
    pub(super) memory: usize,
}

impl<R: Ring> Options<'_, R> {
    /// The route for all the lags of `request`, or for fewer if it allows that.
    pub(super) fn choose(&self, request: &Request) -> Result<Route, Error> {
        if let Some(route) = self.quickest(&request.lags).filter(|route| route.time <= request.time) {
            return Ok(route);
        }
        let furthest = self.furthest(&request.lags, request.time_if_partial.unwrap_or(request.time));
        match request.time_if_partial {
            Some(_) => Ok(furthest),
            None => Err(Error::WindowTooWide { asked: request.lags.clone(), limit: furthest.window }),
        }
    }

    /// The route for the greatest power of two below `lags` that `time` allows, or else for a window of 1.
    fn furthest(&self, lags: &Distance, time: Nanos) -> Route {
        let mut best =
            self.quickest(&lags.min(&1_u8.into()).clone()).expect("one stride is within the limit");
        let mut exponents = 1..lags.bits() as u32;
        while !exponents.is_empty() {
            let middle = exponents.start.midpoint(exponents.end);
            match self.quickest(&Distance::pow2(middle)).filter(|route| route.time <= time) {
                Some(route) => {
                    best = route;
                    exponents.start = middle + 1;
                }
                None => exponents.end = middle,
            }
        }
        best
    }

    /// `None` if even all the factors leave too many strides to count.
    pub(super) fn quickest(&self, window: &Distance) -> Option<Route> {
        let by_products =
            (0..=self.factors.len()).map(|factors| self.route(window, factors, Stepping::Products));
        let by_expansion = self.may_expand.then(|| self.route(window, 0, Stepping::Expansion));
        by_products.chain(by_expansion).flatten().min_by(|a, b| a.time.total_cmp(&b.time))
    }

    fn route(&self, window: &Distance, factors: usize, stepping: Stepping) -> Option<Route> {
        let used = &self.factors[..factors];
        let period_part: BigUint = used.iter().map(|factor| factor.order).product();
        let strides = window.to_biguint().div_ceil(&period_part);
        let strides = u64::try_from(strides).ok().filter(|&strides| strides <= MAX_WINDOW)?;

        let times = self.ring.times();
        let landmark_time = (PRODUCTS_FOR_A_POINT + period_part.bits() as f64) * times.product;
        let start = PRODUCTS_FOR_A_POINT * times.product;
        let costs = match stepping {
            Stepping::Products => products::costs(times, factors == 0, start),
            Stepping::Expansion => expansion::costs(self.ring.binary_modulus()?, times, start)?,
        };
        let sorting_time = self.points as f64 * landmark_time;
        let time = pohlig_hellman::time(self.components, used, self.logarithms)
            + sorting_time
            + costs.balance(self.points, self.points, strides, self.memory).time();
        Some(Route {
            window: window.clone(),
            factors,
            period_part,
            strides,
            stepping,
            costs,
            sorting_time,
            time,
        })
    }
}
