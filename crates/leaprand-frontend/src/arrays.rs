//! Streams that are known only by their values, all of one type.

use leaprand_overlap::{__cancellable, Report};

use crate::input::outputs::{Precision, Series, Values};
use crate::{Caller, Error, Event};

/// A stream with fewer digits than this has round values, such as 0.5, and says nothing of how it was printed.
const FEWEST_DIGITS: u8 = 3;

/// The digits in which a single agrees with the double that it was rounded from.
const SURE_DIGITS_OF_A_SINGLE: u8 = 6;

/// One array for each stream.
#[derive(Debug)]
pub enum Arrays {
    /// Of unsigned integers.
    Unsigned(Vec<Vec<u64>>),
    /// Of signed integers.
    Signed(Vec<Vec<i64>>),
    /// Of floats.
    Floats(Vec<Vec<f64>>),
}

impl Arrays {
    /// Brings the `streams` to one type and one precision, so that a copy has equal values. It also returns a note if it
    /// has rounded them.
    pub(crate) fn of(
        streams: Vec<Series>,
        name: &dyn Fn(usize) -> String,
    ) -> Result<(Self, Option<String>), Error> {
        let first_with =
            |is_kind: fn(&Values) -> bool| streams.iter().position(|series| is_kind(&series.values));
        let mixed = |stream: usize, has: &str, other: usize, other_has: &str| {
            Error::Input(format!(
                "{} has {has}, but {} has {other_has}; print all streams alike, or choose the columns of draws with --column. \
                 If a column tells the streams apart, write one file for each",
                name(stream),
                name(other)
            ))
        };
        if let Some(of_floats) = first_with(|values| matches!(values, Values::Floats(_))) {
            let rounding = Rounding::needed_for(&streams);
            let floats = |(stream, series)| {
                floats(series).ok_or_else(|| mixed(stream, "integers", of_floats, "fractions"))
            };
            let mut arrays: Vec<Vec<f64>> =
                streams.into_iter().enumerate().map(floats).collect::<Result<_, _>>()?;
            let note = rounding.map(|rounding| {
                arrays.iter_mut().flatten().for_each(|value| *value = rounding.apply(*value));
                let (digits, coarsest) = (rounding.digits, name(rounding.coarsest));
                format!("all values are rounded to at most {digits} digits, since {coarsest} is less precise than others")
            });
            return Ok((Self::Floats(arrays), note));
        }
        let of_signed = first_with(|values| matches!(values, Values::Signed(_)));
        let mut unsigned = Vec::new();
        let mut signed = Vec::new();
        for (stream, series) in streams.into_iter().enumerate() {
            match (series.values, of_signed) {
                (Values::Unsigned(values), None) => unsigned.push(values),
                (Values::Unsigned(values), Some(of_signed)) => {
                    let values: Result<_, _> = values.into_iter().map(i64::try_from).collect();
                    signed.push(
                        values.map_err(|_| {
                            mixed(stream, "integers from 2^63 on", of_signed, "negative ones")
                        })?,
                    );
                }
                (Values::Signed(values), _) => signed.push(values),
                (Values::Floats(_), _) => unreachable!("floats have been dealt with"),
            }
        }
        Ok((if of_signed.is_some() { Self::Signed(signed) } else { Self::Unsigned(unsigned) }, None))
    }

    pub(crate) fn lens(&self) -> Vec<usize> {
        match self {
            Self::Unsigned(arrays) => arrays.iter().map(Vec::len).collect(),
            Self::Signed(arrays) => arrays.iter().map(Vec::len).collect(),
            Self::Floats(arrays) => arrays.iter().map(Vec::len).collect(),
        }
    }

    pub(crate) fn audit(&self, caller: Caller<'_>) -> Result<Report, leaprand_overlap::Error> {
        (caller.tell)(Event::Stage("auditing"));
        let progress = |share| (caller.tell)(Event::Progress(share));
        match self {
            Self::Unsigned(arrays) => __cancellable::audit_arrays(arrays, &progress, caller.cancel),
            Self::Signed(arrays) => __cancellable::audit_arrays(arrays, &progress, caller.cancel),
            Self::Floats(arrays) => __cancellable::audit_arrays(arrays, &progress, caller.cancel),
        }
    }
}

/// The values as floats, unless they were written as integers. A stream that is stuck at 0 may be printed as either.
fn floats(Series { values, precision }: Series) -> Option<Vec<f64>> {
    let floats: Vec<f64> = match values {
        Values::Floats(values) => return Some(values),
        Values::Unsigned(values) => values.into_iter().map(|value| value as f64).collect(),
        Values::Signed(values) => values.into_iter().map(|value| value as f64).collect(),
    };
    (precision.is_some() || floats.iter().all(|&value| value == floats[0])).then_some(floats)
}

/// The precision that all streams have.
struct Rounding {
    digits: u8,
    decimals: Option<i16>,
    /// The stream with the fewest digits.
    coarsest: usize,
}

impl Rounding {
    /// `None` if the `streams` were all written alike: to the same significant digits, or the same decimals.
    fn needed_for(streams: &[Series]) -> Option<Self> {
        let precisions =
            streams.iter().enumerate().filter_map(|(stream, series)| Some((stream, series.precision?)));
        let precisions: Vec<(usize, Precision)> =
            precisions.filter(|(_, own)| own.digits >= FEWEST_DIGITS).collect();
        let &(coarsest, Precision { digits, decimals }) =
            precisions.iter().min_by_key(|(_, own)| own.digits)?;
        let have_same_digits = precisions.iter().all(|(_, own)| own.digits == digits);
        let have_same_decimals =
            decimals.is_some() && precisions.iter().all(|(_, own)| own.decimals == decimals);
        if have_same_digits || have_same_decimals {
            return None;
        }
        let may_be_single = digits <= Precision::SINGLE.digits;
        let digits = if may_be_single { digits.min(SURE_DIGITS_OF_A_SINGLE) } else { digits };
        Some(Self { digits, decimals, coarsest })
    }

    fn apply(&self, value: f64) -> f64 {
        let decimals_of_digits = f64::from(self.digits) - 1.0 - value.abs().log10().floor();
        let decimals =
            self.decimals.map_or(decimals_of_digits, |decimals| decimals_of_digits.min(decimals.into()));
        let scale = 10_f64.powi(decimals as i32);
        // Zero has no first digit, and at the ends of the range the scale overflows.
        Some((value * scale).round() / scale).filter(|rounded| rounded.is_finite()).unwrap_or(value)
    }
}
