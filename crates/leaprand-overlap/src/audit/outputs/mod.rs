//! The checks that look only at outputs, and so serve any generator and any seeding.

mod correlation;
mod parities;
mod ranks;
mod sharing;
mod slices;

use leaprand_jump::{Distance, Leap};
pub use slices::{Number, audit_outputs};

use self::ranks::Ranks;
use super::Report;
use super::scope::Scope;
use crate::family::{Family, Member, output_values};
use crate::meter::{Meter, Nanos};

/// The outputs of each stream that are looked at: more of a short list, which can afford them.
const LEAST_LEN: usize = 4096;
const MOST_LEN: usize = 16_384;
const OUTPUTS_OF_A_SHORT_LIST: usize = 1 << 22;

/// A shorter state over GF(2) soon forgets its seeding, and any two of its streams can have parities in common.
const LONG_STATE: usize = 512;

/// Making and hashing one output.
const OUTPUT_TIME: Nanos = 2.0;

/// The first outputs of some streams. They are made anew whenever they are needed, as they would not fit in memory.
pub(super) struct Outputs<'a> {
    streams: usize,
    /// The most that a stream has.
    pub(super) len: usize,
    /// The first outputs of a stream, up to a number of them.
    read: Box<dyn Fn(usize, usize) -> Vec<u64> + Sync + 'a>,
    /// The chance that two independent outputs are equal.
    coincidence: f64,
    ranks: Ranks,
    /// The greatest lag at which shared outputs are reported.
    greatest_lag: usize,
    /// The bytes that a check may take.
    memory: usize,
    /// Whether these are not the first outputs, but the block before them.
    before_start: bool,
    /// The bits in an output, if its parities are to be compared.
    parity_bits: Option<u32>,
}

fn len_for(streams: usize) -> usize {
    (OUTPUTS_OF_A_SHORT_LIST / streams).clamp(LEAST_LEN, MOST_LEN)
}

/// The lesser of `limit` and `steps`.
fn at_most(limit: usize, steps: &Distance) -> usize {
    steps.to_u64().map_or(limit, |steps| steps.min(limit as u64) as usize)
}

impl<'a> Outputs<'a> {
    /// The first outputs of each stream, and for a twister also the block before them.
    ///
    /// A twister's first outputs are already made from two far parts of the block that it was seeded with. So two
    /// blocks that are shifted copies of each other can give no equal output, and yet half of their words are equal.
    pub(super) fn of<G: Member>(streams: &'a [&G], scope: &Scope<'_>) -> Vec<Self> {
        if streams.len() < 2 {
            return Vec::new();
        }
        let mut all = vec![Self::after(streams, None, at_most(len_for(streams.len()), scope.length), scope)];
        let block = G::Family::SEEDED_BLOCK.min(LEAST_LEN);
        if block > 0
            && let Some(nearly_round) = streams[0].period().and_then(|period| period.checked_sub(block))
        {
            // Only a jump forward can be prepared.
            all.push(Self::after(streams, Some(streams[0].leap(nearly_round)), block, scope));
        }
        all
    }

    /// The next `len` outputs of each stream, once it has gone `back` if that is given.
    fn after<G: Member>(streams: &'a [&G], back: Option<Leap<G>>, len: usize, scope: &Scope<'_>) -> Self {
        let before_start = back.is_some();
        let read = move |stream: usize, count: usize| {
            let mut rng = streams[stream].clone();
            back.iter().for_each(|leap| rng.jump(leap));
            let mut outputs = vec![G::Output::default(); count];
            rng.fill_native(&mut outputs);
            outputs.into_iter().map(Into::into).collect()
        };
        let values = output_values(streams[0]);
        let is_long_and_linear = G::Family::IS_BINARY && G::Family::state_bits(streams[0]) >= LONG_STATE;
        let greatest_lag = at_most(len - 1, &scope.greatest_lag());
        Self {
            streams: streams.len(),
            len,
            read: Box::new(read),
            coincidence: 1.0 / values as f64,
            ranks: Ranks::uniform(*streams[0].format().range().start(), values),
            greatest_lag: scope.within.map_or(greatest_lag, |within| at_most(greatest_lag, within)),
            memory: scope.memory,
            before_start,
            parity_bits: is_long_and_linear
                .then(|| values.ilog2())
                .filter(|&bits| parities::draws(bits) <= len),
        }
    }

    /// The time of [`Outputs::search`].
    pub(super) fn time(&self) -> Nanos {
        sharing::time(self) + if self.before_start { 0.0 } else { correlation::time(self) }
    }

    /// There must be two streams or more.
    pub(super) fn search(&self, meter: &Meter<'_>, report: &mut Report) {
        sharing::search(self, meter, report);
        if !self.before_start {
            correlation::search(self, meter, report);
        }
    }
}
