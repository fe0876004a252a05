//! `jump` and `streams`, which print one state a line.

use std::io::Write;

use clap::{Args, ValueEnum};
use leaprand_catalog::{Algorithm, AnyGenerator};
use leaprand_generators::Save;
use leaprand_interop::{Error, Form, Snapshot};
use leaprand_jump::Distance;

use super::start::Start;
use crate::failure::Failure;
use crate::numbers::{self, Offset};
use crate::progress;

#[derive(Clone, Copy, Debug, Default, ValueEnum)]
enum Target {
    /// leaprand's own form, for any generator
    #[default]
    Json,
    /// NumPy's bit_generator.state, as JSON
    Numpy,
    /// Python's random.getstate()
    Python,
    /// R's .Random.seed
    R,
    /// The text for operator>> in GCC's libstdc++
    Cpp,
    /// The text for operator>> in the C++ standard and Boost
    CppStd,
    /// R's .Random.seed with the code of its development version, which R 4.2 does not take
    RDevel,
    /// The numbers that --seed reads back, for an input deck
    Words,
}

impl Target {
    fn write(self, algorithm: &Algorithm, snapshot: &Snapshot) -> Result<String, Failure> {
        let form = match self {
            Self::Json => Form::Json,
            Self::Numpy => Form::NumPy,
            Self::Python => Form::Python,
            Self::R => Form::R,
            Self::Cpp => Form::Cpp,
            Self::CppStd => Form::CppStandard,
            Self::RDevel => Form::RDevel,
            Self::Words => return words(algorithm, snapshot),
        };
        Ok(snapshot.write(form)?)
    }
}

fn words(algorithm: &Algorithm, snapshot: &Snapshot) -> Result<String, Failure> {
    // Words hold no more than leaprand's own form does, so they would lose whatever that refuses to.
    if let Err(Error::WouldDrop { what, .. }) = snapshot.write(Form::Json) {
        return Err(Failure::of("--format words cannot hold", what));
    }
    let words = algorithm.words(&algorithm.restore(snapshot.state())?);
    let words = words.map_err(|error| {
        Failure::of("--format words", format!("{error}, so choose another format, or use `leaprand seeds`"))
    })?;
    Ok(words.iter().map(u128::to_string).collect::<Vec<_>>().join(","))
}

#[derive(Debug, Args)]
pub(crate) struct Jump {
    #[command(flatten)]
    start: Start,
    /// Steps to move; may be negative
    #[arg(long, value_name = "D", allow_hyphen_values = true)]
    by: Offset,
    /// The form of the state
    #[arg(long, value_enum, default_value_t)]
    format: Target,
}

impl Jump {
    pub(super) fn run(&self, out: &mut dyn Write) -> Result<(), Failure> {
        let (mut rng, start) = self.start.open()?;
        progress::show("jumping", |_| self.by.apply(&mut rng))?;
        Ok(writeln!(out, "{}", self.format.write(&self.start.generator, &start.moved_to(rng.save())?)?)?)
    }
}

#[derive(Debug, Args)]
pub(crate) struct Streams {
    #[command(flatten)]
    start: Start,
    /// How many streams
    #[arg(long, value_name = "N", value_parser = numbers::count)]
    count: u64,
    /// The index of the first; stream 0 is the start itself
    #[arg(long, value_name = "I", default_value = "0", value_parser = numbers::count)]
    first: u64,
    /// Steps from one stream to the next [default: the generator's, see `leaprand list`]
    #[arg(long, value_name = "D")]
    spacing: Option<Distance>,
    /// The form of each state
    #[arg(long, value_enum, default_value_t)]
    format: Target,
}

impl Streams {
    pub(super) fn run(&self, out: &mut dyn Write) -> Result<(), Failure> {
        let (rng, start) = self.start.open()?;
        let end = self.first.checked_add(self.count);
        let end = end.ok_or_else(|| Failure::Input("--first plus --count must be below 2^64".into()))?;
        let streams = match &self.spacing {
            Some(spacing) => leaprand_split::Streams::with_spacing(rng, spacing)?,
            None => leaprand_split::Streams::new(rng),
        };
        let text = |stream: &AnyGenerator| {
            self.format.write(&self.start.generator, &start.for_stream(stream.save())?)
        };
        // Philox's start has words, and its other streams have none. Then nothing is printed.
        if matches!(self.format, Target::Words)
            && let Some(second) = streams.range(self.first..end)?.nth(1)
        {
            text(&second)?;
        }
        progress::while_writing(Some(self.count), |bar| {
            for stream in streams.range(self.first..end)? {
                writeln!(out, "{}", text(&stream)?)?;
                bar.inc(1);
            }
            Ok(())
        })
    }
}
