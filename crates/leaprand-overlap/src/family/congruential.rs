//! Recurrences modulo m. Those of order 1 have positions, by a discrete logarithm in each component.

use leaprand_generators::structure::{AsCongruential, Congruential};
use leaprand_jump::Distance;
use leaprand_modular::{Affine, Recurrence, factor, spectral_test};
use num_bigint::BigInt;
use num_integer::Integer;

use super::joined::Joined;
use super::{Family, Place};
use crate::audit::linear::{self, Group, Term};
use crate::audit::low_bits::{self, Register};
use crate::audit::ratios::{self, Sequences};
use crate::audit::{Scope, low_digits, multiples, shifts};
use crate::ring::{Increment, Modular};
use crate::search::{Image, Points};
use crate::{Error, Report};

/// The most products that the logarithms of an audit may take, and what one takes beside its search.
const MAX_EFFORT: u64 = 1 << 32;
const OVERHEAD: u64 = 1 << 13;

fn affine<const K: usize>(recurrence: &Recurrence<K>) -> Option<Affine> {
    Affine::new(recurrence.modulus(), recurrence.coefficients()[0], recurrence.increment())
        .ok()
        .filter(|_| K == 1)
}

/// The cycle, the position and the period of each state of one component, unless that would take minutes.
fn locate(map: Affine, states: &[u64]) -> Option<Vec<[u128; 3]>> {
    // A state of each cycle met so far, with the period and the effort of a logarithm there.
    let (mut origins, mut effort) = (Vec::<(u64, u128, u64)>::new(), MAX_EFFORT);
    let mut places = Vec::new();
    'states: for (done, &x) in states.iter().enumerate() {
        for (cycle, &(origin, period, cost)) in origins.iter().enumerate() {
            effort =
                effort.checked_sub(cost).filter(|&left| left / cost >= (states.len() - done - 1) as u64)?;
            if let Some(position) = map.steps_between(origin, x).ok()? {
                places.push([cycle as u128, position, period]);
                continue 'states;
            }
        }
        let period = map.cycle(x).period;
        let largest = u64::try_from(period)
            .ok()
            .filter(|_| !map.has_full_period())
            .and_then(|period| factor(period).pop());
        places.push([origins.len() as u128, 0, period]);
        origins.push((x, period, OVERHEAD + largest.map_or(0, |(prime, _)| 16 * prime.isqrt())));
    }
    Some(places)
}

/// Adds a component to a place, by the Chinese remainder theorem. Where the periods share a factor, the positions
/// modulo that factor differ by the same amount for ever, and that amount tells the cycles apart.
fn join(mut place: Place, [cycle, position, period]: [u128; 3]) -> Option<Place> {
    let (here, length) = (BigInt::from(place.position.to_biguint()), BigInt::from(place.period.to_biguint()));
    let bezout = length.extended_gcd(&period.into());
    let (quotient, offset) = (position - &here).div_mod_floor(&bezout.gcd);
    let turns = period / &bezout.gcd;
    place.cycle.extend([cycle, offset.try_into().ok()?]);
    place.position = (here + (quotient * bezout.x).mod_floor(&turns) * &length).to_biguint()?.into();
    place.period = (length * turns).to_biguint()?.into();
    Some(place)
}

/// The streams in the one recurrence that their components make together, if they do make one.
fn joined_sequences<G: Congruential<C, K>, const C: usize, const K: usize>(
    streams: &[&G],
) -> Option<Sequences<K>> {
    let joined = Joined::new(&streams[0].recurrences())?;
    Some(Sequences::new(joined.recurrence, streams.iter().map(|rng| joined.terms(rng.terms())).collect()))
}

/// The registers, the multiplier and the width in bits, of an LCG modulo a power of two.
fn registers<const K: usize>(all: &Sequences<K>) -> Option<(Vec<Register>, u128, u32)> {
    let map = affine(&all.recurrence).filter(|map| map.modulus().get().is_power_of_two())?;
    let multiplier = map.multiplier().into();
    let bits = map.modulus().get().ilog2();
    let register = |x: &[u64; K]| Register::new(multiplier, map.increment().into(), x[0].into(), bits);
    Some((all.terms.iter().map(register).collect(), multiplier, bits))
}

impl<G: Congruential<C, K>, const C: usize, const K: usize> Family<G> for AsCongruential<C, K> {
    fn state_bits(rng: &G) -> usize {
        rng.recurrences().iter().map(|part| K * (part.modulus().get().ilog2() as usize + 1)).sum()
    }

    fn image<'a>(streams: &'a [&G]) -> Option<Box<dyn Image + 'a>> {
        let ring = Modular::new(&streams[0].recurrences(), Increment::Kept);
        let points = Points::new(ring.clone(), streams.len(), move |i| ring.element(&streams[i].terms()));
        Some(Box::new(points))
    }

    fn places(streams: &[&G]) -> Option<Vec<Place>> {
        let start = |_| Place { cycle: Vec::new(), position: Distance::ZERO, period: 1_u8.into() };
        let mut places: Vec<Place> = streams.iter().map(start).collect();
        for (c, recurrence) in streams[0].recurrences().iter().enumerate() {
            let states: Vec<u64> = streams.iter().map(|rng| rng.terms()[c][0]).collect();
            let parts = locate(affine(recurrence).filter(|map| map.inverse().is_ok())?, &states)?;
            places = places
                .into_iter()
                .zip(parts)
                .map(|(place, part)| join(place, part))
                .collect::<Option<_>>()?;
        }
        Some(places)
    }

    fn ways(a: &G, b: &G) -> Option<[Option<Distance>; 2]> {
        if !Self::alike(a, b) {
            return Some([None, None]);
        }
        if C > 1 {
            return Self::ways_by_place(a, b);
        }
        // This holds on a tail too, where there is no place.
        let (map, x, y) = (affine(&a.recurrences()[0])?, a.terms()[0][0], b.terms()[0][0]);
        Some(
            [map.steps_between(x, y).ok()?, map.steps_between(y, x).ok()?]
                .map(|steps| steps.map(Distance::from)),
        )
    }

    fn relations(streams: &[&G], length: &Distance, report: &mut Report) {
        let components = streams[0].recurrences();
        if K > 1 && streams[0].component_periods().is_none() {
            report.unchecked.push("components that a reducible polynomial would give the recurrence".into());
        }
        let Some(all) = joined_sequences(streams) else {
            return report.unchecked.push(
                "ratios, shifts, low digits and sums of states, as the moduli do not make one below 2^64"
                    .into(),
            );
        };
        let part =
            |c: usize| Sequences::new(components[c], streams.iter().map(|rng| rng.terms()[c]).collect());
        ratios::search(&all, &(0..C).filter(|_| C > 1).map(part).collect::<Vec<_>>(), length, report);

        let m = all.recurrence.modulus();
        if let Some((registers, multiplier, bits)) = registers(&all) {
            low_bits::search(&registers, multiplier, bits, report);
        }

        let images: Vec<u128> = all.terms.iter().map(|x| all.image(x).into()).collect();
        let cancel = |terms: &[Term]| {
            let weighted = |k: usize, term: &Term| {
                i128::from(term.weight) * i128::from(all.linear_part(&all.terms[term.stream()])[k])
            };
            (0..K).all(|k| terms.iter().map(|term| weighted(k, term)).sum::<i128>() % m.get() as i128 == 0)
        };
        linear::search(&images, Group::Integers { max: m.get() - 1 }, all.states(), &cancel, report);
    }

    fn lagged_relations(streams: &[&G], scope: &Scope<'_>, report: &mut Report) -> Result<(), Error> {
        let Some(all) = joined_sequences(streams) else { return Ok(()) };
        multiples::search(&all, scope, report)?;
        if let Some((registers, multiplier, bits)) = registers(&all)
            && let Some(sequence) = shifts::OneSequence::new(&registers, multiplier, bits)
        {
            // These positions are exact, so they find more than a search does, and sooner.
            sequence.search_low_bits(scope.length, report);
            return Ok(());
        }
        low_digits::search(&all, scope, report)
    }

    fn alike(a: &G, b: &G) -> bool {
        a.recurrences() == b.recurrences()
    }

    fn merit(rng: &G, spacing: &Distance, dimension: usize) -> Option<f64> {
        let joined = Joined::new(&rng.recurrences())?;
        let (recurrence, exponent) = (joined.recurrence, spacing.to_biguint().to_u64_digits());
        let figure = match affine(&recurrence) {
            Some(map) => {
                // The states of one cycle differ by multiples of a step, which may not reach every residue.
                let (m, x) = (map.modulus(), joined.terms(rng.terms())[0]);
                let reached = m.get() / m.get().gcd(&m.sub(map.apply(x), x).into());
                spectral_test(&reached.into(), &map.pow(&exponent).multiplier().into(), dimension)
            }
            None => recurrence.decimate(&recurrence.power(&exponent)).ok()?.spectral_test(dimension),
        };
        figure.ok().map(|figure| figure.merit())
    }
}
