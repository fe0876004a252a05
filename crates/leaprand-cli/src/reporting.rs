//! What the two audits share: the options of their report, and its printing.

use std::io::Write;
use std::path::PathBuf;

use clap::{Args, ValueEnum};
use leaprand_frontend::{Audited, Detail, Wording};
use leaprand_overlap::Severity;

use crate::failure::{Failure, Verdict};
use crate::{advice, plot_file};

const WORDING: Wording = Wording {
    seeding: |seeding| format!("--seeding {seeding}"),
    all_findings: "--json",
    verbose: "--verbose",
    widen: "Widen the search with --within, or make the streams with `leaprand streams`, which cannot overlap.",
    code: advice::commands,
};

#[derive(Debug, Args)]
pub(crate) struct Reporting {
    /// Draw the gravest finding into this file
    #[arg(long, value_name = "OUT.svg")]
    plot: Option<PathBuf>,
    /// Print JSON, for scripts
    #[arg(long)]
    json: bool,
    /// The least grade of finding that makes the exit status 1
    #[arg(long, value_enum, default_value_t, value_name = "GRADE")]
    fail_on: Grade,
    /// Also print more findings, and all that was checked
    #[arg(long)]
    verbose: bool,
}

#[derive(Clone, Copy, Debug, Default, ValueEnum)]
enum Grade {
    /// Any finding
    #[default]
    Minor,
    /// Only one whose effect on the outputs is large, or cannot be measured
    Severe,
}

impl Reporting {
    /// Refuses at once what could not be done after an audit of these `files`.
    pub(crate) fn check(&self, files: &[PathBuf]) -> Result<(), Failure> {
        self.plot.as_ref().map_or(Ok(()), |path| plot_file::check(path, files))
    }

    pub(crate) fn print(&self, audited: &Audited, out: &mut dyn Write) -> Result<Verdict, Failure> {
        if let Some(path) = &self.plot {
            plot_file::write(path, &audited.plot()?)?;
        }
        if self.json {
            writeln!(out, "{}", audited.json(&WORDING))?;
        } else {
            let detail = if self.verbose { Detail::Verbose } else { Detail::Brief };
            out.write_all(audited.text(&WORDING, detail).as_bytes())?;
        }
        let least = match self.fail_on {
            Grade::Minor => Severity::Minor,
            Grade::Severe => Severity::Severe,
        };
        let fails = audited.report.severity().is_some_and(|severity| severity >= least);
        Ok(if fails { Verdict::Negative } else { Verdict::Success })
    }
}
