//! The steps from one state to another.

use std::sync::atomic::AtomicBool;

use leaprand_jump::Distance;
use leaprand_modular::__chinese_remainder::Congruence;

use crate::error::Error;
use crate::meter::{Meter, NEVER, Nanos, SECOND};
use crate::model::streams::{Model, Streams};
use crate::place::StepsBetween;
use crate::search::confirm::confirm;
use crate::search::image::{Image, Link, MAX_MEMORY, MAX_TIME, Request};
use crate::subject::adapters::Analyze;
use crate::subject::interface::Subject;

/// Where [`distance`] has to search, it looks as far as this time reaches, and at least 2^40 steps.
const DEFAULT_TIME: Nanos = 4.0 * SECOND;
const LEAST_DEFAULT_WINDOW: u64 = 1 << 40;

/// Windows shorter by so many bits go first. A near state is then found early, at little more cost for a far one.
const EARLY_ROUNDS: [u32; 3] = [32, 16, 8];

/// Where one state lies from another. Every distance has been confirmed by a jump.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Separation {
    /// So many steps take the first state to the second.
    Ahead(Distance),
    /// So many steps take the second state to the first.
    Behind(Distance),
    /// Neither state ever leads to the other.
    DifferentCycles,
    /// Neither leads to the other within so many steps. Nothing is known beyond that.
    NotWithin(Distance),
}

/// The steps from one state to another.
///
/// For an LCG, a combination of them, a PCG or a counter, the whole cycle is covered and the answer is the way
/// forward. Any other generator is searched in both directions, as far as a few seconds reach, and the answer is the
/// shorter way. That covers the whole cycle of xoroshiro128, more than 2^120 steps of xoshiro256, and at least 2^40
/// of any generator.
///
/// # Errors
///
/// As for [`distance_within`].
pub fn distance<G: Analyze>(from: &G, to: &G) -> Result<Separation, Error> {
    between(from, to, None, &NEVER)
}

/// The shorter way from one state to another, if it is at most `window` steps.
///
/// Where the whole cycle cannot be covered, the time grows as the square root of `window`, once that is divided by
/// the small factors of the period. The memory is at most 340 MB.
///
/// # Errors
///
/// If a search would take one core more than two hours, or the outputs repeat too much to tell states apart.
pub fn distance_within<G: Analyze>(
    from: &G,
    to: &G,
    window: impl Into<Distance>,
) -> Result<Separation, Error> {
    between(from, to, Some(&window.into()), &NEVER)
}

/// [`distance_within`], or [`distance`] if there is no `window`. It ends early once `cancel` is set.
///
/// # Errors
///
/// As for those, and [`Error::Cancelled`].
pub fn between(
    from: &dyn Subject,
    to: &dyn Subject,
    window: Option<&Distance>,
    cancel: &AtomicBool,
) -> Result<Separation, Error> {
    match Streams::new(&[from, to]) {
        Ok(pair) => separation(&pair, window, &Meter::silent(cancel)),
        Err(Error::MixedParameters(_)) => Ok(Separation::DifferentCycles),
        Err(error) => Err(error),
    }
}

/// Where the second of a `pair` of streams lies from the first.
fn separation(pair: &Streams<'_>, window: Option<&Distance>, meter: &Meter<'_>) -> Result<Separation, Error> {
    if let Model::Pair { firsts, seconds } = &pair.model {
        return separation_by_parts(pair, [firsts, seconds], window, meter);
    }
    let Some(steps) = pair.steps_between() else { return search(pair, window, meter) };
    Ok(match (confirmed(pair, steps), window) {
        (StepsBetween { ahead: None, behind: None }, _) => Separation::DifferentCycles,
        (steps, Some(window)) => shorter(steps, window.clone()),
        (StepsBetween { ahead: Some(ahead), .. }, None) => Separation::Ahead(ahead),
        (StepsBetween { behind: Some(behind), .. }, None) => Separation::Behind(behind),
    })
}

/// Those of the `steps` that a real jump confirms.
fn confirmed(pair: &Streams<'_>, steps: StepsBetween) -> StepsBetween {
    StepsBetween {
        ahead: steps.ahead.filter(|steps| pair.leads_to(0, steps, 1)),
        behind: steps.behind.filter(|steps| pair.leads_to(1, steps, 0)),
    }
}

/// The direction with the fewer `steps`, if those are at most `window`.
fn shorter(steps: StepsBetween, window: Distance) -> Separation {
    let ahead = steps.ahead.filter(|steps| *steps <= window);
    let behind = steps.behind.filter(|steps| *steps <= window);
    match (ahead, behind) {
        (Some(ahead), Some(behind)) if behind < ahead => Separation::Behind(behind),
        (Some(ahead), _) => Separation::Ahead(ahead),
        (None, Some(behind)) => Separation::Behind(behind),
        (None, None) => Separation::NotWithin(window),
    }
}

/// The way between two generators of two parts is a way between their first parts, and between their second too.
fn separation_by_parts(
    pair: &Streams<'_>,
    [firsts, seconds]: [&Streams<'_>; 2],
    window: Option<&Distance>,
    meter: &Meter<'_>,
) -> Result<Separation, Error> {
    let of_first = separation(firsts, window, meter)?;
    let nearest = match &of_first {
        Separation::Ahead(steps) if !pair.leads_to(0, steps, 1) => steps,
        Separation::Behind(steps) if !pair.leads_to(1, steps, 0) => steps,
        _ => return Ok(of_first),
    };

    // The first part has to go round its cycle, until the second is in place too.
    let of_second = separation(seconds, window, meter)?;
    if matches!(of_second, Separation::DifferentCycles | Separation::NotWithin(_)) {
        return Ok(of_second);
    }
    let (Some(first), Some(second)) = (all_steps(firsts, &of_first), all_steps(seconds, &of_second)) else {
        return Ok(Separation::NotWithin(nearest.clone()));
    };
    let Congruence { residue, modulus } = first.merge(&second).congruence;
    let behind = Some((&modulus - &residue).into());
    let steps = confirmed(pair, StepsBetween { ahead: Some(residue.into()), behind });
    if steps == StepsBetween::NONE {
        return Ok(Separation::DifferentCycles);
    }
    Ok(shorter(steps, window.cloned().unwrap_or_else(|| modulus.into())))
}

/// All the steps forward that cover the `separation` of a `pair`, if the period is known.
fn all_steps(pair: &Streams<'_>, separation: &Separation) -> Option<Congruence> {
    let period = pair.get(0).period()?.to_biguint();
    let residue = match separation {
        Separation::Ahead(steps) => steps.to_biguint() % &period,
        Separation::Behind(steps) => (&period - steps.to_biguint() % &period) % &period,
        _ => return None,
    };
    Some(Congruence { residue, modulus: period })
}

fn search(pair: &Streams<'_>, window: Option<&Distance>, meter: &Meter<'_>) -> Result<Separation, Error> {
    let [from, to] = [pair.get(0), pair.get(1)];
    if from.equals(to) {
        return Ok(Separation::Ahead(Distance::ZERO));
    }
    let image = pair.image().ok_or(Error::Inconclusive)?;
    let period = from.period();
    let is_invertible = from.is_invertible();
    // A tail has fewer steps than the state has bits.
    let longest_tail = pair.state_bits();
    // If the states share a cycle, one way round it is at most half of it.
    let enough = match &period {
        Some(period) if is_invertible => period.checked_div(2_u8).unwrap_or_default(),
        Some(period) => period + longest_tail,
        None => Distance::pow2(pair.state_bits() as u32),
    };
    let window = match window {
        Some(window) => window.clone(),
        None => default_window(&*image, &enough)?,
    };
    let lags = window.clone().min(enough.clone());
    if let Err(Error::WindowTooWide { limit, .. }) = image.reach(&request(&lags, MAX_TIME, None)) {
        return Err(Error::WindowTooWide { asked: window, limit });
    }

    let steps = if is_invertible {
        steps_in_rounds(pair, &*image, &lags, meter)?
    } else {
        StepsBetween {
            ahead: steps_through_tail([from, to], longest_tail, &lags, meter)?,
            behind: steps_through_tail([to, from], longest_tail, &lags, meter)?,
        }
    };
    let searched_whole_cycle = period.is_some() && lags == enough;
    let is_exhausted = searched_whole_cycle && (is_invertible || is_on_cycle(from) && is_on_cycle(to));
    Ok(match shorter(steps, window) {
        Separation::NotWithin(_) if is_exhausted => Separation::DifferentCycles,
        separation => separation,
    })
}

fn request(lags: &Distance, time: Nanos, time_if_partial: Option<Nanos>) -> Request {
    Request { lags: lags.clone(), time, time_if_partial, memory: MAX_MEMORY }
}

fn default_window(image: &dyn Image, enough: &Distance) -> Result<Distance, Error> {
    let reach = image.reach(&request(enough, DEFAULT_TIME, Some(DEFAULT_TIME)))?;
    Ok(reach.window.max(LEAST_DEFAULT_WINDOW.into()))
}

/// The steps between a `pair` of states on cycles, whose points are `image`. It finds the shorter direction if that is
/// within `lags`, and may leave the other.
fn steps_in_rounds(
    pair: &Streams<'_>,
    image: &dyn Image,
    lags: &Distance,
    meter: &Meter<'_>,
) -> Result<StepsBetween, Error> {
    let early = EARLY_ROUNDS.into_iter().filter_map(|bits| lags.checked_div(Distance::pow2(bits)));
    for window in early.chain([lags.clone()]) {
        let steps = steps_within(pair, image, &window, meter)?;
        if steps != StepsBetween::NONE {
            return Ok(steps);
        }
    }
    Ok(StepsBetween::NONE)
}

/// One round of that search, as far as `window`.
fn steps_within(
    pair: &Streams<'_>,
    image: &dyn Image,
    window: &Distance,
    meter: &Meter<'_>,
) -> Result<StepsBetween, Error> {
    let successors = image.successors(&request(window, MAX_TIME, None), meter)?;
    let leads_to = |from: usize, link: &Link| pair.leads_to(from, &link.steps, link.to);
    let links = confirm(&successors, &leads_to, meter)?;
    // A state that comes back to itself first never meets the other.
    let steps_from = |from: usize| links[from].clone().filter(|link| link.to != from).map(|link| link.steps);
    Ok(StepsBetween { ahead: steps_from(0), behind: steps_from(1) })
}

fn is_on_cycle(subject: &dyn Subject) -> bool {
    subject.period().is_some_and(|period| subject.leads_to(&period, subject))
}

/// The steps from one state to another, where the step has no inverse.
///
/// Such a generator begins with a tail before it enters a cycle. States on a tail merge, which would mislead a search.
/// So the tail is stepped through, and only the cycle is searched.
fn steps_through_tail(
    [from, to]: [&dyn Subject; 2],
    longest_tail: usize,
    lags: &Distance,
    meter: &Meter<'_>,
) -> Result<Option<Distance>, Error> {
    let mut entered = from.copy();
    for steps in 1..=longest_tail {
        entered.advance(&1_u8.into());
        if entered.equals(to) {
            return Ok(Some(steps.into()));
        }
    }
    if to.period().is_some() && !is_on_cycle(to) {
        return Ok(None);
    }
    let subjects = [&*entered, to];
    let pair = Streams::new(&subjects)?;
    let image = pair.image().ok_or(Error::Inconclusive)?;
    let on_cycle = steps_within(&pair, &*image, lags, meter)?.ahead;
    Ok(on_cycle.map(|steps| steps + longest_tail))
}
