//! States as elements of a ring of polynomials in t, in which a step is a product by t.
//!
//! Let a sequence x(0), x(1), ... obey a linear recurrence with the polynomial P. The series of x(i) t^(-i-1) is
//! then a fraction N / P, and the numerator N stands for the state. Dropping x(0) multiplies N by t, modulo P. So
//! every search is written once, over [`Ring`](algebra::Ring), and knows no generator.

pub(crate) mod algebra;
pub(crate) mod binary;
pub(crate) mod modular;
mod units;
pub(crate) mod wide;
