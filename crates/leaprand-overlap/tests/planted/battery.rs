//! Mistakes that only the outputs show: seed + rank, far and late relations, common factors and poor states.

use leaprand_catalog::{Algorithm, Seed, Seeding};
use leaprand_overlap::generators::rand_core::SeedableRng;
use leaprand_overlap::{Fault, Severity, audit_outputs};

use crate::*;

fn seeded(name: &str, seeding: Seeding, seeds: impl IntoIterator<Item = u128>) -> Vec<AnyGenerator> {
    let algorithm: Algorithm = name.parse().unwrap();
    seeds.into_iter().map(|seed| algorithm.start(seeding, Seed::Numbers(&[seed])).unwrap()).collect()
}

fn floats(rng: &impl Generator, len: usize) -> Vec<f64> {
    let mut values = vec![0.0; len];
    rng.clone().fill_f64(&mut values);
    values
}

/// Independent arrays, each made by `make` from a stream of its own.
fn arrays<T>(seed: u64, count: usize, make: impl Fn(&mut Pcg64Dxsm) -> Vec<T>) -> Vec<Vec<T>> {
    random(&Pcg64Dxsm::seed_from_u64(0), seed, count).iter_mut().map(make).collect()
}

fn uniforms(seed: u64, count: usize, len: usize) -> Vec<Vec<f64>> {
    arrays(seed, count, |rng| floats(rng, len))
}

fn normals(seed: u64, count: usize, len: usize) -> Vec<Vec<f64>> {
    arrays(seed, count, |rng| (0..len).map(|_| rng.next_normal()).collect())
}

/// A random walk of Metropolis on the standard normal distribution, from 0.
fn metropolis(rng: &mut Pcg64Dxsm, len: usize) -> Vec<f64> {
    let mut x = 0.0;
    let next = |_| {
        let proposal = x + 2.4 * rng.next_normal();
        if rng.next_f64().ln() < (x * x - proposal * proposal) / 2.0 {
            x = proposal;
        }
        x
    };
    (0..len).map(next).collect()
}

#[track_caller]
fn severe<'a>(report: &'a Report, kind: &str) -> &'a Finding {
    let found = of_kind(report, kind).into_iter().find(|finding| finding.severity == Severity::Severe);
    found.unwrap_or_else(|| panic!("no severe {kind} in {report}"))
}

/// glibc's `random`: an additive generator whose first 31 words come from MINSTD.
fn glibc(seed: u32, len: usize) -> Vec<u32> {
    const DROPPED: usize = 344;
    let mut words = vec![seed];
    for i in 1..DROPPED + len {
        words.push(match i {
            ..31 => (16_807 * u64::from(words[i - 1]) % ((1 << 31) - 1)) as u32,
            31..34 => words[i - 31],
            _ => words[i - 31].wrapping_add(words[i - 3]),
        });
    }
    words[DROPPED..].iter().map(|word| word >> 1).collect()
}

/// These are the generators that GSL calls minstd, rand48, ranlux, ranlux389, tt800 and random-glibc2.
#[test]
fn arrays_of_seed_plus_rank_are_dependent() {
    for name in ["minstd0", "drand48", "ranlux-james223", "ranlux-james389", "tt800"] {
        let streams = seeded(name, Seeding::Reference, 12_345..12_377);
        let report = audit_outputs(&streams.iter().map(|rng| floats(rng, 2000)).collect::<Vec<_>>()).unwrap();
        assert_eq!(report.severity(), Some(Severity::Severe), "{name}");
    }
    // From glibc 2.36.
    assert_eq!(glibc(1, 2), [1_804_289_383, 846_930_886]);
    severe(
        &audit_outputs(&(12_345..12_377).map(|seed| glibc(seed, 2000)).collect::<Vec<_>>()).unwrap(),
        "across-streams",
    );
}

#[test]
fn successive_seeds_of_ranlux_follow_a_pattern() {
    let report = audit(&seeded("ranlux24", Seeding::Cpp, 12_345..13_345), 1_000_000_u32);
    assert_eq!(severe(&report, "across-streams").streams.len(), 1000);
}

#[test]
fn three_repeated_seeds_lie_on_planes_in_their_states_and_their_outputs() {
    let streams = seeded("mrg32k3a", Seeding::Repeat, [12_345, 23_456, 45_678]);
    let report = audit(&streams, 1_000_000_u32);
    assert!(
        matches!(&severe(&report, "linear").fault, Fault::Linear { weights, .. } if weights == &[2, -3, 1])
    );
    let report = audit_outputs(&streams.iter().map(|rng| floats(rng, 1000)).collect::<Vec<_>>()).unwrap();
    assert!(
        matches!(&severe(&report, "planes").fault, Fault::Planes { weights, .. } if weights == &[2, -3, 1])
    );
}

#[test]
fn three_states_with_any_small_weights_are_found_anywhere_in_a_short_list() {
    fn law(seed: u64, a: i8, b: i8) -> bool {
        const MODULI: [i128; 2] = [4_294_967_087, 4_294_944_443];
        let [a, b] = [a, b].map(|weight| if weight % 33 == 0 { 7 } else { weight % 33 });
        let mut streams = random(&chosen("mrg32k3a"), seed, 30);
        let [x, y] = [3, 17].map(|stream| streams[stream].save().words().to_vec());
        let sum = |i: usize| {
            (i128::from(a) * x[i] as i128 + i128::from(b) * y[i] as i128).rem_euclid(MODULI[i / 3])
        };
        streams[29] = edited(&streams[29], |words| (0..6).for_each(|i| words[i] = sum(i) as u128));
        let report = audit(&streams, 100_u8);
        let found = find(&report, "linear", &[3, 17, 29]);
        let expected = [a, b, -1].map(|weight| weight * a.signum());
        found.severity == Severity::Severe
            && matches!(&found.fault, Fault::Linear { weights, .. } if weights == &expected)
    }
    check(10, law as fn(_, _, _) -> _);
}

/// The first draws are those that gfortran prints, after `random_seed` with the words 12345 + rank + 37 i.
#[test]
fn the_first_draws_of_gfortran_crowd_together() {
    const MASKS: [u64; 4] =
        [0xbd0c_5b6e_50c2_df49, 0xd460_61cd_46e1_df38, 0xbb4f_4d4e_d610_3544, 0x114a_583d_0756_ad39];
    let of_rank = |rank: u64| {
        let seed = |i: u64| 12_345 + rank + 37 * i;
        let words =
            (0..4).zip(MASKS).map(|(k, mask)| u128::from(((seed(7 - 2 * k) << 32) | seed(8 - 2 * k)) ^ mask));
        floats(&AnyGenerator::new("xoshiro256**", &words.collect::<Vec<_>>()).unwrap(), 2000)
    };
    let streams: Vec<Vec<f64>> = (0..16).map(of_rank).collect();
    assert_eq!([streams[0][0], streams[15][0]], [0.465_394_003_981_995_5, 0.465_239_776_963_633_83]);
    let report = audit_outputs(&streams).unwrap();
    assert!(matches!(severe(&report, "bunching").fault, Fault::Bunching { step: 0, .. }));
}

#[test]
fn arrays_followed_by_their_negatives_or_by_scaled_copies() {
    for factor in [-1.0, 1.001] {
        let mut streams = normals(1, 150, 1000);
        streams.extend(streams.clone().into_iter().map(|values| values.iter().map(|x| factor * x).collect()));
        let report = audit_outputs(&streams).unwrap();
        assert_eq!(report.findings.len(), 150);
        for stream in 0..150 {
            let fault = &find(&report, "correlated", &[stream, stream + 150]).fault;
            assert!(
                matches!(fault, Fault::Correlated { correlation, .. } if (correlation - factor).abs() < 0.05),
                "{fault:?}"
            );
        }
    }
}

#[test]
fn a_mirror_at_a_longer_lag_or_only_late() {
    for (steps, first) in [(17, 0), (20_000, 0), (0, 20_000)] {
        let mut streams = uniforms(2, 2, 30_000);
        (first..30_000 - steps).for_each(|i| streams[1][i] = 1.0 - streams[0][i + steps]);
        let report = audit_outputs(&streams).unwrap();
        assert_eq!(severe(&report, "correlated").lag, lag(0, steps));
    }
}

#[test]
fn a_common_factor_is_found_with_the_variance_that_it_adds() {
    const R: f64 = 0.02;
    let mut streams = normals(3, 1001, 1000);
    let common = streams.pop().unwrap();
    for stream in &mut streams {
        stream.iter_mut().zip(&common).for_each(|(x, factor)| *x = (1.0 - R).sqrt() * *x + R.sqrt() * factor);
    }
    let report = audit_outputs(&streams).unwrap();
    // 1 + 999 r, where the correlation of ranks is 3 / π times that of normals.
    let fault = &severe(&report, "common-factor").fault;
    assert!(matches!(fault, Fault::CommonFactor { inflation: 17.0..23.0, .. }), "{fault:?}");
}

#[test]
fn a_twister_of_four_words_is_biased() {
    let sparse = edited(&Mt19937::new(1), |words| words[4..].fill(0));
    assert!(floats(&sparse, 10_000).iter().sum::<f64>() < 1000.0);
    assert_eq!(severe(&audit(std::slice::from_ref(&sparse), 1_000_000_u32), "biased").streams, [0]);

    let mut streams = uniforms(4, 1, 10_000);
    streams.push(floats(&sparse, 10_000));
    assert_eq!(severe(&audit_outputs(&streams).unwrap(), "biased").streams, [1]);
    streams.extend(uniforms(5, 2, 10_000));
    streams.iter_mut().flatten().for_each(|x| *x = -(1.0 - *x).ln());
    assert_eq!(severe(&audit_outputs(&streams).unwrap(), "biased").streams, [1]);
}

/// With cuRAND's seeds 0 to 499, the second to fourth outputs are odd in three streams of four.
#[test]
fn the_low_bits_of_a_draw_are_tested_across_the_streams() {
    let streams: Vec<Vec<u64>> =
        seeded("xorwow", Seeding::Curand, 0..500).iter().map(|rng| first_outputs(rng, 100)).collect();
    assert_eq!(streams.iter().filter(|outputs| outputs[1] % 2 == 1).count(), 375);
    assert!(!audit_outputs(&streams).unwrap().is_clean());

    let mut streams = arrays(6, 500, |rng| first_outputs(rng, 100));
    streams.iter_mut().step_by(2).for_each(|outputs| outputs[77] |= 1);
    let report = audit_outputs(&streams).unwrap();
    assert!(
        matches!(report.findings[0].fault, Fault::AcrossStreams { first_draw: 77, low_bits: true, .. }),
        "{report}"
    );
    assert_eq!(report.severity(), Some(Severity::Minor));
}

#[test]
fn a_pattern_in_one_draw_is_severe_only_among_the_first() {
    for (draw, severity) in [(3, Severity::Severe), (700, Severity::Minor)] {
        let mut streams = uniforms(10, 200, 1000);
        streams.iter_mut().for_each(|values| values[draw] /= 2.0);
        assert_eq!(audit_outputs(&streams).unwrap().severity(), Some(severity));
    }
}

#[test]
fn a_stream_that_is_seeded_again_repeats_itself() {
    for period in [5, 100, 1500] {
        let mut streams = normals(7, 3, 4000);
        (period..4000).for_each(|i| streams[1][i] = streams[1][i - period]);
        let report = audit_outputs(&streams).unwrap();
        assert!(
            matches!(find(&report, "repeats", &[1]).fault, Fault::Repeats { period: found, .. } if found == period)
        );
    }
    // A restart from a checkpoint plays a stretch again.
    let mut streams = normals(8, 3, 4000);
    streams[2].copy_within(1000..1500, 2000);
    assert_eq!(find(&audit_outputs(&streams).unwrap(), "correlated", &[2]).lag, lag(2, 1000_u32));
}

#[test]
fn independent_chains_are_clean_and_related_ones_are_not() {
    for trial in 0..50 {
        let report = audit_outputs(&arrays(trial, 4, |rng| metropolis(rng, 2000))).unwrap();
        assert!(report.is_clean(), "{trial}: {report}");
    }
    for (factor, steps, kind) in [
        (1.0, 0, "shared-outputs"),
        (1.0, 333, "shared-outputs"),
        (-2.0, 0, "correlated"),
        (-2.0, 333, "correlated"),
    ] {
        let mut chains = arrays(9, 4, |rng| metropolis(rng, 2000));
        chains[3] = chains[1][steps..].iter().map(|x| factor * x).collect();
        assert_eq!(find(&audit_outputs(&chains).unwrap(), kind, &[1, 3]).lag, lag(1, steps));
    }
}

#[test]
fn a_relation_of_any_kind_is_found_at_any_place_and_lag() {
    const LEN: usize = 3000;
    const STRETCH: usize = 700;
    /// Each makes y from x and from an independent word.
    const RELATIONS: [fn(u64, u64) -> u64; 9] = [
        |x, _| x,
        |x, _| !x,
        |x, _| x.wrapping_add(0x3614_0000_0000_0001),
        |x, _| 0x7000_0000_0000_0001_u64.wrapping_sub(x),
        |x, _| x.wrapping_mul(2).wrapping_add(1 << 61),
        |x, _| x.wrapping_mul(3),
        |x, _| x ^ 0xe543_21fe_dcba_9876,
        |x, noise| x.wrapping_add(noise >> 5),
        |x, noise| (x & 0xf) | (noise << 4),
    ];
    fn law(seed: u64) -> bool {
        // quickcheck's own numbers favour the ends of their range.
        let mut choices = SplitMix64::new(seed);
        let mut below = |bound: usize| (choices.step() % bound as u64) as usize;
        let count = [2, 9, 260][below(3)];
        let behind = below(count);
        let ahead = (behind + 1 + below(count - 1)) % count;
        let [from, to] = [(); 2].map(|()| below(LEN - STRETCH));
        let (from, to) = (from.max(to), from.min(to));
        let relation = RELATIONS[below(RELATIONS.len())];

        let mut streams = arrays(seed, count, |rng| first_outputs(rng, LEN));
        (0..STRETCH).for_each(|i| {
            streams[ahead][to + i] = relation(streams[behind][from + i], streams[ahead][to + i])
        });
        let report = audit_outputs(&streams).unwrap();
        let pair = [behind.min(ahead), behind.max(ahead)];
        report.findings.iter().any(|finding| finding.streams == pair && finding.lag == lag(behind, from - to))
    }
    check(40, law as fn(_) -> _);
}

#[test]
fn three_arrays_with_any_small_weights_are_found_anywhere_in_a_short_list() {
    fn law(seed: u64, a: i8, b: i8) -> bool {
        let [a, b] = [a, b].map(|weight| if weight % 7 == 0 { 5 } else { weight % 7 });
        let mut streams = uniforms(seed, 40, 300);
        streams[33] = (0..300)
            .map(|i| (f64::from(a) * streams[2][i] + f64::from(b) * streams[19][i] + 0.3).rem_euclid(1.0))
            .collect();
        let report = audit_outputs(&streams).unwrap();
        let expected = [a, b, -1].map(|weight| weight * a.signum());
        matches!(&find(&report, "planes", &[2, 19, 33]).fault, Fault::Planes { weights, .. } if weights == &expected)
    }
    check(10, law as fn(_, _, _) -> _);
}

#[test]
fn findings_are_graded_by_their_effect_on_the_outputs() {
    let of_r = audit(&seeded("mt19937", Seeding::R, 1..=1000), 1_000_000_u32);
    assert!(!of_r.is_clean() && of_r.severity() == Some(Severity::Minor), "{of_r}");
    let of_pcg = audit(&[1, 2, 3].map(|stream| Pcg64::new(42, stream)), 1_000_000_u32);
    assert_eq!((of_pcg.findings[0].fault.kind(), of_pcg.severity()), ("linear", Some(Severity::Minor)));
    assert!(of_pcg.findings[0].effect.as_ref().unwrap().starts_with("No effect"));
    severe(&audit(&seeded("mrg32k3a", Seeding::R, [1, 34, 67]), 1_000_000_u32), "linear");

    // R's seeds 0 and 1 share nearly all their first draws.
    severe(&audit(&seeded("mt19937", Seeding::R, [0, 1]), 1_000_000_u32), "shared-outputs");
    severe(&audit(&[1, 1].map(Mt19937::new), 1_u8), "duplicate");
    assert_eq!(audit(&[1, 2].map(Mt19937::new), 1000_u32).severity(), None);
}

/// Each of `streams`, combined draw by draw with a `shared` array.
fn mixed(mut streams: Vec<Vec<f64>>, shared: &[f64], mix: impl Fn(f64, f64) -> f64) -> Vec<Vec<f64>> {
    for stream in &mut streams {
        stream.iter_mut().zip(shared).for_each(|(own, &shared)| *own = mix(*own, shared));
    }
    streams
}

/// The process x → `keep` x + z, for the `shocks` z.
fn autoregressive(shocks: &[f64], keep: f64) -> Vec<f64> {
    let next = |x: &mut f64, shock: &f64| {
        *x = keep * *x + shock;
        Some(*x)
    };
    shocks.iter().scan(0.0, next).collect()
}

#[track_caller]
fn measure_of(streams: &[Vec<f64>]) -> (&'static str, f64) {
    match severe(&audit_outputs(streams).unwrap(), "correlated").fault {
        Fault::Correlated { measure, correlation, .. } => (measure, correlation),
        _ => unreachable!(),
    }
}

#[test]
fn a_slow_level_or_volatility_that_streams_share() {
    let slow = autoregressive(&normals(11, 1, 8000)[0], 0.99);
    assert!(
        measure_of(&mixed(normals(12, 2, 8000), &slow, |own, slow| own + 0.2 * slow)).0.ends_with("level")
    );
    let stormy = mixed(normals(13, 2, 8000), &slow, |own, slow| own * (0.2 * slow).exp());
    assert!(measure_of(&stormy).0.ends_with("volatility"));
}

#[test]
fn rare_events_and_jumps_that_streams_share() {
    let draws = &uniforms(14, 1, 4000)[0];
    let events = [0.02, 0.1].map(|chance| draws.iter().map(|&u| f64::from(u < chance)).collect());
    // Nested events of the chances p and q correlate by the root of p (1 - q) / (q (1 - p)).
    assert!((measure_of(&events).1 - 0.43).abs() < 0.06);
    let jumps =
        mixed(normals(15, 2, 4000), draws, |own, u| if u < 0.01 { own + 6000.0 * (u - 0.005) } else { own });
    assert!(measure_of(&jumps).0.contains("rare"));
}

#[test]
fn the_same_draws_at_another_rate_or_in_another_order() {
    let x = normals(16, 1, 4000).remove(0);
    let with = |y: Vec<f64>| [x.clone(), y];
    assert!(measure_of(&with(x.iter().skip(1).step_by(2).map(|x| 3.0 * x).collect())).0.contains("second"));
    assert!(measure_of(&with(x.chunks(3).map(|block| block.iter().sum()).collect())).0.contains("third"));
    assert!(measure_of(&with(x.iter().rev().map(|x| -x).collect())).0.contains("backwards"));

    let mut shuffled = x.clone();
    let mut rng = SplitMix64::new(1);
    (1..4000).for_each(|i| shuffled.swap(i, rng.step() as usize % (i + 1)));
    severe(&audit_outputs(&with(shuffled)).unwrap(), "shared-outputs");
}

#[test]
fn a_common_factor_with_either_sign() {
    let common = &normals(17, 1, 2000)[0];
    let mut streams = mixed(normals(18, 300, 2000), common, |own, common| own + 0.15 * common);
    streams.iter_mut().step_by(2).flatten().for_each(|x| *x = -*x);
    severe(&audit_outputs(&streams).unwrap(), "common-factor");
}

#[test]
fn chains_that_are_seeded_only_after_their_burn_in() {
    let mut shocks = normals(19, 2, 4000);
    let first = shocks[0][..400].to_vec();
    shocks[1][..400].copy_from_slice(&first);
    let chains: Vec<Vec<f64>> = shocks.iter().map(|shocks| autoregressive(shocks, 0.9)).collect();
    severe(&audit_outputs(&chains).unwrap(), "shared-outputs");
}

#[test]
fn streams_that_only_look_alike_have_no_finding() {
    let each = |make: &dyn Fn(usize, &[f64]) -> Vec<f64>, streams: Vec<Vec<f64>>| -> Vec<Vec<f64>> {
        streams.iter().enumerate().map(|(stream, values)| make(stream, values)).collect()
    };
    let padded =
        each(&|_, values| [&autoregressive(values, 0.9)[..], &[0.0; 1000]].concat(), normals(20, 8, 3000));
    let held = each(&|_, values| values.iter().flat_map(|&x| [x; 4]).collect(), normals(21, 8, 1000));
    let ranges = each(
        &|stream, values| values.iter().map(|u| u * [1.0, 6.3][stream]).collect(),
        uniforms(22, 2, 4000),
    );
    for streams in [padded, held, ranges] {
        assert_eq!(audit_outputs(&streams).unwrap().findings, []);
    }
    let permutations = arrays(23, 8, |rng| {
        let mut values: Vec<u32> = (0..4096).collect();
        (1..4096).for_each(|i| values.swap(i, rng.step() as usize % (i + 1)));
        values
    });
    assert_eq!(audit_outputs(&permutations).unwrap().findings, []);
}

#[test]
fn a_moderate_correlation_between_the_ends_of_a_long_list() {
    let mut streams = uniforms(24, 2600, 4096);
    let first = streams[3].clone();
    // One value in four is the other's mirror image.
    let mut rng = SplitMix64::new(2);
    streams[2590]
        .iter_mut()
        .zip(first)
        .filter(|_| rng.step().is_multiple_of(4))
        .for_each(|(y, x)| *y = 1.0 - x);
    assert_eq!(severe(&audit_outputs(&streams).unwrap(), "correlated").streams, [3, 2590]);
}

#[test]
fn a_copy_is_never_clean_among_arrays_of_any_lengths_and_kinds() {
    type Make = fn(&[f64]) -> Vec<f64>;
    const KINDS: [Make; 6] = [
        <[f64]>::to_vec,
        |values| values.iter().map(|x| x.round()).collect(),
        |values| values.iter().map(|&x| f64::from(x > 2.0)).collect(),
        |values| values.iter().map(|x| x * f64::MAX).collect(),
        |values| autoregressive(values, 1.0),
        |values| vec![1.0; values.len()],
    ];
    fn law(seed: u64) -> bool {
        let mut choices = SplitMix64::new(seed);
        let mut below = |bound: usize| (choices.step() % bound as u64) as usize;
        let mut streams = normals(seed, 1 + below(5), 1200);
        for stream in &mut streams {
            let most = [3, 20, 100, 1200][below(4)];
            *stream = KINDS[below(KINDS.len())](&stream[..=below(most)]);
        }
        streams.push(streams[0].clone());
        !audit_outputs(&streams).is_ok_and(|report| report.is_clean())
    }
    check(400, law as fn(_) -> _);
}
