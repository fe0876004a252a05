//! The battery under ten quick tests of dieharder.

use std::process::{Command, Stdio};

use leaprand::generators::*;
use leaprand::overlap::Plan;
use leaprand::prelude::*;
use leaprand::split::{Bounded, Leapfrog, RandomSplit, Substreams};
use rayon::prelude::*;

use crate::feed::Feed;
use crate::{Expectation, Result, SEED};

/// Dieharder's numbers for the tests.
const TESTS: [u32; 10] = [0, 3, 4, 8, 10, 11, 15, 100, 205, 206];
const COUNTS: [u64; 3] = [2, 16, 1024];

struct Run {
    label: String,
    expectation: Expectation,
    feeds: Vec<Feed>,
}

/// The `count` leaves of a balanced tree.
fn leaves<T>(root: T, count: u64, split: impl Fn(T) -> Result<(T, T)>) -> Result<Vec<T>> {
    let mut level = vec![root];
    for _ in 0..count.ilog2() {
        let pairs: Vec<(T, T)> = level.into_iter().map(&split).collect::<Result<_>>()?;
        level = pairs.into_iter().flat_map(<[T; 2]>::from).collect();
    }
    Ok(level)
}

fn at_each_count<G: Generator>(
    label: String,
    expectation: Expectation,
    streams: impl Fn(u64) -> Result<Vec<G>>,
) -> Result<Run> {
    let feeds =
        COUNTS.into_iter().map(|count| streams(count).map(Feed::interleaving)).collect::<Result<_>>()?;
    Ok(Run { label, expectation, feeds })
}

fn schemes<G: Jump + SeedableRng>() -> Result<Vec<Run>> {
    use Expectation::{Either, Pass};
    let root = G::seed_from_u64(SEED);
    let label = |scheme: &str| format!("{} | {scheme}", root.name());
    let substream = |index| {
        let mut stream = Substreams::new(root.clone()).get(0)?;
        stream.reset_to_substream(index).map(|()| G::clone(&stream))
    };
    Ok(vec![
        at_each_count(label("streams"), Pass, |n| Ok(Streams::new(root.clone()).range(0..n)?.collect()))?,
        at_each_count(label("substreams"), Pass, |n| (0..n).map(|i| Ok(substream(i)?)).collect())?,
        at_each_count(label("keys"), Pass, |n| {
            Ok((0..n).map(|i| Key::new(SEED).child(i).rng::<G>()).collect())
        })?,
        at_each_count(label("neighbouring key roots"), Pass, |n| {
            Ok((0..n).map(|i| Key::new(i).child(0).rng::<G>()).collect())
        })?,
        at_each_count(label("neighbouring seeds"), Pass, |n| Ok((0..n).map(G::seed_from_u64).collect()))?,
        // All the ways of a leapfrog, interleaved, would only be the parent again.
        at_each_count(label("leapfrog"), Either, |n| {
            (0..n).map(|i| Ok(Leapfrog::new(root.clone(), i, 2 * n + 1)?)).collect()
        })?,
        at_each_count(label("halving"), Either, |n| {
            let pieces = leaves(Bounded::whole_period(root.clone())?, n, |piece| Ok(piece.halve()?))?;
            Ok(pieces.into_iter().map(Bounded::into_inner).collect())
        })?,
        at_each_count(label("random split"), Either, |n| {
            let nodes =
                leaves(RandomSplit::new(G::seed_from_u64(1), root.clone()), n, |node| Ok(node.split()))?;
            Ok(nodes.into_iter().map(RandomSplit::into_inner).collect())
        })?,
    ])
}

fn controls() -> Result<Vec<Run>> {
    use Expectation::{Either, Fail, Pass};
    let (minstd, pcg) = (Minstd::new(100_000)?, Pcg32::seed_from_u64(SEED));
    let close = Streams::with_spacing(pcg.clone(), 1_u64 << 32)?;
    Ok(vec![
        at_each_count("minstd | control: seeds x, 2x, 3x, ...".into(), Fail, |n| {
            (1..=n as u32).map(|i| Ok(Minstd::new(100_000 * i)?)).collect()
        })?,
        // The tests read more than MINSTD's default spacing holds.
        at_each_count("minstd | control: planned streams".into(), Either, |n| {
            let plan = Plan::new(&minstd, n, 1_500_000_000 / n)?;
            Ok(Streams::with_spacing(minstd.clone(), plan.spacing)?.range(0..n)?.collect())
        })?,
        at_each_count("pcg32 | control: states 2^32 apart".into(), Fail, |n| {
            Ok(close.range(0..n)?.collect())
        })?,
        at_each_count("pcg32 | control: streams".into(), Pass, |n| {
            Ok(Streams::new(pcg.clone()).range(0..n)?.collect())
        })?,
    ])
}

/// The name and the assessment of each p-value.
fn dieharder(feed: &Feed, test: u32) -> Result<Vec<(String, String)>> {
    let mut command = Command::new("dieharder");
    command.args(["-g", "200", "-D", "test_name", "-D", "assessment", "-d", &test.to_string()]);
    let spawned = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
    let mut child =
        spawned.map_err(|error| format!("cannot run dieharder (apt-get install dieharder): {error}"))?;
    feed.write_to(&mut child.stdin.take().ok_or("no pipe")?);
    let output = child.wait_with_output()?;
    let text = String::from_utf8(output.stdout)?;
    let results: Vec<_> = text
        .lines()
        .filter_map(|line| line.split_once('|'))
        .map(|(a, b)| (a.trim().into(), b.trim().into()))
        .collect();
    if output.status.success() && !results.is_empty() {
        Ok(results)
    } else {
        Err(format!("dieharder gave no result: {text}").into())
    }
}

/// Prints a line for each scheme whose label contains `filter`, and returns the labels of the surprises.
pub(crate) fn run(filter: &str) -> Result<Vec<String>> {
    let groups = [
        controls()?,
        schemes::<Xoshiro256PlusPlus>()?,
        schemes::<Pcg64Dxsm>()?,
        schemes::<Philox4x64>()?,
        schemes::<Mrg32k3a>()?,
    ];
    println!("| Generator | Scheme | 2 streams | 16 streams | 1,024 streams |\n|---|---|---|---|---|");
    let mut surprises = Vec::new();
    for run in groups.iter().flatten().filter(|run| run.label.contains(filter)) {
        let (mut cells, mut any_failed) = (Vec::new(), false);
        for feed in &run.feeds {
            let results =
                TESTS.par_iter().map(|&test| dieharder(feed, test)).collect::<Result<Vec<_>>>()?.concat();
            let count = |assessment: &str| results.iter().filter(|result| result.1 == assessment).count();
            any_failed |= count("FAILED") > 0;
            cells.push(match (count("FAILED"), count("WEAK")) {
                (0, 0) => format!("{} pass", count("PASSED")),
                (0, weak) => format!("{} pass, {weak} weak", count("PASSED")),
                (failed, _) => format!("**{failed} of {} fail**", results.len()),
            });
        }
        println!("| {} | {} |", run.label, cells.join(" | "));
        if run.expectation.is_broken_by(any_failed) {
            surprises.push(run.label.clone());
        }
    }
    Ok(surprises)
}
