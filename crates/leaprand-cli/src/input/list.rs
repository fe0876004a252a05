//! A list with one seed or one state a line. Every line is used, refused, or named in a note, unless it is blank
//! or a comment.

use leaprand_interop::Snapshot;

use super::cells::{self, BadQuote, Cell, SPACES};
use super::header::{self, Line, MAX_HEADINGS, Table};
use super::seed::{self, Seed};
use super::{Fault, quote};

/// The most lines that a quoted cell may span.
const MAX_CELL_LINES: usize = 20;

/// The labels of a row that a spreadsheet has computed from the others.
const SUMMARIES: [&str; 7] = ["total", "totals", "subtotal", "grand total", "sum", "mean", "average"];

/// How many numbers the reference seeding takes, apart from the one that seeds any generator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    Fixed(usize),
    /// Any count, as a twister's array does.
    Array,
}

#[derive(Debug)]
pub(crate) struct Layout<'a> {
    pub(crate) generator: &'a str,
    pub(crate) shape: Shape,
    pub(crate) columns: &'a [String],
    pub(crate) max_entries: usize,
}

#[derive(Debug)]
pub(crate) enum Source {
    Seed(Seed),
    /// Boxed, so that a list of seeds stays small.
    State(Box<Snapshot>),
}

#[derive(Debug)]
pub(crate) struct Entry {
    pub(crate) line: usize,
    pub(crate) source: Source,
}

#[derive(Debug, Default)]
pub(crate) struct List {
    pub(crate) entries: Vec<Entry>,
    /// How the file was understood, for the user to check.
    pub(crate) notes: Vec<String>,
}

pub(crate) fn read_list(text: &str, layout: &Layout<'_>) -> Result<List, Fault> {
    let numbered = || (1..).zip(text.lines());
    if let Some((number, _)) = numbered().find(|line| line.1.len() > Snapshot::MAX_TEXT) {
        return Err(Fault::Line(number, "the line is too long: the limit is 1 MiB".into()));
    }
    let has_content = |line: &Line<'_>| !cells::is_blank(line.1) || header::is_header_with_hash(line.1);
    let leading: Vec<Line<'_>> = numbered().filter(has_content).take(MAX_HEADINGS + 1).collect();
    if leading.is_empty() {
        return Err(Fault::File("it has no seed and no state".into()));
    }
    let top = header::read(&leading, layout.columns)?;
    let headings = &leading[..top.headings];
    let mut reader =
        Reader { layout, list: List::default(), short_row: None, widest: 0, rounding: Rounding::Unseen };
    for (number, line) in headings {
        reader.list.notes.push(format!("line {number} is taken as a heading: {}", quote(line.trim())));
    }
    if let Some(table) = &top.table {
        let chosen: Vec<String> = table.chosen.iter().map(|column| (column + 1).to_string()).collect();
        reader.list.notes.push(format!("the seeds are in column {} of {}", chosen.join(","), table.width));
    }

    let is_single_row = leading.len() == top.headings + 1 && headings.len() < MAX_HEADINGS;
    let mut lines = numbered().skip(headings.last().map_or(0, |line| line.0));
    while let Some((number, line)) = lines.next() {
        if cells::is_blank(line) {
            continue;
        }
        let mut following = lines.by_ref().map(|line| line.1);
        let result = match &top.table {
            _ if headings.iter().any(|heading| heading.1 == line) => reader.repeated_heading(number),
            Some(table) => reader.table_row(number, line, &mut following, table),
            None if cells::opens_state(line) => {
                bracketed(line, &mut following).and_then(|text| reader.state(number, &text))
            }
            None => reader.whole_row(number, line, is_single_row),
        };
        result.map_err(|cause| Fault::Line(number, cause))?;
    }
    reader.finish()
}

/// Whether the long numbers so far look as if a spreadsheet had rounded them.
enum Rounding {
    Unseen,
    Suspected { first_line: usize, zeros: usize },
    RuledOut,
}

struct Reader<'a> {
    layout: &'a Layout<'a>,
    list: List,
    /// The line and the count of the shortest row that has an empty cell at one end.
    short_row: Option<(usize, usize)>,
    widest: usize,
    rounding: Rounding,
}

impl Reader<'_> {
    fn push(&mut self, line: usize, source: Source) -> Result<(), String> {
        if self.list.entries.len() == self.layout.max_entries {
            return Err(format!("too many streams: the limit is {}", self.layout.max_entries));
        }
        self.list.entries.push(Entry { line, source });
        Ok(())
    }

    fn note(&mut self, note: String) -> Result<(), String> {
        self.list.notes.push(note);
        if self.list.notes.len() > self.layout.max_entries + MAX_HEADINGS {
            return Err("too many repeated headings".into());
        }
        Ok(())
    }

    fn repeated_heading(&mut self, line: usize) -> Result<(), String> {
        self.note(format!("line {line} repeats a heading"))
    }

    fn state(&mut self, line: usize, text: &str) -> Result<(), String> {
        let snapshot = Snapshot::parse(text, self.layout.generator).map_err(|error| error.to_string())?;
        self.push(line, Source::State(Box::new(snapshot)))
    }

    /// Whether this many bare numbers can only be a state, as R's `cat` or C++ prints it.
    fn is_bare_state(&self, parts: &[&str]) -> bool {
        match self.layout.generator {
            "mt19937" | "mt19937-64" => matches!(parts.len(), 312 | 313 | 624..=626),
            "mrg32k3a" => parts.len() == 7 && parts[0].ends_with("07"),
            "wichmann-hill" => parts.len() == 4 && parts[0].ends_with("00"),
            _ => false,
        }
    }

    fn seed(&mut self, line: usize, parts: &[&str]) -> Result<(), String> {
        let seed = Seed::from_parts(parts)?;
        for (zeros, rounded) in parts.iter().filter_map(|part| seed::beyond_15_digits(part)) {
            self.rounding = match self.rounding {
                Rounding::Unseen if rounded => Rounding::Suspected { first_line: line, zeros },
                Rounding::Suspected { first_line, zeros: before } if rounded => {
                    Rounding::Suspected { first_line, zeros: before + zeros }
                }
                _ => Rounding::RuledOut,
            };
        }
        self.widest = self.widest.max(parts.len());
        self.push(line, Source::Seed(seed))
    }

    /// One cell that holds a whole seed or state.
    fn cell(&mut self, line: usize, text: &str) -> Result<(), String> {
        let parts = seed::parts(text);
        if cells::opens_state(text) || self.is_bare_state(&parts) {
            return self.state(line, text);
        }
        if seed::is_grouped(&parts) && self.layout.shape != Shape::Fixed(parts.len()) {
            return Err(seed::thousands(&parts));
        }
        self.seed(line, &parts)
    }

    fn whole_row(&mut self, number: usize, line: &str, is_single_row: bool) -> Result<(), String> {
        let cells = cells::filled(line).map_err(describe)?;
        let parts: Vec<&str> = cells.iter().map(|cell| &cell.text[..]).collect();
        let content = cells::without_comment(line).trim_matches(' ');
        let marks = [',', ';', '\t', '|'];
        let is_shortest = self.short_row.is_none_or(|(_, count)| parts.len() < count);
        if (content.starts_with(marks) || content.ends_with(marks)) && is_shortest {
            self.short_row = Some((number, seed::parts(parts.first().unwrap_or(&"")).len().max(parts.len())));
        }
        // R's `write.table` puts a quoted row name before each row.
        let alike = cells.iter().all(|cell| cell.quoted == cells[0].quoted);
        match parts[..] {
            [only] => self.cell(number, only),
            _ if self.is_bare_state(&parts) => self.state(number, &parts.join(" ")),
            _ if alike && self.layout.shape == Shape::Fixed(parts.len()) => self.seed(number, &parts),
            _ if seed::is_grouped(&parts) && !is_single_row => Err(seed::thousands(&parts)),
            // One stream would leave nothing to audit, so a lone row is a list.
            _ if is_single_row => {
                Seed::from_parts(&parts)?;
                self.note(format!(
                    "line {number} is the only row, so its {} numbers are taken as seeds",
                    parts.len()
                ))?;
                parts.iter().try_for_each(|part| self.seed(number, &[part]))
            }
            _ => Err(self.ambiguous_row(line, parts.len())),
        }
    }

    fn ambiguous_row(&self, line: &str, count: usize) -> String {
        let expected = match self.layout.shape {
            Shape::Fixed(1) => "is one number".into(),
            Shape::Fixed(count) => format!("is one number or {count}"),
            Shape::Array => "is one number, or an array in one quoted cell".into(),
        };
        format!(
            "{} has {count} cells, and a seed of {} {expected}; name a column seed, or choose with --column",
            quote(line.trim()),
            self.layout.generator
        )
    }

    fn table_row<'t>(
        &mut self,
        number: usize,
        line: &'t str,
        following: &mut impl Iterator<Item = &'t str>,
        table: &Table,
    ) -> Result<(), String> {
        let mut text = line.to_owned();
        let mut spanned = 1;
        let mut row = loop {
            match (split_row(&text, table), spanned < MAX_CELL_LINES) {
                (Err(BadQuote::Unclosed), true) => text.extend(["\n", following.next().ok_or(UNCLOSED)?]),
                (result, _) => break result.map_err(describe)?,
            }
            spanned += 1;
        };
        if spanned > 1 {
            self.note(format!(
                "lines {number} to {} are one row, joined by a quoted cell",
                number + spanned - 1
            ))?;
        }
        while row.len() > table.width && row.pop_if(|cell| cell.text.is_empty()).is_some() {}
        // Between spaces or tabs a missing cell may be any of them, and would shift the others.
        if row.len() > table.width || (row.len() < table.width && table.delimiter.is_whitespace()) {
            return Err(format!(
                "{} has {} cells, where the table has {}",
                quote(line.trim()),
                row.len(),
                table.width
            ));
        }
        let is_summary = |cell: &Cell| SUMMARIES.contains(&cell.text.to_lowercase().trim_end_matches(':'));
        if row.first().is_some_and(is_summary) {
            return Err(format!("{} looks like a row of totals; remove or rename it", quote(line.trim())));
        }
        let chosen = |&column: &usize| {
            let cell = row.get(column).filter(|cell| !cell.text.is_empty());
            let text = cell.ok_or_else(|| format!("column {} is empty", column + 1))?;
            Ok(if text.quoted { &text.text } else { cells::without_comment(&text.text).trim_end() })
        };
        match table.chosen.iter().map(chosen).collect::<Result<Vec<&str>, String>>()?[..] {
            [only] => self.cell(number, only),
            ref parts => self.seed(number, parts),
        }
    }

    fn finish(self) -> Result<List, Fault> {
        // By chance, sound seeds would end in this many zeros once in 10,000 files.
        if let Rounding::Suspected { first_line, zeros: 4.. } = self.rounding {
            let cause = "every long seed from here on has only zeros after 15 digits, as when a spreadsheet has lost \
                         digits; export them again as text, or write them in hex if they are right";
            return Err(Fault::Line(first_line, cause.into()));
        }
        if let Some((line, count)) = self.short_row.filter(|&(_, count)| count < self.widest) {
            return Err(Fault::Line(
                line,
                format!("a cell is empty: other rows have {} numbers, not {count}", self.widest),
            ));
        }
        if self.list.entries.is_empty() {
            Err(Fault::File("it has a header but no seed".into()))
        } else {
            Ok(self.list)
        }
    }
}

/// A `#` may be part of a label, so it starts a comment only if the row does not fit the table with it.
fn split_row(text: &str, table: &Table) -> Result<Vec<Cell>, BadQuote> {
    let bare = cells::split(cells::without_comment(text), table.delimiter);
    if table.delimiter == SPACES || bare.as_ref().is_ok_and(|row| row.len() >= table.width) {
        return bare;
    }
    cells::split(text, table.delimiter)
}

const UNCLOSED: &str = "a quote is never closed";

fn describe(fault: BadQuote) -> String {
    match fault {
        BadQuote::Unclosed => UNCLOSED.into(),
        BadQuote::TextAfter => "there is text after a closing quote".into(),
    }
}

/// The text from `line` to where its brackets close, since `dput` and pretty-printers break a state into lines.
fn bracketed<'t>(line: &'t str, following: &mut impl Iterator<Item = &'t str>) -> Result<String, String> {
    let (mut text, mut depth, mut opened) = (String::new(), 0, false);
    for line in std::iter::once(line).chain(following) {
        let line = line.split('#').next().unwrap_or(line);
        let opening = line.matches(['{', '(', '[']).count();
        opened |= opening > 0;
        depth = (depth + opening).saturating_sub(line.matches(['}', ')', ']']).count());
        text.extend([line, "\n"]);
        if opened && depth == 0 {
            return Ok(text);
        }
        if text.len() > Snapshot::MAX_TEXT {
            break;
        }
    }
    Err("the state that begins here is cut short: its brackets do not close".into())
}
