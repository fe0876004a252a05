//! Vectors of 64-bit lanes, for the fills that a compiler does not vectorise by itself.
//!
//! An algorithm is written once over [`Vector`]. A plain `u64` is the vector of one lane, so the single draws and
//! the portable back end run the same code as the vector units do.

pub use crate::arch::Scalar;

/// Makes vectors. Holding a `Simd`, or any of its vectors, proves that the CPU has their instructions.
pub trait Simd: Copy {
    /// The number of 64-bit lanes in a vector.
    const LANES: usize;
    /// The vectors that it makes.
    type Vector: Vector;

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

    /// Writes each lane of `vector` to the start of `out` as two words of 32 bits, the low half first.
    #[inline(always)]
    fn store_halves<W: bytemuck::Pod>(self, vector: Self::Vector, out: &mut [W]) {
        debug_assert_eq!(size_of::<W>(), 4);
        // Each lane is stored whole, so that the compiler can merge the stores into one.
        let pairs: &mut [[u8; 8]] = bytemuck::cast_slice_mut(&mut out[..2 * Self::LANES]);
        // A big-endian store puts the high half first, so there the halves are swapped beforehand.
        let vector = if cfg!(target_endian = "little") { vector } else { vector.rotate_left(32) };
        for (lane, bytes) in pairs.iter_mut().enumerate() {
            *bytes = vector.lane(lane).to_ne_bytes();
        }
    }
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

    /// The 64-bit product of the low half of `self` and the low half of `other`.
    fn mul_low(self, other: Self) -> Self;

    /// Joins two low halves: that of `self` becomes the low half of the result, and that of `high` the high half.
    fn pack(self, high: Self) -> Self;

    /// Joins two high halves: that of `self` becomes the low half of the result, and that of `high` the high half.
    fn pack_high(self, high: Self) -> Self;

    /// For each half x of `self`, and the matching half m of `modulus`: x - m if x is at least m, and otherwise x.
    ///
    /// This is the lesser of x and x - m modulo 2^32, since a difference that wraps round is greater than x.
    fn reduce_halves(self, modulus: Self) -> Self;

    /// `self` in the lanes where its top bit is clear, and `other` in the rest.
    fn unless_negative(self, other: Self) -> Self;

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
