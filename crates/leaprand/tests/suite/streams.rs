use leaprand::generators::*;
use leaprand::jump::BigUint;
use leaprand::modular::{Modulus, spectral_test};
use leaprand::prelude::*;
use leaprand::split::{Bounded, Error, Substreams};

use crate::common::*;

/// The states are those of R 4.2.2's `nextRNGStream`, twice, and then `nextRNGSubStream`, twice.
#[test]
fn mrg32k3a_has_the_streams_and_substreams_of_r() {
    let [first, second, substream_1, substream_2] = [
        [3847595764, 542750874, 3358998068, 4025640956, 701604884, 2546910389],
        [311773008, 2901318700, 433058656, 3749492613, 2059732357, 994549473],
        [1992432934, 4114886900, 2523480526, 277319378, 1091335202, 3401603005],
        [1991949671, 3881619262, 3494021984, 3414218948, 2961261057, 3659553045],
    ]
    .map(|words| Mrg32k3a::new(words).unwrap());
    let all = Substreams::new(Mrg32k3a::new([1, 2, 3, 4, 5, 6]).unwrap());
    assert_eq!((all.streams().get(1), all.capacity()), (Ok(first), 1 << 51));

    let mut stream = all.get(2).unwrap();
    assert_eq!(*stream, second);
    for expected in [&substream_1, &substream_2] {
        stream.next_u64();
        stream.reset_next_substream().unwrap();
        assert_eq!(*stream, *expected);
    }
    stream.next_u64();
    stream.reset_start_substream();
    assert_eq!((&*stream, stream.substream()), (&substream_2, 2));
    stream.reset_start_stream();
    assert_eq!(*stream, second);
    stream.reset_to_substream(2).unwrap();
    assert_eq!(*stream, substream_2);
}

/// The expected streams come from plain stepping.
#[test]
fn take_gives_the_first_streams_or_refuses() {
    let origin = Minstd::new(1).unwrap();
    let streams = Streams::within(origin.clone(), 10_u8, 40_u8).unwrap();
    for count in 0..=4 {
        let expected: Vec<_> = (0..count).map(|index| stepped(&origin, 10 * index)).collect();
        assert_eq!(streams.take(count).unwrap().collect::<Vec<_>>(), expected);
    }
    assert_eq!(streams.take(5).unwrap_err(), Error::NoSuchStream { index: 4, capacity: 4 });
    // `Streams` is no iterator, so its method does not hide that of `Iterator`, which ends early.
    assert_eq!(streams.iter().take(5).count(), 4);
}

#[test]
fn nothing_wraps_round_the_period() {
    let streams = Streams::with_spacing(Pcg32::new(1, 2), 1_u64 << 40).unwrap();
    assert!(streams.get((1 << 24) - 1).is_ok() && streams.range(0..1 << 24).is_ok());
    for index in [1 << 24, u64::MAX] {
        assert_eq!(streams.get(index), Err(Error::NoSuchStream { index, capacity: 1 << 24 }));
    }
    assert!(streams.range(0..(1 << 24) + 1).is_err() && streams.lanes::<4>(1 << 22).is_err());
    assert!(matches!(streams.range(std::ops::Range { start: 2, end: 1 }), Err(Error::BadRange { .. })));

    let rng = Minstd::new(1).unwrap();
    assert_eq!(Streams::with_spacing(rng.clone(), 0_u8), Err(Error::ZeroSpacing));
    assert_eq!(Streams::with_spacing(Mt19937::new(1), 0_u8), Err(Error::ZeroSpacing));
    assert!(matches!(Streams::with_spacing(rng.clone(), 1_u64 << 31), Err(Error::TooLong { .. })));
    assert!(matches!(Streams::within(rng.clone(), 1_u8, 1_u64 << 31), Err(Error::TooLong { .. })));
    let thirds = Streams::with_spacing(rng, 715_827_882_u32).unwrap();
    assert_eq!(thirds.iter().count(), 3);

    let mut stream = Substreams::with_spacing(thirds, 300_000_000_u32).unwrap().get(0).unwrap();
    stream.reset_next_substream().unwrap();
    let before = Minstd::clone(&stream);
    assert_eq!(stream.reset_next_substream(), Err(Error::NoSuchSubstream { index: 2, capacity: 2 }));
    assert_eq!(*stream, before);
}

#[test]
fn the_iterator_agrees_with_get_however_it_is_walked() {
    let streams = Streams::new(Xoshiro256PlusPlus::seed_from_u64(1));
    let mut iter = streams.range(10..1000).unwrap();
    let walked =
        [iter.next(), iter.next(), iter.nth(5), iter.next_back(), iter.next(), iter.nth_back(1), iter.last()];
    assert_eq!(walked, [10, 11, 17, 999, 18, 997, 996].map(|index| streams.get(index).ok()));
}

#[test]
fn congruential_default_spacings_are_good_multipliers() {
    let p = (1_u128 << 31) - 1;
    for (a, spacing) in [
        (16807, Minstd0::seed_from_u64(0).default_spacing()),
        (48271, Minstd::seed_from_u64(0).default_spacing()),
    ] {
        let b = Modulus::new(p).unwrap().pow(a, &[spacing.to_u64().unwrap()]);
        assert!(Lcg::new(b, 0, p, 1).unwrap().period() == Some((p - 1).into()), "a primitive root");
        for dimension in 2..=8 {
            assert!(spectral_test(&BigUint::from(p), &BigUint::from(b), dimension).unwrap().merit() >= 0.6);
        }
        // The stored spacing is the one that the search finds.
        assert_eq!(Lcg::new(a, 0, p, 1).unwrap().default_spacing(), spacing);
    }
    fn is_odd(rng: impl Jump) -> bool {
        rng.default_spacing().to_biguint().bit(0) && rng.default_substream_spacing().to_biguint().bit(0)
    }
    assert!(
        is_odd(Pcg32::new(1, 1))
            && is_odd(Pcg64::new(1, 1))
            && is_odd(Pcg64Dxsm::new(1, 1))
            && is_odd(SplitMix64::new(1))
    );
    assert!(
        is_odd(Lcg::new(69069, 1, 1 << 32, 1).unwrap()) && is_odd(Lcg::new(65539, 0, 1 << 31, 1).unwrap())
    );
}

#[test]
fn a_bounded_stream_never_reaches_its_neighbour() {
    const LENGTH: usize = 152_917;
    let streams = Streams::with_spacing(Minstd::new(1).unwrap(), LENGTH).unwrap();
    let mut single = streams.bounded(4).unwrap();
    let drawn: Vec<u32> = std::iter::from_fn(|| single.try_step().ok()).take(2 * LENGTH).collect();
    assert_eq!(single.try_step(), Err(Error::Exhausted { wanted: 1, remaining: 0 }));
    assert_eq!((drawn.len(), single.into_inner()), (LENGTH, streams.get(5).unwrap()));

    let (mut bulk, mut out) = (streams.bounded(4).unwrap(), vec![0; LENGTH + 1]);
    assert_eq!(bulk.try_fill_native(&mut out), Err(Error::Exhausted { wanted: 152_918, remaining: 152_917 }));
    assert!(out.iter().all(|&word| word == 0) && bulk == streams.bounded(4).unwrap());
    bulk.try_fill_native(&mut out[..LENGTH]).unwrap();
    assert_eq!(out[..LENGTH], drawn);
}

#[test]
fn every_bounded_draw_is_charged_its_steps() {
    type Draw = fn(&mut Bounded<Minstd>) -> Result<(), Error>;
    let draws: [(usize, Draw); 7] = [
        (2, |rng| rng.try_next_u32().map(drop)),
        (3, |rng| rng.try_next_u64().map(drop)),
        (1, |rng| rng.try_next_f64().map(drop)),
        (6, |rng| rng.try_fill_bytes(&mut [0; 9])),
        (10, |rng| rng.try_fill_u32(&mut [0; 5])),
        (15, |rng| rng.try_fill_u64(&mut [0; 5])),
        (5, |rng| rng.try_fill_f64(&mut [0.0; 5])),
    ];
    let start = Minstd::new(1).unwrap();
    for (steps, draw) in draws {
        let mut rng = Bounded::new(start.clone(), 2 * steps - 1);
        assert!(draw(&mut rng).is_ok() && draw(&mut rng).is_err());
        assert_eq!((rng.remaining(), rng.into_inner()), ((steps - 1).into(), stepped(&start, steps)));
    }
}
