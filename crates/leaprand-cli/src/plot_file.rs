//! Where a plot may be written. It replaces nothing but a picture.

use std::fs::{self, File, OpenOptions};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use leaprand_frontend::label;

use crate::failure::Failure;

/// An SVG file names its root element within so many bytes, after any declaration and comment.
const PREAMBLE: u64 = 4096;

/// The extensions that promise a picture of another format.
const OTHER_FORMATS: [&str; 13] =
    ["avif", "bmp", "emf", "eps", "gif", "jpeg", "jpg", "pdf", "png", "ps", "tif", "tiff", "webp"];

/// Refuses a path that cannot or must not be written, and changes nothing.
pub(crate) fn check(path: &Path, lists: &[PathBuf]) -> Result<(), Failure> {
    let is_plot = |list: &PathBuf| {
        list.canonicalize().is_ok_and(|list| path.canonicalize().is_ok_and(|plot| plot == list))
    };
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
    let is_other_format = path
        .extension()
        .is_some_and(|given| OTHER_FORMATS.iter().any(|other| given.eq_ignore_ascii_case(other)));
    let outcome = if is_other_format {
        Err(io::Error::other("the plot is an SVG picture; give it a name that ends in .svg"))
    } else if folder.is_some_and(|folder| !folder.is_dir()) {
        Err(io::Error::other("its folder does not exist"))
    } else if lists.iter().any(is_plot) {
        Err(io::Error::other("the plot would overwrite the list"))
    } else {
        probe(path)
    };
    outcome.map_err(|cause| Failure::of(label(path), cause))
}

/// The file may have changed during the audit, so it is checked again.
pub(crate) fn write(path: &Path, svg: &str) -> Result<(), Failure> {
    probe(path).and_then(|()| fs::write(path, svg)).map_err(|cause| Failure::of(label(path), cause))
}

fn probe(path: &Path) -> io::Result<()> {
    let metadata = match path.metadata() {
        Err(error) if error.kind() == io::ErrorKind::NotFound => {
            // Only making the file shows that it can be made. The path may be a link, which has to stay.
            File::create(path)?;
            return fs::remove_file(path.canonicalize()?);
        }
        other => other?,
    };
    if metadata.is_dir() {
        return Err(io::Error::other("it is a folder; name a file for the plot"));
    }
    // A pipe or a device has no content to lose.
    if !metadata.is_file() {
        return Ok(());
    }
    let mut start = Vec::new();
    OpenOptions::new().read(true).write(true).open(path)?.take(PREAMBLE).read_to_end(&mut start)?;
    if start.is_empty() || is_svg(&String::from_utf8_lossy(&start)) {
        return Ok(());
    }
    Err(io::Error::other("it is not an SVG picture, and the plot would overwrite it; choose another name"))
}

/// Whether the first element is `svg`. Declarations and comments begin with `<?` or `<!`, and are no elements.
fn is_svg(text: &str) -> bool {
    let Some(markup) = text.trim_start_matches('\u{feff}').trim_start().strip_prefix('<') else {
        return false;
    };
    markup.split('<').find(|tag| !tag.starts_with(['?', '!'])).is_some_and(|tag| tag.starts_with("svg"))
}
