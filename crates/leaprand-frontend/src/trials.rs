//! Which seeding an audit assumed, and whether another would change its verdict.

use leaprand_catalog::{Algorithm, AnyGenerator, Seed, Seeding};
use leaprand_jump::Distance;
use leaprand_overlap::{Audit, Finding};

use crate::{AuditRequest, Caller, Event, OwnedSeed};

/// Another seeding is tried on a few seeds first, since a weak one fails at once, and then on more.
const FEW_SEEDS: usize = 64;
const MORE_SEEDS: usize = 10_000;

/// The most steps of each stream in a trial, for a list of a few seeds and for any other. A seeding's relations show
/// from the first step.
const FEW_LENGTH: u32 = 1 << 16;
const MORE_LENGTH: u32 = 1 << 10;

/// The same numbers under another seeding.
#[derive(Debug)]
pub(crate) struct Trial {
    pub(crate) seeding: Seeding,
    /// How many seeds were tried, from the first, and for how many steps.
    pub(crate) seeds: usize,
    pub(crate) length: Distance,
    /// The gravest finding, with its streams numbered as in the whole list.
    pub(crate) finding: Option<Finding>,
}

/// A seed of one number.
struct Lone<'a> {
    /// Its place in the list.
    stream: usize,
    seed: Seed<'a>,
}

/// What an audit assumed of its input.
#[derive(Debug)]
pub(crate) struct Reading {
    /// `None` if no stream came from a seed.
    pub(crate) seeding: Option<Seeding>,
    /// How the input was understood, in a sentence or two.
    pub(crate) sentences: String,
    pub(crate) trials: Vec<Trial>,
}

impl Reading {
    pub(crate) fn unseeded(sentence: &str) -> Self {
        Self { seeding: None, sentences: sentence.into(), trials: Vec::new() }
    }

    /// Names the seeding of the streams, each of which may have one of the `seeds`. If it expands single integers in a way
    /// that the user's program may not, this also tries the other seedings.
    pub(crate) fn of_seeding<'a>(
        request: &AuditRequest,
        seeds: impl Iterator<Item = Option<&'a OwnedSeed>>,
        caller: Caller<'_>,
    ) -> Self {
        let AuditRequest { algorithm, seeding, length, .. } = request;
        let mut seeds = seeds.enumerate().filter_map(|(stream, seed)| Some((stream, seed?))).peekable();
        if seeds.peek().is_none() {
            return Self::unseeded("No seeding was applied.");
        }
        let lone = seeds.filter(|(_, seed)| seed.numbers.len() == 1);
        let lone: Vec<Lone<'_>> = lone.map(|(stream, seed)| Lone { stream, seed: seed.as_seed() }).collect();

        let was_chosen = *seeding != Seeding::Reference;
        let was_expanded = !lone.is_empty() && algorithm.entry().seed_len() != Some(1);
        let (sentences, trials) = if was_chosen || !was_expanded {
            (format!("The seeding was {seeding}."), Vec::new())
        } else {
            (caller.tell)(Event::Stage("trying other seedings"));
            let clause = algorithm.entry().__expansion_clause();
            (format!("The seeding was {seeding}, {clause}."), trials(algorithm, &lone, length, caller))
        };
        Self { seeding: Some(*seeding), sentences, trials }
    }
}

/// Tries each other seeding of the generator, unless it gives the streams of one that came before.
fn trials(algorithm: &Algorithm, lone: &[Lone<'_>], length: &Distance, caller: Caller<'_>) -> Vec<Trial> {
    let most_steps = if lone.len() <= FEW_SEEDS { FEW_LENGTH } else { MORE_LENGTH };
    let length = length.clone().min(most_steps.into());
    let mut tried: Vec<Vec<AnyGenerator>> = Vec::new();
    let mut trials = Vec::new();
    for &seeding in Seeding::all().iter().filter(|seeding| seeding.applies_to(algorithm.entry())) {
        let (_, few) = started(algorithm, seeding, &lone[..lone.len().min(FEW_SEEDS)]);
        let is_new = seeding != Seeding::Reference && !tried.contains(&few);
        tried.push(few);
        if !is_new {
            continue;
        }
        let trial_of =
            |seeds: usize| trial(algorithm, seeding, &lone[..lone.len().min(seeds)], length.clone(), caller);
        let first = trial_of(FEW_SEEDS);
        let has_failed = first.as_ref().is_some_and(|first| first.finding.is_some());
        let is_settled = has_failed || lone.len() <= FEW_SEEDS || seeding.__row().is_strong_hash;
        trials.extend(if is_settled { first } else { trial_of(MORE_SEEDS) });
    }
    trials
}

/// The seeds that the seeding takes, as their places in the list and their generators.
fn started(algorithm: &Algorithm, seeding: Seeding, lone: &[Lone<'_>]) -> (Vec<usize>, Vec<AnyGenerator>) {
    lone.iter().filter_map(|lone| Some((lone.stream, algorithm.start(seeding, lone.seed).ok()?))).unzip()
}

/// `None` if the seeding takes none of the seeds.
fn trial(
    algorithm: &Algorithm,
    seeding: Seeding,
    lone: &[Lone<'_>],
    length: Distance,
    caller: Caller<'_>,
) -> Option<Trial> {
    let (places, streams) = started(algorithm, seeding, lone);
    let report = Audit::new(&length).cancel_on(caller.cancel).run(&streams).ok()?;
    let finding = report.findings.into_iter().next().map(|mut finding| {
        finding.streams.iter_mut().for_each(|stream| *stream = places[*stream]);
        if let Some((behind, _)) = &mut finding.lag {
            *behind = places[*behind];
        }
        finding
    });
    Some(Trial { seeding, seeds: streams.len(), length, finding })
}
