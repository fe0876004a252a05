//! Lists of seeds and states, as people and programs save them.
//!
//! `text` turns bytes into text. `list` then reads that by a few grammars, which its content tells apart:
//!
//! | Grammar | Reads | Begins with |
//! |---|---|---|
//! | `header`, `table` | Delimited rows, as spreadsheets, R and pandas write them | A header, or row names |
//! | `literals` | JSON, and the lists that Python, NumPy, R and C print | A bracket, or a call such as `c(` |
//! | `console` | What R's `print` shows | An index such as `[1]` |
//! | `clhep` | The status of CLHEP's `RanecuEngine` | `Uvec` |
//! | `cells` | Plain numbers, a row at a time | Anything else |
//!
//! A grammar only finds numbers and their grouping. `meaning` alone decides which are seeds and which are states.
//! [`outputs`] reads what a program has drawn, with the same decoding and grammars.

mod binary;
mod cells;
mod clhep;
mod console;
mod cursor;
mod header;
mod list;
mod literals;
mod meaning;
pub mod outputs;
mod records;
mod refusal;
mod seed;
mod table;
mod text;

pub use list::read_list;
pub use records::{Layout, List, Record, Shape, Source};
pub use refusal::Refusal;
pub use seed::OwnedSeed;
pub use text::decode;
