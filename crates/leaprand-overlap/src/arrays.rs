//! The checks of outputs, on plain slices of numbers.

use crate::audit::Audit;
use crate::checks::outputs::ranks::Ranks;
use crate::checks::outputs::source::Outputs;
use crate::checks::outputs::{run, sharing};
use crate::error::Error;
use crate::meter::{Meter, NEVER, in_parallel};
use crate::report::finding::{Finding, Report};
use crate::search::image::MAX_MEMORY;

/// The values from which the chance of a coincidence is estimated, and those from which the ranks are.
const COINCIDENCE_SAMPLE: usize = 1 << 22;
const RANK_SAMPLE: usize = 1 << 18;

/// Values that are equal more often than this tell nothing of their streams.
const MAX_COINCIDENCE: f64 = 0.99;

/// A type of output that [`audit_outputs`] takes: an integer of up to 64 bits, or a float. Sealed.
pub trait Number: sealed::Ordered {}

mod sealed {
    pub trait Ordered: Copy + Sync {
        /// A word that is equal and ordered as the numbers are, or `None` for NaN.
        fn key(self) -> Option<u64>;
    }
}

macro_rules! numbers {
    ($($type:ty),* => $key:expr) => {$(
        impl Number for $type {}

        impl sealed::Ordered for $type {
            #[inline]
            fn key(self) -> Option<u64> {
                $key(self as _)
            }
        }
    )*};
}

const SIGN: u64 = 1 << 63;

numbers!(u8, u16, u32, u64, usize => Some::<u64>);
numbers!(i8, i16, i32, i64, isize => |x: i64| Some(x.cast_unsigned() ^ SIGN));
numbers!(f32, f64 => float_key);

fn float_key(x: f64) -> Option<u64> {
    // Adding zero turns -0 into 0. The bits of negative floats run the wrong way, so they are inverted.
    let bits = (x + 0.0).to_bits();
    (!x.is_nan()).then_some(if bits & SIGN == 0 { bits | SIGN } else { !bits })
}

/// Looks for shared and correlated values among the outputs of any generator: one slice for each stream.
///
/// These are the checks `shared-outputs` and `correlated` of an [`Audit`]. The values may have any distribution, as
/// long as it is the same in all the streams and the values of one stream are independent. The slices may differ
/// in length. The report speaks only of the values given, and not of what the streams would give later. It is incomplete
/// if a slice is so short that even a copy of it would be no finding.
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
    let longest = streams.iter().map(|values| values.len()).max().unwrap_or(0);
    let shortest = streams.iter().map(|values| values.len()).min().unwrap_or(0);
    let read =
        |stream: usize, count: usize| streams[stream].iter().take(count).filter_map(|x| x.key()).collect();
    audit(streams.len(), shortest, longest, &read)
}

type Read<'a> = &'a (dyn Fn(usize, usize) -> Vec<u64> + Sync);

fn audit(streams: usize, shortest: usize, longest: usize, read: Read<'_>) -> Result<Report, Error> {
    let len = longest.min(sharing::most_len(streams));
    let coincidence = coincidence(streams, len, read);
    if coincidence > MAX_COINCIDENCE {
        return Err(Error::Inconclusive);
    }
    let sample = (0..streams).flat_map(|stream| read(stream, RANK_SAMPLE.div_ceil(streams)));
    let ranks = Ranks::of_sample(sample.collect());
    let outputs = Outputs {
        streams,
        len,
        read: Box::new(read),
        coincidence,
        ranks,
        greatest_lag: len - 1,
        memory: MAX_MEMORY,
        before_start: false,
        parity_bits: None,
    };

    let mut report = Report::new();
    if streams > 1 {
        report = run::check(&outputs, &Meter::silent(&NEVER))?;
        if !sharing::would_find_a_copy(&outputs, shortest.min(len)) {
            report.complete = false;
            report
                .unchecked
                .push(format!("streams of only {shortest} values, which could be equal by chance"));
        }
    }
    report.findings.sort_by_cached_key(Finding::rank);
    if len < longest {
        report.complete = false;
        report.unchecked.push(format!("the values after the first {len} of each stream"));
    }
    report
        .unchecked
        .push("whatever the streams give after these values, repeats within one stream, and other kinds of dependence".into());
    Ok(report)
}

/// An upper estimate of the chance that two independent values are equal. It counts the equal pairs within each
/// stream, because those across streams are what is in question.
fn coincidence(streams: usize, len: usize, read: Read<'_>) -> f64 {
    /// The pairs of values within one stream.
    struct Pairs {
        equal: f64,
        all: f64,
    }

    let pairs_of = |count: usize| count as f64 * (count as f64 - 1.0) / 2.0;
    let count_pairs = |stream: usize| {
        let mut values = read(stream, len);
        values.sort_unstable();
        let equal: f64 = values.chunk_by(|a, b| a == b).map(|run| pairs_of(run.len())).sum();
        Pairs { equal, all: pairs_of(values.len()) }
    };
    let counts = in_parallel(0..streams.min(COINCIDENCE_SAMPLE.div_ceil(len)), &count_pairs);
    let equal: f64 = counts.iter().map(|pairs| pairs.equal).sum();
    let all: f64 = counts.iter().map(|pairs| pairs.all).sum();
    // Three standard deviations above the count, and never zero.
    (equal + 3.0 * equal.sqrt() + 3.0) / all
}
