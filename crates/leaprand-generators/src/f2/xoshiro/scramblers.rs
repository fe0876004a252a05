//! The scramblers, which make an output from the state, and the engine that the authors pair each with.

use core::fmt::Debug;

use leaprand_cpu::vector::Vector;

use super::engines::{Engine, Xoroshiro128, Xoroshiro128ForPlusPlus, Xoroshiro128Of2016, Xoshiro256};

/// A scrambler of `N` words of 64 bits.
pub trait Scrambler<const N: usize>: Clone + Eq + Debug + Send + Sync + 'static {
    /// The generator's name in saved states.
    const NAME: &'static str;
    /// The linear engine beneath it.
    type Engine: Engine<N>;

    /// The output of the state `s`.
    fn output<V: Vector>(s: [V; N]) -> V;
}

/// The `++` scrambler: a sum, a rotation and a sum.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PlusPlus {}

/// The `**` scrambler: a product, a rotation and a product.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum StarStar {}

/// The `+` scrambler: one sum.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Plus {}

/// The `+` scrambler, on the first linear engine of xoroshiro128.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Plus2016 {}

/// The sum of `x` and `y`, rotated left, plus `x`.
#[inline(always)]
fn plus_plus<V: Vector>(x: V, y: V, rotation: u32) -> V {
    x.add(y).rotate_left(rotation).add(x)
}

/// `x` times 5, rotated left by 7, times 9. The products are shifts and sums, since AVX2 and NEON cannot multiply
/// 64-bit lanes.
#[inline(always)]
fn star_star<V: Vector>(x: V) -> V {
    let rotated = x.add(x.shl(2)).rotate_left(7);
    rotated.add(rotated.shl(3))
}

impl Scrambler<4> for PlusPlus {
    const NAME: &'static str = "xoshiro256++";
    type Engine = Xoshiro256;

    #[inline(always)]
    fn output<V: Vector>(s: [V; 4]) -> V {
        plus_plus(s[0], s[3], 23)
    }
}

impl Scrambler<4> for StarStar {
    const NAME: &'static str = "xoshiro256**";
    type Engine = Xoshiro256;

    #[inline(always)]
    fn output<V: Vector>(s: [V; 4]) -> V {
        star_star(s[1])
    }
}

impl Scrambler<4> for Plus {
    const NAME: &'static str = "xoshiro256+";
    type Engine = Xoshiro256;

    #[inline(always)]
    fn output<V: Vector>(s: [V; 4]) -> V {
        s[0].add(s[3])
    }
}

impl Scrambler<2> for PlusPlus {
    const NAME: &'static str = "xoroshiro128++";
    type Engine = Xoroshiro128ForPlusPlus;

    #[inline(always)]
    fn output<V: Vector>(s: [V; 2]) -> V {
        plus_plus(s[0], s[1], 17)
    }
}

impl Scrambler<2> for StarStar {
    const NAME: &'static str = "xoroshiro128**";
    type Engine = Xoroshiro128;

    #[inline(always)]
    fn output<V: Vector>(s: [V; 2]) -> V {
        star_star(s[0])
    }
}

impl Scrambler<2> for Plus {
    const NAME: &'static str = "xoroshiro128+";
    type Engine = Xoroshiro128;

    #[inline(always)]
    fn output<V: Vector>(s: [V; 2]) -> V {
        s[0].add(s[1])
    }
}

impl Scrambler<2> for Plus2016 {
    const NAME: &'static str = "xoroshiro128+2016";
    type Engine = Xoroshiro128Of2016;

    #[inline(always)]
    fn output<V: Vector>(s: [V; 2]) -> V {
        s[0].add(s[1])
    }
}
