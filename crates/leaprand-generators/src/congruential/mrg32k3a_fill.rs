//! MRG32k3a in bulk. A block is cut into runs, each lane jumps to the start of one, and the lanes step together.
//!
//! Both moduli are within 2^15 of 2^32. So the high half of a number is nearly its quotient, and every reduction
//! needs only 32-bit multiplications.

use core::hint::black_box;

use leaprand_cpu::vector::{Scalar, Simd, Vector};
use leaprand_modular::Recurrence;

use super::mrg32k3a::{A12, A13_NEGATED, A21, A23_NEGATED, M1, M2, RECURRENCES};

const RUNS: usize = 8;
const RUN: usize = 64;
const BLOCK: usize = RUNS * RUN;

/// The vectors that step at once, so that one's products hide the other's.
const VECTORS: usize = 2;

/// Entry (i, j, r) is the share of word j of a component's state in word i at the start of run r.
type Jumps = [[[u64; RUNS]; 3]; 3];

static JUMPS: [Jumps; 2] = [jumps(RECURRENCES[0]), jumps(RECURRENCES[1])];

const fn jumps(recurrence: Recurrence<3>) -> Jumps {
    let (m, a) = (recurrence.modulus(), recurrence.coefficients());
    let (mut jumps, mut j) = ([[[0; RUNS]; 3]; 3], 0);
    while j < 3 {
        let (mut x, mut step) = ([0; 3], 0);
        x[j] = 1;
        while step < BLOCK {
            if step % RUN == 0 {
                [jumps[0][j][step / RUN], jumps[1][j][step / RUN], jumps[2][j][step / RUN]] = x;
            }
            x = [x[1], x[2], m.mul_add(a[0], x[2], m.mul_add(a[1], x[1], m.mul(a[2], x[0])))];
            step += 1;
        }
        j += 1;
    }
    jumps
}

/// A number congruent to `x`, and some 17 bits shorter.
#[inline(always)]
fn fold<V: Vector>(x: V, m: V) -> V {
    x.sub(x.shr(32).mul_low(m))
}

/// `x` mod `m`, for `x` below 2 `m`.
#[inline(always)]
fn trim<V: Vector>(x: V, m: V) -> V {
    x.sub(m).unless_negative(x)
}

/// The states at the start of the runs from `first` on.
#[inline(always)]
fn starts<S: Simd>(
    simd: S,
    state: [[u64; 3]; 2],
    first: usize,
    moduli: [S::Vector; 2],
) -> [[S::Vector; 3]; 2] {
    let mut starts = [[simd.splat(0); 3]; 2];
    for (c, start) in starts.iter_mut().enumerate() {
        for (sum, shares) in start.iter_mut().zip(&JUMPS[c]) {
            for (&word, shares) in state[c].iter().zip(shares) {
                *sum = sum
                    .add(fold(simd.splat(word).mul_low(simd.gather(|lane| shares[first + lane])), moduli[c]));
            }
            *sum = trim(fold(*sum, moduli[c]), moduli[c]);
        }
    }
    starts
}

#[inline(always)]
fn step<V: Vector>([x, y]: &mut [[V; 3]; 2], [m1, m2, a12, a13, a21, a23]: [V; 6]) -> V {
    let new_x = trim(fold(a12.mul_low(x[1]).add(a13.mul_low(m1.sub(x[0]))), m1), m1);
    let new_y = trim(fold(fold(a21.mul_low(y[2]).add(a23.mul_low(m2.sub(y[0]))), m2), m2), m2);
    (*x, *y) = ([x[1], x[2], new_x], [y[1], y[2], new_y]);
    // x - y from 1 to m1 is m1 less y - x from 0 to m1 - 1.
    let negated = new_y.sub(new_x);
    m1.sub(negated.unless_negative(negated.add(m1)))
}

/// Writes the outputs that follow `state`, and returns the state after them.
#[inline(always)]
pub(super) fn fill<S: Simd>(simd: S, mut state: [[u64; 3]; 2], blocks: &mut [[u32; BLOCK]]) -> [[u64; 3]; 2] {
    // What the compiler knows of these values leads it to 64-bit products, which take three times as long.
    let constants =
        black_box([M1, M2, A12, A13_NEGATED, A21, A23_NEGATED].map(|constant| simd.splat(constant)));
    for block in blocks {
        let origin = state;
        for (group, runs) in block.as_chunks_mut::<RUN>().0.chunks_exact_mut(VECTORS * S::LANES).enumerate() {
            let mut lanes = [[[constants[0]; 3]; 2]; VECTORS];
            for (v, lanes) in lanes.iter_mut().enumerate() {
                *lanes = starts(simd, origin, (VECTORS * group + v) * S::LANES, [constants[0], constants[1]]);
            }
            for j in (0..RUN).step_by(2) {
                let first = [step(&mut lanes[0], constants), step(&mut lanes[1], constants)];
                let pairs = [
                    first[0].pack(step(&mut lanes[0], constants)),
                    first[1].pack(step(&mut lanes[1], constants)),
                ];
                for (r, run) in runs.iter_mut().enumerate() {
                    Scalar.store_halves(pairs[r / S::LANES].lane(r % S::LANES), &mut run[j..]);
                }
            }
            state = lanes[VECTORS - 1].map(|words| words.map(|word| word.lane(S::LANES - 1)));
        }
    }
    state
}
