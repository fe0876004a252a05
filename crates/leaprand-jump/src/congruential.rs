//! Recurrences modulo m jump component by component, each by t^J modulo its characteristic polynomial.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::array;

use leaprand_generators::structure::{AsCongruential, Congruential};
use leaprand_modular::__chinese_remainder::Congruence;
use leaprand_modular::{Modulus, Power, Recurrence};
use num_bigint::BigUint;
use num_integer::Integer;

use crate::order_three::{Matrices, PowersOf};
use crate::spacing::Figures;
use crate::strategy::Strategy;
use crate::{Distance, period, spacing, tables};

/// A jump of up to this many times K^2 steps is made by stepping, since each bit of a power takes some K^2 products.
/// The factor is an estimate, and changes only the speed.
const STEPPING_FACTOR: usize = 4;

/// A prepared jump of each of C components of order K.
#[derive(Clone, Debug)]
pub struct ComponentPowers<const C: usize, const K: usize> {
    /// The recurrences that the powers were made for.
    recurrences: [Recurrence<K>; C],
    powers: [Power<K>; C],
    /// The same jump in a quicker form, for the recurrences that have it.
    matrices: Option<Matrices>,
}

impl<const C: usize, const K: usize> ComponentPowers<C, K> {
    #[inline]
    fn new(recurrences: [Recurrence<K>; C], powers: [Power<K>; C]) -> Self {
        Self { matrices: Matrices::new(&recurrences, &powers), recurrences, powers }
    }
}

/// The power of each of `recurrences` that jumps `distance` steps.
#[inline]
fn powers<const C: usize, const K: usize>(
    recurrences: [Recurrence<K>; C],
    distance: &Distance,
) -> [Power<K>; C] {
    array::from_fn(|c| recurrences[c].power(distance.limbs()))
}

/// Every k-th term of each of C components of order K.
#[derive(Clone, Debug)]
pub struct DecimatedComponents<const C: usize, const K: usize> {
    /// The recurrences that those terms obey.
    recurrences: [Recurrence<K>; C],
    /// The next K of those terms in each component, the soonest first.
    upcoming: [[u64; K]; C],
}

/// Jumps each component of `rng` by its own power.
#[inline(always)]
fn apply<G: Congruential<C, K>, const C: usize, const K: usize>(rng: &mut G, powers: &[Power<K>; C]) {
    let recurrences = rng.recurrences();
    let mut terms = rng.terms();
    if C == 2 {
        // The compiler does not unroll a loop this large, and only then can it treat each modulus as a constant.
        recurrences[0].apply(&powers[0], &mut terms[0]);
        recurrences[1].apply(&powers[1], &mut terms[1]);
    } else {
        for c in 0..C {
            recurrences[c].apply(&powers[c], &mut terms[c]);
        }
    }
    rng.set_terms(terms);
}

/// The terms of `rng` after `distance` steps, if it has a ladder that serves.
#[inline]
fn terms_by_ladder<G: Congruential<C, K>, const C: usize, const K: usize>(
    rng: &G,
    distance: &Distance,
) -> Option<[[u64; K]; C]> {
    let ladder = if const { K == 3 } { tables::order_three::<G>()? } else { return None };
    let mut terms = rng.terms();
    for matrices in ladder.factors(&PowersOf(rng), distance)? {
        matrices.apply(&rng.recurrences(), &mut terms);
    }
    Some(terms)
}

/// The multiplier and the modulus of a component of order 1.
struct FirstOrder {
    a: u64,
    m: Modulus,
}

impl FirstOrder {
    fn of<const K: usize>(component: Recurrence<K>) -> Self {
        debug_assert!(K == 1);
        Self { a: component.coefficients()[0], m: component.modulus() }
    }
}

/// The figures of merit of a spacing for first-order components: of each alone in two dimensions, and then in every
/// dimension of the one LCG that they make together by the Chinese remainder theorem.
fn figures(components: &[FirstOrder], spacing: u128) -> Figures {
    let spacing = Distance::from(spacing);
    // From one stream to the next, a component is multiplied by a^spacing.
    let multiplier_of =
        |&FirstOrder { a, m }: &FirstOrder| Congruence::new(m.pow(a, spacing.limbs()), m.get());
    let multipliers: Vec<Congruence> = components.iter().map(multiplier_of).collect();
    let mut combined = multipliers.first().map_or_else(Congruence::trivial, Clone::clone);
    for multiplier in multipliers.iter().skip(1) {
        let merged = combined.merge(multiplier);
        // A component whose modulus shares a factor with an earlier one is left out.
        if merged.common_factor == BigUint::from(1_u8) {
            combined = merged.congruence;
        }
    }
    let alone = multipliers.into_iter().map(|each| spacing::figure(&each.modulus, &each.residue, 2));
    Box::new(alone.chain(spacing::figures(combined.residue, combined.modulus)))
}

/// The number of states of all the `components` together. It stands in for a period that cannot be found.
fn states<const K: usize>(components: &[Recurrence<K>]) -> Distance {
    let of_component = |component: &Recurrence<K>| BigUint::from(component.modulus().get()).pow(K as u32);
    components.iter().map(of_component).product::<BigUint>().into()
}

impl<G: Congruential<C, K>, const C: usize, const K: usize> Strategy<G> for AsCongruential<C, K> {
    type Prepared = ComponentPowers<C, K>;
    type Derived = DecimatedComponents<C, K>;

    #[inline]
    fn prepare(rng: &G, distance: &Distance) -> Self::Prepared {
        ComponentPowers::new(rng.recurrences(), powers(rng.recurrences(), distance))
    }

    fn prepare_back(rng: &G, distance: &Distance) -> Option<Self::Prepared> {
        let recurrences = rng.recurrences();
        // The powers of no steps are all overwritten.
        let mut powers = powers(recurrences, &Distance::ZERO);
        for (power, recurrence) in powers.iter_mut().zip(&recurrences) {
            *power = recurrence.inverse_power(distance.limbs()).ok()?;
        }
        Some(ComponentPowers::new(recurrences, powers))
    }

    #[inline]
    fn apply(rng: &mut G, prepared: &Self::Prepared) -> bool {
        // One at a time, the comparison is inlined, and constant parameters need no copy in memory.
        let recurrences = rng.recurrences();
        if (0..C).any(|c| prepared.recurrences[c] != recurrences[c]) {
            return false;
        }
        match &prepared.matrices {
            // With the order in sight, no code is made for the others.
            Some(matrices) if const { K == 3 } => {
                let mut terms = rng.terms();
                matrices.apply(&recurrences, &mut terms);
                rng.set_terms(terms);
            }
            _ => apply(rng, &prepared.powers),
        }
        true
    }

    #[inline]
    fn advance(rng: &mut G, distance: &Distance) {
        if let Some(steps) = distance.to_u64().filter(|&steps| steps <= (STEPPING_FACTOR * K * K) as u64) {
            (0..steps).for_each(|_| _ = rng.step());
        } else if let Some(terms) = terms_by_ladder(rng, distance) {
            rng.set_terms(terms);
        } else {
            apply(rng, &powers(rng.recurrences(), distance));
        }
    }

    fn period(rng: &G) -> Option<Distance> {
        let stated = rng.component_periods();
        let recurrences = rng.recurrences();
        let terms = rng.terms();
        let of_component = |c: usize| match stated {
            Some(periods) => Some(periods[c].into()),
            None => period::of_recurrence(&recurrences[c], terms[c]),
        };
        // The whole repeats when all its components do at once.
        let mut period = BigUint::from(1_u8);
        for c in 0..C {
            period = period.lcm(&of_component(c)?);
        }
        Some(period.into())
    }

    fn spacings(rng: &G) -> [Distance; 2] {
        if let Some(exponents) = G::SPACING_LOG2 {
            return exponents.map(Distance::pow2);
        }
        if let Some(tabulated) = tables::spacings::<G>() {
            return tabulated;
        }
        let recurrences = rng.recurrences();
        let period = Self::period(rng).unwrap_or_else(|| states(&recurrences));
        if K == 1 {
            spacing::defaults(&period, &|spacing| figures(&recurrences.map(FirstOrder::of), spacing))
        } else {
            spacing::untested_defaults(&period)
        }
    }

    fn spacing_within(rng: &G, whole: &Distance) -> Distance {
        let recurrences = rng.recurrences();
        match Self::period(rng) {
            Some(period) if K == 1 => spacing::best_within(whole, &period, &|spacing| {
                figures(&recurrences.map(FirstOrder::of), spacing)
            }),
            period => spacing::untested_within(whole, period),
        }
    }

    fn derive(rng: &G, stride: &Distance) -> Option<Self::Derived> {
        let recurrences = rng.recurrences();
        let powers = powers(recurrences, stride);
        // Both fields are overwritten, one component at a time.
        let mut decimated = DecimatedComponents { recurrences, upcoming: [[0; K]; C] };
        for (c, mut terms) in rng.terms().into_iter().enumerate() {
            decimated.recurrences[c] = recurrences[c].decimate(&powers[c]).ok()?;
            // The next output comes from the newest term after one step, and the later ones lie a stride apart.
            recurrences[c].step(&mut terms);
            for slot in &mut decimated.upcoming[c] {
                *slot = terms[K - 1];
                recurrences[c].apply(&powers[c], &mut terms);
            }
        }
        Some(decimated)
    }

    #[inline]
    fn step_derived(rng: &G, decimated: &mut Self::Derived) -> G::Output {
        let DecimatedComponents { recurrences, upcoming } = decimated;
        let output = rng.combine(array::from_fn(|c| upcoming[c][0]));
        for c in 0..C {
            recurrences[c].step(&mut upcoming[c]);
        }
        output
    }
}
