//! The values of one stream, in the one type that holds them all exactly.

use super::number::{EXACT_IN_A_DOUBLE, Number, Precision};

/// The values of a stream.
#[derive(Clone, Debug, PartialEq)]
pub enum Values {
    /// Whole numbers, none of them negative.
    Unsigned(Vec<u64>),
    /// Whole numbers.
    Signed(Vec<i64>),
    /// Finite floats.
    Floats(Vec<f64>),
}

/// The values of a stream, and how they were written.
#[derive(Debug)]
pub struct Series {
    /// At least one.
    pub values: Values,
    /// That of the finest, if any was written as a float. Floats that are all whole become integers, whose low bits
    /// can be tested.
    pub(crate) precision: Option<Precision>,
}

impl Series {
    pub(super) fn of(numbers: &[Number]) -> Result<Self, &'static str> {
        let precisions = numbers.iter().filter_map(|number| match number {
            Number::Float(_, precision) => Some(*precision),
            _ => None,
        });
        let precision = precisions.reduce(Precision::finer);
        let values = if numbers.iter().any(|number| number.whole().is_none()) {
            let is_long =
                |number: &Number| number.whole().is_some_and(|whole| whole.abs() > EXACT_IN_A_DOUBLE.into());
            if numbers.iter().any(|number| !number.is_float() && is_long(number)) {
                return Err("it mixes floats with integers that are too long for a float");
            }
            Values::Floats(numbers.iter().map(|number| number.approximate()).collect())
        } else if let Some(unsigned) = converted(numbers) {
            Values::Unsigned(unsigned)
        } else {
            Values::Signed(converted(numbers).ok_or("it mixes negative integers with some from 2^63 on")?)
        };
        Ok(Self { values, precision })
    }
}

/// The `numbers`, if they all fit in `T`.
fn converted<T: TryFrom<i128>>(numbers: &[Number]) -> Option<Vec<T>> {
    let mut values = Vec::with_capacity(numbers.len());
    for number in numbers {
        values.push(T::try_from(number.whole()?).ok()?);
    }
    Some(values)
}

impl Values {
    pub(crate) fn count(&self) -> usize {
        match self {
            Self::Unsigned(values) => values.len(),
            Self::Signed(values) => values.len(),
            Self::Floats(values) => values.len(),
        }
    }
}
