//! Streams inside streams.

use leaprand::generators::*;
use leaprand::overlap::Audit;
use leaprand::prelude::*;
use leaprand::split::Error;
use leaprand_catalog::{AnyGenerator, Entry};

use crate::common::*;

fn named() -> impl Iterator<Item = AnyGenerator> {
    Entry::all()
        .iter()
        .filter(|entry| entry.parameters().is_empty())
        .map(|entry| AnyGenerator::new(entry.name(), &[7]).unwrap())
}

#[test]
fn each_level_lies_inside_the_last_until_no_two_streams_fit() {
    for rng in named() {
        let mut outer = Streams::new(rng);
        let mut depth = 0;
        let refusal = loop {
            let inner = match outer.subdivide(1) {
                Ok(inner) => inner,
                Err(error) => break error,
            };
            assert_eq!(inner.get(0), outer.get(1));
            assert!(inner.capacity() > 1 && inner.spacing() * inner.capacity() <= *outer.spacing());
            outer = inner;
            depth += 1;
        };
        assert!(depth >= 3 && matches!(refusal, Error::TooLong { .. }), "{refusal} at depth {depth}");
    }
}

#[test]
fn three_levels_pass_the_audit_together() {
    for rng in named() {
        let name = rng.name();
        let mut level = vec![Streams::new(rng)];
        for _ in 0..2 {
            level = level.iter().flat_map(|outer| (0..3).map(|i| outer.subdivide(i).unwrap())).collect();
        }
        let streams: Vec<AnyGenerator> = level.iter().flat_map(|inner| inner.range(0..3).unwrap()).collect();
        let length = level[0].spacing().clone().min(2000_u32.into());
        assert_eq!(Audit::new(length).run(&streams).unwrap().findings, [], "{name}");
    }
}

#[test]
fn an_inner_stream_is_where_stepping_leads() {
    let origin = Minstd::new(1).unwrap();
    let inner = Streams::with_spacing(origin.clone(), 5000_u32).unwrap().subdivide(2).unwrap();
    let spacing = inner.spacing().to_u64().unwrap() as usize;
    assert_eq!(inner.get(2).unwrap(), stepped(&origin, 2 * 5000 + 2 * spacing));
    assert!(matches!(inner.subdivide(inner.capacity()), Err(Error::NoSuchStream { .. })));
}

/// A record, so that no release can change them.
#[test]
fn the_spacings_of_the_second_level_are_pinned() {
    let spacing = |name| {
        let streams = Streams::new(AnyGenerator::new(name, &[7]).unwrap());
        streams.subdivide(0).unwrap().subdivide(0).unwrap().spacing().to_u64().unwrap()
    };
    let names = ["minstd", "lecuyer88", "mrg32k3a", "pcg64", "xoshiro256++", "mt19937", "philox4x32"];
    assert_eq!(
        names.map(spacing),
        [1663, 212_941, 455_436_079_300_427, 13_898_806_167, 1_779_047_184_767, 1_779_047_184_767, 6_786_527]
    );
}
