//! The audit, with its report as the command prints it.

use leaprand_frontend::{AuditRequest, Audited, Error, Started, Wording};
use leaprand_overlap::Number;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

use crate::convert::{self, Natural, Numbers, algorithm, refused};
use crate::long_work;
use crate::rng::Rng;

/// How a report names what a Python program can do about it.
const WORDING: Wording = Wording {
    seeding: |seeding| format!("seeding=\"{seeding}\""),
    all_findings: "`findings`",
    widen: "Widen the search with `within`, or make the streams with `leaprand.streams`, which cannot overlap.",
};

/// A report as JSON, as text, and as a plot if it has one.
type Outcome = (String, String, Option<String>);

fn outcome(audited: &Audited) -> Result<Outcome, Error> {
    Ok((audited.json(&WORDING), audited.text(&WORDING), audited.plot()?))
}

/// Audits `streams`. Each is a generator, what the report calls it, and its seed if it came from one.
#[pyfunction]
pub(crate) fn audit(
    py: Python<'_>,
    streams: Vec<(PyRef<'_, Rng>, String, Option<Numbers>)>,
    seeding: Option<&str>,
    length: Natural,
    within: Option<Natural>,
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
    long_work::run(py, move |caller| outcome(&request.run_started(started, caller)?))?.map_err(refused)
}

/// Audits arrays of 8-byte values, whose `kind` is NumPy's letter for their type.
#[pyfunction]
pub(crate) fn audit_outputs(py: Python<'_>, arrays: Vec<PyBackedBytes>, kind: char) -> PyResult<Outcome> {
    match kind {
        'f' => outputs_of(py, &arrays, f64::from_ne_bytes),
        'i' => outputs_of(py, &arrays, i64::from_ne_bytes),
        _ => outputs_of(py, &arrays, u64::from_ne_bytes),
    }
}

fn outputs_of<T: Number + Send + 'static>(
    py: Python<'_>,
    arrays: &[PyBackedBytes],
    read: fn([u8; 8]) -> T,
) -> PyResult<Outcome> {
    let values_of = |bytes: &PyBackedBytes| bytes.as_chunks().0.iter().copied().map(read).collect();
    let arrays: Vec<Vec<T>> = arrays.iter().map(values_of).collect();
    long_work::run(py, move |_| outcome(&leaprand_frontend::audit_outputs(&arrays)?))?.map_err(refused)
}

/// The picture of two lists of values from 0 to 1.
#[pyfunction]
pub(crate) fn plot(title: &str, names: [String; 2], pairs: Vec<(f64, f64)>) -> PyResult<String> {
    leaprand_frontend::svg(title, &names, &pairs).map_err(refused)
}
