//! What R's `print` shows of a vector, a list or a matrix.
//!
//! ```text
//! list   = label ( vector | matrix ) { label ( vector | matrix ) }
//! label  = a line of [[1]] or $name
//! vector = lines of "[i]" and values, where i is the index of the line's first value
//! matrix = blocks of a line "[,1] [,2] ..." and lines of "[i,]" and values
//! ```

use leaprand_interop::literal::{Content, Literal};

use super::cursor::{Cursor, Line};
use super::refusal::Refusal;

/// The index and the values of a line that begins with `[`, the index and `close`.
fn indexed<'a>(line: &'a str, close: &str) -> Option<(usize, &'a str)> {
    let (index, values) = line.trim_start().strip_prefix('[')?.split_once(close)?;
    let has_values = values.starts_with([' ', '\t']) && !values.trim_start().starts_with(['[', '#']);
    Some((index.parse().ok()?, values)).filter(|_| has_values && !values.trim().is_empty())
}

fn is_matrix_header(line: &str) -> bool {
    line.trim_start().starts_with("[,")
}

/// The name of a label, which is empty if it is only an index.
fn label(line: &str) -> Option<&str> {
    let line = line.trim();
    let is_label = (line.starts_with("[[") || line.starts_with('$')) && !line.contains([',', ' ']);
    let last_name = line.rsplit_once('$').map_or("", |(_, name)| name.trim_matches('`'));
    (is_label && (line.ends_with("]]") || !last_name.is_empty())).then_some(last_name)
}

/// Whether a printout begins at `cursor`. A label counts only before values, since `[[1]]` is JSON too.
pub(super) fn opens(cursor: &Cursor<'_>) -> bool {
    /// R nests no list of seeds deeper.
    const MOST_LABELS: usize = 8;
    let mut ahead = cursor.clone();
    let mut lines = std::iter::from_fn(|| ahead.next_content()).take(MOST_LABELS);
    let first = lines.find(|line| label(line.text).is_none());
    first.is_some_and(|line| indexed(line.text, "]").is_some() || is_matrix_header(line.text))
}

/// Reads one printout.
pub(super) fn read<'a>(cursor: &mut Cursor<'a>) -> Result<Literal<'a>, Refusal> {
    let mut labelled = Vec::new();
    while let Some(mut name) = cursor.peek_content().and_then(|line| label(line.text)) {
        // A list within a list has two labels in a row, and the last is the value's own.
        while let Some(inner) = cursor.peek_content().and_then(|line| label(line.text)) {
            name = inner;
            cursor.next();
        }
        labelled.push((name, values(cursor)?));
    }
    let Some((_, first)) = labelled.first() else { return values(cursor) };
    let Literal { text, line, .. } = *first;
    let content = if labelled.iter().all(|(name, _)| name.is_empty()) {
        Content::List(labelled.into_iter().map(|(_, value)| value).collect())
    } else {
        Content::Dict(labelled)
    };
    Ok(Literal { text, line, content })
}

fn words<'a>(line: Line<'a>, values: &'a str) -> impl Iterator<Item = Literal<'a>> {
    let word = move |text: &'a str| Literal {
        text,
        line: line.number,
        content: Content::Word(text.trim_matches('"')),
    };
    super::cells::without_comment(values).split_whitespace().map(word)
}

/// A vector or a matrix.
fn values<'a>(cursor: &mut Cursor<'a>) -> Result<Literal<'a>, Refusal> {
    let first =
        cursor.peek_content().ok_or(Refusal::Line(cursor.line - 1, "this label has no values".into()))?;
    let items = if is_matrix_header(first.text) { matrix(cursor)? } else { vector(cursor)? };
    if items.is_empty() {
        return Err(Refusal::Line(first.number, "expected a line that begins with [1]".into()));
    }
    if let Some(next) = cursor.peek_content().filter(|line| line.text.trim_start().starts_with("[ reached")) {
        let cause = "R has left out the rest, at its max.print; write all the numbers with dput(x)";
        return Err(Refusal::Line(next.number, cause.into()));
    }
    Ok(Literal { text: first.text, line: first.number, content: Content::List(items) })
}

fn vector<'a>(cursor: &mut Cursor<'a>) -> Result<Vec<Literal<'a>>, Refusal> {
    let mut items = Vec::new();
    while let Some(line) = cursor.peek_content()
        && let Some((index, values)) = indexed(line.text, "]")
    {
        // Index 1 begins the next vector.
        if index == 1 && !items.is_empty() {
            break;
        }
        check_index(line.check_length()?, index, items.len() + 1)?;
        items.extend(words(line, values));
        cursor.next();
    }
    Ok(items)
}

/// The rows. R prints a wide matrix in blocks of columns, and each block adds to every row.
fn matrix<'a>(cursor: &mut Cursor<'a>) -> Result<Vec<Literal<'a>>, Refusal> {
    let mut rows: Vec<(Line<'a>, Vec<Literal<'a>>)> = Vec::new();
    let begins_matrix = |line: &Line<'_>| line.text.trim_start().starts_with("[,1]");
    while cursor
        .peek_content()
        .is_some_and(|line| is_matrix_header(line.text) && begins_matrix(&line) == rows.is_empty())
    {
        cursor.next();
        let mut count = 0;
        while let Some(line) = cursor.peek_content()
            && let Some((index, values)) = indexed(line.text, ",]")
        {
            count += 1;
            check_index(line.check_length()?, index, count)?;
            if rows.len() < count {
                rows.push((line, Vec::new()));
            }
            rows[count - 1].1.extend(words(line, values));
            cursor.next();
        }
    }
    let row = |(line, cells): (Line<'a>, _)| Literal {
        text: line.text,
        line: line.number,
        content: Content::List(cells),
    };
    Ok(rows.into_iter().map(row).collect())
}

fn check_index(line: Line<'_>, found: usize, expected: usize) -> Result<(), Refusal> {
    if found == expected {
        return Ok(());
    }
    let cause = format!(
        "R's index is {found} where {expected} should follow, so some values are lost; copy them again"
    );
    Err(Refusal::Line(line.number, cause))
}

/// The values of a file that is one vector with names, or `None` if it is anything else.
///
/// R prints such a vector with no index, as a line of names above each line of values. One pair of lines could as well
/// be a table of one row, so it takes two.
pub(super) fn named_values<'a>(mut cursor: Cursor<'a>) -> Option<Vec<(usize, &'a str)>> {
    let mut values = Vec::new();
    let mut headers = Vec::new();
    while let Some(header) = cursor.next_content() {
        let row = cursor.next_content()?;
        let (names, numbers) = (header.text.split_whitespace(), row.text.split_whitespace());
        let is_name = |name: &str| name.starts_with(char::is_alphabetic) && !name.contains([',', ';']);
        let fits = names.clone().count() == numbers.clone().count() && names.clone().all(is_name);
        // Tables that were joined repeat their header, and R's columns end where their names do.
        let is_new = headers.first() != Some(&header.text);
        let is_aligned = header.text.trim_end().chars().count() == row.text.trim_end().len();
        let are_numbers = numbers.clone().all(|number| number.parse::<f64>().is_ok());
        let is_named_row = fits && are_numbers && is_aligned;
        if !is_named_row || !is_new {
            return None;
        }
        headers.push(header.text);
        values.extend(numbers.map(|number| (row.number, number)));
    }
    (headers.len() > 1).then_some(values)
}
