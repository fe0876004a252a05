//! The pages with Rust examples, so that `cargo test` runs those.

#![cfg(doctest)]

#[doc = include_str!("../README.md")]
mod readme {}

#[doc = include_str!("getting-started.md")]
mod getting_started {}

#[doc = include_str!("generators.md")]
mod generators {}

#[doc = include_str!("jumping.md")]
mod jumping {}

#[doc = include_str!("splitting.md")]
mod splitting {}

#[doc = include_str!("overlap.md")]
mod overlap {}

#[doc = include_str!("other-languages.md")]
mod other_languages {}

#[doc = include_str!("stability.md")]
mod stability {}
