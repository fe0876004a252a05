//! What `cargo xtask tables` derives from the named generators. Nothing here changes a result, only its cost.

#[cfg(feature = "tables")]
#[rustfmt::skip]
mod generated;

#[cfg(not(feature = "tables"))]
mod generated {
    pub(super) fn linear(_: core::any::TypeId) -> Option<&'static super::Linear> {
        None
    }

    pub(super) fn spacings(_: core::any::TypeId) -> Option<[u128; 2]> {
        None
    }
}

use core::any::TypeId;

use crate::Distance;

/// The polynomials of one recurrence over GF(2), as words with t^0 lowest.
pub(crate) struct Linear {
    /// The characteristic polynomial of the step.
    pub(crate) polynomial: &'static [u64],
    /// e, and t^(2^e) modulo the polynomial, for the default spacings. The greater comes first.
    pub(crate) powers: &'static [(u64, &'static [u64])],
}

/// The polynomials of `G`, if it is a named generator over GF(2).
#[inline]
pub(crate) fn linear<G: 'static>() -> Option<&'static Linear> {
    generated::linear(TypeId::of::<G>())
}

/// The default spacings of the streams and the substreams of `G`, if their search has been made in advance.
#[inline]
pub(crate) fn spacings<G: 'static>() -> Option<[Distance; 2]> {
    generated::spacings(TypeId::of::<G>()).map(|spacings| spacings.map(Distance::from))
}
