use std::io::Write;
use std::path::PathBuf;

use clap::Args;
use leaprand_catalog::{Algorithm, Seeding};
use leaprand_frontend::{AuditRequest, Files, Wording, label};
use leaprand_jump::Distance;

use crate::failure::{Failure, Verdict};
use crate::{arguments, plot_file, progress};

const WORDING: Wording = Wording {
    seeding: |seeding| format!("--seeding {seeding}"),
    all_findings: "--json",
    widen: "Widen the search with --within, or make the streams with `leaprand streams`, which cannot overlap.",
};

#[derive(Debug, Args)]
pub(crate) struct Check {
    /// The generator; `leaprand list` shows them
    #[arg(value_name = "GEN", value_parser = arguments::generator)]
    generator: Algorithm,
    /// Seeds or states: one a line, a table, or lists as Python, NumPy, R or JSON prints them; - is standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The steps that each stream takes
    #[arg(long, value_name = "D")]
    length: Distance,
    /// The columns that hold a seed, by name or by position from 1 [default: the one named seed]
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    column: Vec<String>,
    /// Take every number as one seed, however they are grouped
    #[arg(long)]
    each: bool,
    /// Whose seeding to apply to the seeds
    #[arg(long, value_parser = arguments::seeding(), default_value_t, value_name = "SYSTEM")]
    seeding: Seeding,
    /// The greatest lag at which to search [default: the length, if that is quick enough]
    #[arg(long, value_name = "D")]
    within: Option<Distance>,
    /// Draw the worst pair of streams into this file
    #[arg(long, value_name = "OUT.svg")]
    plot: Option<PathBuf>,
    /// Print JSON, for scripts
    #[arg(long)]
    json: bool,
}

impl Check {
    pub(super) fn run(&self, out: &mut dyn Write) -> Result<Verdict, Failure> {
        if let Some(path) = &self.plot {
            plot_file::check(path, &self.files)?;
        }
        let files = Files { paths: &self.files, columns: &self.column, each: self.each };
        let listed = files.read(&self.generator, self.seeding)?;
        if let Some(path) = self.plot.as_ref().filter(|_| listed.count() < 2) {
            return Err(Failure::of(label(path), "a plot needs two streams"));
        }

        let request = AuditRequest {
            algorithm: self.generator.clone(),
            seeding: self.seeding,
            length: self.length.clone(),
            within: self.within.clone(),
        };
        let audited = progress::show("auditing", |bar| {
            progress::relayed(bar, |caller| request.run_listed(listed, caller))
        })?;
        if let Some(path) = &self.plot
            && let Some(svg) = audited.plot()?
        {
            plot_file::write(path, &svg)?;
        }
        if self.json {
            writeln!(out, "{}", audited.json(&WORDING))?;
        } else {
            out.write_all(audited.text(&WORDING).as_bytes())?;
        }
        Ok(if audited.report.findings.is_empty() { Verdict::Success } else { Verdict::Negative })
    }
}
