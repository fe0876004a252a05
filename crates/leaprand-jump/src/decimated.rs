use alloc::sync::Arc;
use core::fmt;

use leaprand_generators::Format;

use crate::strategy::{Strategy, Structured};
use crate::{Distance, Jump, Leap};

/// Every k-th native output of a generator. This is the engine of `leaprand_split::Leapfrog`.
///
/// An LCG, a PCG, or an MRG of order up to 64 gets the coefficients of a recurrence that gives those outputs
/// directly. Any other generator makes a prepared jump after each output.
#[derive(Clone)]
pub struct Decimated<G: Jump> {
    rng: G,
    stride: Distance,
    skipping: Skipping<G>,
}

type Derived<G> = <<G as Structured>::Strategy as Strategy<G>>::Derived;

/// How the outputs in between are skipped.
#[derive(Clone)]
enum Skipping<G: Jump> {
    /// A derived recurrence never makes them. `rng` stays where it began, `taken` strides behind.
    Derived { derived: Derived<G>, taken: u128 },
    /// `rng` leaps over them after each output.
    Jumping(Arc<Leap<G>>),
}

impl<G: Jump> Decimated<G> {
    /// The next output of `rng` and every `stride`-th after it, or `None` if `stride` is zero.
    pub fn new(rng: G, stride: impl Into<Distance>) -> Option<Self> {
        let stride = stride.into();
        let gap = stride.checked_sub(1_u8)?;
        let skipping = match G::Strategy::derive(&rng, &stride) {
            Some(derived) => Skipping::Derived { derived, taken: 0 },
            None => Skipping::Jumping(Arc::new(rng.leap(gap))),
        };
        Some(Self { rng, stride, skipping })
    }

    /// The next of those outputs.
    #[inline]
    pub fn step(&mut self) -> G::Output {
        match &mut self.skipping {
            Skipping::Derived { derived, taken } => {
                *taken += 1;
                G::Strategy::step_derived(&self.rng, derived)
            }
            Skipping::Jumping(gap) => {
                let output = self.rng.step();
                self.rng.jump(gap);
                output
            }
        }
    }

    /// The format of the generator.
    #[inline(always)]
    pub fn format(&self) -> Format {
        self.rng.format()
    }

    /// The steps from one output to the next.
    pub fn stride(&self) -> &Distance {
        &self.stride
    }

    /// The whole sequence from the next output on.
    pub fn source(&self) -> G {
        let mut rng = self.rng.clone();
        if let Skipping::Derived { taken, .. } = self.skipping {
            rng.advance(&self.stride * taken);
        }
        rng
    }
}

impl<G: Jump> PartialEq for Decimated<G> {
    fn eq(&self, other: &Self) -> bool {
        self.stride == other.stride && self.source() == other.source()
    }
}

impl<G: Jump> Eq for Decimated<G> {}

impl<G: Jump> fmt::Debug for Decimated<G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Decimated").field("source", &self.source()).field("stride", &self.stride).finish()
    }
}
