//! What an audit returns, and its forms for people and for scripts.

pub(crate) mod finding;
#[cfg(feature = "serde")]
mod serialized;
mod wording;
