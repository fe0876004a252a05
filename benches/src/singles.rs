//! The rows of single draws: native outputs, and floats.

use leaprand::prelude::*;
use rand::RngExt;

use crate::external::{Peer, Peers};
use crate::released::{WORDS, fold};
use crate::table::{Aim, Table};
use crate::workload::Workload;

/// A Rust peer's single draws, which must give the values of the check `expected`.
fn rust_peer<G: 'static>(
    name: &'static str,
    mut rng: G,
    expected: u64,
    draw: impl Fn(&mut G) -> u64 + 'static,
) -> Option<Workload> {
    assert_eq!(fold(|| draw(&mut rng)), expected, "{name} and leaprand draw different values");
    Some(Workload::new(name, (rng, 0), move |(rng, sum), _| *sum = fold(|| draw(rng))))
}

/// What a row draws.
#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Native,
    Float,
}

/// Adds the two rows of a generator. `peers` gets the kind and the name of the call, and its check value.
fn add<const N: usize>(
    table: &mut Table,
    label: &str,
    peers: impl Fn(&Peers, Kind, &str, u64) -> [Option<Workload>; N],
) {
    let name = label.to_lowercase().replace("-dxsm", "dxsm");
    for (kind, verb, values) in [(Kind::Native, "draw", "draws"), (Kind::Float, "float", "floats")] {
        let call = format!("{verb} {name}");
        let work = format!("{label}, single {values}");
        table.add_call(&work, Aim::Peers(1.0), WORDS, &call, |all, ours| peers(all, kind, &call, ours));
    }
}

/// [`add`] for a Rust peer, and for the programs that `others` picks. A float is made as our generator makes it.
fn add_rust<G: 'static, T: Into<u64>>(
    table: &mut Table,
    label: &str,
    (name, start): (&'static str, impl Fn() -> G),
    draw: impl Fn(&mut G) -> T + Copy + 'static,
    float: impl Fn(&mut G) -> f64 + Copy + 'static,
    other: fn(&Peers) -> Option<&Peer>,
) {
    add(table, label, |peers, kind, call, ours| {
        let rust = match kind {
            Kind::Native => rust_peer(name, start(), ours, move |rng| draw(rng).into()),
            Kind::Float => rust_peer(name, start(), ours, move |rng| float(rng).to_bits()),
        };
        [rust, other(peers).and_then(|peer| peer.workload(call, Some(ours)))]
    });
}

/// [`add_rust`] for a generator of 64 bits, whose float is rand's.
fn add_wide<G: Rng + Clone + 'static>(table: &mut Table, label: &str, name: &'static str, rng: G) {
    add_rust(table, label, (name, || rng.clone()), G::next_u64, G::random::<f64>, |_| None);
}

/// Matsumoto and Nishimura's `genrand_res53`.
fn res53(rng: &mut rand_mt::Mt) -> f64 {
    let high = rng.next_u32() >> 5;
    let low = rng.next_u32() >> 6;
    (f64::from(high) * f64::from(1 << 26) + f64::from(low)) / (1_u64 << 53) as f64
}

pub(crate) fn add_rows(table: &mut Table) {
    use rand_xoshiro::*;
    add_wide(table, "xoshiro256++", "rand_xoshiro", Xoshiro256PlusPlus::seed_from_u64(1));
    add_wide(table, "xoshiro256**", "rand_xoshiro", Xoshiro256StarStar::seed_from_u64(1));
    add_wide(table, "xoroshiro128++", "rand_xoshiro", Xoroshiro128PlusPlus::seed_from_u64(1));
    add_wide(table, "xoroshiro128**", "rand_xoshiro", Xoroshiro128StarStar::seed_from_u64(1));
    add_wide(table, "SplitMix64", "rand_xoshiro", SplitMix64::seed_from_u64(1));
    add_wide(table, "PCG64", "rand_pcg", rand_pcg::Pcg64::new(1, 2));
    add_wide(table, "PCG64-DXSM", "rand_pcg", rand_pcg::Pcg64Dxsm::new(1, 2));
    let over_2_to_32 = |rng: &mut rand_pcg::Pcg32| f64::from(rng.next_u32()) / (1_u64 << 32) as f64;
    add_rust(
        table,
        "PCG32",
        ("rand_pcg", || rand_pcg::Pcg32::new(1, 2)),
        Rng::next_u32,
        over_2_to_32,
        |_| None,
    );

    fn boost(peers: &Peers) -> Option<&Peer> {
        Some(&peers.boost)
    }
    add_rust(table, "MT19937", ("rand_mt", || rand_mt::Mt::new(5489)), Rng::next_u32, res53, boost);
    let mt64 = ("rand_mt", || rand_mt::Mt64::new(5489));
    add_rust(table, "MT19937-64", mt64, Rng::next_u64, RngExt::random::<f64>, boost);
    let over_modulus = |rng: &mut minstd::MINSTD| f64::from(rng.next()) / f64::from(i32::MAX);
    add_rust(
        table,
        "MINSTD",
        ("minstd", || minstd::MINSTD::seed(1)),
        |rng| rng.next() as u32,
        over_modulus,
        boost,
    );
    for label in ["MT11213B", "Lecuyer88"] {
        add(table, label, |peers, _, call, ours| [peers.boost.workload(call, Some(ours))]);
    }

    add(table, "Philox4x32", |peers, _, call, ours| {
        [&peers.rand_philox, &peers.random123].map(|peer| peer.workload(call, Some(ours)))
    });
    add(table, "Philox4x64", |peers, _, call, ours| [peers.random123.workload(call, Some(ours))]);
    // It has only floats, so those stand beside our native outputs too.
    add(table, "MRG32k3a", |peers, kind, _, ours| {
        [peers.vigna.workload("float", (kind == Kind::Float).then_some(ours))]
    });
    for label in ["WELL512a", "WELL1024a", "WELL19937a", "WELL44497a"] {
        add(table, label, |peers, kind, call, ours| {
            let floats = call.replace("draw", "float");
            let authors = peers.well_authors.workload(&floats, (kind == Kind::Float).then_some(ours));
            [peers.well_template.workload(call, Some(ours)), authors]
        });
    }
}
