use std::io::Write;

use clap::Args;
use leaprand_catalog::{Algorithm, Error, Seed, Seeding};
use leaprand_jump::{Distance, Jump};

use super::audit;
use crate::failure::{Failure, Verdict};
use crate::terminal::tell;
use crate::{arguments, numbers, progress};

/// The findings that are spelt out in warnings.
const SHOWN: usize = 4;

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
        let count = usize::try_from(self.count).unwrap_or(usize::MAX);
        let chosen = progress::show("choosing", |_| {
            self.generator.seeds(self.seeding, self.seed, count, &self.length)
        });
        let seeds = match chosen {
            Err(reason @ Error::NoSafeSeeds { .. }) => {
                tell(&format!(
                    "No safe list: {reason}.\nUse fewer or shorter streams, or another generator or seeding."
                ));
                return Ok(Verdict::Negative);
            }
            other => other?,
        };
        // The list does not depend on the audit, which can take long.
        seeds.iter().try_for_each(|seed| writeln!(out, "{seed}"))?;
        out.flush()?;
        self.warn(&seeds)?;
        Ok(Verdict::Success)
    }

    /// Warns of whatever the audit finds.
    fn warn(&self, seeds: &[u64]) -> Result<(), Failure> {
        let start = |&seed: &u64| self.generator.start(self.seeding, Seed::Numbers(&[seed.into()]));
        let streams = seeds.iter().map(start).collect::<Result<Vec<_>, _>>()?;
        // The audit passes over this, as any streams so crowded have it.
        let is_crowded = streams[0].period().is_some_and(|period| &self.length * (2 * self.count) > period);
        if is_crowded && self.count > 1 && self.generator.entry().seed_len() == Some(1) {
            tell(
                "warning: the streams take more than half the period, and values half a period apart are related",
            );
        }
        let findings = match audit::with_progress(&streams, &self.length, None) {
            Ok(report) => report.findings,
            Err(error) => {
                tell(&format!("warning: these seeds could not be audited: {error}"));
                return Ok(());
            }
        };
        for finding in findings.iter().take(SHOWN) {
            tell(&format!("warning: [{}] {finding}", finding.fault.kind()));
        }
        if findings.len() > SHOWN {
            tell(&format!("warning: and {} more, which `leaprand audit` lists", findings.len() - SHOWN));
        }
        Ok(())
    }
}
