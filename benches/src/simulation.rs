//! Normal deviates, and ordered sums.

use std::hint::black_box;

use leaprand::generators::{Mt19937, Xoshiro256PlusPlus};
use leaprand::prelude::*;
use rand_distr::{Distribution, StandardNormal};
use rayon::prelude::*;

use crate::draws::WORDS;
use crate::external::Peers;
use crate::workload::{Row, Workload};

/// The paths of one sum.
const PATHS: usize = 1 << 18;

fn normals(rng: impl Generator) -> Workload {
    Workload::new("leaprand", (rng, vec![0.0; WORDS]), |(rng, out), _| rng.fill_normal(out))
}

fn ziggurat() -> Option<Workload> {
    let state = (rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(1), vec![0.0_f64; WORDS]);
    Some(Workload::new("rand_distr", state, |(rng, out), _| {
        // A local copy stays in registers, as in a user's own loop.
        let mut local = rng.clone();
        out.fill_with(|| StandardNormal.sample(&mut local));
        *rng = local;
    }))
}

/// The least that an item of a simulation does: it takes a stream, and makes a price of one normal.
fn prices(streams: &Streams<Xoshiro256PlusPlus>) -> impl IndexedParallelIterator<Item = f64> {
    streams.par_take(PATHS).expect("there is room").map(|mut rng| rng.next_normal().exp())
}

pub(crate) fn rows(peers: &Peers) -> Vec<Row> {
    let xoshiro = Xoshiro256PlusPlus::seed_from_u64(1);
    let streams = Streams::new(xoshiro.clone());
    let lanes = streams.lanes::<8>(0).expect("room for eight");
    // MKL inverts 32 bits of MT19937 where we invert 52, so the values differ.
    let mkl = peers.mkl.workload("normal mt19937", None);
    let ordered = Workload::new("leaprand", streams.clone(), |streams, _| {
        _ = black_box(prices(streams).sum_in_order::<f64>())
    });
    let unordered =
        Workload::new("rayon's sum", streams, |streams, _| _ = black_box(prices(streams).sum::<f64>()));
    vec![
        Row::new("Normals from xoshiro256++", 1.5, normals(xoshiro), [ziggurat()]).per(WORDS),
        Row::new("Normals from xoshiro256++ in 8 lanes", 1.5, normals(lanes), [ziggurat()]).per(WORDS),
        Row::new("Normals from MT19937", 1.0, normals(Mt19937::new(5489)), [mkl]).per(WORDS),
        Row::new("An ordered sum of prices", 0.91, ordered, [Some(unordered)]).per(PATHS),
    ]
}
