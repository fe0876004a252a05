//! The components of a generator as one recurrence, modulo the product of their moduli.

use leaprand_modular::__chinese_remainder as chinese_remainder;
use leaprand_modular::Modulus;

use super::sequences::Sequences;

/// By the Chinese remainder theorem, residues of coprime moduli are one residue of their product.
///
/// It is `None` if the moduli share a factor, or their product is above 2^64.
pub(super) fn join(components: &[Sequences]) -> Option<Sequences> {
    let moduli: Vec<u128> = components.iter().map(|part| part.recurrence.modulus.get()).collect();
    let product = moduli.iter().try_fold(1_u128, |product, &modulus| product.checked_mul(modulus))?;
    let modulus = Modulus::new(product).ok()?;
    // For each component, the residue that is 1 modulo its modulus and 0 modulo the others.
    let weight =
        |&own: &u128| chinese_remainder::weight(&own.into(), &(product / own).into())?.try_into().ok();
    let weights: Vec<u64> = moduli.iter().map(weight).collect::<Option<_>>()?;
    let joined = |residue_of: &dyn Fn(&Sequences) -> u64| {
        let weighted = components.iter().zip(&weights);
        weighted.fold(0, |sum, (part, &weight)| modulus.mul_add(weight, residue_of(part), sum))
    };

    let first = &components[0];
    let coefficients: Vec<u64> =
        (0..first.recurrence.order()).map(|i| joined(&|part| part.recurrence.coefficients[i])).collect();
    let increment = joined(&|part| part.recurrence.increment);
    let recurrence = first.recurrence.arithmetic.with(modulus, &coefficients, increment)?;
    let terms = (0..first.all_terms().len()).map(|i| joined(&|part| part.all_terms()[i])).collect();
    Some(Sequences::new(recurrence, terms))
}
