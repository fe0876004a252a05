//! The command line. Each command's options are beside its code.

mod audit;
mod audit_outputs;
mod distance;
mod emit;
mod list;
mod overlap;
mod plan;
mod seeds;
mod start;
mod states;

use std::io::Write;

use clap::builder::PossibleValuesParser;
use clap::{CommandFactory, Parser};
use clap_complete::Shell;
use leaprand_catalog::Entry;

use crate::failure::{Failure, Verdict};
use crate::terminal::Unheeding;

const OVERVIEW: &str = "\
A distance D counts native outputs, exactly: 1000000, 1_000_000, 1e18, 0xff, 2^128, 3*2^76+5.
Exit status: 0 for success; 1 for findings, a distance not found, no plan or no safe seeds; 2 for bad input.

Example:
  leaprand streams pcg64 --seed 42 --count 4 --format numpy";

/// Parallel random streams for jobs in any language: exact jumps, and checks that streams are safe together
#[derive(Debug, Parser)]
#[command(name = "leaprand", version, after_help = OVERVIEW)]
pub(crate) enum Command {
    /// List the generators
    #[command(after_help = "Example:\n  leaprand list")]
    List,
    /// Print a generator's outputs
    #[command(after_help = "Example:\n  leaprand emit mt19937 --seed 5489 --skip 2^128 --count 3")]
    Emit(emit::Emit),
    /// Print the state after a jump of any length
    #[command(after_help = "Example:\n  leaprand jump mrg32k3a --seed 42 --seeding r --by 2^127 --format r")]
    Jump(states::Jump),
    /// Print the starting states of streams that do not overlap
    #[command(after_help = "Example:\n  leaprand streams pcg64 --seed 42 --count 4 --format numpy")]
    Streams(states::Streams),
    /// Print plain integers that are safe as seeds together
    #[command(after_help = "Example:\n  leaprand seeds mt19937 --seeding r --seed 42 --count 8 --length 1e6")]
    Seeds(seeds::Seeds),
    /// Count the steps from one seed or state to another
    #[command(after_help = "Example:\n  leaprand distance minstd0 --from 1 --to 2")]
    Distance(distance::Between),
    /// Give the chance that randomly started streams overlap
    #[command(after_help = "Example:\n  leaprand overlap mt19937 --streams 10000 --length 1e9")]
    Overlap(overlap::Overlap),
    /// Find a spacing at which streams neither overlap nor correlate
    #[command(after_help = "Example:\n  leaprand plan minstd --streams 6 --length 1e8")]
    Plan(plan::Plan),
    /// Check a list of seeds or states for overlaps and correlations
    #[command(after_help = "Example:\n  leaprand audit minstd0 seeds.txt --length 1e6 --plot pair.svg")]
    Audit(audit::Check),
    /// Check the numbers that any program has drawn, whatever its generator
    #[command(after_help = "Example:\n  leaprand audit-outputs draws/ --plot finding.svg")]
    AuditOutputs(audit_outputs::Check),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  leaprand completions bash")]
    Completions {
        /// The shell
        shell: Shell,
    },
}

impl Command {
    pub(crate) fn run(&self, out: &mut dyn Write) -> Result<Verdict, Failure> {
        match self {
            Self::List => list::run(out)?,
            Self::Emit(emit) => emit.run(out)?,
            Self::Jump(jump) => jump.run(out)?,
            Self::Streams(streams) => streams.run(out)?,
            Self::Seeds(seeds) => return seeds.run(&mut Unheeding(out)),
            Self::Distance(between) => return between.run(&mut Unheeding(out)),
            Self::Overlap(overlap) => overlap.run(out)?,
            Self::Plan(plan) => return plan.run(&mut Unheeding(out)),
            Self::Audit(check) => return check.run(&mut Unheeding(out)),
            Self::AuditOutputs(check) => return check.run(&mut Unheeding(out)),
            Self::Completions { shell } => out.write_all(&completions(*shell))?,
        }
        Ok(Verdict::Success)
    }
}

/// The script is made in memory, because clap_complete panics if a write fails.
fn completions(shell: Shell) -> Vec<u8> {
    // Spelt out, since a shell would expand the stars.
    static NAMES: std::sync::LazyLock<Vec<String>> = std::sync::LazyLock::new(|| {
        Entry::all().iter().map(|entry| entry.name().replace("**", "starstar")).collect()
    });
    let names = PossibleValuesParser::new(NAMES.iter().map(String::as_str));
    let mut command = Command::command().mut_subcommands(|subcommand| {
        subcommand
            .mut_args(|arg| if arg.get_id() == "generator" { arg.value_parser(names.clone()) } else { arg })
    });
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, "leaprand", &mut script);
    script
}
