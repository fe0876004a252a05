//! An audit, from its streams to all that a report needs.

use leaprand_catalog::{Algorithm, AnyGenerator, Seeding};
use leaprand_interop::Form;
use leaprand_jump::Distance;
use leaprand_overlap::{Audit, Report};

use crate::advice::{Advice, Program};
use crate::trials::Reading;
use crate::{Arrays, Caller, Drawn, Error, Event, Listed, OwnedSeed, Warning, Wording};

/// What to audit streams as.
#[derive(Debug)]
pub struct AuditRequest {
    /// Their generator.
    pub algorithm: Algorithm,
    /// The seeding of those that come from seeds.
    pub seeding: Seeding,
    /// The steps that each takes.
    pub length: Distance,
    /// The greatest lag to search, if the user has chosen it.
    pub within: Option<Distance>,
}

/// A stream that the front end has started itself, as from an object of its language.
#[derive(Debug)]
pub struct Started {
    /// Its generator.
    pub rng: AnyGenerator,
    /// What the report calls it.
    pub origin: String,
    /// The seed that it came from, if any did. One with no numbers stands for a key or the like.
    pub seed: Option<OwnedSeed>,
}

/// Where the streams of a report came from.
#[derive(Debug)]
pub(crate) enum Origins {
    Listed(Listed),
    Named { names: Vec<String>, notes: Vec<String> },
}

/// What a report is about.
#[derive(Debug)]
pub(crate) enum Streams {
    Generators(Vec<AnyGenerator>),
    Arrays(Arrays),
}

/// A finished audit.
#[derive(Debug)]
pub struct Audited {
    /// What was found.
    pub report: Report,
    pub(crate) generator: String,
    pub(crate) length: Distance,
    pub(crate) reading: Reading,
    pub(crate) origins: Origins,
    pub(crate) streams: Streams,
    pub(crate) advice: Advice,
}

impl AuditRequest {
    /// Audits the streams of some files.
    ///
    /// # Errors
    ///
    /// If a seed or a state is impossible, or the audit refuses the streams.
    pub fn run_listed(&self, listed: Listed, caller: Caller<'_>) -> Result<Audited, Error> {
        // This comes first, so that its memory is free again before the streams take theirs.
        let mut reading = Reading::of_seeding(self, listed.seeds(), caller);
        reading.sentences = format!("{} {}", listed.first_entry(), reading.sentences);
        let program = self.program(listed.seeds(), listed.form());
        program.audit(listed.start(&self.algorithm, self.seeding)?, Origins::Listed(listed), reading, caller)
    }

    /// Audits streams that are started already. `form` is that of the objects that they came from, if any did.
    ///
    /// # Errors
    ///
    /// If the audit refuses them.
    pub fn run_started(
        &self,
        started: Vec<Started>,
        form: Option<Form>,
        caller: Caller<'_>,
    ) -> Result<Audited, Error> {
        let reading = Reading::of_seeding(self, started.iter().map(|stream| stream.seed.as_ref()), caller);
        let program = self.program(started.iter().map(|stream| stream.seed.as_ref()), form);
        let (streams, names) = started.into_iter().map(|stream| (stream.rng, stream.origin)).unzip();
        program.audit(streams, Origins::Named { names, notes: Vec::new() }, reading, caller)
    }

    /// The program that has these `seeds`, one for each stream.
    fn program<'a>(
        &self,
        seeds: impl Iterator<Item = Option<&'a OwnedSeed>>,
        form: Option<Form>,
    ) -> Program<'_> {
        let are_integers: Vec<bool> =
            seeds.map(|seed| seed.is_some_and(|seed| seed.numbers.len() == 1)).collect();
        Program {
            request: self,
            streams: are_integers.len(),
            takes_integers: !are_integers.contains(&false),
            form,
        }
    }
}

impl Program<'_> {
    fn audit(
        &self,
        streams: Vec<AnyGenerator>,
        origins: Origins,
        reading: Reading,
        caller: Caller<'_>,
    ) -> Result<Audited, Error> {
        let AuditRequest { algorithm, length, within, .. } = self.request;
        let report = run(&streams, length, within.as_ref(), caller)?;
        Ok(Audited {
            advice: self.advice(&report, caller),
            report,
            generator: algorithm.to_string(),
            length: length.clone(),
            reading,
            origins,
            streams: Streams::Generators(streams),
        })
    }
}

/// Audits with news of its progress, and warns at the start if the search will be partial.
pub(crate) fn run(
    streams: &[AnyGenerator],
    length: &Distance,
    within: Option<&Distance>,
    caller: Caller<'_>,
) -> Result<Report, leaprand_overlap::Error> {
    (caller.tell)(Event::Stage("auditing"));
    let progress = |share| (caller.tell)(Event::Progress(share));
    let partial = |window: &Distance| {
        (caller.tell)(Event::Warning(Warning::Partial { window: window.clone(), length: length.clone() }))
    };
    let mut audit = Audit::new(length).with_progress(&progress).on_partial(&partial).cancel_on(caller.cancel);
    if let Some(window) = within {
        audit = audit.within(window);
    }
    audit.run(streams)
}

impl Drawn {
    /// Audits the values, whatever generator drew them.
    ///
    /// # Errors
    ///
    /// As for [`leaprand_overlap::audit_outputs`], or if the work is cancelled.
    pub fn audit(self, caller: Caller<'_>) -> Result<Audited, Error> {
        const SCOPE: &str =
            "Only the values that were given are judged, and not what their generator gives later.";
        let Self { arrays, names, reading, notes } = self;
        let report = arrays.audit(caller)?;
        Ok(Audited {
            advice: Advice::for_outputs(&report, names.len()),
            report,
            generator: "outputs".into(),
            length: arrays.lens().into_iter().max().unwrap_or(0).into(),
            reading: Reading::unseeded(&reading.map_or(SCOPE.into(), |reading| format!("{reading} {SCOPE}"))),
            origins: Origins::Named { names, notes },
            streams: Streams::Arrays(arrays),
        })
    }
}

impl Audited {
    /// A sentence for each other seeding under which the same seeds would be unsafe.
    pub(crate) fn warnings(&self, wording: &Wording) -> Vec<String> {
        self.reading.trials.iter().filter_map(|trial| trial.warning(wording)).collect()
    }
}

impl Origins {
    pub(crate) fn count(&self) -> usize {
        match self {
            Self::Listed(listed) => listed.count(),
            Self::Named { names, .. } => names.len(),
        }
    }

    pub(crate) fn of(&self, stream: usize) -> String {
        match self {
            Self::Listed(listed) => listed.origin(stream),
            Self::Named { names, .. } => names[stream].clone(),
        }
    }

    /// How the files were understood, if there were any.
    pub(crate) fn notes(&self) -> &[String] {
        match self {
            Self::Listed(listed) => &listed.notes,
            Self::Named { notes, .. } => notes,
        }
    }
}
