//! The dict of `bit_generator.state`, and the tuple of `RandomState.get_state()`.

use leaprand_generators::__list::Named;
use leaprand_generators::{Generator, Mt19937, Pcg64, Pcg64Dxsm, Philox4x64, State};

use crate::error::excerpt;
use crate::value::{Value, join};
use crate::{Error, Form, twister};

const FORM: Form = Form::NumPy;

/// One of NumPy's classes of bit generator. Not part of the API.
#[derive(Debug)]
#[doc(hidden)]
pub struct Class {
    /// Its name in `numpy.random`.
    pub name: &'static str,
    /// The name of its generator here.
    pub generator: &'static str,
    /// Whether its outputs have 64 bits, so that it makes two draws of 32 bits from one.
    pub caches_half_word: bool,
    layout: Layout,
}

#[derive(Debug)]
enum Layout {
    Twister,
    Pcg,
    Philox,
}

impl Class {
    /// Every class whose generator is here.
    pub const ALL: &[Self] = &[
        Self { name: "MT19937", generator: Mt19937::NAME, caches_half_word: false, layout: Layout::Twister },
        Self { name: "PCG64", generator: Pcg64::NAME, caches_half_word: true, layout: Layout::Pcg },
        Self { name: "PCG64DXSM", generator: Pcg64Dxsm::NAME, caches_half_word: true, layout: Layout::Pcg },
        Self { name: "Philox", generator: Philox4x64::NAME, caches_half_word: true, layout: Layout::Philox },
    ];

    /// The class of the generator with this name, if NumPy has one.
    pub fn of(generator: &str) -> Option<&'static Self> {
        Self::ALL.iter().find(|class| class.generator == generator)
    }
}

/// A value that NumPy keeps for the next draw of its kind. NumPy leaves a used one in place, and so do we.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Cached<T> {
    pub(crate) unused: bool,
    value: T,
}

/// What NumPy holds beside the generator.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Caches {
    /// `has_uint32` and `uinteger`: the upper half of a 64-bit output.
    pub(crate) half_word: Cached<u32>,
    /// `has_gauss` and `gauss`, which only a `RandomState` has.
    pub(crate) gauss: Option<Cached<f64>>,
}

/// A dict whose entries are taken out as they are read, so that any left over can be refused.
struct Fields<'a>(Vec<(&'a str, Value<'a>)>);

impl<'a> Fields<'a> {
    fn has(&self, key: &str) -> bool {
        self.0.iter().any(|(name, _)| *name == key)
    }

    fn take(&mut self, key: &str) -> Result<Value<'a>, Error> {
        let index = self.0.iter().position(|(name, _)| *name == key);
        index.map(|index| self.0.remove(index).1).ok_or_else(|| FORM.malformed(format!("{key:?} is missing")))
    }

    fn integer(&mut self, key: &str, max: u128) -> Result<u128, Error> {
        self.take(key)?.integer(FORM, key, max)
    }

    fn integers(&mut self, key: &str, len: usize, max: u64) -> Result<Vec<u128>, Error> {
        self.take(key)?.integers(FORM, key, len, max)
    }

    fn finish(self) -> Result<(), Error> {
        let surplus = |key| FORM.malformed(format!("the key {} is unknown or repeated", excerpt(key)));
        self.0.first().map_or(Ok(()), |(key, _)| Err(surplus(key)))
    }
}

pub(crate) fn read(entries: Vec<(&str, Value<'_>)>) -> Result<(State, Caches), Error> {
    let mut outer = Fields(entries);
    let name = outer.take("bit_generator")?;
    let mut inner = match outer.take("state")? {
        Value::Dict(entries) => Fields(entries),
        other => return Err(other.is_not(FORM, "state", "a dict")),
    };
    let Some(class) = Class::ALL.iter().find(|class| name.word() == Some(class.name)) else {
        return Err(name.is_not(FORM, "bit_generator", "MT19937, PCG64, PCG64DXSM or Philox"));
    };
    let state = match class.layout {
        Layout::Twister => State::new(class.generator, inner.integers("key", twister::N, u32::MAX.into())?)
            .with_position(inner.integer("pos", twister::N as u128)? as usize),
        Layout::Pcg => State::new(
            class.generator,
            vec![inner.integer("state", u128::MAX)?, inner.integer("inc", u128::MAX)?],
        ),
        Layout::Philox => read_philox(&mut outer, &mut inner)?,
    };
    let mut caches = Caches::default();
    if class.caches_half_word {
        let unused = outer.integer("has_uint32", 1)? == 1;
        caches.half_word = Cached { unused, value: outer.integer("uinteger", u32::MAX.into())? as u32 };
    }
    if outer.has("has_gauss") {
        let unused = outer.integer("has_gauss", 1)? == 1;
        caches.gauss = Some(Cached { unused, value: outer.take("gauss")?.float(FORM, "gauss")? });
    }
    inner.finish().and(outer.finish()).map(|()| (state, caches))
}

/// The tuple of `numpy.random.get_state()`.
pub(crate) fn read_legacy(parts: Vec<Value<'_>>) -> Result<(State, Caches), Error> {
    let keys = ["bit_generator", "key", "pos", "has_gauss", "gauss"];
    let mut outer = Fields(keys.into_iter().zip(parts).collect());
    let state = Value::Dict(vec![("key", outer.take("key")?), ("pos", outer.take("pos")?)]);
    outer.0.push(("state", state));
    read(outer.0)
}

/// NumPy's counter is that of the block in its buffer, and it adds one before it makes the next. Ours is that of
/// the block with the next output, so they differ by one when the buffer is used up.
fn read_philox(outer: &mut Fields<'_>, inner: &mut Fields<'_>) -> Result<State, Error> {
    let mut words = inner.integers("key", 2, u64::MAX)?;
    words.extend(inner.integers("counter", 4, u64::MAX)?);
    let buffer = outer.integers("buffer", 4, u64::MAX)?;
    let position = outer.integer("buffer_pos", 4)? as usize;
    if buffer[position..] != philox_block(&words).map(u128::from)[position..] {
        return Err(FORM.malformed("the unused words of the buffer are not those of the key and the counter"));
    }
    if position == 4 {
        add(&mut words[2..], [1, 0, 0, 0]);
    }
    Ok(State::new(Philox4x64::NAME, words).with_position(position % 4))
}

/// The block of a key and a counter.
fn philox_block(words: &[u128]) -> [u64; 4] {
    let word = |i: usize| words[i] as u64;
    let mut rng = Philox4x64::with_counter([0, 1].map(word), [2, 3, 4, 5].map(word));
    [(); 4].map(|()| rng.step())
}

/// Addition modulo 2^256.
fn add(counter: &mut [u128], addend: [u64; 4]) {
    let mut sum = 0;
    for (word, addend) in counter.iter_mut().zip(addend) {
        sum = (sum >> 64) + *word + u128::from(addend);
        *word = (sum as u64).into();
    }
}

pub(crate) fn write(state: &State, caches: Caches) -> Result<String, Error> {
    let class = Class::of(state.generator()).ok_or_else(|| FORM.unsupported(state.generator()))?;
    let words = state.words();
    let mut fields = match class.layout {
        Layout::Twister => format!(r#""state": {{"key": {words:?}, "pos": {}}}"#, state.position()),
        Layout::Pcg => format!(r#""state": {{"state": {}, "inc": {}}}"#, words[0], words[1]),
        Layout::Philox => write_philox(state),
    };
    if class.caches_half_word {
        let Cached { unused, value } = caches.half_word;
        fields += &format!(r#", "has_uint32": {}, "uinteger": {value}"#, u8::from(unused));
    }
    if let Some(Cached { unused, value }) = caches.gauss {
        fields += &format!(r#", "has_gauss": {}, "gauss": {value:?}"#, u8::from(unused));
    }
    Ok(format!(r#"{{"bit_generator": "{}", {fields}}}"#, class.name))
}

fn write_philox(state: &State) -> String {
    let (mut words, mut position) = (state.words().to_vec(), state.position());
    if position == 0 {
        add(&mut words[2..], [u64::MAX; 4]);
        position = 4;
    }
    let (key, counter) = words.split_at(2);
    // A used buffer has no effect. It is written as NumPy would have it: empty in a new generator.
    let buffer = join(if position == 4 && counter == [0; 4] { [0; 4] } else { philox_block(&words) }, ", ");
    format!(
        r#""state": {{"counter": {counter:?}, "key": {key:?}}}, "buffer": [{buffer}], "buffer_pos": {position}"#
    )
}
