#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod arch;
mod backend;
mod barrett;
mod berlekamp_massey;
mod error;
mod factors;
mod irreducible;
mod karatsuba;
mod middle_product;
mod modulus;
mod operators;
mod poly;
mod schoolbook;
mod short;
mod sparse;
mod words;

pub use backend::Backend;
pub use berlekamp_massey::berlekamp_massey;
pub use error::Error;
pub use modulus::Modulus;
pub use poly::Poly;
