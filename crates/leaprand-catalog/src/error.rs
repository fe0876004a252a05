use crate::Seeding;

/// Why a generator could not be chosen or started.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// No generator has this name.
    #[error("leaprand has no generator {name:?}{}", meant.map(|meant| format!("; did you mean {meant}?")).unwrap_or_default())]
    #[non_exhaustive]
    UnknownName {
        /// The start of the name that was given.
        name: String,
        /// The generator whose name this is with a slip of the finger. It is never one that is merely alike.
        meant: Option<&'static str>,
    },
    /// What follows the colon of a name is missing, surplus or malformed.
    #[error("{0}")]
    BadParameters(String),
    /// That system has no such generator.
    #[error("the seeding {seeding} does not apply to {generator}, only to {}", seeding.generators().join(", "))]
    #[non_exhaustive]
    SeedingDoesNotApply {
        /// The seeding that was asked for.
        seeding: Seeding,
        /// The generator's name.
        generator: &'static str,
    },
    /// The seed is not one that the seeding takes.
    #[error("the seeding {seeding} takes {takes}")]
    #[non_exhaustive]
    BadSeed {
        /// The seeding that was asked for.
        seeding: Seeding,
        /// What it takes, in words.
        takes: &'static str,
    },
    /// No numbers of the reference seeding give this state.
    #[error("no seed of {0} gives this state; it can only be saved whole")]
    NoWords(&'static str),
    /// [`Algorithm::seeds`](crate::Algorithm::seeds) was asked for no step, or for too many seeds.
    #[error("there must be from 1 to 100000 seeds, for streams of at least one step")]
    BadRequest,
    /// [`Algorithm::seeds`](crate::Algorithm::seeds) cannot give so many seeds for streams so long.
    #[error("{cause}")]
    #[non_exhaustive]
    NoSafeSeeds {
        /// What stands in the way, in words.
        cause: String,
    },
    /// The seed or the state is impossible for the generator.
    #[error(transparent)]
    Generator(#[from] leaprand_generators::Error),
    /// No seeding has this name.
    #[error("there is no seeding {name:?}; the seedings are {}", seeding_names())]
    #[non_exhaustive]
    UnknownSeeding {
        /// The start of the name that was given.
        name: String,
    },
}

fn seeding_names() -> String {
    Seeding::all().iter().map(|seeding| seeding.name()).collect::<Vec<_>>().join(", ")
}
