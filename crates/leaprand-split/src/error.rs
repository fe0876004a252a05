use leaprand_jump::Distance;

/// Why a stream could not be had or drawn from. After any of these, nothing has changed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// All the streams would be one.
    #[error("the spacing is zero, so all streams would be the same")]
    ZeroSpacing,
    /// A spacing or a length is more than there is room for.
    #[error("{wanted:#} steps do not fit in the {available:#} that there are")]
    TooLong {
        /// The steps asked for.
        wanted: Distance,
        /// The period, or the stretch being divided.
        available: Distance,
    },
    /// Nothing can be promised about overlap.
    #[error("the generator's period is unknown; give the length that you trust to `Streams::within`")]
    UnknownPeriod,
    /// The stream would run round the period into another.
    #[error("there is no stream {index}: only {capacity} fit without overlap")]
    NoSuchStream {
        /// The stream asked for.
        index: u64,
        /// How many there are.
        capacity: u64,
    },
    /// The substream would run into the next stream.
    #[error("there is no substream {index}: only {capacity} fit in a stream")]
    NoSuchSubstream {
        /// The substream asked for.
        index: u64,
        /// How many there are.
        capacity: u64,
    },
    /// A range of streams ends before it starts, or has more streams than a `usize` can count.
    #[error("the range {start}..{end} is backwards, or too long for this platform")]
    BadRange {
        /// Its start.
        start: u64,
        /// Its end.
        end: u64,
    },
    /// A bounded stream has too few steps left.
    #[error("the stream has run out: {wanted} steps were needed and {remaining} are left")]
    Exhausted {
        /// The steps that the draw or the split needs.
        wanted: u128,
        /// The steps left.
        remaining: u128,
    },
    /// Systematic seeds were asked of an LCG with an increment.
    #[error("systematic seeds need a multiplicative generator, with no increment")]
    NotMultiplicative,
    /// The tuple multiplier cannot give distinct, sound seeds.
    #[error("the tuple multiplier {0} must be at least 2, below the modulus and coprime to it")]
    BadTupleMultiplier(u64),
    /// The text is not a key.
    #[error("a key is 64 hexadecimal digits")]
    MalformedKey,
    /// The generator refused a draw.
    #[error(transparent)]
    Generator(#[from] leaprand_generators::Error),
}
