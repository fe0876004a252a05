//! [`AnyGenerator`], and the traits through which it passes every call on.

use std::convert::Infallible;
use std::fmt;

use leaprand_generators::rand_core::{Rng, TryRng};
use leaprand_generators::{Format, Generator, Save, State};
use leaprand_jump::__catalog::Strategy;
use leaprand_jump::Distance;
use leaprand_overlap::__catalog::{Adapter, Description};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::Entry;
use crate::erased::{Erased, ErasedLeap};

/// A generator that was chosen by name at run time. It gives exactly the numbers of the typed one.
///
/// It is a [`Generator`] and a [`Jump`](leaprand_jump::Jump), so it goes wherever they do: into
/// [`Streams`](leaprand_split::Streams), [`Key::reseed`](leaprand_split::Key::reseed) and an [`Audit`](leaprand_overlap::Audit). It is saved
/// as the typed generator is, and opens that one's states.
///
/// A bulk fill costs what the typed one does, and a single draw one indirect call more. Its native outputs are
/// always `u64`, so [`Generator::fill_native`] has to widen those of a 32-bit generator. An LCG's step may have no
/// inverse, so the way back is [`try_rewind`](leaprand_jump::Jump::try_rewind).
///
/// ```
/// use leaprand_catalog::AnyGenerator;
/// use leaprand_catalog::generators::{Generator, Save};
/// use leaprand_catalog::split::Key;
///
/// let mut rng = AnyGenerator::new("xoshiro256++", &[1])?;
/// Key::new(42).child("dropout").reseed(&mut rng);
/// let checkpoint = rng.save();
/// assert_eq!(AnyGenerator::restore(&checkpoint)?.next_f64(), rng.next_f64());
/// # Ok::<(), leaprand_catalog::Error>(())
/// ```
pub struct AnyGenerator(pub(crate) Box<dyn Erased>);

impl Clone for AnyGenerator {
    fn clone(&self) -> Self {
        Self(self.0.boxed_clone())
    }
}

impl PartialEq for AnyGenerator {
    fn eq(&self, other: &Self) -> bool {
        self.0.equals(&*other.0)
    }
}

impl Eq for AnyGenerator {}

impl fmt::Debug for AnyGenerator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("AnyGenerator").field(&self.0).finish()
    }
}

impl TryRng for AnyGenerator {
    type Error = Infallible;

    #[inline]
    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        Ok(self.0.next_u32())
    }

    #[inline]
    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        Ok(self.0.next_u64())
    }

    fn try_fill_bytes(&mut self, out: &mut [u8]) -> Result<(), Infallible> {
        self.0.fill_bytes(out);
        Ok(())
    }
}

leaprand_generators::__impl_older_rand!([] AnyGenerator);

impl Generator for AnyGenerator {
    type Output = u64;
    type Structure = AsChosen;

    fn name(&self) -> &'static str {
        self.0.name()
    }

    fn format(&self) -> Format {
        self.0.format()
    }

    #[inline]
    fn step(&mut self) -> u64 {
        self.0.step()
    }

    fn reseed<R: Rng + ?Sized>(&mut self, mut source: &mut R) {
        // `R` may have no size, but a reference to it has one, and is an `Rng` too.
        self.0.reseed(&mut source);
    }

    #[inline]
    fn next_f64(&mut self) -> f64 {
        self.0.next_f64()
    }

    fn fill_native(&mut self, out: &mut [u64]) {
        self.0.fill_native(out);
    }

    fn fill_u32(&mut self, out: &mut [u32]) {
        self.0.fill_u32(out);
    }

    fn fill_u64(&mut self, out: &mut [u64]) {
        self.0.fill_u64(out);
    }

    fn fill_f64(&mut self, out: &mut [f64]) {
        self.0.fill_f64(out);
    }

    fn fill_normal(&mut self, out: &mut [f64]) {
        self.0.fill_normal(out);
    }
}

/// The state names its generator, so any of the catalog's opens.
impl Save for AnyGenerator {
    fn save(&self) -> State {
        self.0.save()
    }

    fn restore(state: &State) -> Result<Self, leaprand_generators::Error> {
        let foreign = || leaprand_generators::Error::ForeignState {
            expected: "any generator of the catalog".into(),
            found: state.generator().into(),
        };
        let entry =
            Entry::all().iter().find(|entry| entry.name() == state.generator()).ok_or_else(foreign)?;
        (entry.restore)(state).map(Self)
    }
}

impl Serialize for AnyGenerator {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.save().serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for AnyGenerator {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::restore(&State::deserialize(deserializer)?).map_err(serde::de::Error::custom)
    }
}

/// The structure of an [`AnyGenerator`]: that of whichever generator it holds.
#[derive(Debug)]
pub enum AsChosen {}

impl Strategy<AnyGenerator> for AsChosen {
    type Prepared = ErasedLeap;
    /// A leapfrog stream makes a prepared jump after each output.
    type Derived = Infallible;

    fn prepare(rng: &AnyGenerator, distance: &Distance) -> ErasedLeap {
        rng.0.leap(distance)
    }

    fn prepare_back(rng: &AnyGenerator, distance: &Distance) -> Option<ErasedLeap> {
        rng.0.backward_leap(distance)
    }

    fn apply(rng: &mut AnyGenerator, leap: &ErasedLeap) -> bool {
        rng.0.jump(leap)
    }

    fn advance(rng: &mut AnyGenerator, distance: &Distance) {
        rng.0.advance(distance);
    }

    fn rewind(rng: &mut AnyGenerator, distance: &Distance) -> Result<(), leaprand_jump::Error> {
        rng.0.try_rewind(distance)
    }

    fn period(rng: &AnyGenerator) -> Option<Distance> {
        rng.0.period()
    }

    fn period_divisor(rng: &AnyGenerator) -> Option<Distance> {
        rng.0.period_divisor()
    }

    fn spacings(rng: &AnyGenerator) -> [Distance; 2] {
        rng.0.spacings()
    }

    fn spacing_within(rng: &AnyGenerator, whole: &Distance) -> Distance {
        rng.0.spacing_within(whole)
    }

    fn step_derived(_rng: &AnyGenerator, derived: &mut Infallible) -> u64 {
        match *derived {}
    }
}

impl Adapter<AnyGenerator> for AsChosen {
    fn describe(rng: &AnyGenerator) -> Description<'_> {
        rng.0.describe()
    }
}
