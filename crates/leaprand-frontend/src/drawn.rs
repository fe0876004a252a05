//! The streams of an audit of outputs, gathered from its files and folders.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

use leaprand_overlap::Audit;

use crate::files::{label, read_bytes, refuse_bad_list};
use crate::input::Refusal;
use crate::input::outputs::{Arrangement, Direction, MAX_VALUES, Streams, read_outputs};
use crate::{Arrays, Caller, Error, Event, Workers};

const MAX_FILE_MIB: u64 = 2048;

/// What some programs have drawn.
#[derive(Debug)]
pub struct Drawn {
    pub(crate) arrays: Arrays,
    /// What the report calls each stream.
    pub(crate) names: Vec<String>,
    /// What was taken for a stream, in a sentence.
    pub(crate) reading: Option<&'static str>,
    /// How the files were understood, for the user to check.
    pub(crate) notes: Vec<String>,
}

impl From<Arrays> for Drawn {
    fn from(arrays: Arrays) -> Self {
        let names = arrays.lens().into_iter().map(|len| format!("an array of {len} values")).collect();
        Self { arrays, names, reading: None, notes: Vec::new() }
    }
}

impl Drawn {
    /// Reads files, and the files of folders. `-` is standard input.
    ///
    /// # Errors
    ///
    /// If a file cannot be read or is doubtful, the streams are of different kinds, or they are too many or too long.
    pub fn read(paths: &[PathBuf], arrangement: Arrangement<'_>, caller: Caller<'_>) -> Result<Self, Error> {
        refuse_bad_list(paths)?;
        (caller.tell)(Event::Stage("reading"));
        let mut notes = Vec::new();
        let mut files = Vec::new();
        for path in paths {
            if path != "-" && path.is_dir() {
                files.extend(files_of(path, &mut notes)?);
            } else {
                files.push(path.clone());
            }
        }
        let contents = read_all(&files, arrangement, Workers::on_every_core(caller));
        let contents = contents.map_err(|refusal| Error::Input(refusal.to_string()))?;
        let labels: Vec<String> = files.iter().map(|file| label(file)).collect();
        notes.extend(notes_of(&contents, &labels));
        let reading = match contents[0].direction {
            _ if contents.len() == 1 && contents[0].streams.len() == 1 => {
                "The file was read as one stream, so there was no other to compare it with."
            }
            Some(Direction::Rows) => "Each row was read as a stream.",
            Some(Direction::Columns) => "Each column was read as a stream.",
            None => "Each file was read as a stream.",
        };

        let mut names = Vec::new();
        let mut series = Vec::new();
        for (content, file) in contents.into_iter().zip(&labels) {
            for stream in content.streams {
                names.push(match stream.place {
                    Some(place) if labels.len() == 1 => place,
                    Some(place) => format!("{file}, {place}"),
                    None => file.clone(),
                });
                series.push(stream.series);
            }
        }
        let (arrays, rounding) = Arrays::of(series, &|stream| names[stream].clone())?;
        // It changes every value, so it comes first.
        notes.splice(..0, rounding);
        Ok(Self { arrays, names, reading: Some(reading), notes })
    }
}

/// The `workers` share the blocks of one file, or else the files.
fn read_all(
    files: &[PathBuf],
    arrangement: Arrangement<'_>,
    workers: Workers<'_>,
) -> Result<Vec<Streams>, Refusal> {
    if files.len() > Audit::MAX_STREAMS {
        return Err(Refusal::File(leaprand_overlap::Error::TooManyStreams(files.len()).to_string()));
    }
    let values = AtomicUsize::new(0);
    let read = |path: &Path, workers: Workers<'_>| {
        let bytes = read_bytes(path, MAX_FILE_MIB).map_err(|error| Refusal::File(error.to_string()))?;
        let content = read_outputs(&bytes, arrangement, files.len() == 1, workers);
        let content = content.map_err(|refusal| Refusal::File(format!("{}: {refusal}", label(path))))?;
        let own: usize = content.streams.iter().map(|stream| stream.series.values.count()).sum();
        if values.fetch_add(own, Ordering::Relaxed) + own > MAX_VALUES {
            return Err(Refusal::File("the files have too many values: the limit is 2^29 in all".into()));
        }
        Ok(content)
    };
    match files {
        [only] => Ok(vec![read(only, workers)?]),
        _ => workers.map(files.len(), &|i| read(&files[i], Workers::ALONE)),
    }
}

/// The notes of all files. One that several files have is given once.
fn notes_of(contents: &[Streams], labels: &[String]) -> Vec<String> {
    let mut files_with: BTreeMap<&str, usize> = BTreeMap::new();
    let all = || {
        contents
            .iter()
            .zip(labels)
            .flat_map(|(content, file)| content.notes.iter().map(move |note| (note, file)))
    };
    all().for_each(|(note, _)| *files_with.entry(note).or_default() += 1);
    let once = |(note, file): (&String, &String)| {
        Some(match files_with.remove(note.as_str())? {
            _ if labels.len() == 1 => note.clone(),
            1 => format!("{file}: {note}"),
            count => format!("{file} and {} more: {note}", count - 1),
        })
    };
    all().filter_map(once).collect()
}

/// The files of a `folder` in natural order. Hidden files and plots are left out, with a note.
fn files_of(folder: &Path, notes: &mut Vec<String>) -> Result<Vec<PathBuf>, Error> {
    let entries = folder.read_dir().and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut paths: Vec<PathBuf> = entries.map_err(|error| Error::of(label(folder), error))?;
    let name = |path: &Path| path.file_name().unwrap_or_default().to_string_lossy().into_owned();
    paths.sort_by_cached_key(|path| (natural_key(&name(path)), path.clone()));

    let (others, files): (Vec<PathBuf>, Vec<PathBuf>) =
        paths.into_iter().partition(|path| name(path).starts_with('.') || name(path).ends_with(".svg"));
    notes
        .extend(others.iter().map(|path| format!("{} is left out, as a hidden file or a plot", label(path))));
    if let Some(other) = files.iter().find(|path| !path.is_file()) {
        return Err(Error::of(
            label(other),
            "it is no plain file; name the files to read, as in FOLDER/*.txt",
        ));
    }
    if files.is_empty() {
        return Err(Error::of(label(folder), "the folder has no file"));
    }
    Ok(files)
}

/// A key by which `rank10` follows `rank9`: each run of digits sorts by its length first, less any leading zeros.
fn natural_key(name: &str) -> Vec<(usize, Vec<u8>)> {
    let runs = name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    let key = |run: &[u8]| {
        if !run[0].is_ascii_digit() {
            return (usize::MAX, run.to_vec());
        }
        let digits = &run[run.iter().take_while(|&&digit| digit == b'0').count()..];
        (digits.len(), digits.to_vec())
    };
    runs.map(key).collect()
}
