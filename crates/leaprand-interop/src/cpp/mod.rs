//! The engines of C++'s `<random>`, and Boost's.
//!
//! ```
//! use leaprand_generators::{Minstd, Mt19937};
//! use leaprand_interop::cpp;
//!
//! // C++ reduces a seed, so different seeds can be one stream.
//! assert_eq!(cpp::seed::<Minstd>(0), cpp::seed(1));
//! assert_eq!(cpp::seed::<Mt19937>(1), cpp::seed(4_294_967_297));
//! ```

pub(crate) mod ranlux;

use leaprand_generators::__list::Named;
use leaprand_generators::structure::Congruential;
use leaprand_generators::{Lecuyer88, Mcg31, Minstd, Minstd0, Mt11213b, Mt19937, Mt19937x64, State};
use leaprand_generators::{Ranlux24, Ranlux24Base, Ranlux48, Ranlux48Base};

use crate::value::{Value, join};
use crate::{Error, Form, twister};

/// An engine of C++ or Boost: [`Mcg31`], [`Mt19937`], [`Mt19937x64`], [`Mt11213b`], [`Lecuyer88`], or
/// [`Ranlux24`], [`Ranlux48`] and their bases. Sealed.
pub trait Engine: sealed::Seeded {}

impl<G: sealed::Seeded> Engine for G {}

mod sealed {
    pub trait Seeded {
        fn seeded(n: u64) -> Self;
    }
}

/// The engine that its constructor makes of `n`, such as `std::minstd_rand(n)`.
///
/// The standard's 32-bit engines take a `uint_fast32_t`. That has 64 bits on 64-bit Linux, as here. Where it has 32,
/// a larger `n` loses its upper half first, which changes MINSTD's state.
pub fn seed<G: Engine>(n: u64) -> G {
    G::seeded(n)
}

/// `rng` as `linear_congruential_engine::seed(n)` leaves each of its components: at `n` modulo the modulus, or at 1
/// if it would then be stuck at 0. This serves an [`Lcg`](leaprand_generators::Lcg) with any parameters.
pub fn seed_congruential<G: Congruential<C, 1>, const C: usize>(mut rng: G, n: u64) -> G {
    rng.set_terms(rng.recurrences().map(|recurrence| {
        let least = u64::from(recurrence.increment() == 0);
        [recurrence.modulus().reduce(n).max(least)]
    }));
    rng
}

impl<const A: u32> sealed::Seeded for Mcg31<A> {
    fn seeded(n: u64) -> Self {
        seed_congruential(Self::new(1).expect("1 is a state"), n)
    }
}

/// Boost's `ecuyer1988` takes 32 bits, and gives them to both components.
impl sealed::Seeded for Lecuyer88 {
    fn seeded(n: u64) -> Self {
        seed_congruential(Self::new([1, 1]).expect("ones are a state"), (n as u32).into())
    }
}

impl sealed::Seeded for Mt19937 {
    fn seeded(n: u64) -> Self {
        Self::new(n as u32)
    }
}

impl sealed::Seeded for Mt11213b {
    fn seeded(n: u64) -> Self {
        Self::new(n as u32)
    }
}

impl sealed::Seeded for Mt19937x64 {
    fn seeded(n: u64) -> Self {
        Self::new(n)
    }
}

macro_rules! ranlux_seeded {
    ($($type:ty),*) => {$(
        impl sealed::Seeded for $type {
            fn seeded(n: u64) -> Self {
                Self::new(n).expect("the seeding of C++ takes any number")
            }
        }
    )*};
}

ranlux_seeded!(Ranlux24Base, Ranlux48Base, Ranlux24, Ranlux48);

/// The place of the carry among `len` numbers, if a text of the RANLUX engine with this `name` has so many. Not part of the
/// API.
#[doc(hidden)]
pub fn __place_of_carry(name: &str, len: usize) -> Option<usize> {
    let (words, standard_len) = ranlux::Layout::of(name)?.lengths();
    (standard_len..=standard_len + 1).contains(&len).then_some(words)
}

/// A Mersenne Twister of the standard.
struct Twister {
    generator: &'static str,
    /// The words of its block.
    words: usize,
    used_up: fn(&State, Form) -> Result<State, Error>,
}

const TWISTERS: [Twister; 2] = [
    Twister { generator: Mt19937::NAME, words: twister::N, used_up: twister::used_up::<Mt19937> },
    Twister { generator: Mt19937x64::NAME, words: 312, used_up: twister::used_up::<Mt19937x64> },
];

fn twister_named(name: &str) -> Option<&'static Twister> {
    TWISTERS.iter().find(|twister| twister.generator == name)
}

/// The words in the block of the twister with this `name`, if C++ has one. Not part of the API.
#[doc(hidden)]
pub fn __twister_words(name: &str) -> Option<usize> {
    twister_named(name).map(|twister| twister.words)
}

/// The state that `len` bare numbers stand for, if any. The text of an LCG does not name its multiplier, so
/// `wanted` chooses between the two MINSTDs.
pub(crate) fn read(list: &Value<'_>, len: usize, wanted: &str) -> Result<Option<(State, Form)>, Error> {
    let numbers = || list.integers(Form::Cpp, "the engine's text", len, u64::MAX);
    if len == 1 && matches!(wanted, Minstd0::NAME | Minstd::NAME) {
        return Ok(Some((State::new(wanted, numbers()?), Form::Cpp)));
    }
    for Twister { generator, words, .. } in TWISTERS {
        if len == words {
            return Ok(Some((State::new(generator, numbers()?).with_position(len), Form::CppStandard)));
        }
        if len == words + 1 {
            return Ok(Some((twister::from_block_and_position(generator, numbers()?), Form::Cpp)));
        }
    }
    Ok(None)
}

pub(crate) fn write(state: &State, form: Form) -> Result<String, Error> {
    let words = |state: &State| join(state.words(), " ");
    Ok(match twister_named(state.generator()) {
        Some(twister) if form == Form::CppStandard => words(&(twister.used_up)(state, form)?),
        Some(_) => format!("{} {}", words(state), state.position()),
        None => words(state),
    })
}
