//! What `cargo xtask tables` derives from the named generators. Nothing here changes a result, only its cost.

#[cfg(feature = "tables")]
#[rustfmt::skip]
mod generated;
pub(crate) mod linear;

#[cfg(not(feature = "tables"))]
mod generated {
    use core::any::TypeId;

    use super::linear::Linear;
    use crate::ladder::Ladder;
    use crate::order_three::Matrices;

    pub(super) fn linear(_: TypeId) -> Option<&'static Linear> {
        None
    }

    pub(super) fn order_three(_: TypeId) -> Option<&'static Ladder<Matrices>> {
        None
    }

    pub(super) fn spacings(_: TypeId) -> Option<[u128; 2]> {
        None
    }
}

use core::any::TypeId;

use self::linear::Linear;
use crate::Distance;
use crate::ladder::Ladder;
use crate::order_three::Matrices;

/// The polynomials of `G`, if it is a named generator over GF(2).
#[inline]
pub(crate) fn linear<G: 'static>() -> Option<&'static Linear> {
    generated::linear(TypeId::of::<G>())
}

/// The ladder of `G`, if it is a named generator that jumps by [`Matrices`].
#[inline]
pub(crate) fn order_three<G: 'static>() -> Option<&'static Ladder<Matrices>> {
    generated::order_three(TypeId::of::<G>())
}

/// The default spacings of the streams and the substreams of `G`, if their search has been made in advance.
#[inline]
pub(crate) fn spacings<G: 'static>() -> Option<[Distance; 2]> {
    generated::spacings(TypeId::of::<G>()).map(|spacings| spacings.map(Distance::from))
}
