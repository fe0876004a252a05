/// A seed, as it is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Seed<'a> {
    /// One number, or all those of a seeding that takes several.
    Numbers(&'a [u128]),
    /// Minus this number, which only some systems take.
    Negative(u128),
}

impl Seed<'_> {
    /// The seed as a `T`, if it is one number that fits.
    pub(crate) fn small<T: TryFrom<i128>>(self) -> Option<T> {
        let signed = match self {
            Self::Numbers(&[number]) => i128::try_from(number).ok()?,
            Self::Negative(size) => -i128::try_from(size).ok()?,
            Self::Numbers(_) => return None,
        };
        signed.try_into().ok()
    }

    /// The seed as `N` words of 64 bits, of which any but the first may be left out, and are then 0.
    pub(crate) fn padded<const N: usize>(self) -> Option<[u64; N]> {
        let Self::Numbers(numbers @ [_, ..]) = self else { return None };
        let mut words = [0; N];
        for (i, &number) in numbers.iter().enumerate() {
            *words.get_mut(i)? = number.try_into().ok()?;
        }
        Some(words)
    }

    /// The seed as C++ converts it to 64 unsigned bits.
    pub(crate) fn unsigned(self) -> Option<u64> {
        self.small::<u64>().or(self.small::<i64>().map(i64::cast_unsigned))
    }
}
