//! Streams of an LCG modulo 2^w that are one sequence, up to a lag, a sign and a constant.
//!
//! A step multiplies the change u = (a - 1) x + c by a, whatever the increment c is. So y = ±x + d holds for ever,
//! once x has taken some steps, exactly if the changes agree up to that sign. Each stream therefore gets a
//! *position*, the logarithm of its change, and the lag between two streams is the difference of their positions.
//!
//! The constant obeys (1 - a) d = c' ∓ c. So each stream also gets an *offset*, its increment over 1 - a, and d is the
//! difference of two offsets. With 2^v the power of two in a - 1, both are known modulo 2^(w - v).

use std::collections::BTreeMap;

use leaprand_jump::Distance;
use leaprand_modular::WrappingAffine;
use num_bigint::BigUint;

use super::chance::{SLIGHT_CHANCE, pairs, unlikely_lag};
use super::low_bits::{Register, low};
use super::{Fault, Finding, Report};
use crate::meter::in_parallel;

/// Ties in the low bits are looked for in steps of so many bits, so up to one fewer go unseen.
const LEVEL_BITS: usize = 4;

/// The multiples of each stream among which ratios are looked for. A change is odd, so no ratio has an even number.
const FACTORS: [u64; 4] = [1, 3, 5, 7];

/// Streams with their places on the sequence that they all are.
pub(crate) struct OneSequence<'a> {
    registers: &'a [Register],
    multiplier: u128,
    /// w.
    width: u32,
    /// The bits of a position.
    bits: u32,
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
struct Neighbours {
    behind: usize,
    ahead: usize,
    lag: u128,
}

/// What holds between the states x and y of two streams, once their lag is taken.
struct Relation {
    /// Whether they have opposite signs.
    negated: bool,
    /// y + x if so, and else y - x.
    difference: u128,
}

impl<'a> OneSequence<'a> {
    /// `None` unless the multiplier is 1 modulo 4, and all the changes have the same power of two.
    pub(crate) fn new(registers: &'a [Register], multiplier: u128, width: u32) -> Option<Self> {
        let fixed_bits = multiplier.wrapping_sub(1).trailing_zeros();
        // With no increment, the change is (a - 1) x, and so ends in zeros.
        let zeros = registers[0].change.trailing_zeros();
        let bits = width.checked_sub(zeros + fixed_bits).filter(|&bits| bits > 0 && fixed_bits >= 2)?;
        let step = WrappingAffine::new(multiplier, 0).ok()?;
        let place = |stream: usize| {
            let change =
                Some(registers[stream].change).filter(|change| change.trailing_zeros() == zeros)? >> zeros;
            let negated = change % 4 == 3;
            let change = if negated { change.wrapping_neg() } else { change };
            let class = low(change, fixed_bits);
            Some(SequencePlace {
                negated,
                class,
                position: step.steps_between(class, change, width - zeros)?,
            })
        };
        let places = in_parallel(0..registers.len(), &place).into_iter().collect::<Option<_>>()?;
        Some(Self { registers, multiplier, width, bits, places })
    }

    /// Reports pairs with any constant at a lag that is too short for chance, and with a small one at any lag.
    /// The increments must be odd.
    pub(crate) fn search_shifts(&self, length: &Distance, report: &mut Report) {
        let greatest_lag = greatest_lag(length);
        let pairs = pairs(self.places.len());
        let positions = f64::from(self.bits).exp2();
        let mut found = Vec::new();

        let short_lag = unlikely_lag(SLIGHT_CHANCE / 2.0, pairs, positions).map(|lag| lag.min(greatest_lag));
        if let Some(lag) = short_lag {
            report.checked.push(format!("y = ±x + d, for any constant d, at lags up to {lag}"));
            found.extend(self.neighbours(self.bits, |_| 0).into_iter().filter(|pair| pair.lag <= lag));
        }
        if short_lag < Some(greatest_lag) {
            let within_length = (2.0 * greatest_lag as f64 / positions).min(1.0);
            // Offsets in one band differ by less than its width, which has at least two bits.
            let widest = unlikely_lag(SLIGHT_CHANCE / 2.0, pairs * within_length, positions).unwrap_or(0);
            let band_bits = widest.max(4).ilog2().min(self.bits);
            let constant = 1_u128 << (band_bits - 1);
            report
                .checked
                .push(format!("y = ±x + d at every lag, for d up to 2^{} either way", band_bits - 1));
            report
                .unchecked
                .push("y = ±x + d for a larger d at a longer lag, as some would hold by chance".into());
            let offsets = self.offsets();
            // Two offsets that are within half a band share a band in one of two staggered sets.
            for stagger in [0, constant] {
                let band = |stream: usize| low(offsets[stream].wrapping_add(stagger), self.bits) >> band_bits;
                // With one increment, d is 0 or a multiple of a quarter of the range or so, which is not small.
                let increment = |stream: usize| self.registers[stream].increment;
                let is_shift = |pair: &Neighbours| {
                    pair.lag <= greatest_lag && increment(pair.behind) != increment(pair.ahead)
                };
                found.extend(self.neighbours(self.bits, band).into_iter().filter(is_shift));
            }
        }

        let shift = |pair: Neighbours| {
            let Relation { negated, difference } = self.relation(pair);
            // An arithmetic shift takes the sign from the top bit of the width.
            let constant = (difference << (128 - self.width)).cast_signed() >> (128 - self.width);
            let is_overlap = !negated && constant == 0;
            (!is_overlap).then_some(Fault::Shifted { negated, constant })
        };
        report.findings.extend(one_for_each_stream(found, shift));
    }

    /// Reports pairs with c y = b x + d for small b and c. Then the streams b x and c y are one sequence.
    pub(crate) fn search_ratios(&self, length: &Distance, report: &mut Report) {
        let scaled = |register: &Register, factor: u64| {
            let state = register.state.wrapping_mul(factor.into());
            let increment = register.increment.wrapping_mul(factor.into());
            Register::new(self.multiplier, increment, state, self.width)
        };
        let multiples: Vec<Register> = self
            .registers
            .iter()
            .flat_map(|register| FACTORS.map(|factor| scaled(register, factor)))
            .collect();
        let unlikely = unlikely_lag(SLIGHT_CHANCE, pairs(multiples.len()), f64::from(self.bits).exp2());
        let sequence = OneSequence::new(&multiples, self.multiplier, self.width);
        let Some((lag, sequence)) = unlikely.zip(sequence) else {
            return report.unchecked.push("ratios of the states, as some would hold by chance".into());
        };
        let lag = lag.min(greatest_lag(length));
        report
            .checked
            .push(format!("ratios c y = b x + d of the states with b and c up to 7, at lags up to {lag}"));

        let mut found = BTreeMap::new();
        for pair in sequence.neighbours(self.bits, |_| 0).into_iter().filter(|pair| pair.lag <= lag) {
            let behind = pair.behind / FACTORS.len();
            let ahead = pair.ahead / FACTORS.len();
            // x is the earlier stream in the list, and y the later.
            let b = FACTORS[pair.behind.min(pair.ahead) % FACTORS.len()];
            let c = FACTORS[pair.behind.max(pair.ahead) % FACTORS.len()];
            if behind != ahead && b != c {
                let negated = sequence.relation(pair).negated;
                let signed = if negated { -(b as i64) } else { b as i64 };
                let fault = Fault::Ratio { b: signed, c, lines: b + c, correlation: None, greenberger: None };
                found.entry(behind.max(ahead)).or_insert(Finding::lagged(
                    behind,
                    ahead,
                    pair.lag.into(),
                    fault,
                ));
            }
        }
        report.findings.extend(found.into_values());
    }

    /// Reports pairs whose low bits stay tied from some lag on, where that is unlikely for so many bits.
    pub(crate) fn search_low_bits(&self, length: &Distance, report: &mut Report) {
        let levels: Vec<u32> = (1..self.bits).rev().skip(LEVEL_BITS - 1).step_by(LEVEL_BITS).collect();
        let chance = SLIGHT_CHANCE / levels.len() as f64;
        let mut found = Vec::new();
        for &level in &levels {
            let Some(lag) = unlikely_lag(chance, pairs(self.places.len()), f64::from(level).exp2()) else {
                break;
            };
            let lags = 1..=lag.min(greatest_lag(length));
            found.extend(self.neighbours(level, |_| 0).into_iter().filter(|pair| lags.contains(&pair.lag)));
        }
        report
            .checked
            .push("low bits that stay tied from a lag on, where the lag is too short for chance".into());

        let tie = |pair: Neighbours| {
            let positions = self.places[pair.ahead].position.wrapping_sub(self.places[pair.behind].position);
            let untied = self.bits.saturating_sub(positions.wrapping_sub(pair.lag).trailing_zeros());
            let bits = self.width - untied;
            let Relation { negated, difference } = self.relation(pair);
            // A tie in all the bits is an overlap or a shift.
            (untied > 0).then(|| Fault::LowBits { bits, offset: low(difference, bits), negated })
        };
        report.findings.extend(one_for_each_stream(found, tie));
    }

    /// Each stream and the next one of its class and its `band`, round the circle of the low `bits` of the positions.
    fn neighbours(&self, bits: u32, band: impl Fn(usize) -> u128) -> Vec<Neighbours> {
        let circle = |stream: usize| (self.places[stream].class, band(stream));
        let position = |stream: usize| low(self.places[stream].position, bits);
        let mut order: Vec<usize> = (0..self.places.len()).collect();
        order.sort_by_cached_key(|&stream| (circle(stream), position(stream)));
        let circles = order.chunk_by(|&x, &y| circle(x) == circle(y)).filter(|circle| circle.len() > 1);
        let pairs = circles.flat_map(|circle| circle.iter().zip(circle.iter().cycle().skip(1)));
        let lag = |behind: usize, ahead: usize| low(position(ahead).wrapping_sub(position(behind)), bits);
        pairs.map(|(&behind, &ahead)| Neighbours { behind, ahead, lag: lag(behind, ahead) }).collect()
    }

    /// The offset of each stream, as the head of this file defines it.
    fn offsets(&self) -> Vec<u128> {
        let fixed_bits = self.width - self.bits;
        let odd_part = BigUint::from((self.multiplier - 1) >> fixed_bits);
        let inverse =
            odd_part.modinv(&(BigUint::from(1_u8) << self.bits)).and_then(|x| u128::try_from(x).ok());
        let inverse = inverse.expect("an odd number has an inverse modulo a power of two");
        let offset = |(register, place): (&Register, &SequencePlace)| {
            let increment =
                if place.negated { register.increment.wrapping_neg() } else { register.increment };
            // The increment ends in the bits of its class, so within a class this shift divides differences exactly.
            low((increment >> fixed_bits).wrapping_mul(inverse), self.bits)
        };
        self.registers.iter().zip(&self.places).map(offset).collect()
    }

    fn relation(&self, pair: Neighbours) -> Relation {
        let register = &self.registers[pair.behind];
        let step = WrappingAffine::new(self.multiplier, register.increment).expect("the multiplier is odd");
        let behind = step.pow(pair.lag).apply(register.state);
        let ahead = self.registers[pair.ahead].state;
        let [x, y] = if pair.behind < pair.ahead { [behind, ahead] } else { [ahead, behind] };
        let negated = self.places[pair.behind].negated != self.places[pair.ahead].negated;
        Relation { negated, difference: if negated { y.wrapping_add(x) } else { y.wrapping_sub(x) } }
    }
}

fn greatest_lag(length: &Distance) -> u128 {
    length.to_u128().unwrap_or(u128::MAX).saturating_sub(1)
}

/// For each stream, the finding at the shortest lag among its `pairs` with earlier ones that have a `fault`.
fn one_for_each_stream(
    mut pairs: Vec<Neighbours>,
    fault: impl Fn(Neighbours) -> Option<Fault>,
) -> Vec<Finding> {
    pairs.sort_by_key(|pair| pair.lag);
    let mut findings = BTreeMap::new();
    for pair in pairs {
        let later = pair.behind.max(pair.ahead);
        if !findings.contains_key(&later)
            && let Some(fault) = fault(pair)
        {
            findings.insert(later, Finding::lagged(pair.behind, pair.ahead, pair.lag.into(), fault));
        }
    }
    findings.into_values().collect()
}
