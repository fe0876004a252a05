//! What reaches the user's terminal, and what happens when its reader has gone.

use std::io::{self, Write};

use leaprand_frontend::escaped;

/// Writes a message to standard error. If even that fails, only the exit status is left to speak.
pub(crate) fn tell(message: &str) {
    for line in message.split('\n') {
        let _ = writeln!(io::stderr(), "{}", escaped(line));
    }
}

/// A writer that drops what its reader no longer wants, so that a command still reaches its verdict.
pub(crate) struct Unheeding<'a>(pub(crate) &'a mut dyn Write);

impl Write for Unheeding<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        unless_closed(self.0.write(bytes), bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        unless_closed(self.0.flush(), ())
    }
}

fn unless_closed<T>(result: io::Result<T>, instead: T) -> io::Result<T> {
    match result {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(instead),
        other => other,
    }
}
