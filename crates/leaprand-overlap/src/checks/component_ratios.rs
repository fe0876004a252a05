//! Pairs of a combined generator that have a small ratio in every component, and another in each.

use super::case::Case;
use super::ratios::{Match, Ratio, bound, sieve, smallest_ratio};
use crate::chance::{CHANCE, pairs};
use crate::error::Error;
use crate::model::sequences::Sequences;
use crate::one_per_stream::OnePerStream;
use crate::report::fault::Fault;
use crate::report::finding::{Finding, Report};

pub(super) fn check(&Case { streams, scope, .. }: &Case<'_>) -> Result<Report, Error> {
    let mut report = Report::new();
    // A single component is the whole, which `ratios` has searched.
    let Some(combined) = streams.congruential().filter(|all| all.components.len() > 1) else {
        return Ok(report);
    };
    let Some(whole) = combined.joined() else { return Ok(report) };
    let components = &combined.components;
    // The components' chances multiply, so each may take a root of the budget.
    let root = 1.0 / components.len() as f64;
    let each = bound(streams.len(), (CHANCE / pairs(streams.len())).powf(root), whole.states().powf(root));
    report.checked.push(format!("a different ratio in each component, with b and c up to {each}"));

    let mut found = OnePerStream::new();
    // Such a pair has a ratio in the first component, so only that is sieved.
    sieve(&components[0], &[each], &scope.meter, &mut |Match { from, to, .. }| {
        let small_ratio = |part: &Sequences| {
            let Ratio { b, c } = smallest_ratio(part, part.state(from), part.state(to))?;
            (b.unsigned_abs().max(c) <= each).then_some((b, c))
        };
        found.offer(to, (), || {
            let ratios = components.iter().map(small_ratio).collect::<Option<_>>()?;
            Some(Finding::of(vec![from, to], Fault::ComponentRatios { ratios }))
        });
    })?;
    report.findings.extend(found.into_ties());
    Ok(report)
}
