//! How to make safe streams in place of those that an audit has faulted, and whether their seeds are to blame at all.

use leaprand_catalog::{Algorithm, AnyGenerator, Seed, Seeding};
use leaprand_generators::__list::Named;
use leaprand_generators::{Mrg32k3a, Mt19937, Pcg64Dxsm, SplitMix64, Xoshiro256PlusPlus};
use leaprand_interop::Form;
use leaprand_jump::Distance;
use leaprand_overlap::{__cancellable, Audit, Fault, Finding, Report};

use crate::{AuditRequest, Caller, Event};

/// The seed, or the root, in the advice. It is that of [`Algorithm::specimen`], so a plan for that holds.
pub const ADVISED_SEED: u64 = 1;

/// The most seeds of a trial, and the most steps of each. A seeding's own relations show at once.
const TRIED_SEEDS: usize = 64;
const TRIED_LENGTH: u32 = 1024;

/// Choosing more plain seeds than this would take longer than advice is worth.
const MOST_CHOSEN: usize = 10_000;

/// Every seeding takes the numbers from 1 to this, which is RANMAR's limit.
const GREATEST_RANDOM_SEED: u64 = 900_000_000;

/// The generators to turn to, if the streams do not fit in the user's own.
const LONG_PERIODS: [&str; 4] = [Xoshiro256PlusPlus::NAME, Pcg64Dxsm::NAME, Mrg32k3a::NAME, Mt19937::NAME];

/// A way to make `count` safe streams, which each front end puts in its own terms.
#[derive(Debug)]
pub enum Way {
    /// Jumps from [`ADVISED_SEED`].
    Jumps {
        /// The user's own, if the streams fit in it.
        algorithm: Algorithm,
        /// How many streams.
        count: usize,
        /// `None` for the default.
        spacing: Option<Distance>,
        /// That of the user's program, if it is known and can hold the generator.
        form: Option<Form>,
    },
    /// Plain seeds, chosen from [`ADVISED_SEED`].
    Seeds {
        /// The user's generator.
        algorithm: Algorithm,
        /// The user's seeding.
        seeding: Seeding,
        /// How many streams.
        count: usize,
        /// The steps of each.
        length: Distance,
    },
    /// Nothing is known of the program but its outputs.
    AnyProgram {
        /// How many streams.
        count: usize,
    },
}

#[derive(Debug, Default)]
pub(crate) struct Advice {
    /// The kinds of the report's findings that random seeds have too.
    pub(crate) faults_of_the_seeding: Vec<&'static str>,
    /// The generator that the advice turns to, if no safe spacing is found for the user's own.
    pub(crate) other_generator: Option<String>,
    pub(crate) ways: Vec<Way>,
}

/// What is known of the program whose streams were audited.
pub(crate) struct Program<'a> {
    pub(crate) request: &'a AuditRequest,
    pub(crate) streams: usize,
    /// Whether each stream came from a single integer.
    pub(crate) takes_integers: bool,
    /// That of its states, if it has shown any.
    pub(crate) form: Option<Form>,
}

impl Advice {
    pub(crate) fn for_outputs(report: &Report, count: usize) -> Self {
        let way = report.severity().map(|_| Way::AnyProgram { count });
        Self { ways: way.into_iter().collect(), ..Self::default() }
    }
}

impl Program<'_> {
    pub(crate) fn advice(&self, report: &Report, caller: Caller<'_>) -> Advice {
        let mut advice = Advice::default();
        if report.findings.is_empty() {
            return advice;
        }
        (caller.tell)(Event::Stage("looking for safe streams"));
        let own = &self.request.algorithm;
        let form = self.form.or(form_of(self.request.seeding));
        let jumps = self.jumps(own.clone(), form, caller).or_else(|| {
            let others = LONG_PERIODS.iter().filter_map(|name| name.parse::<Algorithm>().ok());
            let mut loadable = others.filter(|other| form.is_none_or(|form| holds(form, other)));
            let (other, jumps) =
                loadable.find_map(|other| Some((other.to_string(), self.jumps(other, form, caller)?)))?;
            advice.other_generator = Some(other);
            Some(jumps)
        });
        advice.ways.extend(jumps);
        if self.takes_integers {
            advice.faults_of_the_seeding = self.faults_of_random_seeds(report, caller);
            advice.ways.extend(self.seeds(caller).filter(|_| advice.other_generator.is_none()));
        }
        advice
    }

    fn jumps(&self, algorithm: Algorithm, form: Option<Form>, caller: Caller<'_>) -> Option<Way> {
        let (count, length) = (self.streams, self.request.length.clone());
        let plan =
            __cancellable::plan(&algorithm.specimen().ok()?, count as u64, length, caller.cancel).ok()?;
        let spacing = (!plan.is_default).then_some(plan.spacing);
        Some(Way::Jumps { form: form.filter(|&form| holds(form, &algorithm)), algorithm, count, spacing })
    }

    /// Plain seeds, if enough can be chosen and the first of them pass a trial.
    fn seeds(&self, caller: Caller<'_>) -> Option<Way> {
        let AuditRequest { algorithm, seeding, length, .. } = self.request;
        let count = Some(self.streams).filter(|&count| count <= MOST_CHOSEN)?;
        let seeds = algorithm.seeds(*seeding, ADVISED_SEED, count, length).ok()?;
        let is_safe = self.trial(seeds.into_iter(), caller)?.is_empty();
        is_safe.then(|| Way::Seeds {
            algorithm: algorithm.clone(),
            seeding: *seeding,
            count,
            length: length.clone(),
        })
    }

    /// The kinds in the `report` that two lists of random seeds both have too. One list could have them by bad luck.
    fn faults_of_random_seeds(&self, report: &Report, caller: Caller<'_>) -> Vec<&'static str> {
        // Whether random streams meet depends on the period, and on no seeding.
        let is_relation =
            |fault: &&Fault| !matches!(fault, Fault::Duplicate | Fault::Overlap | Fault::Wraps { .. });
        let faults = report.findings.iter().map(|finding| &finding.fault);
        let mut kinds: Vec<&str> = faults.filter(is_relation).map(Fault::kind).collect();
        kinds.sort_unstable();
        kinds.dedup();
        for list in 0..2 {
            if kinds.is_empty() {
                break;
            }
            let found = self.trial(random_seeds(list), caller).unwrap_or_default();
            kinds.retain(|&kind| found.iter().any(|finding| finding.fault.kind() == kind));
        }
        kinds
    }

    /// The findings of a brief audit of the first `seeds`, or `None` if it cannot be made.
    fn trial(&self, seeds: impl Iterator<Item = u64>, caller: Caller<'_>) -> Option<Vec<Finding>> {
        let AuditRequest { algorithm, seeding, length, .. } = self.request;
        let start = |seed: u64| algorithm.start(*seeding, Seed::Numbers(&[seed.into()])).ok();
        let streams: Vec<AnyGenerator> =
            seeds.take(self.streams.min(TRIED_SEEDS)).map(start).collect::<Option<_>>()?;
        let audit = Audit::new(length.clone().min(TRIED_LENGTH.into())).cancel_on(caller.cancel);
        Some(audit.run(&streams).ok()?.findings)
    }
}

fn random_seeds(list: u64) -> impl Iterator<Item = u64> {
    use leaprand_generators::Generator;
    let mut source = SplitMix64::new(list);
    std::iter::repeat_with(move || source.step() % GREATEST_RANDOM_SEED + 1)
}

/// The form in which the system of a `seeding` loads a state, if it has one.
fn form_of(seeding: Seeding) -> Option<Form> {
    match seeding {
        Seeding::Python => Some(Form::Python),
        Seeding::NumPy | Seeding::SeedSequence => Some(Form::NumPy),
        Seeding::R => Some(Form::R),
        Seeding::Cpp => Some(Form::Cpp),
        _ => None,
    }
}

fn holds(form: Form, algorithm: &Algorithm) -> bool {
    form.generators().is_none_or(|names| names.contains(&algorithm.entry().name()))
}
