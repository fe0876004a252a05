use std::io::Write;

use leaprand::generators::*;
use leaprand::gf2::Poly;
use leaprand::prelude::*;
use leaprand_catalog::AnyGenerator;
use quickcheck::{Gen, QuickCheck, Testable};
use serde::Serialize;
use serde::de::DeserializeOwned;

pub(crate) use crate::taus88::Taus88;

pub(crate) trait Subject: Jump + Save + Serialize + DeserializeOwned {}

impl<G: Jump + Save + Serialize + DeserializeOwned> Subject for G {}

pub(crate) use leaprand::generators::__named_generators as named_generators;

/// The generator with this name, from the seed 42. The catalog has compiled it, which saves compiling it again here.
pub(crate) fn chosen(name: &str) -> AnyGenerator {
    AnyGenerator::new(name, &[42]).unwrap()
}

/// L'Ecuyer's (1996) combined Tausworthe generator: a reducible polynomial, and eight dead bits.
pub(crate) fn taus88() -> CustomLinear<Taus88> {
    CustomLinear::new([12345, 67890, 13579]).unwrap()
}

pub(crate) fn polynomial(exponents: &[usize]) -> Poly {
    exponents.iter().fold(Poly::zero(), |sum, &exponent| &sum + &Poly::monomial(exponent))
}

/// The primitive trinomial t^521 + t^32 + 1 of Zierler (1969), from a dense state.
pub(crate) fn lfsr521() -> Lfsr {
    let mut rng = Lfsr::new(polynomial(&[521, 32, 0]), &[1]).unwrap();
    rng.reseed(&mut SplitMix64::new(1));
    rng
}

/// The MRG of order 5 of L'Ecuyer, Blouin and Couture (1993), with period (2^31 - 1)^5 - 1.
pub(crate) fn mrg5() -> Mrg<5> {
    Mrg::new([107_374_182, 0, 0, 0, 104_480], (1 << 31) - 1, [1, 2, 3, 4, 5]).unwrap()
}

pub(crate) fn outputs<G: Generator>(rng: &G, count: usize) -> Vec<u64> {
    let mut rng = rng.clone();
    (0..count).map(|_| rng.step().into()).collect()
}

pub(crate) fn stepped<G: Generator>(rng: &G, steps: usize) -> G {
    let mut rng = rng.clone();
    (0..steps).for_each(|_| _ = rng.step());
    rng
}

pub(crate) fn advanced<G: Jump>(rng: &G, distance: impl Into<Distance>) -> G {
    let mut rng = rng.clone();
    rng.advance(distance.into());
    rng
}

/// Equal, and with equal outputs, so that a lax `==` could hide nothing.
#[track_caller]
pub(crate) fn assert_same<G: Generator>(ours: &G, expected: &G, context: impl std::fmt::Debug) {
    assert_eq!(outputs(ours, 1500), outputs(expected, 1500), "{context:?}");
    assert_eq!(ours, expected, "{context:?}");
}

pub(crate) fn digest(values: impl IntoIterator<Item = u64>) -> u64 {
    values.into_iter().fold(0, |digest, x| digest.wrapping_mul(1_000_003).wrapping_add(x))
}

pub(crate) fn rows(table: &str) -> impl Iterator<Item = Vec<&str>> {
    table.lines().filter(|line| !line.starts_with('#')).map(|line| line.split('\t').collect())
}

pub(crate) fn check(cases: u64, property: impl Testable) {
    QuickCheck::new().rng(Gen::from_size_and_seed(40, 2008)).tests(cases).quickcheck(property);
}

/// With `LEAPRAND_PIN` set, adds a new generator's `row` to a table in `data/`. The next run then holds it to that.
pub(crate) fn add_row_on_request(table: &str, row: &str) -> bool {
    let is_requested = std::env::var_os("LEAPRAND_PIN").is_some();
    if is_requested {
        let path = format!("{}/tests/data/{table}", env!("CARGO_MANIFEST_DIR"));
        writeln!(std::fs::File::options().append(true).open(path).unwrap(), "{row}").unwrap();
    }
    is_requested
}
