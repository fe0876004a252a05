#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod backend;
mod barrett;
mod berlekamp_massey;
mod error;
mod factors;
mod irreducible;
mod karatsuba;
mod low_bits;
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
