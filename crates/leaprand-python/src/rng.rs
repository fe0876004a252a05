//! A generator at one point of its sequence. It never changes: each move gives another.

use leaprand_catalog::AnyGenerator;
use leaprand_catalog::generators::__list::Named;
use leaprand_catalog::generators::{Generator, Mt19937, Save, State};
use leaprand_catalog::split::Key;
use leaprand_frontend::OwnedSeed;
use leaprand_interop::{Form, Snapshot};
use leaprand_jump::Jump;
use pyo3::prelude::*;

use crate::convert::{self, Natural, Numbers, algorithm, refused};
use crate::long_work;

#[pyclass(frozen, module = "leaprand._native")]
pub(crate) struct Rng(pub(crate) AnyGenerator);

#[pymethods]
impl Rng {
    #[staticmethod]
    fn seeded(name: &str, seeding: Option<&str>, numbers: Numbers) -> PyResult<Self> {
        let seed = OwnedSeed::from(numbers);
        algorithm(name)?.start(convert::seeding(seeding)?, seed.as_seed()).map(Self).map_err(refused)
    }

    #[staticmethod]
    fn keyed(name: &str, key: [u8; 32]) -> PyResult<Self> {
        let mut rng = algorithm(name)?.specimen().map_err(refused)?;
        Key::from_bytes(key).reseed(&mut rng);
        Ok(Self(rng))
    }

    /// Reads a state of the generator `name` in any form. Values that are cached beside it are left to the caller.
    #[staticmethod]
    fn parse(name: &str, text: &str) -> PyResult<Self> {
        let algorithm = algorithm(name)?;
        let snapshot = Snapshot::parse(text, algorithm.entry().name()).map_err(refused)?;
        algorithm.restore(snapshot.state()).map(Self).map_err(refused)
    }

    /// MT19937, from what `block` gives.
    #[staticmethod]
    fn from_block(words: Vec<u128>, position: usize) -> PyResult<Self> {
        AnyGenerator::restore(&State::new(Mt19937::NAME, words).with_position(position))
            .map(Self)
            .map_err(refused)
    }

    /// Its name, with any parameters.
    #[getter]
    pub(crate) fn name(&self) -> String {
        let parameters: Vec<String> = self.0.save().parameters().iter().map(u128::to_string).collect();
        let colon = if parameters.is_empty() { "" } else { ":" };
        format!("{}{colon}{}", self.0.name(), parameters.join(","))
    }

    /// Our versioned state, as JSON.
    fn saved(&self) -> PyResult<String> {
        serde_json::to_string(&self.0).map_err(refused)
    }

    /// NumPy's `bit_generator.state`, as JSON.
    fn for_numpy(&self) -> PyResult<String> {
        Snapshot::of(&self.0).write(Form::NumPy).map_err(refused)
    }

    /// The saved words of a twister, and its position. That is far quicker than any text.
    fn block(&self) -> (Vec<u64>, usize) {
        let state = self.0.save();
        (state.words().iter().map(|&word| word as u64).collect(), state.position())
    }

    /// The words of its next few draws, which tell it from any other stream.
    fn fingerprint(&self) -> [u32; 4] {
        let mut words = [0; 4];
        self.0.clone().fill_u32(&mut words);
        words
    }

    fn period_divisor(&self) -> Option<Natural> {
        self.0.period_divisor().map(Natural)
    }

    fn moved(&self, py: Python<'_>, steps: Natural, backward: bool) -> PyResult<Self> {
        let mut rng = self.0.clone();
        let Natural(steps) = steps;
        let moved = long_work::jump(py, steps.bits(), move || {
            if backward {
                rng.try_rewind(steps)?
            } else {
                rng.advance(steps)
            };
            Ok::<_, leaprand_jump::Error>(rng)
        })?;
        moved.map(Self).map_err(refused)
    }
}
