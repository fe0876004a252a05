use leaprand_generators::__list::Named;
use leaprand_generators::{
    Minstd, Minstd0, Mrg32k3a, Mt19937, Mt19937x64, Pcg64, Pcg64Dxsm, Philox4x64, Save, State, WichmannHill,
};
use leaprand_generators::{Ranlux24, Ranlux24Base, Ranlux48, Ranlux48Base};

use crate::cpp::ranlux;
use crate::error::excerpt;
use crate::numpy::state as numpy;
use crate::value::{self, Value};
use crate::{Error, Form, cpp, python, r};

/// A generator's state, with all that another system keeps beside it.
///
/// That can be a normal deviate cached by Python or by NumPy's `RandomState`, half a word cached by NumPy, or R's
/// choice of methods for `rnorm` and `sample`. Each is written back in the form that it came from, and is an error
/// in any other.
///
/// ```
/// use leaprand_interop::generators::{Generator, Pcg64, Save};
/// use leaprand_interop::{Form, Snapshot};
///
/// let text = "{'bit_generator': 'PCG64', 'state': {'state': 0, 'inc': 7}, 'has_uint32': 1, 'uinteger': 99}";
/// let before = Snapshot::parse(text, "pcg64")?;
/// let mut rng: Pcg64 = before.restore()?;
/// rng.step();
/// let after = before.moved_to(rng.save())?;
/// assert!(after.write(Form::NumPy)?.ends_with(r#"{"state": 7, "inc": 7}, "has_uint32": 1, "uinteger": 99}"#));
/// assert!(after.write(Form::Json).is_err());
/// # Ok::<(), leaprand_interop::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Snapshot {
    state: State,
    form: Form,
    extras: Extras,
}

/// Only the field of the snapshot's own form ever differs from its default.
#[derive(Clone, Debug, Default, PartialEq)]
struct Extras {
    python_gauss: Option<f64>,
    numpy: numpy::Caches,
    r_methods: Option<u32>,
    /// The engine as it was read. It changes no output, only the text that is written.
    ranlux: Option<ranlux::Base>,
}

impl Extras {
    /// A value that was drawn and is not yet used.
    fn pending(&self) -> Option<&'static str> {
        if self.python_gauss.is_some() {
            Some("Python's cached normal deviate; call random.gauss() once more before saving")
        } else if self.numpy.gauss.is_some_and(|gauss| gauss.unused) {
            Some("NumPy's cached normal deviate (has_gauss); draw one more normal before saving")
        } else if self.numpy.half_word.unused {
            Some("NumPy's cached half word (has_uint32); draw one more 32-bit value before saving")
        } else {
            None
        }
    }

    /// What would be lost in any other form.
    fn significant(&self) -> Option<&'static str> {
        let methods = "R's normal.kind and sample.kind, unless they are Inversion and Rejection (codes 104xx and 1104xx)";
        self.pending()
            .or(self.r_methods.filter(|&code| code % r::BINOM_KIND != r::DEFAULT_METHODS).map(|_| methods))
    }
}

impl Snapshot {
    /// The greatest length, in bytes, that [`Snapshot::parse`] reads.
    pub const MAX_TEXT: usize = 1 << 20;

    /// The present state of `rng`.
    pub fn of(rng: &impl Save) -> Self {
        rng.save().into()
    }

    /// Reads a state of the generator with this name, in any [`Form`]. The form is told by the content.
    ///
    /// The name is needed because C++ writes both MINSTDs as one bare number. Line breaks, a byte-order mark and
    /// comments from `#` to the end of a line make no difference.
    ///
    /// # Errors
    ///
    /// If the text is too long, cut short, in no known form, or another generator's, or if a generator that other
    /// systems have is in an impossible state. [`Snapshot::restore`] checks the rest.
    pub fn parse(text: &str, generator: &str) -> Result<Self, Error> {
        if text.len() > Self::MAX_TEXT {
            return Err(Error::TooLong);
        }
        let snapshot = Self::recognize(text.trim_start_matches('\u{feff}'), generator)?;
        same_generator(generator, &snapshot.state)?;
        check(&snapshot.state)?;
        Ok(snapshot)
    }

    fn recognize(text: &str, generator: &str) -> Result<Self, Error> {
        let value = value::parse(text)?;
        let none = Extras::default;
        let from_numpy =
            |(state, numpy)| Self { state, form: Form::NumPy, extras: Extras { numpy, ..none() } };
        // The texts of two RANLUX engines can be of one length, so the name chooses.
        if let (Value::List(items), Some(layout)) = (&value, ranlux::Layout::of(generator)) {
            let (state, form, base) = layout.read(&value, items.len())?;
            return Ok(Self { state, form, extras: Extras { ranlux: Some(base), ..none() } });
        }
        match value {
            Value::Dict(entries) if entries.iter().any(|entry| entry.0 == "bit_generator") => {
                numpy::read(entries).map(from_numpy)
            }
            Value::Dict(_) => {
                let object = text.lines().skip_while(|line| !line.trim_start().starts_with('{'));
                let state = serde_json::from_str::<State>(&object.collect::<Vec<_>>().join("\n"));
                state.map(Self::from).map_err(|error| Form::Json.malformed(error.to_string()))
            }
            Value::List(items) if matches!(items.get(1), Some(Value::List(_))) => match &items[..] {
                [version, words, gauss] => {
                    let (state, python_gauss) = python::read(version, words, gauss)?;
                    Ok(Self { state, form: Form::Python, extras: Extras { python_gauss, ..none() } })
                }
                [_, _, _, _, _] => numpy::read_legacy(items).map(from_numpy),
                _ => Err(Error::Unrecognized(format!(
                    "the tuple has {} parts, where Python's has 3 and NumPy's 5",
                    items.len()
                ))),
            },
            Value::List(ref items) if r::is_vector(items) => {
                let (state, methods) = r::read(items)?;
                Ok(Self { state, form: Form::R, extras: Extras { r_methods: Some(methods), ..none() } })
            }
            Value::List(ref items) => match cpp::read(&value, items.len(), generator)? {
                Some((state, form)) => Ok(Self { state, form, extras: none() }),
                None => Err(Error::Unrecognized(format!(
                    "it is a list of length {}, where R's have 4, 7 or 626 numbers, and those of C++ have 1 (MINSTD \
                     only), 312, 313, 624 or 625",
                    items.len()
                ))),
            },
            Value::Word(word) => Err(Error::Unrecognized(format!("it is only the word {}", excerpt(word)))),
        }
    }

    /// The state of the generator alone.
    pub fn state(&self) -> &State {
        &self.state
    }

    /// The form that it was read from, or [`Form::Json`] if it was not read.
    pub fn form(&self) -> Form {
        self.form
    }

    /// The generator. It gives the native outputs that the other system would; a cached value is not one of them.
    ///
    /// # Errors
    ///
    /// If the state is another generator's, or impossible.
    pub fn restore<G: Save>(&self) -> Result<G, Error> {
        Ok(G::restore(&self.state)?)
    }

    /// The same snapshot, after its generator has stepped or jumped to `state`.
    ///
    /// A cached value stays, as it does when Python or NumPy draws native outputs.
    ///
    /// # Errors
    ///
    /// If `state` is another generator's.
    pub fn moved_to(&self, state: State) -> Result<Self, Error> {
        same_generator(self.state.generator(), &state)?;
        Ok(Self { state, form: self.form, extras: self.extras.clone() })
    }

    /// A snapshot for one of several streams that are made from this one. It keeps R's choice of methods.
    ///
    /// # Errors
    ///
    /// [`Error::WouldRepeat`] if a value is cached, and an error if `state` is another generator's.
    pub fn for_stream(&self, state: State) -> Result<Self, Error> {
        self.extras.pending().map_or_else(|| self.moved_to(state), |what| Err(Error::WouldRepeat(what)))
    }

    /// The text of the state in `form`, on one line.
    ///
    /// # Errors
    ///
    /// If the form cannot hold this generator or something that is kept beside it, or the state is impossible.
    pub fn write(&self, form: Form) -> Result<String, Error> {
        let Self { state, extras, .. } = self;
        if form.generators().is_some_and(|names| !names.contains(&state.generator())) {
            return Err(form.unsupported(state.generator()));
        }
        let is_own_form = form == self.form || (form == Form::RDevel && self.form == Form::R);
        if let Some(what) = extras.significant().filter(|_| !is_own_form) {
            return Err(Error::WouldDrop { form, what });
        }
        check(state)?;
        let r_methods = extras.r_methods.unwrap_or(r::DEFAULT_METHODS);
        match form {
            Form::Json => serde_json::to_string(state).map_err(|error| form.malformed(error.to_string())),
            Form::NumPy => numpy::write(state, extras.numpy),
            Form::Python => Ok(python::write(state, extras.python_gauss)),
            Form::R => r::write(state, r_methods),
            Form::RDevel => r::write(state, r::BINOM_KIND + r_methods % r::BINOM_KIND),
            Form::Cpp | Form::CppStandard => match ranlux::Layout::of(state.generator()) {
                Some(layout) => Ok(layout.write(state, form, extras.ranlux.as_ref())),
                None => cpp::write(state, form),
            },
        }
    }
}

impl From<State> for Snapshot {
    fn from(state: State) -> Self {
        Self { state, form: Form::Json, extras: Extras::default() }
    }
}

fn same_generator(expected: &str, state: &State) -> Result<(), Error> {
    if state.generator() == expected {
        return Ok(());
    }
    let found = state.generator().chars().take(64).collect();
    Err(leaprand_generators::Error::ForeignState { expected: expected.into(), found }.into())
}

/// Checks the state of any generator that has a foreign form, so that the writers can rely on its shape.
fn check(state: &State) -> Result<(), leaprand_generators::Error> {
    match state.generator() {
        Minstd0::NAME => Minstd0::restore(state).map(drop),
        Minstd::NAME => Minstd::restore(state).map(drop),
        WichmannHill::NAME => WichmannHill::restore(state).map(drop),
        Mrg32k3a::NAME => Mrg32k3a::restore(state).map(drop),
        Mt19937::NAME => Mt19937::restore(state).map(drop),
        Mt19937x64::NAME => Mt19937x64::restore(state).map(drop),
        Pcg64::NAME => Pcg64::restore(state).map(drop),
        Pcg64Dxsm::NAME => Pcg64Dxsm::restore(state).map(drop),
        Philox4x64::NAME => Philox4x64::restore(state).map(drop),
        Ranlux24Base::NAME => Ranlux24Base::restore(state).map(drop),
        Ranlux48Base::NAME => Ranlux48Base::restore(state).map(drop),
        Ranlux24::NAME => Ranlux24::restore(state).map(drop),
        Ranlux48::NAME => Ranlux48::restore(state).map(drop),
        _ => Ok(()),
    }
}
