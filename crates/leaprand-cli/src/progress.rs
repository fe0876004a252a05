//! A progress bar on standard error. It appears only on a terminal, and only once the work has lasted a while.

use std::fmt;
use std::io::{self, IsTerminal};
use std::sync::atomic::AtomicBool;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use indicatif::{HumanDuration, ProgressBar, ProgressDrawTarget, ProgressState, ProgressStyle};
use leaprand_frontend::{Caller, Event};

use crate::terminal::tell;

const DELAY: Duration = Duration::from_millis(400);
const TICK: Duration = Duration::from_millis(100);

/// Runs `work`, which may set the bar's length and position. Until it sets a length, the bar is a spinner.
pub(crate) fn show<T>(message: &'static str, work: impl FnOnce(&ProgressBar) -> T) -> T {
    let bar = &ProgressBar::hidden().with_message(message);
    if !io::stderr().is_terminal() {
        return work(bar);
    }
    let (running, ended) = mpsc::channel::<()>();
    let draw = move || {
        let mut wait = DELAY;
        while ended.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
            let template = match bar.length() {
                Some(_) => "{msg} [{bar:30}] {percent}%{left}",
                None => "{msg} {spinner} {elapsed}",
            };
            bar.set_style(
                ProgressStyle::with_template(template)
                    .expect("the template is valid")
                    .progress_chars("=> ")
                    .with_key("left", time_left),
            );
            if wait == DELAY {
                bar.set_draw_target(ProgressDrawTarget::stderr());
            }
            bar.tick();
            wait = TICK;
        }
        bar.finish_and_clear();
    };
    thread::scope(|scope| {
        let _running = running;
        // If no thread can be had, the work goes on without a bar.
        let _ = thread::Builder::new().spawn_scoped(scope, draw);
        work(bar)
    })
}

/// At the mean pace so far. The bar's own estimate weighs the slow start of a stage too much.
fn time_left(state: &ProgressState, out: &mut dyn fmt::Write) {
    /// A smaller share tells too little of the pace.
    const LEAST_SHARE: f32 = 0.05;
    let share = state.fraction();
    if share >= LEAST_SHARE {
        let left = state.elapsed().mul_f32((1.0 - share) / share);
        // It writes to a string, which cannot fail.
        let _ = write!(out, ", about {:#} left", HumanDuration(left));
    }
}

/// Runs `work` of the shared layer, and shows its news on `bar`. Ctrl-C ends the process, so nothing cancels the work.
pub(crate) fn relayed<T>(bar: &ProgressBar, work: impl FnOnce(Caller<'_>) -> T) -> T {
    work(Caller { tell: &|event| relay(bar, event), cancel: &AtomicBool::new(false) })
}

fn relay(bar: &ProgressBar, event: Event) {
    const TICKS: u64 = 1000;
    match event {
        Event::Stage(name) => {
            bar.set_message(name);
            // The share and the time left are those of one stage.
            bar.unset_length();
            bar.set_position(0);
            bar.reset_elapsed();
        }
        Event::Progress(share) => {
            bar.set_length(TICKS);
            bar.set_position((TICKS as f64 * share) as u64);
        }
        Event::Warning(warning) => bar.suspend(|| tell(&format!("warning: {warning}"))),
    }
}

/// As [`show`], for work that prints `total` items as it goes. Output to a terminal is its own sign of progress.
pub(crate) fn while_writing<T>(total: Option<u64>, work: impl FnOnce(&ProgressBar) -> T) -> T {
    match total {
        Some(total) if !io::stdout().is_terminal() => show("writing", |bar| {
            bar.set_length(total);
            work(bar)
        }),
        _ => work(&ProgressBar::hidden()),
    }
}
