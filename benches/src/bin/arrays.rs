//! How often `audit_outputs` flags sound arrays, and what it costs. docs/overlap.md has the results.

use std::collections::BTreeMap;
use std::error::Error;
use std::time::Instant;

use leaprand::generators::Xoshiro256PlusPlus as Source;
use leaprand::overlap::{Report, audit_outputs};
use leaprand::prelude::*;
use rayon::prelude::*;

type Result<T = ()> = std::result::Result<T, Box<dyn Error>>;

/// Makes one sound stream of a given length.
enum Process {
    Floats(fn(&mut Source, usize) -> Vec<f64>),
    Integers(fn(&mut Source, usize) -> Vec<i64>),
}

/// The streams, the values of each, and the sets that are tried.
const SIZES: [(u64, usize, u64); 6] =
    [(2, 100, 1000), (4, 1000, 400), (4, 10_000, 100), (32, 2000, 20), (300, 1000, 4), (3000, 30, 10)];

fn each<T>(rng: &mut Source, len: usize, mut draw: impl FnMut(&mut Source) -> T) -> Vec<T> {
    (0..len).map(|_| draw(rng)).collect()
}

/// The states of a Markov chain from `start`.
fn chain<T: Copy>(rng: &mut Source, len: usize, start: T, next: impl Fn(T, &mut Source) -> T) -> Vec<T> {
    let mut state = start;
    each(rng, len, |rng| {
        state = next(state, rng);
        state
    })
}

/// A random walk of Metropolis on the standard normal distribution.
fn metropolis(rng: &mut Source, len: usize, start: f64, step: f64) -> Vec<f64> {
    chain(rng, len, start, |x, rng| {
        let proposal = x + step * rng.next_normal();
        if rng.next_f64().ln() < (x * x - proposal * proposal) / 2.0 { proposal } else { x }
    })
}

fn below(rng: &mut Source, bound: u64) -> i64 {
    (rng.step() % bound) as i64
}

fn processes() -> Vec<(&'static str, Process)> {
    use Process::{Floats, Integers};
    vec![
        ("Uniform floats", Floats(|rng, len| each(rng, len, Source::next_f64))),
        ("32-bit words", Integers(|rng, len| each(rng, len, |rng| below(rng, 1 << 32)))),
        ("Normals", Floats(|rng, len| each(rng, len, Source::next_normal))),
        (
            "Uniforms to three places",
            Floats(|rng, len| each(rng, len, |rng| (rng.next_f64() * 1e3).round() / 1e3)),
        ),
        ("Dice", Integers(|rng, len| each(rng, len, |rng| below(rng, 6)))),
        ("Events of chance 0.05", Integers(|rng, len| each(rng, len, |rng| (below(rng, 20) == 0).into()))),
        ("Metropolis", Floats(|rng, len| metropolis(rng, len, 0.0, 2.4))),
        ("Metropolis, small steps from 3", Floats(|rng, len| metropolis(rng, len, 3.0, 0.3))),
        ("Metropolis, large steps", Floats(|rng, len| metropolis(rng, len, 0.0, 10.0))),
        ("AR(1), 0.3", Floats(|rng, len| chain(rng, len, 0.0, |x, rng| 0.3 * x + rng.next_normal()))),
        ("AR(1), 0.95", Floats(|rng, len| chain(rng, len, 0.0, |x, rng| 0.95 * x + rng.next_normal()))),
        ("AR(1), -0.8", Floats(|rng, len| chain(rng, len, 0.0, |x, rng| -0.8 * x + rng.next_normal()))),
        (
            "Geometric Brownian motion",
            Floats(|rng, len| chain(rng, len, 1.0, |x, rng| x * (0.02 * rng.next_normal()).exp())),
        ),
        (
            "GARCH(1, 1)",
            Floats(|rng, len| {
                let next = |(x, variance): (f64, f64), rng: &mut Source| {
                    let variance = 0.02 + 0.1 * x * x + 0.88 * variance;
                    (variance.sqrt() * rng.next_normal(), variance)
                };
                chain(rng, len, (0.0, 1.0), next).into_iter().map(|(x, _)| x).collect()
            }),
        ),
        (
            "Waiting times in a queue",
            Floats(|rng, len| chain(rng, len, 0.0, |x, rng| (x + rng.next_normal() - 0.2).max(0.0))),
        ),
        ("Times of events", Floats(|rng, len| chain(rng, len, 0.0, |x, rng| x + rng.next_exponential()))),
        ("Walk on the integers", Integers(|rng, len| chain(rng, len, 0, |x, rng| x + 2 * below(rng, 2) - 1))),
        (
            "Two states, switching at 0.1",
            Integers(|rng, len| chain(rng, len, 0, |x, rng| x ^ i64::from(below(rng, 10) == 0))),
        ),
    ]
}

fn audit(name: &str, process: &Process, set: u64, streams: u64, len: usize) -> Option<Report> {
    let sources = (0..streams).map(|stream| Key::new(set).child(name).child(len as u64).child(stream).rng());
    match process {
        Process::Floats(make) => {
            audit_outputs(&sources.map(|mut rng| make(&mut rng, len)).collect::<Vec<_>>())
        }
        Process::Integers(make) => {
            audit_outputs(&sources.map(|mut rng| make(&mut rng, len)).collect::<Vec<_>>())
        }
    }
    .ok()
}

/// Prints how many sets have a finding, and in brackets how many are incomplete or refused. It tries the processes
/// whose names hold `filter`.
fn alarms(filter: &str) {
    let heads = SIZES.map(|(streams, len, sets)| format!("{streams} × {len}, of {sets}"));
    println!("| Values | {} |\n|---|{}", heads.join(" | "), "--:|".repeat(SIZES.len()));
    let mut kinds = BTreeMap::<&str, u32>::new();
    for (name, process) in processes().into_iter().filter(|(name, _)| name.contains(filter)) {
        let cells = SIZES.map(|(streams, len, sets)| {
            let reports: Vec<_> =
                (0..sets).into_par_iter().map(|set| audit(name, &process, set, streams, len)).collect();
            let gravest: Vec<_> =
                reports.iter().flatten().filter_map(|report| report.findings.first()).collect();
            gravest.iter().for_each(|finding| *kinds.entry(finding.fault.kind()).or_default() += 1);
            match reports
                .iter()
                .filter(|report| report.as_ref().is_none_or(|report| !report.complete))
                .count()
            {
                0 => gravest.len().to_string(),
                incomplete => format!("{} ({incomplete})", gravest.len()),
            }
        });
        println!("| {name} | {} |", cells.join(" | "));
    }
    println!("\nThe gravest kind of each: {kinds:?}");
}

fn costs() {
    const STREAMS: u64 = 10_000;
    const LEN: usize = 4096;
    fn time<T: leaprand::overlap::Number>(name: &str, make: fn(&mut Source, usize) -> Vec<T>) {
        let arrays: Vec<_> =
            (0..STREAMS).map(|stream| make(&mut Key::new(0).child(stream).rng(), LEN)).collect();
        let clock = Instant::now();
        let is_clean = audit_outputs(&arrays).is_ok_and(|report| report.is_clean());
        println!("| {name} | {:.1} s | {is_clean} |", clock.elapsed().as_secs_f64());
    }

    println!("| {STREAMS} arrays of {LEN} | Time | Clean |\n|---|--:|---|");
    for (name, process) in processes() {
        match (name, process) {
            ("Uniform floats" | "Normals" | "Metropolis", Process::Floats(make)) => time(name, make),
            ("32-bit words" | "Dice", Process::Integers(make)) => time(name, make),
            _ => {}
        }
    }
}

fn main() -> Result {
    match std::env::args().nth(1).as_deref() {
        None => costs(),
        Some("alarms") => alarms(&std::env::args().nth(2).unwrap_or_default()),
        _ => return Err("usage: arrays [alarms [FILTER]]".into()),
    }
    Ok(())
}
