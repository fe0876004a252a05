//! A factor that all the streams share, too weak to show in any pair.
//!
//! With a correlation r in every pair, the mean of n streams has 1 + (n - 1) r times the variance that it should. That
//! mean is what a simulation reports, so a tiny r can do great harm.
//!
//! If some streams follow the factor and others go against it, the mean does not show it. Their signs are then guessed
//! from the first draws, and the mean with those signs is judged by the other draws alone.

use std::borrow::Cow;
use std::ops::Range;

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

/// The most values from which the signs are guessed, and the rounds of the power method that does so.
const MOST_GUESSING_VALUES: usize = 1 << 22;
const ROUNDS: usize = 6;

/// A serial stream carries its sign on from the first draws into the others, so nearly all must be independent.
const MOST_ALLOWANCE_FOR_SIGNS: f64 = 1.02;

type Rows<'a> = [Cow<'a, [u16]>];

pub(super) fn check(sheet: &Sheet<'_>, known: &Known) -> Result<Report, Error> {
    let rows = sheet.aligned(&known.sound);
    let len = rows[0].len();
    if len < FIRST_BEGINNING {
        return Ok(Report::new());
    }
    let allowance = sheet.allowance(&known.sound);
    let finding = |fault: Fault| Finding::of(known.sound.clone(), fault);
    let with_signs = || {
        let guessing = (len / 2).min(MOST_GUESSING_VALUES / rows.len());
        let is_negated = guess_signs(&rows, guessing);
        let fault = judge(&sums(&rows, &is_negated, guessing..len), rows.len(), allowance)?;
        let negated = is_negated.iter().filter(|&&is_negated| is_negated).count();
        let effect = format!("That is with {negated} of them negated, and after the first {guessing} draws.");
        Some(Finding { effect: Some(effect), ..finding(fault) })
    };
    let plain = judge(&sums(&rows, &vec![false; rows.len()], 0..len), rows.len(), allowance);
    let can_guess = allowance < MOST_ALLOWANCE_FOR_SIGNS;
    let findings = plain.map(finding).or_else(|| can_guess.then(with_signs)?).into_iter().collect();
    let signs = if can_guess { ", with any signs" } else { "" };
    let checked = vec![format!("the variance of the mean of the streams{signs}, over the first {len} draws")];
    Ok(Report { findings, checked, ..Report::new() })
}

/// The sum over the streams of each of these `draws`.
fn sums(rows: &Rows<'_>, is_negated: &[bool], draws: Range<usize>) -> Vec<u64> {
    let mut sums = vec![0_u64; draws.len()];
    for (row, &is_negated) in rows.iter().zip(is_negated) {
        // The complement of a fraction is 1 less it.
        let mask = if is_negated { u16::MAX } else { 0 };
        sums.iter_mut()
            .zip(&row[draws.clone()])
            .for_each(|(sum, fraction)| *sum += u64::from(fraction ^ mask));
    }
    sums
}

/// The fault, if the `sums` of that number of `streams` vary too much or too little in some beginning.
fn judge(sums: &[u64], streams: usize, allowance: f64) -> Option<Fault> {
    let beginnings = beginnings(FIRST_BEGINNING, sums.len());
    let mut to_beat = (2.0 * beginnings.len() as f64 / SLIGHT_CHANCE).ln() * allowance;
    let mut strongest = None;
    for compared in beginnings {
        let first = &sums[..compared];
        let mean = first.iter().sum::<u64>() as f64 / compared as f64;
        let freedom = (compared - 1) as f64;
        let variance = first.iter().map(|&sum| (sum as f64 - mean).powi(2)).sum::<f64>() / freedom;
        let inflation = variance / (streams as f64 * VARIANCE);
        // Ranks vary a little more about their own mean than independent values do.
        let evidence = evidence_of_gamma(freedom / 2.0, inflation * freedom / compared as f64);
        if evidence > to_beat {
            to_beat = evidence;
            strongest = Some(Fault::CommonFactor { inflation, compared });
        }
    }
    strongest
}

/// Which streams go against the strongest factor of the first `draws`, which is their first principal component.
fn guess_signs(rows: &Rows<'_>, draws: usize) -> Vec<bool> {
    // Small integers, whose sums the compiler may reorder into vectors.
    let centred = |fraction: &u16| i32::from(fraction >> 8) - 128;
    let mut factor: Vec<i32> = rows[0][..draws].iter().map(centred).collect();
    let mut loadings = Vec::new();
    for _ in 0..ROUNDS {
        let loading = |row: &Cow<'_, [u16]>| {
            row.iter()
                .zip(&factor)
                .fold(0_i64, |sum, (x, &f)| sum.wrapping_add(centred(x).wrapping_mul(f).into()))
        };
        loadings = rows.iter().map(loading).collect();
        let mut next = vec![0.0_f32; draws];
        for (row, &loading) in rows.iter().zip(&loadings) {
            next.iter_mut().zip(row.iter()).for_each(|(sum, x)| *sum += loading as f32 * centred(x) as f32);
        }
        let greatest = next.iter().fold(1.0_f32, |greatest, value| greatest.max(value.abs()));
        factor = next.iter().map(|value| (value / greatest * f32::from(i16::MAX)) as i32).collect();
    }
    loadings.into_iter().map(|loading| loading < 0).collect()
}
