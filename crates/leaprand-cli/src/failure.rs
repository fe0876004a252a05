use std::io;
use std::process::ExitCode;

/// Why a command stopped early.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Failure {
    #[error("{0}")]
    Input(String),
    #[error(transparent)]
    Usage(clap::Error),
    #[error("cannot write the output: {0}")]
    Output(#[from] io::Error),
    #[error(transparent)]
    Catalog(#[from] leaprand_catalog::Error),
    #[error(transparent)]
    Frontend(#[from] leaprand_frontend::Error),
    #[error(transparent)]
    Generator(#[from] leaprand_generators::Error),
    #[error(transparent)]
    Interop(#[from] leaprand_interop::Error),
    #[error(transparent)]
    Jump(#[from] leaprand_jump::Error),
    #[error(transparent)]
    Overlap(#[from] leaprand_overlap::Error),
    #[error(transparent)]
    Split(#[from] leaprand_split::Error),
}

impl Failure {
    /// The same failure, said of a file or an option.
    pub(crate) fn of(subject: impl std::fmt::Display, cause: impl std::fmt::Display) -> Self {
        Self::Input(format!("{subject}: {cause}"))
    }
}

/// The answer of a command that ran to its end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    Success,
    /// Findings, a distance not found, or a plan that cannot be had.
    Negative,
}

impl From<Verdict> for ExitCode {
    fn from(verdict: Verdict) -> Self {
        Self::from(u8::from(verdict == Verdict::Negative))
    }
}
