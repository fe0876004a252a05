//! Reading a file or standard input, up to a limit.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use leaprand_catalog::{Algorithm, AnyGenerator, Entry};
use leaprand_interop::Snapshot;

use crate::Error;
use crate::input::{Layout, Shape, Source, decode, read_list};

/// Room for the longest text of a state, even in UTF-32.
const MAX_STATE_MIB: u64 = 4;

/// `text` with every character that could drive a terminal, or reorder its line, written as an escape.
pub fn escaped(text: &str) -> String {
    let mut shown = String::new();
    for c in text.chars() {
        let sets_direction = matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        if c.is_control() || sets_direction {
            shown.extend(c.escape_default());
        } else {
            shown.push(c);
        }
    }
    shown
}

/// The name of a file in messages.
pub fn label(path: &Path) -> String {
    if path == "-" { "standard input".into() } else { escaped(&path.to_string_lossy()) }
}

pub(crate) fn refuse_bad_list(paths: &[PathBuf]) -> Result<(), Error> {
    if paths.is_empty() {
        return Err(Error::Input("there is no file to read".into()));
    }
    if paths.iter().filter(|path| *path == "-").count() > 1 {
        return Err(Error::Input("standard input can be read only once".into()));
    }
    Ok(())
}

pub(crate) fn read_text(path: &Path, max_mib: u64) -> Result<String, Error> {
    let bytes = read_bytes(path, max_mib)?;
    decode(&bytes).map(String::from).map_err(|refusal| Error::of(label(path), refusal))
}

pub(crate) fn read_bytes(path: &Path, max_mib: u64) -> Result<Vec<u8>, Error> {
    let bytes = bytes_within(path, max_mib << 20).map_err(|error| Error::of(label(path), error))?;
    bytes.ok_or_else(|| Error::of(label(path), format!("it is too large: the limit is {max_mib} MiB")))
}

/// `None` if there is more than `limit`.
fn bytes_within(path: &Path, limit: u64) -> io::Result<Option<Vec<u8>>> {
    let mut bytes = Vec::new();
    let source: Box<dyn Read> = if path == "-" {
        Box::new(io::stdin())
    } else {
        let file = File::open(path)?;
        let len = file.metadata()?.len();
        if len > limit {
            return Ok(None);
        }
        bytes.reserve_exact(len as usize);
        Box::new(file)
    };
    source.take(limit + 1).read_to_end(&mut bytes)?;
    Ok((bytes.len() as u64 <= limit).then_some(bytes))
}

/// The generator whose state is in a file, and all else that was saved with it. `-` is standard input.
///
/// # Errors
///
/// If the file cannot be read, or holds anything but one state of this generator.
pub fn read_state(path: &Path, algorithm: &Algorithm) -> Result<(AnyGenerator, Snapshot), Error> {
    let text = read_text(path, MAX_STATE_MIB)?;
    let generator = algorithm.entry().name();
    let snapshot = Snapshot::parse(&text, generator)
        .or_else(|error| state_within(&text, algorithm.entry()).ok_or(error));
    let snapshot = snapshot.map_err(|error| Error::of(label(path), error))?;
    Ok((algorithm.restore(snapshot.state()).map_err(|error| Error::of(label(path), error))?, snapshot))
}

/// The one state in a text that is more than a state, such as a checkpoint or a status of CLHEP.
fn state_within(text: &str, entry: &Entry) -> Option<Snapshot> {
    let shape = Shape::of_reference(entry);
    let layout = Layout { generator: entry.name(), shape, columns: &[], max_records: 1 };
    match read_list(text, &layout).ok()?.records.pop()?.source {
        Source::State(snapshot) => Some(*snapshot),
        Source::Seed(_) => None,
    }
}
