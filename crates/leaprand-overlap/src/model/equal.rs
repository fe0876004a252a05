//! Finding the generators of a list that are equal.

use std::collections::HashMap;

use crate::keys::key_of;
use crate::meter::in_parallel;
use crate::subject::interface::Subject;

/// Outputs do not show the state bit for bit, so a fingerprint takes somewhat more of them.
const SPARE_BITS: usize = 64;

/// For each of `subjects`, whose states have at most `state_bits`, the index of the first that equals it.
pub(crate) fn first_equal(subjects: &[&dyn Subject], state_bits: usize) -> Vec<usize> {
    let output_bits = subjects[0].output_values().ilog2() as usize;
    let outputs = (state_bits + SPARE_BITS).div_ceil(output_bits);
    let fingerprints = in_parallel(0..subjects.len(), &|i| key_of(&subjects[i].outputs(outputs)));

    // The different generators that have each fingerprint. There is nearly always just one.
    let mut seen = HashMap::<u64, Vec<usize>>::new();
    let mut firsts = Vec::with_capacity(subjects.len());
    for (index, &subject) in subjects.iter().enumerate() {
        let candidates = seen.entry(fingerprints[index]).or_default();
        let earlier = candidates.iter().copied().find(|&other| subjects[other].equals(subject));
        if earlier.is_none() {
            candidates.push(index);
        }
        firsts.push(earlier.unwrap_or(index));
    }
    firsts
}
