//! One grammar for the data that JSON, Python, NumPy, R and C print. Not part of the API.
//!
//! ```text
//! literal = "[" items "]" | "(" items ")" | "{" items "}" | name "(" items ")" | string | word
//! items   = [ item { "," item } [ "," ] ]
//! item    = [ key ( ":" | "=" ) ] literal
//! ```
//!
//! Between square brackets, spaces alone may part the items, as when NumPy prints an array. Nothing is evaluated,
//! and numbers stay text until their use is known, so that none passes through a float.

use crate::Error;
use crate::error::excerpt;

/// No state nests more than four deep, and few checkpoints much more. The limit bounds the recursion.
const MAX_DEPTH: usize = 16;

/// This bounds the memory. A file of real states reaches its own limit first.
const MAX_VALUES: usize = 1 << 25;

/// The calls whose arguments are a list, or a dict if they have names.
const CONTAINERS: [&str; 6] = ["c", "list", "dict", "data.frame", "Namespace", "SeedSequence"];

/// The calls that stand for their first argument. Any other argument, such as a `dtype`, adds nothing to it.
const WRAPPERS: [&str; 7] = ["array", "tensor", "Array", "structure", "as.integer", "tuple", "deque"];

/// A value, and where it stands.
#[derive(Clone, Debug)]
pub struct Literal<'a> {
    /// All of its text.
    pub text: &'a str,
    /// The line on which it begins.
    pub line: usize,
    /// What it is.
    pub content: Content<'a>,
}

/// What a [`Literal`] is.
#[derive(Clone, Debug)]
pub enum Content<'a> {
    /// A number, a name, the inside of a string, or the text of a call that means nothing here.
    Word(&'a str),
    /// A list, a tuple, a set, an array or a vector.
    List(Vec<Literal<'a>>),
    /// A dict, an object, or R's list with names.
    Dict(Vec<(&'a str, Literal<'a>)>),
}

impl<'a> Literal<'a> {
    /// Its text, if it is a word.
    pub fn word(&self) -> Option<&'a str> {
        if let Content::Word(word) = self.content { Some(word) } else { None }
    }
}

/// Whether `name` and a bracket begin a literal.
pub fn is_call(name: &str) -> bool {
    CONTAINERS.contains(&name) || is_wrapper(name)
}

fn is_wrapper(name: &str) -> bool {
    let name = name.trim_start_matches("np.").trim_start_matches("numpy.");
    let is_integer_type =
        name.trim_start_matches('u').strip_prefix("int").is_some_and(|bits| bits.parse::<u8>().is_ok());
    WRAPPERS.contains(&name) || is_integer_type || name == "float64"
}

/// A place in some text.
#[derive(Debug)]
pub struct Parser<'a> {
    text: &'a str,
    rest: &'a str,
    line: usize,
    values: usize,
}

/// One of the items between a pair of brackets.
struct Item<'a> {
    key: Option<&'a str>,
    value: Literal<'a>,
}

impl<'a> Parser<'a> {
    /// The start of `text`, whose first line has this number.
    pub fn new(text: &'a str, line: usize) -> Self {
        Self { text, rest: text, line, values: 0 }
    }

    /// What has not been read.
    pub fn rest(&self) -> &'a str {
        self.rest
    }

    /// Reads one literal.
    ///
    /// # Errors
    ///
    /// [`Error::Syntax`] if there is none, or it is too deep or too long.
    pub fn literal(&mut self) -> Result<Literal<'a>, Error> {
        self.nested(0)
    }

    pub(crate) fn expected(&self, expected: &'static str) -> Error {
        let before = &self.text[..self.text.len() - self.rest.len()];
        let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
        let found = self.rest.lines().next().map_or_else(|| "the end of the text".into(), excerpt);
        Error::Syntax { line: self.line, column, expected, found }
    }

    /// Passes over so many `bytes`, and returns them.
    fn advance(&mut self, bytes: usize) -> &'a str {
        let (passed, rest) = self.rest.split_at(bytes);
        self.line += passed.bytes().filter(|&byte| byte == b'\n').count();
        self.rest = rest;
        passed
    }

    fn advance_while(&mut self, is_part: impl FnMut(char) -> bool) -> &'a str {
        self.advance(self.rest.len() - self.rest.trim_start_matches(is_part).len())
    }

    /// Passes over spaces and comments.
    pub(crate) fn skip_space(&mut self) {
        loop {
            self.advance_while(char::is_whitespace);
            if self.rest.starts_with('#') || self.rest.starts_with("//") {
                self.advance_while(|c| c != '\n' && c != '\r');
            } else if let Some(end) = self.rest.strip_prefix("/*").and_then(|comment| comment.find("*/")) {
                self.advance(end + "/**/".len());
            } else {
                return;
            }
        }
    }

    /// Passes over `token`, if that comes next.
    pub(crate) fn take(&mut self, token: &str) -> bool {
        self.skip_space();
        self.rest.starts_with(token).then(|| self.advance(token.len())).is_some()
    }

    /// A number, a name or the inside of a string.
    pub(crate) fn word(&mut self) -> Result<&'a str, Error> {
        self.skip_space();
        let is_quote = |c: char| matches!(c, '"' | '\'' | '`');
        let word = self.advance_while(|c| c.is_ascii_alphanumeric() || "+-._".contains(c));
        // Python marks some strings with a letter, and shows an object that has no literal in angle brackets.
        match self.rest.chars().next() {
            Some(quote) if is_quote(quote) && matches!(word, "" | "b" | "u") => self.up_to(quote),
            Some('<') if word.is_empty() => self.up_to('>'),
            _ if word.is_empty() => Err(self.expected("a value")),
            _ => Ok(word),
        }
    }

    /// What stands between the next character and `close`. A backslash keeps the character after it from closing.
    fn up_to(&mut self, close: char) -> Result<&'a str, Error> {
        self.advance(1);
        let mut is_escaped = false;
        let end = self.rest.find(|c| {
            let closes = c == close && !is_escaped;
            is_escaped = c == '\\' && !is_escaped;
            closes
        });
        let inside = self.advance(end.ok_or_else(|| self.expected("a closed string"))?);
        self.advance(1);
        Ok(inside)
    }

    fn nested(&mut self, depth: usize) -> Result<Literal<'a>, Error> {
        self.skip_space();
        self.values += 1;
        if depth > MAX_DEPTH {
            return Err(self.expected("at most 16 levels of brackets"));
        }
        if self.values > MAX_VALUES {
            return Err(self.expected("at most 2^25 values in one list"));
        }
        let start = self.rest;
        let line = self.line;
        let brackets = [["[", "]"], ["(", ")"], ["{", "}"]].into_iter().find(|[open, _]| self.take(open));
        let content = match brackets {
            Some([_, close]) => collection(self.items(close, depth)?, close == "}"),
            None => self.word_or_call(depth)?,
        };
        Ok(Literal { text: &start[..start.len() - self.rest.len()], line, content })
    }

    fn word_or_call(&mut self, depth: usize) -> Result<Content<'a>, Error> {
        let start = self.rest;
        let name = self.word()?;
        if !self.rest.starts_with('(') {
            return Ok(Content::Word(name));
        }
        self.advance(1);
        let arguments = self.items(")", depth)?;
        let opaque = Content::Word(&start[..start.len() - self.rest.len()]);
        Ok(match name {
            // The names in a vector only label its numbers.
            "c" => Content::List(arguments.into_iter().map(|item| item.value).collect()),
            _ if CONTAINERS.contains(&name) => collection(arguments, false),
            _ if is_wrapper(name) => unwrapped(arguments).unwrap_or(opaque),
            _ => opaque,
        })
    }

    /// The items up to `close`.
    fn items(&mut self, close: &str, depth: usize) -> Result<Vec<Item<'a>>, Error> {
        let mut items = Vec::new();
        // The first two items settle whether commas part them. A list that changes its mind has lost something.
        let mut has_commas = (close != "]").then_some(true);
        while !self.take(close) {
            items.push(self.item(close == "}", depth)?);
            let is_comma = self.take(",");
            if !self.rest.starts_with(close) && is_comma != *has_commas.get_or_insert(is_comma) {
                return Err(self.expected("a comma or a closing bracket"));
            }
        }
        Ok(items)
    }

    fn item(&mut self, is_in_braces: bool, depth: usize) -> Result<Item<'a>, Error> {
        let first = self.value_or_range(is_in_braces, depth)?;
        if !self.take(if is_in_braces { ":" } else { "=" }) {
            return Ok(Item { key: None, value: first });
        }
        let key = first.word().unwrap_or(first.text);
        Ok(Item { key: Some(key), value: self.value_or_range(is_in_braces, depth)? })
    }

    /// In braces a colon follows a key. Elsewhere it makes R's range, such as `1:12`, which is kept as one word.
    fn value_or_range(&mut self, is_in_braces: bool, depth: usize) -> Result<Literal<'a>, Error> {
        self.skip_space();
        let start = self.rest;
        let value = self.nested(depth + 1)?;
        if is_in_braces || !self.rest.starts_with(':') {
            return Ok(value);
        }
        self.advance(1);
        self.word()?;
        let text = &start[..start.len() - self.rest.len()];
        Ok(Literal { text, line: value.line, content: Content::Word(text) })
    }
}

/// A dict if some item has a key, and else a list. Empty braces are a dict too.
fn collection(items: Vec<Item<'_>>, is_in_braces: bool) -> Content<'_> {
    if items.iter().any(|item| item.key.is_some()) || (is_in_braces && items.is_empty()) {
        Content::Dict(items.into_iter().map(|item| (item.key.unwrap_or_default(), item.value)).collect())
    } else {
        Content::List(items.into_iter().map(|item| item.value).collect())
    }
}

/// The first of a wrapper's `arguments`. If R gives it the dimensions of a matrix, it becomes a list of its rows.
fn unwrapped(arguments: Vec<Item<'_>>) -> Option<Content<'_>> {
    let dimensions = arguments.iter().find(|item| matches!(item.key, Some("dim" | ".Dim")));
    let rows = dimensions.map(|item| match &item.value.content {
        Content::List(sizes) => sizes.first()?.text.trim_end_matches('L').parse::<usize>().ok(),
        // R writes c(2L, 3L) as 2:3.
        _ => item.value.text.split(':').next()?.parse().ok(),
    });
    let first = arguments.into_iter().next().filter(|item| item.key.is_none())?.value;
    match (first.content, rows) {
        (content, None) => Some(content),
        (Content::List(cells), Some(Some(rows))) if (1..=cells.len()).contains(&rows) => {
            // R lists a matrix column by column.
            let row = |i: usize| Literal {
                content: Content::List(cells[i..].iter().step_by(rows).cloned().collect()),
                ..cells[i]
            };
            Some(Content::List((0..rows).map(row).collect()))
        }
        _ => None,
    }
}
