//! What one audit may spend on its searches, and what it says of a search that falls short.

use std::cell::Cell;

use leaprand_jump::Distance;

use crate::error::Error;
use crate::meter::{Meter, Nanos, SECOND};
use crate::report::finding::Report;
use crate::search::image::{Image, MAX_MEMORY, MAX_TIME, Request, Successors};
use crate::subject::interface::BlockShape;

/// No lag above 2^96 is searched. A billion cores would need millennia to take so many steps.
const MAX_LAG_LOG2: u32 = 96;

/// An engine can take many steps for each output. Even so, the lags of all the streams must add up within 128 bits.
const MAX_ENGINE_LAG_LOG2: u32 = 110;

/// By default a search of the whole length may take so long for each point, within these bounds in all.
const TIME_FOR_A_POINT: Nanos = 0.08 * SECOND;
const LEAST_TIME: Nanos = 20.0 * SECOND;
const MOST_TIME: Nanos = 1300.0 * SECOND;

/// A search that cannot be whole is kept short, since its user will have to decide what to do next.
const PARTIAL_TIME: Nanos = 4.0 * SECOND;

/// The streams and the table of a search stay within this together, as long as the table can have its least.
const MEMORY_WITH_STREAMS: usize = 540_000_000;
const LEAST_MEMORY: usize = 40_000_000;

/// What is told the greatest lag in reach, if that is less than the length.
pub(super) type Warning<'a> = &'a dyn Fn(&Distance);

pub(crate) struct Scope<'a> {
    pub(crate) length: &'a Distance,
    /// The greatest lag that the user wants searched.
    pub(super) within: Option<&'a Distance>,
    pub(super) meter: Meter<'a>,
    /// The bytes that a check may take for its table.
    pub(super) memory: usize,
    /// The greatest lag that is ever searched.
    max_lag: Distance,
    on_partial: Warning<'a>,
    /// An audit warns only once.
    has_warned: Cell<bool>,
}

/// A search whose reach is known, and that has not begun.
pub(super) struct Planned<'a> {
    image: &'a dyn Image,
    request: Request,
    /// The greatest lag that a complete search covers.
    needed: Distance,
}

impl<'a> Scope<'a> {
    /// The streams themselves take `stream_bytes`.
    pub(crate) fn new(
        length: &'a Distance,
        within: Option<&'a Distance>,
        stream_bytes: usize,
        meter: Meter<'a>,
        on_partial: Warning<'a>,
    ) -> Self {
        let memory = MEMORY_WITH_STREAMS.saturating_sub(stream_bytes).clamp(LEAST_MEMORY, MAX_MEMORY);
        let max_lag = Distance::pow2(MAX_LAG_LOG2);
        Self { length, within, meter, memory, max_lag, on_partial, has_warned: Cell::new(false) }
    }

    /// Runs `work` with this scope in the steps of the engine beneath some blocks, in which the streams have `length`.
    pub(super) fn in_engine_steps(
        &self,
        shape: BlockShape,
        length: &Distance,
        work: impl FnOnce(&Scope<'_>) -> Result<Report, Error>,
    ) -> Result<Report, Error> {
        let within = self.within.map(|within| shape.to_steps(within));
        let warn = |window: &Distance| self.warn_if_partial(&shape.to_outputs(window), self.length);
        work(&Scope {
            length,
            within: within.as_ref(),
            meter: self.meter.aside(),
            memory: self.memory,
            max_lag: shape.to_steps(&self.max_lag).min(Distance::pow2(MAX_ENGINE_LAG_LOG2)),
            on_partial: &warn,
            has_warned: Cell::new(false),
        })
    }

    /// The greatest lag at which two streams still have a step in common.
    pub(super) fn greatest_lag(&self) -> Distance {
        self.length.checked_sub(1_u8).unwrap_or_default()
    }

    /// The same, where no position has more than 128 bits.
    pub(super) fn greatest_lag_in_128_bits(&self) -> u128 {
        self.length.to_u128().unwrap_or(u128::MAX).saturating_sub(1)
    }

    /// Plans a search of the `needed` lags, or of as many as the default time and the user's window allow.
    pub(super) fn plan<'i>(&self, image: &'i dyn Image, needed: Distance) -> Result<Planned<'i>, Error> {
        let lags = self.within.map_or(&needed, |within| within.min(&needed));
        let request = Request {
            lags: lags.clone().min(self.max_lag.clone()),
            time: (image.len() as f64 * TIME_FOR_A_POINT).clamp(LEAST_TIME, MOST_TIME),
            time_if_partial: Some(PARTIAL_TIME),
            memory: self.memory,
        };
        self.announce(Planned { image, request, needed })
    }

    /// As [`Scope::plan`], but if the user gave a window, it is searched in full or refused.
    pub(super) fn plan_as_asked<'i>(
        &self,
        image: &'i dyn Image,
        needed: Distance,
    ) -> Result<Planned<'i>, Error> {
        let Some(within) = self.within else { return self.plan(image, needed) };
        let asked = within.min(&needed).clone();
        let lags = asked.clone().min(self.max_lag.clone());
        let request = Request { lags, time: MAX_TIME, time_if_partial: None, memory: self.memory };
        match image.reach(&request) {
            Err(Error::WindowTooWide { limit, .. }) => Err(Error::WindowTooWide { asked, limit }),
            _ if request.lags < asked => Err(Error::WindowTooWide { asked, limit: request.lags }),
            _ => self.announce(Planned { image, request, needed }),
        }
    }

    fn announce<'i>(&self, planned: Planned<'i>) -> Result<Planned<'i>, Error> {
        let reach = planned.image.reach(&planned.request)?;
        self.meter.expect(reach.time);
        self.warn_if_partial(&reach.window, &planned.needed);
        Ok(planned)
    }

    fn warn_if_partial(&self, window: &Distance, needed: &Distance) {
        if window < needed && !self.has_warned.replace(true) {
            (self.on_partial)(window);
        }
    }

    /// Makes the search. If it is partial, `report` says so of `what` it looked for.
    pub(super) fn run(
        &self,
        planned: &Planned<'_>,
        what: &str,
        report: &mut Report,
    ) -> Result<Successors, Error> {
        let successors = planned.image.successors(&planned.request, &self.meter)?;
        let window = &successors.window;
        if *window < planned.needed {
            // The search can fall short of its plan, where the seeds leave a factor of the period unusable.
            self.warn_if_partial(window, &planned.needed);
            report.complete = false;
            report.unchecked.push(format!("{what} at lags above {window:#}, which is less than the length"));
        }
        Ok(successors)
    }
}
