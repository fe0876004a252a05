//! The four functions through which NumPy draws, and the state that they share.
//!
//! NumPy calls them without the GIL, while it holds the bit generator's lock. The Python class holds that same lock
//! round every method here, so the state is never used from two threads at once.

#![expect(unsafe_code, reason = "NumPy's interface is a C struct of pointers")]

use std::cell::UnsafeCell;
use std::ffi::c_void;

use leaprand_catalog::AnyGenerator;
use leaprand_catalog::generators::Generator;
use leaprand_catalog::generators::rand_core::Rng as _;
use leaprand_interop::numpy::__Class as NumPyClass;
use leaprand_jump::Jump;
use pyo3::prelude::*;
use pyo3::types::PyCapsule;

use crate::convert::refused;
use crate::rng::Rng;

/// The start of NumPy's `bitgen_t`. A later NumPy may have more fields, which are left as it set them.
#[repr(C)]
struct Bitgen {
    state: *mut c_void,
    next_uint64: Draw<u64>,
    next_uint32: Draw<u32>,
    next_double: Draw<f64>,
    next_raw: Draw<u64>,
}

type Draw<T> = unsafe extern "C" fn(*mut c_void) -> T;

/// The most outputs that are made at a time. They take 32 KiB, and repay a fill in SIMD.
const MOST_MADE: usize = 4096;

/// The outputs that are made first. Each refill doubles that, so a short use pays for no long fill.
const FEWEST_MADE: usize = 16;

const TWO_TO_MINUS_53: f64 = 1.0 / (1_u64 << 53) as f64;

struct State {
    /// The generator after the outputs in `made`.
    rng: AnyGenerator,
    made: Vec<u64>,
    /// How many of those are used up.
    used: usize,
    /// The generator before them, if there are any.
    before: Option<AnyGenerator>,
    /// The high half of an output whose low half was a draw of 32 bits.
    half_word: Option<u32>,
}

impl State {
    fn new(rng: AnyGenerator, half_word: Option<u32>) -> Self {
        Self { rng, made: Vec::new(), used: 0, before: None, half_word }
    }

    /// The generator at the next output.
    fn present(&self) -> AnyGenerator {
        let mut rng = self.before.as_ref().unwrap_or(&self.rng).clone();
        rng.advance(self.used);
        rng
    }

    #[inline(always)]
    fn next_made(&mut self) -> u64 {
        let Some(&output) = self.made.get(self.used) else { return self.refill() };
        self.used += 1;
        output
    }

    /// Makes more outputs, and takes the first.
    #[cold]
    fn refill(&mut self) -> u64 {
        self.before = Some(self.rng.clone());
        self.made.resize((2 * self.made.len()).clamp(FEWEST_MADE, MOST_MADE), 0);
        self.rng.fill_native(&mut self.made);
        self.used = 1;
        self.made[0]
    }
}

/// How native outputs become NumPy's draws.
trait Convention {
    fn uint64(state: &mut State) -> u64;
    fn uint32(state: &mut State) -> u32;
    fn double(state: &mut State) -> f64;
    fn raw(state: &mut State) -> u64;
}

/// As in NumPy's PCG64, PCG64DXSM and Philox.
enum NumPyWide {}

impl Convention for NumPyWide {
    fn uint64(state: &mut State) -> u64 {
        state.next_made()
    }

    fn uint32(state: &mut State) -> u32 {
        state.half_word.take().unwrap_or_else(|| {
            let output = state.next_made();
            state.half_word = Some((output >> 32) as u32);
            output as u32
        })
    }

    fn double(state: &mut State) -> f64 {
        // The number is below 2^63, and a signed one converts in one instruction.
        (state.next_made() >> (64 - 53)).cast_signed() as f64 * TWO_TO_MINUS_53
    }

    fn raw(state: &mut State) -> u64 {
        state.next_made()
    }
}

/// As in NumPy's MT19937, whose wide draws take their high bits first.
enum NumPyNarrow {}

impl Convention for NumPyNarrow {
    fn uint64(state: &mut State) -> u64 {
        (state.next_made() << 32) | state.next_made()
    }

    fn uint32(state: &mut State) -> u32 {
        state.next_made() as u32
    }

    fn double(state: &mut State) -> f64 {
        let high = state.next_made() >> (32 - 27);
        let low = state.next_made() >> (32 - 26);
        ((high << 26) | low).cast_signed() as f64 * TWO_TO_MINUS_53
    }

    fn raw(state: &mut State) -> u64 {
        state.next_made()
    }
}

/// Any generator that NumPy does not have draws as it does in Rust.
enum Own {}

impl Convention for Own {
    fn uint64(state: &mut State) -> u64 {
        state.rng.next_u64()
    }

    fn uint32(state: &mut State) -> u32 {
        state.rng.next_u32()
    }

    fn double(state: &mut State) -> f64 {
        state.rng.next_f64()
    }

    fn raw(state: &mut State) -> u64 {
        state.rng.step()
    }
}

fn bitgen<C: Convention>(state: *mut State) -> Bitgen {
    macro_rules! draw {
        ($method:ident -> $type:ty) => {{
            unsafe extern "C" fn draw<C: Convention>(state: *mut c_void) -> $type {
                // SAFETY: NumPy passes the pointer below, keeps its owner alive, and holds the lock.
                C::$method(unsafe { &mut *state.cast() })
            }
            draw::<C>
        }};
    }
    Bitgen {
        state: state.cast(),
        next_uint64: draw!(uint64 -> u64),
        next_uint32: draw!(uint32 -> u32),
        next_double: draw!(double -> f64),
        next_raw: draw!(raw -> u64),
    }
}

/// Owns the state. Every `Generator` copies the pointer to it, so it is replaced in place, and never moves.
#[pyclass(frozen, module = "leaprand._native")]
pub(crate) struct Draws(Box<UnsafeCell<State>>);

// SAFETY: every use is under the bit generator's lock.
unsafe impl Sync for Draws {}

#[pymethods]
impl Draws {
    /// Points the `bitgen_t` in a bit generator's `capsule` at a copy of `rng`. That bit generator must keep the result.
    #[new]
    fn new(rng: &Rng, capsule: &Bound<'_, PyCapsule>) -> PyResult<Self> {
        let target = capsule.pointer_checked(Some(c"BitGenerator"))?.cast::<Bitgen>();
        let draws = Self(Box::new(UnsafeCell::new(State::new(rng.0.clone(), None))));
        let functions = match NumPyClass::of(rng.0.name()) {
            Some(class) if class.caches_half_word => bitgen::<NumPyWide>(draws.0.get()),
            Some(_) => bitgen::<NumPyNarrow>(draws.0.get()),
            None => bitgen::<Own>(draws.0.get()),
        };
        // SAFETY: a capsule of this name points to a `bitgen_t`.
        unsafe { target.write(functions) };
        Ok(draws)
    }

    /// The generator at its next output, and the cached half of a word.
    fn get(&self) -> (Rng, Option<u32>) {
        // SAFETY: the caller holds the lock.
        let state = unsafe { &*self.0.get() };
        (Rng(state.present()), state.half_word)
    }

    /// Undoes `get`. The functions were chosen for one generator, so no other is taken.
    fn set(&self, rng: &Rng, half_word: Option<u32>) -> PyResult<()> {
        // SAFETY: the caller holds the lock.
        let state = unsafe { &mut *self.0.get() };
        if rng.0.name() != state.rng.name() {
            return Err(refused(format!(
                "the state belongs to {}, not to {}",
                rng.0.name(),
                state.rng.name()
            )));
        }
        *state = State::new(rng.0.clone(), half_word);
        Ok(())
    }
}
