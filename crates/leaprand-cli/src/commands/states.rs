//! `jump` and `streams`, which print one state a line.

use std::io::Write;

use clap::{Args, ValueEnum};
use leaprand_generators::Save;
use leaprand_interop::Form;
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
}

impl From<Target> for Form {
    fn from(target: Target) -> Self {
        match target {
            Target::Json => Self::Json,
            Target::Numpy => Self::NumPy,
            Target::Python => Self::Python,
            Target::R => Self::R,
            Target::Cpp => Self::Cpp,
            Target::CppStd => Self::CppStandard,
        }
    }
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
        Ok(writeln!(out, "{}", start.moved_to(rng.save())?.write(self.format.into())?)?)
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
        progress::while_writing(Some(self.count), |bar| {
            for stream in streams.range(self.first..end)? {
                writeln!(out, "{}", start.for_stream(stream.save())?.write(self.format.into())?)?;
                bar.inc(1);
            }
            Ok(())
        })
    }
}
