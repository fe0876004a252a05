use std::io::{self, IsTerminal, Write};

use clap::{Args, ValueEnum};
use leaprand_catalog::AnyGenerator;
use leaprand_generators::Generator;
use leaprand_split::Streams;

use super::start::Start;
use crate::failure::Failure;
use crate::numbers::{self, Offset};
use crate::progress;

const MAX_INTERLEAVE: u64 = 16_384;

/// The outputs for a terminal, when no count is given.
const SCREENFUL: u64 = 10;

/// The streams that are interleaved at once, so that both the reads and the writes stay in the cache.
const TILE: usize = 16;

#[derive(Debug, Args)]
pub(crate) struct Emit {
    #[command(flatten)]
    start: Start,
    /// Steps to jump first; may be negative
    #[arg(long, value_name = "D", allow_hyphen_values = true)]
    skip: Option<Offset>,
    /// How many values in all [default: 10 on a terminal, otherwise no end]
    #[arg(long, value_name = "N", value_parser = numbers::count)]
    count: Option<u64>,
    /// How to print each value
    #[arg(long, value_enum, default_value_t)]
    format: Notation,
    /// Take one value in turn from each of the first K default streams
    #[arg(long, value_name = "K", default_value = "1", value_parser = interleave)]
    interleave: u64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
enum Notation {
    /// Native outputs in decimal
    #[default]
    Dec,
    /// Native outputs in hexadecimal
    Hex,
    /// The generator's standard floats in [0, 1), or runif's from R's seeding or state
    F64,
    /// Little-endian words of 32 or 64 even bits, for a test battery
    Raw,
}

fn interleave(text: &str) -> Result<u64, String> {
    let streams = numbers::count(text)?;
    (1..=MAX_INTERLEAVE)
        .contains(&streams)
        .then_some(streams)
        .ok_or(format!("it must be from 1 to {MAX_INTERLEAVE}"))
}

impl Emit {
    pub(super) fn run(&self, out: &mut dyn Write) -> Result<(), Failure> {
        let (mut rng, snapshot) = self.start.open()?;
        let system = self.start.system(&snapshot);
        if let Some(skip) = &self.skip {
            skip.apply(&mut rng)?;
        }
        let on_terminal = io::stdout().is_terminal();
        if on_terminal && self.format == Notation::Raw {
            return Err(Failure::Input("raw output is binary; send it to a pipe or a file".into()));
        }
        let narrow = *rng.format().range().end() <= u32::MAX.into();
        let streams = if self.interleave > 1 {
            Streams::new(rng).range(0..self.interleave)?.collect()
        } else {
            vec![rng]
        };
        let mut source = Interleaved { streams, count: self.count.or(on_terminal.then_some(SCREENFUL)) };
        let digits = if narrow { 8 } else { 16 };
        Ok(match self.format {
            Notation::Dec => source
                .pump(AnyGenerator::fill_native, |words| words.iter().try_for_each(|x| writeln!(out, "{x}"))),
            Notation::Hex => source.pump(AnyGenerator::fill_native, |words| {
                words.iter().try_for_each(|x| writeln!(out, "{x:0digits$x}"))
            }),
            Notation::F64 => source.pump(
                |rng, floats| system.fill_f64(rng, floats),
                |floats| floats.iter().try_for_each(|u| writeln!(out, "{u:?}")),
            ),
            Notation::Raw if narrow => {
                source.pump(AnyGenerator::fill_u32, |words| write_raw(out, words, u32::to_le))
            }
            Notation::Raw => source.pump(AnyGenerator::fill_u64, |words| write_raw(out, words, u64::to_le)),
        }?)
    }
}

fn write_raw<T: bytemuck::Pod>(
    out: &mut dyn Write,
    words: &mut [T],
    to_le: impl Fn(T) -> T,
) -> io::Result<()> {
    words.iter_mut().for_each(|word| *word = to_le(*word));
    out.write_all(bytemuck::cast_slice(words))
}

struct Interleaved {
    streams: Vec<AnyGenerator>,
    count: Option<u64>,
}

impl Interleaved {
    /// Draws in bulk from each stream, and hands the values to `write` in turn order.
    fn pump<T: Copy + Default>(
        &mut self,
        fill: impl Fn(&mut AnyGenerator, &mut [T]),
        mut write: impl FnMut(&mut [T]) -> io::Result<()>,
    ) -> io::Result<()> {
        let width = self.streams.len();
        // No power of two, or the runs of a tile would compete for the same lines of the cache.
        let rounds = ((1 << 15) / width).max(256) + 16;
        let mut block = vec![T::default(); width * rounds];
        let mut tile = vec![T::default(); width.min(TILE) * rounds];
        let mut left = self.count;
        progress::while_writing(self.count, |bar| {
            while left != Some(0) {
                if let [only] = &mut self.streams[..] {
                    fill(only, &mut block);
                } else {
                    for (group, streams) in self.streams.chunks_mut(TILE).enumerate() {
                        let tile = &mut tile[..streams.len() * rounds];
                        streams
                            .iter_mut()
                            .zip(tile.chunks_mut(rounds))
                            .for_each(|(stream, run)| fill(stream, run));
                        transpose(tile, rounds, &mut block[group * TILE..], width);
                    }
                }
                let len = left.map_or(block.len(), |left| left.min(block.len() as u64) as usize);
                write(&mut block[..len])?;
                left = left.map(|left| left - len as u64);
                bar.inc(len as u64);
            }
            Ok(())
        })
    }
}

/// Makes each run of `tile` a column of `block`, whose rows are `width` apart.
fn transpose<T: Copy>(tile: &[T], rounds: usize, block: &mut [T], width: usize) {
    if width > TILE {
        // Rows this far apart evict each other, so each is written in one visit.
        for (round, row) in block.chunks_mut(width).enumerate() {
            row.iter_mut().zip(tile[round..].iter().step_by(rounds)).for_each(|(slot, &value)| *slot = value);
        }
        return;
    }
    for (band, rows) in block.chunks_mut(64 * width).enumerate() {
        for (column, run) in tile.chunks(rounds).enumerate() {
            for (slot, &value) in rows[column..].iter_mut().step_by(width).zip(&run[64 * band..]) {
                *slot = value;
            }
        }
    }
}
