//! The budget of false alarms, and the bounds that hold a check to it.

/// The chance that one check finds something in a set of uniformly random states.
pub(crate) const CHANCE: f64 = 0.002;

pub(super) fn pairs(streams: usize) -> f64 {
    streams as f64 * (streams as f64 - 1.0) / 2.0
}

/// The greatest lag, either way, within which some of so many `pairs` of random `states` meet with this `chance`.
/// It is `None` if even equal states are likelier than that.
pub(super) fn unlikely_lag(chance: f64, pairs: f64, states: f64) -> Option<u128> {
    // There are 2 lag + 1 states within a lag of any one.
    let states_in_reach = chance * states / pairs;
    (states_in_reach >= 1.0).then(|| ((states_in_reach - 1.0) / 2.0) as u128)
}

/// The logarithm of Chernoff's bound on the chance of `hits` or more in so many `trials`, each with chance `p`.
pub(super) fn log_tail(trials: usize, hits: usize, p: f64) -> f64 {
    let share = hits as f64 / trials as f64;
    if share <= p {
        return 0.0;
    }
    let misses = (trials - hits) as f64;
    let of_misses = if hits < trials { misses * ((1.0 - p) / (1.0 - share)).ln() } else { 0.0 };
    hits as f64 * (p / share).ln() + of_misses
}
