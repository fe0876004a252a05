//! The linear engines, which move the state.

use leaprand_cpu::vector::Vector;

use super::run_jumps::RunJumps;

/// A linear engine of `N` words of 64 bits.
pub trait Engine<const N: usize> {
    /// The bytes of `N` words.
    type Seed: Clone + Default + AsRef<[u8]> + AsMut<[u8]>;

    /// The state after `s`.
    fn transition<V: Vector>(s: [V; N]) -> [V; N];

    /// The place for the jumps of this engine, which all its scramblers share.
    fn run_jumps() -> &'static RunJumps<N>;
}

/// The next state of xoshiro, on words or vectors of any width. `shift` and `rotate` move a word left by the paper's a
/// and b. The reference updates the words in place; here each is written from the old ones.
#[inline(always)]
pub(crate) fn xoshiro<W: Copy>(
    [s0, s1, s2, s3]: [W; 4],
    xor: impl Fn(W, W) -> W,
    shift: impl Fn(W) -> W,
    rotate: impl Fn(W) -> W,
) -> [W; 4] {
    let even = xor(s0, s2);
    let odd = xor(s1, s3);
    [xor(s0, odd), xor(s1, even), xor(even, shift(s1)), rotate(odd)]
}

/// The engine of every xoshiro256.
#[derive(Debug)]
pub enum Xoshiro256 {}

impl Engine<4> for Xoshiro256 {
    type Seed = [u8; 32];

    #[inline(always)]
    fn transition<V: Vector>(s: [V; 4]) -> [V; 4] {
        xoshiro(
            s,
            #[inline(always)]
            |x, y| x.xor(y),
            #[inline(always)]
            |x| x.shl(17),
            #[inline(always)]
            |x| x.rotate_left(45),
        )
    }

    fn run_jumps() -> &'static RunJumps<4> {
        static JUMPS: RunJumps<4> = RunJumps::new();
        &JUMPS
    }
}

/// Declares a xoroshiro128 engine with the paper's rotation a, shift b and rotation c. It is a macro since each engine
/// needs a static of its own, which cannot be generic.
macro_rules! xoroshiro128 {
    ($(#[$doc:meta])* $name:ident, a = $a:literal, b = $b:literal, c = $c:literal) => {
        $(#[$doc])*
        #[derive(Debug)]
        pub enum $name {}

        impl Engine<2> for $name {
            type Seed = [u8; 16];

            #[inline(always)]
            fn transition<V: Vector>([s0, s1]: [V; 2]) -> [V; 2] {
                let sum = s0.xor(s1);
                [s0.rotate_left($a).xor(sum).xor(sum.shl($b)), sum.rotate_left($c)]
            }

            fn run_jumps() -> &'static RunJumps<2> {
                static JUMPS: RunJumps<2> = RunJumps::new();
                &JUMPS
            }
        }
    };
}

xoroshiro128! {
    /// The engine of xoroshiro128+ and xoroshiro128**.
    Xoroshiro128, a = 24, b = 16, c = 37
}

xoroshiro128! {
    /// The engine of xoroshiro128++.
    Xoroshiro128ForPlusPlus, a = 49, b = 21, c = 28
}

xoroshiro128! {
    /// The first engine of xoroshiro128+.
    Xoroshiro128Of2016, a = 55, b = 14, c = 36
}
