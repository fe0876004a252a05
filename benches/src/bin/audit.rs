//! The cost of the overlap analysis, and how often it flags random sets. docs/overlap.md has the results.

use std::collections::{BTreeMap, BTreeSet};
use std::error::Error;
use std::hint::black_box;
use std::io::Write;
use std::process::{Command, Stdio};
use std::time::Instant;

use leaprand::generators::*;
use leaprand::overlap::{Analyze, Audit, RandomStarts, Separation, distance, distance_within};
use leaprand::prelude::*;
use leaprand_benches::time;
use peak_alloc::PeakAlloc;
use rayon::prelude::*;

use self::taus88::Taus88;

#[path = "../../../examples/own_generator/taus88.rs"]
mod taus88;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

type Result<T = ()> = std::result::Result<T, Box<dyn Error>>;

fn keyed<G: SeedableRng>(set: u64, count: u64) -> Vec<G> {
    (0..count).map(|i| Key::new(set).child(i).rng()).collect()
}

/// Prints the row of some `work`, beside its aim in seconds if it has one. The heap includes the streams.
fn measure<T>(work: &str, aim: Option<f64>, run: impl FnOnce() -> Result<T>) -> Result {
    HEAP.reset_peak_usage();
    let clock = Instant::now();
    black_box(run()?);
    let elapsed = time(clock.elapsed().as_secs_f64());
    let megabytes = HEAP.peak_usage().div_ceil(1_000_000);
    println!("| {work} | {elapsed} | {megabytes} MB | {} |", aim.map(time).unwrap_or_default());
    Ok(())
}

fn audit<G: Analyze>(origin: &str, streams: Vec<G>, length: u64, aim: Option<f64>) -> Result {
    let work = format!("Audit of {} {origin} {} streams of {length:e}", streams.len(), streams[0].name());
    measure(&work, aim, || {
        let report = Audit::new(length).run(&streams)?;
        if report.complete { Ok(report) } else { Err("the search was partial".into()) }
    })
}

fn audit_keyed<G: Analyze + SeedableRng>(count: u64, length: u64, aim: Option<f64>) -> Result {
    audit("keyed", keyed::<G>(0, count), length, aim)
}

/// `distance` with its default window, to a state so many `steps` behind.
fn far_behind<G: Analyze + SeedableRng>(steps: &str, aim: Option<f64>) -> Result {
    let earlier = G::seed_from_u64(1);
    let mut later = earlier.clone();
    let expected: Distance = steps.parse()?;
    later.advance(&expected);
    measure(&format!("Distance of two {} states {steps} apart", earlier.name()), aim, || {
        let found = distance(&later, &earlier)?;
        if found == Separation::Behind(expected) { Ok(()) } else { Err(format!("it gave {found:?}").into()) }
    })
}

/// The time of the command at `path` on `count` MT19937 seeds, if a path was given.
fn time_of_other(path: Option<&str>, count: u64, length: u64) -> Result<Option<f64>> {
    let Some(path) = path else { return Ok(None) };
    let clock = Instant::now();
    let mut other = Command::new(path);
    other.args(["audit", "mt19937", "-", "--length", &length.to_string()]);
    let mut running = other.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    let seeds: String = (1..=count).map(|seed| format!("{seed}\n")).collect();
    running.stdin.take().ok_or("no input")?.write_all(seeds.as_bytes())?;
    if !running.wait_with_output()?.stdout.starts_with(b"Clean") {
        return Err(format!("{path} did not finish a clean audit").into());
    }
    let seconds = clock.elapsed().as_secs_f64();
    println!("| The next row, by the other build | {} | | |", time(seconds));
    Ok(Some(seconds))
}

/// `other` is the path of another build of the command, whose time sets the aim of one row.
fn costs(other: Option<&str>) -> Result {
    println!("| Work | Time | Peak heap | Aim |\n|---|--:|--:|--:|");
    let huge: Distance = "2^44497-1".parse()?;
    measure("Probability, 2^64 streams in 2^44497 - 1", Some(1e-3), || {
        Ok(RandomStarts::new(huge, 1 << 64, 1_u128 << 100)?.probability().to_string())
    })?;
    measure("Probability, 4096 streams: the slowest case", Some(1e-3), || {
        Ok(RandomStarts::new(Distance::pow2(32), 4096, 200_u8)?.probability().to_string())
    })?;

    let near = Mt19937::new(1);
    let mut far = near.clone();
    far.advance(1_u64 << 40);
    measure("Distance of two mt19937 states 2^40 apart", None, || {
        Ok(distance_within(&far, &near, 1_u64 << 40)?)
    })?;
    far_behind::<Xoshiro256PlusPlus>("2^120", Some(5.0))?;
    far_behind::<Xoroshiro128PlusPlus>("2^127-1", Some(5.0))?;

    audit_keyed::<Xoshiro256PlusPlus>(10_000, 10_u64.pow(18), None)?;
    audit_keyed::<Xoshiro256PlusPlus>(100_000, 10_u64.pow(18), Some(20.0))?;
    let defaults = Streams::new(Xoshiro256PlusPlus::seed_from_u64(1)).range(0..100_000)?.collect();
    audit("default", defaults, 10_u64.pow(18), Some(20.0))?;
    audit_keyed::<Mrg32k3a>(10_000, 10_u64.pow(15), Some(10.0))?;
    audit_keyed::<Pcg64Dxsm>(100_000, 10_u64.pow(18), None)?;
    audit_keyed::<Minstd>(100_000, 10_000, None)?;
    audit_keyed::<Well19937c>(1000, 10_u64.pow(9), None)?;
    audit_keyed::<Mt19937>(100_000, 10_u64.pow(6), None)?;
    audit_keyed::<Mt19937>(10_000, 10_u64.pow(9), None)?;
    audit_keyed::<Mt19937>(1000, 10_u64.pow(11), Some(30.0))?;
    let aim = time_of_other(other, 1000, 10_u64.pow(9))?.map(|seconds| seconds / 10.0);
    audit("seeded", (1..=1000).map(Mt19937::new).collect(), 10_u64.pow(9), aim)
}

/// Prints how many random sets of generators like `specimen` have a finding. Duplicates, overlaps and wrapping are
/// facts, and not counted.
fn false_alarms<G: Analyze>(specimen: G, length: u64, kinds: &mut BTreeMap<&str, u32>) -> Result {
    let mut cells = Vec::new();
    for (count, sets) in [(2, 500), (16, 100), (1000, 3)] {
        let kinds_in_set = |set: u64| {
            let mut streams = vec![specimen.clone(); count];
            let mut source: Xoshiro256PlusPlus = Key::new(set).child(specimen.name()).rng();
            streams.iter_mut().for_each(|stream| stream.reseed(&mut source));
            let findings = Audit::new(length).run(&streams)?.findings;
            let kinds = findings.into_iter().map(|finding| finding.fault.kind());
            Ok(kinds.filter(|kind| !["duplicate", "overlap", "wraps"].contains(kind)).collect())
        };
        let found: std::result::Result<Vec<BTreeSet<&str>>, leaprand::overlap::Error> =
            (0..sets).into_par_iter().map(kinds_in_set).collect();
        let flagged: Vec<_> = found?.into_iter().filter(|kinds| !kinds.is_empty()).collect();
        cells.push(format!("{} of {sets}", flagged.len()));
        flagged.into_iter().flatten().for_each(|kind| *kinds.entry(kind).or_default() += 1);
    }
    println!("| {} | {} |", specimen.name(), cells.join(" | "));
    Ok(())
}

fn alarms() -> Result {
    const LENGTH: u64 = 100_000;
    println!("| Generator | 2 streams | 16 streams | 1,000 streams |\n|---|--:|--:|--:|");
    let kinds = &mut BTreeMap::new();
    false_alarms(Minstd::seed_from_u64(0), LENGTH, kinds)?;
    false_alarms(WichmannHill::seed_from_u64(0), LENGTH, kinds)?;
    false_alarms(Lecuyer88x16::seed_from_u64(0), LENGTH, kinds)?;
    false_alarms(Mrg32k3a::seed_from_u64(0), LENGTH, kinds)?;
    // Long enough for some pairs to be one sequence, with a large constant.
    false_alarms(Pcg32::seed_from_u64(0), 1 << 56, kinds)?;
    false_alarms(Philox4x64::seed_from_u64(0), LENGTH, kinds)?;
    false_alarms(Xoshiro256PlusPlus::seed_from_u64(0), LENGTH, kinds)?;
    false_alarms(CustomLinear::<Taus88>::new([12345, 67890, 13579])?, LENGTH, kinds)?;
    println!("\nThe sets that had each kind: {kinds:?}");
    Ok(())
}

fn main() -> Result {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        [] => costs(None),
        ["beside", path] => costs(Some(path)),
        ["alarms"] => alarms(),
        _ => Err("usage: audit [beside PATH/TO/ANOTHER/leaprand | alarms]".into()),
    }
}
