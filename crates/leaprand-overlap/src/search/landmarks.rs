//! Points grouped by their landmark: the first point, from each one on, whose position is 0 modulo Q.

use leaprand_jump::Distance;
use num_bigint::BigUint;

use super::image::{Link, Successors};
use super::points::Points;
use super::shanks::Hop;
use crate::error::Error;
use crate::meter::{Meter, Nanos};
use crate::ring::algebra::Ring;
use crate::sorting::order_by;

pub(super) struct Landmarks<'a, R: Ring> {
    points: &'a Points<'a, R>,
    /// The steps from each point to its landmark.
    offsets: Vec<BigUint>,
    /// The landmark of each point, if any point has to move. Positions exist only in small rings, so these are small.
    moved: Option<Vec<R::Element>>,
    /// For each landmark its points, the furthest behind first.
    groups: Vec<Vec<usize>>,
}

impl<'a, R: Ring> Landmarks<'a, R> {
    pub(super) fn new(
        points: &'a Points<'a, R>,
        offsets: Vec<BigUint>,
        time: Nanos,
        meter: &Meter<'_>,
    ) -> Result<Self, Error> {
        let ring = &points.ring;
        let landmark = |point: usize| ring.mul(&points.element(point), &ring.t_pow(&offsets[point]));
        let any_moves = offsets.iter().any(|offset| *offset != BigUint::ZERO);
        let moved = any_moves.then(|| meter.map(points.count(), time, landmark)).transpose()?;
        let mut landmarks = Self { points, offsets, moved, groups: Vec::new() };

        let key_time = if any_moves { 0.0 } else { time };
        let keys = meter.map(points.count(), key_time, |point| R::key(&landmarks.of(point)))?;
        // Equal points stay in their order.
        let key = |point: usize| (keys[point], std::cmp::Reverse(&landmarks.offsets[point]));
        let order = order_by(points.count(), &|a, b| key(a).cmp(&key(b)));
        let runs: Vec<&[usize]> = order.chunk_by(|&a, &b| keys[a] == keys[b]).collect();
        let groups = meter.at_once(0..runs.len(), &|run| landmarks.split(runs[run]))?;
        landmarks.groups = groups.into_iter().flatten().collect();
        Ok(landmarks)
    }

    /// Parts points whose landmarks have one key, since keys can be equal by accident.
    fn split(&self, run: &[usize]) -> Vec<Vec<usize>> {
        if run.len() == 1 {
            return vec![run.to_vec()];
        }
        let mut groups: Vec<(R::Element, Vec<usize>)> = Vec::new();
        for &point in run {
            let landmark = self.of(point);
            match groups.iter_mut().find(|(known, _)| *known == landmark) {
                Some((_, group)) => group.push(point),
                None => groups.push((landmark, vec![point])),
            }
        }
        groups.into_iter().map(|(_, group)| group).collect()
    }

    /// The landmark of a point.
    fn of(&self, point: usize) -> R::Element {
        self.moved.as_ref().map_or_else(|| self.points.element(point), |moved| moved[point].clone())
    }

    /// The number of different landmarks.
    pub(super) fn len(&self) -> usize {
        self.groups.len()
    }

    pub(super) fn element(&self, landmark: usize) -> R::Element {
        self.of(self.groups[landmark][0])
    }

    /// Links the points, given the `nearest` landmark ahead of each, in strides of `period_part` steps.
    pub(super) fn link(
        &self,
        nearest: &[Option<Hop>],
        period_part: &BigUint,
        window: Distance,
    ) -> Successors {
        let mut links = vec![None; self.points.count()];
        let mut connect = |from: usize, strides: u64, to: usize| {
            let steps = Distance::from(&self.offsets[from] + period_part * strides - &self.offsets[to]);
            links[from] = (steps <= window).then_some(Link { steps, to });
        };
        for (group, hop) in self.groups.iter().zip(nearest) {
            for pair in group.windows(2) {
                connect(pair[0], 0, pair[1]);
            }
            if let Some(hop) = hop {
                connect(group[group.len() - 1], hop.steps, self.groups[hop.to][0]);
            }
        }
        Successors { links, strays: Vec::new(), window }
    }
}
