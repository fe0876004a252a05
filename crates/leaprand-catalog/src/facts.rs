//! The values that stand in the rows of generators and of seedings.

/// What a generator's reference seeding takes.
#[derive(Clone, Copy, Debug)]
pub(crate) enum SeedForm {
    /// The first words of the state: how many, and what they are called.
    Words(usize, &'static str),
    /// PCG's two numbers, from which its seeding computes the state and the increment.
    StateAndStream,
    /// An array of any length.
    Array,
    /// A single integer.
    Number,
}

/// How a seeding turns a single integer into a state. That decides how the streams of two seeds can be related, and
/// so by which rule safe seeds are chosen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Expansion {
    /// The integer is the whole state.
    Kept(Lattice),
    /// By a hash, which leaves no known relation.
    Hashed,
    /// By a hash that takes no greater seed than this.
    HashedUpTo(u32),
    /// By the hash of NumPy's `SeedSequence`.
    Sequence,
    /// Into every word. The stream is then the seed times one common stream, and keeps the seeds' sums and ratios.
    Repeated,
    /// By an LCG with no increment, as in RANLUX. Seeds in a small ratio then give words nearly in that ratio.
    Multiplied,
    /// By the LCG 69069 x + `increment` modulo 2^32, as in R and GSL.
    Filled { increment: u64, is_twister: bool },
}

/// The lattice that the states of evenly spaced streams lie on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Lattice {
    None,
    /// That of a multiplicative generator modulo 2^31 - 1.
    Mcg31,
    /// That of the LCG whose parameters follow the name.
    Lcg,
}

/// Whose method the reference seeding applies to a single integer.
#[derive(Clone, Copy, Debug)]
pub(crate) enum ExpandedBy {
    /// The generator's authors have none.
    Leaprand,
    Authors,
    AuthorsAndCpp,
    /// What it does, in words that follow "which".
    Other(&'static str),
}
