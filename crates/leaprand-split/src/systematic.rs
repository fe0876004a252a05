use core::iter;

use leaprand_generators::structure::Congruential;

use crate::Error;

/// Savage et al.'s (1994) systematic seeds for a multiplicative generator: stream j starts from b^j times the state
/// of `rng`, where b is the `tuple_multiplier`. The iterator ends when the seeds would repeat.
///
/// At every step the streams' outputs are then successive outputs of the generator with multiplier b, and as good
/// as those. The paper's Table 1 takes b from [`FISHMAN_MOORE`](leaprand_generators::FISHMAN_MOORE).
///
/// The streams are not evenly spaced. With multiplier 16807, six streams from any of the first four stay apart for
/// 10^8 steps, but from the fifth only for 13,274,813. More streams come closer, so audit them.
///
/// ```
/// use leaprand_split::generators::{FISHMAN_MOORE, Minstd0};
///
/// let third = leaprand_split::systematic_seeds(Minstd0::new(1)?, FISHMAN_MOORE[0].into())?.nth(2);
/// assert_eq!(third, Some(Minstd0::new(1_710_921_057)?));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// If the generator has an increment, or b is below 2, not below the modulus or not coprime to it.
pub fn systematic_seeds<G: Congruential<1, 1>>(
    rng: G,
    tuple_multiplier: u64,
) -> Result<impl Iterator<Item = G>, Error> {
    let [recurrence] = rng.recurrences();
    let [[first]] = rng.terms();
    let m = recurrence.modulus();
    let b = tuple_multiplier;
    if recurrence.increment() != 0 {
        return Err(Error::NotMultiplicative);
    }
    let is_in_range = (2..m.get()).contains(&b.into());
    if !is_in_range || m.inverse(b).is_err() {
        return Err(Error::BadTupleMultiplier(b));
    }
    // b has an inverse, so the first seed to come again is the first of all.
    let seeds = iter::successors(Some(first), move |&x| Some(m.mul(b, x)).filter(|&next| next != first));
    Ok(seeds.map(move |x| {
        let mut stream = rng.clone();
        stream.set_terms([[x]]);
        stream
    }))
}
