//! Numbers, names and errors, between Python and Rust.

use std::fmt::Display;

use leaprand_catalog::{Algorithm, Seeding};
use leaprand_frontend::OwnedSeed;
use leaprand_jump::{BigUint, Distance};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyInt;

/// Every error of the libraries is one of bad input.
pub(crate) fn refused(error: impl Display) -> PyErr {
    PyValueError::new_err(error.to_string())
}

/// A Python integer of any size that is not negative.
pub(crate) struct Natural(pub(crate) Distance);

impl FromPyObject<'_, '_> for Natural {
    type Error = PyErr;

    fn extract(number: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        // The stable ABI has no other way to the digits.
        let bits: usize = number.call_method0("bit_length")?.extract()?;
        let bytes: Vec<u8> = number.call_method1("to_bytes", (bits.div_ceil(8), "little"))?.extract()?;
        Ok(Self(BigUint::from_bytes_le(&bytes).into()))
    }
}

impl<'py> IntoPyObject<'py> for Natural {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        py.get_type::<PyInt>().call_method1("from_bytes", (self.0.to_biguint().to_bytes_le(), "little"))
    }
}

/// The numbers of a seed, and whether its one number is negated.
#[derive(FromPyObject)]
pub(crate) struct Numbers(Vec<u128>, bool);

impl From<Numbers> for OwnedSeed {
    fn from(Numbers(numbers, negative): Numbers) -> Self {
        Self { negative, numbers }
    }
}

pub(crate) fn algorithm(name: &str) -> PyResult<Algorithm> {
    name.parse().map_err(refused)
}

/// The seeding with this name, or the default one.
pub(crate) fn seeding(name: Option<&str>) -> PyResult<Seeding> {
    name.map_or(Ok(Seeding::default()), str::parse).map_err(refused)
}
