//! Times the calls of `benches/src/bin/survey.rs` on HEAD and on another commit, in turn.

use std::fs;
use std::io::{BufRead, BufReader, Lines, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use crate::{Result, cargo, root, succeed};

/// A call is marked if it takes more than this share of the other commit's time.
const MAX_RATIO: f64 = 1.05;

/// A round is short, since there are some 600 calls.
const ROUND_SECONDS: f64 = 0.002;
const ROUNDS: usize = 5;

/// A call that is too slow is timed again, in case the machine was busy. This is the most passes over it.
const PASSES: usize = 6;

/// The running program of one commit.
struct Survey {
    child: Child,
    answers: Lines<BufReader<ChildStdout>>,
}

/// What some repetitions of a call gave.
struct Timing {
    seconds_each: f64,
    /// Shows what they computed.
    check: String,
}

impl Survey {
    /// Builds the program in a copy of `commit`, with that commit's own profile, and starts it.
    fn start(commit: &str) -> Result<Self> {
        let git = |arguments: &[&str]| Command::new("git").current_dir(root()).args(arguments).output();
        let hash = String::from_utf8(git(&["rev-parse", "--verify", "--short=7", commit])?.stdout)?;
        if hash.is_empty() {
            return Err(format!("git knows no commit {commit}").into());
        }
        let source = root().join("target/beside").join(hash.trim());
        let programs = source.join("crates/leaprand-catalog/src/bin");
        fs::create_dir_all(&programs)?;
        fs::write(source.join("source.tar"), git(&["archive", commit])?.stdout)?;
        succeed(Command::new("tar").current_dir(&source).args(["xf", "source.tar"]))?;

        // Writing it again would make cargo build it again.
        let text = fs::read(root().join("benches/src/bin/survey.rs"))?;
        if !fs::read(programs.join("survey.rs")).is_ok_and(|present| present == text) {
            fs::write(programs.join("survey.rs"), text)?;
        }
        // With the command's package, the libraries have the features that they have in the command.
        let build = "build --release -p leaprand-cli -p leaprand-catalog --bin survey --target-dir target";
        succeed(cargo().current_dir(&source).args(build.split(' ')))?;

        let mut program = Command::new(source.join("target/release/survey"));
        let mut child = program.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        let answers = BufReader::new(child.stdout.take().ok_or("no pipe")?).lines();
        Ok(Self { child, answers })
    }

    fn answer(&mut self) -> Result<String> {
        Ok(self.answers.next().ok_or("the survey ended early")??)
    }

    fn time(&mut self, call: &str, repetitions: u64) -> Result<Timing> {
        writeln!(self.child.stdin.as_ref().ok_or("no pipe")?, "{repetitions} {call}")?;
        let answer = self.answer()?;
        let (seconds, check) = answer.split_once(' ').ok_or("a malformed timing")?;
        Ok(Timing { seconds_each: seconds.parse::<f64>()? / repetitions as f64, check: check.into() })
    }
}

/// The best time of `call` on each of `surveys`, which must compute the same.
fn best_times(surveys: &mut [Survey; 2], call: &str) -> Result<[f64; 2]> {
    let mut best = [f64::INFINITY; 2];
    let mut repetitions = 1;
    for round in 1..=PASSES * ROUNDS {
        let [ours, theirs] = [surveys[0].time(call, repetitions)?, surveys[1].time(call, repetitions)?];
        if ours.check != theirs.check {
            return Err(format!("the two commits give different values for {call}").into());
        }
        best = [best[0].min(ours.seconds_each), best[1].min(theirs.seconds_each)];
        repetitions = (ROUND_SECONDS / best[1]).ceil() as u64;
        if round.is_multiple_of(ROUNDS) && best[0] <= MAX_RATIO * best[1] {
            break;
        }
    }
    Ok(best)
}

pub(crate) fn run(commit: &str, filter: &str) -> Result {
    let mut surveys = [Survey::start("HEAD")?, Survey::start(commit)?];
    let [ours, theirs] = [surveys[0].answer()?, surveys[1].answer()?];
    let is_wanted = |call: &&str| call.contains(filter) && theirs.split('\t').any(|other| other == *call);
    println!("| Call | HEAD, ns | {commit}, ns | Time ratio |\n|---|--:|--:|--:|");
    let (mut calls, mut slower) = (0, 0);
    for call in ours.split('\t').filter(is_wanted) {
        let [ours, theirs] = best_times(&mut surveys, call)?;
        let is_slower = ours > MAX_RATIO * theirs;
        let mark = if is_slower { " (slower)" } else { "" };
        println!("| {call} | {:.1} | {:.1} | {:.2}{mark} |", ours * 1e9, theirs * 1e9, ours / theirs);
        calls += 1;
        slower += usize::from(is_slower);
    }
    println!("\n{slower} of {calls} calls take more than {MAX_RATIO} times as long");
    Ok(())
}
