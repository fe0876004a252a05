use std::fmt::Display;

/// Why a request was refused.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// A file, a seed or a state is at fault. The message says which.
    #[error("{0}")]
    Input(String),
    /// The catalog refused it.
    #[error(transparent)]
    Catalog(#[from] leaprand_catalog::Error),
    /// The audit refused it.
    #[error(transparent)]
    Audit(#[from] leaprand_overlap::Error),
}

impl Error {
    /// A `cause`, said of a file or a line.
    pub(crate) fn of(subject: impl Display, cause: impl Display) -> Self {
        Self::Input(format!("{subject}: {cause}"))
    }
}
