/// An error of any of leaprand's crates, so that `?` reaches one type from all of them.
///
/// ```
/// use leaprand::generators::Minstd;
/// use leaprand::prelude::*;
///
/// fn stream(seed: u32, spacing: &str, index: u64) -> Result<Minstd, leaprand::Error> {
///     let streams = Streams::with_spacing(Minstd::new(seed)?, spacing.parse::<Distance>()?)?;
///     Ok(streams.get(index)?)
/// }
///
/// assert!(matches!(stream(0, "1e6", 0), Err(leaprand::Error::Generator(_))));
/// assert!(matches!(stream(1, "many", 0), Err(leaprand::Error::Jump(_))));
/// assert!(matches!(stream(1, "1e6", 9999), Err(leaprand::Error::Split(_))));
/// ```
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A seed, a state or a bound is impossible.
    #[error(transparent)]
    Generator(#[from] leaprand_generators::Error),
    /// A distance is malformed, or a jump cannot be made.
    #[error(transparent)]
    Jump(#[from] leaprand_jump::Error),
    /// A stream does not fit, or has run out.
    #[error(transparent)]
    Split(#[from] leaprand_split::Error),
    /// An audit, a plan or a search cannot be made.
    #[cfg(feature = "overlap")]
    #[error(transparent)]
    Overlap(#[from] leaprand_overlap::Error),
    /// Another system's state cannot be read or written.
    #[cfg(feature = "interop")]
    #[error(transparent)]
    Interop(#[from] leaprand_interop::Error),
    /// A generator or a seeding cannot be had by name.
    #[cfg(feature = "catalog")]
    #[error(transparent)]
    Catalog(#[from] leaprand_catalog::Error),
    /// Arithmetic modulo m was given a bad number.
    #[error(transparent)]
    Modular(#[from] leaprand_modular::Error),
    /// Arithmetic over GF(2) was given a bad polynomial or back end.
    #[error(transparent)]
    Gf2(#[from] leaprand_gf2::Error),
}
