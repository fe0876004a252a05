//! Over GF(2), a stream is known by one sequence of bits that depend linearly on its states.

use leaprand_generators::gf2::{Modulus, Poly};
use leaprand_generators::{Generator, SplitMix64};

use crate::ring::algebra::Ring;
use crate::ring::binary::Binary;
use crate::search::image::Image;
use crate::search::points::Points;
use crate::subject::interface::BinaryState;

/// The masks that are tried, and the random states that each is tried on.
const MASKS: usize = 64;
const PROBES: usize = 8;

/// The `states` as points. With a Mersenne exponent they show only the main component.
pub(super) fn image<'a>(states: Vec<&'a dyn BinaryState>) -> Option<Box<dyn Image + 'a>> {
    let shape = states[0].shape();
    let phi = states[0].polynomial()?;
    let ring = Binary::new(phi.clone(), shape.is_maximal);
    let mask = mask(states[0], &ring, phi.polynomial());
    let main = match shape.mersenne_exponent {
        Some(degree) => main_factor(&phi, degree)?,
        None => phi,
    };
    let is_irreducible = shape.is_maximal || shape.mersenne_exponent.is_some();
    let searched = Binary::new(main.clone(), is_irreducible);
    Some(Box::new(Points::new(searched, states.len(), move |stream| {
        main.reduce(&ring.element(&states[stream].observed_bits(&mask, ring.len())))
    })))
}

/// The factor of `phi` of this `degree`, where all its other factors together have a lower one.
fn main_factor(phi: &Modulus, degree: usize) -> Option<Modulus> {
    let rest = phi.degree().checked_sub(degree)?;
    // Every irreducible polynomial of degree d divides t^(2^d) - t.
    let t = Poly::monomial(1);
    let mut power = t.clone();
    let mut multiple = Poly::one();
    for _ in 0..rest {
        power = phi.square(&power);
        multiple = phi.mul(&multiple, &(&power + &t));
    }
    // A factor can be repeated, but no more often than this.
    let others = phi.polynomial().gcd(&phi.pow(&multiple, &[rest as u64]));
    let (main, _) = phi.polynomial().div_rem(&others).ok()?;
    Modulus::new(main).ok().filter(|main| main.degree() == degree)
}

/// A mask whose parity shows every component. A random one is blind to a component of degree d once in 2^d.
fn mask(state: &dyn BinaryState, ring: &Binary, phi: &Poly) -> Vec<u64> {
    let mut source = SplitMix64::new(0);
    let mut mask = vec![0; state.words().len().min(state.shape().telling_words)];
    for _ in 0..MASKS {
        source.fill_u64(&mut mask);
        if !ring.may_be_factored() {
            break;
        }
        // The factors of φ that divide the element of every probe are the components that were never seen.
        let mut unseen = phi.clone();
        for _ in 0..PROBES {
            let probe = state.reseeded(&mut source);
            unseen = unseen.gcd(&ring.element(&probe.observed_bits(&mask, ring.len())));
        }
        if unseen == ring.one() {
            break;
        }
    }
    mask
}

/// A word that depends linearly on `state`, so that the digest of an XOR is the XOR of the digests.
pub(crate) fn digest(state: &dyn BinaryState) -> u64 {
    // Marsaglia's xorshift is linear and has an inverse. It keeps equal words in different places from cancelling.
    let stir = |x: u64| {
        let x = x ^ (x << 13);
        let x = x ^ (x >> 7);
        x ^ (x << 17)
    };
    state.words().into_iter().fold(0, |digest, word| stir(stir(digest)) ^ word)
}
