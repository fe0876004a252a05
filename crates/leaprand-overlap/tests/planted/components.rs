//! Shared and dead components of combined and reducible generators.

use leaprand_overlap::generators::rand_core::SeedableRng;
use leaprand_overlap::{Error, Fault, Plan};
use leaprand_split::Streams;

use crate::*;

/// Gives stream `to` the `words` that stream `from` has after so many `steps`.
fn share<G: Jump + Save>(
    streams: &mut [G],
    [from, to]: [usize; 2],
    words: std::ops::Range<usize>,
    steps: u64,
) {
    let donor = after(&streams[from], steps).save();
    streams[to] = edited(&streams[to], |own| own[words.clone()].copy_from_slice(&donor.words()[words]));
}

fn component(finding: &Finding) -> usize {
    let (Fault::SharedComponent { component, .. } | Fault::DeadComponent { component, .. }) = finding.fault
    else {
        panic!("{finding:?}")
    };
    component
}

#[test]
fn the_default_streams_of_taus88_share_every_component() {
    // The spacing is 2^44, which moves a component of degree k by 2^(44 mod k).
    let streams: Vec<_> = Streams::new(taus88()).range(0..300).unwrap().collect();
    let expected = [(2, 8192_u32), (1, 32_768), (0, 65_536)];
    for (index, steps) in expected {
        assert_eq!(after(&streams[0], steps).save().words()[2 - index], streams[1].save().words()[2 - index]);
    }
    let report = audit(&streams[..2], 1_000_000_u32);
    let found: Vec<_> = report.findings.iter().map(|found| (component(found), found.lag.clone())).collect();
    assert_eq!(found, expected.map(|(index, steps)| (index, lag(0, steps))));
    assert!(audit(&streams[..2], 8192_u32).is_clean());

    // Among many streams no one of those lags is short, and the rule that made them still shows.
    find(&audit(&streams, 10_000_u32), "shared-component", &[0, 1]);
    let shuffled: Vec<_> = (0..300).map(|i| streams[i * 127 % 300].clone()).collect();
    assert!(of_kind(&audit(&shuffled, 1_000_000_u32), "shared-component").len() > 300);
}

#[test]
fn a_component_of_mrg32k3a_is_found_at_any_lag() {
    fn law(seed: u64, steps: u64, is_second: bool) -> bool {
        const LENGTH: u64 = 10_u64.pow(15);
        let index = usize::from(is_second);
        let mut streams = random(&Mrg32k3a::seed_from_u64(0), seed, 6);
        share(&mut streams, [5, 2], 3 * index..3 * index + 3, steps % LENGTH);
        let report = audit(&streams, LENGTH);
        let found = find(&report, "shared-component", &[2, 5]);
        // At lag 0 either stream could be called behind, and none is.
        component(found) == index && found.lag == lag(5, steps % LENGTH)
    }
    check(6, law as fn(_, _, _) -> _);
}

#[test]
fn short_components_are_found_where_chance_would_not_put_them() {
    let mut streams = random(&Lecuyer88::seed_from_u64(0), 1, 2);
    share(&mut streams, [0, 1], 1..2, 500_000);
    assert_eq!(find(&audit(&streams, 1_000_000_u32), "shared-component", &[0, 1]).lag, lag(0, 500_000_u32));

    // Two of three components, in a list where many pairs have one in common.
    let mut streams = random(&WichmannHill::seed_from_u64(0), 1, 100);
    share(&mut streams, [20, 70], 0..2, 0);
    find(&audit(&streams, 1000_u32), "shared-component", &[20, 70]);

    // A seed that is the same for one component in every tenth job.
    let mut streams = random(&WichmannHill::seed_from_u64(0), 2, 300);
    (1..30).for_each(|i| share(&mut streams, [0, 10 * i], 2..3, 0));
    assert_eq!(of_kind(&audit(&streams, 1000_u32), "shared-component").len(), 29);
}

#[test]
fn a_composite_modulus_has_components() {
    const FIRST: u64 = 2_147_483_563;
    const SECOND: u64 = 2_147_483_399;
    let lcg = |x| Lcg::new(1_968_402_271_571_654_650, 0, (FIRST * SECOND).into(), x).unwrap();
    let streams = [lcg(123_456_789_123), lcg(123_456_789_123 + 987_654_321 * FIRST)];
    find(&audit(&streams, 1000_u32), "shared-component", &[0, 1]);
    find(&audit(&[lcg(77 * SECOND)], 1000_u32), "dead-component", &[0]);
}

#[test]
fn a_small_seed_leaves_a_component_dead() {
    // The second word needs a bit above its lowest three.
    let dead = CustomLinear::<Taus88>::new([12345, 7, 13579]).unwrap();
    assert_eq!(after(&dead, 1_u8).save().words()[1], 0);
    assert_eq!(
        audit(std::slice::from_ref(&dead), 1000_u32).findings[0].to_string(),
        "In stream 0, component 1 never changes. Its period should be 536870911."
    );

    // It has no position in that component, which must not hide its overlap.
    let mut streams = random(&taus88(), 1, 3);
    streams.extend([after(&dead, 10_u64.pow(14)), dead]);
    let report = audit(&streams, 10_u64.pow(15));
    assert_eq!(find(&report, "overlap", &[3, 4]).lag, lag(4, 10_u64.pow(14)));
    assert_eq!(of_kind(&report, "dead-component").len(), 2);
}

#[test]
fn a_plan_for_a_reducible_generator_shares_no_component() {
    const PERIODS: [u128; 3] = [(1 << 31) - 1, (1 << 29) - 1, (1 << 28) - 1];
    for (count, length) in [(2, 100_000_000), (16, 1_000_000), (268, 1_000_000), (1000, 8193), (3, 10_000)] {
        let plan = Plan::new(&taus88(), count, length).unwrap();
        let spacing = plan.spacing.to_u128().unwrap();
        for (places, period) in (1..count).flat_map(|places| PERIODS.map(|period| (places, period))) {
            let steps = u128::from(places) * spacing % period;
            assert!(steps.min(period - steps) >= length, "{count} of {length}: {plan:?}");
        }
        let streams: Vec<_> =
            Streams::with_spacing(taus88(), spacing).unwrap().range(0..count.min(50)).unwrap().collect();
        assert!(audit(&streams, length).is_clean());
    }
    assert!(Plan::new(&taus88(), 16, 8192_u32).unwrap().is_default);
    assert!(matches!(Plan::new(&taus88(), 269, 1_000_000_u32), Err(Error::ComponentDoesNotFit { .. })));
}

#[test]
fn a_plan_for_a_combined_generator_avoids_the_period_of_a_component() {
    // A quarter more than this length is close to 1,000 periods of the first component.
    let length = 2_147_483_562_u64 * 800;
    let origin = Lecuyer88::seed_from_u64(1);
    let spaced =
        |spacing: Distance| Streams::with_spacing(origin.clone(), spacing).unwrap().range(0..4).unwrap();
    find(
        &audit(&spaced((length / 4 * 5 + 1).into()).collect::<Vec<_>>(), length),
        "shared-component",
        &[0, 1],
    );
    let planned: Vec<_> = spaced(Plan::new(&origin, 4, length).unwrap().spacing).collect();
    assert!(audit(&planned, length).is_clean());
}
