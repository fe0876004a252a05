use std::io::Write;
use std::path::PathBuf;

use clap::{ArgGroup, Args};
use leaprand_catalog::{Algorithm, Seeding};
use leaprand_frontend::OwnedSeed;
use leaprand_jump::Distance;
use leaprand_overlap::{Separation, distance, distance_within};
use serde_json::json;

use super::start::open;
use crate::arguments;
use crate::failure::{Failure, Verdict};
use crate::progress;

#[derive(Debug, Args)]
#[command(group = ArgGroup::new("first").required(true), group = ArgGroup::new("second").required(true))]
pub(crate) struct Between {
    /// The generator; `leaprand list` shows them
    #[arg(value_name = "GEN", value_parser = arguments::generator)]
    generator: Algorithm,
    /// The seed to count from
    #[arg(long, group = "first", value_name = "SEED", allow_negative_numbers = true)]
    from: Option<OwnedSeed>,
    /// A state to count from, in place of a seed
    #[arg(long, group = "first", value_name = "FILE")]
    from_state: Option<PathBuf>,
    /// The seed to count to
    #[arg(long, group = "second", value_name = "SEED", allow_negative_numbers = true)]
    to: Option<OwnedSeed>,
    /// A state to count to, in place of a seed
    #[arg(long, group = "second", value_name = "FILE")]
    to_state: Option<PathBuf>,
    /// Whose seeding to apply to the seeds
    #[arg(long, value_parser = arguments::seeding(), default_value_t, value_name = "SYSTEM")]
    seeding: Seeding,
    /// Look this far in both directions [default: the whole cycle where that is possible, otherwise as far as a few seconds reach]
    #[arg(long, value_name = "D")]
    within: Option<Distance>,
    /// Print JSON, for scripts
    #[arg(long)]
    json: bool,
}

impl Between {
    pub(super) fn run(&self, out: &mut dyn Write) -> Result<Verdict, Failure> {
        let (from, _) =
            open(&self.generator, ("--from", self.from.as_ref()), self.seeding, self.from_state.as_deref())?;
        let (to, _) =
            open(&self.generator, ("--to", self.to.as_ref()), self.seeding, self.to_state.as_deref())?;
        let separation = progress::show("searching", |_| match &self.within {
            Some(window) => distance_within(&from, &to, window),
            None => distance(&from, &to),
        })?;
        let (distance, result, sentence) = match &separation {
            Separation::Ahead(steps) => (Some(steps.to_string()), "found", String::new()),
            Separation::Behind(steps) => (Some(format!("-{steps}")), "found", String::new()),
            Separation::NotWithin(window) => (
                None,
                "not-within",
                format!(
                    "Not found within {window:#} steps, in either direction. --within sets how far to look."
                ),
            ),
            _ => (
                None,
                "different-cycles",
                "They are on different cycles: neither ever leads to the other.".into(),
            ),
        };
        if self.json {
            let within =
                if let Separation::NotWithin(window) = &separation { Some(window.to_string()) } else { None };
            writeln!(out, "{}", json!({"distance": distance, "result": result, "within": within}))?;
        } else {
            writeln!(out, "{}", distance.as_ref().unwrap_or(&sentence))?;
        }
        Ok(if distance.is_some() { Verdict::Success } else { Verdict::Negative })
    }
}
