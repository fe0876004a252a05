//! What a list is read into, and the checks that concern the list as a whole.

use leaprand_interop::Snapshot;

use super::fault::Fault;
use super::seed::{self, Seed};

/// By chance, sound seeds would end in this many zeros once in 10,000 files.
const SUSPECT_ZEROS: usize = 4;

/// Which groups of numbers can be one seed. One number alone always can.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    /// The reference seeding takes so many.
    Fixed(usize),
    /// The reference seeding takes any count, as a twister's does.
    Array,
    /// The user has named another seeding, and so expects seeds.
    Named { takes_array: bool },
    /// The user has said that every number is a seed.
    Each,
}

#[derive(Debug)]
pub(crate) struct Layout<'a> {
    pub(crate) generator: &'a str,
    pub(crate) shape: Shape,
    /// The columns or the keys that hold a seed. With none, it is the one named `seed`.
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

/// Whether the long numbers so far look as if a spreadsheet had rounded them.
enum Rounding {
    Unseen,
    Suspected { first_line: usize, zeros: usize },
    RuledOut,
}

/// A list that is being read.
pub(super) struct Entries<'a> {
    pub(super) layout: &'a Layout<'a>,
    pub(super) list: List,
    rounding: Rounding,
}

impl<'a> Entries<'a> {
    pub(super) fn new(layout: &'a Layout<'a>) -> Self {
        Self { layout, list: List::default(), rounding: Rounding::Unseen }
    }

    pub(super) fn push(&mut self, line: usize, source: Source) -> Result<(), Fault> {
        if self.list.entries.len() == self.layout.max_entries {
            return Err(Fault::Line(
                line,
                format!("too many streams: the limit is {}", self.layout.max_entries),
            ));
        }
        self.list.entries.push(Entry { line, source });
        Ok(())
    }

    pub(super) fn push_state(&mut self, line: usize, text: &str) -> Result<(), Fault> {
        let snapshot = Snapshot::parse(text, self.layout.generator).map_err(Fault::at(line))?;
        self.push(line, Source::State(Box::new(snapshot)))
    }

    pub(super) fn push_seed(&mut self, line: usize, numbers: &[&str]) -> Result<(), Fault> {
        let seed = Seed::from_parts(numbers).map_err(Fault::at(line))?;
        for long in numbers.iter().filter_map(|number| seed::beyond_15_digits(number)) {
            self.rounding = match self.rounding {
                _ if !long.are_zeros => Rounding::RuledOut,
                Rounding::Unseen => Rounding::Suspected { first_line: line, zeros: long.digits },
                Rounding::Suspected { first_line, zeros } => {
                    Rounding::Suspected { first_line, zeros: zeros + long.digits }
                }
                Rounding::RuledOut => Rounding::RuledOut,
            };
        }
        self.push(line, Source::Seed(seed))
    }

    /// How many numbers the last entry has, if it is a seed, and else 0.
    pub(super) fn last_seed_len(&self) -> usize {
        match self.list.entries.last() {
            Some(Entry { source: Source::Seed(seed), .. }) => seed.numbers.len(),
            _ => 0,
        }
    }

    /// Says how a `line` was understood. There is room for a note on every entry, and as many again.
    pub(super) fn note(&mut self, line: usize, note: String) -> Result<(), Fault> {
        const LEAST_ROOM: usize = 100;
        if self.list.notes.len() >= 2 * self.layout.max_entries + LEAST_ROOM {
            return Err(Fault::Line(line, "too many lines hold no seed".into()));
        }
        self.list.notes.push(note);
        Ok(())
    }

    pub(super) fn finish(self) -> Result<List, Fault> {
        if let Rounding::Suspected { first_line, zeros: SUSPECT_ZEROS.. } = self.rounding {
            let cause = "every long seed from here on has only zeros after 15 digits, as when a spreadsheet has lost \
                         digits; export them again as text, or write them in hex if they are right";
            return Err(Fault::Line(first_line, cause.into()));
        }
        Ok(self.list)
    }
}
