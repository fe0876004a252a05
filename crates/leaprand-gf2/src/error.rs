use alloc::string::String;

use leaprand_cpu::ParseBackendError;

/// Why an operation was refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The divisor is the zero polynomial.
    #[error("division by the zero polynomial")]
    DivisionByZero,
    /// A modulus is 0 or 1.
    #[error("a modulus must have degree 1 or more")]
    ConstantModulus,
    /// A negative power of t was asked for, modulo a multiple of t.
    #[error("t has no inverse, since the modulus has no constant term")]
    NotInvertible,
    /// A slice does not have the length that the other arguments call for.
    #[error("expected {expected} words, found {found}")]
    WrongLength {
        /// The words needed.
        expected: usize,
        /// The words given.
        found: usize,
    },
    /// No back end has this name.
    #[error("{}", ParseBackendError::Unknown(.0.clone()))]
    UnknownBackend(String),
    /// The CPU lacks the back end's instructions.
    #[error("{}", ParseBackendError::Unsupported(.0))]
    UnsupportedBackend(&'static str),
}

impl Error {
    /// The variant for a name that `leaprand-cpu` refused.
    pub(crate) fn from_refused_name(error: ParseBackendError) -> Self {
        match error {
            ParseBackendError::Unknown(name) => Self::UnknownBackend(name),
            ParseBackendError::Unsupported(name) => Self::UnsupportedBackend(name),
        }
    }
}

/// Refuses a slice of `found` words where `expected` are needed.
pub(crate) fn check_length(expected: usize, found: usize) -> Result<(), Error> {
    if expected == found { Ok(()) } else { Err(Error::WrongLength { expected, found }) }
}
