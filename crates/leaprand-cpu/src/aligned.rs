//! A buffer on the heap that is aligned to a cache line, so that no vector straddles two.

use alloc::vec::Vec;

use bytemuck::Pod;

/// The bytes in a cache line, and in the widest vector.
pub const LINE: usize = 64;

/// Makes `room` large enough, and returns `len` values in it from the start of a line. New values are zero.
#[inline]
pub fn aligned<T: Pod>(room: &mut Vec<T>, len: usize) -> &mut [T] {
    let spare = LINE / size_of::<T>();
    room.resize(len + spare, T::zeroed());
    // Values that are less aligned than they are long may never meet the start of a line.
    let start = room.as_ptr().align_offset(LINE).min(spare);
    &mut room[start..][..len]
}
