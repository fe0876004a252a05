//! R's generators "Mersenne-Twister", "L'Ecuyer-CMRG" and "Wichmann-Hill".
//!
//! ```
//! use leaprand_generators::Mt19937;
//! use leaprand_interop::r;
//!
//! let mut rng: Mt19937 = r::set_seed(42)?;
//! assert_eq!(r::runif(&mut rng), 0.9148060434963554);
//! # Ok::<(), leaprand_interop::Error>(())
//! ```

use std::iter;

use leaprand_generators::__list::Named;
use leaprand_generators::{Generator, Mrg32k3a, Mt19937, State, WichmannHill};

use crate::value::{Value, join};
use crate::{Error, Form, twister};

const FORM: Form = Form::R;

/// How `.Random.seed` holds one generator.
struct Layout {
    /// The last two digits of its first number.
    code: u32,
    generator: &'static str,
    /// The numbers after the first.
    words: usize,
    /// Whether the first of those is the position in a block.
    has_position: bool,
}

const LAYOUTS: [Layout; 3] = [
    Layout { code: 0, generator: WichmannHill::NAME, words: 3, has_position: false },
    Layout { code: 3, generator: Mt19937::NAME, words: twister::N + 1, has_position: true },
    Layout { code: 7, generator: Mrg32k3a::NAME, words: 6, has_position: false },
];

/// The layout that the first number of `.Random.seed` stands for, if it is a code that R writes.
fn layout(code: u32) -> Option<&'static Layout> {
    let methods = code / 100;
    let is_known = methods / BINOM_KIND <= 1
        && methods % BINOM_KIND / 100 <= LAST_SAMPLE_KIND
        && methods % 100 <= LAST_NORMAL_KIND;
    LAYOUTS.iter().find(|layout| is_known && layout.code == code % 100)
}

/// The generator and the length of a `.Random.seed` that begins with `code`, if any does. Not part of the API.
#[doc(hidden)]
pub fn __vector_of(code: u32) -> Option<(&'static str, usize)> {
    layout(code).map(|layout| (layout.generator, layout.words + 1))
}

/// The other digits of that code by default: `sample.kind` "Rejection" (1) and `normal.kind` "Inversion" (04).
pub(crate) const DEFAULT_METHODS: u32 = 104;

/// What R's development version adds to those digits, for its default `binom.kind`.
pub(crate) const BINOM_KIND: u32 = 1000;

/// The greatest `sample.kind` and `normal.kind`.
const LAST_SAMPLE_KIND: u32 = 1;
const LAST_NORMAL_KIND: u32 = 5;

/// A generator that R has: [`Mt19937`], [`Mrg32k3a`] or [`WichmannHill`]. Sealed.
pub trait Kind: sealed::Sealed {}

mod sealed {
    use leaprand_generators::{Generator, Save, State};

    pub trait Sealed: Generator + Save {
        /// The state that `set.seed` makes from the words of its LCG.
        fn seeded(words: impl Iterator<Item = u128>) -> State;

        fn unif_rand(&mut self) -> f64 {
            self.next_f64()
        }
    }
}

impl Kind for Mt19937 {}

impl sealed::Sealed for Mt19937 {
    fn seeded(words: impl Iterator<Item = u128>) -> State {
        // The first word falls on the position, which is then overwritten.
        State::new(Mt19937::NAME, words.skip(1).take(twister::N).collect()).with_position(twister::N)
    }

    fn unif_rand(&mut self) -> f64 {
        match self.step() {
            // R never returns 0. It gives half of its own rounding of 1 / (2^32 - 1).
            0 => 0.5 * 2.328306437080797e-10,
            word => f64::from(word) / 4_294_967_296.0,
        }
    }
}

impl Kind for Mrg32k3a {}

impl sealed::Sealed for Mrg32k3a {
    fn seeded(words: impl Iterator<Item = u128>) -> State {
        const SMALLER_MODULUS: u128 = 4_294_944_443;
        State::new(Mrg32k3a::NAME, words.filter(|&word| word < SMALLER_MODULUS).take(6).collect())
    }
}

impl Kind for WichmannHill {}

impl sealed::Sealed for WichmannHill {
    fn seeded(words: impl Iterator<Item = u128>) -> State {
        State::new(
            WichmannHill::NAME,
            words.zip([30269, 30307, 30323]).map(|(word, m)| (word % m).max(1)).collect(),
        )
    }
}

/// The generator after `set.seed(n, kind)`.
///
/// # Errors
///
/// [`Error::SeedIsNa`] if `n` is `i32::MIN`.
pub fn set_seed<G: Kind>(n: i32) -> Result<G, Error> {
    if n == i32::MIN {
        return Err(Error::SeedIsNa);
    }
    let lcg = iter::successors(Some(n.cast_unsigned()), |x| Some(x.wrapping_mul(69069).wrapping_add(1)));
    // R discards the seed and the 50 words after it.
    Ok(G::restore(&G::seeded(lcg.skip(51).map(u128::from)))?)
}

/// `runif(1)`: one step, and never 0 or 1. For MT19937 it has 32 bits, where `next_f64` has 53.
pub fn runif<G: Kind>(rng: &mut G) -> f64 {
    rng.unif_rand()
}

/// Whether the list has the length of one of R's vectors, or is marked as R's by an `L`.
pub(crate) fn is_vector(items: &[Value<'_>]) -> bool {
    let marked = items.first().and_then(Value::word).is_some_and(|code| code.ends_with('L'));
    marked || LAYOUTS.iter().any(|layout| layout.words + 1 == items.len())
}

/// An integer of R, as the word with the same bits.
fn word(value: &Value<'_>) -> Result<u128, Error> {
    let number = match value.word() {
        Some("NA" | "NA_integer_") => Some(i32::MIN),
        word => word.and_then(|word| word.strip_suffix('L').unwrap_or(word).parse().ok()),
    };
    let refuse =
        || value.is_not(FORM, "a number of .Random.seed", "a signed 32-bit integer, with all its digits");
    number.map(|number| number.cast_unsigned().into()).ok_or_else(refuse)
}

/// The state, and the digits of the code that choose the methods of `rnorm` and `sample`.
pub(crate) fn read(items: &[Value<'_>]) -> Result<(State, u32), Error> {
    let mut words = items.iter().map(word).collect::<Result<Vec<_>, _>>()?;
    let code = words.remove(0) as u32;
    let Some(&Layout { generator: name, words: len, has_position, .. }) = layout(code) else {
        let wanted = "a code of Mersenne-Twister (10403), L'Ecuyer-CMRG (10407) or Wichmann-Hill (10400)";
        return Err(items[0].is_not(FORM, "the first number", wanted));
    };
    if words.len() != len {
        return Err(FORM.malformed(format!("code {code} takes {len} more numbers, not {}", words.len())));
    }
    let state = if has_position {
        // R takes a position of 0 to mean that the block is used up.
        words[0] = if words[0] == 0 { twister::N as u128 } else { words[0] };
        words.rotate_left(1);
        twister::from_block_and_position(name, words)
    } else {
        State::new(name, words)
    };
    Ok((state, code / 100))
}

pub(crate) fn write(state: &State, methods: u32) -> Result<String, Error> {
    let name = state.generator();
    let layout =
        LAYOUTS.iter().find(|layout| layout.generator == name).ok_or_else(|| FORM.unsupported(name))?;
    if layout.has_position && state.position() == 0 {
        return write(&twister::used_up::<Mt19937>(state, FORM)?, methods);
    }
    let mut words = vec![100 * methods + layout.code];
    words.extend(layout.has_position.then_some(state.position() as u32));
    words.extend(state.words().iter().map(|&word| word as u32));
    let integer = |word: u32| match word.cast_signed() {
        i32::MIN => "NA".into(),
        number => format!("{number}L"),
    };
    Ok(format!("c({})", join(words.into_iter().map(integer), ", ")))
}
