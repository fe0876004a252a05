//! A counter holds its position, and its cycle is known by the state at position 0.

use leaprand_generators::Words;
use leaprand_generators::structure::{AsCounter, Counter};
use leaprand_jump::Distance;

use super::{Family, Place, first_equal};

/// The position of `rng` as one number.
fn position(rng: &impl Counter) -> Distance {
    let words = rng.position();
    words.as_ref().iter().rev().fold(Distance::ZERO, |high, &word| high * (1_u128 << 64) + word)
}

impl<G: Counter<Structure = AsCounter>> Family<G> for AsCounter {
    fn state_bits(_rng: &G) -> usize {
        G::BITS as usize
    }

    fn places(streams: &[&G]) -> Option<Vec<Place>> {
        let at_zero = |&rng: &&G| {
            let mut rng = rng.clone();
            rng.set_position(Words::zero());
            rng
        };
        let place = |(rng, cycle): (&&G, usize)| Place {
            cycle: vec![cycle as u128],
            position: position(*rng),
            period: Distance::pow2(G::BITS),
        };
        let origins: Vec<G> = streams.iter().map(at_zero).collect();
        let cycles = first_equal(&origins.iter().collect::<Vec<_>>());
        Some(streams.iter().zip(cycles).map(place).collect())
    }
}
