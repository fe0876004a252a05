//! The recurrences of SFMT (Saito and Matsumoto 2008) and dSFMT (2009), on words of 128 bits.

use leaprand_cpu::quad::{Native, Quad};

use crate::{Float, Format, Word};

/// What tells SFMT and dSFMT apart. A *lane* is the part of a word that makes one output.
pub trait Recursion: Send + Sync + 'static {
    /// The name in saved states.
    const NAME: &'static str;
    /// The type of a lane.
    type Lane: Word;
    /// The lanes in a word.
    const LANES: usize = 128 / Self::Lane::BITS as usize;
    /// The long lag, in words. A state has that number, and then the lung, if there is one.
    const WORDS: usize;
    /// Whether there is one.
    const HAS_LUNG: bool;
    /// The place of the middle term among those.
    const MIDDLE: usize;
    /// The bits that can differ between states.
    const DIMENSION: usize;
    /// The bits of a lane that are always set, and are no part of its output.
    const FIXED_BITS: u64;
    /// The bits of a lane that are its output.
    const OUTPUT_BITS: u64;
    /// The range of the outputs, and the standard conversion to a float.
    const FORMAT: Format;

    /// The word that follows a state whose first word is `oldest`. `last` is the end of that state, and becomes that of
    /// the next.
    fn next(oldest: Native, middle: Native, last: &mut Last) -> Native;

    /// The authors' check of the period: if it holds, the state has a part in the component of degree 19937.
    fn is_certified(state: &[Self::Lane]) -> bool;

    /// Flips a bit that the check reads.
    fn flip(state: &mut [Self::Lane]);

    /// The word at the start of `lanes`.
    fn load(lanes: &[Self::Lane]) -> Native;

    /// Writes `word` to the start of `lanes`.
    fn store(word: Native, lanes: &mut [Self::Lane]);
}

/// SFMT, whose outputs are integers.
#[derive(Debug)]
pub enum Integers {}

impl Recursion for Integers {
    const NAME: &'static str = "sfmt19937";
    type Lane = u32;
    const WORDS: usize = 156;
    const HAS_LUNG: bool = false;
    const MIDDLE: usize = 122;
    const DIMENSION: usize = 128 * Self::WORDS;
    const FIXED_BITS: u64 = 0;
    const OUTPUT_BITS: u64 = u32::MAX as u64;
    const FORMAT: Format = Format::full::<u32>(Float::Top53);

    #[inline(always)]
    fn next(oldest: Native, middle: Native, last: &mut Last) -> Native {
        let mask = Native::from_quarters([0xdfff_ffef, 0xddfe_cb7f, 0xbffa_ffff, 0xbfff_fff6]);
        let [second_newest, newest] = last.words;
        let of_old_words = oldest.xor(oldest.shl_byte()).xor(middle.shr_quarters::<11>().and(mask));
        let partial = of_old_words.xor(second_newest.shr_byte());
        // The last term is the newest word, shifted left by 18. Its own such term would be shifted out of the lanes, so
        // the sum without that serves as well, and this word need not wait for the one before.
        let new = partial.xor(last.partial.shl_quarters::<18>());
        *last = Last { words: [newest, new], partial };
        new
    }

    fn is_certified(state: &[u32]) -> bool {
        ((state[0] & 1) ^ (state[3] & 0x13c9_e684)).count_ones() % 2 == 1
    }

    fn flip(state: &mut [u32]) {
        state[0] ^= 1;
    }

    #[inline(always)]
    fn load(lanes: &[u32]) -> Native {
        Native::from_quarters(lanes[..4].try_into().expect("there are four"))
    }

    #[inline(always)]
    fn store(word: Native, lanes: &mut [u32]) {
        lanes[..4].copy_from_slice(&word.quarters());
    }
}

/// dSFMT, whose lanes are doubles from 1 to 2. Its state ends in a word of any bits, the *lung*.
#[derive(Debug)]
pub enum Doubles {}

/// The first lane of the lung.
const LUNG: usize = 2 * Doubles::WORDS;

impl Recursion for Doubles {
    const NAME: &'static str = "dsfmt19937";
    type Lane = u64;
    const WORDS: usize = 191;
    const HAS_LUNG: bool = true;
    const MIDDLE: usize = 117;
    /// The fractions, the lung, and one bit that stands for all the exponents.
    const DIMENSION: usize = 2 * 52 * Self::WORDS + 128 + 1;
    const FIXED_BITS: u64 = 1_f64.to_bits();
    const OUTPUT_BITS: u64 = (1 << 52) - 1;
    const FORMAT: Format = Format::spanning(
        0,
        Self::OUTPUT_BITS,
        Float::Function(|x| f64::from_bits(x | Self::FIXED_BITS) - 1.0),
    );

    #[inline(always)]
    fn next(oldest: Native, middle: Native, last: &mut Last) -> Native {
        let mask = Native::from_halves([0x000f_faff_ffff_fb3f, 0x000f_fdff_fc90_fffd]);
        let lung = oldest.shl_halves::<19>().xor(middle).xor(last.words[1].reverse_quarters());
        let new = oldest.xor(lung.shr_halves::<12>()).xor(lung.and(mask));
        last.words = [new, lung];
        new
    }

    fn is_certified(state: &[u64]) -> bool {
        // The first constant of each pair is the lung of the state that no step changes.
        let low = (state[LUNG] ^ 0x9001_4964_b32f_4329) & 0x3d84_e1ac_0dc8_2880;
        let high = (state[LUNG + 1] ^ 0x3b8d_12ac_548a_7c7a) & 1;
        (low ^ high).count_ones() % 2 == 1
    }

    fn flip(state: &mut [u64]) {
        state[LUNG + 1] ^= 1;
    }

    #[inline(always)]
    fn load(lanes: &[u64]) -> Native {
        Native::from_halves(lanes[..2].try_into().expect("there are two"))
    }

    #[inline(always)]
    fn store(word: Native, lanes: &mut [u64]) {
        lanes[..2].copy_from_slice(&word.halves());
    }
}

/// The end of a state, which stays in registers from one word to the next.
#[derive(Clone, Copy, Debug)]
pub struct Last {
    /// Its last two words.
    pub(super) words: [Native; 2],
    /// In SFMT, a word whose lanes have the same low 14 bits as those of the newest.
    partial: Native,
}

impl Last {
    #[inline(always)]
    pub(super) fn of<R: Recursion>(state: &[R::Lane]) -> Self {
        let newest = R::load(&state[state.len() - R::LANES..]);
        Self { words: [R::load(&state[state.len() - 2 * R::LANES..]), newest], partial: newest }
    }
}
