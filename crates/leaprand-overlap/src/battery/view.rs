//! A *view* is a table that is made from another, such as one of the means of its blocks.
//!
//! A relation that the tests of pairs cannot see in the values can be plain in a view. So the same tests run on that.

use super::sheet::{Known, Sheet};
use super::table::{Bits, Table};
use crate::error::Error;
use crate::groups::Groups;
use crate::meter::Meter;
use crate::report::fault::Fault;
use crate::report::finding::Report;

pub(super) type Run = fn(&Sheet<'_>, &Known) -> Result<Report, Error>;

/// Two rows of a view that are correlated. The fields are those of [`Fault::Correlated`], in the view's own draws.
pub(super) struct Correlation {
    pub(super) rows: [usize; 2],
    pub(super) correlation: f64,
    pub(super) compared: usize,
    pub(super) first_draw: usize,
}

/// What these `tests` find between the rows of a `view`, except between those that are tied in `groups`.
pub(super) fn correlations(
    view: &Table<'_>,
    groups: Groups,
    tests: &[Run],
    meter: &Meter<'_>,
) -> Result<Vec<Correlation>, Error> {
    let meter = meter.aside();
    let sheet = Sheet::new(view, Bits::High, &meter)?;
    // No row is called sound, so that none is compared with itself.
    let known = Known { groups, sound: Vec::new() };
    let mut found = Vec::new();
    for test in tests {
        for finding in test(&sheet, &known)?.findings {
            if let Fault::Correlated { correlation, compared, first_draw, .. } = finding.fault
                && let [x, y] = finding.streams[..]
            {
                found.push(Correlation { rows: [x, y], correlation, compared, first_draw });
            }
        }
    }
    Ok(found)
}
