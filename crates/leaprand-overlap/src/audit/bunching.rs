//! Early outputs that crowd together across the streams, as those of small seeds do.
//!
//! For k = n, n/2, n/4 and so on, the shortest arc of the range that holds k of the n outputs is found. If it is a
//! share w of the range, then some stream had k - 1 of the others within w above it. Chernoff's bound gives the
//! chance of that.

use std::iter;

use leaprand_generators::Generator;
use leaprand_jump::Distance;

use super::chance::{CHANCE, log_tail};
use super::{Fault, Finding, Report};
use crate::Scientific;
use crate::family::output_values;

const STEPS: u64 = 4;

pub(super) fn search<G: Generator>(streams: &[&G], length: &Distance, report: &mut Report) {
    let steps = length.to_u64().unwrap_or(STEPS).min(STEPS) as usize;
    let mut outputs = vec![Vec::new(); steps];
    for (i, &stream) in streams.iter().enumerate() {
        let mut rng = stream.clone();
        outputs.iter_mut().for_each(|column| column.push((rng.step().into(), i)));
    }
    report.findings.extend(tightest(outputs, output_values(streams[0])));
    report.checked.push(format!("bunching of each of the first {steps} outputs"));
}

fn tightest(outputs: Vec<Vec<(u64, usize)>>, values: u128) -> Option<Finding> {
    let n = outputs[0].len();
    let sizes: Vec<usize> = iter::successors(Some(n), |&k| (k > 2).then(|| k.div_ceil(2))).collect();
    let (tests, mut least, mut worst) = ((outputs.len() * sizes.len()) as f64, (CHANCE / 2.0).ln(), None);
    for (step, mut column) in outputs.into_iter().enumerate() {
        column.sort_unstable();
        for &k in &sizes {
            let arc = |i: usize| {
                (values + u128::from(column[(i + k - 1) % n].0) - u128::from(column[i].0)
                    + if i + k > n { values } else { 0 })
                    - values
            };
            let (span, first) = (0..n).map(|i| (arc(i), i)).min()?;
            let width = (span + 1) as f64 / values as f64;
            let log_chance = (tests * n as f64).ln() + log_tail((n - 1) as f64, (k - 1) as f64, width);
            if log_chance < least {
                let mut streams: Vec<usize> = (first..first + k).map(|i| column[i % n].1).collect();
                streams.sort_unstable();
                let log2 = log_chance / std::f64::consts::LN_2;
                let chance = Scientific::new((log2 - log2.floor()).exp2(), log2.floor() as i64);
                (least, worst) =
                    (log_chance, Some(Finding::of(streams, Fault::Bunching { step, width, chance })));
            }
        }
    }
    worst
}
