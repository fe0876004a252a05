//! The status that CLHEP's `RanecuEngine` saves, as Geant4 does in its `.rndm` files. It is L'Ecuyer's (1988) generator.
//!
//! The new form is five lines: `Uvec`, a number that names the engine, a row of CLHEP's table of seeds, and the two
//! words of the state. The old form is that row, and then the two words on one line.

use leaprand_generators::__list::Named;
use leaprand_generators::{Lecuyer88, State};

use super::cursor::Cursor;
use super::records::{Records, Shape, Source};
use super::refusal::Refusal;

const GENERATOR: &str = Lecuyer88::NAME;
const ENGINE_NUMBER: u128 = 1_878_463_799;
const TABLE_ROWS: u128 = 215;

pub(super) fn opens(line: &str) -> bool {
    matches!(line.trim(), "Uvec" | "RanecuEngine-begin")
}

/// Reads one status in the new form.
pub(super) fn read(cursor: &mut Cursor<'_>, records: &mut Records<'_>) -> Result<(), Refusal> {
    let first_line = cursor.line;
    while cursor.peek_content().is_some_and(|line| opens(line.text)) {
        cursor.next();
    }
    let mut number = || cursor.next_content().and_then(|line| line.text.trim().parse::<u128>().ok());
    let [Some(ENGINE_NUMBER), Some(_row), Some(first), Some(second)] =
        [number(), number(), number(), number()]
    else {
        let cause = "this status of CLHEP is cut short, or is not that of RanecuEngine, the only one that can be read";
        return Err(Refusal::Line(first_line, cause.into()));
    };
    if records.layout.generator != GENERATOR {
        return Err(Refusal::Line(
            first_line,
            format!("this is the status of CLHEP's RanecuEngine, which is {GENERATOR}"),
        ));
    }
    push(records, first_line, [first, second])?;
    skip_caches(cursor);
    Ok(())
}

/// Reads a file that is one status in the old form, and returns whether it is one.
///
/// That form has no mark, so nothing less than its whole shape tells it from two seeds.
pub(super) fn read_old(mut cursor: Cursor<'_>, records: &mut Records<'_>) -> Result<bool, Refusal> {
    let layout = records.layout;
    let user_expects_seeds = layout.shape != Shape::Fixed(2) || !layout.columns.is_empty();
    if layout.generator != GENERATOR || user_expects_seeds {
        return Ok(false);
    }
    let (Some(row), Some(words)) = (cursor.next_content(), cursor.next_content()) else { return Ok(false) };
    let is_row = row.text.trim().parse().is_ok_and(|row: u128| row < TABLE_ROWS);
    let numbers: Result<Vec<u128>, _> = words.text.split_whitespace().take(3).map(str::parse).collect();
    skip_caches(&mut cursor);
    match numbers.as_deref() {
        Ok(&[first, second]) if is_row && cursor.next_content().is_none() => {
            records.note(
                row.number,
                "it is taken as a status of CLHEP's RanecuEngine, in the old form".into(),
            )?;
            push(records, words.number, [first, second]).map(|()| true)
        }
        _ => Ok(false),
    }
}

fn push(records: &mut Records<'_>, line: usize, words: [u128; 2]) -> Result<(), Refusal> {
    records.push(line, Source::State(Box::new(State::new(GENERATOR, words.into()).into())))
}

/// CLHEP's distributions add their cached values after the engine's status. They are no native outputs.
fn skip_caches(cursor: &mut Cursor<'_>) {
    let is_cache =
        |text: &str| ["RANDGAUSS", "RANDFLAT", "RanecuEngine-end"].iter().any(|word| text.starts_with(word));
    while cursor.peek_content().is_some_and(|line| is_cache(line.text.trim_start())) {
        cursor.next();
    }
}
