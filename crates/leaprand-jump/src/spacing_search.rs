//! The search for a spacing that does well in the spectral test, for default spacings and for plans.
//!
//! Streams s steps apart are successive terms of the generator with multiplier a^s (Savage et al. 1994), so s must
//! make that a good multiplier. Users' numbers depend on this search: what it chooses can never change.

use alloc::vec::Vec;

use num_bigint::BigUint;
use num_integer::Integer;

/// The search stops at a spacing whose figures all reach this.
const GOOD_MERIT: f64 = 0.6;

/// A spacing, with its figures of merit.
#[derive(Clone, Debug)]
pub struct RatedSpacing {
    /// The steps from one stream to the next.
    pub spacing: BigUint,
    /// Each is above 0 and at most 1.
    pub figures: Vec<f64>,
}

impl RatedSpacing {
    /// Rates `spacing`, or gives `None` at the first of its `figures` that is no more than `to_beat`. The later
    /// figures, which cost the most, are then never computed.
    pub fn if_above(to_beat: f64, spacing: BigUint, figures: impl Iterator<Item = f64>) -> Option<Self> {
        let figures = figures.map(|figure| (figure > to_beat).then_some(figure)).collect::<Option<_>>()?;
        Some(Self { spacing, figures })
    }

    /// The least of the figures. A generator with no lattice has none, and then every spacing has the merit 1.
    pub fn merit(&self) -> f64 {
        self.figures.iter().copied().fold(1.0, f64::min)
    }
}

/// The first of `candidates` that is good, or else the best of them, or `None` if none has any merit.
///
/// A candidate that shares a factor with `period` would leave the streams in step in some part of their state, so it
/// is passed over. At most `tries` of the others are rated, by the figures that `figures_of` yields.
pub fn best_spacing<Figures: Iterator<Item = f64>>(
    candidates: impl Iterator<Item = BigUint>,
    period: &BigUint,
    tries: usize,
    figures_of: impl Fn(&BigUint) -> Figures,
) -> Option<RatedSpacing> {
    let one = BigUint::from(1_u8);
    let mut best = None;
    let mut best_merit = 0.0;
    for spacing in candidates.filter(|spacing| spacing.gcd(period) == one).take(tries) {
        let figures = figures_of(&spacing);
        if let Some(rated) = RatedSpacing::if_above(best_merit, spacing, figures) {
            best_merit = rated.merit();
            best = Some(rated);
            if best_merit >= GOOD_MERIT {
                break;
            }
        }
    }
    best
}
