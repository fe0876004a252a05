//! Your own generators, with jumps, planned streams and the audit, and no table.

mod taus88;

use leaprand::generators::{CustomLinear, Mrg};
use leaprand::prelude::*;
// With the default features this is `leaprand::overlap`.
use leaprand_overlap::{Analyze, Audit, Plan};

use crate::taus88::Taus88;

const STREAMS: u64 = 100;
const LENGTH: u64 = 1_000_000;

fn show(rng: impl Analyze) -> Result<(), Box<dyn std::error::Error>> {
    println!("{} has period {}", rng.name(), rng.period().ok_or("unknown period")?);

    // The default spacing of a generator over GF(2) is a power of two. That moves each component of taus88 by only
    // a few thousand steps, so its default streams share them all. A plan keeps the components apart.
    let plan = Plan::new(&rng, STREAMS, LENGTH)?;
    let streams = Streams::with_spacing(rng, &plan.spacing)?;
    let starts: Vec<_> = streams.range(0..STREAMS)?.collect();
    if let Some(finding) = Audit::new(LENGTH).run(&starts)?.findings.first() {
        return Err(finding.to_string().into());
    }
    println!("  {STREAMS} streams, {} steps apart, pass the audit", plan.spacing);

    let mut last = streams.get(STREAMS - 1)?;
    last.try_rewind(5_u8)?;
    println!("  five steps before the last of them it gives {}", last.next_u32());
    Ok(())
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    show(CustomLinear::<Taus88>::new([12345, 67890, 13579])?)?;
    // L'Ecuyer, Blouin and Couture's (1993) MRG of order 5.
    show(Mrg::new([107_374_182, 0, 0, 0, 104_480], (1 << 31) - 1, [1, 2, 3, 4, 5])?)
}
