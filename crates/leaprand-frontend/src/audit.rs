//! An audit, from its streams to all that a report needs.

use leaprand_catalog::{Algorithm, AnyGenerator, Seeding};
use leaprand_jump::Distance;
use leaprand_overlap::{Audit, Number, Report};

use crate::trials::Reading;
use crate::{Caller, Error, Event, Listed, OwnedSeed, Warning, Wording};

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
    Named(Vec<String>),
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
    /// Empty if only outputs were given.
    pub(crate) streams: Vec<AnyGenerator>,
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
        self.finish(listed.start(&self.algorithm, self.seeding)?, Origins::Listed(listed), reading, caller)
    }

    /// Audits streams that are started already.
    ///
    /// # Errors
    ///
    /// If the audit refuses them.
    pub fn run_started(&self, started: Vec<Started>, caller: Caller<'_>) -> Result<Audited, Error> {
        let reading = Reading::of_seeding(self, started.iter().map(|stream| stream.seed.as_ref()), caller);
        let (streams, names) = started.into_iter().map(|stream| (stream.rng, stream.origin)).unzip();
        self.finish(streams, Origins::Named(names), reading, caller)
    }

    fn finish(
        &self,
        streams: Vec<AnyGenerator>,
        origins: Origins,
        reading: Reading,
        caller: Caller<'_>,
    ) -> Result<Audited, Error> {
        let report = run(&streams, &self.length, self.within.as_ref(), caller)?;
        let generator = self.algorithm.to_string();
        Ok(Audited { report, generator, length: self.length.clone(), reading, origins, streams })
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

/// Audits arrays of outputs from any generator.
///
/// # Errors
///
/// As for [`leaprand_overlap::audit_outputs`].
pub fn audit_outputs<T: Number>(arrays: &[Vec<T>]) -> Result<Audited, Error> {
    let lengths = arrays.iter().map(Vec::len);
    Ok(Audited {
        report: leaprand_overlap::audit_outputs(arrays)?,
        generator: "outputs".into(),
        length: lengths.clone().max().unwrap_or(0).into(),
        reading: Reading::unseeded(
            "Only the values that were given are judged, and not what their generator gives later.",
        ),
        origins: Origins::Named(lengths.map(|len| format!("an array of {len} values")).collect()),
        streams: Vec::new(),
    })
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
            Self::Named(names) => names.len(),
        }
    }

    pub(crate) fn of(&self, stream: usize) -> String {
        match self {
            Self::Listed(listed) => listed.origin(stream),
            Self::Named(names) => names[stream].clone(),
        }
    }

    /// How the files were understood, if there were any.
    pub(crate) fn notes(&self) -> &[String] {
        match self {
            Self::Listed(listed) => &listed.notes,
            Self::Named(_) => &[],
        }
    }
}
