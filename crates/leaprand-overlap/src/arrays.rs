//! The battery, on plain slices of numbers.

use std::sync::atomic::AtomicBool;

use crate::audit::Audit;
use crate::battery::sharing::most_len;
use crate::battery::suite;
use crate::battery::survey::{Numbers, survey};
use crate::battery::table::Read;
use crate::error::Error;
use crate::meter::{Meter, NEVER};
use crate::report::finding::Report;
use crate::sorting::{word_of_float, word_of_signed};

/// A type of output that [`audit_outputs`] takes: an integer of up to 64 bits, or a float. Sealed.
pub trait Number: sealed::Ordered {}

mod sealed {
    pub trait Ordered: Copy + Sync {
        /// Whether they are floats or integers.
        const NUMBERS: super::Numbers;

        /// A word that is equal and ordered as the numbers are, or `None` for NaN.
        fn key(self) -> Option<u64>;
    }
}

macro_rules! numbers {
    ($($type:ty),* => $numbers:ident, $key:expr) => {$(
        impl Number for $type {}

        impl sealed::Ordered for $type {
            const NUMBERS: Numbers = Numbers::$numbers;

            #[inline]
            fn key(self) -> Option<u64> {
                $key(self as _)
            }
        }
    )*};
}

numbers!(u8, u16, u32, u64, usize => Integers, Some::<u64>);
numbers!(i8, i16, i32, i64, isize => Integers, |x: i64| Some(word_of_signed(x)));
numbers!(f32, f64 => Floats, |x: f64| (!x.is_nan()).then(|| word_of_float(x)));

/// Tests whether the outputs of any generator or program are independent streams: one slice for each stream.
///
/// These are the tests that an [`Audit`] makes of a generator's outputs: of each stream alone, of all pairs, of triples,
/// and of each draw across the streams. The values may have any distribution, and may be autocorrelated, as those of a
/// Markov chain are. Raw uniform draws show the most. The slices may differ in length.
///
/// The report speaks only of the values given, and not of what the streams would give later. It is incomplete if a slice
/// is so short that even a copy of it would be no finding. Up to 2^22 values of a slice are used, and 2^29 in all.
///
/// ```
/// use leaprand_overlap::audit_outputs;
///
/// // Two jobs whose generator gave the same numbers, three draws apart.
/// let values: Vec<f64> = (1..=1003).map(|i| (f64::from(i).powi(2) * 0.618).sin()).collect();
/// let report = audit_outputs(&[&values[..1000], &values[3..]])?;
/// assert_eq!(report.findings[0].fault.kind(), "shared-outputs");
/// assert_eq!(report.findings[0].lag, Some((0, 3_u8.into())));
/// # Ok::<(), leaprand_overlap::Error>(())
/// ```
///
/// # Errors
///
/// If there is no stream or there are more than [`Audit::MAX_STREAMS`], a stream is empty, a value is NaN, or the
/// values are nearly all equal or too few to tell.
pub fn audit_outputs<T: Number>(streams: &[impl AsRef<[T]>]) -> Result<Report, Error> {
    audit_arrays(streams, &|_| (), &NEVER)
}

/// [`audit_outputs`], which tells `progress` what share of the work is done, and ends early once `cancel` is set.
///
/// # Errors
///
/// As for that, and [`Error::Cancelled`].
pub fn audit_arrays<T: Number>(
    streams: &[impl AsRef<[T]>],
    progress: &dyn Fn(f64),
    cancel: &AtomicBool,
) -> Result<Report, Error> {
    let streams: Vec<&[T]> = streams.iter().map(AsRef::as_ref).collect();
    Audit::check_count(streams.len())?;
    for (stream, values) in streams.iter().enumerate() {
        if values.is_empty() {
            return Err(Error::Zero("the length of every stream"));
        }
        if let Some(index) = values.iter().position(|value| value.key().is_none()) {
            return Err(Error::NotANumber { stream, index });
        }
    }
    let lens: Vec<usize> = streams.iter().map(|values| values.len()).collect();
    let read = |stream: usize, count: usize| {
        let first = &streams[stream][..count.min(lens[stream])];
        // NaN has been refused, so each has a key.
        first.iter().map(|x| x.key().unwrap_or_default()).collect()
    };
    audit(&lens, T::NUMBERS, Box::new(read), &Meter::new(progress, cancel))
}

fn audit(lens: &[usize], numbers: Numbers, read: Read<'_>, meter: &Meter<'_>) -> Result<Report, Error> {
    let longest = lens.iter().copied().max().unwrap_or(0);
    let len = longest.min(most_len(lens.len()));
    let table = survey(lens.len(), len, numbers, read, meter)?;
    meter.expect(suite::time(&table));
    let mut report = suite::run(&table, meter)?;
    report.put_gravest_first();

    if let Some(stream) = suite::too_short_for_a_copy(&table, lens) {
        report.complete = false;
        let what = format!(
            "stream {stream}, whose {} values tell so little that another could equal it by chance",
            lens[stream]
        );
        report.unchecked.push(what);
    }
    if len < longest {
        report.complete = false;
        report.unchecked.push(format!("the values after the first {len} of each stream"));
    }
    report
        .unchecked
        .push("whatever the streams give after these values, and other kinds of dependence".into());
    Ok(report)
}
