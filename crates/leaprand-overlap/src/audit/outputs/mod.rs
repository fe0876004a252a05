//! The checks that look only at outputs, and so serve any generator and any seeding.

mod correlation;
mod ranks;
mod sharing;
mod slices;

pub use slices::{Number, audit_outputs};

use self::ranks::Ranks;
use super::Report;
use super::scope::Scope;
use crate::family::{Analyze, output_values};
use crate::meter::{Meter, Nanos};

/// The outputs of each stream that are looked at: more of a short list, which can afford them.
const LEAST_LEN: usize = 4096;
const MOST_LEN: usize = 16_384;
const OUTPUTS_OF_A_SHORT_LIST: usize = 1 << 22;

/// Making and hashing one output.
const OUTPUT_TIME: Nanos = 2.0;

/// The first outputs of some streams. They are made anew whenever they are needed, as they would not fit in memory.
pub(super) struct Outputs<'a> {
    streams: usize,
    /// The most that a stream has.
    len: usize,
    /// The first outputs of a stream, up to a number of them.
    read: Box<dyn Fn(usize, usize) -> Vec<u64> + Sync + 'a>,
    /// The chance that two independent outputs are equal.
    coincidence: f64,
    ranks: Ranks,
    /// The greatest lag at which shared outputs are reported.
    greatest_lag: usize,
    /// The bytes that a check may take.
    memory: usize,
}

fn len_for(streams: usize) -> usize {
    (OUTPUTS_OF_A_SHORT_LIST / streams).clamp(LEAST_LEN, MOST_LEN)
}

impl<'a> Outputs<'a> {
    pub(super) fn of<G: Analyze>(streams: &'a [&G], scope: &Scope<'_>) -> Self {
        let at_most = |limit: usize, steps: &leaprand_jump::Distance| {
            steps.to_u64().map_or(limit, |steps| steps.min(limit as u64) as usize)
        };
        let len = at_most(len_for(streams.len()), scope.length);
        let read = |stream: usize, count: usize| {
            let mut outputs = vec![G::Output::default(); count];
            streams[stream].clone().fill_native(&mut outputs);
            outputs.into_iter().map(Into::into).collect()
        };
        let values = output_values(streams[0]);
        Self {
            streams: streams.len(),
            len,
            read: Box::new(read),
            coincidence: 1.0 / values as f64,
            ranks: Ranks::uniform(*streams[0].format().range().start(), values),
            memory: scope.memory,
            greatest_lag: scope.within.map_or(len - 1, |within| at_most(len - 1, within)),
        }
    }

    /// The time of [`Outputs::search`].
    pub(super) fn time(&self) -> Nanos {
        if self.streams > 1 { sharing::time(self) + correlation::time(self) } else { 0.0 }
    }

    pub(super) fn search(&self, meter: &Meter<'_>, report: &mut Report) {
        if self.streams > 1 {
            sharing::search(self, meter, report);
            correlation::search(self, meter, report);
        }
    }
}
