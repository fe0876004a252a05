//! The compiler's message for `rng.advance(5)`.
//!
//! A bare literal is an `i32` or an `f64`. A conversion from those would have to panic on a negative number or a
//! fraction, so there is none. These implementations can never be used: they are here so that the compiler, in saying
//! why not, prints the message below.

use crate::Distance;

/// No type has this trait.
///
/// ```compile_fail,E0277
/// use leaprand_jump::{Jump, generators::Mt19937};
/// Mt19937::new(1).advance(-5);
/// ```
#[diagnostic::on_unimplemented(
    message = "a distance is an unsigned integer or a `Distance`",
    label = "write `5_u64` for `5`, or `10_u64.pow(9)` for `1e9`",
    note = "convert a signed variable with `u64::try_from(n)?`, and go back with `rewind`"
)]
pub trait Unsigned {}

macro_rules! explain {
    ($($type:ty)*) => {$(
        // The lifetime puts off the check of the bound until the conversion is used.
        #[doc(hidden)]
        impl From<$type> for Distance where for<'any> &'any $type: Unsigned {
            fn from(_: $type) -> Self {
                unreachable!("no type is `Unsigned`")
            }
        }
    )*};
}

explain!(i32 i64 f64);
