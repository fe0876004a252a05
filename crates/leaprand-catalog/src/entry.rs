//! The catalog itself: an entry for each row of the generators' list, and one for the LCG.

use leaprand_generators::__list::Named;
use leaprand_generators::{Error, Lcg, ReferenceSeed, Save, State};
use leaprand_overlap::Analyze;

use crate::erased::{Erased, erase};
use crate::facts::ExpandedBy::{self, Authors, AuthorsAndCpp, Leaprand, Other};
use crate::facts::Expansion::{self, Filled, Hashed, HashedUpTo, Kept, Multiplied};
use crate::facts::Lattice;
use crate::facts::SeedForm::{self, Array, Number, StateAndStream, Words};

type Started = Result<Box<dyn Erased>, Error>;

/// What the catalog knows of one generator.
#[derive(Debug)]
pub struct Entry {
    name: &'static str,
    pub(crate) type_name: &'static str,
    aliases: &'static [&'static str],
    pub(crate) seed: SeedForm,
    pub(crate) expansion: Expansion,
    expanded_by: ExpandedBy,
    parameters: &'static [&'static str],
    /// Takes the parameters, and then the numbers of the reference seeding.
    pub(crate) from_seed: fn(&[u128]) -> Started,
    pub(crate) restore: fn(&State) -> Started,
}

fn from_seed<G: Analyze + ReferenceSeed + Save>(numbers: &[u128]) -> Started {
    Ok(erase(G::from_reference_seed(numbers)?))
}

fn restore<G: Analyze + Save>(state: &State) -> Started {
    Ok(erase(G::restore(state)?))
}

const LCG: Entry = Entry {
    name: Lcg::NAME,
    type_name: "Lcg",
    aliases: &[],
    seed: Words(1, "x"),
    expansion: Kept(Lattice::Lcg),
    expanded_by: Authors,
    parameters: &["A", "C", "M"],
    from_seed: lcg,
    restore: restore::<Lcg>,
};

fn lcg(numbers: &[u128]) -> Started {
    let &[a, c, m, x] = numbers else {
        let found = numbers.len().saturating_sub(LCG.parameters.len());
        return Err(Error::WrongCount { what: "word", expected: 1, found });
    };
    let max = m.saturating_sub(1);
    let word =
        |what, value: u128| value.try_into().map_err(|_| Error::OutOfRange { what, value, min: 0, max });
    Ok(erase(Lcg::new(word("the multiplier", a)?, word("the increment", c)?, m, word("the seed", x)?)?))
}

macro_rules! entries {
    ($($label:ident: $type:ident $module:tt (
        $name:literal, aliases: $aliases:expr, seed: $seed:expr, expansion: $expansion:expr,
        expanded_by: $expanded_by:expr, known_to_fail: $fails:literal
    ),)*) => {
        &[$(Entry {
            name: $name,
            type_name: stringify!($type),
            aliases: $aliases,
            seed: $seed,
            expansion: $expansion,
            expanded_by: $expanded_by,
            parameters: &[],
            from_seed: from_seed::<leaprand_generators::$type>,
            restore: restore::<leaprand_generators::$type>,
        },)* LCG]
    };
}

static ENTRIES: &[Entry] = leaprand_generators::__named_generators!(entries);

impl Entry {
    /// Every generator that can be chosen by name.
    pub fn all() -> &'static [Self] {
        ENTRIES
    }

    /// Its name in saved states and on the command line.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// The names that other systems have for it.
    pub fn aliases(&self) -> &'static [&'static str] {
        self.aliases
    }

    /// What must follow its name and a colon, such as `A`, `C` and `M` for `lcg:A,C,M`. Most generators have none.
    pub fn parameters(&self) -> &'static [&'static str] {
        self.parameters
    }

    /// How many numbers its reference seeding takes, or `None` if it takes an array of any length. One number alone
    /// seeds any generator.
    pub fn seed_len(&self) -> Option<usize> {
        match self.seed {
            Words(len, _) => Some(len),
            StateAndStream => Some(2),
            Number => Some(1),
            Array => None,
        }
    }

    /// Those numbers, in a few words.
    pub fn seed_words(&self) -> &'static str {
        match self.seed {
            Words(_, words) => words,
            StateAndStream => "state,stream",
            Number => "a number",
            Array => "an array",
        }
    }

    /// What its reference seeding does to a single integer, as a clause of a report. Not part of the API.
    #[doc(hidden)]
    pub fn __expansion_clause(&self) -> String {
        let action = match self.expanded_by {
            Leaprand => {
                return "under which leaprand scrambled each lone number into a state; your program may seed in \
                        another way"
                    .into();
            }
            Authors => "expands a lone number as the generator's authors do",
            AuthorsAndCpp => "expands a lone number as the generator's authors and C++ do",
            Other(action) => action,
        };
        format!("which {action}")
    }
}
