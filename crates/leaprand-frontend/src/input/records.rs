//! What a list is read into, and the checks that concern the list as a whole.

use leaprand_catalog::Entry;
use leaprand_interop::Snapshot;

use super::refusal::Refusal;
use super::seed::{self, OwnedSeed};

/// By chance, sound seeds would end in this many zeros once in 10,000 files.
const SUSPECT_ZEROS: usize = 4;

/// Which groups of numbers can be one seed. One number alone always can.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// The reference seeding takes so many.
    Fixed(usize),
    /// The reference seeding takes any count, as a twister's does.
    Array,
    /// The user has named another seeding, and so expects seeds.
    Named {
        /// Whether that seeding takes several numbers.
        takes_array: bool,
    },
    /// The user has said that every number is a seed.
    Each,
}

impl Shape {
    /// That of the generator's reference seeding.
    pub(crate) fn of_reference(entry: &Entry) -> Self {
        entry.seed_len().map_or(Self::Array, Self::Fixed)
    }
}

/// What a list is expected to hold.
#[derive(Debug)]
pub struct Layout<'a> {
    /// The name of the generator.
    pub generator: &'a str,
    /// What one seed looks like.
    pub shape: Shape,
    /// The columns or the keys that hold a seed. With none, it is the one named `seed`.
    pub columns: &'a [String],
    /// A longer list is refused.
    pub max_records: usize,
}

/// What a stream starts from.
#[derive(Debug)]
pub enum Source {
    /// A seed.
    Seed(OwnedSeed),
    /// A state. It is boxed, so that a list of seeds stays small.
    State(Box<Snapshot>),
}

/// One stream of a list.
#[derive(Debug)]
pub struct Record {
    /// Where it begins, counted from 1.
    pub line: usize,
    /// Its seed or its state.
    pub source: Source,
}

/// A list that has been read.
#[derive(Debug, Default)]
pub struct List {
    /// In the order of the file.
    pub records: Vec<Record>,
    /// How the file was understood, for the user to check.
    pub notes: Vec<String>,
}

/// Whether the long numbers so far look as if a spreadsheet had rounded them.
enum Rounding {
    Unseen,
    Suspected { first_line: usize, zeros: usize },
    RuledOut,
}

/// A list that is being read.
pub(super) struct Records<'a> {
    pub(super) layout: &'a Layout<'a>,
    pub(super) list: List,
    rounding: Rounding,
}

impl<'a> Records<'a> {
    pub(super) fn new(layout: &'a Layout<'a>) -> Self {
        Self { layout, list: List::default(), rounding: Rounding::Unseen }
    }

    pub(super) fn push(&mut self, line: usize, source: Source) -> Result<(), Refusal> {
        if self.list.records.len() == self.layout.max_records {
            return Err(Refusal::Line(
                line,
                format!("too many streams: the limit is {}", self.layout.max_records),
            ));
        }
        self.list.records.push(Record { line, source });
        Ok(())
    }

    pub(super) fn push_state(&mut self, line: usize, text: &str) -> Result<(), Refusal> {
        let snapshot = Snapshot::parse(text, self.layout.generator).map_err(Refusal::at(line))?;
        self.push(line, Source::State(Box::new(snapshot)))
    }

    pub(super) fn push_seed(&mut self, line: usize, numbers: &[&str]) -> Result<(), Refusal> {
        let seed = OwnedSeed::from_parts(numbers).map_err(Refusal::at(line))?;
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

    /// How many numbers the last record has, if it is a seed, and else 0.
    pub(super) fn last_seed_len(&self) -> usize {
        match self.list.records.last() {
            Some(Record { source: Source::Seed(seed), .. }) => seed.numbers.len(),
            _ => 0,
        }
    }

    /// Says how a `line` was understood. There is room for a note on every record, and as many again.
    pub(super) fn note(&mut self, line: usize, note: String) -> Result<(), Refusal> {
        const LEAST_ROOM: usize = 100;
        if self.list.notes.len() >= 2 * self.layout.max_records + LEAST_ROOM {
            return Err(Refusal::Line(line, "too many lines hold no seed".into()));
        }
        self.list.notes.push(note);
        Ok(())
    }

    pub(super) fn finish(self) -> Result<List, Refusal> {
        if let Rounding::Suspected { first_line, zeros: SUSPECT_ZEROS.. } = self.rounding {
            let cause = "every long seed from here on has only zeros after 15 digits, as when a spreadsheet has lost \
                         digits; export them again as text, or write them in hex if they are right";
            return Err(Refusal::Line(first_line, cause.into()));
        }
        Ok(self.list)
    }
}
