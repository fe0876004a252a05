//! Normals, exponentials, `f32` and integers below a bound.

use leaprand::generators::*;
use leaprand::prelude::*;
use leaprand::split::Bounded;
use leaprand_catalog::{AnyGenerator, Entry};

use crate::common::*;

/// Gives the words that it was made of, over and over.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Script {
    words: Vec<u64>,
    taken: usize,
}

impl Generator for Script {
    type Output = u64;
    type Structure = structure::Opaque;

    fn name(&self) -> &'static str {
        "script"
    }

    fn format(&self) -> Format {
        Format::full::<u64>(Float::Top53)
    }

    fn step(&mut self) -> u64 {
        self.taken += 1;
        self.words[(self.taken - 1) % self.words.len()]
    }

    fn reseed<R: Rng + ?Sized>(&mut self, source: &mut R) {
        self.words.fill_with(|| source.next_u64());
    }
}

impl_rng!(Script);

fn script(words: impl IntoIterator<Item = u64>) -> Script {
    Script { words: words.into_iter().collect(), taken: 0 }
}

#[test]
fn the_quantiles_are_those_of_mpmath_out_to_both_ends() {
    let table: Vec<_> = rows(include_str!("../data/inversion.tsv")).skip(1).collect();
    let words = || table.iter().map(|row| row[0].parse::<u64>().unwrap() << 12);
    assert_eq!([words().min(), words().max()], [Some(0), Some(u64::MAX << 12)]);
    let (mut normals, mut exponentials) = (vec![0.0; table.len()], vec![0.0; table.len()]);
    script(words()).fill_normal(&mut normals);
    script(words()).fill_exponential(&mut exponentials);
    for (i, word) in words().enumerate() {
        for (ours, exact) in [(normals[i], table[i][1]), (exponentials[i], table[i][2])] {
            assert!((ours / exact.parse::<f64>().unwrap() - 1.0).abs() < 3e-15, "{ours} is not {exact}");
        }
        assert_eq!(script([word]).next_normal(), normals[i]);
        assert_eq!(script([word]).next_exponential(), exponentials[i]);
        assert_eq!(script([!word]).next_normal(), -normals[i]);
    }
}

/// The expected values are the definitions, worked by hand at the ends and in the middle.
#[test]
fn integers_and_small_floats_are_the_leading_part_of_a_word() {
    let mut rng = script([0, 1 << 63, u64::MAX]);
    assert_eq!([(); 3].map(|()| rng.next_below(6).unwrap()), [0, 3, 5]);
    assert_eq!([(); 3].map(|()| rng.next_below(1 << 40).unwrap()), [0, 1 << 39, (1 << 40) - 1]);
    assert_eq!([(); 3].map(|()| rng.next_f32()), [0.0, 0.5, 1.0 - f32::EPSILON / 2.0]);
}

#[test]
fn a_bad_bound_takes_nothing() {
    let origin = Pcg64::new(1, 2);
    for bound in [0, (1 << 40) + 1, u64::MAX] {
        let (mut rng, mut out) = (origin.clone(), [7; 3]);
        assert!(rng.next_below(bound).unwrap_err().to_string().contains("the bound"));
        assert!(rng.fill_below(bound, &mut out).is_err() && rng.par_fill_below(bound, &mut out).is_err());
        let mut bounded = Bounded::new(rng, 9_u8);
        assert!(bounded.try_next_below(bound).is_err() && bounded.try_fill_below(bound, &mut out).is_err());
        assert_eq!((bounded, out), (Bounded::new(origin.clone(), 9_u8), [7; 3]));
    }
}

/// Single draws, a fill, a parallel fill and their bounded forms give the same values, in the stated steps.
macro_rules! assert_one_sequence {
    ($origin:expr, $len:expr, $steps:ident, $next:expr, $try_next:expr, [$($fill:expr),*], [$($try_fill:expr),*]) => {{
        let (origin, len): (&AnyGenerator, usize) = ($origin, $len);
        let steps = len * origin.format().$steps();
        let mut single = origin.clone();
        let expected: Vec<_> = (0..len).map(|_| $next(&mut single)).collect();
        assert_eq!(single, advanced(origin, steps));
        $(
            let (mut rng, mut out) = (origin.clone(), vec![Default::default(); len]);
            $fill(&mut rng, &mut out[..]);
            assert!(out == expected && rng == single, "{} {len} {}", origin.name(), stringify!($fill));
        )*
        $(
            let (mut rng, mut out) = (Bounded::new(origin.clone(), steps), vec![Default::default(); len + 1]);
            assert!($try_fill(&mut rng, &mut out[..]).is_err());
            assert_eq!($try_next(&mut rng), Ok(expected[0]));
            $try_fill(&mut rng, &mut out[..len - 1]).unwrap();
            assert!(out[..len - 1] == expected[1..] && $try_next(&mut rng).is_err());
        )*
    }};
}

fn assert_every_kind_is_one_sequence(rng: &AnyGenerator, len: usize) {
    type G = AnyGenerator;
    type B = Bounded<AnyGenerator>;
    assert_one_sequence!(
        rng,
        len,
        steps_per_u64,
        G::next_normal,
        B::try_next_normal,
        [G::fill_normal, G::par_fill_normal],
        [B::try_fill_normal, B::try_par_fill_normal]
    );
    assert_one_sequence!(
        rng,
        len,
        steps_per_u64,
        G::next_exponential,
        B::try_next_exponential,
        [G::fill_exponential, G::par_fill_exponential],
        [B::try_fill_exponential, B::try_par_fill_exponential]
    );
    assert_one_sequence!(
        rng,
        len,
        steps_per_u32,
        G::next_f32,
        B::try_next_f32,
        [G::fill_f32, G::par_fill_f32],
        [B::try_fill_f32, B::try_par_fill_f32]
    );

    let next = |rng: &mut G| rng.next_below(1001).unwrap();
    let try_next = |rng: &mut B| rng.try_next_below(1001);
    let fill = |rng: &mut G, out: &mut [u64]| rng.fill_below(1001, out).unwrap();
    let par_fill = |rng: &mut G, out: &mut [u64]| rng.par_fill_below(1001, out).unwrap();
    let try_fill = |rng: &mut B, out: &mut [u64]| rng.try_fill_below(1001, out);
    let try_par_fill = |rng: &mut B, out: &mut [u64]| rng.try_par_fill_below(1001, out);
    assert_one_sequence!(rng, len, steps_per_u64, next, try_next, [fill, par_fill], [try_fill, try_par_fill]);
}

#[test]
fn every_way_to_draw_gives_one_sequence_on_every_generator() {
    for entry in Entry::all().iter().filter(|entry| entry.parameters().is_empty()) {
        for len in [1, 17, 64, 1500] {
            assert_every_kind_is_one_sequence(&AnyGenerator::new(entry.name(), &[7]).unwrap(), len);
        }
    }
}

#[test]
fn so_does_a_fill_that_is_long_enough_to_be_shared_among_threads() {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
    pool.install(|| assert_every_kind_is_one_sequence(&AnyGenerator::new("minstd", &[7]).unwrap(), 600_011));
}

#[test]
fn the_fill_that_draws_while_it_converts_is_the_same_sequence() {
    for len in (0..200).chain([300_000]) {
        let mut single = Xoshiro256PlusPlus::seed_from_u64(len as u64);
        let (mut bulk, mut out) = (single.clone(), vec![0.0; len]);
        bulk.fill_normal(&mut out);
        assert!(out.into_iter().all(|value| value == single.next_normal()) && bulk == single, "{len}");
    }
}
