//! The budget of false alarms, and the bounds that hold a check to it.

/// The chance that one check finds something in a set of uniformly random states.
pub(crate) const CHANCE: f64 = 0.002;

/// The budget of a check that loses little by a smaller one. So all those together add about one [`CHANCE`].
pub(crate) const SLIGHT_CHANCE: f64 = CHANCE / 10.0;

pub(crate) fn pairs(streams: usize) -> f64 {
    streams as f64 * (streams as f64 - 1.0) / 2.0
}

/// The greatest lag, either way, within which some of so many `pairs` of random `states` meet with this `chance`.
/// It is `None` if even equal states are likelier than that.
pub(crate) fn unlikely_lag(chance: f64, pairs: f64, states: f64) -> Option<u128> {
    // There are 2 lag + 1 states within a lag of any one.
    let states_in_reach = chance * states / pairs;
    (states_in_reach >= 1.0).then(|| ((states_in_reach - 1.0) / 2.0) as u128)
}

/// The logarithm of Chernoff's bound on the chance of `hits` or more in so many `trials`, each with chance `p`.
pub(crate) fn log_tail(trials: f64, hits: f64, p: f64) -> f64 {
    let share = hits / trials;
    if share <= p {
        return 0.0;
    }
    // `ln_1p` keeps its digits where p is far below the precision of 1 - p.
    let of_misses = if hits < trials { (trials - hits) * ((-p).ln_1p() - (-share).ln_1p()) } else { 0.0 };
    hits * (p / share).ln() + of_misses
}
