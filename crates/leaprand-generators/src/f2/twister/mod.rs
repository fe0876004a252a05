//! The twisted GFSR and the Mersenne Twister (Matsumoto and Kurita 1994; Matsumoto and Nishimura 1998).
//!
//! The words x(j) obey x(j + N) = x(j + M) XOR y(j) A, where y(j) joins the upper bits of x(j) to the lower R
//! bits of x(j + 1), and y A is y shifted right, XOR the constant a if y is odd. An output is a tempered word.
//!
//! The words are made N at a time. To twist is to make the next such block from the present one.

mod linear;
pub(crate) mod mersenne;
mod recurrence;
mod seeding;
pub(crate) mod tt800;

use core::fmt;
use core::marker::PhantomData;

use leaprand_cpu::Backend;
use leaprand_cpu::aligned::LINE;
use rand_core::{Rng, SeedableRng};

use self::recurrence::{extend, extend_with, upper};
use crate::macros::{constant_format, impl_rng_and_serde, jumping_docs};
use crate::structure::{AsF2Linear, Reversible};
use crate::word::{is_zero, to_words};
use crate::{Error, Float, Format, Generator, Save, Seed, State, Word, Words};

/// The half of [`Twister::words`] that holds the present block.
const BLOCK: usize = 0;

/// The half of [`Twister::words`] that holds the outputs of the present block.
const OUTPUTS: usize = 1;

/// The constants of a [`Twister`], apart from its length N.
pub trait TwisterParameters: Send + Sync + 'static {
    /// The name in saved states.
    const NAME: &'static str;
    /// The type of a word.
    type Word: Word;
    /// The middle term, from 2 to N - 1.
    const M: usize;
    /// The bits that y(j) takes from x(j + 1): fewer than a word has, and 0 for a twisted GFSR.
    const R: u32;
    /// The constant a. Its top bit must be set, or the step could not be undone.
    const A: u64;
    /// The standard conversion to a float.
    const FLOAT: Float;
    /// Whether the period is known to be 2^(N w - R) - 1, for words of w bits.
    const MAXIMAL: bool = false;

    /// The output for the word `x`.
    fn temper(x: Self::Word) -> Self::Word;
}

/// A twister of `N` words, such as [`Mt19937`](crate::Mt19937) or [`Tt800`](crate::Tt800).
///
/// The saved words are the reference's array `mt`, and the position, from 0 to `N`, is its index `mti`.
/// Parameters that break the limits in [`TwisterParameters`] do not compile.
///
#[doc = jumping_docs!()]
// The block starts a cache line.
#[repr(C, align(64))]
pub struct Twister<P: TwisterParameters, const N: usize> {
    /// The present block, and then its outputs. The second half is also the room to twist into, which is why the
    /// two are one array: the recurrence then reads one unbroken sequence.
    words: [[P::Word; N]; 2],
    /// How many outputs of the block are used up, from 0 to `N`.
    index: usize,
    parameters: PhantomData<P>,
}

impl<P: TwisterParameters, const N: usize> Twister<P, N> {
    /// The generator that has given the first `index` outputs of `block`.
    fn at(block: [P::Word; N], index: usize) -> Self {
        const {
            assert!(2 <= P::M && P::M < N, "M must be from 2 to N - 1");
            assert!(P::R < P::Word::BITS, "R must be less than the width of a word");
            assert!(P::A >> (P::Word::BITS - 1) == 1, "the top bit of A must be the top bit of a word");
        }
        debug_assert!(index <= N);
        Self { words: [block, block.map(P::temper)], index, parameters: PhantomData }
    }

    /// As [`Twister::at`], but refuses the zero state.
    fn checked(block: [P::Word; N], index: usize) -> Result<Self, Error> {
        // The recurrence never reads the lower bits of the first word, so they do not count.
        let twists_to_zero = is_zero(&[upper::<P>(block[0])]) && is_zero(&block[1..]);
        if twists_to_zero { Err(Error::ZeroState) } else { Ok(Self::at(block, index)) }
    }

    /// The untempered words of the next `N` outputs: the rest of this block, and the start of the next.
    #[inline(always)]
    fn upcoming(&self) -> [P::Word; N] {
        let mut words = self.words;
        extend::<P, N>(&mut words.as_flattened_mut()[..N + self.index]);
        let mut upcoming = <[P::Word; N]>::zero();
        upcoming.copy_from_slice(&words.as_flattened()[self.index..][..N]);
        upcoming
    }

    /// Makes the outputs of the present block.
    #[inline(always)]
    fn temper_block(&mut self) {
        let [block, outputs] = &mut self.words;
        for (output, &word) in outputs.iter_mut().zip(&*block) {
            *output = P::temper(word);
        }
    }

    /// Twists, and tempers the new block. Cold, to keep it out of the loops into which `step` is inlined.
    #[cold]
    fn refill(&mut self) {
        Backend::detect().vectorize(
            #[inline(always)]
            || {
                extend::<P, N>(self.words.as_flattened_mut());
                // The new block lies where the outputs belong. Move it down, and leave its outputs behind.
                let [block, outputs] = &mut self.words;
                for (word, output) in block.iter_mut().zip(outputs) {
                    let new_word = *output;
                    *word = new_word;
                    *output = P::temper(new_word);
                }
            },
        );
        self.index = 0;
    }

    /// Fills `out` with the outputs of one or more whole blocks, by twisting in `out` itself.
    ///
    /// The present block must be used up. This leaves the generator's own outputs stale, so a refill must follow.
    fn fill_blocks(&mut self, out: &mut [P::Word]) {
        debug_assert_eq!(self.index, N);
        debug_assert!(!out.is_empty() && out.len().is_multiple_of(N));
        Backend::detect().vectorize(
            #[inline(always)]
            || {
                extend::<P, N>(self.words.as_flattened_mut());
                out[..N].copy_from_slice(&self.words[OUTPUTS]);
                let last = out.len() - N;
                // A word can be tempered only once no other needs it.
                let temper = {
                    #[inline(always)]
                    |_, words: &mut [P::Word]| words.iter_mut().for_each(|word| *word = P::temper(*word))
                };
                // A few words come first, so that the vectors of the rest start cache lines.
                let unaligned = out.as_ptr().align_offset(LINE).min(last);
                extend_with::<P, N>(&mut out[..unaligned + N], temper);
                extend_with::<P, N>(&mut out[unaligned..], temper);
                // The last block becomes the present one.
                for (word, output) in self.words[BLOCK].iter_mut().zip(&mut out[last..]) {
                    let new_word = *output;
                    *word = new_word;
                    *output = P::temper(new_word);
                }
            },
        );
    }

    /// Fills the start of `out` with the unused outputs of the present block, and returns the rest of `out`.
    fn drain<'a>(&mut self, out: &'a mut [P::Word]) -> &'a mut [P::Word] {
        let (head, rest) = out.split_at_mut(out.len().min(N - self.index));
        head.copy_from_slice(&self.words[OUTPUTS][self.index..][..head.len()]);
        self.index += head.len();
        rest
    }
}

impl<P: TwisterParameters, const N: usize> Generator for Twister<P, N> {
    type Output = P::Word;
    type Structure = AsF2Linear;

    fn name(&self) -> &'static str {
        P::NAME
    }

    constant_format!(Format::full::<P::Word>(P::FLOAT));

    #[inline(always)]
    fn step(&mut self) -> P::Word {
        let mut index = self.index;
        // `>=` and the local copy show the compiler that the index below is in bounds.
        if index >= N {
            self.refill();
            index = 0;
        }
        self.index = index + 1;
        self.words[OUTPUTS][index]
    }

    fn reseed<R: Rng + ?Sized>(&mut self, source: &mut R) {
        *self = Self::from_rng(source);
    }

    fn fill_native(&mut self, out: &mut [P::Word]) {
        let rest = self.drain(out);
        if rest.is_empty() {
            return;
        }
        // The last block goes through the buffer even if it is whole, since `fill_blocks` needs a refill after it.
        let (whole, last) = rest.split_at_mut((rest.len() - 1) / N * N);
        if !whole.is_empty() {
            self.fill_blocks(whole);
        }
        self.refill();
        self.drain(last);
    }
}

impl<P: TwisterParameters, const N: usize> Reversible for Twister<P, N> {}

impl<P: TwisterParameters, const N: usize> Clone for Twister<P, N> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<P: TwisterParameters, const N: usize> PartialEq for Twister<P, N> {
    fn eq(&self, other: &Self) -> bool {
        self.upcoming() == other.upcoming()
    }
}

impl<P: TwisterParameters, const N: usize> Eq for Twister<P, N> {}

impl<P: TwisterParameters, const N: usize> fmt::Debug for Twister<P, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct(P::NAME)
            .field("index", &self.index)
            .field("next", &&self.upcoming()[..3])
            .finish_non_exhaustive()
    }
}

/// A seed is the whole block before the first twist. Since this trait cannot report an error, a zero state is
/// replaced by the first bytes of `SplitMix64::new(0)`.
impl<P: TwisterParameters, const N: usize> SeedableRng for Twister<P, N> {
    type Seed = Seed<P::Word, N>;

    fn from_seed(seed: Self::Seed) -> Self {
        Self::checked(seed.words(), N).unwrap_or_else(|_| crate::seed::replacement_for_zero_seed())
    }
}

impl<P: TwisterParameters, const N: usize> Save for Twister<P, N> {
    fn save(&self) -> State {
        State::of(P::NAME, &self.words[BLOCK]).with_position(self.index)
    }

    fn restore(state: &State) -> Result<Self, Error> {
        Self::checked(to_words(state.words_without_parameters(P::NAME, N)?)?, state.position())
    }
}

impl_rng_and_serde!([P: TwisterParameters, const N: usize] Twister<P, N>);
