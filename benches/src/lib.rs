//! The work that leaprand and its peers are timed on. `cargo bench` runs it under criterion, and
//! `cargo xtask peers` prints it as a table.

#![forbid(unsafe_code)]

mod draws;
mod external;
mod jumps;
mod simulation;
mod workload;

pub use external::Missing;
pub use workload::{Row, Workload, best_times};

/// Every comparison whose name contains `filter`, and the peers that are not installed.
pub fn rows(filter: &str) -> (Vec<Row>, Vec<Missing>) {
    let peers = external::Peers::find();
    let mut rows = jumps::rows(&peers);
    rows.extend(draws::rows(&peers));
    rows.extend(simulation::rows(&peers));
    rows.retain(|row| row.work.to_lowercase().contains(&filter.to_lowercase()));
    (rows, peers.missing())
}

/// A time in the unit that suits it, to three digits.
pub fn time(seconds: f64) -> String {
    let (value, unit) = match seconds {
        ..1e-6 => (seconds * 1e9, "ns"),
        ..1e-3 => (seconds * 1e6, "µs"),
        ..1.0 => (seconds * 1e3, "ms"),
        _ => (seconds, "s"),
    };
    format!("{} {unit}", three_digits(value))
}

/// A number to three digits.
pub fn three_digits(value: f64) -> String {
    format!("{value:.*}", usize::from(value < 99.95) + usize::from(value < 9.995))
}
