//! Low bits that stay tied, in LCGs modulo a power of two.
//!
//! The change u = (a - 1) x + c that a step makes is itself multiplied by a at each step. So y - x keeps its low e
//! bits for ever exactly when the two changes agree in those bits, whatever the increments are.

use super::chance::{CHANCE, pairs};
use super::{Fault, Finding, Report};

pub(crate) struct Register {
    pub(super) state: u128,
    pub(super) increment: u128,
    pub(crate) change: u128,
}

/// The low `bits` of `x`, from 1 to 128 of them.
pub(super) fn low(x: u128, bits: u32) -> u128 {
    x & (u128::MAX >> (128 - bits))
}

impl Register {
    pub(crate) fn new(a: u128, c: u128, state: u128, bits: u32) -> Self {
        Self { state, increment: c, change: low(a.wrapping_sub(1).wrapping_mul(state).wrapping_add(c), bits) }
    }
}

pub(crate) fn search(registers: &[Register], multiplier: u128, width: u32, report: &mut Report) {
    // Some low bits agree in any two streams. Each further one does by chance half the time, with either sign.
    let given = multiplier.wrapping_sub(1).trailing_zeros().min(width) + 1;
    let threshold = (given + (2.0 * pairs(registers.len()) / CHANCE).log2().ceil() as u32).min(width);
    report.checked.push(format!("states that stay tied in {threshold} or more low bits"));

    // Sorted from the lowest bit up, each stream is next to the one that it agrees with best.
    let key = |(i, register): (usize, &Register)| {
        let (plain, negated) =
            (register.change.reverse_bits(), low(register.change.wrapping_neg(), width).reverse_bits());
        (plain.min(negated), i, negated < plain)
    };
    let mut keys: Vec<(u128, usize, bool)> = registers.iter().enumerate().map(key).collect();
    keys.sort_unstable();
    for (&(first, i, i_negated), &(second, j, j_negated)) in keys.iter().zip(&keys[1..]) {
        let (bits, negated) = ((first ^ second).leading_zeros().min(width), i_negated != j_negated);
        if bits >= threshold {
            let (x, y) = (registers[i.min(j)].state, registers[i.max(j)].state);
            let offset = low(if negated { y.wrapping_add(x) } else { y.wrapping_sub(x) }, bits);
            report
                .findings
                .push(Finding::of(vec![i.min(j), i.max(j)], Fault::LowBits { bits, offset, negated }));
        }
    }
}
