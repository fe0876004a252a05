//! The text of C++'s four RANLUX engines.
//!
//! A base writes its last r words, and its borrow. In the standard's text the oldest word is first. libstdc++ keeps them
//! in a ring, and adds the place of the oldest. An engine that discards adds the outputs that it has used of its block.
//!
//! A saved state is one number X, which several such texts stand for. So the engine that was read is kept, and the text
//! of a later state is the one that this engine would come to.

use leaprand_generators::__list::Named;
use leaprand_generators::{Ranlux24, Ranlux24Base, Ranlux48, Ranlux48Base, State};
use num_bigint::BigUint;

use crate::value::{Value, join};
use crate::{Error, Form};

const LONG_LAG_BITS: usize = 576;
const SHORT_LAG_BITS: usize = 240;

pub(crate) struct Layout {
    name: &'static str,
    /// The bits in a word.
    width: usize,
    /// `None` if it discards nothing.
    block: Option<Block>,
}

#[derive(Clone, Copy)]
struct Block {
    kept: usize,
    dropped: usize,
}

const LAYOUTS: [Layout; 4] = [
    Layout { name: Ranlux24Base::NAME, width: 24, block: None },
    Layout { name: Ranlux48Base::NAME, width: 48, block: None },
    Layout { name: Ranlux24::NAME, width: 24, block: Some(Block { kept: 23, dropped: 200 }) },
    Layout { name: Ranlux48::NAME, width: 48, block: Some(Block { kept: 11, dropped: 378 }) },
];

/// A base engine, with all that its text shows.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Base {
    /// Its words as one number, the oldest lowest.
    words: BigUint,
    borrow: bool,
    /// The place of the oldest in the ring.
    oldest: usize,
}

fn power_of_two(exponent: usize) -> BigUint {
    BigUint::from(1_u8) << exponent
}

fn modulus() -> BigUint {
    power_of_two(LONG_LAG_BITS) - power_of_two(SHORT_LAG_BITS) + 1_u8
}

/// The number whose digits of `width` bits are `words`, the first lowest.
fn from_digits(words: &[u128], width: usize) -> BigUint {
    words.iter().rev().fold(BigUint::ZERO, |high, &word| (high << width) + word)
}

/// Undoes [`from_digits`], for a number of 576 bits.
fn digits(number: &BigUint, width: usize) -> Vec<u128> {
    let digit = |i: usize| (number >> (i * width)) % power_of_two(width);
    (0..LONG_LAG_BITS / width).map(|i| digit(i).try_into().expect("it has at most 64 bits")).collect()
}

/// `x` over 2^`bits`, modulo m. That is the state after so many bits of output.
fn after_bits(x: &BigUint, bits: usize) -> BigUint {
    let m = modulus();
    let half = (&m + 1_u8) >> 1_u8;
    x * half.modpow(&bits.into(), &m) % m
}

impl Base {
    /// The engine with these `words`, and the borrow that gives it the state `x`.
    fn new(words: BigUint, x: &BigUint, oldest: usize) -> Self {
        let mut base = Self { words, borrow: false, oldest };
        base.borrow = base.state() != *x;
        base
    }

    /// The engine in the state `x`, if all its words are outputs of its own.
    fn of_state(x: &BigUint, oldest: usize) -> Self {
        Self::new((x << LONG_LAG_BITS) / modulus(), x, oldest)
    }

    fn state(&self) -> BigUint {
        &self.words - (&self.words >> (LONG_LAG_BITS - SHORT_LAG_BITS)) + u8::from(self.borrow)
    }

    /// This engine once it has stepped to the state `x`, with words of `width` bits.
    fn moved_to(&self, x: &BigUint, width: usize) -> Self {
        let m = modulus();
        let lag = LONG_LAG_BITS / width;
        let start = self.state();
        // The period is a multiple of the lag. This power leaves of a state only the steps modulo the lag, as a root of
        // unity (Pohlig and Hellman 1978).
        let exponent = (&m - 1_u8) / (2 * width * lag);
        let root = |x: &BigUint| x.modpow(&exponent, &m);
        let step = root(&after_bits(&1_u8.into(), width));
        let wanted = root(x);
        let roots = std::iter::successors(Some(root(&start)), |last| Some(last * &step % &m));
        // A state on another cycle can have any place.
        let steps = roots.take(lag).position(|root| root == wanted).unwrap_or(0);

        let own = Self::of_state(x, (self.oldest + steps) % lag);
        let bits = steps * width;
        if after_bits(&start, bits) != *x {
            return own;
        }
        // It has taken so few steps that some of its words are still those that it was seeded with.
        let old_bits = LONG_LAG_BITS - bits;
        Self::new(((own.words >> old_bits) << old_bits) + (&self.words >> bits), x, own.oldest)
    }
}

impl Layout {
    pub(crate) fn of(name: &str) -> Option<&'static Self> {
        LAYOUTS.iter().find(|layout| layout.name == name)
    }

    /// The words of an engine, and all the numbers of the standard's text.
    pub(super) fn lengths(&self) -> (usize, usize) {
        let lag = LONG_LAG_BITS / self.width;
        (lag, lag + 1 + usize::from(self.block.is_some()))
    }

    pub(crate) fn read(&self, list: &Value<'_>, len: usize) -> Result<(State, Form, Base), Error> {
        let (lag, standard_len) = self.lengths();
        let form = if len == standard_len { Form::CppStandard } else { Form::Cpp };
        let expected = standard_len + usize::from(form == Form::Cpp);
        let mut words = list.integers(form, "the engine's text", expected, (1 << self.width) - 1)?;
        let mut rest = words.split_off(lag).into_iter();
        let mut take = |what: &str, most: usize| match rest.next() {
            Some(number) if number <= most as u128 => Ok(number as usize),
            _ => Err(form.malformed(format!("{what} must be from 0 to {most}"))),
        };
        let borrow = take("the carry, which follows the words,", 1)? == 1;
        let oldest =
            if form == Form::Cpp { take("the index, which follows the carry,", lag - 1)? } else { 0 };
        let used = self.block.map_or(Ok(0), |block| take("the last number", block.kept))?;
        words.rotate_left(oldest);
        let base = Base { words: from_digits(&words, self.width), borrow, oldest };

        // A step divides by 2^width, so this goes back to the start of the block.
        let start = (base.state() << (used * self.width)) % modulus();
        Ok((State::new(self.name, digits(&start, 64)).with_position(used), form, base))
    }

    /// The text of `state`. If it was reached from the engine `read`, it is the text that stepping would leave.
    pub(crate) fn write(&self, state: &State, form: Form, read: Option<&Base>) -> String {
        let mut used = state.position();
        let mut x = after_bits(&from_digits(state.words(), 64), used * self.width);
        // An engine drops the rest of a block only when it needs an output, so stepping never leaves it at 0.
        if let Some(block) = self.block.filter(|_| used == 0 && read.is_some_and(|read| read.state() != x)) {
            used = block.kept;
            x = (x << (block.dropped * self.width)) % modulus();
        }
        let base = read.map_or_else(|| Base::of_state(&x, 0), |read| read.moved_to(&x, self.width));

        let mut numbers = digits(&base.words, self.width);
        if form == Form::Cpp {
            numbers.rotate_right(base.oldest);
        }
        numbers.push(base.borrow.into());
        numbers.extend((form == Form::Cpp).then_some(base.oldest as u128));
        numbers.extend(self.block.map(|_| used as u128));
        join(&numbers, " ")
    }
}
