//! Seeds of a generator whose seed is its state. They are states at an even spacing along one cycle.

use leaprand_generators::{Generator, Save};
use leaprand_jump::__spacing_search::best_spacing;
use leaprand_jump::{Distance, Jump};
use leaprand_modular::spectral_test;
use num_bigint::BigUint;
use num_integer::Integer;

use super::{MAX_SEEDS, Request};
use crate::facts::Lattice;
use crate::{AnyGenerator, Error};

/// The most neighbouring streams in the spectral test.
const NEIGHBOURS: usize = 8;

/// If no spacing is good, the best of so many is taken.
const CANDIDATES: usize = 256;

/// The part of an LCG that decides its lattice.
#[derive(Clone, Copy)]
struct Recurrence {
    multiplier: u128,
    modulus: u128,
}

/// `rng` is that of seed 1. Its cycle is a longest one, where that of a random state may be short.
pub(super) fn seeds(
    request: &Request<'_>,
    mut rng: AnyGenerator,
    lattice: Lattice,
    period: &Distance,
) -> Result<Vec<u64>, Error> {
    let parameters = &request.algorithm.parameters;
    let recurrence = match lattice {
        Lattice::None => None,
        // From the state 1, the first output is the multiplier.
        Lattice::Mcg31 => Some(Recurrence { multiplier: rng.clone().step().into(), modulus: (1 << 31) - 1 }),
        Lattice::Lcg => Some(Recurrence { multiplier: parameters[0], modulus: parameters[2] }),
    };
    rng.advance(request.source.clone().step());

    // The state is one word, and the streams fit, so both are at most 2^64.
    let [steps, length] = [period, &request.length].map(|number| number.to_u128().expect("at most 2^64"));
    let spacing = spacing(&rng, recurrence, steps, length);
    if request.count > 1 {
        request.check_fit(&spacing, period)?;
    }
    let leap = rng.leap(&spacing);
    let next = || {
        let seed = state_of(&rng) as u64;
        rng.jump(&leap);
        seed
    };
    Ok(std::iter::repeat_with(next).take(request.count).collect())
}

fn state_of(rng: &AnyGenerator) -> u128 {
    rng.save().words()[0]
}

/// It does not depend on the count, so that a longer list begins with the shorter.
fn spacing(rng: &AnyGenerator, recurrence: Option<Recurrence>, period: u128, length: u128) -> Distance {
    // Half a period on, a stream mirrors itself. So the longest list stays within a half, if the length allows.
    let least = length.max(period / (4 * MAX_SEEDS as u128));
    let figures_of = |spacing: &BigUint| {
        recurrence.map(|recurrence| figures(rng, recurrence, spacing)).into_iter().flatten()
    };
    let best = best_spacing((least..).map(BigUint::from), &period.into(), CANDIDATES, figures_of);
    best.map_or(least.into(), |best| best.spacing.into())
}

/// The figures of the spectral test of 2, 3 and more neighbouring streams.
///
/// At any one step the streams' states are successive terms of an LCG whose multiplier is the generator's to the
/// power of the spacing (Savage et al. 1994).
fn figures(
    rng: &AnyGenerator,
    recurrence: Recurrence,
    spacing: &BigUint,
) -> impl Iterator<Item = f64> + use<> {
    let Recurrence { multiplier, modulus } = recurrence;
    // A factor of the modulus that divides one step divides all, and is no part of the lattice.
    let mut next = rng.clone();
    next.advance(1_u8);
    let modulus = modulus / modulus.gcd(&state_of(&next).abs_diff(state_of(rng)));
    let modulus = BigUint::from(modulus);
    let power = BigUint::from(multiplier).modpow(spacing, &modulus);
    (2..=NEIGHBOURS)
        .map(move |dimension| spectral_test(&modulus, &power, dimension).map_or(0.0, |test| test.merit()))
}
