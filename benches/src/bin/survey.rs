//! The fills, jumps and audits that `cargo xtask beside` times. It is built against other commits too, so it uses only
//! what the releases have.
//!
//! It prints the names of its calls on one line. Then, for each line `REPETITIONS NAME` that it reads, it prints the
//! seconds that those took and a value that shows what they computed.

use std::error::Error;
use std::hint::black_box;
use std::time::Instant;

use leaprand_catalog::{AnyGenerator, Entry};
use leaprand_generators::rand_core::SeedableRng;
use leaprand_generators::*;
use leaprand_jump::Jump;
use leaprand_overlap::{Analyze, Audit};
use leaprand_split::Key;

/// The values in a fill.
const LEN: usize = 4096;

/// One generator for each structure, and for each kind of search within it.
const AUDITED: &str = "minstd lecuyer88 mrg32k3a mt19937 well512a xoshiro256++ xoroshiro128++ splitmix64 pcg64 \
                       philox4x32 sfmt19937 xorwow ranlux24_base ranlux24 mixmax17 ranmar drand48";
const AUDITED_STREAMS: u64 = 32;
const AUDITED_LENGTH: u64 = 1_000_000;

/// Makes a number of repetitions, and returns the line to print.
type Call = Box<dyn Fn(u64) -> String>;

#[derive(Default)]
struct Calls(Vec<(String, Call)>);

impl Calls {
    /// Adds `work`, which is told the number of each repetition. Every timing starts from a copy of `start`.
    fn add<S: Clone + 'static>(
        &mut self,
        name: String,
        start: S,
        work: impl Fn(&mut S, u64) + 'static,
        check: fn(S) -> String,
    ) {
        let call = move |repetitions| {
            let mut state = start.clone();
            let clock = Instant::now();
            (0..repetitions).for_each(|i| work(black_box(&mut state), i));
            format!("{:e} {}", clock.elapsed().as_secs_f64(), check(state))
        };
        self.0.push((name, Box::new(call)));
    }

    fn fill<G: Generator, T: Copy + Default + std::fmt::Debug + 'static>(
        &mut self,
        name: String,
        rng: &G,
        fill: fn(&mut G, &mut [T]),
    ) {
        // Where a buffer starts in a cache line changes the speed, so it must be the same in both programs.
        #[derive(Clone)]
        #[repr(align(64))]
        struct Buffer<T>([T; LEN]);
        let start = (rng.clone(), Box::new(Buffer([T::default(); LEN])));
        self.add(
            name,
            start,
            move |(rng, out), _| fill(rng, &mut out.0),
            |(_, out)| format!("{:?}", out.0[LEN - 1]),
        );
    }

    fn fills_and_jumps<G: Jump>(&mut self, how: &str, rng: G) {
        let name = |work: &str| format!("{work} of {}, {how}", rng.name());
        self.fill(name("fill native"), &rng, G::fill_native);
        self.fill(name("fill u32"), &rng, G::fill_u32);
        self.fill(name("fill u64"), &rng, G::fill_u64);
        self.fill(name("fill f64"), &rng, G::fill_f64);
        self.fill(name("fill normal"), &rng, G::fill_normal);
        self.fill(name("fill bytes"), &rng, G::fill_bytes);

        let output = |mut rng: G| rng.next_u64().to_string();
        // A different distance of 64 bits each time.
        let far = |i: u64| (i + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15) | (1 << 63);
        let back = move |rng: &mut G, i| rng.try_rewind(far(i)).expect("the step has an inverse");
        self.add(name("jump by 1000"), rng.clone(), |rng, _| rng.advance(black_box(1000_u64)), output);
        self.add(name("jump far"), rng.clone(), move |rng, i| rng.advance(far(i)), output);
        self.add(name("jump back"), rng.clone(), back, output);
        let leap = rng.leap(rng.default_spacing());
        self.add(name("jump prepared"), rng.clone(), move |rng, _| rng.jump(&leap), output);
    }

    fn audit<G: Analyze>(&mut self, how: &str, rng: G) {
        let mut streams = vec![rng.clone(); AUDITED_STREAMS as usize];
        (0..).zip(&mut streams).for_each(|(i, stream): (u64, _)| Key::new(1).child(i).reseed(stream));
        let work = move |findings: &mut usize, _| {
            *findings = Audit::new(AUDITED_LENGTH).run(&streams).expect("a sound list").findings.len();
        };
        self.add(format!("audit of {}, {how}", rng.name()), 0, work, |findings| findings.to_string());
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut calls = Calls::default();
    calls.fills_and_jumps("typed", Minstd::seed_from_u64(1));
    calls.fills_and_jumps("typed", Mrg32k3a::seed_from_u64(1));
    calls.fills_and_jumps("typed", Mt19937::seed_from_u64(1));
    calls.fills_and_jumps("typed", Well1024a::seed_from_u64(1));
    calls.fills_and_jumps("typed", Xoshiro256PlusPlus::seed_from_u64(1));
    calls.fills_and_jumps("typed", Pcg64::seed_from_u64(1));
    calls.fills_and_jumps("typed", Philox4x32::seed_from_u64(1));
    calls.audit("typed", Minstd::seed_from_u64(1));
    calls.audit("typed", Xoshiro256PlusPlus::seed_from_u64(1));
    for entry in Entry::all().iter().filter(|entry| entry.parameters().is_empty()) {
        calls.fills_and_jumps("by name", AnyGenerator::new(entry.name(), &[1])?);
    }
    calls.fills_and_jumps("by name", AnyGenerator::new("lcg:25214903917,11,2^48", &[1])?);
    for name in AUDITED.split(' ') {
        calls.audit("by name", AnyGenerator::new(name, &[1])?);
    }

    println!("{}", calls.0.iter().map(|(name, _)| name.as_str()).collect::<Vec<_>>().join("\t"));
    for line in std::io::stdin().lines() {
        let line = line?;
        let (repetitions, wanted) = line.split_once(' ').ok_or("expected a number and a name")?;
        let (_, call) = calls.0.iter().find(|(name, _)| name == wanted).ok_or("there is no such call")?;
        println!("{}", call(repetitions.parse()?));
    }
    Ok(())
}
