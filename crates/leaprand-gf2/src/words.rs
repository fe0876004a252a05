//! Polynomials as bare slices, with t^0 in the lowest bit of the first word.

use alloc::borrow::Cow;
use alloc::vec;
use alloc::vec::Vec;

pub(crate) use leaprand_cpu::carryless::{Digit, xor};

/// Adds `term` to `sum`, as far as both reach.
#[inline(always)]
pub(crate) fn add(sum: &mut [Digit], term: &[Digit]) {
    sum.iter_mut().zip(term).for_each(|(sum, &term)| *sum = xor(*sum, term));
}

/// `out` = `a` + `b`, where `a` is as long as `out` and `b` at most that long.
#[inline(always)]
pub(crate) fn sum_of(out: &mut [Digit], a: &[Digit], b: &[Digit]) {
    for (out, (&a, &b)) in out.iter_mut().zip(a.iter().zip(b)) {
        *out = xor(a, b);
    }
    if b.len() < a.len() {
        out[b.len()..].copy_from_slice(&a[b.len()..]);
    }
}

/// Adds `term` times t^`shift` to `sum`, and drops what falls beyond its end.
#[inline(always)]
pub(crate) fn add_shifted(sum: &mut [u64], term: &[u64], shift: usize) {
    let (Some([first, rest @ ..]), [lowest, ..]) = (sum.get_mut(shift / 64..), term) else { return };
    let bits = shift % 64;
    let spill = |word: u64| word >> 1 >> (63 - bits);
    *first ^= lowest << bits;
    for (sum, (&word, &below)) in rest.iter_mut().zip(term[1..].iter().zip(term)) {
        *sum ^= word << bits | spill(below);
    }
    if let Some(top) = rest.get_mut(term.len() - 1) {
        *top ^= spill(term[term.len() - 1]);
    }
}

/// `words` times t^`shift`, in `len` digits.
pub(crate) fn shifted_up(words: &[u64], shift: usize, len: usize) -> Vec<Digit> {
    let mut digits = vec![[0; 2]; len];
    add_shifted(digits.as_flattened_mut(), words, shift);
    digits
}

/// `words` over t^`shift`, less the remainder.
#[inline(always)]
pub(crate) fn shifted_down(words: &[u64], shift: usize) -> Vec<u64> {
    let kept = words.get(shift / 64..).unwrap_or_default();
    let mut out = kept.to_vec();
    out.iter_mut().for_each(|word| *word >>= shift % 64);
    for (word, &above) in out.iter_mut().zip(kept.iter().skip(1)) {
        *word |= above << 1 << (63 - shift % 64);
    }
    out
}

pub(crate) fn digits(words: &[u64]) -> Cow<'_, [Digit]> {
    match words.as_chunks() {
        (digits, []) => digits.into(),
        (digits, _) => shifted_up(words, 0, digits.len() + 1).into(),
    }
}

/// The position of the highest set bit, plus one.
pub(crate) fn bit_length(words: &[u64]) -> usize {
    words.iter().rposition(|&word| word != 0).map_or(0, |i| 64 * i + words[i].ilog2() as usize + 1)
}

#[inline(always)]
pub(crate) fn bit(words: &[u64], index: usize) -> bool {
    words.get(index / 64).is_some_and(|word| word >> (index % 64) & 1 == 1)
}
