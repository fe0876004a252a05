//! What an audit returns, and its forms for people and for scripts.

pub(crate) mod fault;
pub(crate) mod finding;
#[cfg(feature = "serde")]
mod serialized;
pub(crate) mod severity;
mod wording;
