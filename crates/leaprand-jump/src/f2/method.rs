//! The methods of evaluating g(F) s, and the choice among them. The thresholds here change no result, only its cost.

use core::mem::needs_drop;

use leaprand_generators::structure::F2Linear;
use leaprand_gf2::Backend;

use crate::packed::Packed;

/// The state size, in bits, above which one product for each bit of a word beats the other methods. It separates
/// WELL1024 from WELL19937; no named generator that needs so many products lies between.
const MANY_PRODUCTS_PAY_ABOVE: usize = 2048;

/// The largest state, in bits, for which a window's table does not repay making it. This is the size of TT800.
const MAX_HORNER_BITS: usize = 800;

/// The widest window that is chosen. `cargo xtask haramoto` finds 7 the best for 19937 to 23209 bits, where the table
/// takes over 300 KiB; each step up doubles that.
const MAX_CHOSEN_Q: u32 = 7;

/// A vector of more bytes than this is taken to be too long for Horner's method, or for a matrix. A vector may have spare
/// words, so each bound leaves some room.
const MAX_HORNER_BYTES: usize = 4 * MAX_HORNER_BITS / 8;
const MAX_MATRIX_BYTES: usize = 2 * size_of::<Packed>();

/// What the type of a generator's vector tells of its size. A method that a constant rules out is never compiled.
pub(super) trait Size: F2Linear {
    /// A vector that needs dropping is on the heap, and so may have any size.
    const IS_FIXED: bool = !needs_drop::<Self::Vector>();
    /// Whether it fits four words, for which Horner's method in ordinary registers is the quickest.
    const IS_SHORT: bool = Self::IS_FIXED && size_of::<Self::Vector>() <= size_of::<Packed>();
    const MAY_SUIT_A_MATRIX: bool = !Self::IS_FIXED || size_of::<Self::Vector>() <= MAX_MATRIX_BYTES;
    const MAY_SUIT_HORNER: bool = !Self::IS_FIXED || size_of::<Self::Vector>() <= MAX_HORNER_BYTES;
}

impl<G: F2Linear> Size for G {}

/// The three methods of Haramoto, Matsumoto and L'Ecuyer (2008), for a state of k bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Horner's rule: k steps and about k / 2 additions of states. O(k^2) time and O(k) memory.
    Horner,
    /// Horner's rule, q + 1 coefficients at a time from a table of 2^q states.
    SlidingWindow {
        /// From 0 to 12.
        q: u32,
    },
    /// One middle product of g with the generator's output, from which the state is recovered. For a twister or
    /// an LFSR it takes O(k^1.59) time and O(k) memory. WELL takes one short product for each of 32 bits. A
    /// generator with no recovery of its own takes one for every bit of its state, and k^2 bits of memory.
    PolynomialMultiplication,
}

impl Method {
    /// The widest window that a caller may ask for. Its table of 4,096 states is 10 MB for MT19937.
    pub(super) const MAX_Q: u32 = 12;

    /// The method that [`Jump`](crate::Jump) uses for this generator on this back end.
    pub fn quickest<G: F2Linear>(rng: &G, backend: Backend) -> Self {
        let k = rng.dimension();
        let has_own_recovery = rng.steps_to_recover() > 1;
        // Without carry-less instructions a product pays only where a step is as slow as an addition, as in an LFSR.
        let steps_are_slow = rng.stepping_limit() < k;
        // With them, a single product always pays. One for each bit of a word pays only for a long state.
        let needs_one_product = rng.steps_to_recover() >= k;
        let products_are_quick =
            backend != Backend::portable() && (needs_one_product || k > MANY_PRODUCTS_PAY_ABOVE);
        if has_own_recovery && (products_are_quick || steps_are_slow) {
            Self::PolynomialMultiplication
        } else if k <= MAX_HORNER_BITS {
            Self::Horner
        } else {
            // The table takes 2^q additions and the window about k / (q + 2). With 2^q near √k the table is cheap.
            Self::SlidingWindow { q: (k.ilog2() / 2).min(MAX_CHOSEN_Q) }
        }
    }
}
