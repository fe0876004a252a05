//! The list of the checks, and the order in which they are made.

use leaprand_jump::Distance;

use super::case::{Case, Component, Search};
use super::consequences::drop_consequences;
use super::scope::Scope;
use super::{
    blind_spots, component_ratios, components, grading, low_bits, low_bits_at_lags, low_digits, multiples,
    odd_multiples, outputs, overlaps, ratios, shifts, sums, weighted_sums,
};
use crate::error::Error;
use crate::meter::Meter;
use crate::model::streams::{Model, Streams};
use crate::report::fault::Fault;
use crate::report::finding::Report;
use crate::subject::interface::BlockShape;

/// Every check but that for duplicates, in the order of the report.
const CHECKS: &[Check] = {
    use Method::{Direct, Planned};
    use Stage::{AnyLag, Components, Outputs, Overlaps, SmallLags};
    &[
        Check::new(Overlaps, Planned(overlaps::plan)),
        Check::new(SmallLags, Direct(blind_spots::check)),
        Check::new(SmallLags, Direct(ratios::check)),
        Check::new(SmallLags, Direct(component_ratios::check)).unless_stream_has(is_ratio),
        Check::new(SmallLags, Direct(low_bits::check)),
        Check::new(SmallLags, Direct(sums::check)),
        Check::new(SmallLags, Direct(weighted_sums::check)).unless_stream_has(is_sum_or_ratio),
        Check::new(AnyLag, Direct(multiples::check)).unless_stream_has(is_ratio),
        Check::new(AnyLag, Direct(shifts::check)),
        Check::new(AnyLag, Direct(odd_multiples::check)),
        Check::new(AnyLag, Direct(low_bits_at_lags::check)),
        Check::new(AnyLag, Direct(low_digits::check)).unless_stream_has(is_low_bits),
        Check::new(Components, Planned(components::plan)),
        Check::new(Outputs, Planned(outputs::plan)),
    ]
};

fn is_ratio(fault: &Fault) -> bool {
    matches!(fault, Fault::Ratio { .. })
}

fn is_sum_or_ratio(fault: &Fault) -> bool {
    matches!(fault, Fault::Linear { .. } | Fault::Ratio { .. })
}

fn is_low_bits(fault: &Fault) -> bool {
    matches!(fault, Fault::LowBits { .. })
}

/// A generator that is built on others has their relations too. So after each stage of relations, that stage is run on
/// its parts.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    Overlaps,
    /// Relations of two states or more, that hold from the start or within a few steps.
    SmallLags,
    /// Relations of two states that hold from any lag on.
    AnyLag,
    Components,
    /// What the streams draw.
    Outputs,
}

#[derive(Clone, Copy)]
enum Method {
    Direct(fn(&Case<'_>) -> Result<Report, Error>),
    /// A long search. These are all planned before any check is made, so that the total time is known, and a search
    /// that cannot be whole is announced at the start.
    Planned(for<'a> fn(&'a Case<'a>) -> Result<Search<'a>, Error>),
}

struct Check {
    stage: Stage,
    method: Method,
    /// A stream that has such a fault from an earlier check gets no finding from this one, which would repeat it.
    repeats: fn(&Fault) -> bool,
}

impl Check {
    const fn new(stage: Stage, method: Method) -> Self {
        Self { stage, method, repeats: |_| false }
    }

    const fn unless_stream_has(self, repeats: fn(&Fault) -> bool) -> Self {
        Self { repeats, ..self }
    }

    fn plan<'a>(&self, case: &'a Case<'a>) -> Result<Search<'a>, Error> {
        match self.method {
            Method::Direct(check) => Ok(Box::new(move || check(case))),
            Method::Planned(plan) => plan(case),
        }
    }

    /// Adds this check's `result` to the `report` of those before it.
    fn add(&self, streams: usize, mut result: Report, report: &mut Report) {
        let repeated = report.findings.iter().filter(|finding| (self.repeats)(&finding.fault));
        let mut is_known = vec![false; streams];
        repeated.for_each(|finding| is_known[finding.later()] = true);
        result.findings.retain(|finding| !is_known[finding.later()]);
        report.append(result);
    }
}

/// Makes every check of `streams`, which all differ.
pub(crate) fn examine(streams: &Streams<'_>, scope: &Scope<'_>) -> Result<Report, Error> {
    use Stage::{AnyLag, Components, Outputs, Overlaps, SmallLags};
    let stages: &[Stage] = match streams.len() {
        1 => &[Overlaps, Components, Outputs],
        _ => &[Overlaps, SmallLags, AnyLag, Components, Outputs],
    };
    let image = streams.image();
    let case = Case::new(streams, image.as_deref(), scope);
    let mut report = run(stages, &case, Report::new())?;
    drop_consequences(streams.len(), &mut report);
    grading::grade(&case, &mut report.findings)?;
    Ok(report)
}

/// Whether two or more `streams` pass the checks of structure at lags up to `window`. A plan asks this of a spacing.
pub(crate) fn is_unrelated_at_lags(
    streams: &Streams<'_>,
    length: &Distance,
    window: &Distance,
    meter: Meter<'_>,
) -> Result<bool, Error> {
    let report = at_any_lag(streams, &Scope::new(length, Some(window), 0, meter, &|_| ()))?;
    // No spacing can mend a dead component.
    Ok(report.findings.iter().all(|finding| matches!(finding.fault, Fault::DeadComponent { .. })))
}

/// The relations that can show at any lag, shared components among them.
fn at_any_lag(streams: &Streams<'_>, scope: &Scope<'_>) -> Result<Report, Error> {
    let image = streams.image();
    run(&[Stage::AnyLag, Stage::Components], &Case::new(streams, image.as_deref(), scope), Report::new())
}

/// Makes the checks of these `stages`, and adds their results to `report`.
fn run(stages: &[Stage], case: &Case<'_>, mut report: Report) -> Result<Report, Error> {
    let plan_stage = |&stage: &Stage| {
        let checks = CHECKS.iter().filter(|check| check.stage == stage);
        checks.map(|check| Ok((check, check.plan(case)?))).collect::<Result<Vec<_>, Error>>()
    };
    let planned = stages.iter().map(plan_stage).collect::<Result<Vec<_>, _>>()?;
    for (stage, searches) in stages.iter().zip(planned) {
        for (check, search) in searches {
            case.scope.meter.stop_if_cancelled()?;
            check.add(case.streams.len(), search()?, &mut report);
        }
        report = match stage {
            Stage::SmallLags => parts_at_small_lags(case, report)?,
            Stage::AnyLag => parts_at_any_lag(case, report)?,
            Stage::Overlaps | Stage::Components | Stage::Outputs => report,
        };
    }
    Ok(report)
}

fn parts_at_small_lags(case: &Case<'_>, mut report: Report) -> Result<Report, Error> {
    let of_part = |part: &Streams<'_>, scope: &Scope<'_>, report: Report| {
        run(&[Stage::SmallLags], &Case::of_states(part, scope), report)
    };
    match &case.streams.model {
        Model::Blocks { shape, engines, .. } => {
            let length = shape.to_steps(case.scope.length);
            let of_engines =
                case.scope.in_engine_steps(*shape, &length, |scope| of_part(engines, scope, Report::new()));
            report.append(in_outputs(of_engines?, *shape));
        }
        Model::Pair { firsts, seconds } => {
            report = of_part(firsts, case.scope, report)?;
            if !seconds.only_adds() {
                report = of_part(seconds, case.scope, report)?;
            }
        }
        _ => {}
    }
    Ok(report)
}

fn parts_at_any_lag(case: &Case<'_>, mut report: Report) -> Result<Report, Error> {
    let scope = case.scope;
    match &case.streams.model {
        Model::Blocks { shape, engines, .. } => {
            let length = shape.to_steps(&scope.greatest_lag()) + 1_u8;
            let of_engines = scope.in_engine_steps(*shape, &length, |scope| at_any_lag(engines, scope))?;
            report.append(in_outputs(of_engines, *shape));
        }
        Model::Pair { firsts, seconds } => {
            // The components of the first part are those of the pair's own image, which a later stage searches.
            report = run(&[Stage::AnyLag], &Case::of_states(firsts, scope), report)?;
            report = components_of_second_part(firsts, seconds, scope, report)?;
        }
        _ => {}
    }
    Ok(report)
}

/// The second part of a pair counts as one component or more, which are numbered after those of the first.
fn components_of_second_part(
    firsts: &Streams<'_>,
    seconds: &Streams<'_>,
    scope: &Scope<'_>,
    mut report: Report,
) -> Result<Report, Error> {
    if seconds.only_adds() {
        report.unchecked.push("the counter, in which any two streams differ only by a constant".into());
        return Ok(report);
    }
    let of_first = firsts.image_as_a_part().and_then(|image| Some(image.components()?.len()));
    let first_index = of_first.unwrap_or(1).max(1);
    let image = seconds.image_as_a_part().ok_or(Error::Inconclusive)?;
    let images = image.components().filter(|images| !images.is_empty());
    let components = images.map(|images| Component::numbered(first_index, images));
    run(&[Stage::Components], &Case { components, ..Case::of_states(seconds, scope) }, report)
}

/// What was found of the engines beneath some blocks, with its lags as the outputs of whole blocks.
fn in_outputs(mut of_engines: Report, shape: BlockShape) -> Report {
    for finding in &mut of_engines.findings {
        let lag = finding.lag.take().map(|(behind, steps)| (behind, shape.to_outputs(&steps)));
        finding.lag = lag.filter(|(_, outputs)| !outputs.is_zero());
    }
    for line in of_engines.checked.iter_mut().chain(&mut of_engines.unchecked) {
        line.insert_str(0, "in the recurrence beneath the blocks: ");
    }
    of_engines
}
