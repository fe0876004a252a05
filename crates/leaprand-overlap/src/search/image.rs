//! What a search is asked, and what it answers.

use leaprand_jump::Distance;
use num_bigint::BigUint;

use crate::error::Error;
use crate::meter::{Meter, Nanos, SECOND};

/// The longest search that is made when its window is asked for: two hours.
pub(crate) const MAX_TIME: Nanos = 7200.0 * SECOND;

/// The most bytes that the table of a search takes.
pub(crate) const MAX_MEMORY: usize = 300_000_000;

/// Some streams as points of a ring, whichever ring that is.
pub(crate) trait Image: Sync {
    fn len(&self) -> usize;

    /// How far [`Image::successors`] will look, and the time that it will take.
    fn reach(&self, request: &Request) -> Result<Reach, Error>;

    fn successors(&self, request: &Request, meter: &Meter<'_>) -> Result<Successors, Error>;

    /// The same streams in each component of the ring, or `None` if the components are unknown.
    fn components(&self) -> Option<Vec<Box<dyn Image + '_>>>;

    /// The period of an image that has one component, or an upper bound on it.
    fn period(&self) -> BigUint;

    /// Whether a point is zero, which no step changes.
    fn is_zero(&self, point: usize) -> bool;
}

/// How far to look, and what that may cost.
#[derive(Clone)]
pub(crate) struct Request {
    /// The greatest lag that matters.
    pub(crate) lags: Distance,
    /// The time that a search of all those lags may take.
    pub(crate) time: Nanos,
    /// If it would take longer: the time of a shorter search to make instead, or `None` to refuse.
    pub(crate) time_if_partial: Option<Nanos>,
    /// The bytes that the table may take.
    pub(crate) memory: usize,
}

pub(crate) struct Reach {
    /// The greatest lag that is searched.
    pub(crate) window: Distance,
    pub(crate) time: Nanos,
}

/// The way from a point to the next.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Link {
    /// 0 between equal points, which are linked in their order.
    pub(crate) steps: Distance,
    /// The point itself, if it is alone on a short cycle.
    pub(crate) to: usize,
}

pub(crate) struct Successors {
    /// For each point, the next one, if that is within the window.
    pub(crate) links: Vec<Option<Link>>,
    /// Points, each with a way to another that only a part of its stream takes.
    pub(crate) strays: Vec<(usize, Link)>,
    /// The greatest lag that was searched.
    pub(crate) window: Distance,
}

impl Successors {
    /// The points ahead of `point` and within the window, in order, each with its steps from `point`.
    pub(crate) fn ahead_of(&self, point: usize) -> impl Iterator<Item = Link> {
        let next = |last: &Link| {
            let link = self.links[last.to].as_ref()?;
            Some(Link { steps: &last.steps + &link.steps, to: link.to })
        };
        std::iter::successors(self.links[point].clone(), next).take_while(|link| link.steps <= self.window)
    }
}

/// Points that follow each other within the window.
pub(crate) struct Chain {
    /// Each point, after its steps from the first.
    pub(crate) points: Vec<(Distance, usize)>,
    /// The steps round the cycle, if the last leads back to the first.
    pub(crate) round: Option<Distance>,
}

/// The chains that `links` make. Every point is in one, if only by itself.
pub(crate) fn chains(links: &[Option<Link>]) -> impl Iterator<Item = Chain> {
    let mut has_predecessor = vec![false; links.len()];
    links.iter().flatten().for_each(|link| has_predecessor[link.to] = true);
    let mut is_taken = vec![false; links.len()];
    let chain_from = move |first: usize| {
        let mut chain = Chain { points: Vec::new(), round: None };
        let mut point = first;
        let mut steps = Distance::ZERO;
        while !std::mem::replace(&mut is_taken[point], true) {
            chain.points.push((steps.clone(), point));
            let Some(link) = &links[point] else { break };
            steps = &steps + &link.steps;
            point = link.to;
            chain.round = (point == first).then(|| steps.clone());
        }
        chain
    };
    // The open chains go first, from their starts. Whatever is left after them lies on a loop.
    let starts = (0..links.len()).filter(move |&point| !has_predecessor[point]);
    starts.chain(0..links.len()).map(chain_from).filter(|chain| !chain.points.is_empty())
}
