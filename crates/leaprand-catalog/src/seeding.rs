//! The table of the ways in which other systems turn a seed into a state. A new seeding changes no other file here.

use leaprand_generators::__list::Named;
use leaprand_generators::{
    Generator, Lcg, Lecuyer88, Minstd, Minstd0, Mixmax17, Mrg32k3a, Mt11213b, Mt19937, Mt19937x64, Pcg64,
    Pcg64Dxsm, Philox4x32, Philox4x64, Ranlux24, Ranlux24Base, Ranlux48, Ranlux48Base, Ranmar, Save,
    WichmannHill, Xoroshiro128Plus2016, Xorwow,
};
use leaprand_interop::numpy::{self, BitGenerator, SeedSequence};
use leaprand_interop::{clhep, cpp, curand, lammps, numba, python, r};
use leaprand_overlap::Analyze;

use crate::erased::{erase, typed_mut};
use crate::facts::Expansion::{self, Filled, Hashed, HashedUpTo, Kept, Multiplied, Repeated, Sequence};
use crate::facts::Lattice;
use crate::recipe::{Method, Recipe, SeedingRow, Started};
use crate::{AnyGenerator, Seed};

/// Whose seeding turns a seed into a state. The same seed gives MT19937 another state in each system.
///
/// It prints as its name, and parses from that. `default_rng` is another name of [`Seeding::SeedSequence`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Seeding {
    /// That of the generator's reference implementation, as [`ReferenceSeed`](leaprand_generators::ReferenceSeed)
    /// has it.
    #[default]
    Reference,
    /// Python's `random.seed(n)`.
    Python,
    /// NumPy's legacy `seed(n)` for MT19937. Its other generators have only [`Seeding::SeedSequence`], so for them
    /// it means that.
    NumPy,
    /// R's `set.seed(n)`.
    R,
    /// NumPy's `SeedSequence`, as in `default_rng(n)` and `MT19937(n)`. It takes one number or a list.
    SeedSequence,
    /// The constructor of an engine of C++ or Boost, which reduces any number to its range.
    Cpp,
    /// One number copied into every word of the reference seeding, as ns-3 and Boost's `ecuyer1988` do. Nearby seeds
    /// then give related streams.
    Repeat,
    /// cuRAND's `curand_init`. It takes the seed, and then the subsequence and the offset unless they are 0.
    Curand,
    /// CLHEP's `setSeed(n)`.
    Clhep,
    /// LAMMPS's `RanMars`.
    Lammps,
    /// Numba's `create_xoroshiro128p_states`. It takes the seed, and then the thread unless that is 0.
    Numba,
}

impl Seeding {
    /// Every seeding.
    pub fn all() -> &'static [Self] {
        use Seeding::*;
        &[Reference, Python, SeedSequence, NumPy, R, Repeat, Cpp, Curand, Clhep, Lammps, Numba]
    }

    /// All that is known of it. Not part of the API.
    #[doc(hidden)]
    pub fn __row(self) -> &'static SeedingRow {
        match self {
            Self::Reference => &REFERENCE,
            Self::Python => &PYTHON,
            Self::NumPy => &NUMPY,
            Self::R => &R,
            Self::SeedSequence => &SEED_SEQUENCE,
            Self::Cpp => &CPP,
            Self::Repeat => &REPEAT,
            Self::Curand => &CURAND,
            Self::Clhep => &CLHEP,
            Self::Lammps => &LAMMPS,
            Self::Numba => &NUMBA,
        }
    }
}

static REFERENCE: SeedingRow = SeedingRow {
    name: "reference",
    aliases: &[],
    help: "The generator's reference implementation, or leaprand's own if that takes more numbers",
    is_strong_hash: false,
    fill_f64: AnyGenerator::fill_f64,
    recipes: &[],
    otherwise: Some(Method::Reference),
};

static PYTHON: SeedingRow = SeedingRow {
    name: "python",
    aliases: &[],
    help: "Python's random.seed(n), for mt19937",
    is_strong_hash: true,
    fill_f64: AnyGenerator::fill_f64,
    recipes: &[Recipe {
        generator: Mt19937::NAME,
        takes: "one number",
        expansion: Hashed,
        start: from_python,
    }],
    otherwise: None,
};

fn from_python(_: &[u128], seed: Seed<'_>) -> Started {
    // Python ignores the sign.
    let (Seed::Numbers(&[size]) | Seed::Negative(size)) = seed else { return None };
    Some(erase(python::seed(size)))
}

static SEED_SEQUENCE: SeedingRow = SeedingRow {
    name: "seed-sequence",
    aliases: &["default_rng"],
    help: "NumPy's SeedSequence, also spelt default_rng, for pcg64, pcg64dxsm, philox4x64 and mt19937",
    is_strong_hash: true,
    fill_f64: AnyGenerator::fill_f64,
    recipes: &[
        by_sequence::<Mt19937>(),
        by_sequence::<Pcg64>(),
        by_sequence::<Pcg64Dxsm>(),
        by_sequence::<Philox4x64>(),
    ],
    otherwise: None,
};

static NUMPY: SeedingRow = SeedingRow {
    name: "numpy",
    aliases: &[],
    help: "NumPy's legacy seed(n) for mt19937, and seed-sequence for its other generators",
    is_strong_hash: true,
    fill_f64: AnyGenerator::fill_f64,
    recipes: &[
        Recipe {
            generator: Mt19937::NAME,
            takes: "one number from 0 to 4294967295",
            expansion: Hashed,
            start: |_, seed| Some(erase(numpy::legacy_seed(seed.small()?))),
        },
        by_sequence::<Pcg64>(),
        by_sequence::<Pcg64Dxsm>(),
        by_sequence::<Philox4x64>(),
    ],
    otherwise: None,
};

const fn by_sequence<G: BitGenerator + Named + Analyze + Save>() -> Recipe {
    let start = |_: &[u128], seed: Seed<'_>| match seed {
        Seed::Numbers(numbers) => Some(erase(SeedSequence::from_list(numbers.iter().copied()).rng::<G>())),
        Seed::Negative(_) => None,
    };
    Recipe { generator: G::NAME, takes: "no negative number", expansion: Sequence, start }
}

static R: SeedingRow = SeedingRow {
    name: "r",
    aliases: &[],
    help: "R's set.seed(n), for mt19937, mrg32k3a and wichmann-hill",
    is_strong_hash: false,
    fill_f64: |rng, out| match typed_mut::<Mt19937>(&mut *rng.0) {
        Some(twister) => out.fill_with(|| r::runif(twister)),
        None => rng.fill_f64(out),
    },
    recipes: &[
        by_r::<Mt19937>(Filled { increment: 1, is_twister: true }),
        by_r::<Mrg32k3a>(Filled { increment: 1, is_twister: false }),
        by_r::<WichmannHill>(Filled { increment: 1, is_twister: false }),
    ],
    otherwise: None,
};

const fn by_r<G: r::Kind + Named + Analyze>(expansion: Expansion) -> Recipe {
    let start = |_: &[u128], seed: Seed<'_>| r::set_seed::<G>(seed.small()?).ok().map(erase);
    Recipe { generator: G::NAME, takes: "one number from -2147483647 to 2147483647", expansion, start }
}

static REPEAT: SeedingRow = SeedingRow {
    name: "repeat",
    aliases: &[],
    help: "One number in every word, as in ns-3 and Boost's ecuyer1988",
    is_strong_hash: false,
    fill_f64: AnyGenerator::fill_f64,
    // Boost reduces the number for each word. Any other generator takes it as it is.
    recipes: &[by_cpp::<Lecuyer88>(Repeated)],
    otherwise: Some(Method::Repeated),
};

static CPP: SeedingRow = SeedingRow {
    name: "cpp",
    aliases: &[],
    help: "An engine's constructor in C++ or Boost, which reduces the seed",
    is_strong_hash: false,
    fill_f64: AnyGenerator::fill_f64,
    recipes: &[
        by_cpp::<Minstd0>(Kept(Lattice::Mcg31)),
        by_cpp::<Minstd>(Kept(Lattice::Mcg31)),
        by_cpp::<Mt11213b>(Hashed),
        by_cpp::<Mt19937>(Hashed),
        by_cpp::<Mt19937x64>(Hashed),
        by_cpp::<Lecuyer88>(Repeated),
        by_cpp::<Ranlux24Base>(Multiplied),
        by_cpp::<Ranlux48Base>(Multiplied),
        by_cpp::<Ranlux24>(Multiplied),
        by_cpp::<Ranlux48>(Multiplied),
        Recipe { generator: Lcg::NAME, takes: CPP_TAKES, expansion: Kept(Lattice::Lcg), start: lcg_from_cpp },
    ],
    otherwise: None,
};

const CPP_TAKES: &str = "one number from -2^63 to 2^64 - 1";

const fn by_cpp<G: cpp::Engine + Named + Analyze + Save>(expansion: Expansion) -> Recipe {
    let start = |_: &[u128], seed: Seed<'_>| Some(erase(cpp::seed::<G>(seed.unsigned()?)));
    Recipe { generator: G::NAME, takes: CPP_TAKES, expansion, start }
}

fn lcg_from_cpp(parameters: &[u128], seed: Seed<'_>) -> Started {
    let &[a, c, m] = parameters else { return None };
    let any_state = Lcg::new(a.try_into().ok()?, c.try_into().ok()?, m, 1).ok()?;
    Some(erase(cpp::seed_congruential(any_state, seed.unsigned()?)))
}

static CURAND: SeedingRow = SeedingRow {
    name: "curand",
    aliases: &[],
    help: "cuRAND's curand_init, for xorwow and philox4x32: SEED[,SUBSEQUENCE[,OFFSET]]",
    is_strong_hash: false,
    fill_f64: AnyGenerator::fill_f64,
    recipes: &[
        Recipe {
            generator: Xorwow::NAME,
            takes: CURAND_TAKES,
            expansion: Hashed,
            start: |_, seed| {
                seed.padded().map(|[seed, stream, offset]| erase(curand::xorwow(seed, stream, offset)))
            },
        },
        Recipe {
            generator: Philox4x32::NAME,
            takes: CURAND_TAKES,
            expansion: Hashed,
            start: |_, seed| {
                seed.padded().map(|[seed, stream, offset]| erase(curand::philox(seed, stream, offset)))
            },
        },
    ],
    otherwise: None,
};

const CURAND_TAKES: &str = "SEED, SEED,SUBSEQUENCE or SEED,SUBSEQUENCE,OFFSET, each from 0 to 2^64 - 1";

static CLHEP: SeedingRow = SeedingRow {
    name: "clhep",
    aliases: &[],
    help: "CLHEP's setSeed(n), for mixmax17",
    is_strong_hash: false,
    fill_f64: AnyGenerator::fill_f64,
    recipes: &[Recipe {
        generator: Mixmax17::NAME,
        takes: "one number from -2^63 to 2^64 - 1, other than 0",
        expansion: Hashed,
        start: |_, seed| clhep::mixmax(seed.unsigned()?).ok().map(erase),
    }],
    otherwise: None,
};

static LAMMPS: SeedingRow = SeedingRow {
    name: "lammps",
    aliases: &[],
    help: "LAMMPS's RanMars, for ranmar",
    is_strong_hash: false,
    fill_f64: AnyGenerator::fill_f64,
    recipes: &[Recipe {
        generator: Ranmar::NAME,
        takes: "one number from 1 to 900000000",
        expansion: HashedUpTo(Ranmar::MAX_SEED),
        start: |_, seed| lammps::ranmars(seed.small()?).ok().map(erase),
    }],
    otherwise: None,
};

static NUMBA: SeedingRow = SeedingRow {
    name: "numba",
    aliases: &[],
    help: "Numba's CUDA states, for xoroshiro128+2016: SEED[,THREAD]",
    is_strong_hash: false,
    fill_f64: AnyGenerator::fill_f64,
    recipes: &[Recipe {
        generator: Xoroshiro128Plus2016::NAME,
        takes: "SEED or SEED,THREAD, each from 0 to 2^64 - 1, but not the seed 7046029254386353131, whose state is zero",
        expansion: Hashed,
        start: |_, seed| seed.padded().and_then(|[seed, thread]| numba::state(seed, thread).ok()).map(erase),
    }],
    otherwise: None,
};
