//! A factor that all the streams share, too weak to show in any pair.
//!
//! With a correlation r in every pair, the mean of n streams has 1 + (n - 1) r times the variance that it should. That
//! mean is what a simulation reports, so a tiny r can do great harm.

use super::histogram::evidence_of_gamma;
use super::rows::WHOLE;
use super::sheet::{Known, Sheet, beginnings};
use crate::chance::SLIGHT_CHANCE;
use crate::error::Error;
use crate::report::fault::Fault;
use crate::report::finding::{Finding, Report};

/// The variance of a uniform fraction.
const VARIANCE: f64 = WHOLE * WHOLE / 12.0;

const FIRST_BEGINNING: usize = 16;

pub(super) fn check(sheet: &Sheet<'_>, known: &Known) -> Result<Report, Error> {
    let rows = sheet.aligned(&known.sound);
    let mut sums = vec![0_u64; rows[0].len()];
    if sums.len() < FIRST_BEGINNING {
        return Ok(Report::new());
    }
    for row in &rows {
        sums.iter_mut().zip(row.iter()).for_each(|(sum, &fraction)| *sum += u64::from(fraction));
    }
    let beginnings = beginnings(FIRST_BEGINNING, sums.len());
    // A variance can be too large or too small.
    let mut to_beat = (2.0 * beginnings.len() as f64 / SLIGHT_CHANCE).ln() * sheet.allowance(&known.sound);
    let mut strongest = None;
    for compared in beginnings {
        let first = &sums[..compared];
        let mean = first.iter().sum::<u64>() as f64 / compared as f64;
        let freedom = (compared - 1) as f64;
        let variance = first.iter().map(|&sum| (sum as f64 - mean).powi(2)).sum::<f64>() / freedom;
        let inflation = variance / (rows.len() as f64 * VARIANCE);
        // Ranks vary a little more about their own mean than independent values do.
        let evidence = evidence_of_gamma(freedom / 2.0, inflation * freedom / compared as f64);
        if evidence > to_beat {
            to_beat = evidence;
            strongest = Some(Fault::CommonFactor { inflation, compared });
        }
    }
    let findings = strongest.map(|fault| Finding::of(known.sound.clone(), fault)).into_iter().collect();
    let checked =
        vec![format!("the variance of the mean of the streams, over the first {} draws", sums.len())];
    Ok(Report { findings, checked, ..Report::new() })
}
