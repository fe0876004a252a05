//! Bulk fills and single draws.

use std::hint::black_box;

use leaprand::catalog::AnyGenerator;
use leaprand::generators::*;
use leaprand::prelude::*;

use crate::external::Peers;
use crate::workload::{Row, Workload, digest};

/// The words in a buffer, which fits the first-level cache; `peers/common.h` has the same.
pub(crate) const WORDS: usize = 4096;

fn fill<G: Generator>(rng: G) -> Workload {
    Workload::new("leaprand", (rng, vec![G::Output::default(); WORDS]), |(rng, out), _| rng.fill_native(out))
}

fn fill_bytes(name: &'static str, rng: impl Rng + 'static, len: usize) -> Workload {
    Workload::new(name, (rng, vec![0; len]), |(rng, out), _| rng.fill_bytes(out))
}

/// A fill of words through the catalog, beside the same fill of the typed generator.
fn by_name<G: Generator + Save>(label: &str, typed: G) -> Row {
    fn words(name: &'static str, rng: impl Generator) -> Workload {
        Workload::new(name, (rng, vec![0; WORDS]), |(rng, out), _| rng.fill_u32(out))
    }
    let any = AnyGenerator::restore(&typed.save()).expect("it is in the catalog");
    Row::new(
        &format!("{label} fill, chosen by name"),
        0.955,
        words("leaprand", any),
        [Some(words("typed", typed))],
    )
    .per(WORDS)
}

fn first_buffer<G: Generator>(rng: &G) -> Option<u64> {
    let mut out = [G::Output::default(); WORDS];
    rng.clone().fill_native(&mut out);
    Some(digest(&out))
}

fn singles<A, B, T>(
    generator: &str,
    mut ours: A,
    (peer, mut theirs): (&'static str, B),
    our_draw: impl Fn(&mut A) -> T + 'static,
    their_draw: impl Fn(&mut B) -> T + 'static,
) -> Row
where
    A: 'static,
    B: 'static,
    T: Into<u64>,
{
    #[inline(always)]
    fn sum<G, T: Into<u64>>(rng: &mut G, draw: impl Fn(&mut G) -> T) -> u64 {
        (0..WORDS).fold(0, |sum, _| sum.rotate_left(1) ^ draw(rng).into())
    }
    assert_eq!(sum(&mut ours, &our_draw), sum(&mut theirs, &their_draw), "{peer} draws other values");
    let ours = Workload::new("leaprand", ours, move |rng, _| _ = black_box(sum(rng, &our_draw)));
    let theirs = Workload::new(peer, theirs, move |rng, _| _ = black_box(sum(rng, &their_draw)));
    Row::new(&format!("{generator}, single draws"), 0.95, ours, [Some(theirs)]).per(WORDS)
}

pub(crate) fn rows(peers: &Peers) -> Vec<Row> {
    let mt = Mt19937::new(5489);
    let mt_peers = [
        Some(fill_bytes("rand_mt", rand_mt::Mt::new(5489), 4 * WORDS)),
        peers.boost.workload("fill", first_buffer(&mt)),
        peers.mkl.workload("fill mt19937", first_buffer(&Mt19937::from_array(&[5489]).expect("a key"))),
    ];
    // MKL's MCG31 is MINSTD with another multiplier, and counts its seed as the first output.
    let mut mcg31 = Mcg31::<1_132_489_760>::new(1).expect("a sound seed");
    mcg31.rewind(1_u8);
    let minstd = Minstd::new(1).expect("a sound seed");
    let (mrg, philox) = (Mrg32k3a::new([12345; 6]).expect("a sound seed"), Philox4x32::new([1, 2]));
    let lanes = Streams::new(Xoshiro256PlusPlus::seed_from_u64(1)).lanes::<8>(0).expect("room for eight");
    let serial = fill_bytes("rand_xoshiro", rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(1), 4 * WORDS);

    const LARGE: usize = 1 << 25;
    let parallel =
        Workload::new("leaprand", (mt.clone(), vec![0; LARGE]), |(rng, out), _| rng.par_fill_u32(out));
    let alone =
        Workload::new("our serial fill", (mt.clone(), vec![0; LARGE]), |(rng, out), _| rng.fill_u32(out));
    let threads = rayon::current_num_threads();

    macro_rules! against {
        ($peer:ident, $type:ident, $label:literal, $draw:ident) => {
            singles(
                $label,
                $type::seed_from_u64(1),
                (stringify!($peer), $peer::$type::seed_from_u64(1)),
                Rng::$draw,
                Rng::$draw,
            )
        };
    }
    vec![
        Row::new("MT19937 fill", 4.0, fill(mt.clone()), mt_peers).per(WORDS),
        Row::new("MINSTD fill", 1.5, fill(minstd), [peers.mkl.workload("fill mcg31", first_buffer(&mcg31))])
            .per(WORDS),
        Row::new(
            "MRG32k3a fill",
            1.5,
            fill(mrg.clone()),
            [peers.mkl.workload("fill mrg32k3a", first_buffer(&mrg))],
        )
        .per(WORDS),
        Row::new(
            "Philox4x32 fill",
            4.0,
            fill(philox.clone()),
            [peers.mkl.workload("fill philox", first_buffer(&philox))],
        )
        .per(WORDS),
        Row::new(
            "xoshiro256++ fill in 8 lanes",
            3.0,
            fill_bytes("leaprand", lanes, 4 * WORDS),
            [Some(serial)],
        )
        .per(WORDS / 2),
        Row::new(&format!("MT19937 fill on {threads} cores"), 1.7, parallel, [Some(alone)]).per(LARGE),
        by_name("MT19937", mt.clone()),
        by_name("xoshiro256++", Xoshiro256PlusPlus::seed_from_u64(1)),
        singles("MT19937", mt, ("rand_mt", rand_mt::Mt::new(5489)), Rng::next_u32, rand_mt::Mt::next_u32),
        singles(
            "MT19937-64",
            Mt19937x64::new(1),
            ("rand_mt", rand_mt::Mt64::new(1)),
            Rng::next_u64,
            rand_mt::Mt64::next_u64,
        ),
        singles(
            "MINSTD",
            Minstd::new(1).expect("a sound seed"),
            ("minstd", minstd::MINSTD::seed(1)),
            Generator::step,
            |rng| rng.next() as u32,
        ),
        against!(rand_xoshiro, Xoshiro256PlusPlus, "xoshiro256++", next_u64),
        against!(rand_xoshiro, Xoshiro256StarStar, "xoshiro256**", next_u64),
        against!(rand_xoshiro, Xoroshiro128PlusPlus, "xoroshiro128++", next_u64),
        against!(rand_xoshiro, Xoroshiro128StarStar, "xoroshiro128**", next_u64),
        against!(rand_xoshiro, SplitMix64, "SplitMix64", next_u64),
        against!(rand_pcg, Pcg32, "PCG32", next_u32),
        against!(rand_pcg, Pcg64, "PCG64", next_u64),
        against!(rand_pcg, Pcg64Dxsm, "PCG64-DXSM", next_u64),
    ]
}
