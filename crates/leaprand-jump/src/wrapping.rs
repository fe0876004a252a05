//! A power-of-two LCG jumps by a power of its affine map.

use leaprand_generators::structure::{AsWrapping, Wrapping};
use leaprand_modular::WrappingAffine;
use num_bigint::BigUint;

use crate::spacing::Figures;
use crate::strategy::Strategy;
use crate::{Distance, spacing, tables};

/// Every k-th state of the LCG.
#[derive(Clone, Debug)]
pub struct DecimatedLcg {
    /// The [`unit_power`] of k.
    power: WrappingAffine,
    /// The state that gives the next output.
    state: u128,
}

/// The map x -> a x + 1, raised to `steps`. Its increment times c is that of x -> a x + c raised to `steps`, so
/// one leap serves every increment.
#[inline]
fn unit_power<G: Wrapping>(steps: u128) -> WrappingAffine {
    let unit = const {
        let Ok(unit) = WrappingAffine::new(G::MULTIPLIER, 1) else { panic!("the multiplier must be odd") };
        unit
    };
    // The period is 2^BITS, so the higher bits of `steps` are whole turns.
    unit.pow(steps & (u128::MAX >> (128 - G::BITS)))
}

/// Moves `state` by a [`unit_power`], with the increment of `rng`.
#[inline]
fn apply<G: Wrapping>(rng: &G, power: &WrappingAffine, state: u128) -> u128 {
    power.multiplier().wrapping_mul(state).wrapping_add(power.increment().wrapping_mul(rng.increment()))
}

impl<G: Wrapping> Strategy<G> for AsWrapping {
    type Prepared = WrappingAffine;
    type Derived = DecimatedLcg;

    #[inline]
    fn prepare(_rng: &G, distance: &Distance) -> WrappingAffine {
        unit_power::<G>(distance.low_u128())
    }

    #[inline]
    fn apply(rng: &mut G, power: &WrappingAffine) -> bool {
        rng.set_lcg_state(apply(rng, power, rng.lcg_state()));
        true
    }

    fn prepare_back(_rng: &G, distance: &Distance) -> Option<WrappingAffine> {
        // Going back is going on by the rest of the period, which divides 2^128.
        Some(unit_power::<G>(distance.low_u128().wrapping_neg()))
    }

    fn period(_rng: &G) -> Option<Distance> {
        Some(Distance::pow2(G::BITS))
    }

    fn spacings(_rng: &G) -> [Distance; 2] {
        tables::spacings::<G>().unwrap_or_else(|| spacing::defaults(&Distance::pow2(G::BITS), &figures::<G>))
    }

    fn spacing_within(_rng: &G, whole: &Distance) -> Distance {
        spacing::best_within(whole, &Distance::pow2(G::BITS), &figures::<G>)
    }

    fn derive(rng: &G, stride: &Distance) -> Option<Self::Derived> {
        Some(DecimatedLcg { power: Self::prepare(rng, stride), state: rng.lcg_state() })
    }

    #[inline]
    fn step_derived(rng: &G, decimated: &mut DecimatedLcg) -> G::Output {
        // Only the generator knows its output function, so a copy of it takes one step from the state.
        let mut here = rng.clone();
        here.set_lcg_state(decimated.state);
        decimated.state = apply(rng, &decimated.power, decimated.state);
        here.step()
    }
}

/// The figures of merit of a spacing, in each dimension.
fn figures<G: Wrapping>(spacing: u128) -> Figures {
    let modulus = Distance::pow2(G::BITS).to_biguint();
    spacing::figures(BigUint::from(unit_power::<G>(spacing).multiplier()) % &modulus, modulus)
}
