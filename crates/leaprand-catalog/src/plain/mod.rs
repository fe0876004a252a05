//! Plain integers that are safe as seeds together. The numbers are promised, so no rule here may ever change.

mod along;
mod candidates;
mod drawn;
mod guards;

use leaprand_generators::Philox4x64;
use leaprand_jump::{Distance, Jump};
use leaprand_split::Key;

use crate::facts::Expansion;
use crate::{Algorithm, Error, Seed, Seeding};

const MAX_SEEDS: usize = 100_000;

/// What a list of seeds is for.
struct Request<'a> {
    algorithm: &'a Algorithm,
    seeding: Seeding,
    /// Every random choice is drawn from a copy of this, which follows from the root.
    source: Philox4x64,
    count: usize,
    length: Distance,
}

impl Algorithm {
    /// So many distinct seeds for programs that take only an integer, apply `seeding` to it, and take `length` steps.
    ///
    /// The seeds avoid the relations and the overlaps that are known of the seeding, by fixed rules that
    /// `docs/seeds.md` gives. A longer list begins with the shorter. An [`Audit`](leaprand_overlap::Audit) may still
    /// find something, as no rule can mend a weak seeding.
    ///
    /// ```
    /// use leaprand_catalog::{Algorithm, Seeding};
    ///
    /// let minstd: Algorithm = "minstd".parse()?;
    /// let seeds = minstd.seeds(Seeding::Cpp, 42, 100, 1_000_000_u32)?;
    /// assert_eq!(seeds[..3], minstd.seeds(Seeding::Cpp, 42, 3, 1_000_000_u32)?);
    /// assert!(minstd.seeds(Seeding::Cpp, 42, 100, 1_000_000_000_u32).is_err());
    /// # Ok::<(), leaprand_catalog::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the seeding does not apply, the length is 0, the count is not from 1 to 100,000, or there is no room for
    /// so many streams.
    pub fn seeds(
        &self,
        seeding: Seeding,
        root: u64,
        count: usize,
        length: impl Into<Distance>,
    ) -> Result<Vec<u64>, Error> {
        let length = length.into();
        let specimen = self.start(seeding, Seed::Numbers(&[1]))?;
        if length == Distance::ZERO || !(1..=MAX_SEEDS).contains(&count) {
            return Err(Error::BadRequest);
        }
        let Some(period) = specimen.period_divisor() else {
            return Err(refusal(format!("the period of {self} is unknown, so no seeds can be kept apart")));
        };
        let source = Key::new(root).child("plain seeds").rng();
        let request = Request { algorithm: self, seeding, source, count, length };
        request.check_fit(&request.length, &period)?;
        match seeding.expansion(self.entry())? {
            Expansion::Kept(lattice) => along::seeds(&request, specimen, lattice, &period),
            expansion => drawn::seeds(&request, expansion, &period),
        }
    }
}

impl Request<'_> {
    /// Refuses streams that need more than the period, if each takes so much `room`.
    fn check_fit(&self, room: &Distance, period: &Distance) -> Result<(), Error> {
        let needed = room * Distance::from(self.count as u64);
        if needed <= *period {
            return Ok(());
        }
        Err(refusal(format!(
            "the streams need {needed:#} steps, and the period of {} is {period:#}",
            self.algorithm
        )))
    }
}

fn refusal(cause: String) -> Error {
    Error::NoSafeSeeds { cause }
}
