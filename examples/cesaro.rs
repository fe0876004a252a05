//! Cesàro's estimate of π: two random integers are coprime with probability 6 / π².
//!
//! Each estimate is made twice, in two ways that must agree to the last bit.

use std::error::Error;
use std::time::Instant;

use leaprand::generators::{Minstd, Mt19937};
use leaprand::gf2::Backend;
use leaprand::prelude::*;
use num_integer::Integer;
use rayon::prelude::*;

fn coprime_pairs(mut rng: impl Generator<Output = u32>, trials: u64) -> u64 {
    (0..trials).filter(|_| rng.step().gcd(&rng.step()) == 1).count() as u64
}

fn estimate(coprime: u64, trials: u64) -> f64 {
    (6.0 / (coprime as f64 / trials as f64)).sqrt()
}

fn main() -> Result<(), Box<dyn Error>> {
    let (trials, blocks) = (50_000, 50);
    let serial = coprime_pairs(Minstd::new(1)?, trials);
    // A trial takes two steps, so these blocks join up into the serial sequence.
    let streams = Streams::with_spacing(Minstd::new(1)?, 2 * trials / blocks)?;
    let jumped = streams.par_range(0..blocks)?.map(|rng| coprime_pairs(rng, trials / blocks)).sum();
    println!("MINSTD (48271, seed 1), {trials} trials");
    println!("  serially:            {}", estimate(serial, trials));
    println!("  in {blocks} jumped blocks: {}", estimate(jumped, trials));

    let (count, each) = (1_000, 20_000);
    let streams = Streams::new(Mt19937::new(5489));
    println!("MT19937, {count} streams {:#} steps apart, {} trials", streams.spacing(), count * each);

    let clock = Instant::now();
    let starts: Vec<Mt19937> = streams.range(0..count)?.collect();
    let jumping = clock.elapsed();
    let on_one: Vec<u64> = starts.into_iter().map(|rng| coprime_pairs(rng, each)).collect();
    println!("  on 1 thread:  {} in {:.2?}", estimate(on_one.iter().sum(), count * each), clock.elapsed());

    let clock = Instant::now();
    let on_all: Vec<u64> = streams.par_range(0..count)?.map(|rng| coprime_pairs(rng, each)).collect();
    let threads = rayon::current_num_threads();
    println!(
        "  on {threads} threads: {} in {:.2?}",
        estimate(on_all.iter().sum(), count * each),
        clock.elapsed()
    );

    if serial != jumped || on_one != on_all {
        return Err("the results differ".into());
    }
    println!("  identical, stream by stream");
    println!(
        "  the jumps took {jumping:.2?}, {:.1?} each, on the {} back end",
        jumping / count as u32,
        Backend::detect().name()
    );
    Ok(())
}
