//! The linear feedback shift register: a recurrence on single bits.

use alloc::sync::Arc;
use alloc::vec::Vec;

use leaprand_gf2::{Backend, Modulus, Poly};
use rand_core::Rng;

use crate::error::in_range;
use crate::macros::{constant_format, impl_rng_and_serde, jumping_docs};
use crate::seed::randomize;
use crate::state::widen;
use crate::structure::{AsF2Linear, F2Linear, Planes};
use crate::word::to_word;
use crate::{Error, Float, Format, Generator, Save, State};

const NAME: &str = "lfsr";

/// The longest register, of 128 KiB. The limit keeps a saved state from asking for any amount of time and memory.
const MAX_DEGREE: u128 = 1 << 20;

/// The linear feedback shift register of Haramoto et al. (2008), section 4, for any feedback polynomial.
///
/// With the polynomial t^k + a(k-1) t^(k-1) + ... + a(0), a step outputs x(0), shifts the register down, and
/// sets x(k-1) to the sum of a(i) x(i).
///
/// - **Period:** 2^k - 1 if the polynomial is primitive. If a(0) is zero, a rewind is an error.
/// - **Outputs:** one bit, so `next_u32` takes 32 steps. A float is the top 53 bits of `next_u64` over 2^53.
/// - **State and seeding:** the k bits. The saved words are those bits and the saved parameters the polynomial,
///   64 bits to a number, lowest first.
/// - **Known weaknesses:** it fails linear-complexity and matrix-rank tests, and with few terms almost any test.
///
/// ```
/// use leaprand_generators::gf2::Poly;
/// use leaprand_generators::{Generator, Lfsr};
///
/// let mut rng = Lfsr::new(Poly::from_words(vec![0b1011]), &[0b001])?; // t^3 + t + 1
/// let mut bits = [0; 8];
/// rng.fill_native(&mut bits);
/// assert_eq!(bits, [1, 0, 0, 1, 0, 1, 1, 1]);
/// # Ok::<(), leaprand_generators::Error>(())
/// ```
///
#[doc = jumping_docs!()]
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lfsr {
    /// x(0) to x(k-1), 64 to a word, lowest first. The bits beyond are zero.
    register: Vec<u64>,
    /// Shared, so that a clone copies no polynomial.
    feedback: Arc<Modulus>,
}

impl Lfsr {
    /// The register with this polynomial, where bit i of the words of `seed`, lowest first, is x(i).
    ///
    /// # Errors
    ///
    /// If the degree k is not from 1 to 2^20, `seed` has a bit set beyond the first k, or it leads to zero.
    pub fn new(feedback: Poly, seed: &[u64]) -> Result<Self, Error> {
        let k = in_range("the degree", feedback.degree().unwrap_or(0) as u128, 1, MAX_DEGREE)?;
        let seed = Poly::from_words(seed.to_vec());
        in_range("the highest bit of the seed", seed.degree().unwrap_or(0) as u128, 0, k - 1)?;
        let mut register = seed.words().to_vec();
        register.resize(k.div_ceil(64) as usize, 0);
        let rng = Self { register, feedback: Arc::new(Modulus::new(feedback)?) };
        if rng.leads_to_zero() { Err(Error::ZeroState) } else { Ok(rng) }
    }

    /// Whether stepping empties the register. Bits below the lowest term of the polynomial are shifted out without
    /// being fed back, so it does if it has no others.
    fn leads_to_zero(&self) -> bool {
        let highest_bit = Poly::from_words(self.register.clone()).degree();
        let lowest_term = lowest_set_bit(self.feedback.polynomial().words());
        // An empty register has `None`, which is less than any `Some`.
        highest_bit < lowest_term
    }

    /// The first k bits of `words`, in as many words as the register has.
    fn cut_to_register(&self, mut words: Vec<u64>) -> Vec<u64> {
        let k = self.dimension();
        words.truncate(k.div_ceil(64));
        let top = k - 1;
        words[top / 64] &= u64::MAX >> (63 - top % 64);
        words
    }
}

/// The index of the lowest set bit of `words`, if there is one.
fn lowest_set_bit(words: &[u64]) -> Option<usize> {
    let i = words.iter().position(|&word| word != 0)?;
    Some(64 * i + words[i].trailing_zeros() as usize)
}

/// Takes one step: moves `register` down a bit, and feeds in at the top the sum of the bits that `feedback` picks.
#[inline]
fn shift(feedback: &Modulus, register: &mut [u64]) {
    debug_assert_eq!(register.len(), feedback.degree().div_ceil(64));
    // The leading term t^k picks nothing, since the register has no bit k.
    let taps = feedback.polynomial().words().iter().zip(&*register);
    let parity = taps.fold(0, |sum, (a, x)| sum ^ (a & x)).count_ones() & 1;
    let mut incoming = u64::from(parity) << ((feedback.degree() - 1) % 64);
    for word in register.iter_mut().rev() {
        let outgoing = *word << 63;
        *word = (*word >> 1) | incoming;
        incoming = outgoing;
    }
}

/// The first `len` words of `words`, with the order of all their bits reversed.
fn reverse_all_bits(words: &[u64], len: usize) -> Vec<u64> {
    (0..len).rev().map(|i| words.get(i).map_or(0, |word| word.reverse_bits())).collect()
}

impl Generator for Lfsr {
    type Output = u32;
    type Structure = AsF2Linear;
    const __IS_SERIAL: bool = true;

    fn name(&self) -> &'static str {
        NAME
    }

    constant_format!(Format::spanning(0, 1, Float::Top53));

    #[inline]
    fn step(&mut self) -> u32 {
        let output = self.register[0] as u32 & 1;
        shift(&self.feedback, &mut self.register);
        output
    }

    fn reseed<R: Rng + ?Sized>(&mut self, source: &mut R) {
        randomize(&mut self.register, source);
        self.register = self.cut_to_register(self.register.clone());
        if self.leads_to_zero() {
            // The top bit is at or above the lowest term, unless the polynomial is t^k, which `new` refuses.
            let top = self.dimension() - 1;
            self.register[top / 64] |= 1 << (top % 64);
        }
    }
}

impl F2Linear for Lfsr {
    type Word = u64;
    type Vector = Vec<u64>;

    fn dimension(&self) -> usize {
        self.feedback.degree()
    }

    fn vector(&self) -> Vec<u64> {
        self.register.clone()
    }

    #[inline]
    fn transition(&self, vector: &mut Vec<u64>) {
        shift(&self.feedback, vector);
    }

    fn set_vector(&mut self, vector: &Vec<u64>, _phase: usize) {
        self.register.clone_from(vector);
    }

    fn polynomial(&self) -> Option<&Modulus> {
        Some(&self.feedback)
    }

    fn stepping_limit(&self) -> usize {
        // A step moves every word of the register, so its cost grows with k as that of a jump does, and the limit is
        // a constant. The figure is approximate, and changes no result.
        256
    }

    fn steps_to_recover(&self) -> usize {
        self.dimension()
    }

    fn observe(&self, stride: usize, _backend: Backend) -> Planes {
        // The one plane is the outputs x(i). Their series G, the sum of x(i) t^(-i-1), is N / φ, where N is the
        // polynomial part of φ G and depends only on the first k outputs: the register. One division then gives as
        // many more as are wanted, far sooner than stepping would.
        let phi = self.feedback.polynomial();
        let len = self.register.len();
        // The start of G, times t^(64 len) to make it a polynomial. The first output is its highest term.
        let padded = Poly::from_words(reverse_all_bits(&self.register, len));
        // N t^(64 stride): dropping `len` words of the product leaves N, and the zeros below raise it, so that the
        // quotient has 64 `stride` terms of G.
        let mut numerator = alloc::vec![0; stride];
        numerator.extend((&padded * phi).words().iter().skip(len));
        let (series, _) = Poly::from_words(numerator).div_rem(phi).expect("the polynomial is not zero");
        Planes { words: reverse_all_bits(series.words(), stride), stride }
    }

    fn recover(&self, planes: &Planes, _backend: Backend) -> Vec<u64> {
        // The next k outputs are the register itself.
        self.cut_to_register(planes.words.clone())
    }
}

impl Save for Lfsr {
    fn save(&self) -> State {
        State::of(NAME, &self.register).with_parameters(widen(self.feedback.polynomial().words()))
    }

    fn restore(state: &State) -> Result<Self, Error> {
        let words =
            |numbers: &[u128]| numbers.iter().map(|&number| to_word(number)).collect::<Result<Vec<u64>, _>>();
        let feedback = Poly::from_words(words(state.check(NAME, 0)?.parameters())?);
        let expected = feedback.degree().unwrap_or(0).div_ceil(64);
        let found = state.words().len();
        if found != expected {
            return Err(Error::WrongCount { what: "words", expected, found });
        }
        Self::new(feedback, &words(state.words())?)
    }
}

impl_rng_and_serde!([] Lfsr);
