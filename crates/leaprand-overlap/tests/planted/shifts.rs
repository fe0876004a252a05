//! Streams that are one sequence up to a lag, a sign and a constant, or up to a small ratio.

use leaprand_overlap::generators::rand_core::SeedableRng;
use leaprand_overlap::generators::structure::Wrapping;
use leaprand_overlap::{Fault, Plan};
use leaprand_split::Streams;

use crate::*;

/// The stream that is ±x + d for ever, where x is `rng`. Its increment is ±c + (1 - a) d.
fn shifted<G: Wrapping + Save>(rng: &G, negated: bool, d: i128) -> G {
    let signed = |x: u128| if negated { x.wrapping_neg() } else { x };
    let d = d.cast_unsigned();
    let state = signed(rng.lcg_state()).wrapping_add(d);
    let increment = signed(rng.increment()).wrapping_sub((G::MULTIPLIER - 1).wrapping_mul(d));
    edited(rng, |words| {
        words.copy_from_slice(&[state, increment].map(|x| x & (u128::MAX >> (128 - G::BITS))))
    })
}

#[test]
fn a_pcg_is_found_shifted_at_any_lag() {
    fn law<G: Analyze + Wrapping + Save + SeedableRng>(seed: u64, steps: u64, negated: bool, d: i16) -> bool {
        const LENGTH: u64 = 1 << 60;
        let steps = steps % LENGTH;
        let d = i128::from(d) + i128::from(d == 0 && !negated);
        let mut streams = random(&G::seed_from_u64(0), seed, 20);
        streams[17] = shifted(&after(&streams[4], steps), negated, d);
        let report = audit(&streams, LENGTH);
        let found = find(&report, "shifted", &[4, 17]);
        found.lag == lag(4, steps)
            && matches!(found.fault, Fault::Shifted { negated: n, constant, .. } if n == negated && constant == d)
    }
    check(12, law::<Pcg32> as fn(_, _, _, _) -> _);
    check(6, law::<Pcg64> as fn(_, _, _, _) -> _);
    check(6, law::<Pcg64Dxsm> as fn(_, _, _, _) -> _);
}

#[test]
fn a_shift_beyond_the_length_is_no_finding() {
    let x = Pcg32::new(42, 54);
    let streams = [shifted(&after(&x, 1_000_000_u32), true, 5), x];
    assert!(audit(&streams, 1_000_000_u32).is_clean());
    assert_eq!(
        find(&audit(&streams, 1_000_001_u32), "shifted", &[0, 1]).to_string(),
        "Streams 0 and 1 are one sequence once stream 1 has taken 1000000 more steps: y = -x + 5 (mod m) at every step."
    );
}

#[test]
fn low_bits_are_tied_from_a_lag_on() {
    let x = Pcg32::new(42, 54);
    let y = after(&x, (1_u64 << 48) + 1000);
    let Fault::LowBits { bits, offset, .. } =
        find(&audit(&[x.clone(), y.clone()], 5000_u32), "low-bits", &[0, 1]).fault
    else {
        panic!()
    };
    for steps in [0_u32, 1, 77] {
        let difference = after(&y, steps).lcg_state().wrapping_sub(after(&x, steps + 1000).lcg_state());
        assert_eq!((bits, difference % (1 << 50)), (50, offset));
    }
    let lcg = Lcg::new(25_214_903_917, 11, 1 << 48, 42).unwrap();
    let report = audit(&[after(&lcg, (1_u64 << 36) + 99), lcg], 5000_u32);
    assert_eq!(find(&report, "low-bits", &[0, 1]).lag, lag(1, 99_u8));
}

#[test]
fn an_lcg_is_found_mirrored_at_any_lag() {
    const P: u128 = (1 << 31) - 1;
    let x = Minstd::new(123_456_789).unwrap();
    let mirror = edited(&after(&x, 654_321_u32), |words| words[0] = P - words[0]);
    let report = audit(&[x, mirror], 1_000_000_u32);
    let found = find(&report, "shifted", &[0, 1]);
    assert!(
        found.lag == lag(0, 654_321_u32)
            && matches!(found.fault, Fault::Shifted { negated: true, constant: 0, .. })
    );

    // With c = (1 - a) d / 2, the stream d - x has the same increment as x.
    let (a, d) = (6_364_136_223_846_793_005_u64, 6_u64);
    let c = (1_u64.wrapping_sub(a)).wrapping_mul(d / 2);
    let x = Lcg::new(a, c, 1 << 64, 0x1234_5678_9abc_def0).unwrap();
    let mirror =
        edited(&after(&x, 10_u64.pow(11)), |words| words[0] = d.wrapping_sub(words[0] as u64).into());
    let report = audit(&[x, mirror], 10_u64.pow(12));
    let found = find(&report, "shifted", &[0, 1]);
    assert!(found.lag == lag(0, 10_u64.pow(11)) && matches!(found.fault, Fault::Shifted { constant: 6, .. }));
}

#[test]
fn small_ratios_of_mrg32k3a_are_found_at_any_lag() {
    const MODULI: [u128; 2] = [4_294_967_087, 4_294_944_443];
    let times = |rng: &Mrg32k3a, k: i128| {
        let scaled = |i: usize, word: u128| (k * word as i128).rem_euclid(MODULI[i / 3] as i128) as u128;
        edited(rng, |words| (0..6).for_each(|i| words[i] = scaled(i, words[i])))
    };
    let x = Mrg32k3a::seed_from_u64(1);
    let far = after(&x, 123_456_789_012_u64);
    find(&audit(&[x.clone(), times(&far, -1)], 10_u64.pow(12)), "shifted", &[0, 1]);
    let report = audit(&[times(&x, 2), times(&far, -3)], 10_u64.pow(12));
    let found = find(&report, "ratio", &[0, 1]);
    assert!(
        found.lag == lag(0, 123_456_789_012_u64) && matches!(found.fault, Fault::Ratio { b: -3, c: 2, .. })
    );
}

#[test]
fn a_plan_avoids_a_mirror_at_a_lag() {
    // The spacing nearest to the default would be within a thousand steps of half the period.
    let origin = Minstd::new(1).unwrap();
    let length = 429_496_500_u32;
    let plan = Plan::new(&origin, 3, length).unwrap();
    let streams: Vec<Minstd> =
        Streams::with_spacing(origin, plan.spacing).unwrap().range(0..3).unwrap().collect();
    assert!(audit(&streams, length).is_clean());
}

#[test]
fn low_digits_are_tied_for_any_prime() {
    let lcgs = |a: u64, c: u64, m: u128, seeds: [u64; 2]| seeds.map(|seed| Lcg::new(a, c, m, seed).unwrap());
    let three = [12_345, 12_345 + 3_u64.pow(35)];
    // Its multiplier is 3 modulo 4.
    let [x, _] = lcgs(13_043_817_825_332_782_211, 0, 1 << 64, [12_345; 2]);
    for (streams, steps) in [
        (lcgs(31_415_821, 1, 100_000_000, [1_234_567, 2_234_567]), 0_u8),
        (lcgs(2_862_933_555_777_941_758, 1, 3_u128.pow(39), three), 0),
        ([x.clone(), edited(&after(&x, 100_u8), |words| words[0] ^= 1 << 58)], 100),
    ] {
        let report = audit(&streams, 1000_u32);
        let found = find(&report, "low-bits", &[0, 1]);
        let Fault::LowDigits { modulus, .. } = found.fault else { panic!("{found:?}") };
        let [x, y] = [after(&streams[0], steps), streams[1].clone()].map(|rng| first_outputs(&rng, 100));
        let difference = |i: usize| (y[i] % modulus + modulus - x[i] % modulus) % modulus;
        assert!(found.lag == lag(0, steps) && (1..100).all(|i| difference(i) == difference(0)));
    }

    let lagged_fibonacci =
        Mrg::<17>::new(std::array::from_fn(|i| u64::from(i == 4 || i == 16)), 1 << 64, [1; 17]);
    let mut streams = random(&lagged_fibonacci.unwrap(), 1, 3);
    assert!(audit(&streams, 10_000_u32).is_clean());
    streams[2] = edited(&after(&streams[0], 777_u32), |words| words[3] ^= 1 << 16);
    assert_eq!(find(&audit(&streams, 10_000_u32), "low-bits", &[0, 2]).lag, lag(0, 777_u32));
}

#[test]
fn pcg_streams_of_seed_0_are_in_a_ratio() {
    // With seed 0 the state is a multiple of the increment, and the increments are 3 and 5.
    let streams = [Pcg32::new(0, 1), Pcg32::new(0, 2)];
    let [x, y] = streams.each_ref().map(|rng| after(rng, 99_u8).lcg_state() as u64);
    assert_eq!(y.wrapping_mul(3), x.wrapping_mul(5));
    assert!(matches!(
        find(&audit(&streams, 1000_u32), "ratio", &[0, 1]).fault,
        Fault::Ratio { b: 5, c: 3, .. }
    ));
}
