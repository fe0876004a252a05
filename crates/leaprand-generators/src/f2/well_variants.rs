//! The transforms T0 to T7 of each WELL: Panneton, L'Ecuyer and Matsumoto (2006), Table II.
//!
//! Each `mix` has the same plan. T0 and T1 make z1 from v(0) and the first middle word, and T2 and T3 make z2 from the
//! other two. z3 is their sum. T4 to T7 then make z4 from z0, z1, z2 and z3.

use super::tempering::temper_with_masks;
use super::well::{NewWords, Transforms, Well};
use crate::macros::jumping_docs;

/// WELL512a.
///
/// - **Period:** 2^512 - 1.
/// - **Outputs:** 32 bits. A float is one output over 2^32.
/// - **State and seeding:** 16 words; see [`Well::new`].
/// - **Known weaknesses:** it fails linear-complexity and matrix-rank tests.
///
#[doc = jumping_docs!()]
pub type Well512a = Well<T512, 16>;

/// WELL1024a.
///
/// - **Period:** 2^1024 - 1.
/// - **Outputs:** 32 bits. A float is one output over 2^32.
/// - **State and seeding:** 32 words; see [`Well::new`].
/// - **Known weaknesses:** it fails linear-complexity and matrix-rank tests.
///
#[doc = jumping_docs!()]
pub type Well1024a = Well<T1024, 32>;

/// WELL19937a.
///
/// - **Period:** 2^19937 - 1.
/// - **Outputs:** 32 bits. A float is one output over 2^32.
/// - **State and seeding:** 624 words, of which the last gives its top bit; see [`Well::new`].
/// - **Known weaknesses:** it fails linear-complexity tests.
///
#[doc = jumping_docs!()]
pub type Well19937a = Well<T19937<false>, 624>;

/// WELL19937c: [`Well19937a`] with a tempering that makes it maximally equidistributed. Otherwise the same.
///
#[doc = jumping_docs!()]
pub type Well19937c = Well<T19937<true>, 624>;

/// WELL44497a.
///
/// - **Period:** 2^44497 - 1.
/// - **Outputs:** 32 bits. A float is one output over 2^32.
/// - **State and seeding:** 1391 words, of which the last gives its top 17 bits; see [`Well::new`].
/// - **Known weaknesses:** it fails linear-complexity tests.
///
#[doc = jumping_docs!()]
pub type Well44497a = Well<T44497<false>, 1391>;

/// WELL44497b: [`Well44497a`] with a tempering that makes it maximally equidistributed. Otherwise the same.
///
#[doc = jumping_docs!()]
pub type Well44497b = Well<T44497<true>, 1391>;

/// `x` plus itself moved left by `shift` bits.
#[inline(always)]
fn xorshift_left(x: u32, shift: u32) -> u32 {
    x ^ (x << shift)
}

/// `x` plus itself moved right by `shift` bits.
#[inline(always)]
fn xorshift_right(x: u32, shift: u32) -> u32 {
    x ^ (x >> shift)
}

/// The transforms of [`Well512a`].
#[derive(Debug)]
pub enum T512 {}

impl Transforms for T512 {
    const NAME: &'static str = "well512a";
    const MIDDLE: [usize; 3] = [13, 9, 5];
    const P: u32 = 0;

    #[inline(always)]
    fn mix(z0: u32, v0: u32, [v1, v2, _]: [u32; 3]) -> NewWords {
        let z1 = xorshift_left(v0, 16) ^ xorshift_left(v1, 15);
        let z2 = xorshift_right(v2, 11);
        let z3 = z1 ^ z2;
        let z4 = xorshift_left(z0, 2) ^ xorshift_left(z1, 18) ^ (z2 << 28) ^ z3 ^ ((z3 << 5) & 0xda44_2d24);
        NewWords { z3, z4 }
    }
}

/// The transforms of [`Well1024a`].
#[derive(Debug)]
pub enum T1024 {}

impl Transforms for T1024 {
    const NAME: &'static str = "well1024a";
    const MIDDLE: [usize; 3] = [3, 24, 10];
    const P: u32 = 0;

    #[inline(always)]
    fn mix(z0: u32, v0: u32, [v1, v2, v3]: [u32; 3]) -> NewWords {
        let z1 = v0 ^ xorshift_right(v1, 8);
        let z2 = xorshift_left(v2, 19) ^ xorshift_left(v3, 14);
        let z3 = z1 ^ z2;
        let z4 = xorshift_left(z0, 11) ^ xorshift_left(z1, 7) ^ xorshift_left(z2, 13);
        NewWords { z3, z4 }
    }
}

/// The transforms of [`Well19937a`], or if `TEMPERED` of [`Well19937c`].
#[derive(Debug)]
pub enum T19937<const TEMPERED: bool> {}

impl<const TEMPERED: bool> Transforms for T19937<TEMPERED> {
    const NAME: &'static str = if TEMPERED { "well19937c" } else { "well19937a" };
    const MIDDLE: [usize; 3] = [70, 179, 449];
    const P: u32 = 31;

    #[inline(always)]
    fn mix(z0: u32, v0: u32, [v1, v2, v3]: [u32; 3]) -> NewWords {
        let z1 = xorshift_left(v0, 25) ^ xorshift_right(v1, 27);
        let z2 = (v2 >> 9) ^ xorshift_right(v3, 1);
        let z3 = z1 ^ z2;
        let z4 = z0 ^ xorshift_left(z1, 9) ^ xorshift_left(z2, 21) ^ xorshift_right(z3, 21);
        NewWords { z3, z4 }
    }

    #[inline(always)]
    fn temper(z4: u32) -> u32 {
        if TEMPERED { temper_with_masks(z4, 0xe46e_1700, 0x9b86_8000) } else { z4 }
    }
}

/// The transforms of [`Well44497a`], or if `TEMPERED` of [`Well44497b`].
#[derive(Debug)]
pub enum T44497<const TEMPERED: bool> {}

impl<const TEMPERED: bool> Transforms for T44497<TEMPERED> {
    const NAME: &'static str = if TEMPERED { "well44497b" } else { "well44497a" };
    const MIDDLE: [usize; 3] = [23, 481, 229];
    const P: u32 = 15;

    #[inline(always)]
    fn mix(z0: u32, v0: u32, [v1, v2, v3]: [u32; 3]) -> NewWords {
        let z1 = xorshift_left(v0, 24) ^ xorshift_right(v1, 30);
        let z2 = xorshift_left(v2, 10) ^ (v3 << 26);
        let z3 = z1 ^ z2;
        // T6 rotates z2, clears one bit, and adds a constant if bit 17 of z2 is set. That bit is random, so a branch
        // on it would be mispredicted half of the time. Negated, it is a mask of all ones or all zeros.
        let rotated = z2.rotate_left(9) & 0xfbff_ffff;
        let bit_17_mask = ((z2 >> 17) & 1).wrapping_neg();
        let twisted = rotated ^ (bit_17_mask & 0xb729_fcec);
        let z4 = z0 ^ xorshift_right(z1, 20) ^ twisted ^ z3;
        NewWords { z3, z4 }
    }

    #[inline(always)]
    fn temper(z4: u32) -> u32 {
        if TEMPERED { temper_with_masks(z4, 0x93dd_1400, 0xfa11_8000) } else { z4 }
    }
}
