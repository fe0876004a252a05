//! The nearest point ahead of each, by Shanks's baby steps and giant steps.
//!
//! Each point leaps through the window in giant steps of B steps, and leaves a mark at each landing: a key of the
//! state there. Each point then takes B baby steps, and looks up the keys that it passes. If point j is d steps
//! ahead of point i, it must meet one of i's marks. B is chosen so that both halves take the same time.

use std::ops::Range;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering};

use crate::error::Error;
use crate::keys::{KeyTable, entry, numbers_in};
use crate::meter::{Meter, Nanos};

/// Steps are counted in a `u64`, with room for the last giant step to overshoot.
pub(super) const MAX_WINDOW: u64 = 1 << 62;

/// The giant steps of one task. Every task begins at a multiple of this.
pub(super) const GIANTS_IN_A_TASK: u64 = 4096;

/// The time of one task of baby steps.
const BABY_TASK_TIME: Nanos = 8e6;

/// A mark takes 16 bytes, and less than 3 more in the table's filter and buckets.
const MARK_BYTES: usize = 19;

/// Sorting one mark into the table.
const MARK_TIME: Nanos = 60.0;

/// The shortest matches that are kept for each point, in case some are accidents of the keys.
const KEPT: usize = 32;

/// Where points crowd together, a window this many times as short is searched first.
const NARROWING: u64 = 256;

/// A key, and the steps that a point has taken to get there.
#[derive(Clone, Copy, Default)]
pub(super) struct Sample {
    pub(super) key: u64,
    pub(super) step: u64,
}

/// A way of taking steps, with its stride prepared.
pub(super) trait Walk: Sync {
    /// For each c in `giants`, a sample soon after c + 1 giant steps, or `None` if one has none in reach.
    fn marks(&self, point: usize, giants: Range<u64>) -> Option<Vec<Sample>>;

    /// Visits every sample in `steps`, and perhaps a few after them, some at a time.
    fn samples(&self, point: usize, steps: Range<u64>, visit: &mut dyn FnMut(&[Sample]));
}

/// A way of taking steps. Whether a state is sampled depends on that state alone.
pub(super) trait Walker {
    fn prepare(&self, stride: u64, giants: u64) -> Box<dyn Walk + '_>;
}

/// What a [`Walker`] takes.
#[derive(Clone, Copy)]
pub(super) struct Costs {
    pub(super) baby_step: Nanos,
    pub(super) giant_step: Nanos,
    /// Beginning a walk from a point.
    pub(super) start: Nanos,
}

/// The sizes and the times of both halves of a search.
pub(super) struct Balance {
    stride: u64,
    /// For each point.
    giants: u64,
    giant_time: Nanos,
    baby_time: Nanos,
}

impl Balance {
    pub(super) fn time(&self) -> Nanos {
        self.giant_time + self.baby_time
    }
}

impl Costs {
    /// For so many points that leave marks, `markers`, and so many `walkers` that look for them.
    pub(super) fn balance(&self, markers: usize, walkers: usize, window: u64, memory: usize) -> Balance {
        let all_giant_steps = markers as f64 * (self.giant_step + MARK_TIME);
        let all_baby_steps = walkers as f64 * self.baby_step;
        let best = (window as f64 * all_baby_steps / all_giant_steps).sqrt() as u64;
        let room = (memory / MARK_BYTES / markers) as u64;
        let stride = window.div_ceil(best.min(room).max(1)).max(1);
        let giants = window.div_ceil(stride);
        Balance {
            stride,
            giants,
            giant_time: giants as f64 * all_giant_steps + markers as f64 * self.start,
            baby_time: stride as f64 * all_baby_steps + walkers as f64 * self.start,
        }
    }
}

/// The way to a point ahead. The nearer sorts first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Hop {
    pub(super) steps: u64,
    pub(super) to: usize,
}

/// Why a search was given up.
pub(super) enum Halt {
    /// A giant step had no sample in reach.
    NoAnchor,
    /// Too many keys were equal to follow them all.
    Crowded,
    /// The meter has ended the work.
    Failed(Error),
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

/// One giant step, in 8 bytes.
struct Mark {
    /// Its place among the giant steps of all the points that leave marks, point after point.
    index: u32,
    /// The steps from the landing to the sample.
    wait: u32,
}

impl From<[u32; 2]> for Mark {
    fn from([index, wait]: [u32; 2]) -> Self {
        Self { index, wait }
    }
}

/// A search among points that all differ.
pub(super) struct ShanksSearch<'a> {
    pub(super) walker: &'a dyn Walker,
    pub(super) costs: Costs,
    pub(super) points: usize,
    pub(super) memory: usize,
    /// Whether so many steps really take one point to another.
    pub(super) is_ahead: &'a (dyn Fn(usize, u64, usize) -> bool + Sync),
}

impl ShanksSearch<'_> {
    /// For each point, the nearest that is from 1 to `window` steps ahead. On a short cycle that may be itself.
    pub(super) fn nearest(&self, window: u64, meter: &Meter<'_>) -> Result<Vec<Option<Hop>>, Halt> {
        let mut nearest = vec![None; self.points];
        if window > 0 {
            self.resolve(window, &mut nearest, meter)?;
        }
        Ok(nearest)
    }

    /// If each point has many others within the window, the matches grow as the square of their number. Then a
    /// narrower window goes first. The points that it leaves are so far from the next that few fit in `window`.
    fn resolve(&self, window: u64, nearest: &mut [Option<Hop>], meter: &Meter<'_>) -> Result<(), Halt> {
        // Even a handful of points may have some thousands of matches at little cost.
        let matches = |for_each_point: u64| for_each_point * (self.points as u64 + 1024);
        if window > 1 {
            match self.round(window, matches(16), nearest, meter) {
                Err(Halt::Crowded) => self.resolve(window.div_ceil(NARROWING), nearest, meter)?,
                result => return result,
            }
        }
        // A walk may run on past the window, for as long as a mark may wait, so this leaves ample room.
        self.round(window, matches(64 * NARROWING), nearest, meter)
    }

    /// Looks ahead of the points that have no `nearest` yet. After `most_matches` it halts, and changes nothing.
    fn round(
        &self,
        window: u64,
        most_matches: u64,
        nearest: &mut [Option<Hop>],
        meter: &Meter<'_>,
    ) -> Result<(), Halt> {
        let markers: Vec<usize> = (0..self.points).filter(|&point| nearest[point].is_none()).collect();
        if markers.is_empty() {
            return Ok(());
        }
        let balance = self.costs.balance(markers.len(), self.points, window, self.memory);
        let walk = self.walker.prepare(balance.stride, balance.giants);
        let marks = giant_steps(&*walk, &markers, &balance, meter)?;
        let longest_wait = marks.iter().map(|&mark| Mark::from(numbers_in(mark)).wait).max().unwrap_or(0);
        let matches = Matches {
            marks: KeyTable::new(marks),
            balance: &balance,
            window,
            kept: markers.iter().map(|_| Mutex::default()).collect(),
            count: AtomicU64::new(0),
            most: most_matches,
        };
        self.baby_steps(&*walk, balance.stride + u64::from(longest_wait), &matches, meter)?;
        if matches.is_crowded() {
            return Err(Halt::Crowded);
        }

        let is_ahead = self.is_ahead;
        let first_real = |marker: usize| {
            let kept = matches.kept[marker].lock().expect("no thread panicked");
            let real = kept.iter().find(|hop| is_ahead(markers[marker], hop.steps, hop.to));
            // If all that were kept are accidents, a real one may have been dropped.
            if real.is_none() && kept.len() == KEPT { Err(Halt::Crowded) } else { Ok(real.copied()) }
        };
        let hops =
            meter.at_once(0..markers.len(), &first_real)?.into_iter().collect::<Result<Vec<_>, _>>()?;
        for (&point, hop) in markers.iter().zip(hops) {
            nearest[point] = hop;
        }
        Ok(())
    }

    /// Takes so many `steps` from every point, and looks up each sample.
    fn baby_steps(
        &self,
        walk: &dyn Walk,
        steps: u64,
        matches: &Matches<'_>,
        meter: &Meter<'_>,
    ) -> Result<(), Error> {
        // A task must be long enough to repay its start.
        let task_time = BABY_TASK_TIME.max(16.0 * self.costs.start);
        let tasks = Tasks::new(steps, (task_time / self.costs.baby_step) as u64 + 1);
        let look_up = |task: usize| {
            let Task { point, steps } = tasks.get(task);
            if !matches.is_crowded() {
                walk.samples(point, steps, &mut |samples| matches.look_up(point, samples));
            }
        };
        meter.for_each(self.points * tasks.for_each_point, matches.balance.baby_time, look_up, drop)
    }
}

/// The marks of all the `markers`, with their keys.
fn giant_steps(
    walk: &dyn Walk,
    markers: &[usize],
    balance: &Balance,
    meter: &Meter<'_>,
) -> Result<Vec<u128>, Halt> {
    let tasks = Tasks::new(balance.giants, GIANTS_IN_A_TASK);
    let leap = |task: usize| {
        let Task { point: marker, steps: giants } = tasks.get(task);
        walk.marks(markers[marker], giants)
    };
    let expected = markers.len() * balance.giants as usize;
    let mut marks = Vec::with_capacity(expected);
    let mut is_whole = true;
    meter.for_each(markers.len() * tasks.for_each_point, balance.giant_time, leap, |samples| {
        is_whole &= samples.is_some();
        for sample in samples.into_iter().flatten().filter(|_| is_whole) {
            let index = marks.len() as u32;
            let wait = (sample.step - balance.landing(index)) as u32;
            marks.push(entry(sample.key, [index, wait]));
        }
    })?;
    is_whole.then_some(marks).ok_or(Halt::NoAnchor)
}

impl Balance {
    /// The steps from a point to where the giant step of a [`Mark`] with this `index` lands.
    fn landing(&self, index: u32) -> u64 {
        (u64::from(index) % self.giants + 1) * self.stride
    }
}

/// The steps of every point, cut into tasks, so that even two points keep all the cores busy.
struct Tasks {
    steps: u64,
    steps_in_a_task: u64,
    for_each_point: usize,
}

/// Some of the steps of one point.
struct Task {
    point: usize,
    steps: Range<u64>,
}

impl Tasks {
    fn new(steps: u64, steps_in_a_task: u64) -> Self {
        Self { steps, steps_in_a_task, for_each_point: steps.div_ceil(steps_in_a_task) as usize }
    }

    fn get(&self, task: usize) -> Task {
        let first = (task % self.for_each_point) as u64 * self.steps_in_a_task;
        Task { point: task / self.for_each_point, steps: first..self.steps.min(first + self.steps_in_a_task) }
    }
}

/// The marks that baby steps have met. What is kept does not depend on the order of the meetings.
struct Matches<'a> {
    marks: KeyTable,
    balance: &'a Balance,
    window: u64,
    /// For each point that left marks, the shortest hops, in order.
    kept: Vec<Mutex<Vec<Hop>>>,
    count: AtomicU64,
    most: u64,
}

impl Matches<'_> {
    fn is_crowded(&self) -> bool {
        self.count.load(Ordering::Relaxed) > self.most
    }

    fn look_up(&self, point: usize, samples: &[Sample]) {
        for &sample in samples {
            if self.marks.may_hold(sample.key) {
                self.keep(point, sample);
            }
        }
    }

    #[cold]
    fn keep(&self, point: usize, sample: Sample) {
        for mark in self.marks.get(sample.key).map(Mark::from) {
            if self.count.fetch_add(1, Ordering::Relaxed) > self.most {
                return;
            }
            let marked_step = self.balance.landing(mark.index) + u64::from(mark.wait);
            let hop = Hop { steps: marked_step.saturating_sub(sample.step), to: point };
            if (1..=self.window).contains(&hop.steps) {
                let marker = (u64::from(mark.index) / self.balance.giants) as usize;
                let mut kept = self.kept[marker].lock().expect("no thread panicked");
                if let Err(place @ ..KEPT) = kept.binary_search(&hop) {
                    kept.truncate(KEPT - 1);
                    kept.insert(place, hop);
                }
            }
        }
    }
}
