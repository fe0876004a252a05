//! Confirming by real jumps what a search has found among the points.

use super::image::{Link, Successors};
use crate::error::Error;
use crate::meter::Meter;

/// The most points in a row that may only look like the next stream. See [`confirm`].
const MAX_IMPOSTORS: usize = 64;

/// For each stream, the first point ahead of it that `leads_to(stream, link)` confirms by a real jump.
///
/// Streams that overlap always have points that do. The converse fails if one sequence of bits does not show the
/// whole state, as when a generator has two equal halves. Then the true successor is further along the links.
pub(crate) fn confirm(
    successors: &Successors,
    leads_to: &(dyn Fn(usize, &Link) -> bool + Sync),
    meter: &Meter<'_>,
) -> Result<Vec<Option<Link>>, Error> {
    let first_confirmed = |stream: usize| {
        for (impostors, link) in successors.ahead_of(stream).enumerate() {
            if leads_to(stream, &link) {
                return Ok(Some(link));
            }
            if impostors == MAX_IMPOSTORS {
                return Err(Error::Inconclusive);
            }
        }
        Ok(None)
    };
    meter.at_once(0..successors.links.len(), &first_confirmed)?.into_iter().collect()
}

/// As [`confirm`], where the points show only a part of each stream. A link that is not confirmed joins the strays.
///
/// That is a fault already, so it does no harm if an overlap is missed behind many such links.
pub(crate) fn confirm_in_part(
    successors: &mut Successors,
    leads_to: &(dyn Fn(usize, &Link) -> bool + Sync),
    meter: &Meter<'_>,
) -> Result<Vec<Option<Link>>, Error> {
    let first_confirmed =
        |stream: usize| successors.ahead_of(stream).take(MAX_IMPOSTORS).find(|link| leads_to(stream, link));
    let confirmed = meter.at_once(0..successors.links.len(), &first_confirmed)?;
    for (stream, nearest) in
        successors.links.iter().enumerate().filter(|&(stream, link)| *link != confirmed[stream])
    {
        successors.strays.extend(nearest.clone().map(|link| (stream, link)));
    }
    Ok(confirmed)
}
