//! MRG32k3a in bulk. A block is cut into runs, each lane jumps to the start of one, and the lanes step together.
//!
//! Both moduli are within 2^15 of 2^32. So the high half of a number is nearly its quotient, and every reduction
//! needs only 32-bit multiplications.

use core::hint::black_box;

use leaprand_cpu::vector::{Scalar, Simd, Vector};
use leaprand_modular::Recurrence;

use super::parameters::{A12, A13_NEGATED, A21, A23_NEGATED, M1, M2, RECURRENCES};

/// The vectors that step at once, so that one has work to do while the other waits for a product.
const VECTORS: usize = 2;

/// The runs in a block: one for each lane of [`VECTORS`] vectors of AVX2. Narrower vectors take several passes.
const RUNS: usize = 8;

/// The outputs in a run. Reaching its start takes 42 products and a step takes 7, so a longer run would save under a
/// tenth, and would leave more of a short fill to single steps.
const RUN_LEN: usize = 64;

/// The outputs in a block.
const BLOCK_LEN: usize = RUNS * RUN_LEN;

/// The last three terms of each of the two components, oldest first.
type Terms<T> = [[T; 3]; 2];

/// The matrices that take a component from the start of a block to the start of each run.
///
/// Entry `[i][j][r]` is the share of term j at the start of the block in term i at the start of run r. The run
/// comes last, so that the entries for the lanes of one vector lie together.
type JumpMatrices = [[[u64; RUNS]; 3]; 3];

static JUMPS: [JumpMatrices; 2] = [jump_matrices(RECURRENCES[0]), jump_matrices(RECURRENCES[1])];

/// Finds column j of every matrix by stepping `recurrence` from the state whose only nonzero term is a 1 at j.
const fn jump_matrices(recurrence: Recurrence<3>) -> JumpMatrices {
    let modulus = recurrence.modulus();
    let a = recurrence.coefficients();
    let mut matrices = [[[0; RUNS]; 3]; 3];
    let mut j = 0;
    while j < 3 {
        let mut x = [0; 3];
        x[j] = 1;
        let mut step = 0;
        while step < BLOCK_LEN {
            if step % RUN_LEN == 0 {
                let run = step / RUN_LEN;
                matrices[0][j][run] = x[0];
                matrices[1][j][run] = x[1];
                matrices[2][j][run] = x[2];
            }
            let newest = modulus.mul_add(a[0], x[2], modulus.mul_add(a[1], x[1], modulus.mul(a[2], x[0])));
            x = [x[1], x[2], newest];
            step += 1;
        }
        j += 1;
    }
    matrices
}

/// The moduli and the multipliers, each in every lane of a vector.
#[derive(Clone, Copy)]
struct Splats<V> {
    m1: V,
    m2: V,
    a12: V,
    a13_negated: V,
    a21: V,
    a23_negated: V,
}

/// Takes from `x` its high half times `modulus`. What is left is congruent to `x`, and is its low half plus its high
/// half times 2^32 - `modulus`: some 17 bits shorter, down to about 32.
#[inline(always)]
fn fold<V: Vector>(x: V, modulus: V) -> V {
    x.sub(x.shr(32).mul_low(modulus))
}

/// `x` mod `modulus`, for `x` below twice `modulus`.
#[inline(always)]
fn reduce_once<V: Vector>(x: V, modulus: V) -> V {
    x.sub(modulus).unless_negative(x)
}

/// The terms at the start of the runs from `first_run` on, one run to a lane, in the block that starts at `origin`.
#[inline(always)]
fn run_starts<S: Simd>(
    simd: S,
    origin: Terms<u64>,
    first_run: usize,
    moduli: [S::Vector; 2],
) -> Terms<S::Vector> {
    debug_assert!(first_run + S::LANES <= RUNS);
    let mut starts = [[simd.splat(0); 3]; 2];
    for (component, start) in starts.iter_mut().enumerate() {
        let modulus = moduli[component];
        for (sum, row) in start.iter_mut().zip(&JUMPS[component]) {
            for (&term, shares) in origin[component].iter().zip(row) {
                let product = simd.splat(term).mul_low(simd.gather(|lane| shares[first_run + lane]));
                // A product can take all 64 bits, so it is folded before it is added.
                *sum = sum.add(fold(product, modulus));
            }
            *sum = reduce_once(fold(*sum, modulus), modulus);
        }
    }
    starts
}

/// Steps the generator in each lane of `terms`, and returns the outputs.
#[inline(always)]
fn step<V: Vector>(terms: &mut Terms<V>, splats: Splats<V>) -> V {
    let [x, y] = terms;
    let Splats { m1, m2, a12, a13_negated, a21, a23_negated } = splats;
    // Adding a (m - x) in place of -a x keeps the sums positive. They have at most 54 bits.
    let sum_x = a12.mul_low(x[1]).add(a13_negated.mul_low(m1.sub(x[0])));
    let new_x = reduce_once(fold(sum_x, m1), m1);
    let sum_y = a21.mul_low(y[2]).add(a23_negated.mul_low(m2.sub(y[0])));
    // m2 is 22853 short of 2^32, where m1 is only 209 short, so it takes a second fold to get below twice m2.
    let new_y = reduce_once(fold(fold(sum_y, m2), m2), m2);
    *x = [x[1], x[2], new_x];
    *y = [y[1], y[2], new_y];
    // The output is x - y taken from 1 to m1. That is m1 - d, where d is y - x taken from 0 to m1 - 1.
    let negated = new_y.sub(new_x);
    m1.sub(negated.unless_negative(negated.add(m1)))
}

/// Writes the outputs that follow `terms` to `blocks`, and returns the terms after them.
#[inline(always)]
pub(super) fn fill<S: Simd>(simd: S, mut terms: Terms<u64>, blocks: &mut [[u32; BLOCK_LEN]]) -> Terms<u64> {
    const { assert!(RUNS.is_multiple_of(VECTORS * S::LANES), "the runs must fill whole vectors") };
    // What the compiler knows of these values leads it to 64-bit products, which take three times as long.
    let splats = black_box(Splats {
        m1: simd.splat(M1),
        m2: simd.splat(M2),
        a12: simd.splat(A12),
        a13_negated: simd.splat(A13_NEGATED),
        a21: simd.splat(A21),
        a23_negated: simd.splat(A23_NEGATED),
    });
    for block in blocks {
        let origin = terms;
        let (all_runs, _) = block.as_chunks_mut::<RUN_LEN>();
        for (pass, runs) in all_runs.chunks_exact_mut(VECTORS * S::LANES).enumerate() {
            // Any vector will do until the loop below replaces it.
            let mut states = [[[splats.m1; 3]; 2]; VECTORS];
            for (vector, state) in states.iter_mut().enumerate() {
                let first_run = (VECTORS * pass + vector) * S::LANES;
                *state = run_starts(simd, origin, first_run, [splats.m1, splats.m2]);
            }
            // Each lane writes to a run of its own. Two steps at a time make that one store of 64 bits.
            for offset in (0..RUN_LEN).step_by(2) {
                let earlier = [step(&mut states[0], splats), step(&mut states[1], splats)];
                let pairs = [
                    earlier[0].pack(step(&mut states[0], splats)),
                    earlier[1].pack(step(&mut states[1], splats)),
                ];
                for (r, run) in runs.iter_mut().enumerate() {
                    let pair = pairs[r / S::LANES].lane(r % S::LANES);
                    Scalar.store_halves(pair, &mut run[offset..]);
                }
            }
            // The last lane of the last pass ends where the next block starts.
            // A nested `map` would not be inlined, and would lose the vector instructions.
            for (term, last) in terms.as_flattened_mut().iter_mut().zip(states[VECTORS - 1].as_flattened()) {
                *term = last.lane(S::LANES - 1);
            }
        }
    }
    terms
}
