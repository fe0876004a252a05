//! Strong relations between any two streams, at any lag and in any part of them.
//!
//! A *signal* turns a stream into symbols -1, 0 and 1 that some kinds of relation keep, or negate throughout. A *token*
//! is the hash of a window of those, without its sign. The tokens of all the streams are sorted, and two that are equal
//! are a *hit*. The pairs and lags whose hits cover the most are then measured in full, and only that decides.
//!
//! Only some tokens are taken. The choice depends on the hash alone, so what is taken of one stream is taken of all.

use rayon::slice::ParallelSliceMut;

use super::profile::Alignment;
use super::sheet::{Known, Rows, Sheet, draws};
use super::table::{Bits, Table};
use crate::chance::{SLIGHT_CHANCE, pairs, unlikely_lag};
use crate::error::Error;
use crate::keys::{GOLDEN, key_of};
use crate::meter::Nanos;
use crate::one_per_stream::OnePerStream;
use crate::report::finding::Report;

/// The most tokens of one signal.
const MOST_TOKENS: usize = 1 << 21;

/// Up to this many, every token is taken. Beyond that one in eight is enough, even for a noisy copy.
const FEW_TOKENS: usize = 1 << 16;
const ONE_IN: usize = 8;

/// A window has this many more bits than it takes to number all the windows.
const SPARE_BITS: f64 = 3.0;
const LEAST_BITS: f64 = 14.0;

/// The multiples of a stream whose turns are compared, if each can have this many tokens.
const MAX_FACTOR: u8 = 3;
const TOKENS_OF_A_MULTIPLE: usize = 48;

/// The ratios that those make, with their signs. Each can hold by chance on a short cycle.
const RATIOS: f64 = 14.0;

/// In a crowd of equal tokens, each is a hit with this many before it.
const REACH: usize = 2;

/// For each stream, the pairs and lags that are measured.
const MEASURED: usize = 3;

/// Values that are equal more often than this have ties enough to blur their ranks.
const COARSE: f64 = 1e-3;

/// Making and hashing one symbol.
const SYMBOL_TIME: Nanos = 2.5;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Signal {
    /// The top bit of a rank, or the lowest bit of an integer. The first survives any monotone map, an XOR with a
    /// constant, and some noise.
    Bit,
    /// Which way is shorter from one fraction to the next, round the circle. It survives y = ±x + d modulo the range.
    /// The turns of small multiples show c y = b x + d.
    Turn,
    /// Whether the value rises, stays or falls. It survives a monotone map even where values are often equal.
    Rise,
}

fn signals(table: &Table<'_>, bits: Bits) -> &'static [Signal] {
    let has_ties = table.coincidence > COARSE || table.natures.iter().any(|nature| nature.is_serial);
    match bits {
        Bits::High if has_ties => &[Signal::Bit, Signal::Turn, Signal::Rise],
        Bits::High => &[Signal::Bit, Signal::Turn],
        Bits::Low => &[Signal::Bit],
    }
}

fn max_factor(table: &Table<'_>, signal: Signal) -> u8 {
    let has_room = table.streams() * usize::from(MAX_FACTOR) * TOKENS_OF_A_MULTIPLE <= MOST_TOKENS;
    if signal == Signal::Turn && has_room { MAX_FACTOR } else { 1 }
}

/// The bits in a window of `signal`. Chance then makes about one token in eight a hit, whatever share is taken.
fn window_bits(table: &Table<'_>, bits: Bits, signal: Signal) -> f64 {
    let windows = table.streams() * draws(table, bits) * usize::from(max_factor(table, signal));
    ((windows as f64).log2() + SPARE_BITS).max(LEAST_BITS)
}

/// Whether a stream of `len` values has room for enough windows of its rises, which may have only half a bit each.
pub(super) fn can_line_up(table: &Table<'_>, len: usize) -> bool {
    len as f64 >= 5.0 * window_bits(table, Bits::High, Signal::Rise)
}

fn time_of(table: &Table<'_>, bits: Bits, signal: Signal) -> Nanos {
    (table.streams() * draws(table, bits)) as f64 * f64::from(max_factor(table, signal)) * SYMBOL_TIME
}

pub(super) fn time(table: &Table<'_>, bits: Bits) -> Nanos {
    signals(table, bits).iter().map(|&signal| time_of(table, bits, signal)).sum()
}

pub(super) fn check(sheet: &Sheet<'_>, known: &Known) -> Result<Report, Error> {
    let &Sheet { table, bits, meter, .. } = sheet;
    let rows = sheet.rows();
    // A stream is also compared with itself.
    let unlikely =
        unlikely_lag(SLIGHT_CHANCE / RATIOS, pairs(table.streams() + 1), table.states).unwrap_or(0);
    let greatest_lag = unlikely.min(table.greatest_lag as u128) as usize;
    let mut strongest = OnePerStream::new();
    for &signal in signals(table, bits) {
        let Some(search) = PatternSearch::new(rows, signal, greatest_lag) else { continue };
        let mut tokens = Vec::new();
        meter.for_each(
            table.streams(),
            time_of(table, bits, signal),
            |stream| search.tokens(stream),
            |more| tokens.extend(more),
        )?;
        tokens.par_sort_unstable();
        let mut hits = search.hits(&tokens, known);
        drop(tokens);
        hits.par_sort_unstable();
        let open = hits
            .chunk_by(|a, b| a.later == b.later)
            .filter(|hits| strongest.would_keep(hits[0].later as usize, &()));
        let of_streams: Vec<&[Hit]> = open.collect();
        let tie_of = |i: usize| {
            search.alignments(of_streams[i]).into_iter().find_map(|alignment| alignment.measure(rows))
        };
        for finding in meter.at_once(0..of_streams.len(), &tie_of)?.into_iter().flatten() {
            strongest.offer(finding.later(), (), || Some(finding));
        }
    }

    let mut report = Report { findings: strongest.into_ties().collect(), ..Report::new() };
    let len = draws(table, bits);
    let lags = if greatest_lag + 1 < len { format!("lags up to {greatest_lag}") } else { "any lag".into() };
    let what = format!(
        "a stream that closely follows or mirrors any other, or itself, at {lags}, in any part of {len} values"
    );
    report.checked.push(sheet.line(what));
    if greatest_lag < table.greatest_lag && bits == Bits::High {
        report
            .unchecked
            .push("streams that follow each other at longer lags, as some would by chance".into());
    }
    Ok(report)
}

/// The search of one signal.
struct PatternSearch<'a> {
    rows: Rows<'a>,
    signal: Signal,
    len: usize,
    max_factor: u8,
    /// The symbols in a window.
    window: usize,
    /// The share of the tokens that are taken.
    share: f64,
    greatest_lag: usize,
}

/// A window's hash, above its place among the values of all the streams, above its factor. They sort in that order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Token(u64);

impl Token {
    const FACTOR_BITS: u32 = 2;
    /// A table has at most 2^29 values.
    const HASH_SHIFT: u32 = 29 + Self::FACTOR_BITS;

    fn new(hash: u64, place: usize, factor: u8) -> Self {
        Self((hash << Self::HASH_SHIFT) | ((place as u64) << Self::FACTOR_BITS) | u64::from(factor))
    }

    fn hash(self) -> u64 {
        self.0 >> Self::HASH_SHIFT
    }

    fn place(self) -> usize {
        ((self.0 % (1 << Self::HASH_SHIFT)) >> Self::FACTOR_BITS) as usize
    }

    fn factor(self) -> u8 {
        (self.0 % (1 << Self::FACTOR_BITS)) as u8
    }
}

/// Two equal tokens. Hits sort by their streams, then by how those are lined up, and then by their place.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Hit {
    later: u32,
    earlier: u32,
    /// How much further into the earlier stream the window lies.
    lead: i32,
    /// Those of the earlier stream and of the later.
    factors: [u8; 2],
    /// Where the window begins in the later stream.
    start: u32,
}

impl<'a> PatternSearch<'a> {
    /// `None` if the streams are too short for two windows.
    fn new(rows: Rows<'a>, signal: Signal, greatest_lag: usize) -> Option<Self> {
        let len = draws(rows.table, rows.bits);
        let max_factor = max_factor(rows.table, signal);
        let all = rows.table.streams() * len * usize::from(max_factor);
        let taken = (all / ONE_IN).max(FEW_TOKENS).min(MOST_TOKENS).min(all);
        let mut search =
            Self { rows, signal, len, max_factor, window: 0, share: taken as f64 / all as f64, greatest_lag };
        let window = (window_bits(rows.table, rows.bits, signal) / search.bits_of_a_symbol()).ceil();
        search.window = window as usize;
        (2.0 * window <= len as f64).then_some(search)
    }

    fn symbols(&self, stream: usize, factor: u8) -> Vec<i8> {
        let sign = |is_set: bool| if is_set { 1 } else { -1 };
        match self.signal {
            Signal::Bit => {
                let bit = if self.rows.bits == Bits::High { 1 << 15 } else { 1 << 8 };
                self.rows.get(stream, self.len).iter().map(|fraction| sign(fraction & bit != 0)).collect()
            }
            Signal::Turn => {
                let row = self.rows.get(stream, self.len);
                let turn =
                    |(x, y): (&u16, &u16)| y.wrapping_sub(*x).wrapping_mul(factor.into()).cast_signed();
                row.iter().zip(&row[1..]).map(|pair| sign(turn(pair) >= 0)).collect()
            }
            Signal::Rise => {
                let values = (self.rows.table.read)(stream, self.len);
                values.iter().zip(&values[1..]).map(|(x, y)| y.cmp(x) as i8).collect()
            }
        }
    }

    /// Minus the logarithm to base 2 of the chance that two windows go on being equal for one more symbol.
    fn bits_of_a_symbol(&self) -> f64 {
        /// The chance is measured on runs of this many symbols, in this many streams.
        const RUN: usize = 4;
        const SAMPLE: usize = 16;
        if self.signal != Signal::Rise {
            // These come from rows, which are uniform.
            return 1.0;
        }
        let mut counts = [0.0; 3_usize.pow(RUN as u32)];
        for stream in 0..self.rows.table.streams().min(SAMPLE) {
            for run in self.symbols(stream, 1).windows(RUN) {
                counts[run.iter().fold(0, |index, &symbol| 3 * index + (symbol + 1) as usize)] += 1.0;
            }
        }
        let total: f64 = counts.iter().sum();
        let equal: f64 = counts.iter().map(|count| (count / total).powi(2)).sum();
        equal.log2().abs() / RUN as f64
    }

    fn tokens(&self, stream: usize) -> Vec<Token> {
        let weight_of_oldest = GOLDEN.wrapping_pow(self.window as u32 + 1);
        let greatest_taken = (self.share * i64::MAX as f64) as u64;
        // A stream that is stuck on a pattern that is taken must not fill the memory.
        let most = (2.0 * self.share * self.len as f64) as usize + self.window;
        let mut tokens = Vec::new();
        for factor in 1..=self.max_factor {
            let symbols = self.symbols(stream, factor);
            let Some((first, rest)) = symbols.split_at_checked(self.window) else { break };
            let append = |hash: u64, symbol: i8| hash.wrapping_add_signed(symbol.into()).wrapping_mul(GOLDEN);
            let mut hash = first.iter().copied().fold(0, append);
            let end = tokens.len() + most;
            for (start, (&oldest, &next)) in symbols.iter().zip(rest).enumerate() {
                // The hash is linear in the symbols, so negating them all only changes its sign.
                let unsigned = hash.cast_signed().unsigned_abs();
                if unsigned <= greatest_taken && tokens.len() < end {
                    tokens.push(Token::new(key_of(&[unsigned]), stream * self.len + start, factor));
                }
                hash = append(hash, next).wrapping_sub(weight_of_oldest.wrapping_mul(oldest as u64));
            }
        }
        tokens
    }

    fn hits(&self, sorted: &[Token], known: &Known) -> Vec<Hit> {
        let mut hits = Vec::new();
        for crowd in sorted.chunk_by(|a, b| a.hash() == b.hash()) {
            for (i, token) in crowd.iter().enumerate() {
                let (later, start) = (token.place() / self.len, token.place() % self.len);
                for other in &crowd[i.saturating_sub(REACH)..i] {
                    let earlier = other.place() / self.len;
                    let lead = (other.place() % self.len) as i32 - start as i32;
                    let factors = [other.factor(), token.factor()];
                    let is_new = if earlier == later {
                        // A serial stream follows itself by its nature.
                        lead != 0
                            && !self.rows.table.natures[later].is_serial
                            && known.sound.binary_search(&later).is_ok()
                    } else {
                        !known.groups.are_tied(earlier, later)
                    };
                    // Equal factors only repeat the hit of the streams themselves.
                    let is_in_lowest_terms = factors[0] != factors[1] || factors == [1, 1];
                    if is_new && is_in_lowest_terms && lead.unsigned_abs() as usize <= self.greatest_lag {
                        hits.push(Hit {
                            later: later as u32,
                            earlier: earlier as u32,
                            lead,
                            factors,
                            start: start as u32,
                        });
                    }
                }
            }
        }
        hits
    }

    /// The ways to line up a stream whose sorted `hits` cover the most, if that is two windows or more.
    fn alignments(&self, hits: &[Hit]) -> Vec<Alignment> {
        let covered = |same: &[Hit]| {
            let added = same.windows(2).map(|pair| self.window.min((pair[1].start - pair[0].start) as usize));
            self.window + added.sum::<usize>()
        };
        let lined_up = hits.chunk_by(|a, b| (a.earlier, a.lead, a.factors) == (b.earlier, b.lead, b.factors));
        let mut best: Vec<(usize, &Hit)> = lined_up
            .map(|same| (covered(same), &same[0]))
            .filter(|&(covered, _)| covered >= 2 * self.window)
            .collect();
        best.sort_by_key(|&(covered, _)| std::cmp::Reverse(covered));
        let alignment = |&(_, hit): &(usize, &Hit)| {
            let (earlier, later, start) = (hit.earlier as usize, hit.later as usize, hit.start as usize);
            let lag = hit.lead.unsigned_abs() as usize;
            let [of_earlier, of_later] = hit.factors;
            if hit.lead >= 0 {
                Alignment { behind: earlier, ahead: later, lag, start, factors: [of_earlier, of_later] }
            } else {
                Alignment {
                    behind: later,
                    ahead: earlier,
                    lag,
                    start: start - lag,
                    factors: [of_later, of_earlier],
                }
            }
        };
        best.iter().take(MEASURED).map(alignment).collect()
    }
}
