//! Overlaps: each stream is compared with the next one on its cycle.

use leaprand_jump::Distance;

use super::case::{Case, Search};
use super::scope::Planned;
use crate::error::Error;
use crate::place::{Place, in_order};
use crate::report::fault::Fault;
use crate::report::finding::{Finding, Gap, Report};
use crate::search::confirm::{confirm, confirm_in_part};
use crate::search::image::Link;
use crate::sorting::sorted_by_key;

/// What places or a search show.
struct Nearest {
    /// From streams to the next on their cycles. Those shorter than the length are confirmed, and so is the shortest.
    gaps: Vec<Gap>,
    /// The shortest cycle that is known, as the gap from a stream to itself.
    cycle: Option<Gap>,
}

pub(super) fn plan<'a>(case: &'a Case<'a>) -> Result<Search<'a>, Error> {
    let Case { streams, scope, .. } = case;
    if let Some(places) = streams.places() {
        return Ok(Box::new(move || by_place(case, &places)));
    }
    let period = streams.get(0).period();
    let first_cycle = period.clone().map(|steps| Gap { from: 0, to: 0, steps });
    if streams.len() == 1 && period.is_some() {
        let report = Report { checked: vec!["duplicates".into()], ..Report::new() };
        return Ok(Box::new(|| {
            Ok(judge(Nearest { gaps: Vec::new(), cycle: first_cycle }, scope.length, report))
        }));
    }
    // Within one turn of its cycle a stream meets all that it ever will. Should the first stream's cycle be shorter
    // than the length, that is a finding by itself.
    let lags = match period.and_then(|period| period.checked_sub(1_u8)) {
        Some(one_turn) => one_turn.min(scope.greatest_lag()),
        None => scope.greatest_lag(),
    };
    let search = scope.plan_as_asked(case.image.ok_or(Error::Inconclusive)?, lags)?;
    Ok(Box::new(move || by_search(case, &search, first_cycle)))
}

/// Adds to `report` the gaps and the cycle that are shorter than the `length`.
fn judge(Nearest { gaps, cycle }: Nearest, length: &Distance, mut report: Report) -> Report {
    if let Some(cycle) = cycle.filter(|cycle| cycle.steps < *length) {
        report.findings.push(Finding::of(vec![cycle.from], Fault::Wraps { period: cycle.steps }));
    }
    report.least_separation = gaps.iter().min_by_key(|gap| &gap.steps).cloned();
    for gap in gaps.into_iter().filter(|gap| gap.steps < *length) {
        report.findings.push(Finding::lagged(gap.from, gap.to, gap.steps, Fault::Overlap));
    }
    report
}

fn by_place(&Case { streams, scope, .. }: &Case<'_>, places: &[Place]) -> Result<Report, Error> {
    let order = in_order(places);
    let cycles = order.chunk_by(|&i, &j| places[i].cycle == places[j].cycle).filter(|cycle| cycle.len() > 1);
    let neighbours = cycles.flat_map(|cycle| cycle.iter().zip(cycle.iter().cycle().skip(1)));
    let gaps: Vec<Gap> = neighbours
        .filter_map(|(&from, &to)| Some(Gap { from, to, steps: places[from].steps_to(&places[to])? }))
        .collect();
    let mut gaps = sorted_by_key(gaps, |gap| gap.steps.clone());
    // The shortest is kept even if it is no overlap, as the least separation.
    gaps.truncate(gaps.partition_point(|gap| gap.steps < *scope.length).max(1));
    let is_real = |i: usize| streams.leads_to(gaps[i].from, &gaps[i].steps, gaps[i].to);
    let confirmed = scope.meter.at_once(0..gaps.len(), &is_real)?;
    let gaps = gaps.into_iter().zip(confirmed).filter_map(|(gap, is_real)| is_real.then_some(gap)).collect();

    let shortest = places.iter().enumerate().min_by_key(|(_, place)| &place.period);
    let cycle = shortest.map(|(i, place)| Gap { from: i, to: i, steps: place.period.clone() });
    let checked = vec!["duplicates and overlaps, from each stream's exact place on its cycle".into()];
    Ok(judge(Nearest { gaps, cycle }, scope.length, Report { checked, ..Report::new() }))
}

/// `first_cycle` is that of the first stream, if its period is known.
fn by_search(case: &Case<'_>, search: &Planned<'_>, first_cycle: Option<Gap>) -> Result<Report, Error> {
    let &Case { streams, scope, .. } = case;
    let mut report = Report::new();
    let mut successors = scope.run(search, "overlaps", &mut report)?;
    report.checked.push(format!("duplicates, and overlaps at every lag up to {:#}", successors.window));
    let leads_to = |from, link: &Link| streams.leads_to(from, &link.steps, link.to);
    let links = if streams.image_is_whole() {
        confirm(&successors, &leads_to, &scope.meter)?
    } else {
        report
            .checked
            .push("streams that share the main recurrence without overlapping, at the same lags".into());
        confirm_in_part(&mut successors, &leads_to, &scope.meter)?
    };
    let strays = successors.strays.into_iter().filter(|(from, link)| *from != link.to);
    report.findings.extend(
        strays.map(|(from, link)| Finding::lagged(from, link.to, link.steps, Fault::SharedRecurrence)),
    );
    let found = links.into_iter().enumerate().filter_map(|(from, link)| {
        let link = link?;
        Some(Gap { from, to: link.to, steps: link.steps })
    });
    let (cycles, gaps): (Vec<Gap>, _) = found.partition(|gap| gap.from == gap.to);
    let cycle = first_cycle.into_iter().chain(cycles).min_by(|a, b| a.steps.cmp(&b.steps));
    Ok(judge(Nearest { gaps, cycle }, scope.length, report))
}
