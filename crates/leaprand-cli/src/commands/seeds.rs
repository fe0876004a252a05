use std::io::Write;

use clap::Args;
use leaprand_catalog::{Algorithm, Seeding};
use leaprand_frontend::{Error, SeedRequest};
use leaprand_jump::Distance;

use crate::failure::{Failure, Verdict};
use crate::terminal::tell;
use crate::{arguments, numbers, progress};

#[derive(Debug, Args)]
pub(crate) struct Seeds {
    /// The generator; `leaprand list` shows them
    #[arg(value_name = "GEN", value_parser = arguments::generator)]
    generator: Algorithm,
    /// The number from which the whole list follows
    #[arg(long, value_name = "ROOT", value_parser = numbers::count)]
    seed: u64,
    /// How many seeds, up to 100000
    #[arg(long, value_name = "N", value_parser = numbers::count)]
    count: u64,
    /// The steps that each stream takes
    #[arg(long, value_name = "D")]
    length: Distance,
    /// The seeding that the program will apply to them
    #[arg(long, value_parser = arguments::seeding(), default_value_t, value_name = "SYSTEM")]
    seeding: Seeding,
}

impl Seeds {
    pub(super) fn run(&self, out: &mut dyn Write) -> Result<Verdict, Failure> {
        let request = SeedRequest {
            algorithm: self.generator.clone(),
            seeding: self.seeding,
            root: self.seed,
            count: usize::try_from(self.count).unwrap_or(usize::MAX),
            length: self.length.clone(),
        };
        let chosen = progress::show("choosing", |bar| {
            let mut print = |seeds: &[u64]| {
                seeds.iter().try_for_each(|seed| writeln!(out, "{seed}"))?;
                Ok(out.flush()?)
            };
            progress::relayed(bar, |caller| request.run(|seeds| bar.suspend(|| print(seeds)), caller))
        });
        match chosen {
            Err(Failure::Frontend(Error::Catalog(reason @ leaprand_catalog::Error::NoSafeSeeds { .. }))) => {
                tell(&format!(
                    "No safe list: {reason}.\nUse fewer or shorter streams, or another generator or seeding."
                ));
                Ok(Verdict::Negative)
            }
            other => other.map(|_| Verdict::Success),
        }
    }
}
