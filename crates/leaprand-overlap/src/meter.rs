//! Work on all cores, with its results in order and its progress told on the calling thread.

use std::cell::Cell;
use std::ops::Range;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};

use rayon::prelude::*;

use crate::error::Error;

/// An estimate of time on one core, in nanoseconds.
///
/// Every estimate comes from a formula, fitted on a Zen 4, and never from a clock or the number of cores. So the
/// same question gets the same answer on every machine.
pub(crate) type Nanos = f64;

pub(crate) const SECOND: Nanos = 1e9;

/// The work of one thread between two reports of progress. The results of so much work are in memory at once.
const BATCH_TIME: Nanos = 0.03 * SECOND;

/// The fewest tasks for each thread in a batch, so that no thread waits long for the last.
const BATCH_TASKS: usize = 4;

/// The flag of work that no one can cancel.
pub(crate) static NEVER: AtomicBool = AtomicBool::new(false);

/// Runs long work: it tells what share of that is done, and ends it with [`Error::Cancelled`] when asked to.
pub(crate) struct Meter<'a> {
    tell: &'a dyn Fn(f64),
    cancel: &'a AtomicBool,
    expected: Cell<Nanos>,
    done: Cell<Nanos>,
}

impl<'a> Meter<'a> {
    pub(crate) fn new(tell: &'a dyn Fn(f64), cancel: &'a AtomicBool) -> Self {
        Self { tell, cancel, expected: Cell::new(1.0), done: Cell::new(0.0) }
    }

    /// A meter that tells no one.
    pub(crate) fn silent(cancel: &'a AtomicBool) -> Self {
        Self::new(&|_| (), cancel)
    }

    /// A meter for work that this one was not told to expect. It is cancelled with this one.
    pub(crate) fn aside(&self) -> Self {
        Self::silent(self.cancel)
    }

    /// Adds work that is still to come. Call it before the first task, or the share would fall.
    pub(crate) fn expect(&self, time: Nanos) {
        self.expected.set(self.expected.get() + time);
    }

    pub(crate) fn stop_if_cancelled(&self) -> Result<(), Error> {
        if self.cancel.load(Ordering::Relaxed) { Err(Error::Cancelled) } else { Ok(()) }
    }

    /// Runs `task(i)` for each i below `count`, which together take `time`, and hands `take` the results in order.
    pub(crate) fn for_each<T: Send>(
        &self,
        count: usize,
        time: Nanos,
        task: impl Fn(usize) -> T + Sync,
        mut take: impl FnMut(T),
    ) -> Result<(), Error> {
        let time_of_one = time / count as f64;
        let for_each_thread = ((BATCH_TIME / time_of_one) as usize).max(BATCH_TASKS);
        let batch = for_each_thread.saturating_mul(rayon::current_num_threads());
        for first in (0..count).step_by(batch) {
            let tasks = first..count.min(first.saturating_add(batch));
            self.done.set(self.done.get() + time_of_one * tasks.len() as f64);
            self.at_once(tasks, &task)?.into_iter().for_each(&mut take);
            (self.tell)((self.done.get() / self.expected.get()).min(1.0));
        }
        Ok(())
    }

    /// As [`Meter::for_each`], and collects the results.
    pub(crate) fn map<T: Send>(
        &self,
        count: usize,
        time: Nanos,
        task: impl Fn(usize) -> T + Sync,
    ) -> Result<Vec<T>, Error> {
        let mut results = Vec::with_capacity(count);
        self.for_each(count, time, task, |result| results.push(result))?;
        Ok(results)
    }

    /// The results of `task`, in order, for work whose time has no estimate.
    pub(crate) fn at_once<T: Send>(
        &self,
        tasks: Range<usize>,
        task: &(dyn Fn(usize) -> T + Sync),
    ) -> Result<Vec<T>, Error> {
        const UNPOISONED: &str = "nothing panics while it holds a result";
        // Each task has a place of its own, so no lock is ever waited for.
        let results: Vec<Mutex<Option<T>>> = tasks.clone().map(|_| Mutex::new(None)).collect();
        run_all(tasks.clone(), self.cancel, &|i| {
            let result = task(i);
            *results[i - tasks.start].lock().expect(UNPOISONED) = Some(result);
        });
        results
            .into_iter()
            .map(|result| result.into_inner().expect(UNPOISONED).ok_or(Error::Cancelled))
            .collect()
    }
}

/// The results of `task`, in order, for work that is too short to need cancelling.
pub(crate) fn in_parallel<T: Send>(tasks: Range<usize>, task: &(dyn Fn(usize) -> T + Sync)) -> Vec<T> {
    Meter::silent(&NEVER).at_once(tasks, task).expect("nothing sets that flag")
}

/// Rayon's code is slow to compile. With the results kept apart, it is compiled once, and not for each type of them.
fn run_all(tasks: Range<usize>, cancel: &AtomicBool, task: &(dyn Fn(usize) + Sync)) {
    tasks.into_par_iter().filter(|_| !cancel.load(Ordering::Relaxed)).for_each(task);
}
