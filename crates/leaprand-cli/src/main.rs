#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod advice;
mod arguments;
mod commands;
mod failure;
mod interleaved;
mod numbers;
mod plot_file;
mod progress;
mod reporting;
mod terminal;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use clap::Parser;
use leaprand_gf2::Backend;

use crate::commands::Command;
use crate::failure::{Failure, Verdict};
use crate::terminal::{Unheeding, tell};

const BAD_INPUT: u8 = 2;

fn main() -> ExitCode {
    match run() {
        Ok(verdict) => verdict.into(),
        // The reader has had enough, as `head` does. A command that has a verdict never stops for that.
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(Failure::Usage(usage)) => {
            tell(usage.to_string().trim_end());
            ExitCode::from(BAD_INPUT)
        }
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
        Err(usage) if usage.use_stderr() => return Err(Failure::Usage(usage)),
        Err(help) => write!(out, "{help}").map(|()| Verdict::Success)?,
    };
    Unheeding(&mut out).flush()?;
    Ok(verdict)
}
