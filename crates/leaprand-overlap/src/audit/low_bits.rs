//! Low bits that stay tied, in LCGs modulo a power of two.
//!
//! The change u = (a - 1) x + c that a step makes is itself multiplied by a at each step. So y - x keeps its low e
//! bits for ever exactly when the two changes agree in those bits, whatever the increments are.

use super::chance::{CHANCE, pairs};
use super::{Fault, Finding, Report};

/// The LCG of one stream.
pub(crate) struct Register {
    pub(super) state: u128,
    pub(super) increment: u128,
    /// What the next step adds to the state.
    pub(crate) change: u128,
}

/// The low `bits` of `x`, from 1 to 128 of them.
pub(super) fn low(x: u128, bits: u32) -> u128 {
    debug_assert!((1..=128).contains(&bits));
    x & (u128::MAX >> (128 - bits))
}

impl Register {
    /// The LCG x -> `a` x + `c` modulo 2^`bits`, at `state`.
    pub(crate) fn new(a: u128, c: u128, state: u128, bits: u32) -> Self {
        let change = a.wrapping_sub(1).wrapping_mul(state).wrapping_add(c);
        Self { state, increment: c, change: low(change, bits) }
    }
}

/// The change of one stream, in a form that sorts from its lowest bit up.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct SortKey {
    /// The bits of the change or of its negative, reversed: whichever is less. So y + x shows as y - x does.
    reversed: u128,
    stream: usize,
    /// Whether the negative was taken.
    negated: bool,
}

impl SortKey {
    fn new(stream: usize, register: &Register, width: u32) -> Self {
        let plain = register.change.reverse_bits();
        let negative = low(register.change.wrapping_neg(), width).reverse_bits();
        Self { reversed: plain.min(negative), stream, negated: negative < plain }
    }
}

/// Reports the `registers`, of `width` bits, that are tied in more low bits than chance explains.
pub(crate) fn search(registers: &[Register], multiplier: u128, width: u32, report: &mut Report) {
    // Some low bits agree in any two streams. Each further one does by chance half the time, with either sign.
    let given = multiplier.wrapping_sub(1).trailing_zeros().min(width) + 1;
    let beyond_chance = (2.0 * pairs(registers.len()) / CHANCE).log2().ceil() as u32;
    let threshold = (given + beyond_chance).min(width);
    report.checked.push(format!("states that stay tied in {threshold} or more low bits"));

    // Sorted from the lowest bit up, each stream is next to the one that it agrees with best.
    let key = |(stream, register)| SortKey::new(stream, register, width);
    let mut keys: Vec<SortKey> = registers.iter().enumerate().map(key).collect();
    keys.sort_unstable();
    for (one, next) in keys.iter().zip(&keys[1..]) {
        let bits = (one.reversed ^ next.reversed).leading_zeros().min(width);
        if bits < threshold {
            continue;
        }
        let negated = one.negated != next.negated;
        let earlier = one.stream.min(next.stream);
        let later = one.stream.max(next.stream);
        let x = registers[earlier].state;
        let y = registers[later].state;
        let offset = low(if negated { y.wrapping_add(x) } else { y.wrapping_sub(x) }, bits);
        report.findings.push(Finding::of(vec![earlier, later], Fault::LowBits { bits, offset, negated }));
    }
}
