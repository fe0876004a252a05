//! Spacings at which streams neither overlap nor are related.

use std::sync::atomic::AtomicBool;

use leaprand_jump::__spacing_search::{RatedSpacing, best_spacing};
use leaprand_jump::Distance;
use num_bigint::BigUint;
use num_integer::Integer;

use crate::checks::ratios::MAX_LAG;
use crate::checks::table::is_unrelated_at_lags;
use crate::error::{Error, positive};
use crate::keys::GOLDEN;
use crate::meter::{Meter, NEVER};
use crate::model::streams::{Model, Streams};
use crate::subject::adapters::Analyze;
use crate::subject::interface::Subject;

/// No spacing is given whose merit in the spectral test is less.
const FAIR: f64 = 0.4;

/// The spacings that one search tries, and the most numbers that it passes over for each.
const CANDIDATES: usize = 1024;
const PASSED_OVER: usize = 64;

/// The most neighbouring streams in the spectral test.
const DIMENSIONS: u64 = 8;

/// The first streams of a plan, and the lags, that are put to the audit's checks of structure.
const AUDITED_STREAMS: u64 = 256;
const AUDITED_LAGS: u64 = 1 << 24;

/// If those checks fail, the search begins again from so many other spacings.
const FRESH_STARTS: u64 = 16;

/// Any streams of a useful length share a component with a shorter period, so no plan tries to keep it apart.
const LEAST_COMPONENT_PERIOD: u32 = 1 << 16;

/// A spacing at which streams cannot overlap, and at which the neighbours are not related.
///
/// On a congruential generator or a PCG, the streams' states at any one step are successive terms of another such
/// generator (Savage et al. 1994). The spacing makes that a good one by the spectral test. On a generator over GF(2)
/// whose polynomial is reducible, the spacing leaves no two streams a component in common.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Plan {
    /// The steps from one stream to the next, for `Streams::with_spacing`.
    pub spacing: Distance,
    /// Whether that is the generator's default, so that `Streams::new` will do.
    pub is_default: bool,
    /// How many streams fit in the period at this spacing. The plan vouches only for as many as were asked for.
    pub capacity: Distance,
    /// For 2, 3 and so on neighbouring streams, up to 8, the spectral test's figure of merit: from 0.4 to 1. It is
    /// empty for a generator that has no lattice.
    pub merits: Vec<f64>,
}

impl Plan {
    /// A plan for so many `streams` of `length` steps, from `origin`. It takes the default spacing if that serves.
    ///
    /// # Errors
    ///
    /// If a number is zero, the period is unknown, the streams do not fit in it or in that of a component over GF(2),
    /// or none of 1,024 spacings is good.
    pub fn new<G: Analyze>(origin: &G, streams: u64, length: impl Into<Distance>) -> Result<Self, Error> {
        plan(origin, streams, length.into(), &NEVER)
    }
}

/// [`Plan::new`], which ends early once `cancel` is set.
///
/// # Errors
///
/// As for that, and [`Error::Cancelled`].
pub fn plan(
    origin: &dyn Subject,
    streams: u64,
    length: Distance,
    cancel: &AtomicBool,
) -> Result<Plan, Error> {
    let length = positive("the length", length)?;
    let needed = &length * positive("the number of streams", streams)?;
    let period = origin.period_divisor().ok_or(Error::UnknownPeriod)?;
    if needed > period {
        return Err(Error::DoesNotFit { needed, period });
    }
    let period = period.to_biguint();
    let subjects = [origin];
    let planner = Planner {
        origin: Streams::new(&subjects)?,
        cancel,
        streams,
        least: length.to_biguint(),
        most: &period / streams,
        default: origin.default_spacing().to_biguint(),
        period,
    };
    let plan = planner.near_default()?;
    if streams == 1 {
        return Ok(plan);
    }
    // Over GF(2) a spacing can relate streams only through their components, whose periods are then known.
    let shows_all_components =
        matches!(planner.origin.model, Model::Binary(_)) && planner.origin.image_is_whole();
    if shows_all_components { planner.with_components_apart(plan) } else { planner.unrelated_at_lags(plan) }
}

struct Planner<'a> {
    /// The first stream alone.
    origin: Streams<'a>,
    cancel: &'a AtomicBool,
    streams: u64,
    /// The least spacing, which is the length, and the most at which the streams fit.
    least: BigUint,
    most: BigUint,
    default: BigUint,
    period: BigUint,
}

impl<'a> Planner<'a> {
    fn plan(&self, spacing: &BigUint, merits: Vec<f64>) -> Plan {
        let capacity = (&self.period / spacing).into();
        Plan { spacing: spacing.into(), is_default: *spacing == self.default, capacity, merits }
    }

    /// The figures of merit of `spacing` for 2, 3 and more neighbouring streams, each computed when it is asked for.
    fn figures<'s>(&'s self, spacing: &BigUint) -> impl Iterator<Item = f64> + use<'a, 's> {
        let spacing = Distance::from(spacing);
        let dimensions = 2..=self.streams.min(DIMENSIONS) as usize;
        dimensions.map_while(move |dimension| self.origin.merit(&spacing, dimension))
    }

    /// The default spacing if it fits and is fair, or else a good one as near to it as fits.
    fn near_default(&self) -> Result<Plan, Error> {
        if (&self.least..=&self.most).contains(&&self.default)
            && let Some(rated) =
                RatedSpacing::if_above(FAIR, self.default.clone(), self.figures(&self.default))
        {
            return Ok(self.plan(&rated.spacing, rated.figures));
        }
        // Leave room for a stream that runs a little over.
        let slack = (&self.most - &self.least) / 4_u8;
        if self.default < self.least {
            self.near(&(&self.least + (&self.least / 4_u8).min(slack)))
        } else {
            self.near(&self.default.clone().min(&self.most - slack))
        }
    }

    /// The first good spacing from `first` outwards, or else the best that is fair.
    fn near(&self, first: &BigUint) -> Result<Plan, Error> {
        let candidates = outwards(first, &self.least, &self.most)
            .take(PASSED_OVER * CANDIDATES)
            .filter(|spacing| !mirrors(spacing, &self.period, self.streams));
        let best = best_spacing(candidates, &self.period, CANDIDATES, |spacing| self.figures(spacing));
        let best_merit = best.as_ref().map_or(0.0, RatedSpacing::merit);
        let has_lattice = self.streams > 1 && self.origin.merit(&(&self.least).into(), 2).is_some();
        match best {
            Some(rated) if best_merit >= FAIR => Ok(self.plan(&rated.spacing, rated.figures)),
            _ if has_lattice => Err(Error::NoGoodSpacing { best: best_merit }),
            _ => Ok(self.plan(first, Vec::new())),
        }
    }

    /// `plan` if its streams share no component, and else one whose streams do not.
    fn with_components_apart(&self, plan: Plan) -> Result<Plan, Error> {
        let image = self.origin.image();
        let components = image.as_ref().and_then(|image| image.components()).unwrap_or_default();
        let alive = components.iter().filter(|component| components.len() > 1 && !component.is_zero(0));
        let periods: Vec<BigUint> = alive
            .map(|component| component.period())
            .filter(|period| *period >= LEAST_COMPONENT_PERIOD.into())
            .collect();
        let spacing = plan.spacing.to_biguint();
        if periods.iter().all(|period| least_lag(&spacing, period, self.streams) >= self.least) {
            return Ok(plan);
        }
        // No component repeats within the shortest of their periods, so the streams divide that among them.
        let shortest = periods.iter().min().expect("some component is shared");
        let spacing = shortest / self.streams;
        if spacing < self.least {
            let needed = (&self.least * self.streams).into();
            return Err(Error::ComponentDoesNotFit { needed, period: shortest.into() });
        }
        Ok(self.plan(&spacing, Vec::new()))
    }

    /// `plan` if its first streams pass the audit's checks of structure, and else one from elsewhere that does.
    ///
    /// Where the streams nearly fill the period, there may be no other. Then `plan` is still the best there is.
    fn unrelated_at_lags(&self, plan: Plan) -> Result<Plan, Error> {
        if self.passes(&plan)? {
            return Ok(plan);
        }
        for start in 1..=FRESH_STARTS {
            // The multiples of the golden ratio spread evenly over the spacings that fit.
            let first = &self.least + (((&self.most - &self.least) * GOLDEN.wrapping_mul(start)) >> 64);
            if let Ok(other) = self.near(&first)
                && self.passes(&other)?
            {
                return Ok(other);
            }
        }
        Ok(plan)
    }

    /// Whether the first streams of `plan` pass the audit's checks of structure.
    fn passes(&self, plan: &Plan) -> Result<bool, Error> {
        let origin = self.origin.get(0);
        // The audit refuses a generator whose streams can merge.
        if !origin.is_invertible() {
            return Ok(true);
        }
        let jump = origin.prepare(&plan.spacing);
        let mut streams = vec![origin.copy()];
        for _ in 1..self.streams.min(AUDITED_STREAMS) {
            let mut next = streams[streams.len() - 1].copy();
            jump(&mut *next);
            streams.push(next);
        }
        let length = Distance::from(&self.least);
        is_unrelated_at_lags(
            &Streams::owning(streams)?,
            &length,
            &AUDITED_LAGS.into(),
            Meter::silent(self.cancel),
        )
    }
}

/// The numbers from `least` to `most`, by their distance from `first`.
fn outwards(first: &BigUint, least: &BigUint, most: &BigUint) -> impl Iterator<Item = BigUint> {
    let pairs = (0_u32..).map(move |i| {
        let above = Some(first + i).filter(|above| above <= most);
        let below = (least + i < *first).then(|| first - i - 1_u8);
        [above, below]
    });
    pairs.take_while(|pair| *pair != [None, None]).flatten().flatten()
}

/// Whether two of the streams would be half the period apart, give or take a small lag.
fn mirrors(spacing: &BigUint, period: &BigUint, streams: u64) -> bool {
    // Stream `count` is the last that starts before the far end of the lags round half the period.
    let far_end = period / 2_u8 + MAX_LAG;
    let (count, rest) = far_end.div_rem(spacing);
    period.is_even() && count < streams.into() && count.bits() > 0 && rest <= (2 * MAX_LAG).into()
}

/// The least distance between two or more `streams`, `spacing` steps apart, on a cycle of this `period`.
///
/// Streams i places apart in the list are i spacings apart, less whole turns. The i at which that reaches a new low
/// are the denominators of the continued fraction of spacing / period, and the lows are the remainders of Euclid's
/// algorithm.
fn least_lag(spacing: &BigUint, period: &BigUint, streams: u64) -> BigUint {
    /// Streams so many `places` apart in the list are `lag` steps apart.
    struct Low {
        places: BigUint,
        lag: BigUint,
    }

    let mut previous = Low { places: BigUint::ZERO, lag: period.clone() };
    let mut current = Low { places: 1_u8.into(), lag: spacing % period };
    while current.lag != BigUint::ZERO {
        let (quotient, lag) = previous.lag.div_rem(&current.lag);
        let next = Low { places: quotient * &current.places + &previous.places, lag };
        if next.places >= streams.into() {
            break;
        }
        previous = current;
        current = next;
    }
    current.lag
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_least_lag_is_that_of_trying_every_pair() {
        for period in [7_u64, 31, 60] {
            for (spacing, streams) in (1..2 * period).flat_map(|s| (2..period + 3).map(move |n| (s, n))) {
                let round_the_cycle = |i: u64| (i * spacing % period).min(period - i * spacing % period);
                let expected = (1..streams).map(round_the_cycle).min().unwrap();
                assert_eq!(least_lag(&spacing.into(), &period.into(), streams), expected.into());
            }
        }
    }
}
