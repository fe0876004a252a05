#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod backward;
mod blocks;
mod composite;
mod congruential;
mod counter;
mod decimated;
mod distance;
mod error;
mod f2;
mod jump;
mod ladder;
mod lagged;
mod order_three;
mod packed;
mod pair;
mod period;
mod spacing;
mod spacing_search;
mod strategy;
mod tables;
mod wide_lcg;
mod wrapping;

pub use decimated::Decimated;
pub use distance::Distance;
pub use error::Error;
pub use f2::{JumpPolynomial, Method};
pub use jump::{Jump, Leap};
pub use leaprand_generators as generators;
pub use num_bigint::BigUint;

/// What the other crates share with the default spacings. Not part of the API.
#[doc(hidden)]
pub mod __spacing_search {
    pub use crate::jump::spacing_within;
    pub use crate::spacing_search::{RatedSpacing, best_spacing};
}

/// What the saved forms of `leaprand-split` share with that of a distance. Not part of the API.
#[cfg(feature = "serde")]
#[doc(hidden)]
pub mod __saved {
    pub use crate::distance::saved::Version1;
}

/// What a reversed iterator of `leaprand-split` steps by. Not part of the API.
#[doc(hidden)]
pub mod __backward {
    pub use crate::backward::BackwardLeap;
}

/// What `leaprand-overlap` reads from the tables. Not part of the API.
#[doc(hidden)]
pub mod __polynomial {
    pub use crate::f2::power::modulus;
}

/// What `leaprand-catalog` implements. Not part of the API.
#[doc(hidden)]
pub mod __catalog {
    pub use crate::strategy::Strategy;
}
