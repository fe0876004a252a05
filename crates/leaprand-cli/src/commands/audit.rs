use std::io::Write;
use std::path::PathBuf;

use clap::Args;
use leaprand_catalog::{Algorithm, Seeding};
use leaprand_frontend::{AuditRequest, Files};
use leaprand_jump::Distance;

use crate::failure::{Failure, Verdict};
use crate::reporting::Reporting;
use crate::{arguments, progress};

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
    #[command(flatten)]
    reporting: Reporting,
}

impl Check {
    pub(super) fn run(&self, out: &mut dyn Write) -> Result<Verdict, Failure> {
        self.reporting.check(&self.files)?;
        let files = Files { paths: &self.files, columns: &self.column, each: self.each };
        let listed = files.read(&self.generator, self.seeding)?;
        let request = AuditRequest {
            algorithm: self.generator.clone(),
            seeding: self.seeding,
            length: self.length.clone(),
            within: self.within.clone(),
        };
        let audited = progress::show("auditing", |bar| {
            progress::relayed(bar, |caller| request.run_listed(listed, caller))
        })?;
        self.reporting.print(&audited, out)
    }
}
