//! What stands above the seeds: titles, and the header that makes the rest a table.
//!
//! A line is a header if the row below it fits it, and it either names the wanted columns or leaves room for row
//! names. Every line above that is a title. With no header, every line above the first data is a title.

use super::cells::{self, Cell, SPACES};
use super::cursor::{Cursor, Line};
use super::records::{Layout, Shape};
use super::refusal::{Refusal, quote};
use super::seed::is_numeric;
use super::{clhep, console, literals};

/// The most lines of text above the first seed, comments and blank lines apart.
pub(super) const MAX_HEADINGS: usize = 20;

/// The columns of a table, and which of them hold the seed.
#[derive(Debug)]
pub(super) struct TableFormat {
    pub(super) delimiter: char,
    /// The cells in a row, with its name if it has one.
    pub(super) width: usize,
    pub(super) chosen: Chosen,
}

#[derive(Debug)]
pub(super) enum Chosen {
    /// These, counted from 0, are named so by the header or by the user.
    Columns(Vec<usize>),
    /// None is named, but the first holds the names of the rows.
    AllButNames,
}

impl TableFormat {
    pub(super) fn columns(&self) -> Vec<usize> {
        match &self.chosen {
            Chosen::Columns(columns) => columns.clone(),
            Chosen::AllButNames => (1..self.width).collect(),
        }
    }

    /// Whether `line` has data in the chosen columns.
    fn fits(&self, line: &str) -> bool {
        let row = cells::lenient(line, self.delimiter);
        let is_aligned = self.delimiter != SPACES || self.width == 1 || row.len() == self.width;
        is_aligned
            && self.columns().iter().all(|&column| row.get(column).is_some_and(|cell| is_data(&cell.text)))
    }
}

#[derive(Debug)]
pub(super) struct Top<'a> {
    /// The leading lines that are not data. If there is a table with a header, that is the last.
    pub(super) headings: Vec<Line<'a>>,
    pub(super) table: Option<TableFormat>,
}

/// The first lines with content, up to the first that begins a literal, a printout of R or a status of CLHEP.
struct Leading<'a> {
    lines: Vec<Line<'a>>,
    /// Whether such a line follows them.
    is_followed: bool,
}

pub(super) fn read<'a>(cursor: &Cursor<'a>, layout: &Layout<'_>) -> Result<Top<'a>, Refusal> {
    let leading = Leading::of(cursor.clone())?;
    let lines = &leading.lines[..];
    if lines.is_empty() && !leading.is_followed {
        return Err(Refusal::File("it has no seed and no state".into()));
    }
    let positions: Option<Vec<usize>> = layout.columns.iter().map(|column| column.parse().ok()).collect();
    let (headings, table) = match positions.filter(|positions| !positions.is_empty()) {
        Some(positions) => by_position(lines, &positions)?,
        None if layout.columns.is_empty() && ends_as_series(cursor.rest) => of_series(lines),
        None => match by_header(lines, layout)? {
            Some(found) => found,
            None => without_header(&leading, layout)?,
        },
    };
    Ok(Top { headings: lines[..headings].into(), table })
}

/// How many lines are headings, and the table below them if there is one.
type Found = (usize, Option<TableFormat>);

impl<'a> Leading<'a> {
    fn of(mut cursor: Cursor<'a>) -> Result<Self, Refusal> {
        let mut lines = Vec::new();
        // A header is judged by the two rows below it.
        while lines.len() < MAX_HEADINGS + 2 {
            let before = cursor.clone();
            let Some(line) = cursor.next() else { break };
            if cells::is_blank(line.text) && !cells::is_header_with_hash(line.text) {
                continue;
            }
            if literals::start(line.text).is_some() || clhep::opens(line.text) || console::opens(&before) {
                return Ok(Self { lines, is_followed: true });
            }
            lines.push(line.check_length()?);
        }
        Ok(Self { lines, is_followed: false })
    }
}

fn is_data(cell: &str) -> bool {
    is_numeric(cell) || literals::start(cell) == Some(0)
}

fn is_all_data(line: &str) -> bool {
    cells::filled(line).is_ok_and(|cells| !cells.is_empty() && cells.iter().all(|cell| is_data(&cell.text)))
}

/// Whether a line can only be a row. A title may begin with a year, but has a word too.
fn is_row(line: &str) -> bool {
    let is_word = |word: &str| word.len() > 2 && word.chars().all(char::is_alphabetic);
    is_all_data(line) && !cells::without_comment(line).split([' ', ',', ';', '\t']).any(is_word)
}

/// Whether the text ends as pandas prints a series, such as `Name: seed, dtype: int64`.
fn ends_as_series(text: &str) -> bool {
    text.trim_end().lines().next_back().is_some_and(is_footer_of_series)
}

pub(super) fn is_footer_of_series(line: &str) -> bool {
    ["Name: ", "Length: ", "dtype: "].iter().any(|start| line.starts_with(start)) && line.contains("dtype: ")
}

/// A series has no header. Each row is a name and a value, and the index may have its own name above them.
fn of_series(lines: &[Line<'_>]) -> Found {
    let table = TableFormat { delimiter: SPACES, width: 2, chosen: Chosen::AllButNames };
    let has_title = lines
        .first()
        .is_some_and(|line| !cells::lenient(line.text, SPACES).iter().any(|cell| is_data(&cell.text)));
    (usize::from(has_title), Some(table))
}

/// The table whose columns the user has counted, from 1. It begins at the first row that has data in them.
fn by_position(lines: &[Line<'_>], positions: &[usize]) -> Result<Found, Refusal> {
    let columns: Option<Vec<usize>> = positions.iter().map(|position| position.checked_sub(1)).collect();
    let columns = columns.ok_or_else(|| Refusal::File("columns are counted from 1".into()))?;
    let table_at = |line: &str| {
        let delimiter = cells::own_delimiter(line);
        TableFormat {
            delimiter,
            width: cells::lenient(line, delimiter).len(),
            chosen: Chosen::Columns(columns.clone()),
        }
    };
    let begins = |i: &usize| {
        let text = lines[*i].text;
        (table_at(text).fits(text) || is_all_data(text)) && !is_numbered_header(&lines[*i..])
    };
    let first = (0..lines.len().min(MAX_HEADINGS + 1)).find(begins);
    let first = first.ok_or_else(|| Refusal::File("the chosen columns have no seed".into()))?;
    Ok((first, Some(table_at(lines[first].text))))
}

/// The table of the first line that is a header, if any is.
fn by_header(lines: &[Line<'_>], layout: &Layout<'_>) -> Result<Option<Found>, Refusal> {
    // A header that no row fits is taken only for want of a better, so that the fault is then shown in the row.
    let mut unfitted = None;
    for (index, line) in lines.iter().enumerate().take(MAX_HEADINGS) {
        if is_row(line.text) && !is_numbered_header(&lines[index..]) {
            break;
        }
        let header = Header::new(&lines[index..], layout);
        let Some(table) = header.table(layout).map_err(Refusal::at(line.number))? else { continue };
        let fits = lines.get(index + 1).is_some_and(|row| table.fits(row.text));
        // Any title is words between spaces.
        let is_unmistakable = table.delimiter != SPACES || !layout.columns.is_empty();
        // Under a header of one column, a whole row is the seed.
        let found = (index + 1, (table.width > 1).then_some(table));
        if fits {
            return Ok(Some(found));
        }
        if is_unmistakable {
            unfitted = Some(found);
        }
    }
    Ok(unfitted)
}

/// Whether the first of `lines` is the header that pandas gives columns with no names: an empty cell, and 0, 1, 2, ...
fn is_numbered_header(lines: &[Line<'_>]) -> bool {
    let [header, row, ..] = lines else { return false };
    let delimiter = cells::own_delimiter(row.text);
    let [names, row] = [header, row].map(|line| cells::lenient(line.text, delimiter));
    let is_numbered = names.iter().skip(1).enumerate().all(|(i, name)| name.text == i.to_string());
    let row_fits = names.len() > 1 && names.len() == row.len();
    let has_row_names = row_fits && names[0].text.is_empty() && !row[0].text.is_empty();
    has_row_names && is_numbered
}

/// A line that may be a header.
struct Header {
    delimiter: char,
    /// One for each cell of a row. That of the row names is empty.
    names: Vec<String>,
    has_row_names: bool,
}

impl Header {
    /// The first of `lines`, as the rows below it show it.
    fn new(lines: &[Line<'_>], layout: &Layout<'_>) -> Self {
        let text = lines[0].text;
        let names_by =
            |delimiter| cells::lenient(text, delimiter).into_iter().map(|cell| cell.text.to_lowercase());
        // A header of one name shows no delimiter, so the row below has to.
        let below = lines.get(1).map_or(SPACES, |row| cells::own_delimiter(row.text));
        let rows: Vec<Vec<Cell>> =
            lines[1..].iter().take(2).map(|row| cells::lenient(row.text, below)).collect();
        let is_one_short = rows.first().is_some_and(|row| row.len() == names_by(below).count() + 1);
        if is_one_short && have_names(&rows, below, layout) {
            // R's `write.table` and `print`, and pandas' `print`, put no cell above the names of the rows.
            let names = [String::new()].into_iter().chain(names_by(below)).collect();
            return Self { delimiter: below, names, has_row_names: true };
        }
        let delimiter = cells::own_delimiter(text);
        let names: Vec<String> = names_by(delimiter).collect();
        // `write.csv` and `to_csv` put an empty one there. Where it is empty in the rows too, it is only a margin.
        let is_filled = rows.first().and_then(|row| row.first()).is_some_and(|cell| !cell.text.is_empty());
        let has_row_names = names.len() > 1 && names[0].is_empty() && delimiter == below && is_filled;
        Self { delimiter, names, has_row_names }
    }

    /// The table, if this has the wanted columns, or needs none named.
    fn table(&self, layout: &Layout<'_>) -> Result<Option<TableFormat>, String> {
        let columns: Option<Vec<usize>> = match layout.columns {
            [] => self.find(&["seed", "seeds"])?.map(|column| vec![column]),
            wanted => wanted.iter().map(|name| self.find(&[name])).collect::<Result<_, _>>()?,
        };
        let takes_the_rest =
            || self.names.len() == 2 || layout.shape == Shape::Each || are_parts_of_one(&self.names[1..]);
        let chosen = match columns {
            Some(columns) => Chosen::Columns(columns),
            None if !self.has_row_names || !layout.columns.is_empty() => return Ok(None),
            None if takes_the_rest() => Chosen::AllButNames,
            None => return Err(none_is_named(&self.names[1..].join(","))),
        };
        Ok(Some(TableFormat { delimiter: self.delimiter, width: self.names.len(), chosen }))
    }

    /// The column with one of these names.
    fn find(&self, wanted: &[&str]) -> Result<Option<usize>, String> {
        let is_wanted = |i: &usize| wanted.iter().any(|name| name.trim().to_lowercase() == self.names[*i]);
        match (0..self.names.len()).filter(is_wanted).collect::<Vec<_>>()[..] {
            [first, second, ..] if self.delimiter != SPACES => Err(format!(
                "columns {} and {} are both named {}; choose one by its position, as in --column {0}",
                first + 1,
                second + 1,
                quote(wanted[0])
            )),
            [only] => Ok(Some(only)),
            _ => Ok(None),
        }
    }
}

/// Whether the first `rows` begin with their names: in quotes before bare numbers, or else counting up from 0 or 1.
fn have_names(rows: &[Vec<Cell>], delimiter: char, layout: &Layout<'_>) -> bool {
    let Some([name, cells @ ..]) = rows.first().map(Vec::as_slice) else { return false };
    // A row with as many cells as a seed has words may be that seed.
    let may_be_seed = layout.shape == Shape::Fixed(cells.len() + 1) && layout.columns.is_empty();
    if name.quoted && cells.iter().any(|cell| !cell.quoted) {
        return !(may_be_seed && cells.len() == 1);
    }
    let index = |row: &Vec<Cell>| row.first().and_then(|cell| cell.text.parse::<usize>().ok());
    let counts_up =
        matches!(rows.iter().map(index).collect::<Vec<_>>()[..], [Some(0), Some(1)] | [Some(1), Some(2)]);
    // Between commas, the surplus cell is more likely the rest of a number with a thousands separator.
    delimiter.is_whitespace() && counts_up && !may_be_seed && layout.shape != Shape::Each
}

/// With no header, the data begins at the first line that has some.
fn without_header(leading: &Leading<'_>, layout: &Layout<'_>) -> Result<Found, Refusal> {
    let lines = &leading.lines[..];
    let has_data = |line: &Line<'_>| match cells::filled(line.text) {
        // A title may have a number among its words, but not in front.
        Ok(cells) if cells::own_delimiter(line.text) == SPACES => {
            cells.first().is_some_and(|cell| is_data(&cell.text))
        }
        Ok(cells) => cells.iter().any(|cell| is_data(&cell.text)),
        Err(_) => true,
    };
    let first = match lines.iter().take(MAX_HEADINGS + 1).position(has_data) {
        Some(first) => first,
        // In a literal, the columns are keys.
        None if leading.is_followed && lines.len() <= MAX_HEADINGS => return Ok((lines.len(), None)),
        None if !layout.columns.is_empty() => lines.len(),
        None => {
            let limit =
                format!("at most {MAX_HEADINGS} lines of titles may come first, and --column picks a column");
            return Err(Refusal::File(format!("it has no line that begins with a seed or a state; {limit}")));
        }
    };
    if !layout.columns.is_empty() {
        return Err(Refusal::File(format!("no header has the columns {}", quote(&layout.columns.join(",")))));
    }

    let delimiter = cells::own_delimiter(lines[first].text);
    let row = cells::filled(lines[first].text).unwrap_or_default();
    if let Some(above) = lines[..first].last() {
        let names: Vec<String> = cells::filled(above.text)
            .unwrap_or_default()
            .iter()
            .map(|cell| cell.text.to_lowercase())
            .collect();
        let is_header =
            names.len() > 1 && names.len() == row.len() && cells::own_delimiter(above.text) == delimiter;
        if is_header && !are_parts_of_one(&names) && layout.shape != Shape::Each {
            return Err(Refusal::Line(above.number, none_is_named(above.text.trim())));
        }
    }
    // `write.table` can leave out the header and still give the names of the rows.
    let width = row.len();
    let has_row_names = row.first().is_some_and(|name| name.quoted) && have_names(&[row], delimiter, layout);
    Ok((first, has_row_names.then_some(TableFormat { delimiter, width, chosen: Chosen::AllButNames })))
}

fn none_is_named(header: &str) -> String {
    format!("no column of {} is named seed; choose with --column", quote(header))
}

/// Whether the `names` are those of the numbers of one seed or state: such as `s1,s2`, `V1,V2`, `x,y,z` or
/// `state,stream`.
fn are_parts_of_one(names: &[String]) -> bool {
    let stem = names[0].trim_end_matches(['0', '1']);
    let is_numbered_from =
        |first: usize| names.iter().zip(first..).all(|(name, i)| *name == format!("{stem}{i}"));
    is_numbered_from(0) || is_numbered_from(1) || names == ["x", "y", "z"] || names == ["state", "stream"]
}
