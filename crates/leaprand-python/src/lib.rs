//! The native part of the Python module: the catalog's calls, on plain numbers and bytes.
//!
//! All that concerns Python's own objects is in `python/leaprand/`. `_native.pyi` there lists what this exports.

mod audit;
mod bit_generator;
mod convert;
mod keys;
mod long_work;
mod questions;
mod rng;
mod streams;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    #[pymodule_export]
    use crate::{
        audit::{audit, audit_outputs},
        bit_generator::Draws,
        keys::{key_child, key_root},
        questions::{distance, names, numpy_classes, overlap_probability, plan, seeding_of, seeds},
        rng::Rng,
        streams::{Leap, Streams},
    };
}
