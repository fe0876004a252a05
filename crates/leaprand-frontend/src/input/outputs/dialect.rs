//! How a text writes its rows, as its first lines show: the delimiter, the notation and the headings.

use std::borrow::Cow;

use super::number::{Notation, Number};
use super::table::is_missing;
use crate::input::cells::{self, SPACES};
use crate::input::cursor::Line;
use crate::input::header::MAX_HEADINGS;
use crate::input::seed::is_grouped;
use crate::input::table::is_footer_of_pandas;

/// The lines from which a dialect is told. Some decimal fraction among them begins with a zero, but for 1 file in 10^9.
pub(super) const SAMPLED_LINES: usize = MAX_HEADINGS + 200;

/// The cells of a line that are looked at.
const SAMPLED_CELLS: usize = 200;

/// Shorter words of hex letters, such as `a` and `b`, are names.
const SHORTEST_HEX: usize = 4;

#[derive(Clone, Copy)]
pub(super) struct Dialect {
    delimiter: char,
    pub(super) notation: Notation,
}

impl Dialect {
    pub(super) const PLAIN: Self = Self { delimiter: SPACES, notation: Notation::DecimalPoint };

    /// The dialect of a text that begins with these `lines`, and how many of them are headings.
    pub(super) fn of(lines: &[Line<'_>]) -> (Self, usize) {
        let lines: Vec<&str> =
            lines.iter().map(|line| line.text).take_while(|text| !is_footer_of_pandas(text)).collect();
        let Some(&model) = lines.get(MAX_HEADINGS).or(lines.last()) else { return (Self::PLAIN, 0) };
        // No title is among these.
        let body = &lines[MAX_HEADINGS.min(lines.len() / 2)..];
        let mut dialect = Self { delimiter: cells::own_delimiter(model), ..Self::PLAIN };
        if dialect.delimiter == ',' && are_all_commas_decimal(&lines, body) {
            dialect.delimiter = SPACES;
        }
        dialect.notation = dialect.notation_of(&lines, body);

        // A line is a heading if it has words where the rows have none.
        let words_of_a_row = dialect.word_columns(model);
        let is_heading = |line: &&&str| {
            let words = dialect.word_columns(line);
            !words.is_empty() && words != words_of_a_row && !dialect.is_spoilt_row(line, model)
        };
        let headings = lines.iter().take_while(is_heading).count();
        let is_numbered = lines.get(headings).is_some_and(|first| dialect.is_numbered_header(first, model));
        (dialect, headings + usize::from(is_numbered && headings + 1 < lines.len()))
    }

    /// The cells of a line. Only those up to its last quote take an allocation. A line with a bad quote is one cell.
    #[inline]
    pub(super) fn cells<'a>(self, line: &'a str) -> impl Iterator<Item = Cow<'a, str>> {
        // With no early exit, the compiler tests many bytes at once.
        let marks =
            line.bytes().map(|byte| u8::from(byte == b'"') | u8::from(byte == b'#') | u8::from(byte == b'/'));
        let is_plain = marks.fold(0, |any, is_mark| any | is_mark) == 0;
        let (quoted, mut rest) = if is_plain { (Vec::new(), line) } else { self.quoted_cells(line) };
        let ends = if self.delimiter == SPACES { *b" \t" } else { [self.delimiter as u8; 2] };
        let bare = std::iter::from_fn(move || {
            if self.delimiter == SPACES {
                rest = rest.trim_ascii_start();
            }
            let end = first_of(ends, rest.as_bytes());
            let (cell, after) = end.map_or((rest, ""), |end| (&rest[..end], &rest[end + 1..]));
            (!std::mem::replace(&mut rest, after).is_empty()).then(|| Cow::Borrowed(cell.trim_ascii()))
        });
        quoted.into_iter().chain(bare)
    }

    /// The cells up to the last quote of a line, and the text of the others, less the comment.
    fn quoted_cells(self, line: &str) -> (Vec<Cow<'_, str>>, &str) {
        let line = if line.contains('#') || line.contains('/') { cells::without_comment(line) } else { line };
        let Some(quote) = line.rfind('"') else { return (Vec::new(), line) };
        let ends_cell = |c: char| c == self.delimiter || (self.delimiter == SPACES && c == '\t');
        let (head, rest) = match line[quote..].find(ends_cell) {
            Some(end) => (&line[..quote + end], &line[quote + end + 1..]),
            None => (line, ""),
        };
        match cells::split(head, self.delimiter) {
            Ok(cells) => (cells.into_iter().map(|cell| cell.text.into()).collect(), rest),
            Err(_) => (vec![line.into()], ""),
        }
    }

    fn sample<'a>(self, line: &'a str) -> Vec<Cow<'a, str>> {
        self.cells(line).take(SAMPLED_CELLS).collect()
    }

    fn notation_of(self, lines: &[&str], body: &[&str]) -> Notation {
        let cells: Vec<Cow<'_, str>> = lines.iter().flat_map(|line| self.sample(line)).collect();
        let is_only_hex = |cell: &&Cow<'_, str>| {
            let is_hex = cell.len() >= SHORTEST_HEX && cell.bytes().all(|byte| byte.is_ascii_hexdigit());
            is_hex && cell.parse::<f64>().is_err()
        };
        let has_decimal_comma = |cell: Cow<'_, str>| {
            around_comma(&cell).is_some_and(|(whole, fraction)| !is_grouped(&[whole, fraction]))
        };
        // A few such cells are slips of the keyboard. An index may take up half of the cells.
        if 4 * cells.iter().filter(is_only_hex).count() > cells.len() {
            Notation::BareHex
        } else if body.iter().flat_map(|line| self.sample(line)).any(has_decimal_comma) {
            Notation::DecimalComma
        } else {
            Notation::DecimalPoint
        }
    }

    /// Where a line has words: cells that are not meant as numbers, even as mistyped or lost ones.
    fn word_columns(self, line: &str) -> Vec<usize> {
        let is_word = |cell: &str| {
            let unsigned = cell.trim_start_matches(['+', '-', '\u{2212}', '.', '\'', '=', '"', '*']);
            let is_number = cell.len() >= SHORTEST_HEX && Number::parse(cell, self.notation).is_some();
            // Where the delimiter is another, a title that begins with a year is one cell.
            let has_word = cell.split(' ').skip(1).any(|part| part.starts_with(char::is_alphabetic));
            has_word
                || (unsigned.starts_with(|c: char| !c.is_numeric()) && !is_missing(unsigned) && !is_number)
        };
        self.sample(line).iter().enumerate().filter(|(_, cell)| is_word(cell)).map(|(i, _)| i).collect()
    }

    /// Whether a `line` with a word is mostly numbers, as wide as the `model`. A header such as `step,0,1,2` counts up.
    fn is_spoilt_row(self, line: &str, model: &str) -> bool {
        let cells = self.sample(line);
        let numbers: Vec<Number> =
            cells.iter().filter_map(|cell| Number::parse(cell, self.notation)).collect();
        let wholes: Option<Vec<i128>> = numbers.iter().map(|number| number.whole()).collect();
        let is_like_a_row = cells.len() == self.sample(model).len() && 2 * numbers.len() >= cells.len();
        is_like_a_row && !wholes.is_some_and(|wholes| wholes.is_sorted_by(|a, b| a + 1 == *b))
    }

    /// Whether a `line` names the columns by rising integers, as pandas does, above rows like the `model`.
    fn is_numbered_header(self, line: &str, model: &str) -> bool {
        /// Small integers, such as throws of dice, count up by chance across fewer columns than this.
        const WIDTH_BEYOND_CHANCE: usize = 6;
        const LARGE: f64 = 1000.0;
        let cells = self.sample(line);
        let has_corner = cells.first().is_some_and(|cell| cell.is_empty());
        let names: Option<Vec<u64>> =
            cells.iter().filter(|cell| !cell.is_empty()).map(|cell| cell.parse().ok()).collect();
        let Some(names) = names.filter(|names| !names.is_empty() && names.is_sorted_by(|a, b| a < b)) else {
            return false;
        };
        let row = self.sample(model);
        let numbers = || row.iter().filter_map(|cell| Number::parse(cell, self.notation));
        let is_above_fractions = numbers().next_back().is_some_and(|number| number.whole().is_none());
        let is_above_row_names = has_corner && !row.first().is_some_and(|cell| cell.is_empty());
        let counts_up = names[0] <= 1 && names.is_sorted_by(|a, b| *a == b - 1);
        let is_beyond_chance = names.len() >= WIDTH_BEYOND_CHANCE
            || (names.len() > 1 && numbers().any(|number| number.approximate().abs() > LARGE));
        is_above_fractions || (counts_up && (is_above_row_names || is_beyond_chance))
    }
}

/// The place of the first of the `bytes` that is one of the `wanted`, found eight bytes at a time.
#[inline]
fn first_of(wanted: [u8; 2], bytes: &[u8]) -> Option<usize> {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    // Subtracting 1 sets the top bit of a zero byte. Its borrow can spoil only the bytes after it.
    let zero_bytes = |word: u64| word.wrapping_sub(ONES) & !word & (ONES << 7);
    let [one, other] = wanted.map(|byte| ONES * u64::from(byte));
    let (words, last) = bytes.as_chunks();
    for (i, &word) in words.iter().enumerate() {
        let word = u64::from_le_bytes(word);
        let found = zero_bytes(word ^ one) | zero_bytes(word ^ other);
        if found != 0 {
            return Some(8 * i + found.trailing_zeros() as usize / 8);
        }
    }
    last.iter().position(|&byte| byte == wanted[0] || byte == wanted[1]).map(|i| 8 * words.len() + i)
}

/// The digits on both sides of the comma, if the `cell` is a number with a decimal comma.
fn around_comma(cell: &str) -> Option<(&str, &str)> {
    let parts = cell.trim_start_matches(['-', '+']).split_once(',')?;
    let has_digits = !parts.0.is_empty() && !parts.1.is_empty();
    Number::parse(cell, Notation::DecimalComma).filter(|_| has_digits).and(Some(parts))
}

/// Whether rows such as `0,25 0,75` or `0,0625` can only have decimal commas, and no commas between integers.
fn are_all_commas_decimal(lines: &[&str], body: &[&str]) -> bool {
    let mut are_all_below_one = true;
    for cell in body.iter().flat_map(|line| Dialect::PLAIN.sample(line)).filter(|cell| cell.contains(',')) {
        let Some((whole, _)) = around_comma(&cell) else { return false };
        are_all_below_one &= whole == "0";
    }
    let proves_it = |line: &&str| {
        let cells = Dialect::PLAIN.sample(line);
        // Integers that are padded with zeros have as many digits on both sides.
        let is_no_integer =
            |(whole, fraction): (&str, &str)| fraction.starts_with('0') && fraction.len() > whole.len();
        cells
            .iter()
            .filter_map(|cell| around_comma(cell))
            .any(|parts| cells.len() > 1 || is_no_integer(parts))
    };
    // R's `write.csv` quotes its names of the rows, and a comma follows the quote.
    let has_quotes = body.iter().any(|line| line.contains('"'));
    !has_quotes && (are_all_below_one || lines.iter().any(proves_it))
}
