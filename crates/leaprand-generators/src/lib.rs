#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod bulk;
mod congruential;
mod conversions;
mod draws;
mod error;
mod f2;
mod fill;
mod format;
mod generator;
mod lanes;
#[macro_use]
mod list;
mod macros;
mod older_rand;
mod ranlux;
mod ranmar;
mod runs;
mod seed;
mod state;
#[cfg(feature = "serde")]
mod state_serde;
pub mod structure;
mod threefry;
mod window;
mod word;
mod xorwow;

pub use congruential::lcg::Lcg;
pub use congruential::mcg31::{FISHMAN_MOORE, Mcg31};
pub use congruential::mrg::Mrg;
pub use error::Error;
pub use f2::custom::{CustomLinear, LinearStep};
pub use f2::lfsr::Lfsr;
pub use f2::twister::mersenne::MersenneParameters;
pub use f2::twister::{Twister, TwisterParameters};
pub use format::{Float, Format};
pub use generator::Generator;
pub use lanes::{Lanes, Lanewise};
pub use leaprand_gf2 as gf2;
pub use leaprand_modular as modular;
pub use rand_core;
#[cfg(feature = "rand_core_06")]
#[doc(hidden)]
pub use rand_core_06;
#[cfg(feature = "rand_core_09")]
#[doc(hidden)]
pub use rand_core_09;
pub use seed::{ReferenceSeed, Seed};
pub use state::{Save, State};
pub use word::{Word, Words};

__named_generators!(export);

/// The generic types behind the named generators. Code that uses the names need not mention them.
pub mod families {
    pub use crate::congruential::combined::Combined;
    pub use crate::congruential::rand48::Rand48;
    pub use crate::f2::sfmt::Sfmt;
    pub use crate::f2::well::Well;
    pub use crate::f2::xoshiro::Xoshiro;
    pub use crate::f2::xoshiro128::Xoshiro128;
    pub use crate::pcg::Pcg;
    pub use crate::philox::Philox;
    pub use crate::ranlux::Ranlux;
    pub use crate::ranmar::Universal;
    pub use crate::threefry::Threefry;
}

/// What [`impl_rng!`] expands to, and what `leaprand-split` checks before it draws. Not part of the API.
#[doc(hidden)]
pub mod __draw {
    pub use crate::draws::check_bound;
    pub use crate::fill::{bytes, word};
}
