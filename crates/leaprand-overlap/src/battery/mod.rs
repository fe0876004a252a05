//! The tests of outputs. They see a [`Table`](table::Table) with a row for each stream and a column for each draw, and
//! know nothing of what made it. So arrays and generators get the same tests.
//!
//! [`survey`] learns what the numbers of some arrays are like. A [`sheet`] then holds the high or the low bits of the
//! table as values that are uniform and independent, unless the streams are related. [`suite`] lists the tests.

mod all_pairs;
mod bias;
mod bunching;
mod columns;
mod common_factor;
mod equal_differences;
pub(crate) mod histogram;
mod near_lags;
mod near_ratios;
mod parities;
mod patterns;
mod planes;
mod profile;
mod rare_values;
mod rates;
mod repeats;
mod rows;
mod serial;
pub(crate) mod sharing;
mod sheet;
mod signals;
mod slow_swings;
mod stuck;
pub(crate) mod suite;
pub(crate) mod survey;
pub(crate) mod table;
mod triples;
mod view;
