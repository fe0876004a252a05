//! A whole file. Every line is used, refused, or named in a note, unless it is blank or a comment.

use super::cursor::{Cursor, Line};
use super::header::Chosen;
use super::meaning::{self, Bounds, Group};
use super::records::{Layout, List, Records, Shape};
use super::refusal::{Refusal, quote};
use super::{cells, clhep, console, header, literals, seed, table};

/// Reads the seeds and states in `text`.
///
/// # Errors
///
/// If it has none, has too many, or may mean something else than it seems to.
pub fn read_list(text: &str, layout: &Layout<'_>) -> Result<List, Refusal> {
    let mut cursor = Cursor::new(text);
    let mut records = Records::new(layout);
    if clhep::read_old(cursor.clone(), &mut records)? {
        return records.finish();
    }

    if let Some(values) = console::named_values(cursor.clone()).filter(|_| layout.columns.is_empty()) {
        records.note(1, "it is taken as a vector with names, as R prints one".into())?;
        values.into_iter().try_for_each(|(line, value)| records.push_seed(line, &[value]))?;
        return records.finish();
    }

    let top = header::read(&cursor, layout)?;
    for Line { number, text } in &top.headings {
        records.note(*number, format!("line {number} is taken as a heading: {}", quote(text.trim())))?;
        cursor.find(|line| line.number == *number);
    }
    match &top.table {
        Some(table) => {
            let columns: Vec<String> =
                table.columns().iter().map(|column| (column + 1).to_string()).collect();
            let shown = match &columns[..] {
                [first, _, _, _, .., last] if matches!(table.chosen, Chosen::AllButNames) => {
                    format!("{first} to {last}")
                }
                _ => columns.join(","),
            };
            records.note(cursor.line, format!("the seeds are in column {shown} of {}", table.width))?;
            table::read(cursor, table, &top.headings, &mut records)?;
        }
        None => read_items(cursor, &top.headings, &mut records)?,
    }
    if records.list.records.is_empty() {
        return Err(Refusal::File("it has a header but no seed".into()));
    }
    meaning::reread_as_r_state(&mut records)?;
    records.finish()
}

/// Reads a file that is no table: literals, printouts, statuses and plain rows, in any mixture.
fn read_items(
    mut cursor: Cursor<'_>,
    headings: &[Line<'_>],
    records: &mut Records<'_>,
) -> Result<(), Refusal> {
    let mut rows = Rows::default();
    while let Some(line) = cursor.peek_content() {
        let is_first = records.list.records.is_empty();
        let is_alone = |cursor: &mut Cursor<'_>| is_first && cursor.peek_content().is_none();
        if headings.iter().any(|heading| heading.text == line.text) {
            cursor.next();
            records.note(line.number, format!("line {} repeats a heading", line.number))?;
        } else if clhep::opens(line.text) {
            clhep::read(&mut cursor, records)?;
        } else if console::opens(&cursor) {
            let printout = console::read(&mut cursor)?;
            meaning::read_literal(records, &printout, is_alone(&mut cursor))?;
        } else if let Some(start) = literals::start(line.text) {
            let literal = literals::read(&mut cursor, start)?;
            meaning::read_literal(records, &literal, is_alone(&mut cursor.clone()))?;
            read_rest_of_line(&mut cursor, records)?;
        } else {
            cursor.next();
            rows.read(line.check_length()?, is_alone(&mut cursor), records)?;
        }
    }
    rows.finish()
}

/// Reads the literals that follow one on its line, as when files are joined that have no last line end.
fn read_rest_of_line(cursor: &mut Cursor<'_>, records: &mut Records<'_>) -> Result<(), Refusal> {
    while cursor.rest.starts_with(['[', '{', '(']) {
        let literal = literals::read(cursor, 0)?;
        meaning::read_literal(records, &literal, false)?;
    }
    match cursor.next() {
        Some(rest) if !cells::is_blank(rest.text) => {
            Err(Refusal::Line(rest.number, format!("{} follows the closing bracket", quote(rest.text))))
        }
        _ => Ok(()),
    }
}

/// Plain rows of numbers.
#[derive(Default)]
struct Rows {
    /// The shortest row that has an empty cell at one end. If other rows are longer, it has lost a number.
    ragged: Option<Ragged>,
    /// The most numbers in a row that is one seed.
    widest: usize,
}

struct Ragged {
    line: usize,
    numbers: usize,
}

impl Rows {
    fn read(&mut self, line: Line<'_>, is_alone: bool, records: &mut Records<'_>) -> Result<(), Refusal> {
        let cells = cells::filled(line.text).map_err(Refusal::at(line.number))?;
        let numbers: Vec<&str> = cells.iter().map(|cell| &cell.text[..]).collect();
        let shape = records.layout.shape;
        let group =
            Group { line: line.number, text: line.text, numbers: &numbers, bounds: Bounds::Row, is_alone };
        // A quoted cell among bare ones may be the name of the row, as R's `write.table` gives it.
        let may_have_row_name = cells.iter().any(|cell| cell.quoted != cells[0].quoted);
        let may_be_list = is_alone || shape == Shape::Each;
        match numbers[..] {
            // R's `dput` writes consecutive seeds as a range. Among other rows it could be a time of day.
            [only] if is_alone && seed::range(only).is_some() => {
                meaning::read_word(records, line.number, only)?
            }
            [only] => meaning::read_cell(records, line.number, only)?,
            _ if may_have_row_name && !may_be_list => {
                return Err(Refusal::Line(line.number, group.fits_no_seed(records.layout.generator, shape)));
            }
            _ => meaning::read_group(records, &group, |_| line.number)?,
        }

        let count = records.last_seed_len();
        self.widest = self.widest.max(count);
        let content = cells::without_comment(line.text).trim_matches(' ');
        let has_empty_end = content.starts_with(cells::MARKS) || content.ends_with(cells::MARKS);
        let is_shortest = self.ragged.as_ref().is_none_or(|ragged| count < ragged.numbers);
        if has_empty_end && count > 0 && is_shortest {
            self.ragged = Some(Ragged { line: line.number, numbers: count });
        }
        Ok(())
    }

    fn finish(self) -> Result<(), Refusal> {
        match self.ragged {
            Some(Ragged { line, numbers }) if numbers < self.widest => Err(Refusal::Line(
                line,
                format!("a cell is empty: other rows have {} numbers, not {numbers}", self.widest),
            )),
            _ => Ok(()),
        }
    }
}
