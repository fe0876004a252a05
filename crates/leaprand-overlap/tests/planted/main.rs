//! Faults that are planted by jumps or by arithmetic on states, so that the right answer is known beforehand.

// The example's taus88 finds the generators through the facade. This crate exports them under the same path.
extern crate leaprand_overlap as leaprand;

mod battery;
mod components;
mod outputs;
mod overlaps;
mod recurrences;
mod reports;
mod shifts;
#[path = "../../../../examples/own_generator/taus88.rs"]
mod taus88;

use leaprand_catalog::AnyGenerator;
use leaprand_overlap::generators::gf2::Poly;
use leaprand_overlap::generators::*;
use leaprand_overlap::jump::{Distance, Jump};
use leaprand_overlap::{Analyze, Audit, Finding, Report};
use quickcheck::{Gen, QuickCheck, Testable};

use self::taus88::Taus88;

fn check(cases: u64, property: impl Testable) {
    QuickCheck::new().rng(Gen::from_size_and_seed(40, 1978)).tests(cases).quickcheck(property);
}

fn audit<G: Analyze>(streams: &[G], length: impl Into<Distance>) -> Report {
    Audit::new(length).run(streams).unwrap()
}

/// The generator with this name. The catalog has compiled its audit, which saves compiling that again here.
fn chosen(name: &str) -> AnyGenerator {
    AnyGenerator::new(name, &[1]).unwrap()
}

fn after<G: Jump>(rng: &G, steps: impl Into<Distance>) -> G {
    let mut rng = rng.clone();
    rng.advance(steps.into());
    rng
}

/// So many generators like `specimen`, with random states.
fn random<G: Generator>(specimen: &G, seed: u64, count: usize) -> Vec<G> {
    let mut source = Philox4x64::new([seed, 0]);
    let mut streams = vec![specimen.clone(); count];
    streams.iter_mut().for_each(|stream| stream.reseed(&mut source));
    streams
}

fn first_outputs<G: Generator>(rng: &G, count: usize) -> Vec<u64> {
    let mut rng = rng.clone();
    (0..count).map(|_| rng.step().into()).collect()
}

/// The generator with the saved words of `rng`, as `change` leaves them.
fn edited<G: Save>(rng: &G, change: impl FnOnce(&mut [u128])) -> G {
    let state = rng.save();
    let mut words = state.words().to_vec();
    change(&mut words);
    let changed = State::new(state.generator(), words).with_parameters(state.parameters().to_vec());
    G::restore(&changed.with_position(state.position())).unwrap()
}

fn of_kind<'a>(report: &'a Report, kind: &str) -> Vec<&'a Finding> {
    report.findings.iter().filter(|finding| finding.fault.kind() == kind).collect()
}

#[track_caller]
fn find<'a>(report: &'a Report, kind: &str, streams: &[usize]) -> &'a Finding {
    let found = of_kind(report, kind).into_iter().find(|finding| finding.streams == streams);
    found.unwrap_or_else(|| panic!("no {kind} of {streams:?} in {report:#?}"))
}

fn lag(behind: usize, steps: impl Into<Distance>) -> Option<(usize, Distance)> {
    Some((behind, steps.into())).filter(|(_, steps)| !steps.is_zero())
}

fn polynomial(exponents: &[usize]) -> Poly {
    exponents.iter().fold(Poly::zero(), |sum, &exponent| sum + Poly::monomial(exponent))
}

/// L'Ecuyer's (1996) combined Tausworthe generator. Its words are components of degrees 31, 29 and 28.
fn taus88() -> CustomLinear<Taus88> {
    CustomLinear::new([12345, 67890, 13579]).unwrap()
}

/// The MRG of order 5 of L'Ecuyer, Blouin and Couture (1993).
fn mrg5() -> Mrg<5> {
    Mrg::new([107_374_182, 0, 0, 0, 104_480], (1 << 31) - 1, [1, 2, 3, 4, 5]).unwrap()
}
