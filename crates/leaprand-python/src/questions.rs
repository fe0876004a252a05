//! Names, distances, plans, plain seeds and probabilities.

use leaprand_catalog::Entry;
use leaprand_frontend::SeedRequest;
use leaprand_interop::numpy::__Class as NumPyClass;
use leaprand_overlap::{__cancellable, RandomStarts, Separation};
use pyo3::prelude::*;

use crate::convert::{self, Natural, algorithm, refused};
use crate::long_work;
use crate::rng::Rng;

#[pyfunction]
pub(crate) fn names() -> Vec<&'static str> {
    Entry::all().iter().filter(|entry| entry.parameters().is_empty()).map(Entry::name).collect()
}

/// For each of NumPy's bit generators: the name of its generator, that of its class, and whether it caches half a word.
#[pyfunction]
pub(crate) fn numpy_classes() -> Vec<(&'static str, &'static str, bool)> {
    NumPyClass::ALL.iter().map(|class| (class.generator, class.name, class.caches_half_word)).collect()
}

/// The seeding's own name, and whether it seeds the generator `name` by a `SeedSequence`.
#[pyfunction]
pub(crate) fn seeding_of(name: &str, seeding: &str) -> PyResult<(&'static str, bool)> {
    let seeding = convert::seeding(Some(seeding))?;
    Ok((seeding.name(), seeding.__is_by_sequence(algorithm(name)?.entry())))
}

/// The steps between the two, and whether `to` is behind.
#[pyfunction]
pub(crate) fn distance(
    py: Python<'_>,
    start: &Rng,
    to: &Rng,
    within: Option<Natural>,
) -> PyResult<Option<(Natural, bool)>> {
    let start = start.0.clone();
    let to = to.0.clone();
    let window = within.map(|Natural(window)| window);
    let separation = long_work::run(py, move |caller| {
        __cancellable::between(&start, &to, window.as_ref(), caller.cancel)
    })?;
    Ok(match separation.map_err(refused)? {
        Separation::Ahead(steps) => Some((Natural(steps), false)),
        Separation::Behind(steps) => Some((Natural(steps), true)),
        _ => None,
    })
}

/// The spacing, whether it is the default, the capacity and the figures of merit.
#[pyfunction]
pub(crate) fn plan(
    py: Python<'_>,
    origin: &Rng,
    streams: u64,
    length: Natural,
) -> PyResult<(Natural, bool, Natural, Vec<f64>)> {
    let origin = origin.0.clone();
    let plan =
        long_work::run(py, move |caller| __cancellable::plan(&origin, streams, length.0, caller.cancel))?
            .map_err(refused)?;
    Ok((Natural(plan.spacing), plan.is_default, Natural(plan.capacity), plan.merits))
}

#[pyfunction]
pub(crate) fn seeds(
    py: Python<'_>,
    name: &str,
    seeding: Option<&str>,
    root: u64,
    count: usize,
    length: Natural,
) -> PyResult<Vec<u64>> {
    let algorithm = algorithm(name)?;
    let seeding = convert::seeding(seeding)?;
    let request = SeedRequest { algorithm, seeding, root, count, length: length.0 };
    long_work::run(py, move |caller| request.run::<leaprand_frontend::Error>(|_| Ok(()), caller))?
        .map_err(refused)
}

/// As text, since it can be far below the range of a float.
#[pyfunction]
pub(crate) fn overlap_probability(period: Natural, streams: u128, length: Natural) -> PyResult<String> {
    Ok(RandomStarts::new(period.0, streams, length.0).map_err(refused)?.probability().to_string())
}
