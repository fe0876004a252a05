//! A generator that has been named, and not yet started.

use std::fmt;
use std::str::FromStr;

use leaprand_generators::State;
use leaprand_jump::Distance;

use crate::{AnyGenerator, Entry, Error, Seed, Seeding, names};

/// A generator of the catalog with its parameters, from which any number of them can be started.
///
/// It parses from a name or an alias, in any letter case and with any punctuation. `++` and `**` may be spelt
/// `plusplus` and `starstar`. An LCG is written `lcg:A,C,M`. It prints as its own name.
///
/// ```
/// use leaprand_catalog::generators::Generator;
/// use leaprand_catalog::{Algorithm, Seed, Seeding};
///
/// let algorithm: Algorithm = "L'Ecuyer-CMRG".parse()?;
/// assert_eq!(algorithm.to_string(), "mrg32k3a");
/// let mut rng = algorithm.start(Seeding::R, Seed::Numbers(&[42]))?;
/// assert_eq!(rng.next_f64(), 0.17384558454153168); // runif(1) after set.seed(42)
/// # Ok::<(), leaprand_catalog::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Algorithm {
    entry: &'static Entry,
    pub(crate) parameters: Vec<u128>,
}

impl Algorithm {
    /// What the catalog knows of it.
    pub fn entry(&self) -> &'static Entry {
        self.entry
    }

    /// The generator that `seeding` makes of `seed`.
    ///
    /// # Errors
    ///
    /// If the seeding does not apply to this generator, or does not take this seed.
    pub fn start(&self, seeding: Seeding, seed: Seed<'_>) -> Result<AnyGenerator, Error> {
        seeding.start(self.entry, &self.parameters, seed).map(AnyGenerator)
    }

    /// The generator that saved `state`.
    ///
    /// # Errors
    ///
    /// If the state is another generator's, has other parameters, or is impossible.
    pub fn restore(&self, state: &State) -> Result<AnyGenerator, Error> {
        let rng = (self.entry.restore)(state)?;
        if state.parameters() != self.parameters {
            return Err(leaprand_generators::Error::ForeignParameters.into());
        }
        Ok(AnyGenerator(rng))
    }

    /// The generator of seed 1, for questions about all of them. An LCG's period can depend on its seed.
    ///
    /// # Errors
    ///
    /// Never, for an algorithm that has parsed.
    pub fn specimen(&self) -> Result<AnyGenerator, Error> {
        self.start(Seeding::Reference, Seed::Numbers(&[1]))
    }
}

impl AnyGenerator {
    /// The generator with this name or alias, from the numbers of its reference seeding: those of `--seed`.
    ///
    /// The name chooses only the generator. `default_rng` is PCG64, but its seed 42 here is not NumPy's. For
    /// another system's seeding, see [`Algorithm::start`].
    ///
    /// # Errors
    ///
    /// If there is no such generator, or the seed is impossible for it.
    pub fn new(name: &str, seed: &[u128]) -> Result<Self, Error> {
        name.parse::<Algorithm>()?.start(Seeding::Reference, Seed::Numbers(seed))
    }
}

impl FromStr for Algorithm {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        // The colons of C++'s namespace are not the one before the parameters.
        let text = text.trim().trim_start_matches("std::");
        let mut parts = text.splitn(2, ':');
        let entry = names::find(parts.next().unwrap_or_default())?;
        let given: Vec<&str> = parts.flat_map(|list| list.split(',')).collect();
        if given.len() != entry.parameters().len() {
            let name = entry.name();
            return Err(Error::BadParameters(match entry.parameters() {
                [] => format!("{name} takes no parameters"),
                wanted => format!("it is written {name}:{}, as in lcg:69069,1,2^32", wanted.join(",")),
            }));
        }
        let algorithm =
            Self { entry, parameters: given.into_iter().map(parameter).collect::<Result<_, _>>()? };
        // Only a generator can tell whether its parameters are sound.
        algorithm.specimen()?;
        Ok(algorithm)
    }
}

fn parameter(text: &str) -> Result<u128, Error> {
    let number = text.to_lowercase().parse::<Distance>().ok().and_then(|number| number.to_u128());
    let shown: String = text.chars().take(60).collect();
    number.ok_or_else(|| Error::BadParameters(format!("{shown:?} is not a whole number from 0 to 2^64")))
}

impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parameters: Vec<String> = self.parameters.iter().map(u128::to_string).collect();
        let colon = if parameters.is_empty() { "" } else { ":" };
        f.pad(&format!("{}{colon}{}", self.entry.name(), parameters.join(",")))
    }
}
