//! Vectors of 64-bit lanes, for the fills that a compiler does not vectorise by itself.
//!
//! An algorithm is written once over [`Vector`]. A plain `u64` is the vector of one lane, so the single draws and
//! the portable back end run the same code as the vector units do.

pub use crate::arch::Scalar;

/// The most lanes that any vector has. An array's length cannot depend on [`Simd::LANES`], so it is this long.
pub const MAX_LANES: usize = 8;

/// The two words of a number of twice the width, in each lane.
#[derive(Clone, Copy, Debug)]
pub struct Wide<V> {
    pub high: V,
    pub low: V,
}

/// Makes vectors. Holding a `Simd`, or any of its vectors, proves that the CPU has their instructions.
pub trait Simd: Copy {
    /// The number of 64-bit lanes in a vector.
    const LANES: usize;
    /// The vectors that it makes.
    type Vector: Vector;
    /// The bytes that a vector takes in a buffer.
    type Bytes: bytemuck::Pod + AsMut<[u8]>;

    /// Runs `work` in a function that is compiled for these vectors. The default suits vectors that the target
    /// always has.
    #[inline(always)]
    fn run<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }

    /// The vector whose lane i is `lane(i)`.
    fn gather(self, lane: impl Fn(usize) -> u64) -> Self::Vector;

    /// The vector with `value` in every lane.
    #[inline(always)]
    fn splat(self, value: u64) -> Self::Vector {
        self.gather(|_| value)
    }

    /// The first and the second of the two doubles that `pair(i)` gives for each lane i.
    #[inline(always)]
    fn gather_pairs<'a>(self, pair: impl Fn(usize) -> &'a [f64; 2]) -> [Self::Vector; 2] {
        [self.gather(|lane| pair(lane)[0].to_bits()), self.gather(|lane| pair(lane)[1].to_bits())]
    }

    /// The word whose bit i is the lowest bit of `words[i]`.
    #[inline(always)]
    fn low_bits_u32(self, words: &[u32; 64]) -> u64 {
        low_bits(words)
    }

    /// The word whose bit i is the lowest bit of `words[i]`.
    #[inline(always)]
    fn low_bits_u64(self, words: &[u64; 64]) -> u64 {
        low_bits(words)
    }

    /// `a` times `b` plus `addend`, in 128 bits.
    #[inline(always)]
    fn mul_add_wide(self, a: Self::Vector, b: Self::Vector, addend: Self::Vector) -> Wide<Self::Vector> {
        // Long multiplication in base 2^32. A product of two halves has room for two more, so no sum overflows.
        let low_half = self.splat(u32::MAX.into());
        let a_high = a.shr(32);
        let b_high = b.shr(32);
        let lowest = a.mul_low(b).add(addend.and(low_half));
        let first_cross = a_high.mul_low(b).add(addend.shr(32)).add(lowest.shr(32));
        let second_cross = a.mul_low(b_high).add(first_cross.and(low_half));
        let high = a_high.mul_low(b_high).add(first_cross.shr(32)).add(second_cross.shr(32));
        Wide { high, low: lowest.pack(second_cross) }
    }

    /// Exchanges lane i of row j with lane j of row i, in the first [`Self::LANES`] of `rows`.
    #[inline(always)]
    fn transpose(self, mut rows: [Self::Vector; MAX_LANES]) -> [Self::Vector; MAX_LANES] {
        // Write a word's row and lane as the bits of one number. Riffling the two halves of the square together
        // rotates that number by one bit, so a riffle for each bit of a lane exchanges the two.
        let half = Self::LANES / 2;
        for _ in 0..Self::LANES.ilog2() {
            let before = rows;
            for i in 0..half {
                [rows[2 * i], rows[2 * i + 1]] = before[i].interleave(before[half + i]);
            }
        }
        rows
    }

    /// The vector that [`Simd::store`] would write as the first of `words`.
    #[inline(always)]
    fn load<W: bytemuck::Pod>(self, words: &[W]) -> Self::Vector {
        let lanes: &[[u8; 8]] = bytemuck::cast_slice(&words[..Self::LANES * words_in_a_lane::<W>()]);
        in_memory_order::<W, _>(self.gather(|lane| u64::from_ne_bytes(lanes[lane])))
    }

    /// Writes each lane of `vector` to the start of `out`: as one word of 64 bits, or as two of 32, the low half first.
    ///
    /// Wide vectors replace this and [`Simd::load`]. Given single lanes, the compiler undoes the shuffles around them.
    #[inline(always)]
    fn store<W: bytemuck::Pod>(self, vector: Self::Vector, out: &mut [W]) {
        // Each lane is stored whole, so that the compiler can merge the stores into one.
        let lanes: &mut [[u8; 8]] =
            bytemuck::cast_slice_mut(&mut out[..Self::LANES * words_in_a_lane::<W>()]);
        let vector = in_memory_order::<W, _>(vector);
        for (lane, bytes) in lanes.iter_mut().enumerate() {
            *bytes = vector.lane(lane).to_ne_bytes();
        }
    }
}

/// The word whose bit i is the lowest bit of `words[i]`, gathered one bit at a time.
#[inline(always)]
fn low_bits<W: Copy + Into<u64>>(words: &[W; 64]) -> u64 {
    (0..64).fold(0, |bits, i| bits | ((words[i].into() & 1) << i))
}

/// 1 for words of 64 bits, 2 for words of 32, and 8 for bytes, which keep the order that they have in memory.
#[inline(always)]
pub const fn words_in_a_lane<W>() -> usize {
    size_of::<u64>() / size_of::<W>()
}

/// Big-endian memory has the high half of a lane first. So there, halves that are words of their own are swapped.
#[inline(always)]
pub fn in_memory_order<W, V: Vector>(vector: V) -> V {
    if cfg!(target_endian = "big") && words_in_a_lane::<W>() == 2 { vector.rotate_left(32) } else { vector }
}

/// Lanes of 64 bits. An operation acts on each lane by itself unless it says otherwise, and a half is 32 bits of a
/// lane.
pub trait Vector: Copy {
    /// The value of lane number `index`.
    fn lane(self, index: usize) -> u64;

    /// `self ^ other`.
    fn xor(self, other: Self) -> Self;

    /// `self + other`, modulo 2^64.
    fn add(self, other: Self) -> Self;

    /// `self - other`, modulo 2^64.
    fn sub(self, other: Self) -> Self;

    /// `self << bits`, for `bits` from 1 to 63.
    fn shl(self, bits: u32) -> Self;

    /// `self >> bits`, for `bits` from 1 to 63.
    fn shr(self, bits: u32) -> Self;

    /// `self` rotated left by `bits`, from 1 to 63.
    #[inline(always)]
    fn rotate_left(self, bits: u32) -> Self {
        debug_assert!((1..64).contains(&bits));
        self.shl(bits).xor(self.shr(64 - bits))
    }

    /// `self` rotated right by `counts`, which are below 64.
    fn rotate_right_by(self, counts: Self) -> Self;

    /// The 64-bit product of the low half of `self` and the low half of `other`.
    fn mul_low(self, other: Self) -> Self;

    /// `self * other`, modulo 2^64.
    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        let crosses = self.shr(32).mul_low(other).add(self.mul_low(other.shr(32)));
        self.mul_low(other).add(crosses.shl(32))
    }

    /// Joins two low halves: that of `self` becomes the low half of the result, and that of `high` the high half.
    fn pack(self, high: Self) -> Self;

    /// Joins two high halves: that of `self` becomes the low half of the result, and that of `high` the high half.
    fn pack_high(self, high: Self) -> Self;

    /// For each half x of `self`, and the matching half m of `modulus`: x - m if x is at least m, and otherwise x.
    ///
    /// This is the lesser of x and x - m modulo 2^32, since a difference that wraps round is greater than x.
    fn reduce_halves(self, modulus: Self) -> Self;

    /// The lesser of `self` and `other`, where `other` is below 2^63 and `self` is either at most `other` or negative.
    ///
    /// That is `self` unless its top bit is set, for vectors that cannot compare unsigned lanes.
    fn lesser(self, other: Self) -> Self;

    /// Lane 0 of `self`, lane 0 of `other`, lane 1 of `self` and so on, across two vectors.
    fn interleave(self, other: Self) -> [Self; 2];

    /// `self & other`.
    fn and(self, other: Self) -> Self;

    /// `self | other`.
    fn or(self, other: Self) -> Self;

    /// `self + other`, with the lanes taken as the bits of doubles.
    fn add_f64(self, other: Self) -> Self;

    /// `self - other`, with the lanes taken as the bits of doubles.
    fn sub_f64(self, other: Self) -> Self;

    /// `self * other`, with the lanes taken as the bits of doubles.
    fn mul_f64(self, other: Self) -> Self;

    /// Whether the top bit of any lane is set.
    fn any_negative(self) -> bool;
}
