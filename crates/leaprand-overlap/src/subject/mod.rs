//! What the audit, plans and distances know of a generator.
//!
//! They are compiled once, and see every generator as a [`Subject`](interface::Subject). Only [`adapters`] is compiled
//! for each generator.

pub(crate) mod adapters;
pub(crate) mod interface;
pub(crate) mod recurrence;
