//! The streams of an audit, gathered from its files.

use std::path::PathBuf;

use leaprand_catalog::{Algorithm, AnyGenerator, Seed, Seeding};
use leaprand_interop::Form;
use leaprand_overlap::Audit;

use crate::files::{label, read_text, refuse_bad_list};
use crate::input::{Layout, Record, Shape, Source, read_list};
use crate::{Error, OwnedSeed};

const MAX_FILE_MIB: u64 = 256;

/// The most numbers of a seed that a report shows, in a finding and for the first entry.
const SHOWN_NUMBERS: usize = 3;
const SHOWN_NUMBERS_OF_FIRST: usize = 6;

/// Files of seeds or states, and what the user has said of them.
#[derive(Debug)]
pub struct Files<'a> {
    /// At least one. `-` is standard input.
    pub paths: &'a [PathBuf],
    /// The columns or the keys that hold a seed. With none, it is the one named `seed`.
    pub columns: &'a [String],
    /// Whether every number is one seed, however they are grouped.
    pub each: bool,
}

/// The seeds and states that some files hold.
#[derive(Debug)]
pub struct Listed {
    records: Vec<Record>,
    /// How the files were understood, for the user to check.
    pub(crate) notes: Vec<String>,
    files: Vec<File>,
}

#[derive(Debug)]
struct File {
    name: String,
    /// The records of this file and of those before it.
    end: usize,
}

impl Files<'_> {
    /// Reads them as lists for this generator and seeding.
    ///
    /// # Errors
    ///
    /// If a file cannot be read or is doubtful, or they hold more streams than an audit takes.
    pub fn read(&self, algorithm: &Algorithm, seeding: Seeding) -> Result<Listed, Error> {
        let Self { paths, columns, each } = *self;
        refuse_bad_list(paths)?;
        let shape = match seeding {
            _ if each => Shape::Each,
            Seeding::Reference => Shape::of_reference(algorithm.entry()),
            _ => Shape::Named { takes_array: algorithm.start(seeding, Seed::Numbers(&[1, 2])).is_ok() },
        };
        let max_records = Audit::MAX_STREAMS;
        let layout = Layout { generator: algorithm.entry().name(), shape, columns, max_records };

        let mut listed = Listed { records: Vec::new(), notes: Vec::new(), files: Vec::new() };
        for path in paths {
            let name = label(path);
            let list = read_list(&read_text(path, MAX_FILE_MIB)?, &layout);
            let list = list.map_err(|refusal| Error::of(&name, refusal))?;
            listed.records.extend(list.records);
            if listed.count() > max_records {
                return Err(Error::of(name, format!("too many streams: the limit is {max_records} in all")));
            }
            let named = |note: String| if paths.len() > 1 { format!("{name}: {note}") } else { note };
            listed.notes.extend(list.notes.into_iter().map(named));
            listed.files.push(File { name, end: listed.count() });
        }
        Ok(listed)
    }
}

impl Listed {
    /// The number of streams.
    pub fn count(&self) -> usize {
        self.records.len()
    }

    /// The seed of each stream, or `None` for a state.
    pub(crate) fn seeds(&self) -> impl Iterator<Item = Option<&OwnedSeed>> {
        self.records.iter().map(|record| match &record.source {
            Source::Seed(seed) => Some(seed),
            Source::State(_) => None,
        })
    }

    /// The form of the first entry, if that is a state.
    pub(crate) fn form(&self) -> Option<Form> {
        match &self.records[0].source {
            Source::Seed(_) => None,
            Source::State(snapshot) => Some(snapshot.form()),
        }
    }

    pub(crate) fn start(&self, algorithm: &Algorithm, seeding: Seeding) -> Result<Vec<AnyGenerator>, Error> {
        let start = |(stream, record): (usize, &Record)| {
            let started = match &record.source {
                Source::Seed(seed) => algorithm.start(seeding, seed.as_seed()),
                Source::State(snapshot) => algorithm.restore(snapshot.state()),
            };
            started.map_err(|error| Error::of(format!("{}: line {}", self.file(stream), record.line), error))
        };
        self.records.iter().enumerate().map(start).collect()
    }

    /// The name of the file that has this stream.
    pub(crate) fn file(&self, stream: usize) -> &str {
        &self.files[self.files.partition_point(|file| file.end <= stream)].name
    }

    pub(crate) fn line(&self, stream: usize) -> usize {
        self.records[stream].line
    }

    /// The stream's line, and its file if there are several.
    fn place(&self, stream: usize) -> String {
        let line = self.line(stream);
        if self.files.len() > 1 {
            format!("{}, line {line}", self.file(stream))
        } else {
            format!("line {line}")
        }
    }

    /// The stream's place, and its seed if that is short.
    pub(crate) fn origin(&self, stream: usize) -> String {
        match &self.records[stream].source {
            Source::Seed(seed) if seed.numbers.len() <= SHOWN_NUMBERS => {
                format!("{}, seed {seed}", self.place(stream))
            }
            _ => self.place(stream),
        }
    }

    /// The sentence that says how the first stream was read.
    pub(crate) fn first_entry(&self) -> String {
        let meaning = match &self.records[0].source {
            Source::Seed(seed) => match seed.numbers.len() {
                1 => format!("the seed {seed}"),
                count @ ..=SHOWN_NUMBERS_OF_FIRST => format!("one seed of {count} numbers, {seed}"),
                count => format!("one seed of {count} numbers"),
            },
            Source::State(snapshot) => format!("a state in the form of {}", snapshot.form()),
        };
        format!("The first entry ({}) was read as {meaning}.", self.place(0))
    }
}
