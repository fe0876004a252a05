//! Prices a European call on 10^7 paths, with the same bits on any number of threads and across a restart.

use std::error::Error;
use std::f64::consts::TAU;
use std::fs;

use leaprand::generators::Xoshiro256PlusPlus;
use leaprand::prelude::*;
use serde::{Deserialize, Serialize};

const SPOT: f64 = 100.0;
const STRIKE: f64 = 105.0;
const RATE: f64 = 0.05;
const VOLATILITY: f64 = 0.2;
const YEARS: f64 = 1.0;

const BATCHES: u64 = 10;
const PATHS_IN_A_BATCH: usize = 1_000_000;

/// The discounted payoff of one path.
fn payoff(mut rng: Xoshiro256PlusPlus) -> f64 {
    let drift = (RATE - VOLATILITY * VOLATILITY / 2.0) * YEARS;
    let end = SPOT * (drift + VOLATILITY * YEARS.sqrt() * rng.next_normal()).exp();
    (end - STRIKE).max(0.0) * (-RATE * YEARS).exp()
}

/// All that a checkpoint has to hold.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Simulation {
    /// A stream for each batch, and inside it one for each path.
    streams: Streams<Xoshiro256PlusPlus>,
    next_batch: u64,
    /// The sums of the payoffs and of their squares. They are kept as bits, since a text format may round a float.
    sums: [u64; 2],
}

impl Simulation {
    fn new(seed: u64) -> Self {
        Self { streams: Streams::new(Xoshiro256PlusPlus::seed_from_u64(seed)), next_batch: 0, sums: [0; 2] }
    }

    fn run_until(mut self, last_batch: u64) -> Result<Self, leaprand::Error> {
        let add = |a: [f64; 2], b: [f64; 2]| [a[0] + b[0], a[1] + b[1]];
        while self.next_batch < last_batch {
            let paths = self.streams.subdivide(self.next_batch)?.par_take(PATHS_IN_A_BATCH)?;
            let powers = paths.map(|rng| {
                let value = payoff(rng);
                [value, value * value]
            });
            let of_batch = powers.reduce_in_order(add).unwrap_or_default();
            self.sums = add(self.sums.map(f64::from_bits), of_batch).map(f64::to_bits);
            self.next_batch += 1;
        }
        Ok(self)
    }

    fn price_and_standard_error(&self) -> (f64, f64) {
        let paths = self.next_batch as f64 * PATHS_IN_A_BATCH as f64;
        let [mean, mean_square] = self.sums.map(|bits| f64::from_bits(bits) / paths);
        (mean, ((mean_square - mean * mean) / (paths - 1.0)).sqrt())
    }
}

/// The standard normal distribution function, by the series 1/2 + φ(x) (x + x³/3 + x⁵/15 + ...).
fn normal_distribution(x: f64) -> f64 {
    let (mut term, mut sum) = (x, 0.0);
    for k in 1..100 {
        sum += term;
        term *= x * x / f64::from(2 * k + 1);
    }
    0.5 + sum * (-x * x / 2.0).exp() / TAU.sqrt()
}

/// The formula of Black and Scholes (1973).
fn exact_price() -> f64 {
    let spread = VOLATILITY * YEARS.sqrt();
    let d1 = ((SPOT / STRIKE).ln() + RATE * YEARS) / spread + spread / 2.0;
    SPOT * normal_distribution(d1) - STRIKE * (-RATE * YEARS).exp() * normal_distribution(d1 - spread)
}

fn main() -> Result<(), Box<dyn Error>> {
    let on_all = Simulation::new(42).run_until(BATCHES)?;

    let one_thread = rayon::ThreadPoolBuilder::new().num_threads(1).build()?;
    let on_one = one_thread.install(|| Simulation::new(42).run_until(BATCHES))?;

    let file = std::env::temp_dir().join(format!("leaprand-pricer-{}.json", std::process::id()));
    fs::write(&file, serde_json::to_string(&Simulation::new(42).run_until(4)?)?)?;
    let restarted = serde_json::from_str::<Simulation>(&fs::read_to_string(&file)?)?.run_until(BATCHES)?;
    fs::remove_file(file)?;

    let all_threads = format!("{} threads", rayon::current_num_threads());
    for (how, simulation) in [(&*all_threads, &on_all), ("1 thread", &on_one), ("restarted", &restarted)] {
        let (price, error) = simulation.price_and_standard_error();
        println!("{how:<18} {price:.5} ± {error:.5}   bits {:016x}", price.to_bits());
    }
    let (price, error) = on_all.price_and_standard_error();
    let errors_away = (price - exact_price()).abs() / error;
    println!(
        "{:<18} {:.5}, which is {errors_away:.2} standard errors away",
        "Black and Scholes",
        exact_price()
    );

    assert!(on_one == on_all && restarted == on_all, "the three runs differ");
    assert!(errors_away < 3.0, "the price is off");
    Ok(())
}
