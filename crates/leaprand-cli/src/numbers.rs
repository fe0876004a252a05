//! The numeric options. All take the notation of a distance.

use std::str::FromStr;

use leaprand_catalog::AnyGenerator;
use leaprand_jump::{Distance, Error, Jump};

use crate::failure::Failure;

/// A distance with a direction.
#[derive(Clone, Debug)]
pub(crate) enum Offset {
    Forward(Distance),
    Backward(Distance),
}

impl Offset {
    pub(crate) fn apply(&self, rng: &mut AnyGenerator) -> Result<(), Failure> {
        match self {
            Self::Forward(distance) => rng.advance(distance),
            Self::Backward(distance) => rng.try_rewind(distance)?,
        }
        Ok(())
    }
}

impl FromStr for Offset {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        match text.parse() {
            Err(Error::NegativeDistance) => {}
            other => return other.map(Self::Forward),
        }
        // Dropping a leading minus would be wrong for -2^10+5, so the sum is lifted by a known amount instead.
        let bits = Distance::MAX_PARSED_BITS as u32;
        let text = text.trim_start();
        let lifted =
            format!("2^{bits}{}{text}", if text.starts_with('-') { "" } else { "+" }).parse::<Distance>();
        let lifted =
            lifted.map_err(
                |error| if error == Error::NegativeDistance { Error::DistanceTooLarge } else { error },
            )?;
        Distance::pow2(bits).checked_sub(lifted).map(Self::Backward).ok_or(Error::DistanceTooLarge)
    }
}

fn number(text: &str) -> Result<Distance, String> {
    text.parse().map_err(|error: Error| error.to_string().replace("distance", "number"))
}

pub(crate) fn count(text: &str) -> Result<u64, String> {
    number(text)?.to_u64().ok_or_else(|| "the number must be below 2^64".into())
}

pub(crate) fn wide_count(text: &str) -> Result<u128, String> {
    number(text)?.to_u128().ok_or_else(|| "the number must be below 2^128".into())
}

/// The exact number if it is short, or else the nearest power of two.
pub(crate) fn brief(distance: &Distance) -> String {
    let exact = format!("{distance:#}");
    if exact.len() <= 11 {
        return exact;
    }
    let dropped = distance.bits().saturating_sub(53) as u32;
    let top = distance.checked_div(Distance::pow2(dropped)).and_then(|top| top.to_u64()).unwrap_or(1);
    format!("~2^{:.1}", (top as f64).log2() + f64::from(dropped))
}
