//! The back end of 64-bit Arm.

mod neon;
mod pmull;

pub use neon::Neon;
pub use pmull::Pmull;
