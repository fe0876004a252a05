//! Several numbers that stand together: one state, one seed, or a seed each.

use leaprand_interop::{cpp, r};

use crate::input::records::{Records, Shape, Source};
use crate::input::refusal::{Refusal, quote};
use crate::input::seed;

/// R has begun `.Random.seed` with a code of five digits since version 3.6, and by default with 400 to 407 before.
const LEAST_MODERN_CODE: u32 = 10_000;
const OLD_DEFAULT_METHODS: u32 = 4;

/// What holds the numbers of a group together.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::input) enum Bounds {
    /// They are the cells of one row, which might be any columns.
    Row,
    /// They are in one cell, so someone meant them as one thing.
    Cell,
    /// The user has chosen them as the columns of one seed.
    Columns,
    Brackets,
}

pub(in crate::input) struct Group<'a> {
    pub(in crate::input) line: usize,
    /// For messages.
    pub(in crate::input) text: &'a str,
    pub(in crate::input) numbers: &'a [&'a str],
    pub(in crate::input) bounds: Bounds,
    /// Whether it is all that the file holds. One stream would leave little to audit, so it may then be a list.
    pub(in crate::input) is_alone: bool,
}

/// What the numbers of a group are.
enum Reading {
    State,
    OneSeed,
    SeedEach,
}

/// How like a state some numbers are.
enum Likeness {
    /// They are as many as a state has, but their values are not those of one.
    LengthOnly,
    /// They may as well be seeds.
    Doubtful,
    Certain,
}

/// Adds the records of `group`. `line_of(i)` is the line of its number i, which matters if each is a seed.
pub(in crate::input) fn read_group(
    records: &mut Records<'_>,
    group: &Group<'_>,
    line_of: impl Fn(usize) -> usize,
) -> Result<(), Refusal> {
    let Group { line, numbers, .. } = *group;
    match group.reading(records.layout.generator, records.layout.shape).map_err(Refusal::at(line))? {
        Reading::State => records.push_state(line, &numbers.join(" ")),
        Reading::OneSeed => records.push_seed(line, numbers),
        Reading::SeedEach => {
            if group.bounds == Bounds::Row && records.layout.shape != Shape::Each {
                let count = numbers.len();
                records.note(
                    line,
                    format!("line {line} is the only row, so its {count} numbers are taken as seeds"),
                )?;
            }
            (0..numbers.len()).try_for_each(|i| records.push_seed(line_of(i), &numbers[i..=i]))
        }
    }
}

impl Group<'_> {
    fn reading(&self, generator: &str, shape: Shape) -> Result<Reading, String> {
        let count = self.numbers.len();
        if matches!(self.bounds, Bounds::Row | Bounds::Cell) {
            // Without its commas, 1,234 is a number. A row by itself is a list, unless a group begins with a zero.
            let may_be_list = self.bounds == Bounds::Row && (self.is_alone || shape == Shape::Each);
            let may_be_several = may_be_list || shape == Shape::Fixed(count);
            let may_be_one_number = !may_be_several || seed::has_leading_zero(self.numbers);
            if seed::is_grouped(self.numbers) && may_be_one_number {
                return Err(seed::thousands(self.numbers));
            }
        }
        if count == 1 {
            return Ok(Reading::OneSeed);
        }
        if shape == Shape::Each {
            return Ok(Reading::SeedEach);
        }
        if self.is_state(generator, shape)? {
            return Ok(Reading::State);
        }
        let takes_array = matches!(shape, Shape::Array | Shape::Named { takes_array: true });
        match self.bounds {
            Bounds::Cell | Bounds::Columns => Ok(Reading::OneSeed),
            Bounds::Brackets if shape == Shape::Fixed(count) && self.is_alone => Err(format!(
                "this list may be {count} seeds, or one seed of {count} words; add --each for the first, or remove the \
                 brackets for the second"
            )),
            _ if shape == Shape::Fixed(count) => Ok(Reading::OneSeed),
            _ if self.is_alone => Ok(Reading::SeedEach),
            Bounds::Brackets if takes_array => Ok(Reading::OneSeed),
            _ => Err(self.fits_no_seed(generator, shape)),
        }
    }

    /// Whether the numbers are a state as R or C++ lists it. It is an error if they may as well be seeds.
    fn is_state(&self, generator: &str, shape: Shape) -> Result<bool, String> {
        let count = self.numbers.len();
        let has_seeding = matches!(shape, Shape::Named { .. });
        let Some(likeness) = self.likeness(generator, has_seeding) else { return Ok(false) };
        match likeness {
            // Among other groups it is one stream, and so no list of seeds.
            _ if !self.is_alone => return Ok(true),
            Likeness::Certain => return Ok(true),
            Likeness::LengthOnly => return Ok(false),
            Likeness::Doubtful => {}
        }
        let otherwise = if has_seeding {
            "a state needs no --seeding"
        } else {
            "a state can be given as R's dput or C++ prints it"
        };
        Err(format!(
            "these {count} numbers may be one state, or {count} seeds; add --each if they are seeds ({otherwise})"
        ))
    }

    /// How like a state the numbers are, if they are as many as a state has.
    fn likeness(&self, generator: &str, has_seeding: bool) -> Option<Likeness> {
        let count = self.numbers.len();
        let certain_if = |is_certain| Some(if is_certain { Likeness::Certain } else { Likeness::Doubtful });
        // C++ prints no brackets.
        let is_bare = self.bounds != Bounds::Brackets;

        if let Some(code) = r_code(self.numbers, generator) {
            // Few seeds are negative, and nearly every state of 32-bit words has a negative one.
            let has_negative = self.numbers.iter().any(|number| number.starts_with('-'));
            let is_usual = code >= LEAST_MODERN_CODE || code / 100 == OLD_DEFAULT_METHODS;
            return certain_if(has_negative || (is_usual && !has_seeding));
        }
        if let Some(words) =
            cpp::__twister_words(generator).filter(|&words| (words..=words + 1).contains(&count))
        {
            let value = |number: &str| number.parse::<u64>().ok();
            // Half the words of a block have their top bit set. After the block comes a position, if anything.
            let is_block = self.numbers.iter().any(|number| value(number) >= Some(1 << 31));
            let has_position =
                count > words && value(self.numbers[words]).is_some_and(|at| at <= words as u64);
            let ends_well = count == words || has_position;
            if !is_block || !ends_well {
                return Some(Likeness::LengthOnly);
            }
            return certain_if(!has_seeding && (has_position || is_bare));
        }
        let carry = self.numbers[cpp::__place_of_carry(generator, count)?];
        if !matches!(carry, "0" | "1") {
            return Some(Likeness::LengthOnly);
        }
        certain_if(!has_seeding && is_bare)
    }

    pub(in crate::input) fn fits_no_seed(&self, generator: &str, shape: Shape) -> String {
        let takes = match shape {
            Shape::Fixed(count) if count > 1 => format!("is one number or {count}"),
            Shape::Array | Shape::Named { takes_array: true } => {
                "is one number, or an array in one quoted cell".into()
            }
            _ => "is one number".into(),
        };
        format!(
            "{} has {} cells, and a seed of {generator} {takes}; name a column seed, choose with --column, or add --each \
             if every number is a seed",
            quote(self.text.trim()),
            self.numbers.len()
        )
    }
}

/// The first number, if it is a code of `.Random.seed` and the others are as many as it calls for.
///
/// A modern code counts whichever generator it names, so that another generator's state is refused as that.
pub(super) fn r_code(numbers: &[&str], generator: &str) -> Option<u32> {
    let code = numbers.first()?.trim_end_matches('L').parse().ok()?;
    let (named, len) = r::__vector_of(code)?;
    (len == numbers.len() && (named == generator || code >= LEAST_MODERN_CODE)).then_some(code)
}

/// Whether the numbers are `.Random.seed` beyond doubt.
pub(super) fn is_r_state(numbers: &[&str], generator: &str) -> bool {
    r_code(numbers, generator).is_some_and(|code| code >= LEAST_MODERN_CODE)
}

/// Replaces a list of lone numbers by the one state that they are, if they are `.Random.seed` in a column.
pub(in crate::input) fn reread_as_r_state(records: &mut Records<'_>) -> Result<(), Refusal> {
    const LONGEST: usize = 626;
    let all = &records.list.records;
    if all.len() > LONGEST || records.layout.shape == Shape::Each {
        return Ok(());
    }
    let lone_number = |source: &Source| match source {
        Source::Seed(seed) if seed.numbers.len() == 1 => Some(seed.to_string()),
        _ => None,
    };
    let Some(texts) = all.iter().map(|record| lone_number(&record.source)).collect::<Option<Vec<_>>>() else {
        return Ok(());
    };
    let numbers: Vec<&str> = texts.iter().map(String::as_str).collect();
    // Without a negative number it may be seeds that begin at 10400, and then it keeps that meaning.
    if is_r_state(&numbers, records.layout.generator) && numbers.iter().any(|number| number.starts_with('-'))
    {
        let line = all[0].line;
        records.list.records.clear();
        records.push_state(line, &numbers.join(" "))?;
    }
    Ok(())
}
