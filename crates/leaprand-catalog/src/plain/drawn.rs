//! Seeds of a seeding that expands them. Each candidate is passed over if it comes too near an earlier seed.

use std::collections::HashSet;

use leaprand_generators::{Generator, Lcg};
use leaprand_jump::Distance;

use super::candidates::{GREATEST_SEED, at_random, in_succession, with_distinct_sums};
use super::guards::{Cofactors, Cycles};
use super::{Request, refusal};
use crate::erased::erase;
use crate::facts::Expansion;
use crate::{AnyGenerator, Error, Seed};

/// The search ends when so many candidates in a row have been passed over.
const PATIENCE: usize = 2000;

/// R takes 625 words of the LCG that fills its state. Seeds this far apart on it give states with no word in common.
const FILLING_GAP: u64 = 631;

/// With a longer period an overlap is too unlikely to be worth looking for.
const SHORT_PERIOD_BITS: u64 = 63;

/// Boost's `ecuyer1988` reduces a seed from this one on.
const LEAST_REDUCED: u64 = 2_147_483_399;

/// RANLUX's seedings reduce a seed by this.
const RANLUX_FILLER_MODULUS: u64 = 2_147_483_563;

pub(super) fn seeds(
    request: &Request<'_>,
    expansion: Expansion,
    period: &Distance,
) -> Result<Vec<u64>, Error> {
    let &Request { algorithm, seeding, count, .. } = request;
    let short_length = request.length.to_u64().filter(|_| period.bits() <= SHORT_PERIOD_BITS);

    let mut seeds = Vec::new();
    let mut seen = HashSet::new();
    let mut cofactors = Cofactors::default();
    let mut fillers = Cycles::default();
    let mut streams = Cycles::default();
    let mut passed_over = 0;
    for seed in candidates(request, expansion) {
        if seeds.len() == count || passed_over == PATIENCE {
            break;
        }
        let mut is_unrelated = || match expansion {
            Expansion::Kept(_) | Expansion::Hashed | Expansion::HashedUpTo(_) | Expansion::Sequence => true,
            Expansion::Repeated | Expansion::Multiplied => cofactors.claim(seed),
            Expansion::Filled { increment, .. } => {
                fillers.claim(AnyGenerator(erase(filler(increment, seed))), FILLING_GAP)
            }
        };
        // The streams are asked last, so that a seed which is passed over takes none of their room.
        let mut is_apart = |length| start(request, seed).is_ok_and(|stream| streams.claim(stream, length));
        if seen.insert(seed) && is_unrelated() && short_length.is_none_or(&mut is_apart) {
            seeds.push(seed);
            passed_over = 0;
        } else {
            passed_over += 1;
        }
    }
    if seeds.len() < count {
        let found = seeds.len();
        return Err(refusal(format!(
            "under the seeding {seeding}, the rule finds room for only {found} such streams of {algorithm}"
        )));
    }
    Ok(seeds)
}

fn start(request: &Request<'_>, seed: u64) -> Result<AnyGenerator, Error> {
    request.algorithm.start(request.seeding, Seed::Numbers(&[seed.into()]))
}

fn filler(increment: u64, seed: u64) -> Lcg {
    Lcg::new(69_069, increment, 1 << 32, seed).expect("a positive seed of 32 bits is a state")
}

fn candidates(request: &Request<'_>, expansion: Expansion) -> Box<dyn Iterator<Item = u64>> {
    let mut source = request.source.clone();
    match expansion {
        Expansion::Kept(_) | Expansion::Hashed | Expansion::Sequence => Box::new(at_random(source)),
        Expansion::HashedUpTo(greatest) => {
            Box::new(at_random(source).filter(move |&seed| seed <= greatest.into()))
        }
        Expansion::Multiplied => Box::new(at_random(source).filter(|&seed| seed < RANLUX_FILLER_MODULUS)),
        Expansion::Repeated => {
            let greatest = greatest_taken(|seed| seed < LEAST_REDUCED && start(request, seed).is_ok());
            Box::new(with_distinct_sums(greatest, source).into_iter())
        }
        // Two twisters share outputs if their words agree in the low bits. An even seed would leave the lowest bit of
        // every word of TT800 at zero.
        Expansion::Filled { increment, is_twister: true } => {
            let odd = (source.step() & GREATEST_SEED) | 1;
            Box::new(in_succession(filler(increment, odd), FILLING_GAP))
        }
        // Equal sums of seeds can be equal sums of states. Most are not, as their carries differ, so a list may go on
        // when the distinct sums run out.
        Expansion::Filled { is_twister: false, .. } => {
            Box::new(with_distinct_sums(GREATEST_SEED, source.clone()).into_iter().chain(at_random(source)))
        }
    }
}

/// The greatest seed that `is_taken`, by bisection. Seed 1 is, and so is every seed up to the answer.
fn greatest_taken(is_taken: impl Fn(u64) -> bool) -> u64 {
    let with_bit =
        |greatest: u64, bit: u32| if is_taken(greatest | 1 << bit) { greatest | 1 << bit } else { greatest };
    (0..=GREATEST_SEED.ilog2()).rev().fold(0, with_bit)
}
