//! Strong relations between any two streams, at any lag and in any part of them.
//!
//! A *token* is the hash of a window of a [`Signal`], without its sign.
//! The tokens of all the streams are sorted, and two that are equal
//! are a *hit*. The pairs and lags whose hits cover the most are then measured in full, and only that decides.
//!
//! Only some tokens are taken. The choice depends on the hash alone, so what is taken of one stream is taken of all.

use super::profile::Alignment;
use super::sheet::{Known, Rows, Sheet, draws};
use super::signals::{Form, MOST_TOKENS, Signal, forms, signals};
use super::table::{Bits, Table};
use crate::chance::{SLIGHT_CHANCE, pairs, unlikely_lag};
use crate::error::Error;
use crate::keys::{GOLDEN, key_of};
use crate::meter::Nanos;
use crate::one_per_stream::OnePerStream;
use crate::report::finding::Report;
use crate::sorting::{sort_double_words_in_parallel, sort_words_in_parallel, sorted_by_key};

/// Up to this many, every token is taken. Beyond that one in eight is enough, even for a noisy copy.
const FEW_TOKENS: usize = 1 << 16;
const ONE_IN: usize = 8;

/// A window has this many more bits than it takes to number all the windows.
const SPARE_BITS: f64 = 3.0;
const LEAST_BITS: f64 = 14.0;

/// The ratios that the factors 1, 2 and 3 make, with their signs. Each can hold by chance on a short cycle.
const RATIOS: f64 = 14.0;

/// In a crowd of equal tokens, each is a hit with this many before it.
const REACH: usize = 2;

/// For each stream, the pairs and lags that are measured.
const MEASURED: usize = 3;

/// Making and hashing one symbol.
const SYMBOL_TIME: Nanos = 2.5;

/// The windows of `signal` in the whole table.
fn windows(table: &Table<'_>, bits: Bits, signal: Signal) -> usize {
    table.streams() * draws(table, bits) * forms(table, bits, signal).len()
}

/// The bits in a window of `signal`. Chance then makes about one token in eight a hit, whatever share is taken.
fn window_bits(table: &Table<'_>, bits: Bits, signal: Signal) -> f64 {
    ((windows(table, bits, signal) as f64).log2() + SPARE_BITS).max(LEAST_BITS)
}

/// Whether a stream of `len` values has room for enough windows of its rises, which may have only half a bit each.
pub(super) fn can_line_up(table: &Table<'_>, len: usize) -> bool {
    len as f64 >= 5.0 * window_bits(table, Bits::High, Signal::Rise)
}

fn time_of(table: &Table<'_>, bits: Bits, signal: Signal) -> Nanos {
    windows(table, bits, signal) as f64 * SYMBOL_TIME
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
        sort_words_in_parallel(&mut tokens);
        let mut hits = search.hits(&tokens, known);
        drop(tokens);
        sort_double_words_in_parallel(&mut hits);
        let open = hits
            .chunk_by(|&a, &b| Hit::of_word(a).later == Hit::of_word(b).later)
            .filter(|hits| strongest.would_keep(Hit::of_word(hits[0]).later, &()));
        let of_streams: Vec<&[u128]> = open.collect();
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
    /// The symbols in a window.
    window: usize,
    /// The share of the tokens that are taken.
    share: f64,
    greatest_lag: usize,
}

/// A window's hash, above its place among the values of all the streams, above its form. They sort in that order.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Token(u64);

impl Token {
    const FORM_BITS: u32 = 2;
    /// A table has at most 2^29 values.
    const HASH_SHIFT: u32 = 29 + Self::FORM_BITS;

    fn new(hash: u64, place: usize, form: Form) -> Self {
        Self((hash << Self::HASH_SHIFT) | ((place as u64) << Self::FORM_BITS) | form as u64)
    }

    fn hash(self) -> u64 {
        self.0 >> Self::HASH_SHIFT
    }

    fn place(self) -> usize {
        ((self.0 % (1 << Self::HASH_SHIFT)) >> Self::FORM_BITS) as usize
    }

    fn form(self) -> Form {
        Form::ALL[(self.0 % (1 << Self::FORM_BITS)) as usize]
    }
}

/// Two equal tokens.
struct Hit {
    later: usize,
    earlier: usize,
    /// How much further into the earlier stream the window lies.
    lead: i32,
    /// Those of the earlier stream and of the later.
    forms: [Form; 2],
    /// Where the window begins in the later stream.
    start: usize,
}

impl Hit {
    /// Each field fits this many bits, but the lead takes 32.
    const FIELD_BITS: u32 = 22;

    /// The fields in their order, so that words sort by the streams, then by how those are lined up, then by place.
    fn word(&self) -> u128 {
        let streams = ((self.later as u128) << Self::FIELD_BITS) | self.earlier as u128;
        let lined_up = (streams << 32) | u128::from(self.lead.cast_unsigned());
        let with_forms =
            self.forms.iter().fold(lined_up, |word, &form| (word << Token::FORM_BITS) | form as u128);
        (with_forms << Self::FIELD_BITS) | self.start as u128
    }

    fn of_word(mut word: u128) -> Self {
        let mut take = |bits: u32| {
            let field = word % (1 << bits);
            word >>= bits;
            field as usize
        };
        let start = take(Self::FIELD_BITS);
        let [of_later, of_earlier] = [(); 2].map(|()| Form::ALL[take(Token::FORM_BITS)]);
        let lead = (take(32) as u32).cast_signed();
        let earlier = take(Self::FIELD_BITS);
        Self { later: take(Self::FIELD_BITS), earlier, lead, forms: [of_earlier, of_later], start }
    }
}

impl<'a> PatternSearch<'a> {
    /// `None` if the streams are too short for two windows.
    fn new(rows: Rows<'a>, signal: Signal, greatest_lag: usize) -> Option<Self> {
        let len = draws(rows.table, rows.bits);
        let all = windows(rows.table, rows.bits, signal);
        let taken = (all / ONE_IN).clamp(FEW_TOKENS, MOST_TOKENS).min(all);
        let mut search =
            Self { rows, signal, len, window: 0, share: taken as f64 / all as f64, greatest_lag };
        let window = (window_bits(rows.table, rows.bits, signal) / signal.bits_of_a_symbol(rows)).ceil();
        search.window = window as usize;
        (2.0 * window <= len as f64).then_some(search)
    }

    fn tokens(&self, stream: usize) -> Vec<u64> {
        let weight_of_oldest = GOLDEN.wrapping_pow(self.window as u32 + 1);
        let greatest_taken = (self.share * i64::MAX as f64) as u64;
        // A stream that is stuck on a pattern that is taken must not fill the memory.
        let most = (2.0 * self.share * self.len as f64) as usize + self.window;
        let mut tokens = Vec::new();
        for &form in forms(self.rows.table, self.rows.bits, self.signal) {
            let symbols = self.signal.symbols(self.rows, stream, form);
            let Some((first, rest)) = symbols.split_at_checked(self.window) else { break };
            let append = |hash: u64, symbol: i8| hash.wrapping_add_signed(symbol.into()).wrapping_mul(GOLDEN);
            let mut hash = first.iter().copied().fold(0, append);
            let end = tokens.len() + most;
            for (start, (&oldest, &next)) in symbols.iter().zip(rest).enumerate() {
                // The hash is linear in the symbols, so negating them all only changes its sign.
                let unsigned = hash.cast_signed().unsigned_abs();
                if unsigned <= greatest_taken && tokens.len() < end {
                    tokens.push(Token::new(key_of(&[unsigned]), stream * self.len + start, form).0);
                }
                hash = append(hash, next).wrapping_sub(weight_of_oldest.wrapping_mul(oldest as u64));
            }
        }
        tokens
    }

    fn hits(&self, sorted: &[u64], known: &Known) -> Vec<u128> {
        let mut hits = Vec::new();
        for crowd in sorted.chunk_by(|&a, &b| Token(a).hash() == Token(b).hash()) {
            for (i, token) in crowd.iter().copied().map(Token).enumerate().skip(1) {
                let (later, start) = (token.place() / self.len, token.place() % self.len);
                for other in crowd[i.saturating_sub(REACH)..i].iter().copied().map(Token) {
                    let earlier = other.place() / self.len;
                    let lead = (other.place() % self.len) as i32 - start as i32;
                    let forms = [other.form(), token.form()];
                    let is_new = if earlier == later {
                        // A serial stream follows itself by its nature.
                        lead != 0
                            && !self.rows.table.natures[later].is_serial
                            && known.sound.binary_search(&later).is_ok()
                    } else {
                        !known.groups.are_tied(earlier, later)
                    };
                    // Equal factors only repeat the hit of the streams themselves.
                    let is_in_lowest_terms = forms[0] != forms[1] || forms[0].factor() == 1;
                    if is_new && is_in_lowest_terms && lead.unsigned_abs() as usize <= self.greatest_lag {
                        hits.push(Hit { later, earlier, lead, forms, start }.word());
                    }
                }
            }
        }
        hits
    }

    /// The ways to line up a stream whose sorted `hits` cover the most, if that is two windows or more.
    fn alignments(&self, hits: &[u128]) -> Vec<Alignment> {
        let hits: Vec<Hit> = hits.iter().copied().map(Hit::of_word).collect();
        let covered = |same: &[Hit]| {
            let added = same.windows(2).map(|pair| self.window.min(pair[1].start - pair[0].start));
            self.window + added.sum::<usize>()
        };
        let lined_up = hits.chunk_by(|a, b| (a.earlier, a.lead, a.forms) == (b.earlier, b.lead, b.forms));
        let best: Vec<(usize, &Hit)> = lined_up
            .map(|same| (covered(same), &same[0]))
            .filter(|&(covered, _)| covered >= 2 * self.window)
            .collect();
        let best = sorted_by_key(best, |&(covered, _)| std::cmp::Reverse(covered));
        let alignment = |&(_, hit): &(usize, &Hit)| {
            let &Hit { earlier, later, start, .. } = hit;
            let lag = hit.lead.unsigned_abs() as usize;
            let [of_earlier, of_later] = hit.forms.map(Form::factor);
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
