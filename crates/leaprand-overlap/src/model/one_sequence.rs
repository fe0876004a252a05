//! Streams of an LCG modulo 2^w as one sequence, up to a lag, a sign and a constant.
//!
//! A step multiplies the change u = (a - 1) x + c by a, whatever the increment c is. So y = ±x + d holds for ever,
//! once x has taken some steps, exactly if the changes agree up to that sign. Each stream therefore gets a
//! *position*, the logarithm of its change, and the lag between two streams is the difference of their positions.
//!
//! The constant obeys (1 - a) d = c' ∓ c. So each stream also gets an *offset*, its increment over 1 - a, and d is the
//! difference of two offsets. With 2^v the power of two in a - 1, both are known modulo 2^(w - v).

use leaprand_modular::WrappingAffine;
use num_bigint::BigUint;

use super::power_of_two::{PowerOfTwoLcg, Register, low};
use crate::meter::in_parallel;
use crate::sorting::sorted_by_key;

/// The places of an LCG's streams on the sequence that they all are.
pub(crate) struct OneSequence {
    /// The bits of a position.
    pub(crate) bits: u32,
    places: Vec<SequencePlace>,
}

#[derive(Clone, Copy)]
struct SequencePlace {
    /// Whether the change was negated, to make it 1 modulo 4 as the powers of a are.
    negated: bool,
    /// The low bits of the change, which no step alters. Only streams of one class are one sequence.
    class: u128,
    position: u128,
}

/// Two streams that are next to each other in the low bits of their positions.
#[derive(Clone, Copy)]
pub(crate) struct Neighbours {
    pub(crate) behind: usize,
    pub(crate) ahead: usize,
    pub(crate) lag: u128,
}

impl Neighbours {
    /// The one that is later in the list.
    pub(crate) fn later(self) -> usize {
        self.behind.max(self.ahead)
    }
}

/// What holds between the states x and y of two streams, once their lag is taken.
pub(crate) struct Relation {
    /// Whether they have opposite signs.
    pub(crate) negated: bool,
    /// y + x if so, and else y - x.
    pub(crate) difference: u128,
}

impl OneSequence {
    /// `None` unless the multiplier is 1 modulo 4, and all the changes have the same power of two.
    pub(crate) fn new(lcg: &PowerOfTwoLcg) -> Option<Self> {
        let fixed_bits = lcg.fixed_bits();
        // With no increment, the change is (a - 1) x, and so ends in zeros.
        let zeros = lcg.change(0).trailing_zeros();
        let bits = lcg.width.checked_sub(zeros + fixed_bits).filter(|&bits| bits > 0 && fixed_bits >= 2)?;
        let step = WrappingAffine::new(lcg.multiplier, 0).ok()?;
        let place = |stream: usize| {
            let change = Some(lcg.change(stream)).filter(|change| change.trailing_zeros() == zeros)? >> zeros;
            let negated = change % 4 == 3;
            let change = if negated { change.wrapping_neg() } else { change };
            let class = low(change, fixed_bits);
            let position = step.steps_between(class, change, lcg.width - zeros)?;
            Some(SequencePlace { negated, class, position })
        };
        let places = in_parallel(0..lcg.registers.len(), &place).into_iter().collect::<Option<_>>()?;
        Some(Self { bits, places })
    }

    /// Each stream and the next one of its class, round the circle of the low `bits` of the positions.
    pub(crate) fn neighbours(&self, bits: u32) -> Vec<Neighbours> {
        self.neighbours_in_bands(bits, &|_| 0)
    }

    /// The same, among the streams that have one `band`.
    pub(crate) fn neighbours_in_bands(&self, bits: u32, band: &dyn Fn(usize) -> u128) -> Vec<Neighbours> {
        let circle = |stream: usize| (self.places[stream].class, band(stream));
        let position = |stream: usize| low(self.places[stream].position, bits);
        let order =
            sorted_by_key((0..self.places.len()).collect(), |&stream| (circle(stream), position(stream)));
        let circles = order.chunk_by(|&x, &y| circle(x) == circle(y)).filter(|circle| circle.len() > 1);
        let pairs = circles.flat_map(|circle| circle.iter().zip(circle.iter().cycle().skip(1)));
        let lag = |behind: usize, ahead: usize| low(position(ahead).wrapping_sub(position(behind)), bits);
        pairs.map(|(&behind, &ahead)| Neighbours { behind, ahead, lag: lag(behind, ahead) }).collect()
    }

    /// The top bits of the positions of `pair` that its lag leaves different.
    pub(crate) fn untied_bits(&self, pair: Neighbours) -> u32 {
        let positions = self.places[pair.ahead].position.wrapping_sub(self.places[pair.behind].position);
        self.bits.saturating_sub(positions.wrapping_sub(pair.lag).trailing_zeros())
    }

    /// The offset of each stream, as the head of this file defines it.
    pub(crate) fn offsets(&self, lcg: &PowerOfTwoLcg) -> Vec<u128> {
        let fixed_bits = lcg.width - self.bits;
        let odd_part = BigUint::from((lcg.multiplier - 1) >> fixed_bits);
        let inverse =
            odd_part.modinv(&(BigUint::from(1_u8) << self.bits)).and_then(|x| u128::try_from(x).ok());
        let inverse = inverse.expect("an odd number has an inverse modulo a power of two");
        let offset = |(register, place): (&Register, &SequencePlace)| {
            let increment =
                if place.negated { register.increment.wrapping_neg() } else { register.increment };
            // The increment ends in the bits of its class, so within a class this shift divides differences exactly.
            low((increment >> fixed_bits).wrapping_mul(inverse), self.bits)
        };
        lcg.registers.iter().zip(&self.places).map(offset).collect()
    }

    pub(crate) fn relation(&self, lcg: &PowerOfTwoLcg, pair: Neighbours) -> Relation {
        let register = lcg.registers[pair.behind];
        let step = WrappingAffine::new(lcg.multiplier, register.increment).expect("the multiplier is odd");
        let behind = step.pow(pair.lag).apply(register.state);
        let ahead = lcg.registers[pair.ahead].state;
        let [x, y] = if pair.behind < pair.ahead { [behind, ahead] } else { [ahead, behind] };
        let negated = self.places[pair.behind].negated != self.places[pair.ahead].negated;
        Relation { negated, difference: if negated { y.wrapping_add(x) } else { y.wrapping_sub(x) } }
    }
}
