//! Baby steps and giant steps over GF(2), at far less than a product each.
//!
//! A point x has a sequence of bits: the expansion of x h / φ in falling powers of t, where h is any fixed element
//! with an inverse. A step drops the first bit, and 64 bits of the sequence serve as the key of a state.
//!
//! The bits of x from step J on are the middle of one product: x times the expansion of t^J h / φ, which is the same
//! for every point. So a giant step is a few words of a middle product, and a whole product is thousands of baby
//! steps.
//!
//! A look-up costs as much as dozens of baby steps. So only the states whose bits begin with a certain pattern, the
//! *anchors*, are sampled, and a mark waits for an anchor soon after its landing.

use std::ops::Range;

use leaprand_generators::gf2::{Backend, Modulus, Poly};

use super::shanks::{Costs, GIANTS_IN_A_TASK, Sample, Walk, Walker};
use super::sparse::SparseRecurrence;
use crate::keys::GOLDEN;
use crate::meter::{Nanos, in_parallel};
use crate::ring::algebra::Times;

/// A shorter state has so short a period that positions or plain products are as quick.
const MIN_DEGREE: usize = 24;

/// An anchor begins with a one and then zeros, so many bits in all.
const PATTERN_BITS: u32 = 7;

/// The words after the one in which an anchor begins that its key can reach into.
const KEY_WORDS: usize = 1;

/// The words that a giant step looks at in one attempt. They hold an anchor four times in five.
const ATTEMPT_WORDS: usize = 4;

/// The words in which it gives up. A random sequence has no anchor in so many with a chance below 2^-90.
const MOST_WORDS: usize = 130;

/// The giant steps whose expansions are prepared. For MT19937 they fill 0.8 MB, which stays in the second cache.
const PREPARED_GIANTS: u64 = 256;
const _: () = assert!(GIANTS_IN_A_TASK.is_multiple_of(PREPARED_GIANTS));

/// The baby steps that are made at once, in lengths of a state. A sparse recurrence goes on from eight of those.
const STATES_IN_A_BLOCK: usize = 9;
const MIN_BLOCK_WORDS: usize = 1024;

/// The costs, where a point takes `start` to make, or `None` if the state is too short for this method.
pub(super) fn costs(phi: &Modulus, times: Times, start: Nanos) -> Option<Costs> {
    /// Finding an anchor and looking it up, for each step.
    const SAMPLING_TIME: Nanos = 0.2;
    let degree = phi.degree() as f64;
    let bit_time =
        recurrence(phi, times).map_or(time_by_products(phi, times), |recurrence| recurrence.time());
    let baby_step = SAMPLING_TIME + bit_time;
    let giant_step = 100.0 + degree / 25.0;
    (phi.degree() >= MIN_DEGREE).then_some(Costs { baby_step, giant_step, start })
}

/// For one bit. A product modulo φ is three plain ones, and one of those gives as many bits as the state has.
fn time_by_products(phi: &Modulus, times: Times) -> Nanos {
    (times.product / 3.0 / phi.degree() as f64).min(2.0)
}

fn recurrence(phi: &Modulus, times: Times) -> Option<SparseRecurrence> {
    SparseRecurrence::new(phi, time_by_products(phi, times))
}

pub(super) struct Expansion<'a> {
    phi: &'a Modulus,
    recurrence: Option<SparseRecurrence>,
    /// The words of each point.
    point: &'a (dyn Fn(usize) -> Vec<u64> + Sync),
}

impl<'a> Expansion<'a> {
    pub(super) fn new(phi: &'a Modulus, times: Times, point: &'a (dyn Fn(usize) -> Vec<u64> + Sync)) -> Self {
        Self { phi, recurrence: recurrence(phi, times), point }
    }

    /// The words of a state, rounded up to an even number, for which a short middle product is quickest.
    fn len(&self) -> usize {
        self.phi.degree().div_ceil(128) * 2
    }

    fn padded(&self, element: &Poly) -> Vec<u64> {
        let mut words = element.words().to_vec();
        words.resize(self.len(), 0);
        words
    }

    fn after(&self, point: usize, steps: u64) -> Poly {
        let start = Poly::from_words((self.point)(point));
        if steps == 0 { start } else { self.phi.mul(&start, &self.phi.t_pow(&[steps])) }
    }

    /// The first `words` of the expansion of h / φ.
    fn base(&self, words: usize) -> Series {
        // With a dense h, even a state that is mostly zeros has bits that look random from the first.
        let h = self.phi.t_pow(&[GOLDEN]);
        let (quotient, _) = (&h << (64 * words)).div_rem(self.phi.polynomial()).expect("φ is not zero");
        let mut series = quotient.words().to_vec();
        series.resize(words, 0);
        Series(series)
    }
}

/// The start of an expansion, as a polynomial. So the first word is the last, and its first bit is the highest.
struct Series(Vec<u64>);

impl Series {
    /// These `words` of the expansion times `factor`. The series must have as many more as `factor` has.
    fn times(&self, factor: &[u64], words: Range<usize>) -> Self {
        let needed = &self.0[self.0.len() - factor.len() - words.end..self.0.len() - words.start];
        let mut product = vec![0; words.len()];
        Backend::detect().middle_product(factor, needed, &mut product).expect("the lengths add up");
        Self(product)
    }

    /// The anchors, but for any in the last [`KEY_WORDS`], where the first bit is `first_step`. They are put in `room`.
    fn anchors<'r>(&self, first_step: u64, room: &'r mut Vec<Sample>) -> &'r [Sample] {
        /// Few words have more anchors than this.
        const USUAL: usize = 2;
        const MOST_IN_A_WORD: usize = 64_usize.div_ceil(PATTERN_BITS as usize);
        let mut count = 0;
        let words = self.0.array_windows::<{ KEY_WORDS + 1 }>().rev();
        for (word_step, &[second, first]) in (first_step..).step_by(64).zip(words) {
            if room.len() < count + MOST_IN_A_WORD + USUAL {
                room.resize(2 * count + MOST_IN_A_WORD + USUAL, Sample::default());
            }
            let bits = (u128::from(first) << 64) | u128::from(second);
            let following = (1..PATTERN_BITS).fold(0, |ones, shift| ones | (bits << shift));
            let mut anchors = first & !((following >> 64) as u64);
            // A branch on each anchor would be mispredicted once a word. So a few samples are always written, and
            // only the real ones are counted.
            loop {
                for _ in 0..USUAL {
                    let offset = 63 - anchors.trailing_zeros() % 64;
                    room[count] =
                        Sample { key: ((bits << offset) >> 64) as u64, step: word_step + u64::from(offset) };
                    count += usize::from(anchors != 0);
                    anchors &= anchors.wrapping_sub(1);
                }
                if anchors == 0 {
                    break;
                }
            }
        }
        &room[..count]
    }
}

impl Walker for Expansion<'_> {
    fn prepare(&self, stride: u64, giants: u64) -> Box<dyn Walk + '_> {
        let longest_walk = stride.div_ceil(64) + MOST_WORDS as u64;
        let block_words =
            longest_walk.min((STATES_IN_A_BLOCK * self.len()).max(MIN_BLOCK_WORDS) as u64) as usize;
        let base = self.base(2 * self.len() + block_words + KEY_WORDS);

        let giant_step = self.phi.t_pow(&[stride]);
        let powers =
            std::iter::successors(Some(giant_step.clone()), |power| Some(self.phi.mul(power, &giant_step)));
        let mut powers: Vec<Poly> = powers.take(giants.min(PREPARED_GIANTS) as usize).collect();
        let landings =
            in_parallel(0..powers.len(), &|c| base.times(powers[c].words(), 0..self.len() + MOST_WORDS));
        Box::new(ExpansionWalk {
            expansion: self,
            stride,
            landings,
            past_landings: powers.pop().expect("there is a giant step"),
            base,
            block_words,
            past_block: self.phi.t_pow(&[64 * block_words as u64]),
        })
    }
}

struct ExpansionWalk<'a> {
    expansion: &'a Expansion<'a>,
    stride: u64,
    /// The expansion of h / φ from each of the first giant steps on.
    landings: Vec<Series>,
    /// The power of t that moves a point to the last of those.
    past_landings: Poly,
    /// The expansion of h / φ, for a block of baby steps.
    base: Series,
    block_words: usize,
    /// The power of t that moves a point past a block.
    past_block: Poly,
}

impl Walk for ExpansionWalk<'_> {
    fn marks(&self, point: usize, giants: Range<u64>) -> Option<Vec<Sample>> {
        let mut element = self.expansion.after(point, giants.start * self.stride);
        let mut factor = self.expansion.padded(&element);
        let mut marks = Vec::with_capacity((giants.end - giants.start) as usize);
        let mut room = Vec::new();
        for giant in giants.clone() {
            let index = (giant % PREPARED_GIANTS) as usize;
            if index == 0 && giant > giants.start {
                element = self.expansion.phi.mul(&element, &self.past_landings);
                factor = self.expansion.padded(&element);
            }
            let anchor_from = |word: usize| {
                let series = self.landings[index].times(&factor, word..word + ATTEMPT_WORDS);
                series.anchors((giant + 1) * self.stride + 64 * word as u64, &mut room).first().copied()
            };
            let attempts = (0..=MOST_WORDS - ATTEMPT_WORDS).step_by(ATTEMPT_WORDS - KEY_WORDS);
            marks.push(attempts.into_iter().find_map(anchor_from)?);
        }
        Some(marks)
    }

    fn samples(&self, point: usize, steps: Range<u64>, visit: &mut dyn FnMut(&[Sample])) {
        let mut element = self.expansion.after(point, steps.start);
        let mut room = Vec::new();
        let mut block = Series(Vec::new());
        for first in steps.clone().step_by(64 * self.block_words) {
            let words = (steps.end - first).div_ceil(64).min(self.block_words as u64) as usize;
            block = match &self.expansion.recurrence {
                // The last block ended with the words that only its keys reached, and this one begins with them.
                Some(recurrence) if block.0.len() >= recurrence.known_words() => {
                    Series(recurrence.following(&block.0, words, KEY_WORDS))
                }
                _ => {
                    if first > steps.start {
                        element = self.expansion.phi.mul(&element, &self.past_block);
                    }
                    self.base.times(element.words(), 0..words + KEY_WORDS)
                }
            };
            visit(block.anchors(first, &mut room));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ring::algebra::Ring;
    use crate::ring::binary::Binary;

    #[test]
    fn a_sparse_recurrence_gives_the_samples_that_products_do() {
        let terms = [4423, 2325, 271, 5, 0].map(Poly::monomial);
        let phi = Modulus::new(terms.into_iter().fold(Poly::zero(), |sum, term| sum + term)).unwrap();
        let point = |_| vec![GOLDEN; 69];
        let quick = Expansion::new(&phi, Binary::new(phi.clone(), false).times(), &point);
        let plain = Expansion { recurrence: None, ..quick };
        assert!(quick.recurrence.is_some());
        let [quick, plain] = [quick, plain].map(|expansion| {
            let mut all = Vec::new();
            let mut keep =
                |samples: &[Sample]| all.extend(samples.iter().map(|sample| (sample.step, sample.key)));
            expansion.prepare(300_000, 1).samples(0, 77..300_001, &mut keep);
            all
        });
        assert!(plain.len() > 2000 && quick == plain);
    }
}
