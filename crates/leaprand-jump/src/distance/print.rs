//! Printing a distance, in decimal or in the compact form `3*2^76+5`.

use alloc::format;
use alloc::string::String;
use core::fmt;

use num_bigint::{BigInt, BigUint};

use super::Distance;

/// Below this power of two, about 10^9, decimal digits are as easy to read.
const MIN_EXPONENT: u64 = 30;
/// A longer factor would make the compact form no shorter than the decimal.
const MAX_FACTOR_BITS: u64 = 16;

/// `factor` times 2^`exponent`, plus `offset`.
struct Compact {
    factor: BigUint,
    exponent: u64,
    offset: i16,
}

impl Compact {
    /// `distance` in this form, if it is long and has a short factor and offset.
    fn of(distance: &Distance) -> Option<Self> {
        // The low bits, read as a signed number, are the way from the nearest multiple of 2^16.
        let offset = distance.low_u128() as i16;
        let (_, multiple) = (BigInt::from(distance.to_biguint()) - offset).into_parts();
        let exponent = multiple.trailing_zeros()?;
        let is_compact = exponent >= MIN_EXPONENT && multiple.bits() - exponent <= MAX_FACTOR_BITS;
        is_compact.then(|| Self { factor: multiple >> exponent, exponent, offset })
    }
}

impl fmt::Display for Distance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if f.alternate()
            && let Some(Compact { factor, exponent, offset }) = Compact::of(self)
        {
            let factor = if factor.bits() > 1 { format!("{factor}*") } else { String::new() };
            let offset = if offset != 0 { format!("{offset:+}") } else { String::new() };
            return f.pad(&format!("{factor}2^{exponent}{offset}"));
        }
        match self.to_u128() {
            Some(small) => fmt::Display::fmt(&small, f),
            None => fmt::Display::fmt(&self.to_biguint(), f),
        }
    }
}

impl fmt::Debug for Distance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self:#}")
    }
}
