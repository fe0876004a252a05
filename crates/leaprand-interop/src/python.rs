//! Python's `random` module.

use leaprand_generators::__list::Named;
use leaprand_generators::{Generator, Mt19937, State};
use num_bigint::BigInt;

use crate::value::{Value, join};
use crate::{Error, Form, twister};

const FORM: Form = Form::Python;

/// The generator after `random.seed(n)`, for an integer of any size. As in Python, the sign has no effect.
///
/// This is the array seeding, so it differs from `Mt19937::new(n)`.
#[expect(clippy::missing_panics_doc, reason = "the key is never empty")]
pub fn seed(n: impl Into<BigInt>) -> Mt19937 {
    let (_, mut key) = n.into().to_u32_digits();
    key.resize(key.len().max(1), 0);
    Mt19937::from_array(&key).expect("the key has a word")
}

/// `random.random()`: 53 bits, from two steps.
pub fn random(rng: &mut Mt19937) -> f64 {
    rng.next_f64()
}

/// The state and `gauss_next`.
pub(crate) fn read(
    version: &Value<'_>,
    words: &Value<'_>,
    gauss: &Value<'_>,
) -> Result<(State, Option<f64>), Error> {
    if version.word() != Some("3") {
        return Err(version.is_not(FORM, "the version", "3"));
    }
    let numbers = words.integers(FORM, "the inner tuple", twister::N + 1, u32::MAX.into())?;
    let gauss = match gauss.word() {
        Some("None" | "null") => None,
        _ => Some(gauss.float(FORM, "the cached normal deviate")?),
    };
    Ok((twister::from_block_and_position(Mt19937::NAME, numbers), gauss))
}

pub(crate) fn write(state: &State, gauss: Option<f64>) -> String {
    let gauss = gauss.map_or_else(|| "None".into(), |gauss| format!("{gauss:?}"));
    format!("(3, ({}, {}), {gauss})", join(state.words(), ", "), state.position())
}
