//! Rows of numbers in a text, read in blocks on all threads.

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::dialect::{Dialect, SAMPLED_LINES};
use super::number::{Notation, Number};
use super::table::{Legend, Table};
use crate::Workers;
use crate::input::cells;
use crate::input::cursor::{Cursor, Line};
use crate::input::refusal::{Refusal, quote};
use crate::input::table::is_footer_of_pandas;

/// The text of one task, which ends with a line.
const BLOCK_BYTES: usize = 1 << 22;

/// While it is read, a value takes 16 bytes, and a line 48 more.
const MAX_CELLS: usize = 1 << 26;

/// The rows of a text.
pub(super) struct Rows<'a> {
    dialect: Dialect,
    rows: Vec<Row<'a>>,
    /// The cells, as the tasks have left them. Joining them would only cost time.
    blocks: Vec<Vec<Option<Number>>>,
}

struct Row<'a> {
    line: Line<'a>,
    block: usize,
    cells: Range<usize>,
}

impl<'a> Rows<'a> {
    /// Lists that another grammar has read, each with the number of its line.
    pub(super) fn of_lists(lists: Vec<(usize, Vec<Number>)>) -> Self {
        let mut cells = Vec::new();
        let row = |(number, values): (usize, Vec<Number>)| {
            let start = cells.len();
            cells.extend(values.into_iter().map(Some));
            Row { line: Line { number, text: "" }, block: 0, cells: start..cells.len() }
        };
        let rows = lists.into_iter().map(row).collect();
        Self { dialect: Dialect::PLAIN, rows, blocks: vec![cells] }
    }
}

impl Table for Rows<'_> {
    fn height(&self) -> usize {
        self.rows.len()
    }

    fn width(&self, row: usize) -> usize {
        self.rows[row].cells.len()
    }

    fn cell(&self, row: usize, column: usize) -> Option<Number> {
        let Row { block, cells, .. } = &self.rows[row];
        self.blocks[*block][cells.clone()][column]
    }

    fn spelling(&self, row: usize, column: usize) -> String {
        self.dialect.cells(self.rows[row].line.text).nth(column).unwrap_or_default().into()
    }

    fn place(&self, row: usize) -> String {
        format!("line {}", self.rows[row].line.number)
    }
}

/// Whether a line holds a row. `""` is how pandas writes a NaN that is alone in its row.
#[inline]
fn has_content(line: &Line<'_>) -> bool {
    line.text.starts_with(|c: char| c.is_ascii_digit()) || line.text == "\"\"" || !cells::is_blank(line.text)
}

pub(super) fn read<'a>(mut cursor: Cursor<'a>, workers: Workers<'_>) -> Result<(Rows<'a>, Legend), Refusal> {
    let first_lines: Vec<Line<'a>> = cursor.clone().filter(has_content).take(SAMPLED_LINES).collect();
    let (dialect, headings) = Dialect::of(&first_lines);
    let mut legend = Legend::default();
    for heading in &first_lines[..headings] {
        legend.note_heading(heading.number, heading.text);
        cursor.find(|line| line.number == heading.number);
    }
    if dialect.notation == Notation::BareHex {
        legend.notes.push("the numbers are taken as hexadecimal".into());
    }

    let texts = blocks_of(cursor.rest);
    let total = AtomicUsize::new(0);
    let blocks = workers.map(texts.len(), &|index| Block::read(texts[index], index, dialect, &total))?;
    let mut table = Rows { dialect, rows: Vec::new(), blocks: Vec::new() };
    let mut lines_before = cursor.line - 1;
    for Block { mut rows, cells, lines } in blocks {
        rows.iter_mut().for_each(|row| row.line.number += lines_before);
        lines_before += lines;
        table.rows.append(&mut rows);
        table.blocks.push(cells);
    }
    if let Some(Row { line, .. }) = table.rows.pop_if(|row| is_footer_of_pandas(row.line.text)) {
        legend.notes.push(format!("line {} is taken as a footer: {}", line.number, quote(line.text.trim())));
    }

    if let (Some(header), Some(row)) = (first_lines[..headings].last(), table.rows.first()) {
        let mut names: Vec<String> = dialect.cells(header.text).map(String::from).collect();
        while names.pop_if(|name| name.is_empty()).is_some() {}
        let width = row.cells.len();
        if names.len() == width || names.len() + 1 == width {
            legend.column_names = names;
        } else if names.len() > width && dialect.cells(row.line.text).count() > width {
            legend.notes.push(format!("the columns after column {width} are empty"));
        }
    }
    Ok((table, legend))
}

fn blocks_of(mut text: &str) -> Vec<&str> {
    let mut blocks = Vec::new();
    while !text.is_empty() {
        let least = text.ceil_char_boundary(BLOCK_BYTES);
        let (block, rest) = text.split_at(text[least..].find('\n').map_or(text.len(), |end| least + end + 1));
        blocks.push(block);
        text = rest;
    }
    blocks
}

/// The result of one task. Its lines count from its own first.
struct Block<'a> {
    rows: Vec<Row<'a>>,
    cells: Vec<Option<Number>>,
    lines: usize,
}

impl<'a> Block<'a> {
    /// Reads block `index`, and adds the count of its cells to `total`.
    fn read(text: &'a str, index: usize, dialect: Dialect, total: &AtomicUsize) -> Result<Self, Refusal> {
        let mut rows = Vec::new();
        let mut cells = Vec::new();
        let mut cursor = Cursor::new(text);
        for line in cursor.by_ref().filter(has_content) {
            let start = cells.len();
            // A spreadsheet pads its rows with empty cells. A row has at least one, so that it can be refused.
            let mut end = start + 1;
            for cell in dialect.cells(line.text).take(MAX_CELLS + 1) {
                cells.push(Number::parse(&cell, dialect.notation));
                if !cell.is_empty() {
                    end = cells.len();
                }
            }
            cells.resize(end, None);
            rows.push(Row { line, block: index, cells: start..end });
        }
        if total.fetch_add(cells.len(), Ordering::Relaxed) + cells.len() > MAX_CELLS {
            return Err(Refusal::File("it has too many values: the limit for one text is 2^26".into()));
        }
        Ok(Self { rows, cells, lines: cursor.line - 1 })
    }
}
