#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod congruential;
mod error;
mod f2;
mod fill;
mod format;
mod generator;
mod lanes;
mod macros;
mod pcg;
mod philox;
mod seed;
mod splitmix;
mod state;
#[cfg(feature = "serde")]
mod state_serde;
pub mod structure;
mod word;

pub use congruential::combined::{Lecuyer88, Lecuyer88x16, WichmannHill};
pub use congruential::lcg::Lcg;
pub use congruential::mcg31::{FISHMAN_MOORE, Mcg31, Minstd, Minstd0};
pub use congruential::mrg::Mrg;
pub use congruential::mrg32k3a::Mrg32k3a;
pub use error::Error;
pub use f2::custom::{CustomLinear, LinearStep};
pub use f2::lfsr::Lfsr;
pub use f2::twister::mersenne::{MersenneParameters, Mt11213b, Mt19937, Mt19937x64};
pub use f2::twister::tt800::Tt800;
pub use f2::twister::{Twister, TwisterParameters};
pub use f2::well_variants::{Well512a, Well1024a, Well19937a, Well19937c, Well44497a, Well44497b};
pub use f2::xoshiro::{Xoroshiro128PlusPlus, Xoroshiro128StarStar, Xoshiro256PlusPlus, Xoshiro256StarStar};
pub use format::{Float, Format};
pub use generator::Generator;
pub use lanes::{Lanes, Lanewise};
pub use leaprand_gf2 as gf2;
pub use leaprand_modular as modular;
pub use pcg::{Pcg32, Pcg64, Pcg64Dxsm};
pub use philox::{Philox4x32, Philox4x64};
pub use rand_core;
pub use seed::{ReferenceSeed, Seed};
pub use splitmix::SplitMix64;
pub use state::{Save, State};
pub use word::{Word, Words};

/// The generic types behind the named generators. Code that uses the names need not mention them.
pub mod families {
    pub use crate::congruential::combined::Combined;
    pub use crate::f2::well::Well;
    pub use crate::f2::xoshiro::Xoshiro;
    pub use crate::pcg::Pcg;
    pub use crate::philox::Philox;
}

/// What [`impl_rng!`] expands to. Not part of the API.
#[doc(hidden)]
pub mod __draw {
    pub use crate::fill::{bytes, word};
}
