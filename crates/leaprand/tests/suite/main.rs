//! The tests that cross crates. They are one program, so that each generator's code is compiled once.

mod bad_input;
mod bulk;
mod catalog;
mod checkpoints;
mod common;
mod deviates;
mod distance;
mod keys;
mod laws;
mod lcg_notes;
mod methods;
mod nesting;
mod ordered;
mod other_crates;
mod own_generators;
mod parallel;
mod repeated;
mod rust_peers;
mod saved_states;
mod schemes;
mod streams;
mod structures;
#[path = "../../../../examples/own_generator/taus88.rs"]
mod taus88;
mod value_stability;
