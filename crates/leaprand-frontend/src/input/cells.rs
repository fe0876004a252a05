//! The cells of a line.
//!
//! The `csv` crate does not serve here. It cannot part cells by runs of spaces, does not say which cells were quoted,
//! which is how R marks the names of rows, and takes a quote that is never closed for a cell that swallows the rows
//! below it.

/// Stands for any run of spaces and tabs.
pub(super) const SPACES: char = ' ';

/// The other delimiters. The rarer come first, since a cell between them may itself hold commas.
pub(super) const MARKS: [char; 4] = ['\t', ';', '|', ','];

#[derive(Debug)]
pub(super) struct Cell {
    pub(super) text: String,
    pub(super) quoted: bool,
}

#[derive(Debug, thiserror::Error)]
pub(super) enum BadQuote {
    #[error("a quote is never closed")]
    Unclosed,
    #[error("there is text after a closing quote")]
    TextAfter,
}

/// The characters outside double quotes, with their offsets.
fn unquoted(line: &str) -> impl Iterator<Item = (usize, char)> {
    let mut inside = false;
    line.char_indices().filter(move |&(_, c)| {
        inside ^= c == '"';
        !inside
    })
}

/// What a spreadsheet shows in place of a value, which is no comment.
pub(super) fn is_spreadsheet_error(text: &str) -> bool {
    ["#N/A", "#VALUE!", "#REF!", "#DIV/0!", "#NUM!", "#NAME?", "#NULL!"]
        .iter()
        .any(|error| text.starts_with(error))
}

/// The line up to its `#` or `//`.
pub(super) fn without_comment(line: &str) -> &str {
    let starts_comment =
        |rest: &str| (rest.starts_with('#') && !is_spreadsheet_error(rest)) || rest.starts_with("//");
    unquoted(line).find(|&(at, _)| starts_comment(&line[at..])).map_or(line, |(at, _)| &line[..at])
}

/// Whether a line holds nothing but a comment, empty cells or a rule such as `-----`.
pub(super) fn is_blank(line: &str) -> bool {
    let consists_of =
        |text: &str, filler: &str| text.chars().all(|c| c.is_whitespace() || filler.contains(c));
    // This looks no further than the first character of data, so a long line costs nothing.
    let is_mark = |c: char| c.is_whitespace() || ",;|\"-=+:".contains(c);
    if !line.trim_start_matches(is_mark).chars().next().is_none_or(|c| c == '#' || c == '/') {
        return false;
    }
    let line = without_comment(line);
    let is_rule = line.contains("---") || line.contains("===");
    consists_of(line, if is_rule { ",;|\"-=+:" } else { ",;|\"" })
}

/// Whether a line that looks like a comment is a header whose first column is named `#`.
pub(super) fn is_header_with_hash(line: &str) -> bool {
    let Some(rest) = line.strip_prefix('#').and_then(|rest| rest.strip_prefix(MARKS)) else { return false };
    rest.split(MARKS).any(|name| name.trim().eq_ignore_ascii_case("seed"))
}

/// The part of a line that has its cells.
fn content(line: &str) -> &str {
    if is_header_with_hash(line) { line } else { without_comment(line) }
}

/// The first of the [`MARKS`] that a line has outside quotes, or else [`SPACES`].
pub(super) fn own_delimiter(line: &str) -> char {
    let line = content(line);
    let occurs = |mark: &char| unquoted(line.trim_matches(' ')).any(|(_, c)| c == *mark);
    let tabs_only_indent = !line.trim().contains('\t') && line.contains(&MARKS[1..]);
    MARKS.into_iter().skip(tabs_only_indent.into()).find(occurs).unwrap_or(SPACES)
}

/// The cells of a line that is only being looked at. A cell that goes on to the next line ends with this one.
pub(super) fn lenient(line: &str, delimiter: char) -> Vec<Cell> {
    let line = content(line);
    split(line, delimiter).or_else(|_| split(&format!("{line}\""), delimiter)).unwrap_or_default()
}

pub(super) fn split(line: &str, delimiter: char) -> Result<Vec<Cell>, BadQuote> {
    let ends_cell = |c: char| c == delimiter || (delimiter == SPACES && c == '\t');
    let is_padding = |c: char| c.is_whitespace() && !ends_cell(c);
    let mut cells = Vec::new();
    let mut rest = line;
    loop {
        rest = if delimiter == SPACES { rest.trim_start() } else { rest.trim_start_matches(is_padding) };
        let quoted = rest.starts_with('"');
        let text;
        (text, rest) = if quoted {
            unquote(&rest[1..])?
        } else {
            let (text, rest) = rest.split_at(rest.find(ends_cell).unwrap_or(rest.len()));
            (text.into(), rest)
        };
        cells.push(Cell { text: text.trim().into(), quoted });
        rest = rest.trim_start_matches(is_padding);
        if rest.is_empty() || (delimiter == SPACES && rest.trim_start().is_empty()) {
            return Ok(cells);
        }
        rest = rest.strip_prefix(ends_cell).ok_or(BadQuote::TextAfter)?;
    }
}

/// The text up to the closing quote, where `""` stands for a quote, and what follows.
fn unquote(mut rest: &str) -> Result<(String, &str), BadQuote> {
    let mut text = String::new();
    loop {
        let (piece, after) = rest.split_once('"').ok_or(BadQuote::Unclosed)?;
        text += piece;
        let Some(more) = after.strip_prefix('"') else { return Ok((text, after)) };
        text.push('"');
        rest = more;
    }
}

/// The cells of a line by its own delimiter, less the comment and the empty cells at either end.
pub(super) fn filled(line: &str) -> Result<Vec<Cell>, BadQuote> {
    let line = without_comment(line);
    let mut cells = split(line, own_delimiter(line))?;
    while cells.pop_if(|cell| cell.text.is_empty()).is_some() {}
    Ok(cells.into_iter().skip_while(|cell| cell.text.is_empty()).collect())
}
