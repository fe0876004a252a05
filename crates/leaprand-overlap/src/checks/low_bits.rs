//! Low bits that stay tied, in LCGs modulo a power of two.
//!
//! The change u = (a - 1) x + c that a step makes is itself multiplied by a at each step. So y - x keeps its low e
//! bits for ever exactly when the two changes agree in those bits, whatever the increments are.

use super::case::Case;
use crate::chance::{CHANCE, pairs};
use crate::error::Error;
use crate::model::power_of_two::{PowerOfTwoLcg, low};
use crate::report::fault::Fault;
use crate::report::finding::{Finding, Report};
use crate::sorting::sorted_by_key;

/// The change of one stream, in a form that sorts from its lowest bit up.
struct SortKey {
    /// The bits of the change or of its negative, reversed: whichever is less. So y + x shows as y - x does.
    reversed: u128,
    stream: usize,
    /// Whether the negative was taken.
    negated: bool,
}

impl SortKey {
    fn new(lcg: &PowerOfTwoLcg, stream: usize) -> Self {
        let plain = lcg.change(stream).reverse_bits();
        let negative = low(lcg.change(stream).wrapping_neg(), lcg.width).reverse_bits();
        Self { reversed: plain.min(negative), stream, negated: negative < plain }
    }
}

/// Reports the streams that are tied in more low bits than chance explains.
pub(super) fn check(case: &Case<'_>) -> Result<Report, Error> {
    let mut report = Report::new();
    let Some(lcg @ &PowerOfTwoLcg { width, ref registers, .. }) = case.streams.power_of_two() else {
        return Ok(report);
    };
    // Some low bits agree in any two streams. Each further one does by chance half the time, with either sign.
    let given = lcg.fixed_bits() + 1;
    let beyond_chance = (2.0 * pairs(registers.len()) / CHANCE).log2().ceil() as u32;
    let threshold = (given + beyond_chance).min(width);
    report.checked.push(format!("states that stay tied in {threshold} or more low bits"));

    // Sorted from the lowest bit up, each stream is next to the one that it agrees with best.
    let keys: Vec<SortKey> = (0..registers.len()).map(|stream| SortKey::new(lcg, stream)).collect();
    let keys = sorted_by_key(keys, |key| key.reversed);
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
    Ok(report)
}
