//! The published Mersenne Twisters.

use super::{Twister, TwisterParameters};
use crate::Float;
use crate::f2::tempering::temper_with_masks;
use crate::macros::jumping_docs;

/// MT19937 (Matsumoto and Nishimura 1998): `mt19937` of C++, and the generator of Python, R and legacy NumPy.
///
/// - **Period:** 2^19937 - 1.
/// - **Outputs:** 32 bits. A float is `genrand_res53`, from two steps.
/// - **State and seeding:** 624 words; see [`Twister::new`] and [`Twister::from_array`].
/// - **Known weaknesses:** it fails the linear-complexity tests of TestU01's Crush.
///   It is slow to leave a state that is mostly zeros.
///
#[doc = jumping_docs!()]
pub type Mt19937 = Twister<Mt19937Parameters, 624>;

/// MT19937-64 (Nishimura 2000): `mt19937_64` of C++.
///
/// - **Period:** 2^19937 - 1.
/// - **Outputs:** 64 bits. A float is the top 53 bits over 2^53.
/// - **State and seeding:** 312 words; see [`Twister::new`] and [`Twister::from_array`].
/// - **Known weaknesses:** those of [`Mt19937`].
///
#[doc = jumping_docs!()]
pub type Mt19937x64 = Twister<Mt19937x64Parameters, 312>;

/// MT11213B (Matsumoto and Nishimura 1998): Boost's `mt11213b`.
///
/// - **Period:** 2^11213 - 1.
/// - **Outputs:** 32 bits. A float is `genrand_res53`, from two steps.
/// - **State and seeding:** 351 words; see [`Twister::new`] and [`Twister::from_array`].
/// - **Known weaknesses:** those of [`Mt19937`].
///
#[doc = jumping_docs!()]
pub type Mt11213b = Twister<Mt11213bParameters, 351>;

/// Marks a twister that is seeded as the Mersenne Twister of its word size is.
pub trait MersenneParameters: TwisterParameters {}

/// The parameters of [`Mt19937`].
#[derive(Debug)]
pub enum Mt19937Parameters {}

impl MersenneParameters for Mt19937Parameters {}

impl TwisterParameters for Mt19937Parameters {
    const NAME: &'static str = "mt19937";
    type Word = u32;
    const M: usize = 397;
    const R: u32 = 31;
    const A: u64 = 0x9908_b0df;
    const FLOAT: Float = Float::Res53;
    const MAXIMAL: bool = true;

    #[inline(always)]
    fn temper(x: u32) -> u32 {
        let x = temper_with_masks(x ^ (x >> 11), 0x9d2c_5680, 0xefc6_0000);
        x ^ (x >> 18)
    }
}

/// The parameters of [`Mt11213b`].
#[derive(Debug)]
pub enum Mt11213bParameters {}

impl MersenneParameters for Mt11213bParameters {}

impl TwisterParameters for Mt11213bParameters {
    const NAME: &'static str = "mt11213b";
    type Word = u32;
    const M: usize = 175;
    const R: u32 = 19;
    const A: u64 = 0xccab_8ee7;
    const FLOAT: Float = Float::Res53;
    const MAXIMAL: bool = true;

    #[inline(always)]
    fn temper(x: u32) -> u32 {
        let x = temper_with_masks(x ^ (x >> 11), 0x31b6_ab00, 0xffe5_0000);
        x ^ (x >> 17)
    }
}

/// The parameters of [`Mt19937x64`].
#[derive(Debug)]
pub enum Mt19937x64Parameters {}

impl MersenneParameters for Mt19937x64Parameters {}

impl TwisterParameters for Mt19937x64Parameters {
    const NAME: &'static str = "mt19937-64";
    type Word = u64;
    const M: usize = 156;
    const R: u32 = 31;
    const A: u64 = 0xb502_6f5a_a966_19e9;
    const FLOAT: Float = Float::Top53;
    const MAXIMAL: bool = true;

    #[inline(always)]
    fn temper(x: u64) -> u64 {
        let x = x ^ ((x >> 29) & 0x5555_5555_5555_5555);
        let x = x ^ ((x << 17) & 0x71d6_7fff_eda6_0000);
        let x = x ^ ((x << 37) & 0xfff7_eee0_0000_0000);
        x ^ (x >> 43)
    }
}
