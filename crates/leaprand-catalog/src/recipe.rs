//! What a row of the table of seedings holds, and how it is applied.

use crate::erased::Erased;
use crate::facts::Expansion;
use crate::{AnyGenerator, Entry, Error, Seed, Seeding};

/// A generator, or `None` if the seeding does not take the seed.
pub(crate) type Started = Option<Box<dyn Erased>>;

/// All that is known of one seeding. Not part of the API.
#[derive(Debug)]
#[doc(hidden)]
pub struct SeedingRow {
    pub(crate) name: &'static str,
    /// Other spellings of its name.
    pub aliases: &'static [&'static str],
    /// Its line in the command's help.
    pub help: &'static str,
    /// Whether it mixes a seed so well that a trial of many seeds shows no more than one of a few.
    pub is_strong_hash: bool,
    pub(crate) fill_f64: fn(&mut AnyGenerator, &mut [f64]),
    pub(crate) recipes: &'static [Recipe],
    /// How it seeds a generator that has no recipe, if it does.
    pub(crate) otherwise: Option<Method>,
}

/// How one system seeds one generator.
#[derive(Debug)]
pub(crate) struct Recipe {
    pub(crate) generator: &'static str,
    /// The seeds that it takes, in words.
    pub(crate) takes: &'static str,
    pub(crate) expansion: Expansion,
    /// Takes the generator's parameters, which only an LCG has, and the seed.
    pub(crate) start: fn(&[u128], Seed<'_>) -> Started,
}

/// How a seed becomes a state.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Method {
    Recipe(&'static Recipe),
    /// By the generator's reference seeding.
    Reference,
    /// By the reference seeding, with one number in every word. It needs a seed of several words.
    Repeated,
}

impl Seeding {
    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        self.__row().name
    }

    /// Whether this system has the generator.
    pub fn applies_to(self, entry: &Entry) -> bool {
        self.method(entry).is_ok()
    }

    /// Fills `out` with floats as this system draws them. Only R's differ from
    /// [`Generator::fill_f64`](leaprand_generators::Generator::fill_f64): its `runif` takes one step of MT19937, where
    /// the others take two.
    pub fn fill_f64(self, rng: &mut AnyGenerator, out: &mut [f64]) {
        (self.__row().fill_f64)(rng, out);
    }

    /// Whether it seeds this generator by NumPy's `SeedSequence`. Not part of the API.
    #[doc(hidden)]
    pub fn __is_by_sequence(self, entry: &Entry) -> bool {
        self.expansion(entry) == Ok(Expansion::Sequence)
    }

    /// The names of the generators that it applies to.
    pub(crate) fn generators(self) -> Vec<&'static str> {
        Entry::all().iter().filter(|entry| self.applies_to(entry)).map(Entry::name).collect()
    }

    fn method(self, entry: &Entry) -> Result<Method, Error> {
        let row = self.__row();
        let recipe = row.recipes.iter().find(|recipe| recipe.generator == entry.name());
        let has_several_words = entry.seed_len().is_some_and(|words| words > 1);
        let general = row.otherwise.filter(|method| has_several_words || !matches!(method, Method::Repeated));
        let method = recipe.map(Method::Recipe).or(general);
        method.ok_or(Error::SeedingDoesNotApply { seeding: self, generator: entry.name() })
    }

    pub(crate) fn expansion(self, entry: &Entry) -> Result<Expansion, Error> {
        Ok(match self.method(entry)? {
            Method::Recipe(recipe) => recipe.expansion,
            Method::Reference => entry.expansion,
            Method::Repeated => Expansion::Repeated,
        })
    }

    pub(crate) fn start(
        self,
        entry: &Entry,
        parameters: &[u128],
        seed: Seed<'_>,
    ) -> Result<Box<dyn Erased>, Error> {
        let refused = |takes| Error::BadSeed { seeding: self, takes };
        let words = match (self.method(entry)?, seed) {
            (Method::Recipe(recipe), _) => {
                return (recipe.start)(parameters, seed).ok_or(refused(recipe.takes));
            }
            (_, Seed::Negative(_)) => return Err(refused("no negative number")),
            (Method::Reference, Seed::Numbers(numbers)) => numbers.to_vec(),
            (Method::Repeated, Seed::Numbers(&[number])) => vec![number; entry.seed_len().unwrap_or(1)],
            (Method::Repeated, _) => return Err(refused("one number")),
        };
        Ok((entry.from_seed)(&[parameters, &words].concat())?)
    }
}
