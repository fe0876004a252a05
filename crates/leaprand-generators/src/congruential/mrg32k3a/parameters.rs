//! The constants of MRG32k3a, under the names of L'Ecuyer (1999). Its two components are
//!
//! x(n) = a12 x(n-2) + a13 x(n-3) mod m1, and y(n) = a21 y(n-1) + a23 y(n-3) mod m2.
//!
//! a13 and a23 are negative, and are kept negated here.

use leaprand_modular::Recurrence;

use crate::congruential::published;

pub(super) const M1: u64 = 4_294_967_087;
pub(super) const M2: u64 = 4_294_944_443;
pub(super) const A12: u64 = 1_403_580;
pub(super) const A13_NEGATED: u64 = 810_728;
pub(super) const A21: u64 = 527_612;
pub(super) const A23_NEGATED: u64 = 1_370_589;

/// The modulus of each component.
pub(super) const MODULI: [u64; 2] = [M1, M2];

/// The recurrence of each component.
pub(super) const RECURRENCES: [Recurrence<3>; 2] =
    [published(M1, [0, A12, M1 - A13_NEGATED]), published(M2, [A21, 0, M2 - A23_NEGATED])];
