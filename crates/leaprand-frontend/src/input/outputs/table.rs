//! What every grammar gives: numbers in rows.

use super::number::Number;
use crate::input::cells::is_spreadsheet_error;
use crate::input::refusal::{Refusal, quote};

/// Rows and columns count from 0. The rows may differ in width.
pub(super) trait Table: Sync {
    fn height(&self) -> usize;

    fn width(&self, row: usize) -> usize;

    /// `None` if the cell is no finite number.
    fn cell(&self, row: usize, column: usize) -> Option<Number>;

    /// The cell as it is written.
    fn spelling(&self, row: usize, column: usize) -> String;

    /// Where the row is, such as `line 5`.
    fn place(&self, row: usize) -> String;
}

/// What a file says besides its numbers.
#[derive(Default)]
pub(super) struct Legend {
    /// Those of the last columns, if it has a header. R writes none above the names of the rows.
    pub(super) column_names: Vec<String>,
    /// Those of the rows, if each is a list with a name of its own, and so is plainly a stream.
    pub(super) stream_names: Vec<String>,
    /// Whether its shape was declared. In a text, the lines of one long stream can look like a table.
    pub(super) has_shape: bool,
    /// How it was understood, for the user to check.
    pub(super) notes: Vec<String>,
}

impl Legend {
    pub(super) fn note_heading(&mut self, line: usize, text: &str) {
        self.notes.push(format!("line {line} is taken as a heading: {}", quote(text.trim())));
    }

    /// The name of a `column` among `width`.
    pub(super) fn name_of(&self, column: usize, width: usize) -> Option<&str> {
        let index = (column + self.column_names.len()).checked_sub(width)?;
        Some(self.column_names.get(index)?.as_str()).filter(|name| !name.is_empty())
    }

    /// Such as `column 2` or `column 2 ("time")`.
    pub(super) fn column(&self, column: usize, width: usize) -> String {
        let name = self.name_of(column, width).map(|name| format!(" ({})", quote(name)));
        format!("column {}{}", column + 1, name.unwrap_or_default())
    }
}

/// Why a cell with this `spelling` is refused.
pub(super) fn fault_of(spelling: &str) -> String {
    let unsigned = spelling.trim_start_matches(['-', '+']);
    let cause = match unsigned {
        "" if spelling.is_empty() => return "the cell is empty".into(),
        ".." | "..." => {
            "stands for numbers that were left out in printing; print them all, as numpy.savetxt does"
        }
        _ if is_missing(unsigned) => "is no finite number; print the raw draws, or cut the streams before it",
        _ if !unsigned.is_empty() && unsigned.bytes().all(|byte| byte.is_ascii_digit()) => {
            "does not fit in 64 bits"
        }
        _ if spelling.contains(',') => "has a comma, which may part thousands; write the numbers without any",
        _ => "is not a number",
    };
    format!("{} {cause}", quote(spelling))
}

/// Whether a cell stands for a value that is lost. Such a cell is never taken for a name.
pub(super) fn is_missing(cell: &str) -> bool {
    let words = ["NA", "N/A", "NaN", "NULL", "None", "Inf", "Infinity"];
    is_spreadsheet_error(cell) || words.iter().any(|word| cell.eq_ignore_ascii_case(word))
}

/// The number in a cell that has to hold one.
#[inline]
pub(super) fn number(table: &dyn Table, row: usize, column: usize) -> Result<Number, Refusal> {
    table.cell(row, column).ok_or_else(|| refusal(table, row, column))
}

#[cold]
fn refusal(table: &dyn Table, row: usize, column: usize) -> Refusal {
    let (place, fault) = (table.place(row), fault_of(&table.spelling(row, column)));
    Refusal::File(match table.width(row) {
        1 => format!("{place}: {fault}"),
        _ => format!(
            "{place}, column {}: {fault}. If that column holds no draws, choose others with --column",
            column + 1
        ),
    })
}
