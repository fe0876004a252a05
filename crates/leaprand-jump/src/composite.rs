//! What the generators that are built on others share: a short jump is quicker by stepping.

use leaprand_generators::Generator;

use crate::Distance;

/// Taking a generator apart and putting it together again costs about this number of steps. The figure changes no result.
const MAX_STEPS: u64 = 256;

/// A prepared jump: a few steps, or a jump of the generator's parts.
#[derive(Clone, Debug)]
pub enum StepsOr<T> {
    Steps(u64),
    Jump(T),
}

/// `distance`, if it is quickest to take that number of steps.
pub(crate) fn few_steps(distance: &Distance) -> Option<u64> {
    distance.to_u64().filter(|&steps| steps <= MAX_STEPS)
}

impl<T> StepsOr<T> {
    /// The jump forward by `distance`, which `prepare` makes if it is long.
    pub(crate) fn new(distance: &Distance, prepare: impl FnOnce() -> T) -> Self {
        few_steps(distance).map_or_else(|| Self::Jump(prepare()), Self::Steps)
    }

    /// Takes the steps, or else returns what `jump` does.
    pub(crate) fn apply<G: Generator>(&self, rng: &mut G, jump: impl FnOnce(&mut G, &T) -> bool) -> bool {
        match self {
            Self::Steps(steps) => {
                take_steps(rng, *steps);
                true
            }
            Self::Jump(prepared) => jump(rng, prepared),
        }
    }
}

pub(crate) fn take_steps(rng: &mut impl Generator, steps: u64) {
    (0..steps).for_each(|_| _ = rng.step());
}
