//! A place in a text, which knows its line.

use leaprand_interop::Snapshot;

use super::cells;
use super::refusal::Refusal;

/// A line, or the rest of one.
#[derive(Clone, Copy, Debug)]
pub(super) struct Line<'a> {
    /// Counted from 1.
    pub(super) number: usize,
    pub(super) text: &'a str,
}

impl Line<'_> {
    /// Refuses a line that is too long to be a row. A literal may be longer, as a whole list is often on one line.
    pub(super) fn check_length(self) -> Result<Self, Refusal> {
        if self.text.len() > Snapshot::MAX_TEXT {
            return Err(Refusal::Line(self.number, "the line is too long: the limit is 1 MiB".into()));
        }
        Ok(self)
    }
}

/// It iterates over the lines that are left, and a copy of it looks ahead.
#[derive(Clone, Debug)]
pub(super) struct Cursor<'a> {
    pub(super) rest: &'a str,
    pub(super) line: usize,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { rest: text, line: 1 }
    }

    /// Moves on to `rest`, which is an end of what is left.
    pub(super) fn move_to(&mut self, rest: &'a str) {
        let passed = &self.rest[..self.rest.len() - rest.len()];
        self.line += passed.bytes().filter(|&byte| byte == b'\n').count();
        self.rest = rest;
    }

    /// Passes over blank lines and comments, and shows the line after them without taking it.
    pub(super) fn peek_content(&mut self) -> Option<Line<'a>> {
        loop {
            let mut ahead = self.clone();
            let line = ahead.next()?;
            if !cells::is_blank(line.text) {
                return Some(line);
            }
            *self = ahead;
        }
    }

    /// Takes the next line that is no blank and no comment.
    pub(super) fn next_content(&mut self) -> Option<Line<'a>> {
        self.find(|line| !cells::is_blank(line.text))
    }
}

impl<'a> Iterator for Cursor<'a> {
    type Item = Line<'a>;

    fn next(&mut self) -> Option<Line<'a>> {
        if self.rest.is_empty() {
            return None;
        }
        let (text, rest) = self.rest.split_once('\n').unwrap_or((self.rest, ""));
        let line = Line { number: self.line, text };
        *self = Self { rest, line: self.line + 1 };
        Some(line)
    }
}
