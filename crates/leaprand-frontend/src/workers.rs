//! Reading on several threads.
//!
//! Rayon is not used. Its iterators are slow to compile, and progress has to be told on the calling thread.

use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use crate::input::Refusal;
use crate::{Caller, Event};

/// The threads that may share some work.
#[derive(Clone, Copy)]
#[expect(missing_debug_implementations, reason = "it holds a function")]
pub struct Workers<'a> {
    threads: usize,
    /// Who is told of the progress, and may cancel the work.
    caller: Option<Caller<'a>>,
}

impl<'a> Workers<'a> {
    /// The calling thread alone.
    pub const ALONE: Self = Self { threads: 1, caller: None };

    pub(crate) fn on_every_core(caller: Caller<'a>) -> Self {
        Self { threads: thread::available_parallelism().map_or(1, usize::from), caller: Some(caller) }
    }

    /// The same threads, for work that is too brief to tell of.
    pub(crate) fn silent(self) -> Self {
        Self { caller: None, ..self }
    }

    /// The results of `task(i)` for each i below `count`, in order, or the refusal of the first that fails.
    pub(crate) fn map<T: Send>(
        self,
        count: usize,
        task: &(dyn Fn(usize) -> Result<T, Refusal> + Sync),
    ) -> Result<Vec<T>, Refusal> {
        const UNPOISONED: &str = "nothing panics while it holds a result";
        let results: Vec<Mutex<Option<Result<T, Refusal>>>> = (0..count).map(|_| Mutex::new(None)).collect();
        self.run(count, &|i| results[i].lock().expect(UNPOISONED).insert(task(i)).is_ok());
        // Tasks begin in order, so only cancelling leaves a gap before the first refusal.
        let cancelled = || Err(Refusal::File(leaprand_overlap::Error::Cancelled.to_string()));
        results
            .into_iter()
            .map(|result| result.into_inner().expect(UNPOISONED).unwrap_or_else(cancelled))
            .collect()
    }

    /// Begins the tasks in order, until one returns false.
    fn run(self, count: usize, task: &(dyn Fn(usize) -> bool + Sync)) {
        let next = AtomicUsize::new(0);
        let work = |goes_on: &dyn Fn(usize) -> bool| {
            loop {
                let i = next.fetch_add(1, Ordering::Relaxed);
                if i >= count {
                    break;
                }
                if !(task(i) && goes_on(i)) {
                    next.store(count, Ordering::Relaxed);
                }
            }
        };
        thread::scope(|scope| {
            for _ in 1..self.threads.min(count) {
                // If no thread can be had, the others do its share.
                let _ = thread::Builder::new().spawn_scoped(scope, || work(&|_| true));
            }
            work(&|done| {
                self.caller.is_none_or(|caller| {
                    (caller.tell)(Event::Progress((done + 1) as f64 / count as f64));
                    !caller.cancel.load(Ordering::Relaxed)
                })
            });
        });
    }
}
