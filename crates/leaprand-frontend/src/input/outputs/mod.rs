//! The numbers that a program has drawn, as it printed or saved them.
//!
//! | Grammar | Reads | Begins with |
//! |---|---|---|
//! | `npy` | NumPy's `.npy` | Its magic number |
//! | `packed` | Raw words or floats | Anything, since the user names the type |
//! | `printed` | The lists of Python, JSON and R, by the grammars of the lists of seeds | A bracket, a call or an index |
//! | `dialect`, `delimited` | Rows of numbers | Anything else |
//!
//! Each gives a `Table` of numbers. `columns` and `streams` alone decide which of those make a stream.

mod columns;
mod delimited;
mod dialect;
mod npy;
mod number;
mod packed;
mod printed;
mod series;
mod streams;
mod table;

pub(crate) use number::Precision;
pub use packed::Element;
pub use series::{Series, Values};
pub use streams::{Direction, Stream, Streams};

use super::cursor::Cursor;
use super::refusal::Refusal;
use super::{binary, decode};
use crate::Workers;

/// The most values of one audit, which take 4 GiB.
pub(crate) const MAX_VALUES: usize = 1 << 29;

/// What the user has said of a file.
#[derive(Clone, Copy, Debug, Default)]
pub struct Arrangement<'a> {
    /// Which way the streams of a table run.
    pub direction: Option<Direction>,
    /// The columns to take, by name, by position from 1, or as a range such as `2-9` or `2-`. With none, they are all
    /// but an index.
    pub columns: &'a [String],
    /// The type of the values, if the file is nothing but those.
    pub raw: Option<Element>,
}

/// Reads the streams of one file. If it `is_alone` it is a table, and else one stream, unless a direction is given.
///
/// # Errors
///
/// If it has no value or too many, something that is no finite number, or may mean something else than it seems to.
pub fn read_outputs(
    bytes: &[u8],
    arrangement: Arrangement<'_>,
    is_alone: bool,
    workers: Workers<'_>,
) -> Result<Streams, Refusal> {
    let split =
        |table: &dyn table::Table, legend| streams::split(table, legend, arrangement, is_alone, workers);
    if bytes.starts_with(npy::MAGIC) {
        if arrangement.raw.is_some() {
            return Err(Refusal::File(
                "this is a .npy file, which names its own type; leave out --raw".into(),
            ));
        }
        let (array, legend) = npy::read(bytes)?;
        return split(&array, legend);
    }
    if let Some(element) = arrangement.raw {
        return split(&packed::read_raw(bytes, element)?, table::Legend::default());
    }
    let text = decode(bytes).map_err(|refusal| match binary::refusal(bytes) {
        Some(_) => refusal,
        None => {
            Refusal::File(format!("{refusal}; if it holds raw words or floats, name their type with --raw"))
        }
    })?;
    let (rows, legend) = match printed::read(Cursor::new(&text))? {
        Some(found) => found,
        None => delimited::read(Cursor::new(&text), workers)?,
    };
    split(&rows, legend)
}
