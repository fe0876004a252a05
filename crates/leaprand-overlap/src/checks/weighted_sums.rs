//! Three states of a congruential generator with a x + b y + c z = 0, for weights that are small but not just 1 or 2.
//!
//! The weights that satisfy this modulo m are a lattice, and the smallest are its shortest vector. For random states
//! that is about as long as the cube root of m.

use leaprand_modular::Modulus;
use num_integer::Integer;

use super::case::Case;
use crate::chance::CHANCE;
use crate::error::Error;
use crate::model::sequences::Sequences;
use crate::one_per_stream::OnePerStream;
use crate::report::fault::Fault;
use crate::report::finding::{Finding, Report};

/// The greatest weight. With more, the triples lie on so many planes that a cube of cells does not show them.
const MAX_WEIGHT: f64 = 32.0;

/// [`sums`](super::sums) finds the relations with smaller weights than this.
const LEAST_WEIGHT: i128 = 2;

/// The most triples that are tried, unless that leaves fewer than one for each stream.
const MOST_TRIPLES: usize = 20_000;

type Vector = [i128; 3];

pub(super) fn check(&Case { streams, scope, .. }: &Case<'_>) -> Result<Report, Error> {
    let mut report = Report::new();
    let n = streams.len();
    let Some(all) = streams.congruential().and_then(|all| all.joined()).filter(|_| n > 2) else {
        return Ok(report);
    };
    // Each stream is tried with every two of those that are at most `reach` places before it.
    let triples_within = |reach: usize| (2..n).map(|z| z.min(reach) * (z.min(reach) - 1) / 2).sum::<usize>();
    let reach = (2..n).take_while(|&reach| triples_within(reach) <= MOST_TRIPLES).last().unwrap_or(2);
    // There are 4 H^3 sets of weights up to H, without their common sign. Each holds once in all the states.
    let unlikely = (CHANCE / 4.0 * all.states() / (4 * triples_within(reach)) as f64).cbrt();
    let bound = unlikely.min(MAX_WEIGHT) as i128;
    if bound < LEAST_WEIGHT {
        return Ok(Report::leaving_out("weighted sums of three states, as some would vanish by chance"));
    }

    let digests: Vec<u64> = (0..n).map(|stream| all.digest(all.state(stream))).collect();
    let relation_of = |z: usize| {
        let mut lightest = OnePerStream::new();
        let first = z.saturating_sub(reach);
        for triple in (first..z).flat_map(|y| (first..y).map(move |x| [x, y, z])) {
            let Some(weights) = smallest_weights(all, triple.map(|stream| digests[stream])) else { continue };
            // A weight of zero leaves a ratio of two, which other checks report.
            if weights.iter().all(|weight| (1..=bound).contains(&weight.abs())) {
                let size: i128 = weights.iter().map(|weight| weight.abs()).sum();
                let terms = || triple.into_iter().zip(weights);
                lightest.offer(z, size, || all.cancels(terms()).then_some((triple, weights)));
            }
        }
        let (triple, weights) = lightest.into_ties().next()?;
        let weights = weights.map(|weight| (weight * weights[0].signum()) as i8).into();
        Some(Finding::of(triple.into(), Fault::Linear { weights, xor: false }))
    };
    report.findings.extend(scope.meter.at_once(2..n, &relation_of)?.into_iter().flatten());
    if reach + 1 == n {
        report.checked.push(format!("sums of any three states with weights up to {bound}"));
    } else {
        report.checked.push(format!(
            "sums with weights up to {bound} of three states within {reach} places in the list"
        ));
        report.unchecked.push("weighted sums of three states that are further apart in the list".into());
    }
    Ok(report)
}

/// The shortest vector of weights that takes the `digests` to zero, if one of them has an inverse.
fn smallest_weights(all: &Sequences, digests: [u64; 3]) -> Option<Vector> {
    // A factor that they all share with m, as the changes of an LCG can, is no part of the lattice.
    let m = all.recurrence.modulus.get();
    let common = digests.iter().fold(m, |common, &digest| common.gcd(&digest.into()));
    let m = Modulus::new(m / common).ok()?;
    let digests = digests.map(|digest| (u128::from(digest) / common) as u64);
    let (pivot, inverse) = (0..3).find_map(|i| Some((i, m.inverse(digests[i]).ok()?)))?;
    // Any weights of the other two fix that of the pivot, modulo m.
    let basis = [0, 1, 2].map(|i| {
        let mut vector = [0; 3];
        vector[i] = 1;
        vector[pivot] = if i == pivot { m.get() as i128 } else { -i128::from(m.mul(digests[i], inverse)) };
        vector
    });
    Some(shortest_vector(basis))
}

/// Semaev's (2001) greedy reduction, which finds a shortest vector in three dimensions.
///
/// The vectors stay exact. Only the multiples that are subtracted come from floats, and a rough one just takes another
/// round.
fn shortest_vector(mut basis: [Vector; 3]) -> Vector {
    let dot = |a: Vector, b: Vector| (0..3).map(|i| a[i] as f64 * b[i] as f64).sum::<f64>();
    let less = |a: Vector, times: f64, b: Vector| [0, 1, 2].map(|i| a[i] - times as i128 * b[i]);
    // Each round must shorten a vector by more than rounding could.
    let is_shorter = |a: Vector, b: Vector| dot(a, a) < (1.0 - 1e-9) * dot(b, b);
    loop {
        // The shortest goes first.
        for (i, j) in [(0, 1), (1, 2), (0, 1)] {
            if dot(basis[j], basis[j]) < dot(basis[i], basis[i]) {
                basis.swap(i, j);
            }
        }
        let [u, v, w] = basis;
        // First the two shorter ones are made as near to orthogonal as they can be, as in Gauss's method.
        let reduced = less(v, (dot(u, v) / dot(u, u)).round(), u);
        if is_shorter(reduced, v) {
            basis[1] = reduced;
            continue;
        }
        // Then the longest loses the point of their plane that is nearest to it, which is a corner round its projection.
        let determinant = dot(u, u) * dot(v, v) - dot(u, v).powi(2);
        let along_u = (dot(w, u) * dot(v, v) - dot(w, v) * dot(u, v)) / determinant;
        let along_v = (dot(w, v) * dot(u, u) - dot(w, u) * dot(u, v)) / determinant;
        let corners = [(0.0, 0.0), (0.0, 1.0), (1.0, 0.0), (1.0, 1.0)];
        let rests = corners.map(|(i, j)| less(less(w, along_u.floor() + i, u), along_v.floor() + j, v));
        match rests.into_iter().min_by(|&a, &b| dot(a, a).total_cmp(&dot(b, b))) {
            Some(rest) if is_shorter(rest, w) => basis[2] = rest,
            _ => return u,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_shortest_vector_is_that_of_trying_all_small_ones() {
        const M: i128 = 1009;
        let squared = |vector: Vector| vector.iter().map(|x| x * x).sum::<i128>();
        for (y, z) in (1..M).step_by(37).flat_map(|y| (1..M).step_by(41).map(move |z| (y, z))) {
            // By Minkowski's bound, no weight of the shortest is above 12.
            let small =
                (-12..=12).flat_map(|b| (-12..=12).map(move |c| (b, c))).filter(|&pair| pair != (0, 0));
            let vectors = small.map(|(b, c)| [M / 2 - (b * y + c * z + M / 2).rem_euclid(M), b, c]);
            let found = shortest_vector([[M, 0, 0], [-y, 1, 0], [-z, 0, 1]]);
            assert_eq!((found[0] + found[1] * y + found[2] * z) % M, 0);
            assert_eq!(Some(squared(found)), vectors.map(squared).min(), "{y} {z}");
        }
    }
}
