//! Literals: lists of seeds or states, to any depth, and checkpoints that hold some among other things.

use leaprand_interop::literal::{Content, Literal};
use leaprand_interop::{Error, Snapshot, generators};

use super::groups::{Bounds, Group, is_r_state, read_group};
use crate::input::cursor::Cursor;
use crate::input::literals;
use crate::input::records::{Records, Shape, Source};
use crate::input::refusal::{Refusal, quote};
use crate::input::seed::{self, OwnedSeed};

/// The words to which NumPy pads the entropy of a `SeedSequence`, before it adds the spawn key.
const POOL_WORDS: usize = 4;

type Dict<'a> = [(&'a str, Literal<'a>)];

/// Adds the records of one cell, which holds a literal or bare numbers.
pub(in crate::input) fn read_cell(records: &mut Records<'_>, line: usize, text: &str) -> Result<(), Refusal> {
    let Some(start) = literals::start(text) else {
        let group = Group { line, text, numbers: &seed::parts(text), bounds: Bounds::Cell, is_alone: false };
        return read_group(records, &group, |_| line);
    };
    let mut cursor = Cursor { rest: text, line };
    let literal = literals::read(&mut cursor, start)?;
    if !cursor.rest.trim().is_empty() {
        return Err(Refusal::Line(line, format!("{} follows the closing bracket", quote(cursor.rest))));
    }
    read_literal(records, &literal, false)
}

/// Adds the records of `literal`. It `is_alone` if the file holds nothing else.
pub(in crate::input) fn read_literal(
    records: &mut Records<'_>,
    literal: &Literal<'_>,
    is_alone: bool,
) -> Result<(), Refusal> {
    if has_layout_of_state(literal) {
        if records.layout.shape == Shape::Each {
            return Err(Refusal::Line(
                literal.line,
                "this is a state, and its numbers are no seeds; drop --each".into(),
            ));
        }
        return records.push_state(literal.line, literal.text);
    }
    match &literal.content {
        Content::Word(word) => read_word(records, literal.line, word),
        Content::List(items) => read_items(records, literal, items, is_alone),
        Content::Dict(dict) => read_dict(records, literal, dict, is_alone),
    }
}

/// A number, a string of numbers, or R's range.
pub(in crate::input) fn read_word(records: &mut Records<'_>, line: usize, word: &str) -> Result<(), Refusal> {
    if let Some(mut range) = seed::range(word) {
        return range.try_for_each(|number| records.push_seed(line, &[&number.to_string()]));
    }
    let group =
        Group { line, text: word, numbers: &seed::parts(word), bounds: Bounds::Cell, is_alone: false };
    read_group(records, &group, |_| line)
}

/// The texts of `items`, if each is one bare number, or was meant as one.
fn flat<'a>(items: &[Literal<'a>]) -> Option<Vec<&'a str>> {
    items.iter().map(|item| item.word().filter(|word| !word.contains([',', ' ', ':']))).collect()
}

fn flat_list<'a>(literal: &Literal<'a>) -> Option<Vec<&'a str>> {
    if let Content::List(items) = &literal.content { flat(items) } else { None }
}

fn read_items(
    records: &mut Records<'_>,
    list: &Literal<'_>,
    items: &[Literal<'_>],
    is_alone: bool,
) -> Result<(), Refusal> {
    if items.is_empty() {
        return Err(Refusal::Line(list.line, "this list is empty".into()));
    }
    if let Some(elision) = items.iter().find(|item| item.text == "...") {
        return Err(Refusal::Line(elision.line, seed::ELIDED.into()));
    }
    if let Some(numbers) = flat(items) {
        let group =
            Group { line: list.line, text: list.text, numbers: &numbers, bounds: Bounds::Brackets, is_alone };
        return read_group(records, &group, |i| items[i].line);
    }
    if read_r_columns(records, items)? {
        return Ok(());
    }
    // A tuple such as (epoch, state) is a checkpoint. Its other numbers are no seeds.
    let words = items.iter().filter(|item| item.word().is_some()).count();
    let is_mixed = (1..items.len()).contains(&words);
    if is_mixed && records.layout.shape != Shape::Each {
        if read_checkpoint(records, list)? {
            return Ok(());
        }
        let cause = "this list has both numbers and lists; add --each if every number is a seed";
        return Err(Refusal::Line(list.line, cause.into()));
    }
    items.iter().try_for_each(|item| read_literal(records, item, is_alone && items.len() == 1))
}

/// Adds the columns of a matrix if each is a `.Random.seed`, as R's `sapply` gives them, and returns whether each is.
pub(in crate::input) fn read_r_columns(
    records: &mut Records<'_>,
    rows: &[Literal<'_>],
) -> Result<bool, Refusal> {
    let are_alike = |codes: &Vec<&str>| codes.len() > 1 && codes.iter().all(|code| *code == codes[0]);
    let Some(codes) = rows.first().and_then(flat_list).filter(are_alike) else { return Ok(false) };
    let whole_row = |row| flat_list(row).filter(|cells| cells.len() == codes.len());
    let Some(cells) = rows.iter().map(whole_row).collect::<Option<Vec<_>>>() else { return Ok(false) };
    let column = |i: usize| cells.iter().map(|row| row[i]).collect::<Vec<&str>>();
    if records.layout.shape == Shape::Each || !is_r_state(&column(0), records.layout.generator) {
        return Ok(false);
    }
    (0..codes.len()).try_for_each(|i| records.push_state(rows[0].line, &column(i).join(" ")))?;
    Ok(true)
}

/// Whether it is laid out as only a state is: NumPy's dict or tuple, Python's tuple, or leaprand's own object.
fn has_layout_of_state(literal: &Literal<'_>) -> bool {
    /// A twister's block has 624 words. A list that has lost a few is still meant as one.
    const NEARLY_A_BLOCK: usize = 600;
    let is_long_list =
        |item: &Literal<'_>| matches!(&item.content, Content::List(words) if words.len() > NEARLY_A_BLOCK);
    match &literal.content {
        Content::Dict(dict) => {
            let has = |name: &str| dict.iter().any(|(key, _)| *key == name);
            // A checkpoint may keep a whole state under the key `bit_generator`, where a state has only a name.
            let names_one = dict.iter().any(|(key, value)| *key == "bit_generator" && value.word().is_some());
            (names_one && has("state")) || (has("generator") && has("words"))
        }
        Content::List(items) => match &items[..] {
            [first, words, _] | [first, words, _, _, _] => first.word().is_some() && is_long_list(words),
            _ => false,
        },
        Content::Word(_) => false,
    }
}

fn read_dict(
    records: &mut Records<'_>,
    literal: &Literal<'_>,
    dict: &Dict<'_>,
    is_alone: bool,
) -> Result<(), Refusal> {
    let layout = records.layout;
    if value_of(dict, "entropy").is_some() {
        return read_seed_sequence(records, literal.line, dict);
    }
    if layout.columns.is_empty() && layout.shape != Shape::Each && read_checkpoint(records, literal)? {
        return Ok(());
    }
    let named = |names: &[&str]| names.iter().find_map(|name| value_of(dict, name));
    let chosen: Option<Vec<&Literal<'_>>> = match layout.columns {
        [] => named(&["seed", "seeds"]).map(|value| vec![value]),
        columns => columns.iter().map(|column| named(&[column])).collect(),
    };
    let has_dict_for_each_job = !dict.is_empty() && dict.iter().all(|(_, value)| holds_dicts(value));
    match chosen.as_deref() {
        // A dict of columns has a list of seeds under its key, and pandas' JSON has a dict of them.
        Some([Literal { content: Content::Dict(column), .. }])
            if column.iter().all(|(key, _)| seed::is_numeric(key)) =>
        {
            column.iter().try_for_each(|(_, value)| read_literal(records, value, false))
        }
        Some([value]) => read_literal(records, value, is_alone),
        Some(values) => {
            let several = || {
                Refusal::Line(literal.line, "several keys make one seed only if each has one number".into())
            };
            let numbers: Vec<&str> =
                values.iter().map(|value| value.word()).collect::<Option<_>>().ok_or_else(several)?;
            records.push_seed(literal.line, &numbers)
        }
        None if layout.shape == Shape::Each || has_dict_for_each_job => {
            dict.iter().try_for_each(|(_, value)| read_literal(records, value, false))
        }
        None => Err(Refusal::Line(
            literal.line,
            format!(
                "{} has no state, and no key {}; choose a key with --column, or add --each if every value is a seed",
                quote(literal.text),
                if layout.columns.is_empty() {
                    "named seed".into()
                } else {
                    quote(&layout.columns.join(","))
                }
            ),
        )),
    }
}

fn holds_dicts(literal: &Literal<'_>) -> bool {
    match &literal.content {
        Content::Dict(_) => true,
        Content::List(items) => items.first().is_some_and(holds_dicts),
        Content::Word(_) => false,
    }
}

fn value_of<'d, 'a>(dict: &'d Dict<'a>, name: &str) -> Option<&'d Literal<'a>> {
    dict.iter().find(|(key, _)| key.eq_ignore_ascii_case(name.trim())).map(|(_, value)| value)
}

/// Adds the generator's states that lie anywhere within `checkpoint`, and returns whether it has any state.
///
/// A checkpoint often has the states of several libraries. Those of other generators are named in a note, and are
/// an error only if they are all that it has.
fn read_checkpoint(records: &mut Records<'_>, checkpoint: &Literal<'_>) -> Result<bool, Refusal> {
    let mut states = Vec::new();
    find_states(checkpoint, records.layout.generator, &mut states);
    let mut foreign = Vec::new();
    for (line, text) in &states {
        match Snapshot::parse(text, records.layout.generator) {
            Ok(snapshot) => records.push(*line, Source::State(Box::new(snapshot)))?,
            Err(error @ Error::Generator(generators::Error::ForeignState { .. })) => {
                foreign.push((*line, error))
            }
            Err(error) => return Err(Refusal::at(*line)(error)),
        }
    }
    let are_all_foreign = foreign.len() == states.len();
    for (line, error) in foreign {
        if are_all_foreign {
            return Err(Refusal::at(line)(error));
        }
        records.note(line, format!("on line {line} a state is left out: {error}"))?;
    }
    Ok(!states.is_empty())
}

/// Adds the line and the text of each state within `literal`.
fn find_states(literal: &Literal<'_>, generator: &str, states: &mut Vec<(usize, String)>) {
    if has_layout_of_state(literal) {
        return states.push((literal.line, literal.text.into()));
    }
    match &literal.content {
        Content::List(items) => match flat(items) {
            Some(numbers) if is_r_state(&numbers, generator) => {
                states.push((literal.line, numbers.join(" ")))
            }
            Some(_) => {}
            None => items.iter().for_each(|item| find_states(item, generator, states)),
        },
        Content::Dict(dict) => dict.iter().for_each(|(_, value)| find_states(value, generator, states)),
        Content::Word(_) => {}
    }
}

/// NumPy's `SeedSequence`, as it prints itself or its `state`. Its spawn key only continues its padded entropy, so
/// the two together are one seed.
fn read_seed_sequence(records: &mut Records<'_>, line: usize, dict: &Dict<'_>) -> Result<(), Refusal> {
    if records.layout.shape != (Shape::Named { takes_array: true }) {
        return Err(Refusal::Line(
            line,
            "this is a SeedSequence of NumPy; add --seeding seed-sequence".into(),
        ));
    }
    if value_of(dict, "pool_size").is_some_and(|size| size.text != POOL_WORDS.to_string()) {
        return Err(Refusal::Line(
            line,
            "only the default pool_size is read; export the generator's state".into(),
        ));
    }
    let words_of = |key: &str| {
        let texts =
            value_of(dict, key).map_or(Vec::new(), |value| flat_list(value).unwrap_or(vec![value.text]));
        let mut words = Vec::new();
        for text in texts {
            let number = seed::natural(text).map_err(Refusal::at(line))?;
            let count = (u128::BITS - number.leading_zeros()).div_ceil(32).max(1);
            words.extend((0..count).map(|i| (number >> (32 * i)) & u128::from(u32::MAX)));
        }
        Ok(words)
    };
    let mut numbers = words_of("entropy")?;
    numbers.resize(numbers.len().max(POOL_WORDS), 0);
    numbers.extend(words_of("spawn_key")?);
    records.push(line, Source::Seed(OwnedSeed { negative: false, numbers }))
}
