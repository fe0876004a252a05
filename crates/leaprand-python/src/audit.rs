//! The audit, with its report as the command prints it.

use leaprand_catalog::Seeding;
use leaprand_frontend::{
    ADVISED_SEED, Arrays, AuditRequest, Audited, Detail, Drawn, Error, Started, Way, Wording,
};
use leaprand_interop::Form;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

use crate::convert::{self, Natural, Numbers, algorithm, refused};
use crate::long_work;
use crate::rng::Rng;

/// How a report names what a Python program can do about it.
const WORDING: Wording = Wording {
    seeding: |seeding| format!("seeding=\"{seeding}\""),
    all_findings: "`findings`",
    verbose: "`verbose_text`",
    widen: "Widen the search with `within`, or make the streams with `leaprand.streams`, which cannot overlap.",
    code: |way| vec![code(way)],
};

/// A label, a colon, and an expression that gives a sequence of streams or of seeds.
fn code(way: &Way) -> String {
    let jumps =
        |root: &str, arguments: String| format!("streams by jumps: leaprand.streams({root}, {arguments})");
    match way {
        Way::Jumps { algorithm, count, spacing, form } => {
            let root = match form {
                Some(Form::Python) => format!("random.Random({ADVISED_SEED})"),
                _ => format!("np.random.default_rng(leaprand.BitGenerator(\"{algorithm}\", {ADVISED_SEED}))"),
            };
            jumps(&root, spacing.as_ref().map_or(count.to_string(), |spacing| format!("{count}, {spacing}")))
        }
        Way::Seeds { algorithm, seeding, count, length } => {
            let seeding = (*seeding != Seeding::Reference).then(|| format!(", seeding=\"{seeding}\""));
            format!(
                "streams by plain seeds: leaprand.seeds(\"{algorithm}\", {ADVISED_SEED}, {count}, {length}{})",
                seeding.unwrap_or_default()
            )
        }
        Way::AnyProgram { count } => {
            jumps(&format!("np.random.default_rng({ADVISED_SEED})"), count.to_string())
        }
    }
}

/// A report as JSON, as brief and as verbose text, and as a plot.
type Outcome = (String, String, String, String);

fn outcome(audited: &Audited) -> Result<Outcome, Error> {
    let [brief, verbose] = [Detail::Brief, Detail::Verbose].map(|detail| audited.text(&WORDING, detail));
    Ok((audited.json(&WORDING), brief, verbose, audited.plot()?))
}

/// Audits `streams`. Each is a generator, what the report calls it, and its seed if it came from one. They
/// `are_of_random` if they came from objects of Python's `random` module.
#[pyfunction]
pub(crate) fn audit(
    py: Python<'_>,
    streams: Vec<(PyRef<'_, Rng>, String, Option<Numbers>)>,
    seeding: Option<&str>,
    length: Natural,
    within: Option<Natural>,
    are_of_random: bool,
) -> PyResult<Outcome> {
    let (first, ..) = streams.first().ok_or_else(|| refused("there is no stream to audit"))?;
    let request = AuditRequest {
        algorithm: algorithm(&first.name())?,
        seeding: convert::seeding(seeding)?,
        length: length.0,
        within: within.map(|window| window.0),
    };
    let started = streams.into_iter().map(|(rng, origin, seed)| Started {
        rng: rng.0.clone(),
        origin,
        seed: seed.map(Into::into),
    });
    let started: Vec<Started> = started.collect();
    let form = are_of_random.then_some(Form::Python);
    long_work::run(py, move |caller| outcome(&request.run_started(started, form, caller)?))?.map_err(refused)
}

/// Audits arrays of 8-byte values, whose `kind` is NumPy's letter for their type.
#[pyfunction]
pub(crate) fn audit_outputs(py: Python<'_>, arrays: Vec<PyBackedBytes>, kind: char) -> PyResult<Outcome> {
    let arrays = match kind {
        'f' => Arrays::Floats(values(&arrays, f64::from_ne_bytes)),
        'i' => Arrays::Signed(values(&arrays, i64::from_ne_bytes)),
        _ => Arrays::Unsigned(values(&arrays, u64::from_ne_bytes)),
    };
    long_work::run(py, move |caller| outcome(&Drawn::from(arrays).audit(caller)?))?.map_err(refused)
}

fn values<T>(arrays: &[PyBackedBytes], read: impl Fn([u8; 8]) -> T) -> Vec<Vec<T>> {
    arrays.iter().map(|bytes| bytes.as_chunks().0.iter().copied().map(&read).collect()).collect()
}
