//! The polynomial φ of a generator, and powers of t modulo φ.

use alloc::borrow::Cow;

use leaprand_generators::structure::{F2Linear, minimal_polynomial};
use leaprand_gf2::{Modulus, Poly};
use num_bigint::BigUint;

use crate::tables::linear::Linear;
use crate::{Distance, Error, tables};

/// Which way a jump goes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Direction {
    Forward,
    Backward,
}

impl Direction {
    fn opposite(self) -> Self {
        match self {
            Self::Forward => Self::Backward,
            Self::Backward => Self::Forward,
        }
    }
}

/// The cost of a product of polynomials, counted roughly in squarings.
const SQUARINGS_PER_PRODUCT: u64 = 2;

/// φ: the generator's own, or from the tables, or found by running the generator.
///
/// # Panics
///
/// If the generator's transition is not linear.
pub fn modulus<G: F2Linear>(rng: &G) -> Cow<'_, Modulus> {
    if let Some(own) = rng.polynomial() {
        return Cow::Borrowed(own);
    }
    match tables::linear::<G>() {
        Some(table) => table.phi(),
        None => {
            let phi = minimal_polynomial(rng).expect("an F2Linear generator has a linear transition");
            Cow::Owned(Modulus::new(phi).expect("a generator's polynomial is a modulus"))
        }
    }
}

/// t^J modulo the φ of `rng`, where J is `distance`, negated if `direction` is backward.
pub(super) fn t_pow<G: F2Linear>(rng: &G, distance: &Distance, direction: Direction) -> Result<Poly, Error> {
    let maximal_dimension = G::MAXIMAL.then(|| rng.dimension() as u64);
    power(&modulus(rng), maximal_dimension, tables::linear::<G>(), distance, direction)
}

/// The part of [`t_pow`] that is not generic, and so is compiled once.
///
/// `maximal_dimension` is k if the period is known to be 2^k - 1.
fn power(
    phi: &Modulus,
    maximal_dimension: Option<u64>,
    table: Option<&Linear>,
    distance: &Distance,
    direction: Direction,
) -> Result<Poly, Error> {
    // Each bit of the distance costs a squaring, so one of half the period or more is first made shorter.
    if let Some(k) = maximal_dimension.filter(|&k| distance.bits() >= k) {
        let shortest = shortest_route(distance.to_biguint(), direction, k);
        return power(phi, None, table, &shortest.steps.into(), shortest.direction);
    }
    let limbs = distance.limbs();
    if direction == Direction::Backward {
        return phi.t_pow_negative(limbs).map_err(|_| Error::NotInvertible);
    }
    let Some(table) = table else { return Ok(phi.t_pow(limbs)) };
    if let Some(mut factors) = table.ladder.factors(table, distance) {
        return Ok(phi.__product(&mut factors));
    }
    // If 2^e divides J, then t^J is t^(2^e) to the power J / 2^e. That saves e squarings. But it costs a product for
    // each set bit of J, where a power of t needs only a shift.
    let set_bits: u64 = limbs.iter().map(|limb| u64::from(limb.count_ones())).sum();
    let pays = |e: u64| SQUARINGS_PER_PRODUCT * set_bits < e;
    let divides = |e: u64| limbs.iter().take(e as usize / 64).all(|&limb| limb == 0);
    Ok(match table.powers.iter().find(|&&(e, _)| pays(e) && divides(e)) {
        Some(&(e, base)) => {
            debug_assert!(e.is_multiple_of(64), "dividing by 2^e drops whole limbs");
            let quotient = limbs.get(e as usize / 64..).unwrap_or_default();
            phi.pow(&Poly::from_words(base.to_vec()), quotient)
        }
        None => phi.t_pow(limbs),
    })
}

/// A way round a cycle.
struct Route {
    steps: BigUint,
    direction: Direction,
}

/// The shortest route that ends where `steps` steps in `direction` do, on a cycle of 2^`k` - 1 steps.
fn shortest_route(mut steps: BigUint, direction: Direction, k: u64) -> Route {
    let ones = |bits: u64| (BigUint::from(1_u8) << bits) - 1_u8;
    while steps.bits() > k {
        // 2^k is 1 on this cycle, so the number can be cut at any multiple of k bits, and the two parts added. That
        // takes linear time, where division would not.
        let cut = (steps.bits() / 2).next_multiple_of(k);
        steps = (&steps >> cut) + (steps & ones(cut));
    }
    // With all k bits, the route goes more than half of the way round.
    if steps.bits() == k {
        Route { steps: ones(k) - steps, direction: direction.opposite() }
    } else {
        Route { steps, direction }
    }
}
