//! The commands that make safe streams, as a user can paste them into a shell.

use leaprand_catalog::{Algorithm, Seeding};
use leaprand_frontend::{ADVISED_SEED, Way};
use leaprand_interop::Form;
use leaprand_jump::{Distance, Jump};

/// The words of the seed of gfortran's `random_seed`.
const FORTRAN_SEED_WORDS: usize = 8;

/// The name of a generator with no stars, which a shell would expand.
pub(crate) fn name(algorithm: &Algorithm) -> String {
    algorithm.to_string().replace("**", "starstar")
}

/// A distance, in quotes if it has a star.
pub(crate) fn distance(distance: &Distance) -> String {
    let text = format!("{distance:#}");
    if text.contains('*') { format!("'{text}'") } else { text }
}

/// Lines of a label, a colon, and a command or a line of code.
pub(crate) fn commands(way: &Way) -> Vec<String> {
    match way {
        Way::Jumps { algorithm, count, spacing, form } => {
            let (format, loading) = format_for(algorithm, *form);
            let spacing = spacing.as_ref().map(|spacing| format!(" --spacing {}", distance(spacing)));
            let mut lines = vec![format!(
                "streams by jumps: leaprand streams {} --seed {ADVISED_SEED} --count {count}{} --format {format} > streams.txt",
                name(algorithm),
                spacing.unwrap_or_default()
            )];
            lines.extend(loading.map(|code| format!("  and in each job, counted from 0: {code}")));
            lines
        }
        Way::Seeds { algorithm, seeding, count, length } => {
            let seeding = (*seeding != Seeding::Reference).then(|| format!(" --seeding {seeding}"));
            vec![format!(
                "streams by plain seeds: leaprand seeds {}{} --seed {ADVISED_SEED} --count {count} --length {} > seeds.txt",
                name(algorithm),
                seeding.unwrap_or_default(),
                distance(length)
            )]
        }
        Way::AnyProgram { count } => by_language(*count),
    }
}

/// The value of `--format` for a program that has this `form`, and the line of code that loads a state of it.
fn format_for(algorithm: &Algorithm, form: Option<Form>) -> (&'static str, Option<&'static str>) {
    const R: &str = r#".Random.seed <- eval(parse(text = readLines("streams.txt")[job + 1]))"#;
    const NUMPY: &str = r#"rng.bit_generator.state = json.loads(open("streams.txt").readlines()[job])"#;
    const PYTHON: &str = r#"random.setstate(ast.literal_eval(open("streams.txt").readlines()[job]))"#;
    const CPP: &str = r#"std::ifstream in("streams.txt"); for (int i = 0; i <= job; ++i) in >> engine;"#;
    match form {
        Some(Form::R) => ("r", Some(R)),
        Some(Form::RDevel) => ("r-devel", Some(R)),
        Some(Form::NumPy) => ("numpy", Some(NUMPY)),
        Some(Form::Python) => ("python", Some(PYTHON)),
        Some(Form::Cpp) => ("cpp", Some(CPP)),
        Some(Form::CppStandard) => ("cpp-std", Some(CPP)),
        None if has_words(algorithm) => ("words", None),
        _ => ("json", None),
    }
}

/// Whether its seeding can start any stream. Philox's can start only the first.
fn has_words(algorithm: &Algorithm) -> bool {
    /// Any distance that leaves the first block of a generator.
    const ONWARD: u32 = 1 << 12;
    algorithm.specimen().is_ok_and(|mut rng| {
        rng.advance(ONWARD);
        algorithm.words(&rng).is_ok()
    })
}

fn by_language(count: usize) -> Vec<String> {
    let words = FORTRAN_SEED_WORDS * count;
    let seed = ADVISED_SEED;
    vec![
        "Give the task with each rank, counted from 0, its stream in one of these ways.".into(),
        format!("NumPy: rng = np.random.default_rng(np.random.SeedSequence({seed}, spawn_key=[rank]))"),
        format!(
            "R: set.seed({seed}, \"L'Ecuyer-CMRG\"); for (i in seq_len(rank)) .Random.seed <- parallel::nextRNGStream(.Random.seed)"
        ),
        format!("C or C++: leaprand seeds mt19937 --seed {seed} --count {count} --length 1e6 > seeds.txt"),
        "  and give line rank + 1 to gsl_rng_mt19937 or std::mt19937".into(),
        format!("gfortran: leaprand emit mt19937 --seed {seed} --count {words} --format hex > seeds.txt"),
        format!(
            "  and with integer :: seed({FORTRAN_SEED_WORDS}): open(9, file='seeds.txt'); read(9, '(z8)') (seed, i = 0, rank); call random_seed(put=seed)"
        ),
    ]
}
