//! Which columns of a table hold draws, and which hold an index, a time or the names of the rows.

use std::collections::BTreeSet;

use super::number::Number;
use super::table::{Legend, Table, is_missing};
use crate::input::refusal::{Refusal, quote};

/// Independent values rise all the way down this many rows once in 12! = 479,001,600 columns.
const ROWS_BEYOND_CHANCE: usize = 12;

/// A table, and the cells of its widest row.
#[derive(Clone, Copy)]
pub(super) struct Columns<'a> {
    pub(super) table: &'a dyn Table,
    pub(super) width: usize,
}

impl Columns<'_> {
    /// Those that the user has chosen, in the order of the file.
    pub(super) fn chosen(self, choices: &[String], legend: &Legend) -> Result<Vec<usize>, Refusal> {
        let mut columns = BTreeSet::new();
        for choice in choices.iter().map(|choice| choice.trim()) {
            if let Some((first, last)) = self.positions(choice) {
                if first == 0 || first > last || last > self.width {
                    let width = self.width;
                    return Err(Refusal::File(format!(
                        "it has no column {choice}: they run from 1 to {width}"
                    )));
                }
                columns.extend(first - 1..last);
                continue;
            }
            let is_named = |&column: &usize| {
                legend
                    .name_of(column, self.width)
                    .is_some_and(|name| name.to_lowercase() == choice.to_lowercase())
            };
            let named: Vec<usize> = (0..self.width).filter(is_named).collect();
            if named.is_empty() {
                return Err(Refusal::File(format!("no column is named {}", quote(choice))));
            }
            columns.extend(named);
        }
        Ok(columns.into_iter().collect())
    }

    /// The first and the last position of a choice such as `3`, `2-9` or `2-`.
    fn positions(self, choice: &str) -> Option<(usize, usize)> {
        let (first, last) = choice.split_once('-').unwrap_or((choice, choice));
        Some((first.parse().ok()?, if last.is_empty() { self.width } else { last.parse().ok()? }))
    }

    /// All but the leading columns that only label the rows. The `legend` gets a note of each of those.
    pub(super) fn of_draws(self, are_rows_streams: bool, legend: &mut Legend) -> Vec<usize> {
        let narrowest = (0..self.table.height()).map(|row| self.table.width(row)).min().unwrap_or(0);
        let mut first = 0;
        while first + 1 < narrowest
            && let Some(role) = self.role(first, are_rows_streams)
        {
            let column = legend.column(first, self.width);
            legend.notes.push(format!("{column} is left out, as {role}"));
            first += 1;
        }
        (first..self.width).collect()
    }

    /// What a leading `column` is, if it holds no draws. Every row has a cell after it.
    fn role(self, column: usize, are_rows_streams: bool) -> Option<&'static str> {
        let height = self.table.height();
        if self.cells(column).all(|cell| cell.is_none()) {
            let labels: BTreeSet<String> = (0..height).map(|row| self.table.spelling(row, column)).collect();
            if labels.iter().all(String::is_empty) {
                return Some("it is empty");
            }
            // A label that comes again is that of a stream, in a table that has one value a line.
            let are_names = labels.len() == height && !labels.iter().any(|label| is_missing(label));
            return are_names.then_some("the names of the rows");
        }
        let counts_from = |first: i128| {
            self.cells(column).zip(first..).all(|(cell, i)| cell.and_then(Number::whole) == Some(i))
        };
        if height > 1 && (counts_from(0) || counts_from(1)) {
            return Some("an index");
        }
        if are_rows_streams {
            // The first draws of related streams can rise too, so only another type shows a rank or a seed.
            let is_integer = self.cells(column).all(|cell| cell.is_some_and(|cell| !cell.is_float()));
            let is_before_floats =
                (0..height).all(|row| self.last_cell(row).is_some_and(|cell| cell.whole().is_none()));
            return (is_integer && is_before_floats && self.is_ordered(column, |a, b| a != b))
                .then_some("the numbers of the streams");
        }
        let rises = height >= ROWS_BEYOND_CHANCE && self.is_ordered(column, |a, b| a < b);
        (rises && !self.never_falls(self.width - 1)).then_some("an index or a time, since it only rises")
    }

    /// Refuses a column that never falls, among `columns` that do.
    ///
    /// One that never changes may be a stream that is stuck, but not where the columns `make_one_stream`.
    pub(super) fn refuse_ordered(
        self,
        columns: &[usize],
        make_one_stream: bool,
        legend: &Legend,
    ) -> Result<(), Refusal> {
        if self.table.height() < ROWS_BEYOND_CHANCE || columns.iter().all(|&column| self.never_falls(column))
        {
            return Ok(());
        }
        let is_constant = |column: usize| self.is_ordered(column, |a, b| a == b);
        let is_doubtful =
            |&&column: &&usize| self.never_falls(column) && (make_one_stream || !is_constant(column));
        let Some(&column) = columns.iter().find(is_doubtful) else { return Ok(()) };
        Err(Refusal::File(format!(
            "{} never falls, as an index, a time or a rank does; choose the columns of draws with --column, or all with \
             --column 1-. If it tells the streams apart, write one file for each",
            legend.column(column, self.width)
        )))
    }

    fn cells(self, column: usize) -> impl Iterator<Item = Option<Number>> {
        let Self { table, .. } = self;
        (0..table.height())
            .map(move |row| if column < table.width(row) { table.cell(row, column) } else { None })
    }

    fn last_cell(self, row: usize) -> Option<Number> {
        self.table.cell(row, self.table.width(row) - 1)
    }

    fn never_falls(self, column: usize) -> bool {
        self.is_ordered(column, |a, b| a <= b)
    }

    /// Whether every cell of a `column` is a number that stands in this `order` to the next.
    fn is_ordered(self, column: usize, order: fn(f64, f64) -> bool) -> bool {
        let mut pairs = self.cells(column).zip(self.cells(column).skip(1));
        pairs.all(|pair| matches!(pair, (Some(a), Some(b)) if order(a.approximate(), b.approximate())))
    }
}
