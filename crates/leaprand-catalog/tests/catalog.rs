//! Names, and the audit of generators that were chosen by them.

use leaprand_catalog::generators::{Generator, Minstd0, Save, State};
use leaprand_catalog::{Algorithm, AnyGenerator, Entry, Error, Seed, Seeding};
use leaprand_jump::{Distance, Jump};
use leaprand_overlap::{Audit, Plan, Separation, distance};

fn named(name: &str) -> Result<String, Error> {
    name.parse::<Algorithm>().map(|algorithm| algorithm.to_string())
}

/// The names are those of R's `RNGkind`, NumPy, the C++ standard, CLHEP, Boost and rand.
#[test]
fn the_names_of_other_systems_are_known() {
    for (theirs, ours) in [
        ("L'Ecuyer-CMRG", "mrg32k3a"),
        ("lecuyer_cmrg", "mrg32k3a"),
        ("Mersenne-Twister", "mt19937"),
        ("mersenne twister", "mt19937"),
        ("Wichmann-Hill", "wichmann-hill"),
        ("default_rng", "pcg64"),
        ("PCG64DXSM", "pcg64dxsm"),
        ("Philox", "philox4x64"),
        ("std::mt19937_64", "mt19937-64"),
        ("minstd_rand0", "minstd0"),
        ("minstd_rand", "minstd"),
        ("ranecu", "lecuyer88"),
        ("ecuyer1988", "lecuyer88"),
        ("Xoshiro256StarStar", "xoshiro256**"),
        ("LCG:0x45, 1, 2^8", "lcg:69,1,256"),
    ] {
        assert_eq!(named(theirs).as_deref(), Ok(ours));
    }
}

#[test]
fn no_two_generators_share_a_name() {
    for entry in Entry::all().iter().filter(|entry| entry.parameters().is_empty()) {
        for name in entry.aliases().iter().chain([&entry.name()]) {
            assert_eq!(named(name).as_deref(), Ok(entry.name()));
        }
    }
}

#[test]
fn a_seeding_parses_from_its_name() {
    for &seeding in Seeding::all() {
        assert_eq!(seeding.to_string().parse(), Ok(seeding));
    }
    assert_eq!("default_rng".parse(), Ok(Seeding::SeedSequence));
    let message = "julia".parse::<Seeding>().unwrap_err().to_string();
    assert!(message.starts_with("there is no seeding \"julia\"; the seedings are reference, python,"));
}

#[test]
fn only_a_slip_of_the_finger_gets_a_suggestion() {
    let meant = |name: &str| match named(name) {
        Err(Error::UnknownName { meant, .. }) => meant,
        other => panic!("{name}: {other:?}"),
    };
    for (slip, expected) in [
        ("mt19973", "mt19937"),
        ("wichman-hill", "wichmann-hill"),
        ("Mersene-Twister", "mt19937"),
        ("xoshrio256++", "xoshiro256++"),
    ] {
        assert_eq!(meant(slip), Some(expected));
    }
    // Each of these is a real generator that is not here.
    let others = "xoshiro512++ xoshiro512** xoroshiro256++ xoroshiro1024** xoroshiro64* xorshift128+ well19937b well512b \
                  well1024b well607a mt11213a mt2203 tinymt32 philox2x32 philox4x32-7 mrg31k3p mrg32k5a mrg63k3a pcg64mcg \
                  pcg32_fast lecuyer21 SFC64 Super-Duper Knuth-TAOCP-2002 taus88 chacha20 splitmix32 ranshi";
    for name in others.split(' ').chain(["", "\u{1b}[31m", &"x".repeat(100_000)]) {
        assert_eq!(meant(name), None, "{name}");
    }
    assert_eq!(named("SFC64").unwrap_err().to_string(), "leaprand has no generator \"SFC64\"");
}

#[test]
fn bad_parameters_seeds_and_states_are_refused() {
    for (name, cause) in [
        ("lcg", "lcg:A,C,M"),
        ("lcg:5,1", "lcg:A,C,M"),
        ("lcg:5,x,16", "\"x\""),
        ("minstd:5", "no parameters"),
    ] {
        assert!(named(name).unwrap_err().to_string().contains(cause), "{name}");
    }
    assert!(AnyGenerator::new("mrg32k3a", &[1, 2]).unwrap_err().to_string().contains("expected 6"));
    assert!(AnyGenerator::new("mt19937", &[]).is_err());
    assert!(
        AnyGenerator::restore(&State::new("lfsr", vec![1])).unwrap_err().to_string().contains("\"lfsr\"")
    );
}

#[test]
fn the_audit_plans_and_distances_are_those_of_the_typed_generator() {
    let seeds = [100_000, 987_654_321, 200_000];
    let typed = seeds.map(|seed| Minstd0::new(seed).unwrap());
    let any = seeds.map(|seed| AnyGenerator::new("minstd0", &[seed.into()]).unwrap());
    let audit = Audit::new(1_000_000_u32);
    assert_eq!(audit.run(&any), audit.run(&typed));
    assert_eq!(audit.run(&any).unwrap().findings[0].fault.kind(), "ratio");
    assert_eq!(Plan::new(&any[0], 6, 100_000_000_u32), Plan::new(&typed[0], 6, 100_000_000_u32));
    // Savage et al. (1994).
    assert_eq!(distance(&any[0], &any[2]), Ok(Separation::Ahead(1_385_473_320_u64.into())));

    let mut other = AnyGenerator::new("minstd", &[100_000]).unwrap();
    assert_eq!(distance(&any[0], &other), Ok(Separation::DifferentCycles));
    assert_eq!(audit.run(&[any[0].clone(), other.clone()]), Err(leaprand_overlap::Error::MixedParameters(1)));
    other.advance(9_u8);
    assert!(other != any[0] && other.name() == "minstd");
}

/// Each row of the table names its origin.
#[test]
fn other_systems_seedings_give_their_outputs() {
    let seedings = [Seeding::SeedSequence, Seeding::Curand, Seeding::Clhep, Seeding::Lammps, Seeding::Numba];
    let rows: Vec<&str> = include_str!("data/seeded-answers.tsv").lines().skip(1).collect();
    assert!(rows.len() >= 29);
    for row in rows {
        let cells: Vec<&str> = row.split('\t').collect();
        let seeding = seedings.into_iter().find(|seeding| seeding.name() == cells[1]).unwrap();
        let seed = [cells[2].parse().unwrap()];
        let mut rng = cells[0].parse::<Algorithm>().unwrap().start(seeding, Seed::Numbers(&seed)).unwrap();
        rng.advance(cells[3].parse::<Distance>().unwrap());
        assert_eq!([(); 3].map(|()| rng.step().to_string()).join(","), cells[4], "{row}");
    }
}

#[test]
fn the_streams_that_other_systems_number_are_the_default_ones() {
    let start = |name: &str, seeding, seed: &[u128]| {
        name.parse::<Algorithm>().unwrap().start(seeding, Seed::Numbers(seed))
    };
    for (name, seeding, origin, fifth) in [
        ("xorwow", Seeding::Curand, &[42][..], &[42, 5][..]),
        ("philox4x32", Seeding::Curand, &[42], &[42, 5, 0]),
        ("xoroshiro128+2016", Seeding::Numba, &[42], &[42, 5]),
        ("mixmax17", Seeding::Reference, &[42], &[0, 0, 0, 47]),
        ("ranlux++", Seeding::Reference, &[42], &[47]),
    ] {
        let streams = leaprand_split::Streams::new(start(name, seeding, origin).unwrap());
        assert_eq!(streams.get(5).ok(), start(name, seeding, fifth).ok(), "{name}");
    }
    assert!(matches!(start("xorwow", Seeding::Curand, &[1, 2, 3, 4]), Err(Error::BadSeed { .. })));
}
