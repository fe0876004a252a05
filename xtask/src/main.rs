//! Maintainer tasks: `cargo xtask help` lists them.

#![forbid(unsafe_code)]

#[cfg(feature = "api")]
mod api;
mod beside;
mod manual;
mod named;
mod tables;

use std::path::Path;
use std::process::{Command, ExitCode};
use std::{env, fs};

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

const USAGE: &str = "\
cargo xtask tables [--check]         write or compare the jump tables and the manual's table of generators
cargo xtask jump-poly GEN DISTANCE   print t^DISTANCE modulo GEN's polynomial: 64-bit words, lowest first
cargo xtask peers [FILTER]           time leaprand beside the installed peers, and print the table
cargo xtask peers sweep [FILTER]     time only the fills beside loops of single draws
cargo xtask beside COMMIT [FILTER]   time the fills, jumps and audits of HEAD beside those of COMMIT
cargo xtask haramoto                 repeat the experiment of Haramoto et al., and redraw its plot
cargo xtask battery [FILTER]         feed interleaved streams to PractRand or dieharder
cargo xtask api [--check]            write or compare the listing of the public API";

fn main() -> ExitCode {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let result = match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["tables"] => tables::run(false).and_then(|()| manual::run(false)),
        ["tables", "--check"] => tables::run(true).and_then(|()| manual::run(true)),
        ["jump-poly", name, distance] => named::print_jump_polynomial(name, distance),
        #[cfg(feature = "api")]
        ["api"] | ["api", "--check"] => api::run(arguments.len() > 1),
        #[cfg(not(feature = "api"))]
        ["api"] | ["api", "--check"] => succeed(
            cargo()
                .args(["run", "--quiet", "--package", "xtask", "--features", "api", "--"])
                .args(&arguments),
        ),
        ["beside", commit] => beside::run(commit, ""),
        ["beside", commit, filter] => beside::run(commit, filter),
        ["peers"] => run_in_release("peers", &[]).and_then(|()| run_in_release("sweep", &[])),
        ["peers", "sweep", ref rest @ ..] => run_in_release("sweep", rest),
        [task @ ("peers" | "haramoto" | "battery"), ref rest @ ..] => run_in_release(task, rest),
        ["help" | "--help" | "-h"] => {
            println!("{USAGE}");
            Ok(())
        }
        _ => {
            eprintln!("{USAGE}");
            return ExitCode::from(2);
        }
    };
    result.map_or_else(
        |error| {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

fn root() -> &'static Path {
    Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/.."))
}

fn cargo() -> Command {
    let mut command = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    command.current_dir(root());
    command
}

fn succeed(command: &mut Command) -> Result {
    let status = command.status()?;
    if status.success() { Ok(()) } else { Err(format!("{command:?} ended with {status}").into()) }
}

/// These tasks need the tables and a release build, so they live with the benchmarks.
fn run_in_release(task: &str, arguments: &[&str]) -> Result {
    succeed(
        cargo()
            .args(["run", "--release", "--package", "leaprand-benches", "--bin", task, "--"])
            .args(arguments),
    )
}

/// Writes a generated file, or with `check` fails if it differs.
fn write_or_check(path: &str, text: &str, check: bool, task: &str) -> Result {
    let file = root().join(path);
    if fs::read(&file).is_ok_and(|present| present == text.as_bytes()) {
        println!("{path} is up to date");
    } else if check {
        return Err(format!("{path} is missing or differs from what `cargo xtask {task}` writes").into());
    } else {
        fs::create_dir_all(file.parent().ok_or("no parent")?)?;
        fs::write(&file, text)?;
        println!("wrote {path}");
    }
    Ok(())
}
