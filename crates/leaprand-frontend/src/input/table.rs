//! The rows of a table, once its header has said which columns to take.

use leaprand_interop::literal::{Content, Literal};

use super::cells::{self, BadQuote, Cell, SPACES};
use super::cursor::{Cursor, Line};
use super::header::{Chosen, TableFormat, is_footer_of_series};
use super::records::Records;
use super::refusal::{Refusal, quote};
use super::{meaning, seed};

/// The most lines that a quoted cell may span. NumPy prints a twister's state on over a hundred.
const MAX_CELL_LINES: usize = 200;

/// The labels of a row that a spreadsheet has computed from the others.
const SUMMARIES: [&str; 7] = ["total", "totals", "subtotal", "grand total", "sum", "mean", "average"];

/// The most rows that are held back, in case their columns are states: as many as the longest of R's has numbers.
const LONGEST_COLUMN: usize = 626;

/// The cells of a row that hold its seed or its state.
struct Row<'a> {
    line: Line<'a>,
    cells: Vec<String>,
}

/// Reads the rows that are left. A line that is one of the `headings` again is passed over.
pub(super) fn read(
    mut cursor: Cursor<'_>,
    table: &TableFormat,
    headings: &[Line<'_>],
    records: &mut Records<'_>,
) -> Result<(), Refusal> {
    // Columns that no one chose may be a matrix, which is read as a whole while it is short enough to be R's states.
    let mut matrix = matches!(table.chosen, Chosen::AllButNames).then(Vec::new);
    while let Some(line) = cursor.next_content() {
        let number = line.check_length()?.number;
        if headings.iter().any(|heading| heading.text == line.text) {
            records.note(number, format!("line {number} repeats a heading"))?;
        } else if line.text.split_whitespace().all(|word| matches!(word, ".." | "...")) {
            return Err(Refusal::Line(number, seed::ELIDED.into()));
        } else if is_footer_of_pandas(line.text) {
            records
                .note(number, format!("line {number} is taken as a footer: {}", quote(line.text.trim())))?;
        } else {
            let row = table.row(line, &mut cursor, records)?;
            match &mut matrix {
                Some(rows) if rows.len() < LONGEST_COLUMN => rows.push(row),
                _ => {
                    let held_back = matrix.take().unwrap_or_default();
                    held_back.iter().chain([&row]).try_for_each(|row| table.read_row(row, records))?;
                }
            }
        }
    }
    matrix.map_or(Ok(()), |rows| table.read_matrix(&rows, records))
}

/// Such as `[12 rows x 2 columns]` or `Name: seed, dtype: int64`.
pub(super) fn is_footer_of_pandas(line: &str) -> bool {
    let line = line.trim();
    (line.starts_with('[') && line.ends_with(" columns]")) || is_footer_of_series(line)
}

impl TableFormat {
    fn read_row(&self, row: &Row<'_>, records: &mut Records<'_>) -> Result<(), Refusal> {
        let line = row.line.number;
        let numbers: Vec<&str> = row.cells.iter().map(String::as_str).collect();
        let bounds = match (&numbers[..], &self.chosen) {
            ([only], _) => return meaning::read_cell(records, line, only),
            (_, Chosen::Columns(_)) => meaning::Bounds::Columns,
            (_, Chosen::AllButNames) => meaning::Bounds::Row,
        };
        let group = meaning::Group { line, text: row.line.text, numbers: &numbers, bounds, is_alone: false };
        meaning::read_group(records, &group, |_| line)
    }

    fn read_matrix(&self, rows: &[Row<'_>], records: &mut Records<'_>) -> Result<(), Refusal> {
        let literals: Vec<Literal<'_>> = rows.iter().map(Row::literal).collect();
        match &literals[..] {
            [only] if rows[0].cells.len() > 1 => meaning::read_literal(records, only, true),
            _ if meaning::read_r_columns(records, &literals)? => Ok(()),
            _ => rows.iter().try_for_each(|row| self.read_row(row, records)),
        }
    }

    /// The row that begins at `line`. A quoted cell may take it on over further lines of `cursor`.
    fn row<'a>(
        &self,
        line: Line<'a>,
        cursor: &mut Cursor<'a>,
        records: &mut Records<'_>,
    ) -> Result<Row<'a>, Refusal> {
        let refused = Refusal::at(line.number);
        let mut text = line.text.to_owned();
        let mut last = line.number;
        let mut cells = loop {
            match self.split(&text) {
                Err(BadQuote::Unclosed) if last - line.number < MAX_CELL_LINES => {
                    let next = cursor
                        .next()
                        .ok_or_else(|| refused(BadQuote::Unclosed.to_string()))?
                        .check_length()?;
                    text.extend(["\n", next.text]);
                    last = next.number;
                }
                result => break result.map_err(Refusal::at(line.number))?,
            }
        };
        if last > line.number {
            records.note(
                last,
                format!("lines {} to {last} are one row, joined by a quoted cell", line.number),
            )?;
        }

        while cells.len() > self.width && cells.pop_if(|cell| cell.text.is_empty()).is_some() {}
        // Between spaces or tabs a missing cell may be any of them, and would shift the others.
        let may_be_shifted = cells.len() < self.width && self.delimiter.is_whitespace();
        if cells.len() > self.width || may_be_shifted {
            let shown = quote(line.text.trim());
            return Err(refused(format!(
                "{shown} has {} cells, where the table has {}",
                cells.len(),
                self.width
            )));
        }
        let is_summary = |cell: &Cell| SUMMARIES.contains(&cell.text.to_lowercase().trim_end_matches(':'));
        if cells.first().is_some_and(is_summary) {
            return Err(refused(format!(
                "{} looks like a row of totals; remove or rename it",
                quote(line.text.trim())
            )));
        }
        let value = |column: usize| {
            let cell = cells.get(column).filter(|cell| !cell.text.is_empty());
            Ok(value_of(cell.ok_or_else(|| refused(format!("column {} is empty", column + 1)))?))
        };
        Ok(Row { line, cells: self.columns().into_iter().map(value).collect::<Result<_, _>>()? })
    }

    /// A `#` may be part of a label, so it starts a comment only if the row is whole without it.
    fn split(&self, text: &str) -> Result<Vec<Cell>, BadQuote> {
        let bare = cells::split(cells::without_comment(text), self.delimiter);
        if self.delimiter == SPACES || bare.as_ref().is_ok_and(|row| row.len() >= self.width) {
            return bare;
        }
        cells::split(text, self.delimiter)
    }
}

fn value_of(cell: &Cell) -> String {
    let text = if cell.quoted { &cell.text } else { cells::without_comment(&cell.text).trim_end() };
    // R's `write.csv2` has a decimal comma, as in 1,5e+07.
    if seed::has_decimal_comma(text) { text.replace(',', ".") } else { text.into() }
}

impl Row<'_> {
    fn literal(&self) -> Literal<'_> {
        let line = self.line.number;
        let words = self.cells.iter().map(|text| Literal { text, line, content: Content::Word(text) });
        Literal { text: self.line.text, line, content: Content::List(words.collect()) }
    }
}
