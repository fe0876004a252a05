//! Every command, through the built binary.

mod audit_outputs;
mod behaviour;
mod draws;
mod files;
mod grades;
mod guards;
mod lists;
mod outputs;
mod reports;
mod seedings;

use std::io::Write;
use std::process::{Command, Output, Stdio};

/// The command with these space-separated arguments.
fn command(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_leaprand"));
    command
        .args(arguments.split_whitespace())
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    command
}

fn finish(command: &mut Command, input: impl AsRef<[u8]>) -> Output {
    let mut child = command.spawn().unwrap();
    // A command that refuses its arguments does not read its input.
    let _ = child.stdin.take().unwrap().write_all(input.as_ref());
    child.wait_with_output().unwrap()
}

fn text(bytes: &[u8]) -> String {
    String::from_utf8(bytes.into()).unwrap()
}

/// The standard output of a run that must end with `status`.
#[track_caller]
fn answer(arguments: &str, input: impl AsRef<[u8]>, status: i32) -> String {
    let output = finish(&mut command(arguments), input);
    assert_eq!(
        output.status.code(),
        Some(status),
        "{arguments}: {}{}",
        text(&output.stdout),
        text(&output.stderr)
    );
    text(&output.stdout)
}

#[track_caller]
fn ok(arguments: &str) -> String {
    answer(arguments, "", 0)
}

#[track_caller]
fn assert_refused(arguments: &str, input: impl AsRef<[u8]>, cause: &str) {
    let output = finish(&mut command(arguments), input);
    let message = text(&output.stderr);
    assert_eq!(output.status.code(), Some(2), "{arguments}: {message}");
    assert!(output.stdout.is_empty() && message.contains(cause), "{arguments}: {message}");
}

/// Every generator that `list` shows, with an LCG of full period for `lcg:A,C,M`.
fn generators() -> Vec<String> {
    let list = ok("list").replace("lcg:A,C,M", "lcg:6364136223846793005,1,2^64");
    let rows = list.lines().skip(1).take_while(|row| !row.is_empty());
    let names: Vec<String> = rows.map(|row| row.split(' ').next().unwrap().into()).collect();
    assert_eq!(names.len(), leaprand_catalog::Entry::all().len());
    assert!(names.len() >= 27);
    names
}
