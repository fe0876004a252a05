//! Values that two streams share.
//!
//! A *token* is one output, or as many in a row as make equal tokens rare. The hashes of all tokens are sorted, and
//! two that are equal are a *hit* for their two streams and their lag. Any that gets two hits is then compared in
//! full, value by value. So is a pair with too many hits at different lags.
//!
//! The hashes of a long list do not fit in memory, so each pass takes one band of them. Of a very long list only
//! some bands are taken. A hash depends on the token alone, so what is taken of one stream is taken of all.

use super::table::Table;
use crate::chance::{SLIGHT_CHANCE, log_tail, pairs};
use crate::error::Error;
use crate::keys::{GOLDEN, key_of};
use crate::meter::{Meter, Nanos, in_parallel};
use crate::report::fault::Fault;
use crate::report::finding::{Finding, Report};
use crate::report::severity::Severity;
use crate::sorting::{sort_words, sort_words_in_parallel, sorted_by_key};

/// The tokens of all the passes: every one of 10,000 streams.
const MOST_TOKENS: f64 = 4.1e7;

/// The entries of one pass take at most this share of the memory, which leaves room for the hits.
const MEMORY_FOR_ENTRIES: f64 = 0.55;

/// The fewest tokens to take of a stream. If a tenth are shared, fewer than two are hits once in 10^7.
const LEAST_TOKENS: f64 = 192.0;

/// The block before a stream costs a jump in every pass, so less is taken of those. Even in the least memory, this
/// many passes have room for so many tokens of each stream.
const PASSES_OF_BLOCKS: f64 = 2.0;
const LEAST_TOKENS_OF_A_BLOCK: f64 = 48.0;

/// The hits that chance may be expected to give, and the most that are held, at 8 bytes each.
const CHANCE_HITS: f64 = 1e6;
const MOST_HITS: usize = 2_000_000;

/// The pairs and lags that chance may be expected to give two hits, each of which is compared in vain.
const CHANCE_COMPARISONS: f64 = 500.0;

/// Where up to so many streams have one token, each pair of them is a hit. In a larger crowd only neighbours are.
const SMALL_CROWD: usize = 32;

/// For each stream, the pairs and lags with the most hits that are compared.
const COMPARED: usize = 4;

/// An entry holds the stream and the place of its token in so many bits, below the rest of the hash.
const PLACE_BITS: u32 = 29;

/// The entries of a pass have room for this many standard deviations above their expected number.
const SPARE_DEVIATIONS: f64 = 50.0;

/// A lag must fit a [`Hit`].
const MOST_LEN: usize = 1 << 22;

/// Making and hashing one output.
const OUTPUT_TIME: Nanos = 2.0;
const SORTING_TIME: Nanos = 30.0;

/// The most outputs of each of so many streams that a search can take.
pub(crate) fn most_len(streams: usize) -> usize {
    ((1 << PLACE_BITS) / streams).min(MOST_LEN)
}

/// Which values of the streams a table has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stretch {
    First,
    /// The block before those, which a twister's seeding fills.
    SeededBlock,
}

/// The sizes of one search.
struct SharingSizes {
    /// The outputs in a token.
    run: usize,
    /// The share of the tokens that are taken.
    share: f64,
    passes: usize,
    /// The tokens of one pass.
    tokens: f64,
    /// The time of one pass.
    time: Nanos,
}

impl SharingSizes {
    fn of(table: &Table<'_>, stretch: Stretch) -> Self {
        let len = table.len as f64;
        let pairs = pairs(table.streams());
        let all = table.streams() as f64 * len;
        let room = MEMORY_FOR_ENTRIES * table.memory as f64 / size_of::<Token>() as f64;
        let (least_tokens, most_tokens) = if stretch == Stretch::SeededBlock {
            (LEAST_TOKENS_OF_A_BLOCK, PASSES_OF_BLOCKS * room)
        } else {
            (LEAST_TOKENS, MOST_TOKENS)
        };
        // The share that keeps chance within its limits, with tokens of this length, if enough are left.
        let share_for = |run: usize| {
            let coincidence = table.coincidence.powi(run as i32);
            let hits_at_a_lag = len * coincidence;
            let for_hits = CHANCE_HITS / (pairs * len * hits_at_a_lag);
            let for_comparisons = (CHANCE_COMPARISONS / (pairs * len)).sqrt() / hits_at_a_lag;
            let share = for_hits.min(for_comparisons).min(most_tokens / all).min(1.0);
            // A token that repeats within its stream is taken only once, so that must be rare too.
            (hits_at_a_lag <= 0.25 && share >= (least_tokens / len).min(1.0)).then_some(share)
        };
        let (run, share) =
            (1..).find_map(|run| Some((run, share_for(run)?))).expect("long tokens are never equal");
        let passes = (all * share / room).ceil();
        let tokens = all * share / passes;
        Self { run, share, passes: passes as usize, tokens, time: all * OUTPUT_TIME + tokens * SORTING_TIME }
    }
}

/// Whether two equal streams of `len` outputs would be a finding.
pub(super) fn would_find_a_copy(table: &Table<'_>, len: usize) -> bool {
    let has_two_tokens = len > SharingSizes::of(table, Stretch::First).run;
    has_two_tokens && len as f64 * table.coincidence.ln() <= log_threshold(table)
}

/// The logarithm of the chance below which the equal values of one pair, at one lag, are a finding.
fn log_threshold(table: &Table<'_>) -> f64 {
    // Every pair has two measures at each lag, either way.
    let tests = pairs(table.streams()) * 4.0 * table.len as f64;
    (SLIGHT_CHANCE / tests).ln()
}

/// Equal values of serial streams tend to stay equal, so those streams are left to [`patterns`](super::patterns).
fn has_a_pair(table: &Table<'_>) -> bool {
    table.natures.iter().filter(|nature| !nature.is_serial).count() > 1
}

pub(crate) fn time(table: &Table<'_>, stretch: Stretch) -> Nanos {
    if !has_a_pair(table) {
        return 0.0;
    }
    let sizes = SharingSizes::of(table, stretch);
    sizes.passes as f64 * sizes.time
}

pub(crate) fn check(table: &Table<'_>, stretch: Stretch, meter: &Meter<'_>) -> Result<Report, Error> {
    if !has_a_pair(table) {
        return Ok(Report::new());
    }
    let sizes = SharingSizes::of(table, stretch);
    let mut hits =
        Hits { table, stretch, share: sizes.share, pending: Vec::new(), found: vec![None; table.streams()] };
    let mut entries = Vec::with_capacity((sizes.tokens + SPARE_DEVIATIONS * sizes.tokens.sqrt()) as usize);
    let mut is_whole = true;
    for pass in 0..sizes.passes {
        entries.clear();
        let of_stream = |stream: usize| entries_of(table, &sizes, stream, pass);
        meter.for_each(table.streams(), sizes.time, of_stream, |more| entries.extend(more))?;
        sort_words_in_parallel(&mut entries);
        is_whole = entries.chunk_by(|&a, &b| Token(a).hash() == Token(b).hash()).all(|crowd| hits.add(crowd));
        if !is_whole {
            break;
        }
    }
    hits.compare_repeated();
    let mut report =
        Report { findings: hits.found.into_iter().flatten().map(|found| *found).collect(), ..Report::new() };

    let runs = if sizes.run > 1 { format!(" in runs of {} or more", sizes.run) } else { String::new() };
    let lags = if table.greatest_lag + 1 < table.len {
        format!("lags up to {}", table.greatest_lag)
    } else {
        "any lag".into()
    };
    let sample = if sizes.share < 1.0 {
        format!(", from a sample of one in {:.1}", 1.0 / sizes.share)
    } else {
        String::new()
    };
    let which = if stretch == Stretch::SeededBlock {
        "in the block that seeds each, of"
    } else {
        "among each one's first"
    };
    let what = format!("values that two streams share{runs} at {lags}, {which} {}{sample}", table.len);
    if is_whole {
        report.checked.push(what);
    } else {
        report.complete = false;
        report.unchecked.push(format!("{what}: too many values are equal to follow them all"));
    }
    Ok(report)
}

/// A token's hash, above its place among the outputs of all the streams. So entries sort by hash, and then by stream.
#[derive(Clone, Copy)]
struct Token(u64);

impl Token {
    fn new(hash: u64, place: usize) -> Self {
        debug_assert!(place < 1 << PLACE_BITS);
        Self((hash << PLACE_BITS) | place as u64)
    }

    fn hash(self) -> u64 {
        self.0 >> PLACE_BITS
    }

    fn place(self) -> usize {
        (self.0 % (1 << PLACE_BITS)) as usize
    }
}

/// The tokens of one stream whose hashes lie in the band of this `pass`, each once.
fn entries_of(table: &Table<'_>, sizes: &SharingSizes, stream: usize, pass: usize) -> Vec<u64> {
    if table.natures[stream].is_serial {
        return Vec::new();
    }
    let mut tokens = (table.read)(stream, table.len);
    if sizes.run > 1 {
        tokens = rolling_hashes(&tokens, sizes.run);
    }
    let band_width = (sizes.share / sizes.passes as f64 * u64::MAX as f64) as u64;
    let band_start = band_width.wrapping_mul(pass as u64);
    let mut entries = Vec::new();
    for (index, &token) in tokens.iter().enumerate() {
        if token.wrapping_mul(GOLDEN).wrapping_sub(band_start) <= band_width {
            // Another hash, since all those in a band begin alike.
            entries.push(Token::new(key_of(&[token]), stream * table.len + index).0);
        }
    }
    // Without this, one stream that is stuck on a value could fill the memory.
    let expected = sizes.tokens / table.streams() as f64;
    if entries.len() as f64 > 2.0 * expected {
        sort_words(&mut entries);
        entries.dedup_by_key(|entry| Token(*entry).hash());
    }
    entries
}

/// A hash of every `run` outputs in a row.
fn rolling_hashes(outputs: &[u64], run: usize) -> Vec<u64> {
    let weight_of_oldest = GOLDEN.wrapping_pow(run as u32 - 1);
    let mut hash = 0_u64;
    let mut hashes = Vec::with_capacity(outputs.len());
    for (index, &output) in outputs.iter().enumerate() {
        hash = hash.wrapping_mul(GOLDEN).wrapping_add(key_of(&[output]));
        if let Some(oldest) = (index + 1).checked_sub(run) {
            hashes.push(hash);
            hash = hash.wrapping_sub(weight_of_oldest.wrapping_mul(key_of(&[outputs[oldest]])));
        }
    }
    hashes
}

/// Two streams and a lag, in one word, which sorts by the later stream.
#[derive(Clone, Copy)]
struct Hit(u64);

impl Hit {
    const STREAM_BITS: u32 = 20;
    const LAG_BITS: u32 = 24;

    /// `lead` is how much further into the earlier stream the token lies.
    fn new(earlier: usize, later: usize, lead: isize) -> Self {
        let streams = ((later as u64) << Self::STREAM_BITS) | earlier as u64;
        Self((streams << Self::LAG_BITS) | (lead + MOST_LEN as isize) as u64)
    }

    fn later(self) -> usize {
        (self.0 >> (Self::STREAM_BITS + Self::LAG_BITS)) as usize
    }

    fn earlier(self) -> usize {
        ((self.0 >> Self::LAG_BITS) % (1 << Self::STREAM_BITS)) as usize
    }

    fn lead(self) -> isize {
        (self.0 % (1 << Self::LAG_BITS)) as isize - MOST_LEN as isize
    }
}

struct Hits<'a> {
    table: &'a Table<'a>,
    stretch: Stretch,
    /// The share of the tokens that are taken.
    share: f64,
    /// The words of some [`Hit`]s.
    pending: Vec<u64>,
    /// For each stream, what it shares with an earlier one. Its further hits are passed over.
    found: Vec<Option<Box<Finding>>>,
}

impl Hits<'_> {
    /// Adds the hits among a `crowd` of equal tokens. It returns false if there is no room for them.
    fn add(&mut self, crowd: &[u64]) -> bool {
        let len = self.table.len;
        let reach = if crowd.len() <= SMALL_CROWD { SMALL_CROWD } else { 1 };
        for (i, entry) in crowd.iter().copied().map(Token).enumerate().skip(1) {
            let later = entry.place() / len;
            if self.found[later].is_some() {
                continue;
            }
            for other in crowd[i.saturating_sub(reach)..i].iter().copied().map(Token) {
                let earlier = other.place() / len;
                let lead = (other.place() % len) as isize - (entry.place() % len) as isize;
                if earlier != later && lead.unsigned_abs() <= self.table.greatest_lag {
                    self.pending.push(Hit::new(earlier, later, lead).0);
                }
            }
            if self.pending.len() >= MOST_HITS {
                self.compare_repeated();
                if self.pending.len() > MOST_HITS / 4 * 3 {
                    return false;
                }
            }
        }
        true
    }

    /// Compares the pairs and lags that have two hits or more, and keeps only the single hits that may still matter.
    fn compare_repeated(&mut self) {
        sort_words_in_parallel(&mut self.pending);
        let of_streams = self.pending.chunk_by(|&a, &b| Hit(a).later() == Hit(b).later());
        let of_streams: Vec<&[u64]> = of_streams.filter(|hits| hits.len() > 1).collect();
        let shared = |i: usize| match self.at_one_lag(of_streams[i]) {
            // A few values of a shuffled copy fall at one lag by chance, and must not stand for all the others.
            Some(few) if few.severity == Severity::Minor => {
                self.at_any_lags(of_streams[i]).filter(|all| all.severity == Severity::Severe).or(Some(few))
            }
            found => found.or_else(|| self.at_any_lags(of_streams[i])),
        };
        for finding in in_parallel(0..of_streams.len(), &shared).into_iter().flatten() {
            let later = finding.later();
            self.found[later] = Some(Box::new(finding));
        }
        self.pending.dedup();
        self.pending.retain(|&hit| self.found[Hit(hit).later()].is_none());
    }

    /// The first finding among the pairs and lags that have the most of one stream's sorted `hits`.
    fn at_one_lag(&self, hits: &[u64]) -> Option<Finding> {
        let repeated: Vec<&[u64]> = hits.chunk_by(|a, b| a == b).filter(|same| same.len() > 1).collect();
        let repeated = sorted_by_key(repeated, |same| std::cmp::Reverse(same.len()));
        repeated.iter().take(COMPARED).find_map(|same| compare(self.table, self.stretch, Hit(same[0])))
    }

    /// The finding for the pair that has the most of those `hits`, if it has more values in common than chance allows.
    fn at_any_lags(&self, hits: &[u64]) -> Option<Finding> {
        let table = self.table;
        let is_unlikely = |equal: usize, share: f64| {
            let log_chance = log_tail((table.len as f64).powi(2), equal as f64, share * table.coincidence);
            log_chance <= (SLIGHT_CHANCE / pairs(table.streams())).ln()
        };
        let of_pair = hits
            .chunk_by(|&a, &b| Hit(a).earlier() == Hit(b).earlier())
            .max_by_key(|of_pair| of_pair.len())?;
        if !is_unlikely(of_pair.len(), self.share) {
            return None;
        }
        let streams = [Hit(of_pair[0]).earlier(), Hit(of_pair[0]).later()];
        let [x, y] = streams.map(|stream| {
            let mut values = (table.read)(stream, table.len);
            sort_words(&mut values);
            values.dedup();
            values
        });
        let shared = x.iter().filter(|value| y.binary_search(value).is_ok()).count();
        let before_start = self.stretch == Stretch::SeededBlock;
        let fault = Fault::SharedOutputs { shared, compared: table.len, before_start, at_one_lag: false };
        is_unlikely(shared, 1.0).then(|| Finding::of(streams.into(), fault))
    }
}

/// The finding for a pair and a lag, if they have more equal values than chance allows, or a longer run of them.
fn compare(table: &Table<'_>, stretch: Stretch, hit: Hit) -> Option<Finding> {
    let [behind, ahead] =
        if hit.lead() >= 0 { [hit.earlier(), hit.later()] } else { [hit.later(), hit.earlier()] };
    let lag = hit.lead().unsigned_abs();
    let x = (table.read)(behind, table.len);
    let y = (table.read)(ahead, table.len);
    let is_equal: Vec<bool> = x[lag..].iter().zip(&y).map(|(x, y)| x == y).collect();
    let runs = || is_equal.split(|&is_equal| !is_equal).map(<[bool]>::len);
    let compared = is_equal.len();
    let shared: usize = runs().sum();

    let of_count = log_tail(compared as f64, shared as f64, table.coincidence);
    let of_run = (compared as f64).ln() + runs().max().unwrap_or(0) as f64 * table.coincidence.ln();
    let fault = Fault::SharedOutputs {
        shared,
        compared,
        before_start: stretch == Stretch::SeededBlock,
        at_one_lag: true,
    };
    (of_count.min(of_run) <= log_threshold(table)).then(|| Finding::lagged(behind, ahead, lag.into(), fault))
}
