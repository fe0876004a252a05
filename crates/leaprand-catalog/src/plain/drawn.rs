//! Seeds that are drawn at random from the root, and passed over if they come too near an earlier one.

use std::collections::HashSet;

use leaprand_generators::rand_core::Rng;
use leaprand_generators::{Lcg, Philox4x64};
use leaprand_jump::Distance;
use leaprand_modular::is_prime;

use super::guards::{Cofactors, Cycles};
use super::{Request, refusal};
use crate::{Error, Seed, Seeding};

/// Every program takes a positive 32-bit integer.
const GREATEST_SEED: u64 = (1 << 31) - 1;

/// The search ends when so many candidates in a row have been passed over.
const PATIENCE: usize = 2000;

/// R and GSL's TT800 fill a state from an LCG with this multiplier, modulo 2^32.
const FILLING_MULTIPLIER: u64 = 69_069;

/// R takes 625 words of that LCG. Seeds this far apart on it give states with no word in common.
const FILLING_GAP: u64 = 631;

/// With a longer period an overlap is too unlikely to be worth looking for.
const SHORT_PERIOD_BITS: u64 = 63;

pub(super) fn seeds(request: &Request<'_>, period: &Distance) -> Result<Vec<u64>, Error> {
    let &Request { algorithm, seeding, count, .. } = request;
    let start = |seed: u64| algorithm.start(seeding, Seed::Numbers(&[seed.into()]));
    let is_gsl = seeding == Seeding::Reference && algorithm.entry().name() == "tt800";
    let is_repeated = seeding == Seeding::Repeat || (seeding == Seeding::Cpp && algorithm.entry().name() == "lecuyer88");
    // The increment of the LCG that fills the state, if one does.
    let filling = if seeding == Seeding::R { Some(1) } else { is_gsl.then_some(0) };
    let short_length = request.length.to_u64().filter(|_| period.bits() <= SHORT_PERIOD_BITS);

    let mut source: Philox4x64 = request.key.rng();
    let candidates: Box<dyn Iterator<Item = u64>> = if is_repeated {
        // Boost reduces a seed from 2147483399 on, and other generators refuse one that a word cannot hold.
        let greatest = greatest_taken(|seed| seed < 2_147_483_399 && start(seed).is_ok());
        Box::new(with_distinct_sums(greatest, &mut source).into_iter())
    } else {
        // An even seed would leave the low bit of every word of TT800 at zero.
        Box::new(std::iter::repeat_with(move || (1 + source.next_u64() % GREATEST_SEED) | u64::from(is_gsl)))
    };

    let mut seeds = Vec::new();
    let mut seen = HashSet::new();
    let mut cofactors = Cofactors::default();
    let mut fillers = Cycles::default();
    let mut streams = Cycles::default();
    let mut passed_over = 0;
    for seed in candidates {
        if seeds.len() == count || passed_over == PATIENCE {
            break;
        }
        let filler = filling.map(|increment| Lcg::new(FILLING_MULTIPLIER, increment, 1 << 32, seed)).transpose()?;
        // The streams are asked last, so that a seed which is passed over takes none of their room.
        let is_safe = seen.insert(seed)
            && (!is_repeated || cofactors.claim(seed))
            && filler.is_none_or(|filler| fillers.claim(filler, FILLING_GAP))
            && short_length.is_none_or(|length| start(seed).is_ok_and(|stream| streams.claim(stream, length)));
        if is_safe {
            seeds.push(seed);
        }
        passed_over = if is_safe { 0 } else { passed_over + 1 };
    }
    if seeds.len() < count {
        let found = seeds.len();
        return Err(refusal(format!("under the seeding {seeding}, the rule finds room for only {found} such streams of {algorithm}")));
    }
    Ok(seeds)
}

/// The greatest seed that `is_taken`, by bisection. Seed 1 is, and so is every seed up to the answer.
fn greatest_taken(is_taken: impl Fn(u64) -> bool) -> u64 {
    let with_bit = |greatest: u64, bit: u32| if is_taken(greatest | 1 << bit) { greatest | 1 << bit } else { greatest };
    (0..=GREATEST_SEED.ilog2()).rev().fold(0, with_bit)
}

/// Numbers in the upper half of the range up to `greatest`, in random order. No two pairs of them have one sum, and
/// none is the sum of two others.
///
/// A repeated seed makes a stream that is the seed times one common stream, so a sum of seeds is a sum of streams.
/// For a prime p, the numbers 2 p k + q(k), where q is a quadratic modulo p and k < p, have distinct sums (Erdős and
/// Turán 1941).
fn with_distinct_sums(greatest: u64, source: &mut impl Rng) -> Vec<u64> {
    let least = greatest / 2 + 1;
    let prime = (3..=(greatest / 4).isqrt()).rev().find(|&p| is_prime(p)).unwrap_or(3);
    let mut below = |bound: u64| source.next_u64() % bound;
    let (a, b, c) = (1 + below(prime - 1), below(prime), below(prime));
    let mut numbers: Vec<u64> = (0..prime).map(|k| least + 2 * prime * k + ((a * k + b) * k + c) % prime).collect();

    // The shuffle is written out, since that of another crate may change.
    for i in (1..numbers.len()).rev() {
        numbers.swap(i, below(i as u64 + 1) as usize);
    }
    numbers
}
