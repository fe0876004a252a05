#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod affine;
mod chinese_remainder;
mod cyclotomic;
mod error;
mod exponent;
mod factor;
mod float;
mod lattice;
mod lll;
mod matrix;
mod miller_rabin;
mod modulus;
mod orbit;
mod pohlig_hellman;
mod ratio;
mod recurrence;
mod residues;
mod rho;
mod schrage;
mod spectral;
mod units;
mod wrapping;

pub use affine::Affine;
pub use cyclotomic::prime_factors_of_power_minus_one;
pub use error::Error;
pub use factor::{factor, is_prime};
pub use lattice::shortest_vector;
pub use matrix::Matrix;
pub use modulus::Modulus;
pub use orbit::Cycle;
pub use recurrence::{Power, Recurrence};
pub use schrage::{Schrage, times};
pub use spectral::{Spectral, spectral_test};
pub use wrapping::WrappingAffine;

/// What `leaprand-jump` and `leaprand-overlap` share. Not part of the API.
#[doc(hidden)]
pub mod __chinese_remainder {
    pub use crate::chinese_remainder::{Congruence, Merged, weight};
}
