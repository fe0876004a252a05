//! The inverse of the standard normal distribution function.
//!
//! At the probability 1/2 + q the deviate is q g(p), where p = 1/2 - |q|. That makes it exactly symmetric, and keeps
//! its relative error small near 0. Each octave of p is cut into 16 pieces, with a polynomial for g on each. The pieces
//! thus narrow as g steepens, and the bits of p name its piece with no logarithm. One draw in 65,536 lies beyond the
//! table, and takes a rational function of ln p.

use leaprand_cpu::vector::{Scalar, Simd, Vector};
use leaprand_cpu::{Backend, dispatch};

use super::coefficients::{PIECES, TAIL_DENOMINATOR, TAIL_NUMERATOR};
use super::logarithm::ln;
use super::polynomial::evaluate;
use super::{FRACTION_BITS, centred};

/// The probability of each tail.
const TAIL: f64 = 1.0 / (1 << 17) as f64;

/// The bits of p below the four that choose a piece in its octave.
const BITS_WITHIN_A_PIECE: u32 = FRACTION_BITS - 4;

/// The words that each pass of a conversion takes at a time.
pub(crate) const RUN: usize = 64;

/// Each polynomial fills one cache line.
#[repr(align(64))]
struct Polynomials([[f64; 8]; 256]);

static TABLE: Polynomials = Polynomials(PIECES);

/// Where a draw lies in the table. The fields are lanes of one vector, or arrays for a whole run.
struct Place<T> {
    q: T,
    /// The index of the piece is the low byte.
    piece: T,
    /// p, less the start of its piece.
    offset: T,
}

/// A buffer for the places of a run. No vector in it straddles two cache lines.
#[repr(align(64))]
struct Room(Place<[u64; RUN]>);

const EMPTY_ROOM: Room = Room(Place { q: [0; RUN], piece: [0; RUN], offset: [0; RUN] });

/// The deviate of one word.
#[inline]
pub(crate) fn of_word(word: u64) -> f64 {
    let (place, p) = locate(Scalar, word);
    if f64::from_bits(p) < TAIL {
        return in_tail(f64::from_bits(place.q));
    }
    f64::from_bits(from_table(Scalar, place.q, &[place.piece], place.offset))
}

/// Replaces each word by the bits of its deviate.
pub(crate) fn replace_words(words: &mut [u64]) {
    let (runs, rest) = words.as_chunks_mut::<RUN>();
    if !runs.is_empty() {
        dispatch!(Backend::detect(), |simd: Simd| {
            let mut room = EMPTY_ROOM;
            for run in runs {
                replace_run(simd, run, &mut room);
            }
        });
    }
    for word in rest {
        *word = of_word(*word).to_bits();
    }
}

/// Converts a run.
///
/// It takes two passes. In one, each vector would wait for its places before it could fetch its polynomials, and the
/// CPU cannot look far enough ahead to fill that time.
#[inline(always)]
fn replace_run<S: Simd>(simd: S, run: &mut [u64; RUN], room: &mut Room) {
    let Room(places) = room;
    let mut below_table = simd.splat(0);
    for first in (0..RUN / S::LANES).map(|vector| vector * S::LANES) {
        let (place, p) = locate(simd, simd.gather(|lane| run[first + lane]));
        for lane in 0..S::LANES {
            places.q[first + lane] = place.q.lane(lane);
            places.piece[first + lane] = place.piece.lane(lane);
            places.offset[first + lane] = place.offset.lane(lane);
        }
        // Positive doubles are in the order of their bits, so the difference is negative in a tail.
        below_table = below_table.or(p.sub(simd.splat(TAIL.to_bits())));
    }

    for first in (0..RUN / S::LANES).map(|vector| vector * S::LANES) {
        let q = simd.gather(|lane| places.q[first + lane]);
        let offset = simd.gather(|lane| places.offset[first + lane]);
        let values = from_table(simd, q, &places.piece[first..], offset);
        for lane in 0..S::LANES {
            run[first + lane] = values.lane(lane);
        }
    }
    if below_table.any_negative() {
        mend_tails(&places.q, run);
    }
}

/// The place of each word, and its p.
#[inline(always)]
fn locate<S: Simd>(simd: S, words: S::Vector) -> (Place<S::Vector>, S::Vector) {
    const ALL_BUT_SIGN: u64 = u64::MAX >> 1;
    let q = centred(simd, words);
    let p = simd.splat(0.5_f64.to_bits()).sub_f64(q.and(simd.splat(ALL_BUT_SIGN)));
    let start = p.and(simd.splat(u64::MAX << BITS_WITHIN_A_PIECE));
    // The low four bits of the exponent are enough to tell the 16 octaves apart.
    (Place { q, piece: p.shr(BITS_WITHIN_A_PIECE), offset: p.sub_f64(start) }, p)
}

/// q g(p). In a tail it is meaningless, but harmless.
#[inline(always)]
fn from_table<S: Simd>(simd: S, q: S::Vector, pieces: &[u64], t: S::Vector) -> S::Vector {
    let polynomial = |lane: usize| &TABLE.0[usize::from(pieces[lane] as u8)];

    // Estrin's scheme, whose products need not wait for each other as Horner's do.
    let mut lines = [t; 4];
    for (i, line) in lines.iter_mut().enumerate() {
        let [constant, slope] = simd.gather_pairs(|lane| &polynomial(lane).as_chunks().0[i]);
        *line = constant.add_f64(slope.mul_f64(t));
    }
    let t2 = t.mul_f64(t);
    let low = lines[0].add_f64(lines[1].mul_f64(t2));
    let high = lines[2].add_f64(lines[3].mul_f64(t2));
    q.mul_f64(low.add_f64(high.mul_f64(t2.mul_f64(t2))))
}

/// Replaces each of the `values` whose q is in a tail.
#[cold]
#[inline(never)]
fn mend_tails(qs: &[u64; RUN], values: &mut [u64; RUN]) {
    for (q, value) in qs.iter().map(|&bits| f64::from_bits(bits)).zip(values) {
        if 0.5 - q.abs() < TAIL {
            *value = in_tail(q).to_bits();
        }
    }
}

#[cold]
fn in_tail(q: f64) -> f64 {
    let p = 0.5 - q.abs();
    let depth = -ln(p / TAIL);
    (evaluate(&TAIL_NUMERATOR, depth) / evaluate(&TAIL_DENOMINATOR, depth)).copysign(q)
}
