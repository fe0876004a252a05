//! The streams of an audit, gathered from its files.

use std::path::PathBuf;

use crate::failure::Failure;
use crate::files::{label, read_text};
use crate::input::{Entry, Fault, Layout, Source, read_list};

const MAX_FILE_MIB: u64 = 256;

/// The most numbers of a seed that a report shows.
const SHOWN_NUMBERS: usize = 3;

pub(crate) struct Listed {
    pub(crate) entries: Vec<Entry>,
    /// How the files were understood, for the user to check.
    pub(crate) notes: Vec<String>,
    files: Vec<File>,
}

struct File {
    name: String,
    /// The entries of this file and of those before it.
    end: usize,
}

impl Listed {
    pub(crate) fn read(paths: &[PathBuf], layout: &Layout<'_>) -> Result<Self, Failure> {
        if paths.iter().filter(|path| *path == "-").count() > 1 {
            return Err(Failure::Input("standard input can be read only once".into()));
        }
        let mut listed = Self { entries: Vec::new(), notes: Vec::new(), files: Vec::new() };
        for path in paths {
            let name = label(path);
            let refused = |fault: Fault| Failure::of(&name, fault);
            let list = read_list(&read_text(path, MAX_FILE_MIB)?, layout).map_err(refused)?;
            listed.entries.extend(list.entries);
            if listed.entries.len() > layout.max_entries {
                return Err(refused(Fault::File(format!(
                    "too many streams: the limit is {} in all",
                    layout.max_entries
                ))));
            }
            let named = |note: String| if paths.len() > 1 { format!("{name}: {note}") } else { note };
            listed.notes.extend(list.notes.into_iter().map(named));
            listed.files.push(File { name, end: listed.entries.len() });
        }
        Ok(listed)
    }

    /// The name of the file that has this stream.
    pub(crate) fn file(&self, stream: usize) -> &str {
        &self.files[self.files.partition_point(|file| file.end <= stream)].name
    }

    /// The stream's line, and its file if there are several.
    pub(crate) fn place(&self, stream: usize) -> String {
        let line = self.entries[stream].line;
        if self.files.len() > 1 {
            format!("{}, line {line}", self.file(stream))
        } else {
            format!("line {line}")
        }
    }

    /// The stream's place, and its seed if that is short.
    pub(crate) fn origin(&self, stream: usize) -> String {
        match &self.entries[stream].source {
            Source::Seed(seed) if seed.numbers.len() <= SHOWN_NUMBERS => {
                format!("{}, seed {seed}", self.place(stream))
            }
            _ => self.place(stream),
        }
    }
}
