//! A list of streams as mathematical objects: places on cycles, or points of a ring.
//!
//! [`streams`] reads the list, and answers what every structure can. The other files each serve one structure.

pub(crate) mod binary;
pub(crate) mod congruential;
pub(crate) mod equal;
mod joined;
mod lagged;
mod logarithms;
pub(crate) mod one_sequence;
pub(crate) mod power_of_two;
pub(crate) mod sequences;
pub(crate) mod streams;
