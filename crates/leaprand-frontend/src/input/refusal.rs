//! Why a file is refused.

/// What is wrong with a file, and where.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    /// The number of a line, and what is wrong with it.
    #[error("line {0}: {1}")]
    Line(usize, String),
    /// What is wrong with the file as a whole.
    #[error("{0}")]
    File(String),
}

impl Refusal {
    /// Turns a cause into the refusal of a `line`.
    pub(super) fn at<C: ToString>(line: usize) -> impl Fn(C) -> Self {
        move |cause| Self::Line(line, cause.to_string())
    }
}

/// The start of some text from outside, quoted and escaped, so that it cannot drive a terminal.
pub(super) fn quote(text: &str) -> String {
    let shown: String = text.chars().take(60).collect();
    format!("{shown:?}{}", if shown.len() < text.len() { "..." } else { "" })
}
