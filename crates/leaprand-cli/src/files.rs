//! Reading a file or standard input, up to a limit.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use leaprand_catalog::{Algorithm, AnyGenerator, Entry};
use leaprand_interop::Snapshot;

use crate::arguments::reference_shape;
use crate::failure::Failure;
use crate::input::{Layout, Source, decode, read_list};
use crate::terminal::escaped;

/// Room for the longest text of a state, even in UTF-32.
const MAX_STATE_MIB: u64 = 4;

/// The name of a file in messages.
pub(crate) fn label(path: &Path) -> String {
    if path == "-" { "standard input".into() } else { escaped(&path.to_string_lossy()) }
}

pub(crate) fn read_text(path: &Path, max_mib: u64) -> Result<String, Failure> {
    let bytes = read_bytes(path, max_mib << 20).map_err(|error| Failure::of(label(path), error))?;
    let bytes = bytes
        .ok_or_else(|| Failure::of(label(path), format!("it is too large: the limit is {max_mib} MiB")))?;
    decode(&bytes).map_err(|fault| Failure::of(label(path), fault))
}

/// `None` if there is more than `limit`.
fn read_bytes(path: &Path, limit: u64) -> io::Result<Option<Vec<u8>>> {
    let source: Box<dyn Read> = if path == "-" {
        Box::new(io::stdin())
    } else {
        let file = File::open(path)?;
        if file.metadata()?.len() > limit {
            return Ok(None);
        }
        Box::new(file)
    };
    let mut bytes = Vec::new();
    source.take(limit + 1).read_to_end(&mut bytes)?;
    Ok((bytes.len() as u64 <= limit).then_some(bytes))
}

pub(crate) fn read_state(path: &Path, algorithm: &Algorithm) -> Result<(AnyGenerator, Snapshot), Failure> {
    let text = read_text(path, MAX_STATE_MIB)?;
    let generator = algorithm.entry().name();
    let snapshot = Snapshot::parse(&text, generator)
        .or_else(|error| state_within(&text, algorithm.entry()).ok_or(error));
    let snapshot = snapshot.map_err(|error| Failure::of(label(path), error))?;
    Ok((algorithm.restore(snapshot.state()).map_err(|error| Failure::of(label(path), error))?, snapshot))
}

/// The one state in a text that is more than a state, such as a checkpoint or a status of CLHEP.
fn state_within(text: &str, entry: &Entry) -> Option<Snapshot> {
    let shape = reference_shape(entry);
    let layout = Layout { generator: entry.name(), shape, columns: &[], max_entries: 1 };
    match read_list(text, &layout).ok()?.entries.pop()?.source {
        Source::State(snapshot) => Some(*snapshot),
        Source::Seed(_) => None,
    }
}
