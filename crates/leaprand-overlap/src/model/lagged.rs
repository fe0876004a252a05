//! A lagged Fibonacci generator is searched by the lowest bits of its terms, which are a sequence over GF(2).
//!
//! That is far quicker than a search of the whole terms, and finds more: streams that share only their low bits, and
//! any stream that is an odd multiple of another.

use leaprand_generators::gf2::{Modulus, Poly};

use crate::ring::binary::Binary;
use crate::search::image::Image;
use crate::search::points::Points;
use crate::subject::interface::LaggedShape;

/// The lowest bit of each of `terms`. The bits after those are zero, as they add nothing to an element.
pub(super) fn lowest_bits(terms: &[u64]) -> Vec<u64> {
    let mut bits = vec![0; terms.len().div_ceil(64)];
    for (step, term) in terms.iter().enumerate() {
        bits[step / 64] |= (term & 1) << (step % 64);
    }
    bits
}

/// The points of the streams that have these [`lowest_bits`].
pub(super) fn image(shape: LaggedShape, bits: &[Vec<u64>]) -> Option<Box<dyn Image + '_>> {
    let [top, middle, bottom] = [shape.long_lag, shape.long_lag - shape.short_lag, 0].map(Poly::monomial);
    let ring = Binary::new(Modulus::new(top + middle + bottom).ok()?, true);
    Some(Box::new(Points::new(ring.clone(), bits.len(), move |stream| ring.element(&bits[stream]))))
}
