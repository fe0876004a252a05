//! Finding a generator or a seeding by any of its names.
//!
//! Different generators often have names that differ in one character: `well19937a` and `well19937b`, `xoshiro256+`
//! and `xoshiro256++`, `philox4x32` and `philox2x32`. So a near spelling is no reason to suggest a generator. Only a
//! slip that could not be the name of another one is.

use std::fmt;
use std::str::FromStr;

use crate::{Entry, Error, Seeding};

/// The characters of a name that a message repeats.
const SHOWN: usize = 60;

/// In a shorter run of letters, one letter can tell two generators apart.
const LEAST_WORD: usize = 4;

impl FromStr for Seeding {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let is_named = |seeding: &Self| seeding.name() == name || seeding.__row().aliases.contains(&name);
        let found = Self::all().iter().copied().find(is_named);
        found.ok_or_else(|| Error::UnknownSeeding { name: name.chars().take(SHOWN).collect() })
    }
}

impl fmt::Display for Seeding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

pub(crate) fn find(name: &str) -> Result<&'static Entry, Error> {
    let given = runs(name);
    let spellings = |entry: &'static Entry| {
        let all = [entry.name(), entry.type_name].into_iter().chain(entry.aliases().iter().copied());
        all.map(runs)
    };
    let is_named = |entry: &&'static Entry| spellings(entry).any(|known| known.concat() == given.concat());
    Entry::all().iter().find(is_named).ok_or_else(|| {
        let is_mistyped = |entry: &&'static Entry| spellings(entry).any(|known| is_slip(&given, &known));
        let meant = Entry::all().iter().find(is_mistyped).map(Entry::name);
        Error::UnknownName { name: name.chars().take(SHOWN).collect(), meant }
    })
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Class {
    Letter,
    Digit,
    /// It parts two runs, and is dropped.
    Punctuation,
    /// Such as the `+` and `*` that name a scrambler.
    Symbol,
}

fn class(character: char) -> Class {
    match character {
        '-' | '_' | '.' | ' ' | '\'' | '\u{2019}' => Class::Punctuation,
        '0'..='9' => Class::Digit,
        _ if character.is_alphabetic() => Class::Letter,
        _ => Class::Symbol,
    }
}

/// The runs of letters, of digits and of symbols in `name`, in lower case.
fn runs(name: &str) -> Vec<String> {
    // A shell would expand the stars, so they may be spelt out.
    let spelt = name.to_lowercase().replace("plus", "+").replace("star", "*");
    let characters: Vec<char> = spelt.chars().collect();
    let runs = characters.chunk_by(|&a, &b| class(a) == class(b));
    runs.filter(|run| class(run[0]) != Class::Punctuation).map(String::from_iter).collect()
}

/// Whether `given` is `known` but for one wrong letter in a long word, or two digits in the wrong order.
fn is_slip(given: &[String], known: &[String]) -> bool {
    let differing: Vec<_> = given.iter().zip(known).filter(|(given, known)| given != known).collect();
    let [(given_run, known_run)] = differing[..] else { return false };
    let sorted = |run: &str| {
        let mut characters: Vec<char> = run.chars().collect();
        characters.sort_unstable();
        characters
    };
    let is_harmless = match known_run.chars().next().map(class) {
        Some(Class::Letter) => known_run.len() >= LEAST_WORD,
        Some(Class::Digit) => sorted(given_run) == sorted(known_run),
        _ => false,
    };
    let is_near = || given_run.len() <= SHOWN && strsim::osa_distance(given_run, known_run) == 1;
    given.len() == known.len() && is_harmless && is_near()
}
