//! A whole file. Every line is used, refused, or named in a note, unless it is blank or a comment.

use super::cursor::{Cursor, Line};
use super::entries::{Entries, Layout, List, Shape};
use super::fault::{Fault, quote};
use super::header::Chosen;
use super::meaning::{self, Bounds, Group};
use super::{cells, clhep, console, header, literals, seed, table};

pub(crate) fn read_list(text: &str, layout: &Layout<'_>) -> Result<List, Fault> {
    let mut cursor = Cursor::new(text);
    let mut entries = Entries::new(layout);
    if clhep::read_old(cursor.clone(), &mut entries)? {
        return entries.finish();
    }

    if let Some(values) = console::named_values(cursor.clone()).filter(|_| layout.columns.is_empty()) {
        entries.note(1, "it is taken as a vector with names, as R prints one".into())?;
        values.into_iter().try_for_each(|(line, value)| entries.push_seed(line, &[value]))?;
        return entries.finish();
    }

    let top = header::read(&cursor, layout)?;
    for Line { number, text } in &top.headings {
        entries.note(*number, format!("line {number} is taken as a heading: {}", quote(text.trim())))?;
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
            entries.note(cursor.line, format!("the seeds are in column {shown} of {}", table.width))?;
            table::read(cursor, table, &top.headings, &mut entries)?;
        }
        None => read_items(cursor, &top.headings, &mut entries)?,
    }
    if entries.list.entries.is_empty() {
        return Err(Fault::File("it has a header but no seed".into()));
    }
    meaning::reread_as_r_state(&mut entries)?;
    entries.finish()
}

/// Reads a file that is no table: literals, printouts, statuses and plain rows, in any mixture.
fn read_items(mut cursor: Cursor<'_>, headings: &[Line<'_>], entries: &mut Entries<'_>) -> Result<(), Fault> {
    let mut rows = Rows::default();
    while let Some(line) = cursor.peek_content() {
        let is_first = entries.list.entries.is_empty();
        let is_alone = |cursor: &mut Cursor<'_>| is_first && cursor.peek_content().is_none();
        if headings.iter().any(|heading| heading.text == line.text) {
            cursor.next();
            entries.note(line.number, format!("line {} repeats a heading", line.number))?;
        } else if clhep::opens(line.text) {
            clhep::read(&mut cursor, entries)?;
        } else if console::opens(&cursor) {
            let printout = console::read(&mut cursor)?;
            meaning::read_literal(entries, &printout, is_alone(&mut cursor))?;
        } else if let Some(start) = literals::start(line.text) {
            let literal = literals::read(&mut cursor, start)?;
            meaning::read_literal(entries, &literal, is_alone(&mut cursor.clone()))?;
            read_rest_of_line(&mut cursor, entries)?;
        } else {
            cursor.next();
            rows.read(line.check_length()?, is_alone(&mut cursor), entries)?;
        }
    }
    rows.finish()
}

/// Reads the literals that follow one on its line, as when files are joined that have no last line end.
fn read_rest_of_line(cursor: &mut Cursor<'_>, entries: &mut Entries<'_>) -> Result<(), Fault> {
    while cursor.rest.starts_with(['[', '{', '(']) {
        let literal = literals::read(cursor, 0)?;
        meaning::read_literal(entries, &literal, false)?;
    }
    match cursor.next() {
        Some(rest) if !cells::is_blank(rest.text) => {
            Err(Fault::Line(rest.number, format!("{} follows the closing bracket", quote(rest.text))))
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
    fn read(&mut self, line: Line<'_>, is_alone: bool, entries: &mut Entries<'_>) -> Result<(), Fault> {
        let cells = cells::filled(line.text).map_err(Fault::at(line.number))?;
        let numbers: Vec<&str> = cells.iter().map(|cell| &cell.text[..]).collect();
        let shape = entries.layout.shape;
        let group =
            Group { line: line.number, text: line.text, numbers: &numbers, bounds: Bounds::Row, is_alone };
        match numbers[..] {
            // R's `dput` writes consecutive seeds as a range. Among other rows it could be a time of day.
            [only] if is_alone && seed::range(only).is_some() => {
                meaning::read_word(entries, line.number, only)?
            }
            [only] => meaning::read_cell(entries, line.number, only)?,
            // The quoted one may be the name of the row, as R's `write.table` gives it.
            _ if cells.iter().any(|cell| cell.quoted != cells[0].quoted)
                && !is_alone
                && shape != Shape::Each =>
            {
                return Err(Fault::Line(line.number, group.fits_no_seed(entries.layout.generator, shape)));
            }
            _ => meaning::read_group(entries, &group, |_| line.number)?,
        }

        let count = entries.last_seed_len();
        self.widest = self.widest.max(count);
        let content = cells::without_comment(line.text).trim_matches(' ');
        let has_empty_end = content.starts_with(cells::MARKS) || content.ends_with(cells::MARKS);
        if has_empty_end && count > 0 && self.ragged.as_ref().is_none_or(|ragged| count < ragged.numbers) {
            self.ragged = Some(Ragged { line: line.number, numbers: count });
        }
        Ok(())
    }

    fn finish(self) -> Result<(), Fault> {
        match self.ragged {
            Some(Ragged { line, numbers }) if numbers < self.widest => Err(Fault::Line(
                line,
                format!("a cell is empty: other rows have {} numbers, not {numbers}", self.widest),
            )),
            _ => Ok(()),
        }
    }
}
