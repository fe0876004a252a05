//! The checks of an audit. [`table`] lists them, and `docs/overlap.md` gives their thresholds.
//!
//! Each is a file with a function `check` or `plan`, which looks at a [`Case`](case::Case) and returns a report of
//! its own. A check that does not concern the structure at hand returns an empty one.

mod blind_spots;
mod case;
mod component_ratios;
mod components;
mod consequences;
mod grading;
mod low_bits;
mod low_bits_at_lags;
mod low_digits;
mod multiples;
mod odd_multiples;
mod outputs;
mod overlaps;
pub(crate) mod ratios;
pub(crate) mod scope;
mod shifts;
mod sums;
pub(crate) mod table;
mod weighted_sums;
