//! Lists of seeds and states, as people and programs save them.
//!
//! [`text`] turns bytes into text. [`list`] then reads that by a few grammars, which its content tells apart:
//!
//! | Grammar | Reads | Begins with |
//! |---|---|---|
//! | [`header`], [`table`] | Delimited rows, as spreadsheets, R and pandas write them | A header, or row names |
//! | [`literals`] | JSON, and the lists that Python, NumPy, R and C print | A bracket, or a call such as `c(` |
//! | [`console`] | What R's `print` shows | An index such as `[1]` |
//! | [`clhep`] | The status of CLHEP's `RanecuEngine` | `Uvec` |
//! | [`cells`] | Plain numbers, a row at a time | Anything else |
//!
//! A grammar only finds numbers and their grouping. [`meaning`] alone decides which are seeds and which are states.
//!
//! This module uses nothing else of this crate, so that the tests and the fuzz targets can include it.

mod binary;
mod cells;
mod clhep;
mod console;
mod cursor;
mod entries;
mod fault;
mod header;
mod list;
mod literals;
mod meaning;
mod seed;
mod table;
mod text;

pub(crate) use entries::{Entry, Layout, Shape, Source};
pub(crate) use fault::Fault;
pub(crate) use list::read_list;
pub(crate) use seed::Seed;
pub(crate) use text::decode;
