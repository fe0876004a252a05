//! Work that runs without the GIL, and that Ctrl-C ends.

use std::ffi::CString;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use leaprand_frontend::{Caller, Event, Warning};
use pyo3::exceptions::{PyRuntimeError, PyRuntimeWarning};
use pyo3::prelude::*;

/// How often Python is asked whether a signal has come.
const POLL: Duration = Duration::from_millis(50);

enum Message<T> {
    Warning(String),
    /// `None` if the work panicked.
    Done(Option<T>),
}

/// Stops the work however the wait for it ends.
struct StopOnDrop(Arc<AtomicBool>);

impl Drop for StopOnDrop {
    fn drop(&mut self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

/// Runs `work` on other threads, and waits for it. A warning that it passes on becomes a `RuntimeWarning`.
///
/// After a signal a search stops within moments. A single jump cannot be stopped, and ends unheeded on its own thread.
pub(crate) fn run<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce(Caller<'_>) -> T + Send + 'static,
) -> PyResult<T> {
    // Rayon's global pool would have no threads in a forked process, and would hang there. So each call has its own.
    let pool = rayon::ThreadPoolBuilder::new()
        .build()
        .map_err(|error| PyRuntimeError::new_err(error.to_string()))?;
    let stop = StopOnDrop(Arc::default());
    let flag = stop.0.clone();
    let (sender, mut receiver) = mpsc::channel();
    pool.spawn(move || {
        let tell = |event| match event {
            // A program may turn warnings into errors, so the module gives only the kinds that it has always given.
            Event::Warning(Warning::Crowded | Warning::MoreFound(_)) => {}
            // Sending fails only if no one waits any more.
            Event::Warning(warning) => drop(sender.send(Message::Warning(warning.to_string()))),
            Event::Stage(_) | Event::Progress(_) => {}
        };
        let result = catch_unwind(AssertUnwindSafe(|| work(Caller { tell: &tell, cancel: &flag })));
        drop(sender.send(Message::Done(result.ok())));
    });
    loop {
        // A unique reference can be sent to where a shared one could not.
        let receiver = &mut receiver;
        match py.detach(move || receiver.recv_timeout(POLL)) {
            Ok(Message::Done(Some(result))) => return Ok(result),
            Ok(Message::Warning(message)) => {
                PyErr::warn(py, &py.get_type::<PyRuntimeWarning>(), &CString::new(message)?, 2)?;
            }
            Err(RecvTimeoutError::Timeout) => py.check_signals()?,
            Ok(Message::Done(None)) | Err(RecvTimeoutError::Disconnected) => {
                return Err(PyRuntimeError::new_err(
                    "leaprand has a fault; its message is on standard error",
                ));
            }
        }
    }
}

/// A jump of up to so many bits takes some milliseconds at most, and does not repay starting threads.
const SHORT_JUMP_BITS: u64 = 1024;

/// Runs `work`, which is a jump by a number of so many `bits`.
pub(crate) fn jump<T: Send + 'static>(
    py: Python<'_>,
    bits: u64,
    work: impl FnOnce() -> T + Send + 'static,
) -> PyResult<T> {
    if bits <= SHORT_JUMP_BITS { Ok(py.detach(work)) } else { run(py, |_| work()) }
}
