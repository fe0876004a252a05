//! Lists of numbers as Python, NumPy, JSON and R print them. Each innermost list is a row.

use leaprand_interop::literal::{Content, Literal};

use super::delimited::Rows;
use super::number::{Notation, Number};
use super::table::{Legend, fault_of};
use crate::input::cursor::Cursor;
use crate::input::header::MAX_HEADINGS;
use crate::input::refusal::{Refusal, quote};
use crate::input::{console, literals};

/// `None` if the text is no such printout.
pub(super) fn read(mut cursor: Cursor<'_>) -> Result<Option<(Rows<'_>, Legend)>, Refusal> {
    let mut legend = Legend::default();
    while let Some(line) = cursor.peek_content()
        && !console::opens(&cursor)
        && literals::start(line.text).is_none()
    {
        let is_title = line.text.trim_start().starts_with(char::is_alphabetic);
        if !is_title || legend.notes.len() == MAX_HEADINGS {
            return Ok(None);
        }
        legend.note_heading(line.number, line.text);
        cursor.next();
    }

    let mut lists = Lists::default();
    while let Some(line) = cursor.peek_content() {
        let literal = if console::opens(&cursor) {
            console::read(&mut cursor)?
        } else if let Some(start) = literals::start(line.text) {
            literals::read(&mut cursor, start)?
        } else {
            return Err(Refusal::Line(
                line.number,
                format!("{} stands among the lists", quote(line.text.trim())),
            ));
        };
        lists.add(&literal, None)?;
    }
    if lists.rows.is_empty() {
        return Ok(None);
    }
    if lists.names.len() == lists.rows.len() {
        legend.stream_names = lists.names;
    }
    Ok(Some((Rows::of_lists(lists.rows), legend)))
}

#[derive(Default)]
struct Lists {
    /// Each with the number of its line.
    rows: Vec<(usize, Vec<Number>)>,
    /// The keys of those that have one.
    names: Vec<String>,
}

impl Lists {
    fn add(&mut self, literal: &Literal<'_>, name: Option<&str>) -> Result<(), Refusal> {
        let items: Vec<(Option<&str>, &Literal<'_>)> = match &literal.content {
            Content::List(items) => items.iter().map(|item| (None, item)).collect(),
            Content::Dict(entries) => entries.iter().map(|(key, value)| (Some(*key), value)).collect(),
            Content::Word(word) => {
                return Err(Refusal::Line(literal.line, format!("{} stands among the lists", quote(word))));
            }
        };
        if items.is_empty() {
            return Err(Refusal::Line(literal.line, "a list is empty".into()));
        }
        if items.iter().any(|(_, item)| item.word().is_none()) {
            return items.into_iter().try_for_each(|(key, item)| self.add(item, key));
        }
        let number = |(_, item): (_, &Literal<'_>)| {
            let word = item.word().unwrap_or_default();
            Number::parse(word, Notation::DecimalPoint)
                .ok_or_else(|| Refusal::Line(item.line, fault_of(word)))
        };
        self.rows.push((literal.line, items.into_iter().map(number).collect::<Result<_, _>>()?));
        self.names.extend(name.map(quote));
        Ok(())
    }
}
