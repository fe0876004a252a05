//! Finding, for each of many states, the next one on its cycle.
//!
//! The states are points of a [`Ring`](crate::ring::algebra::Ring), and the search has three stages.
//!
//! 1. The small factors of the period give each point's position modulo their product Q: [`pohlig_hellman`].
//! 2. Each point moves on to its *landmark*, the next point whose position is 0 modulo Q: [`landmarks`]. Points
//!    with one landmark are a known distance apart. So the cost stays linear even where all positions are close, as
//!    those of xoshiro256's default streams are.
//! 3. The landmarks are searched in strides of Q steps, with baby steps and giant steps: [`shanks`].
//!
//! A prime period has Q = 1, and only the last stage does any work. [`route`] chooses Q.

pub(crate) mod confirm;
mod expansion;
mod factors;
pub(crate) mod image;
pub(crate) mod in_blocks;
mod landmarks;
pub(crate) mod placed;
mod pohlig_hellman;
pub(crate) mod points;
mod products;
mod route;
mod shanks;
mod sparse;
mod stages;
