//! The checks of outputs, on what a generator draws first.

use std::collections::BTreeSet;

use leaprand_jump::Distance;

use super::ranks::Ranks;
use super::source::{LEAST_LEN, Outputs, len_for};
use super::{parities, run, sharing};
use crate::checks::case::{Case, Search};
use crate::error::Error;
use crate::model::streams::Model;
use crate::report::finding::{Fault, Finding, Report};
use crate::subject::interface::PreparedJump;

/// A shorter state over GF(2) soon forgets its seeding, and any two of its streams can have parities in common.
const LONG_STATE: usize = 512;

pub(in crate::checks) fn plan<'a>(case: &'a Case<'a>) -> Result<Search<'a>, Error> {
    let &Case { streams, scope, .. } = case;
    if streams.len() == 1 {
        return Ok(Box::new(|| Ok(Report::new())));
    }
    let first = outputs(case, None, at_most(len_for(streams.len()), scope.length));
    let block = seeded_block(case);
    scope.meter.expect(run::time(&first) + block.as_ref().map_or(0.0, sharing::time));
    Ok(Box::new(move || {
        let mut report = run::check(&first, &scope.meter)?;
        if let Some(block) = block {
            // A pair that shares its first outputs needs no second finding for the block before them.
            let is_shared = |finding: &&Finding| matches!(finding.fault, Fault::SharedOutputs { .. });
            let known: BTreeSet<_> =
                report.findings.iter().filter(is_shared).map(|known| &known.streams).collect();
            let mut of_block = sharing::check(&block, &scope.meter)?;
            of_block.findings.retain(|finding| !known.contains(&finding.streams));
            report.append(of_block);
        }
        if *scope.length > first.len.into() {
            report.unchecked.push("shared or correlated values among the later outputs".into());
        }
        Ok(report)
    }))
}

/// The block before each stream of a twister, which is the one that its seeding fills.
///
/// A twister's first outputs are already made from two far parts of that block. So two blocks that are shifted copies
/// of each other can give no equal output, and yet half of their words are equal.
fn seeded_block<'a>(case: &'a Case<'a>) -> Option<Outputs<'a>> {
    let Model::Binary(shape) = case.streams.model else { return None };
    let block = Some(shape.block.min(LEAST_LEN)).filter(|&block| block > 1)?;
    let origin = case.streams.get(0);
    // Only a jump forward can be prepared.
    let nearly_round = origin.period()?.checked_sub(block)?;
    Some(outputs(case, Some(origin.prepare(&nearly_round)), block))
}

/// The next `len` outputs of each stream, once it has gone `back` if that is given.
fn outputs<'a>(case: &'a Case<'a>, back: Option<PreparedJump>, len: usize) -> Outputs<'a> {
    let &Case { streams, scope, .. } = case;
    let before_start = back.is_some();
    let read = move |stream: usize, count: usize| {
        let Some(back) = &back else { return streams.get(stream).outputs(count) };
        let mut earlier = streams.get(stream).copy();
        back(&mut *earlier);
        earlier.outputs(count)
    };
    let values = streams.get(0).output_values();
    let bits = values.ilog2();
    let keeps_its_seeding = streams.is_built_over_gf2() && streams.state_bits() >= LONG_STATE;
    let greatest_lag = at_most(len - 1, &scope.greatest_lag());
    Outputs {
        streams: streams.len(),
        len,
        read: Box::new(read),
        coincidence: 1.0 / values as f64,
        ranks: Ranks::uniform(*streams.get(0).output_range().start(), values),
        greatest_lag: scope.within.map_or(greatest_lag, |within| at_most(greatest_lag, within)),
        memory: scope.memory,
        before_start,
        parity_bits: (keeps_its_seeding && parities::draws(bits) <= len).then_some(bits),
    }
}

/// The lesser of `limit` and `steps`.
fn at_most(limit: usize, steps: &Distance) -> usize {
    steps.to_u64().map_or(limit, |steps| steps.min(limit as u64) as usize)
}
