use std::path::{Path, PathBuf};

use clap::{ArgGroup, Args};
use leaprand_catalog::{Algorithm, AnyGenerator, Seeding};
use leaprand_frontend::{OwnedSeed, read_state};
use leaprand_generators::Save;
use leaprand_interop::{Form, Snapshot};

use crate::arguments;
use crate::failure::Failure;

// The generator, and where it starts.
#[derive(Debug, Args)]
#[command(group = ArgGroup::new("origin").required(true))]
pub(crate) struct Start {
    /// The generator; `leaprand list` shows them
    #[arg(value_name = "GEN", value_parser = arguments::generator)]
    pub(super) generator: Algorithm,
    /// One number, or the comma-separated numbers of the reference seeding
    #[arg(long, group = "origin", allow_negative_numbers = true)]
    seed: Option<OwnedSeed>,
    /// A state of leaprand, NumPy, Python, R or C++; - is standard input
    #[arg(long, group = "origin", value_name = "FILE")]
    state: Option<PathBuf>,
    /// Whose seeding to apply to SEED
    #[arg(long, value_parser = arguments::seeding(), default_value_t, conflicts_with = "state", value_name = "SYSTEM")]
    seeding: Seeding,
}

impl Start {
    pub(super) fn open(&self) -> Result<(AnyGenerator, Snapshot), Failure> {
        open(&self.generator, ("--seed", self.seed.as_ref()), self.seeding, self.state.as_deref())
    }

    /// The system that seeded the generator, or that saved it as `snapshot`, as far as that changes its floats.
    pub(super) fn system(&self, snapshot: &Snapshot) -> Seeding {
        if snapshot.form() == Form::R { Seeding::R } else { self.seeding }
    }
}

/// Starts from a state file, or else from the seed of the named option.
pub(super) fn open(
    algorithm: &Algorithm,
    (option, seed): (&str, Option<&OwnedSeed>),
    seeding: Seeding,
    state: Option<&Path>,
) -> Result<(AnyGenerator, Snapshot), Failure> {
    if let Some(path) = state {
        return Ok(read_state(path, algorithm)?);
    }
    let seed = seed.ok_or_else(|| Failure::of(option, "it is required"))?;
    let rng = algorithm
        .start(seeding, seed.as_seed())
        .map_err(|error| Failure::of(format!("{option} of {algorithm}"), error))?;
    let snapshot = rng.save().into();
    Ok((rng, snapshot))
}
