//! A counter jumps by addition.

use core::convert::Infallible;

use leaprand_generators::Words;
use leaprand_generators::structure::{AsCounter, Counter};

use crate::strategy::Strategy;
use crate::{Distance, Error, spacing};

/// Adds `addend` and a first `carry` to the position of `rng`, wrapping at the top.
#[inline]
fn add<G: Counter>(rng: &mut G, addend: &G::Position, mut carry: u128) {
    let mut position = rng.position();
    for (word, &added) in position.as_mut().iter_mut().zip(addend.as_ref()) {
        carry += u128::from(*word) + u128::from(added);
        *word = carry as u64;
        carry >>= 64;
    }
    rng.set_position(position);
}

impl<G: Counter> Strategy<G> for AsCounter {
    type Prepared = G::Position;
    /// There is none, since a prepared jump is only an addition.
    type Derived = Infallible;

    #[inline]
    fn prepare(_rng: &G, distance: &Distance) -> G::Position {
        let mut addend = G::Position::zero();
        // The limbs that do not fit are whole periods.
        addend.as_mut().iter_mut().zip(distance.limbs()).for_each(|(word, &limb)| *word = limb);
        addend
    }

    #[inline]
    fn apply(rng: &mut G, addend: &G::Position) -> bool {
        add(rng, addend, 0);
        true
    }

    fn rewind(rng: &mut G, distance: &Distance) -> Result<(), Error> {
        // In two's complement, subtracting is adding the inverted bits and 1.
        let mut complement = Self::prepare(rng, distance);
        complement.as_mut().iter_mut().for_each(|word| *word = !*word);
        add(rng, &complement, 1);
        Ok(())
    }

    fn period(_rng: &G) -> Option<Distance> {
        Some(Distance::pow2(G::BITS))
    }

    /// A wide counter belongs to a keyed cipher, and streams count in its upper half. A narrow one is a Weyl
    /// sequence, whose low bits a power of two would leave equal.
    fn spacings(_rng: &G) -> [Distance; 2] {
        if G::BITS > 64 {
            let streams = G::BITS / 2 + 1;
            let substreams = streams / 2 + 1;
            [streams, substreams].map(Distance::pow2)
        } else {
            spacing::untested_defaults(&Distance::pow2(G::BITS))
        }
    }

    fn step_derived(_rng: &G, derived: &mut Infallible) -> G::Output {
        match *derived {}
    }
}
