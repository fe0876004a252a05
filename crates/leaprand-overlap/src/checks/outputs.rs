//! The [`battery`](crate::battery), on what a generator draws first.

use std::collections::HashSet;

use leaprand_jump::Distance;
use num_traits::ToPrimitive;

use super::case::{Case, Search};
use crate::battery::sharing::{self, Stretch};
use crate::battery::suite;
use crate::battery::table::{LEAST_DRAWS, LEAST_VALUES_WITH_LOW_BITS, Nature, Range, Table, draws_for};
use crate::error::Error;
use crate::model::streams::{Model, Streams};
use crate::report::fault::Fault;
use crate::report::finding::Finding;
use crate::subject::interface::PreparedJump;

/// Any two streams of a shorter state over GF(2) can have parities in common.
const LONG_STATE: usize = 512;

pub(super) fn plan<'a>(case: &'a Case<'a>) -> Result<Search<'a>, Error> {
    let &Case { streams, scope, .. } = case;
    let first = table(case, None, at_most(draws_for(streams.len()), scope.length));
    let block = seeded_block(case);
    let of_block = block.as_ref().map_or(0.0, |block| sharing::time(block, Stretch::SeededBlock));
    scope.meter.expect(suite::time(&first) + of_block);
    Ok(Box::new(move || {
        let mut report = suite::run(&first, &scope.meter)?;
        if let Some(block) = block {
            // A pair that shares its first outputs needs no second finding for the block before them.
            let is_shared = |finding: &&Finding| matches!(finding.fault, Fault::SharedOutputs { .. });
            let known: HashSet<Vec<usize>> =
                report.findings.iter().filter(is_shared).map(|known| known.streams.clone()).collect();
            let mut of_block = sharing::check(&block, Stretch::SeededBlock, &scope.meter)?;
            of_block.findings.retain(|finding| !known.contains(&finding.streams));
            report.append(of_block);
        }
        if has_short_cycles_in_its_low_bits(streams) {
            report.unchecked.push("the low bits of the outputs, whose short cycles any streams share".into());
        }
        if *scope.length > first.len.into() {
            report.unchecked.push(format!("relations that show only after the first {} outputs", first.len));
        }
        Ok(report)
    }))
}

/// The low bits of a recurrence modulo an even number are a far smaller generator. The checks of its states find
/// the ties in them that chance does not explain.
fn has_short_cycles_in_its_low_bits(streams: &Streams<'_>) -> bool {
    let components = streams.congruential().map_or(&[][..], |all| &all.components);
    components.iter().any(|part| part.recurrence.modulus.get().is_multiple_of(2))
}

/// The block before each stream of a twister, which is the one that its seeding fills.
///
/// A twister's first outputs are already made from two far parts of that block. So two blocks that are shifted copies
/// of each other can give no equal output, and yet half of their words are equal.
fn seeded_block<'a>(case: &'a Case<'a>) -> Option<Table<'a>> {
    let Model::Binary(shape) = case.streams.model else { return None };
    let block = Some(shape.block.min(LEAST_DRAWS)).filter(|&block| block > 1 && case.streams.len() > 1)?;
    let origin = case.streams.get(0);
    // Only a jump forward can be prepared.
    let nearly_round = origin.period()?.checked_sub(block)?;
    Some(table(case, Some(origin.prepare(&nearly_round)), block))
}

/// The next `len` outputs of each stream, once it has gone `back` if that is given.
fn table<'a>(case: &'a Case<'a>, back: Option<PreparedJump>, len: usize) -> Table<'a> {
    let &Case { streams, scope, .. } = case;
    let read = move |stream: usize, count: usize| {
        let count = count.min(len);
        let Some(back) = &back else { return streams.get(stream).outputs(count) };
        let mut earlier = streams.get(stream).copy();
        back(&mut *earlier);
        earlier.outputs(count)
    };
    let origin = streams.get(0);
    let values = origin.output_values();
    let has_low_bits = values >= LEAST_VALUES_WITH_LOW_BITS && !has_short_cycles_in_its_low_bits(streams);
    let is_short_and_binary = streams.is_built_over_gf2() && streams.state_bits() < LONG_STATE;
    let greatest_lag = at_most(len - 1, &scope.greatest_lag());
    Table {
        len,
        // Making the outputs of a long list again would take as long as the rest of its audit.
        is_scanned_whole: false,
        read: Box::new(read),
        range: Range::Integers { least: *origin.output_range().start(), values },
        natures: vec![Nature::UNIFORM; streams.len()],
        is_known_uniform: true,
        coincidence: 1.0 / values as f64,
        states: states(streams),
        greatest_lag: scope.within.map_or(greatest_lag, |within| at_most(greatest_lag, within)),
        memory: scope.memory,
        has_low_bits,
        has_free_parities: has_low_bits && !is_short_and_binary,
    }
}

/// The number of states among which a relation of the outputs could hold by chance.
fn states(streams: &Streams<'_>) -> f64 {
    /// A longer state leaves nothing to chance, and its period may take long to find.
    const SHORT_STATE: usize = 80;
    let bits = streams.state_bits();
    if bits > SHORT_STATE {
        return f64::INFINITY;
    }
    let period = streams.get(0).period_divisor().and_then(|period| period.to_biguint().to_f64());
    period.unwrap_or((bits as f64).exp2())
}

/// The lesser of `limit` and `steps`.
fn at_most(limit: usize, steps: &Distance) -> usize {
    steps.to_u64().map_or(limit, |steps| steps.min(limit as u64) as usize)
}
