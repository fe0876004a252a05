//! From a table to its streams.

use leaprand_overlap::Audit;

use super::Arrangement;
use super::columns::Columns;
use super::number::Number;
use super::series::Series;
use super::table::{Legend, Table, number};
use crate::Workers;
use crate::input::refusal::Refusal;

/// The columns that one task gathers. Together they use the whole of each cache line that it loads.
const BAND: usize = 16;

/// With `--rows`, a table seems to be the wrong way round only if it is this narrow, and this many times as tall.
const NARROW: usize = 64;
const TALL: usize = 16;

/// Which way the streams of a table run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// One stream a row.
    Rows,
    /// One stream a column.
    Columns,
}

/// One stream of a file.
#[derive(Debug)]
pub struct Stream {
    /// Its column or its row, unless it is the whole file.
    pub place: Option<String>,
    /// What it drew.
    pub series: Series,
}

/// All the streams of a file.
#[derive(Debug)]
pub struct Streams {
    /// At least one.
    pub streams: Vec<Stream>,
    /// `None` if the file is one stream.
    pub direction: Option<Direction>,
    /// How the file was understood, for the user to check.
    pub notes: Vec<String>,
}

pub(super) fn split(
    table: &dyn Table,
    mut legend: Legend,
    arrangement: Arrangement<'_>,
    is_alone: bool,
    workers: Workers<'_>,
) -> Result<Streams, Refusal> {
    let height = table.height();
    let width =
        (0..height).map(|row| table.width(row)).max().ok_or(Refusal::File("it has no numbers".into()))?;
    let direction = match arrangement.direction {
        _ if !legend.stream_names.is_empty() => Some(Direction::Rows),
        None if is_alone && height > 1 && width > 1 => Some(Direction::Columns),
        given => given,
    };
    let are_rows_streams = direction == Some(Direction::Rows);
    let is_chosen = !arrangement.columns.is_empty();
    if direction == Some(Direction::Columns) || (is_chosen && !are_rows_streams) {
        refuse_ragged(table)?;
    }

    let all = Columns { table, width };
    let columns = if is_chosen {
        all.chosen(arrangement.columns, &legend)?
    } else {
        all.of_draws(are_rows_streams, &mut legend)
    };
    if !is_chosen {
        let shape = Shape { height, width: columns.len() };
        shape.refuse_doubtful(direction, arrangement.direction, &legend)?;
        if !are_rows_streams {
            all.refuse_ordered(&columns, direction.is_none(), &legend)?;
        }
    }

    let gathering = Gathering { table, columns: &columns, width, legend: &legend };
    let streams = match direction {
        Some(Direction::Rows) => workers.silent().map(counted(height)?, &|row| gathering.row(row))?,
        Some(Direction::Columns) => {
            let bands = counted(columns.len())?.div_ceil(BAND);
            workers.silent().map(bands, &|band| gathering.band(band))?.into_iter().flatten().collect()
        }
        None => vec![gathering.whole()?],
    };
    if direction.is_none() && height > 1 && columns.len() > 1 {
        legend
            .notes
            .push(format!("its lines of up to {} values are taken in turn, as one stream", columns.len()));
    }
    Ok(Streams { streams, direction, notes: legend.notes })
}

fn counted(streams: usize) -> Result<usize, Refusal> {
    if streams > Audit::MAX_STREAMS {
        return Err(Refusal::File(leaprand_overlap::Error::TooManyStreams(streams).to_string()));
    }
    Ok(streams)
}

fn refuse_ragged(table: &dyn Table) -> Result<(), Refusal> {
    let Some(row) = (1..table.height()).find(|&row| table.width(row) != table.width(0)) else {
        return Ok(());
    };
    Err(Refusal::File(format!(
        "{} has a width of {}, where {} has {}; mend or remove it. Streams of different lengths need one file each, or one \
         row each and --rows",
        table.place(row),
        table.width(row),
        table.place(0),
        table.width(0)
    )))
}

/// That of the draws in a table.
struct Shape {
    height: usize,
    width: usize,
}

impl Shape {
    /// Refuses a table that does not look as if its streams ran in the `direction` that it is about to be read in.
    fn refuse_doubtful(
        &self,
        direction: Option<Direction>,
        given: Option<Direction>,
        legend: &Legend,
    ) -> Result<(), Refusal> {
        let Self { height, width } = *self;
        let is_declared_a_table =
            height > 1 && width > 1 && (legend.has_shape || legend.column_names.len() > 1);
        let cause = match (direction, given) {
            (Some(Direction::Columns), None) if width > height => {
                "which seems to be one stream a row; give --rows, or --columns if each column is a stream"
            }
            (Some(Direction::Rows), Some(_)) if width < NARROW && height >= TALL * width => {
                "which seems to be one stream a column; give --columns in place of --rows, or add --column 1- if each row \
                 is a stream"
            }
            (None, _) if is_declared_a_table => {
                "where one stream was expected; choose its column with --column, or give --columns or --rows if each \
                 file has several streams"
            }
            _ => return Ok(()),
        };
        Err(Refusal::File(format!("it has {height} rows of {width} values, {cause}")))
    }
}

/// The `columns` to take of a table, in rising order.
struct Gathering<'a> {
    table: &'a dyn Table,
    columns: &'a [usize],
    width: usize,
    legend: &'a Legend,
}

impl Gathering<'_> {
    fn extend(&self, numbers: &mut Vec<Number>, row: usize) -> Result<(), Refusal> {
        let width = self.table.width(row);
        for &column in self.columns.iter().take_while(|&&column| column < width) {
            numbers.push(number(self.table, row, column)?);
        }
        Ok(())
    }

    fn row(&self, row: usize) -> Result<Stream, Refusal> {
        let mut numbers = Vec::with_capacity(self.columns.len().min(self.table.width(row)));
        self.extend(&mut numbers, row)?;
        let name = self.legend.stream_names.get(row).cloned();
        stream(&numbers, Some(name.unwrap_or_else(|| self.table.place(row))))
    }

    fn band(&self, band: usize) -> Result<Vec<Stream>, Refusal> {
        let columns = &self.columns[band * BAND..self.columns.len().min((band + 1) * BAND)];
        let height = self.table.height();
        let mut gathered: Vec<Vec<Number>> = columns.iter().map(|_| Vec::with_capacity(height)).collect();
        for row in 0..height {
            for (numbers, &column) in gathered.iter_mut().zip(columns) {
                numbers.push(number(self.table, row, column)?);
            }
        }
        let named = |(numbers, &column): (&Vec<Number>, _)| {
            stream(numbers, Some(self.legend.column(column, self.width)))
        };
        gathered.iter().zip(columns).map(named).collect()
    }

    /// All the rows in turn, as Fortran and C print a long array.
    fn whole(&self) -> Result<Stream, Refusal> {
        let height = self.table.height();
        let mut numbers = Vec::with_capacity(height);
        (0..height).try_for_each(|row| self.extend(&mut numbers, row))?;
        if height > 1 {
            self.refuse_mixed_columns()?;
        }
        stream(&numbers, None)
    }

    /// A column of integers beside one of fractions is something else than draws of the same stream.
    fn refuse_mixed_columns(&self) -> Result<(), Refusal> {
        let Self { table, columns, .. } = *self;
        let full_rows = || (0..table.height()).filter(|&row| table.width(row) == self.width);
        let is_integer = |column: usize| {
            full_rows().all(|row| table.cell(row, column).is_some_and(|cell| !cell.is_float()))
        };
        let has_fractions = |column: usize| {
            full_rows().all(|row| table.cell(row, column).is_some_and(|cell| cell.whole().is_none()))
        };
        match columns.iter().find(|&&column| is_integer(column)) {
            Some(&column) if full_rows().count() > 1 && columns.iter().any(|&other| has_fractions(other)) => {
                Err(Refusal::File(format!(
                    "{} has integers, and another has fractions; choose the column of draws with --column",
                    self.legend.column(column, self.width)
                )))
            }
            _ => Ok(()),
        }
    }
}

fn stream(numbers: &[Number], place: Option<String>) -> Result<Stream, Refusal> {
    let series =
        if numbers.is_empty() { Err("it has no value in the chosen columns") } else { Series::of(numbers) };
    match (series, place) {
        (Ok(series), place) => Ok(Stream { place, series }),
        (Err(cause), Some(place)) => Err(Refusal::File(format!("{place}: {cause}"))),
        (Err(cause), None) => Err(Refusal::File(cause.into())),
    }
}
