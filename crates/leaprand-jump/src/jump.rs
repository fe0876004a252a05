use core::fmt;

use leaprand_generators::structure::Reversible;

use crate::strategy::{Strategy, Structured};
use crate::{Distance, Error};

/// Moving a generator any number of steps, in time logarithmic in that number.
///
/// A jump leaves the generator as stepping would, from any buffer position: with the same outputs, and equal to
/// the stepped one. A distance past the period wraps round it exactly.
///
/// Every generator that states its [`structure`](leaprand_generators::structure) has this trait. It cannot be
/// implemented in any other way.
///
/// ```
/// use leaprand_jump::generators::{Generator, Mt19937};
/// use leaprand_jump::{Distance, Jump};
///
/// let origin = Mt19937::new(1);
///
/// // A jump gives what stepping gives.
/// let mut stepped = origin.clone();
/// for _ in 0..1000 {
///     stepped.step();
/// }
/// let mut rng = origin.clone();
/// rng.advance(1000_u32);
/// assert_eq!(rng, stepped);
///
/// // A distance that is needed often is prepared once.
/// let leap = rng.leap(Distance::pow2(100));
/// rng.jump(&leap);
/// rng.jump(&leap);
///
/// // And back again.
/// rng.rewind(Distance::pow2(101));
/// assert_eq!(rng.step(), stepped.step());
/// ```
pub trait Jump: Structured {
    /// Moves `distance` steps on, by the quickest method, plain stepping included.
    #[inline]
    fn advance(&mut self, distance: impl Into<Distance>) {
        Self::Strategy::advance(self, &distance.into());
    }

    /// Moves `distance` steps back. For generators whose parameters may forbid that, see [`Jump::try_rewind`].
    ///
    /// # Panics
    ///
    /// Only if a generator of your own claims to be [`Reversible`] and is not.
    #[inline]
    fn rewind(&mut self, distance: impl Into<Distance>)
    where
        Self: Reversible,
    {
        self.try_rewind(distance).expect("a reversible generator can be rewound");
    }

    /// Moves `distance` steps back.
    ///
    /// # Errors
    ///
    /// [`Error::NotInvertible`] if the step has no inverse and `distance` is not zero. The generator is unchanged.
    #[inline]
    fn try_rewind(&mut self, distance: impl Into<Distance>) -> Result<(), Error> {
        let distance = distance.into();
        if distance.is_zero() { Ok(()) } else { Self::Strategy::rewind(self, &distance) }
    }

    /// Prepares a jump of `distance` steps, to be made often. For a single jump, [`Jump::advance`] is quicker.
    fn leap(&self, distance: impl Into<Distance>) -> Leap<Self> {
        let distance = distance.into();
        Leap { prepared: Self::Strategy::prepare(self, &distance), distance }
    }

    /// Makes a prepared jump.
    ///
    /// A leap suits every generator of its type. If this one has other run-time parameters than the one that
    /// prepared it, the jump is still exact, at the cost of [`Jump::advance`].
    #[inline]
    fn jump(&mut self, leap: &Leap<Self>) {
        if !Self::Strategy::apply(self, &leap.prepared) {
            advance_unprepared(self, &leap.distance);
        }
    }

    /// The length of the cycle that the generator is on, or will reach.
    ///
    /// It is known for an LCG, and for every named generator but SFMT and dSFMT, which have only a
    /// [`period_divisor`](Jump::period_divisor). For any other recurrence it is searched for,
    /// which can take seconds, and is `None` if 2^k - 1 or m^k - 1 cannot be factored with modest effort, or if the
    /// polynomial is irreducible of degree over 45,000 or reducible of degree over 2,048.
    fn period(&self) -> Option<Distance> {
        Self::Strategy::period(self)
    }

    /// A number of which the period is a whole multiple, so that no state recurs sooner. It is the period itself
    /// wherever that is known. Streams are fitted into this, but a jump by it need not return to its start.
    fn period_divisor(&self) -> Option<Distance> {
        Self::Strategy::period_divisor(self)
    }

    /// The distance between streams, unless the user chooses another.
    fn default_spacing(&self) -> Distance {
        let [streams, _] = Self::Strategy::spacings(self);
        streams
    }

    /// The distance between the substreams of a stream, unless the user chooses another.
    fn default_substream_spacing(&self) -> Distance {
        let [_, substreams] = Self::Strategy::spacings(self);
        substreams
    }
}

impl<G: Structured> Jump for G {}

/// The rare case of [`Jump::jump`], kept out of line so that the usual one stays small.
#[cold]
fn advance_unprepared<G: Jump>(rng: &mut G, distance: &Distance) {
    G::Strategy::advance(rng, distance);
}

/// The spacing of the streams inside a stream of `whole` steps of `rng`.
pub fn spacing_within<G: Jump>(rng: &G, whole: &Distance) -> Distance {
    let [streams, substreams] = G::Strategy::spacings(rng);
    if *whole == streams { substreams } else { G::Strategy::spacing_within(rng, whole) }
}

/// A prepared jump: made by [`Jump::leap`], and applied by [`Jump::jump`]. It is `Send` and `Sync`.
pub struct Leap<G: Jump> {
    distance: Distance,
    prepared: <G::Strategy as Strategy<G>>::Prepared,
}

impl<G: Jump> Leap<G> {
    /// The steps that it moves.
    pub fn distance(&self) -> &Distance {
        &self.distance
    }
}

// A derived one would ask that the generator's marker be `Clone`, which none is.
impl<G: Jump> Clone for Leap<G> {
    fn clone(&self) -> Self {
        Self { distance: self.distance.clone(), prepared: self.prepared.clone() }
    }
}

impl<G: Jump> fmt::Debug for Leap<G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Leap").field("distance", &self.distance).finish_non_exhaustive()
    }
}
