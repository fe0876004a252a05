//! Components that two streams share, and components that are dead.
//!
//! A component of a combined or reducible generator is a small generator of its own, so its overlaps are found by
//! the same search. But its period can be so short that any streams share it at some lag. So a shared component is
//! reported only if its lag is shorter than chance would make it: alone, or together with the pair's other lags.

use leaprand_jump::Distance;

use super::case::{Case, Component, Search};
use super::scope::{Planned, Scope};
use crate::chance::{CHANCE, pairs, unlikely_lag};
use crate::error::Error;
use crate::model::streams::Model;
use crate::one_per_stream::OnePerStream;
use crate::report::fault::Fault;
use crate::report::finding::{Finding, Report};
use crate::search::image::{Link, chains};
use crate::sorting::{sorted_by_key, word_of_float};

/// The budget's shares: for one lag alone, for several lags of one pair, and for crowds with one state.
const ALONE: f64 = 0.7 * CHANCE;
const TOGETHER: f64 = 0.15 * CHANCE;
const CROWDS: f64 = 0.15 * CHANCE;

/// A pair that is reported names each component whose lag has no more than this chance, besides its least likely.
const NOTABLE: f64 = 0.01;

/// Pairs are judged in three groups, each with an equal share of the budget: the first pair, the neighbours in the
/// list, and all pairs.
const GROUPS_OF_PAIRS: f64 = 3.0;

pub(super) fn plan<'a>(case: &'a Case<'a>) -> Result<Search<'a>, Error> {
    let scope = case.scope;
    let mut report = Report::new();
    if matches!(case.streams.model, Model::Binary(shape) if shape.mersenne_exponent.is_some()) {
        report.unchecked.push("the small components of the polynomial".into());
    }
    if case.components.is_none() {
        report.unchecked.push("shared and dead components, as the polynomial cannot be factored".into());
    }
    let mut searches = Vec::new();
    for component @ Component { index, image, period } in case.components.iter().flatten() {
        if component.is_too_short() {
            report.unchecked.push(format!("component {index}, whose period of {period} any streams share"));
            continue;
        }
        let lags = scope.greatest_lag().min(period.clone());
        let search = if image.len() > 1 { Some(scope.plan(&**image, lags)?) } else { None };
        searches.push((component, search));
    }
    Ok(Box::new(move || run(&searches, scope, report)))
}

/// A component has no search if there is only one stream.
fn run(
    searches: &[(&Component<'_>, Option<Planned<'_>>)],
    scope: &Scope<'_>,
    mut report: Report,
) -> Result<Report, Error> {
    let mut tracks = Vec::new();
    for (component, search) in searches {
        let image = &*component.image;
        let is_dead = scope.meter.at_once(0..image.len(), &|stream| image.is_zero(stream))?;
        report_dead(component, &is_dead, CHANCE / searches.len() as f64, &mut report);
        let Some(search) = search else { continue };
        let mut links =
            scope.run(search, &format!("shared component {}", component.index), &mut report)?.links;
        // Dead components are all equal, which needs no second finding.
        links.iter_mut().zip(is_dead).filter(|(_, is_dead)| *is_dead).for_each(|(link, _)| *link = None);
        tracks.push(Track::new(component, links));
    }
    if !tracks.is_empty() {
        report_shared(&tracks, scope, &mut report);
    }
    Ok(report)
}

/// Reports the streams in which `component` is dead, if that many would be dead with at most this `chance`.
fn report_dead(component: &Component<'_>, is_dead: &[bool], chance: f64, report: &mut Report) {
    let index = component.index;
    // A component with a period of thousands is dead in some of very many random states.
    let dead: Vec<usize> = (0..is_dead.len()).filter(|&stream| is_dead[stream]).collect();
    let expected = is_dead.len() as f64 / component.states();
    let log_chance: f64 = (1..=dead.len()).map(|count| (expected / count as f64).ln()).sum();
    if expected <= chance {
        report.checked.push(format!("seeds that leave component {index} dead"));
    } else {
        report.checked.push(format!("more seeds that leave component {index} dead than chance would give"));
    }
    if log_chance <= chance.ln() {
        let fault = Fault::DeadComponent { component: index, period: component.period.clone() };
        report.findings.extend(dead.into_iter().map(|stream| Finding::of(vec![stream], fault.clone())));
    }
}

/// Where the streams lie from each other in one component.
struct Track<'a> {
    component: &'a Component<'a>,
    states: f64,
    links: Vec<Option<Link>>,
    places: Vec<ChainPlace>,
    /// For each chain, the steps round it if it closes.
    loops: Vec<Option<u128>>,
}

/// A stream's place in a chain of links.
#[derive(Clone, Copy)]
struct ChainPlace {
    chain: usize,
    steps: u128,
}

/// The steps that one stream of a pair must take to meet the other.
#[derive(Clone, Copy)]
struct Lag {
    behind: usize,
    ahead: usize,
    steps: u128,
}

impl<'a> Track<'a> {
    fn new(component: &'a Component<'a>, links: Vec<Option<Link>>) -> Self {
        let narrow = |steps: &Distance| steps.to_u128().expect("an audit searches no lag of 128 bits");
        let mut places = vec![ChainPlace { chain: 0, steps: 0 }; links.len()];
        let mut loops = Vec::new();
        for (index, chain) in chains(&links).enumerate() {
            for (steps, stream) in &chain.points {
                places[*stream] = ChainPlace { chain: index, steps: narrow(steps) };
            }
            loops.push(chain.round.as_ref().map(narrow));
        }
        Self { component, states: component.states(), links, places, loops }
    }

    /// The shorter way between two streams, if they are in one chain.
    fn lag(&self, x: usize, y: usize) -> Option<Lag> {
        let [behind, ahead] = if self.places[x].steps <= self.places[y].steps { [x, y] } else { [y, x] };
        let chain = self.places[x].chain;
        let steps = self.places[ahead].steps - self.places[behind].steps;
        match self.loops[chain] {
            _ if self.places[y].chain != chain => None,
            Some(round) if round - steps < steps => {
                Some(Lag { behind: ahead, ahead: behind, steps: round - steps })
            }
            _ => Some(Lag { behind, ahead, steps }),
        }
    }

    /// The chance that a random pair is no further apart.
    fn chance(&self, lag: Lag) -> f64 {
        ((2.0 * lag.steps as f64 + 1.0) / self.states).min(1.0)
    }

    /// The links within each set of streams that have one state, if the set is larger than chance would make it.
    fn crowds(&self, chance: f64) -> Vec<Lag> {
        let equal_to = |stream: usize| self.links[stream].as_ref().filter(|link| link.steps.is_zero());
        let count = self.links.len();
        let mut is_first = vec![true; count];
        (0..count).filter_map(equal_to).for_each(|link| is_first[link.to] = false);
        let mut lags = Vec::new();
        for first in (0..count).filter(|&stream| is_first[stream]) {
            let crowd: Vec<usize> =
                std::iter::successors(Some(first), |&last| Some(equal_to(last)?.to)).collect();
            // Some k streams are equal with a chance below n^k / k! over states^(k - 1).
            let ways: f64 = (1..=crowd.len()).map(|k| (count as f64 / k as f64 / self.states).ln()).sum();
            if crowd.len() > 2 && ways + self.states.ln() <= chance.ln() {
                lags.extend(crowd.windows(2).map(|pair| Lag { behind: pair[0], ahead: pair[1], steps: 0 }));
            }
        }
        lags
    }
}

/// Whether a pair whose lags have these `chances`, one for each component, stands out among so many `pairs`.
fn stands_out(chances: &[f64], pairs: f64) -> bool {
    let sorted = sorted_by_key(chances.to_vec(), |&chance| word_of_float(chance));
    let components = sorted.len() as f64;
    // Some k components all have a chance of p or less with a chance below p^k, times the ways to choose them.
    let mut ways = 1.0;
    (1..).zip(sorted).any(|(k, chance)| {
        ways *= (components + 1.0 - f64::from(k)) / f64::from(k);
        let budget = if k == 1 { ALONE } else { TOGETHER / (components - 1.0) };
        pairs * ways * chance.powi(k) <= budget
    })
}

/// Two streams whose lags are judged.
struct Suspects {
    x: usize,
    y: usize,
    /// The number of pairs among which these must stand out.
    pairs: f64,
}

/// Reports the components that streams share at lags too short for chance.
fn report_shared(tracks: &[Track<'_>], scope: &Scope<'_>, report: &mut Report) {
    let streams = tracks[0].links.len();
    // A rule such as a fixed spacing ties each stream to the next in the list. So the first pair and the neighbours
    // are also judged by themselves, where far fewer pairs could be close by chance.
    // Two streams make only one pair, which takes the whole budget.
    let groups = if streams > 2 { GROUPS_OF_PAIRS } else { 1.0 };
    let among_all = groups * pairs(streams);
    let first_pair = [Suspects { x: 0, y: 1, pairs: groups }];
    let among_neighbours = groups * (streams - 1) as f64;
    let neighbours = (2..streams).map(|y| Suspects { x: y - 1, y, pairs: among_neighbours });
    let linked = tracks.iter().flat_map(|track| track.links.iter().enumerate());
    let nearest = linked.filter_map(|(x, link)| Some(Suspects { x, y: link.as_ref()?.to, pairs: among_all }));
    let suspects = first_pair.into_iter().chain(neighbours).chain(nearest).filter(|pair| pair.x != pair.y);

    // For each component, the shortest lag of each stream to an earlier one.
    let mut shared: Vec<_> = tracks.iter().map(|_| OnePerStream::new()).collect();
    let mut keep =
        |track: usize, lag: Lag| shared[track].offer(lag.behind.max(lag.ahead), lag.steps, || Some(lag));
    let greatest_lag = scope.greatest_lag().to_u128().unwrap_or(u128::MAX);
    for Suspects { x, y, pairs } in suspects {
        let within_length = |track: &Track<'_>| track.lag(x, y).filter(|lag| lag.steps <= greatest_lag);
        let lags: Vec<Option<Lag>> = tracks.iter().map(within_length).collect();
        let chances: Vec<f64> =
            tracks.iter().zip(&lags).map(|(track, lag)| lag.map_or(1.0, |lag| track.chance(lag))).collect();
        if stands_out(&chances, pairs) {
            let notable = chances.iter().copied().fold(1.0, f64::min).max(NOTABLE);
            for (track, lag) in lags.into_iter().enumerate().filter(|&(track, _)| chances[track] <= notable) {
                lag.into_iter().for_each(|lag| keep(track, lag));
            }
        }
    }
    for (index, track) in tracks.iter().enumerate() {
        track.crowds(CROWDS / tracks.len() as f64).into_iter().for_each(|lag| keep(index, lag));
        describe(
            track,
            unlikely_lag(ALONE / tracks.len() as f64, among_all, track.states),
            greatest_lag,
            report,
        );
    }

    for (Track { component, .. }, lags) in tracks.iter().zip(shared) {
        let fault = Fault::SharedComponent { component: component.index, period: component.period.clone() };
        let finding = |lag: Lag| Finding::lagged(lag.behind, lag.ahead, lag.steps.into(), fault.clone());
        report.findings.extend(lags.into_ties().map(finding));
    }
}

/// Says what was checked of a component, where any pair is reported up to the lag `certain`.
fn describe(track: &Track<'_>, certain: Option<u128>, greatest_lag: u128, report: &mut Report) {
    let name = format!("shared component {}, of period {:#}", track.component.index, track.component.period);
    let further = "where it stands out from chance: between neighbours in the list, with other components, or in a crowd";
    match certain {
        Some(lag) if lag >= greatest_lag => {
            return report.checked.push(format!("{name}, at every lag searched"));
        }
        Some(lag) => report.checked.push(format!("{name}, at lags up to {lag}, and further {further}")),
        None => report.checked.push(format!("{name}, {further}")),
    }
    report.unchecked.push(format!("{name}, at the lags at which random seeds would share it too"));
}
