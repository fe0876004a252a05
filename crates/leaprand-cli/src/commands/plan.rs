use std::io::Write;

use clap::Args;
use leaprand_catalog::Algorithm;
use leaprand_jump::Distance;
use leaprand_overlap::Error;
use serde_json::json;

use crate::failure::{Failure, Verdict};
use crate::numbers::{self, brief};
use crate::{advice, arguments, progress};

#[derive(Debug, Args)]
pub(crate) struct Plan {
    /// The generator; `leaprand list` shows them
    #[arg(value_name = "GEN", value_parser = arguments::generator)]
    generator: Algorithm,
    /// How many streams
    #[arg(long, value_name = "N", value_parser = numbers::count)]
    streams: u64,
    /// The steps that each takes
    #[arg(long, value_name = "D")]
    length: Distance,
    /// Print JSON, for scripts
    #[arg(long)]
    json: bool,
}

impl Plan {
    pub(super) fn run(&self, out: &mut dyn Write) -> Result<Verdict, Failure> {
        let Self { generator, streams, length, .. } = self;
        let rng = generator.specimen()?;
        let plan = match progress::show("planning", |_| leaprand_overlap::Plan::new(&rng, *streams, length)) {
            Err(
                reason @ (Error::DoesNotFit { .. }
                | Error::ComponentDoesNotFit { .. }
                | Error::NoGoodSpacing { .. }),
            ) => {
                if self.json {
                    writeln!(out, "{}", json!({"spacing": null, "reason": reason.to_string()}))?;
                } else {
                    writeln!(
                        out,
                        "No plan: {reason}.\nUse fewer or shorter streams, or a generator with a longer period."
                    )?;
                }
                return Ok(Verdict::Negative);
            }
            other => other?,
        };
        if self.json {
            let figures: Vec<_> =
                (2..).zip(&plan.merits).map(|(t, merit)| json!({"dimension": t, "merit": merit})).collect();
            let (spacing, capacity) = (plan.spacing.to_string(), plan.capacity.to_string());
            writeln!(
                out,
                "{}",
                json!({"spacing": spacing, "default": plan.is_default, "capacity": capacity, "spectral": figures})
            )?;
            return Ok(Verdict::Success);
        }
        writeln!(
            out,
            "Use a spacing of {:#}{}.",
            plan.spacing,
            if plan.is_default { ", the default" } else { "" }
        )?;
        writeln!(
            out,
            "Streams of {length:#} steps then cannot overlap, and {} of them fit in the period.",
            brief(&plan.capacity)
        )?;
        if !plan.merits.is_empty() {
            let figures: Vec<String> = plan.merits.iter().map(|merit| format!("{merit:.3}")).collect();
            writeln!(
                out,
                "The spectral test of up to {} neighbouring streams gives {} (1 is best).",
                figures.len() + 1,
                figures.join(", ")
            )?;
        }
        let (name, spacing) = (advice::name(generator), advice::distance(&plan.spacing));
        writeln!(out, "To get them: leaprand streams {name} --seed 1 --count {streams} --spacing {spacing}")?;
        Ok(Verdict::Success)
    }
}
