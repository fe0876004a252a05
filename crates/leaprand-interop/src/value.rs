//! The text of one state as plain values, and the checks of their numbers.

use std::fmt::Display;

use crate::error::excerpt;
use crate::literal::{Content, Literal, Parser};
use crate::{Error, Form};

/// A [`Literal`] without its place in the text.
#[derive(Debug)]
pub(crate) enum Value<'a> {
    /// A number, a name or the inside of a string.
    Word(&'a str),
    List(Vec<Value<'a>>),
    Dict(Vec<(&'a str, Value<'a>)>),
}

impl<'a> From<Literal<'a>> for Value<'a> {
    fn from(literal: Literal<'a>) -> Self {
        match literal.content {
            Content::Word(word) => Self::Word(word),
            Content::List(items) => Self::List(items.into_iter().map(Self::from).collect()),
            Content::Dict(entries) => {
                Self::Dict(entries.into_iter().map(|(key, value)| (key, value.into())).collect())
            }
        }
    }
}

/// Reads a text that is one literal, or bare numbers, and nothing else.
pub(crate) fn parse(text: &str) -> Result<Value<'_>, Error> {
    let mut parser = Parser::new(text, 1);
    // R's `dump` writes an assignment.
    if parser.take(".Random.seed") && !parser.take("<-") && !parser.take("=") {
        return Err(parser.expected("<-"));
    }
    parser.skip_space();
    let rest = parser.rest();
    let is_bare = rest.starts_with(|c: char| c.is_ascii_digit() || c == '-') || rest.starts_with("[1]");
    let value = if is_bare { bare_list(&mut parser)? } else { parser.literal()?.into() };
    parser.skip_space();
    if parser.rest().is_empty() { Ok(value) } else { Err(parser.expected("the end (one state only)")) }
}

/// Numbers with no brackets round them.
fn bare_list<'a>(parser: &mut Parser<'a>) -> Result<Value<'a>, Error> {
    let mut items = Vec::new();
    while !parser.rest().is_empty() {
        // R's `print` begins each line with the index of its first number.
        if parser.take("[") && !(parser.take(&(items.len() + 1).to_string()) && parser.take("]")) {
            return Err(parser.expected("the index of the next number"));
        }
        items.push(Value::Word(parser.word()?));
        let _has_separator = parser.take(",") || parser.take(";");
        parser.skip_space();
    }
    Ok(Value::List(items))
}

impl Value<'_> {
    pub(crate) fn word(&self) -> Option<&str> {
        if let Self::Word(word) = self { Some(word) } else { None }
    }

    /// The error for finding this value where `what` should be `wanted`.
    pub(crate) fn is_not(&self, form: Form, what: &str, wanted: &str) -> Error {
        let found = match self {
            Self::Word(word) => excerpt(word),
            Self::List(items) => format!("a list of {}", items.len()),
            Self::Dict(_) => "a dict".into(),
        };
        form.malformed(format!("{what} is {found}, but must be {wanted}"))
    }

    pub(crate) fn integer(&self, form: Form, what: &str, max: impl Into<u128>) -> Result<u128, Error> {
        let max = max.into();
        let number = self.word().and_then(|word| word.parse().ok()).filter(|&number| number <= max);
        number.ok_or_else(|| {
            self.is_not(form, what, &format!("a whole number from 0 to {max}, with all its digits"))
        })
    }

    pub(crate) fn integers(&self, form: Form, what: &str, len: usize, max: u64) -> Result<Vec<u128>, Error> {
        match self {
            Self::List(items) if items.len() == len => {
                let each = format!("a number in {what}");
                items.iter().map(|item| item.integer(form, &each, max)).collect()
            }
            _ => Err(self.is_not(form, what, &format!("a list of {len} numbers"))),
        }
    }

    pub(crate) fn float(&self, form: Form, what: &str) -> Result<f64, Error> {
        let number = self.word().and_then(|word| word.parse().ok()).filter(|number: &f64| number.is_finite());
        number.ok_or_else(|| self.is_not(form, what, "a finite number"))
    }
}

pub(crate) fn join(items: impl IntoIterator<Item = impl Display>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}
