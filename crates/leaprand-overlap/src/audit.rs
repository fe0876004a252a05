//! The audit of a set of streams. `docs/overlap.md` gives the thresholds.

use std::fmt;
use std::sync::atomic::AtomicBool;

use leaprand_jump::Distance;

use crate::checks::scope::Scope;
use crate::checks::table::examine;
use crate::error::{Error, positive};
use crate::meter::{Meter, NEVER};
use crate::model::equal::first_equal;
use crate::model::streams::Streams;
use crate::report::fault::Fault;
use crate::report::finding::{Finding, Gap, Report};
use crate::subject::adapters::Analyze;
use crate::subject::interface::Subject;

/// Checks whether streams overlap, share or correlate their outputs, or are related in one of the ways known for
/// their family.
///
/// It runs on all the threads of rayon's pool, and gives the same report on any number of them. A clean report is no
/// proof of independence. [`Report::unchecked`] says what was left out.
#[derive(Clone)]
pub struct Audit<'a> {
    length: Distance,
    window: Option<Distance>,
    progress: &'a dyn Fn(f64),
    on_partial: &'a dyn Fn(&Distance),
    cancel: &'a AtomicBool,
}

impl<'a> Audit<'a> {
    /// The most streams in one audit.
    pub const MAX_STREAMS: usize = 100_000;

    /// An audit of streams that will each take `length` steps.
    pub fn new(length: impl Into<Distance>) -> Self {
        Self { length: length.into(), window: None, progress: &|_| (), on_partial: &|_| (), cancel: &NEVER }
    }

    /// Where lags have to be searched for, searches up to `window`, and never more than the length.
    ///
    /// By default the whole length is searched if that takes one core about 20 s, or 80 ms for each stream, and
    /// else a shorter window. No search goes beyond 2^96 steps.
    #[must_use]
    pub fn within(self, window: impl Into<Distance>) -> Self {
        Self { window: Some(window.into()), ..self }
    }

    /// Tells `progress` now and then what share of the work is done, from 0 to 1.
    #[must_use]
    pub fn with_progress(self, progress: &'a dyn Fn(f64)) -> Self {
        Self { progress, ..self }
    }

    /// If the report cannot be complete, tells `warn` so before the long work, with the greatest lag in reach.
    #[must_use]
    pub fn on_partial(self, warn: &'a dyn Fn(&Distance)) -> Self {
        Self { on_partial: warn, ..self }
    }

    /// Ends the audit with [`Error::Cancelled`] soon after `flag` is set, by another thread or by the callback of
    /// [`Audit::with_progress`].
    #[must_use]
    pub fn cancel_on(self, flag: &'a AtomicBool) -> Self {
        Self { cancel: flag, ..self }
    }

    /// Audits the streams that start from these states.
    ///
    /// # Errors
    ///
    /// If the length is zero, there is no stream or there are too many, their parameters differ, their step has no
    /// inverse, the window is too wide, their outputs repeat too much to be told apart, or the audit is cancelled.
    pub fn run<G: Analyze>(&self, streams: &[G]) -> Result<Report, Error> {
        let subjects: Vec<&dyn Subject> = streams.iter().map(|rng| rng as &dyn Subject).collect();
        self.of_subjects(&subjects)
    }

    fn of_subjects(&self, subjects: &[&dyn Subject]) -> Result<Report, Error> {
        positive("the length", &self.length)?;
        Self::check_count(subjects.len())?;
        let mut streams = Streams::new(subjects)?;
        if !subjects[0].is_invertible() {
            return Err(Error::NotInvertible);
        }

        // The checks see each state once, and so number the streams in their own way.
        let firsts = first_equal(subjects, streams.state_bits());
        let indices: Vec<usize> = (0..subjects.len()).filter(|&i| firsts[i] == i).collect();
        let distinct: Vec<&dyn Subject>;
        if indices.len() < subjects.len() {
            distinct = indices.iter().map(|&i| subjects[i]).collect();
            // The parts of a generator can be large, so those of the whole list go before any others are made.
            drop(streams);
            streams = Streams::new(&distinct)?;
        }
        let meter = Meter::new(self.progress, self.cancel);
        let stream_bytes = subjects.len() * subjects[0].describe().bytes;
        let scope = Scope::new(&self.length, self.window.as_ref(), stream_bytes, meter, self.on_partial);
        let mut report = examine(&streams, &scope)?;
        report.renumber(&indices);

        for (i, &first) in firsts.iter().enumerate().filter(|&(i, &first)| first != i) {
            report.findings.push(Finding::of(vec![first, i], Fault::Duplicate));
        }
        if let Some(copy) = report.findings.iter().find(|finding| finding.fault == Fault::Duplicate) {
            report.least_separation =
                Some(Gap { from: copy.streams[0], to: copy.streams[1], steps: Distance::ZERO });
        }
        report.put_gravest_first();
        report.unchecked.push("other kinds of dependence, and the quality of the generator itself".into());
        Ok(report)
    }

    pub(crate) fn check_count(streams: usize) -> Result<(), Error> {
        match streams {
            0 => Err(Error::Zero("the number of streams")),
            1..=Self::MAX_STREAMS => Ok(()),
            _ => Err(Error::TooManyStreams(streams)),
        }
    }
}

impl fmt::Debug for Audit<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Audit")
            .field("length", &self.length)
            .field("window", &self.window)
            .finish_non_exhaustive()
    }
}
