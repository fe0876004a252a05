//! The checks that look only at outputs, and so serve any generator and any seeding.

mod correlation;
pub(super) mod generated;
mod parities;
pub(crate) mod ranks;
pub(crate) mod run;
pub(crate) mod sharing;
pub(crate) mod source;
