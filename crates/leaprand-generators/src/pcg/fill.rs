//! PCG in bulk. Any number of steps of an LCG is one step of another, so each lane of a vector can take every
//! n-th state of the sequence. Their outputs then lie side by side, with nothing to transpose.

use core::hint::black_box;

use leaprand_cpu::vector::{MAX_LANES, Simd, Vector, Wide, words_in_a_lane};

use super::{Pcg, Variant};
use crate::Generator;

/// The vectors that step at once, so that one has work to do while the other waits for a product.
const VECTORS: usize = 2;

/// Narrower vectors build a 64-bit product from so many parts that single steps are quicker.
pub(super) const MIN_LANES: usize = 4;

/// The shortest fill that repays the single steps by which the lanes are started. Measured on a Zen 4.
pub(super) const MIN_LEN: usize = 64;

/// This number of `steps` of x -> `multiplier` x + c take x to a x + b c. This is a and b.
const fn power(multiplier: u128, steps: usize) -> [u128; 2] {
    let mut a = 1_u128;
    let mut b = 0_u128;
    let mut taken = 0;
    while taken < steps {
        a = a.wrapping_mul(multiplier);
        b = b.wrapping_mul(multiplier).wrapping_add(1);
        taken += 1;
    }
    [a, b]
}

/// The vectors whose lane i is `number(i)`.
#[inline(always)]
fn gather<S: Simd>(simd: S, number: impl Fn(usize) -> u128) -> Wide<S::Vector> {
    Wide {
        high: simd.gather(|lane| (number(lane) >> 64) as u64),
        low: simd.gather(|lane| number(lane) as u64),
    }
}

/// `state` times `multiplier` plus `increment`, in the width of the registers of `V`.
#[inline(always)]
fn step<V: Variant, S: Simd>(
    simd: S,
    [state, multiplier, increment]: [Wide<S::Vector>; 3],
) -> Wide<S::Vector> {
    if size_of::<V::Register>() == size_of::<u64>() {
        return Wide { high: simd.splat(0), low: state.low.mul(multiplier.low).add(increment.low) };
    }
    let lows = simd.mul_add_wide(state.low, multiplier.low, increment.low);
    let crosses = state.high.mul(multiplier.low).add(state.low.mul(multiplier.high));
    Wide { high: lows.high.add(crosses.add(increment.high)), low: lows.low }
}

/// Fills the start of `out`, as far as whole groups of vectors go, and returns the rest.
#[inline(always)]
pub(super) fn fill<'a, V: Variant, S: Simd>(
    simd: S,
    rng: &mut Pcg<V>,
    out: &'a mut [V::Output],
) -> &'a mut [V::Output] {
    if S::LANES < MIN_LANES {
        return out;
    }
    debug_assert!(out.len() >= MIN_LEN);
    let group_len = VECTORS * S::LANES;
    let halves = words_in_a_lane::<V::Output>() == 2;

    // The states of the first group, and then the one after it. An output is made from the state before its step or
    // from the one after.
    let mut first_states = [0; VECTORS * MAX_LANES + 1];
    for state in &mut first_states[..=group_len] {
        *state = rng.state.into();
        rng.step();
    }
    let first_states = &first_states[usize::from(V::OUTPUT_IS_OF_NEW_STATE)..];
    // Two outputs of 32 bits share a lane, so there one vector takes the even steps and the other the odd ones.
    let place =
        |vector: usize, lane: usize| if halves { 2 * lane + vector } else { vector * S::LANES + lane };
    let mut first = gather(simd, |lane| first_states[place(0, lane)]);
    let mut second = gather(simd, |lane| first_states[place(1, lane)]);

    let [a, b] = const { power(V::MULTIPLIER, VECTORS * S::LANES) };
    let c = b.wrapping_mul(rng.increment.into());
    // What the compiler knows of these values leads it from 32-bit products to 64-bit ones, which are slower.
    let [multiplier, increment] = black_box([gather(simd, |_| a), gather(simd, |_| c)]);

    let (groups, rest) = out.split_at_mut(out.len() / group_len * group_len);
    let mut latest = second;
    for group in groups.chunks_exact_mut(group_len) {
        let outputs = [V::lane_outputs(simd, first), V::lane_outputs(simd, second)];
        if halves {
            simd.store(outputs[0].pack(outputs[1]), group);
        } else {
            simd.store(outputs[0], group);
            simd.store(outputs[1], &mut group[S::LANES..]);
        }
        latest = second;
        first = step::<V, S>(simd, [first, multiplier, increment]);
        second = step::<V, S>(simd, [second, multiplier, increment]);
    }

    // The generator goes on from the state of the last output, or from that of the next.
    let (end, lane) = if V::OUTPUT_IS_OF_NEW_STATE { (latest, S::LANES - 1) } else { (first, 0) };
    rng.state = V::truncate((u128::from(end.high.lane(lane)) << 64) | u128::from(end.low.lane(lane)));
    rest
}
