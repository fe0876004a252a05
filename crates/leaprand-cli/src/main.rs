#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod arguments;
mod commands;
mod failure;
mod files;
mod input;
mod numbers;
mod plot;
mod progress;
mod report;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use clap::Parser;
use leaprand_gf2::Backend;

use crate::commands::Command;
use crate::failure::{Failure, Verdict};

const BAD_INPUT: u8 = 2;

fn main() -> ExitCode {
    match run() {
        Ok(verdict) => verdict.into(),
        // The reader has had enough, as `head` does.
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(failure) => {
            tell(&format!("error: {failure}"));
            ExitCode::from(BAD_INPUT)
        }
    }
}

fn run() -> Result<Verdict, Failure> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let verdict = match Command::try_parse() {
        Ok(command) => {
            Backend::requested().map_err(|error| Failure::of("LEAPRAND_BACKEND", error))?;
            command.run(&mut out)?
        }
        Err(usage) if usage.use_stderr() => usage.exit(),
        Err(help) => write!(out, "{help}").map(|()| Verdict::Success)?,
    };
    out.flush()?;
    Ok(verdict)
}

/// Writes a line to standard error. If even that fails, only the exit status is left to speak.
fn tell(line: &str) {
    let _ = writeln!(io::stderr(), "{line}");
}
