//! Choosing plain seeds, and warning of what an audit finds in them.

use leaprand_catalog::{Algorithm, Seed, Seeding};
use leaprand_jump::{Distance, Jump};

use crate::{Caller, Error, Event, Warning, audit};

/// The findings that are spelt out in warnings.
const SHOWN: usize = 4;

/// A request for seeds that are safe together.
#[derive(Debug)]
pub struct SeedRequest {
    /// The generator.
    pub algorithm: Algorithm,
    /// The seeding that the program will apply.
    pub seeding: Seeding,
    /// The number from which the whole list follows.
    pub root: u64,
    /// How many seeds.
    pub count: usize,
    /// The steps that each stream takes.
    pub length: Distance,
}

impl SeedRequest {
    /// Chooses the seeds, and then audits them. The list does not depend on the audit, which can take long, so
    /// `deliver` gets it first.
    ///
    /// # Errors
    ///
    /// As for [`Algorithm::seeds`], or if `deliver` fails.
    pub fn run<E: From<Error>>(
        &self,
        deliver: impl FnOnce(&[u64]) -> Result<(), E>,
        caller: Caller<'_>,
    ) -> Result<Vec<u64>, E> {
        (caller.tell)(Event::Stage("choosing"));
        let seeds = self.algorithm.seeds(self.seeding, self.root, self.count, &self.length);
        let seeds = seeds.map_err(Error::from)?;
        deliver(&seeds)?;
        self.review(&seeds, caller)?;
        Ok(seeds)
    }

    fn review(&self, seeds: &[u64], caller: Caller<'_>) -> Result<(), Error> {
        let warn = |warning| (caller.tell)(Event::Warning(warning));
        let start = |&seed: &u64| self.algorithm.start(self.seeding, Seed::Numbers(&[seed.into()]));
        let streams = seeds.iter().map(start).collect::<Result<Vec<_>, _>>()?;

        // The audit passes over this, as any streams so crowded have it.
        let twice_the_steps = &self.length * (2 * self.count as u64);
        let is_crowded = streams[0].period().is_some_and(|period| twice_the_steps > period);
        let takes_one_number = self.algorithm.entry().seed_len() == Some(1);
        if is_crowded && self.count > 1 && takes_one_number {
            warn(Warning::Crowded);
        }
        match audit::run(&streams, &self.length, None, caller) {
            Ok(report) => {
                let more = report.findings.len().saturating_sub(SHOWN);
                report.findings.into_iter().take(SHOWN).map(Warning::Found).for_each(warn);
                if more > 0 {
                    warn(Warning::MoreFound(more));
                }
            }
            Err(error) => warn(Warning::Unaudited(error)),
        }
        Ok(())
    }
}
