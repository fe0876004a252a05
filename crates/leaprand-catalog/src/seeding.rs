//! The ways in which other systems turn a seed into a state.

use std::fmt;

use leaprand_generators::{Mrg32k3a, Mt19937, WichmannHill};
use leaprand_interop::{numpy, python, r};
use leaprand_overlap::Analyze;

use crate::Error;
use crate::erased::{Erased, erase};

/// Whose seeding turns a seed into a state. The same seed gives MT19937 another state in each system.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Seeding {
    /// That of the generator's reference implementation, as [`ReferenceSeed`](leaprand_generators::ReferenceSeed)
    /// has it.
    #[default]
    Reference,
    /// Python's `random.seed(n)`.
    Python,
    /// NumPy's legacy `seed(n)`.
    NumPy,
    /// R's `set.seed(n)`.
    R,
}

/// A seed, as it is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Seed<'a> {
    /// One number, or all those of a seeding that takes several.
    Numbers(&'a [u128]),
    /// Minus this number, which only some systems take.
    Negative(u128),
}

/// Starts one generator from a seed. It gives `None` if the seeding does not take that seed.
type Start = fn(Seed<'_>) -> Option<Box<dyn Erased>>;

/// How one system seeds one generator.
pub(crate) struct Recipe {
    seeding: Seeding,
    generator: &'static str,
    /// The seeds that it takes, in words.
    takes: &'static str,
    start: Start,
}

const R_TAKES: &str = "one number from -2147483647 to 2147483647";

static RECIPES: &[Recipe] = &[
    Recipe { seeding: Seeding::Python, generator: "mt19937", takes: "one number", start: from_python },
    Recipe {
        seeding: Seeding::NumPy,
        generator: "mt19937",
        takes: "one number from 0 to 4294967295",
        start: |seed| Some(erase(numpy::legacy_seed(seed.small()?))),
    },
    Recipe { seeding: Seeding::R, generator: "mt19937", takes: R_TAKES, start: from_r::<Mt19937> },
    Recipe { seeding: Seeding::R, generator: "mrg32k3a", takes: R_TAKES, start: from_r::<Mrg32k3a> },
    Recipe { seeding: Seeding::R, generator: "wichmann-hill", takes: R_TAKES, start: from_r::<WichmannHill> },
];

fn from_python(seed: Seed<'_>) -> Option<Box<dyn Erased>> {
    // Python ignores the sign.
    let (Seed::Numbers(&[size]) | Seed::Negative(size)) = seed else { return None };
    Some(erase(python::seed(size)))
}

fn from_r<G: r::Kind + Analyze>(seed: Seed<'_>) -> Option<Box<dyn Erased>> {
    r::set_seed::<G>(seed.small()?).ok().map(erase)
}

impl Seed<'_> {
    /// The seed as a `T`, if it is one number that fits.
    fn small<T: TryFrom<i128>>(self) -> Option<T> {
        let signed = match self {
            Self::Numbers(&[number]) => i128::try_from(number).ok()?,
            Self::Negative(size) => -i128::try_from(size).ok()?,
            Self::Numbers(_) => return None,
        };
        signed.try_into().ok()
    }
}

impl Seeding {
    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Reference => "reference",
            Self::Python => "python",
            Self::NumPy => "numpy",
            Self::R => "r",
        }
    }

    /// The names of the generators that another system's seeding applies to.
    pub(crate) fn generators(self) -> Vec<&'static str> {
        RECIPES.iter().filter(|recipe| recipe.seeding == self).map(|recipe| recipe.generator).collect()
    }

    /// Starts `generator` as another system does.
    pub(crate) fn start(self, generator: &'static str, seed: Seed<'_>) -> Result<Box<dyn Erased>, Error> {
        let recipe = RECIPES.iter().find(|recipe| recipe.seeding == self && recipe.generator == generator);
        let recipe = recipe.ok_or(Error::SeedingDoesNotApply { seeding: self, generator })?;
        (recipe.start)(seed).ok_or(Error::BadSeed { seeding: self, takes: recipe.takes })
    }
}

impl fmt::Display for Seeding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
