//! The back end for any CPU, in plain integer arithmetic.

mod kernel;
mod scalar;

pub use kernel::Portable;
pub use scalar::Scalar;
