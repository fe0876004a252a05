//! What can be learnt from each structure. These traits cannot be named outside the crate.

#![expect(private_interfaces, reason = "the traits are public only as bounds, and no user can call them")]

mod congruential;
mod counter;
mod f2;
mod joined;
mod wrapping;

use std::collections::HashMap;

use leaprand_generators::Generator;
use leaprand_jump::{Distance, Jump};

use crate::audit::Scope;
use crate::meter::in_parallel;
use crate::search::Image;
use crate::table::key_of;
use crate::{Error, Report};

/// A generator of one of the families here.
pub(crate) trait Member: Jump + HasFamily {}

impl<G: Jump + HasFamily> Member for G {}

pub(crate) trait HasFamily: Generator {
    type Family: Family<Self>;
}

impl<G: Generator<Structure: Family<G>>> HasFamily for G {
    type Family = G::Structure;
}

/// Implemented by each marker of `leaprand_generators::structure`, for the generators that carry it.
pub trait Family<G: Generator> {
    /// The outputs that a seeding fills the state with, and that the generator then turns into its first ones.
    const SEEDED_BLOCK: usize = 0;

    /// Whether the step is linear over GF(2).
    const IS_BINARY: bool = false;

    /// The bits in a state, or a few more.
    fn state_bits(rng: &G) -> usize;

    /// The streams, which are [`Family::alike`], as points of a ring. A family without one has `places`.
    fn image<'a>(_streams: &'a [&G]) -> Option<Box<dyn Image + 'a>> {
        None
    }

    /// Where each stream starts, if that can be computed. The generator's step has an inverse.
    fn places(_streams: &[&G]) -> Option<Vec<Place>> {
        None
    }

    /// The steps from `a` to `b` and from `b` to `a`, each `None` for never, if they can be computed.
    fn ways(a: &G, b: &G) -> Option<[Option<Distance>; 2]> {
        Self::ways_by_place(a, b)
    }

    /// [`Family::ways`] from the two places.
    fn ways_by_place(a: &G, b: &G) -> Option<[Option<Distance>; 2]> {
        Self::places(&[a, b]).map(|places| [places[0].steps_to(&places[1]), places[1].steps_to(&places[0])])
    }

    /// Looks for the relations that this structure allows among `streams`, which all differ, at small lags.
    fn relations(_streams: &[&G], _length: &Distance, _report: &mut Report) {}

    /// Looks for those that can show at any lag, and that `report` does not have yet.
    fn lagged_relations(_streams: &[&G], _scope: &Scope<'_>, _report: &mut Report) -> Result<(), Error> {
        Ok(())
    }

    /// Whether the two have the same run-time parameters.
    fn alike(_a: &G, _b: &G) -> bool {
        true
    }

    /// The spectral test of `dimension` neighbouring streams, if they lie on a lattice.
    fn merit(_rng: &G, _spacing: &Distance, _dimension: usize) -> Option<f64> {
        None
    }
}

/// A point of a cycle.
#[derive(Debug)]
pub struct Place {
    /// The same for all the points of one cycle, and for no others.
    pub(crate) cycle: Vec<u128>,
    pub(crate) position: Distance,
    pub(crate) period: Distance,
}

impl Place {
    pub(crate) fn steps_to(&self, other: &Self) -> Option<Distance> {
        let direct = other.position.checked_sub(&self.position);
        direct
            .or_else(|| (&other.position + &self.period).checked_sub(&self.position))
            .filter(|_| self.cycle == other.cycle)
    }
}

/// Whether so many `steps` take one stream to the other.
pub(crate) fn leads_to<G: Member>(from: &G, steps: &Distance, to: &G) -> bool {
    let mut rng = from.clone();
    rng.advance(steps);
    rng == *to
}

/// How many values a native output can take.
pub(crate) fn output_values(rng: &impl Generator) -> u128 {
    let range = rng.format().range();
    u128::from(range.end() - range.start()) + 1
}

/// A hash of enough outputs to fix the state.
fn fingerprint<G: Member>(rng: &G) -> u64 {
    const SPARE_BITS: usize = 64;
    let needed = (G::Family::state_bits(rng) + SPARE_BITS).div_ceil(output_values(rng).ilog2() as usize);
    let mut outputs = vec![G::Output::default(); needed];
    rng.clone().fill_native(&mut outputs);
    key_of(&outputs.into_iter().map(Into::into).collect::<Vec<u64>>())
}

/// For each generator, the index of the first that equals it.
pub(crate) fn first_equal<G: Member>(streams: &[&G]) -> Vec<usize> {
    let fingerprints = in_parallel(0..streams.len(), &|i| fingerprint(streams[i]));
    let mut seen = HashMap::<u64, Vec<usize>>::new();
    let first = |(i, rng): (usize, &&G)| {
        let alike = seen.entry(fingerprints[i]).or_default();
        alike.iter().copied().find(|&j| streams[j] == *rng).unwrap_or_else(|| {
            alike.push(i);
            i
        })
    };
    streams.iter().enumerate().map(first).collect()
}

/// Refuses streams that are not all of one generator that can be rewound.
pub(crate) fn check<G: Member>(first: &G, streams: &[&G]) -> Result<(), Error> {
    if let Some(index) = streams.iter().position(|rng| !G::Family::alike(first, rng)) {
        return Err(Error::MixedParameters(index));
    }
    first.clone().try_rewind(1_u8).map_err(|_| Error::NotInvertible)
}
