use std::fmt;

use leaprand_generators::__list::Named;
use leaprand_generators::{
    Minstd, Minstd0, Mrg32k3a, Mt19937, Mt19937x64, Pcg64, Pcg64Dxsm, Philox4x64, WichmannHill,
};
use leaprand_generators::{Ranlux24, Ranlux24Base, Ranlux48, Ranlux48Base};

use crate::Error;

/// A way of writing a state as text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Form {
    /// leaprand's own JSON, as [`State`](leaprand_generators::State) describes it.
    Json,
    /// NumPy's `bit_generator.state`, written as JSON. It is also read as Python prints it, and so is
    /// `RandomState.get_state()`.
    NumPy,
    /// Python's `random.getstate()`, written as a Python literal. It is also read as JSON.
    Python,
    /// R's `.Random.seed`, written as `dput` would but on one line. It is also read as `cat`, `print` and `dump`
    /// give it.
    R,
    /// The text of `operator<<` in GCC's libstdc++. For a twister that is its block and its position.
    Cpp,
    /// The text of `operator<<` in the C++ standard. For a twister that is the last n words of its recurrence.
    CppStandard,
    /// As [`Form::R`], with the 100000 that R's development version adds to the code, for `binom.kind`.
    ///
    /// R 4.2 takes that code for a corrupt state, and seeds itself at random. So [`Form::R`] has it only if the state
    /// was read with it.
    RDevel,
}

impl Form {
    /// The names of the generators that it can hold, or `None` if it holds all.
    pub fn generators(self) -> Option<&'static [&'static str]> {
        match self {
            Self::Json => None,
            Self::NumPy => Some(&[Mt19937::NAME, Pcg64::NAME, Pcg64Dxsm::NAME, Philox4x64::NAME]),
            Self::Python => Some(&[Mt19937::NAME]),
            Self::R | Self::RDevel => Some(&[Mt19937::NAME, Mrg32k3a::NAME, WichmannHill::NAME]),
            Self::Cpp | Self::CppStandard => Some(&[
                Minstd0::NAME,
                Minstd::NAME,
                Mt19937::NAME,
                Mt19937x64::NAME,
                Ranlux24Base::NAME,
                Ranlux48Base::NAME,
                Ranlux24::NAME,
                Ranlux48::NAME,
            ]),
        }
    }

    pub(crate) fn malformed(self, cause: impl Into<String>) -> Error {
        Error::Malformed { form: self, cause: cause.into() }
    }

    pub(crate) fn unsupported(self, generator: &str) -> Error {
        Error::UnsupportedGenerator { form: self, generator: generator.into() }
    }
}

impl fmt::Display for Form {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Json => "leaprand JSON",
            Self::NumPy => "NumPy",
            Self::Python => "Python",
            Self::R => "R",
            Self::RDevel => "R-devel",
            Self::Cpp => "C++",
            Self::CppStandard => "standard C++",
        })
    }
}
