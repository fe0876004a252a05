//! Any generator behind one pointer, so that each command is compiled once.

use std::any::Any;
use std::ops::Range;

use leaprand_generators::{Format, Save, State};
use leaprand_jump::Distance;
use leaprand_overlap::{Analyze, Audit, Error, Plan, Report, Separation, distance, distance_within};
use leaprand_split::Streams;

use crate::failure::Failure;

pub(crate) type Engines = Box<dyn Iterator<Item = Box<dyn Engine>>>;

/// Streams that are started one at a time.
pub(crate) trait Starts: ExactSizeIterator<Item = Result<Box<dyn Engine>, Failure>> {}

impl<I: ExactSizeIterator<Item = Result<Box<dyn Engine>, Failure>>> Starts for I {}

pub(crate) trait Engine: Any {
    fn state(&self) -> State;
    fn draws(&self) -> Format;
    fn cycle_length(&self) -> Option<Distance>;
    fn spacing(&self) -> Distance;
    fn forward(&mut self, distance: &Distance);
    fn backward(&mut self, distance: &Distance) -> Result<(), Failure>;
    fn streams(&self, spacing: Option<&Distance>, indices: Range<u64>) -> Result<Engines, Failure>;
    fn natives(&mut self, out: &mut [u64]);
    fn floats(&mut self, out: &mut [f64]);
    fn words32(&mut self, out: &mut [u32]);
    fn words64(&mut self, out: &mut [u64]);
    fn separation(&self, to: &dyn Engine, window: Option<&Distance>) -> Result<Separation, Error>;
    fn plan(&self, streams: u64, length: &Distance) -> Result<Plan, Error>;
    /// Audits `streams`, which are all of this one's kind. Each is kept once, as a twister's takes 5 KB.
    fn audit(&self, streams: &mut dyn Starts, audit: &Audit<'_>) -> Result<Report, Failure>;
}

fn concrete<G: Engine>(engine: &dyn Engine) -> &G {
    (engine as &dyn Any).downcast_ref().expect("the engines of one command are of one kind")
}

impl<G: Analyze + Save> Engine for G {
    fn state(&self) -> State {
        self.save()
    }

    fn draws(&self) -> Format {
        self.format()
    }

    fn cycle_length(&self) -> Option<Distance> {
        self.period()
    }

    fn spacing(&self) -> Distance {
        self.default_spacing()
    }

    fn forward(&mut self, distance: &Distance) {
        self.advance(distance);
    }

    fn backward(&mut self, distance: &Distance) -> Result<(), Failure> {
        Ok(self.try_rewind(distance)?)
    }

    fn streams(&self, spacing: Option<&Distance>, indices: Range<u64>) -> Result<Engines, Failure> {
        let streams = match spacing {
            Some(spacing) => Streams::with_spacing(self.clone(), spacing)?,
            None => Streams::new(self.clone()),
        };
        Ok(Box::new(streams.range(indices)?.map(|rng| Box::new(rng) as Box<dyn Engine>)))
    }

    fn natives(&mut self, out: &mut [u64]) {
        out.fill_with(|| self.step().into());
    }

    fn floats(&mut self, out: &mut [f64]) {
        self.fill_f64(out);
    }

    fn words32(&mut self, out: &mut [u32]) {
        self.fill_u32(out);
    }

    fn words64(&mut self, out: &mut [u64]) {
        self.fill_u64(out);
    }

    fn separation(&self, to: &dyn Engine, window: Option<&Distance>) -> Result<Separation, Error> {
        window.map_or_else(
            || distance(self, concrete(to)),
            |window| distance_within(self, concrete(to), window),
        )
    }

    fn plan(&self, streams: u64, length: &Distance) -> Result<Plan, Error> {
        Plan::new(self, streams, length)
    }

    fn audit(&self, streams: &mut dyn Starts, audit: &Audit<'_>) -> Result<Report, Failure> {
        let mut started: Vec<G> = Vec::new();
        let megabytes = (streams.len() * size_of::<G>()).div_ceil(1_000_000);
        let too_large =
            |_| Failure::Input(format!("the streams need {megabytes} MB, and there is not so much memory"));
        started.try_reserve_exact(streams.len()).map_err(too_large)?;
        for stream in streams {
            started.push(concrete::<G>(&*stream?).clone());
        }
        Ok(audit.run(&started)?)
    }
}
