//! Where a literal begins and ends in a file. Its grammar is that of `leaprand_interop`, which reads states by it.

use leaprand_interop::Error;
use leaprand_interop::literal::{Literal, Parser, is_call};

use super::cursor::Cursor;
use super::refusal::Refusal;

/// An assignment is looked for only this far into a line.
const LONGEST_NAME: usize = 200;

/// Whether `text` begins with a literal that holds data. A title such as `[run 7]` does not.
fn opens(text: &str) -> bool {
    let text = text.trim_start();
    let name_end = text.find(|c: char| !c.is_ascii_alphanumeric() && !"._".contains(c)).unwrap_or(text.len());
    let (name, after_name) = text.split_at(name_end);
    if !name.is_empty() {
        return after_name.starts_with('(') && is_call(name);
    }
    let inside = text.trim_start_matches(|c: char| "[({".contains(c) || c.is_whitespace());
    let holds_data = inside.chars().next().is_none_or(|c| c.is_ascii_digit() || "-'\"])}/".contains(c));
    inside.len() < text.len() && (holds_data || opens(inside))
}

/// How far into `line` its literal begins, if it has one: at the start, or after `seeds =` or `seeds <-`.
pub(super) fn start(line: &str) -> Option<usize> {
    if opens(line) {
        return Some(0);
    }
    let sign = line.bytes().take(LONGEST_NAME).position(|byte| b"=<,;\"#".contains(&byte))?;
    let after = line[sign..].strip_prefix('=').or(line[sign..].strip_prefix("<-"))?;
    // R's `dump` puts the value on the next line.
    let is_dump = line[sign..].trim_end() == "<-";
    (sign > 0 && (is_dump || opens(after))).then_some(line.len() - after.len())
}

/// Reads the literal that begins so many bytes on, and the semicolon or the comma after it.
pub(super) fn read<'a>(cursor: &mut Cursor<'a>, start: usize) -> Result<Literal<'a>, Refusal> {
    let first_line = cursor.line;
    let mut parser = Parser::new(&cursor.rest[start..], first_line);
    let literal = parser.literal().map_err(|error| match error {
        Error::Syntax { found, .. } if found == "the end of the text" => Refusal::Line(
            first_line,
            "the state that begins here is cut short: its brackets do not close".into(),
        ),
        Error::Syntax { line, expected, found, .. } => {
            Refusal::Line(line, format!("expected {expected}, but found {found}"))
        }
        other => Refusal::at(first_line)(other),
    })?;
    cursor.move_to(parser.rest().trim_start_matches([';', ',', ' ', '\t']));
    Ok(literal)
}
