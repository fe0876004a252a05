//! The traits of `rand_core` 0.6 and 0.9, each behind a feature. They give the numbers that those of 0.10 give.
//!
//! The macros are empty without their feature, so the crates above need no features of their own.

/// Implements the older traits for one of leaprand's generators. Not part of the API.
#[doc(hidden)]
#[macro_export]
macro_rules! __impl_older_rand {
    ($generics:tt $type:ty) => {
        $crate::__with_rand_core_06! {
            $crate::__impl_older_rand!(RngCore rand_core_06 $generics $type);
            $crate::__impl_older_rand!(SeedableRng rand_core_06 $generics $type);
        }
        $crate::__with_rand_core_09! {
            $crate::__impl_older_rand!(RngCore rand_core_09 $generics $type);
            $crate::__impl_older_rand!(SeedableRng rand_core_09 $generics $type);
        }
    };
    (RngCore $version:ident [$($generics:tt)*] $type:ty) => {
        impl<$($generics)*> $crate::$version::RngCore for $type {
            #[inline]
            fn next_u32(&mut self) -> u32 {
                $crate::rand_core::Rng::next_u32(self)
            }

            #[inline]
            fn next_u64(&mut self) -> u64 {
                $crate::rand_core::Rng::next_u64(self)
            }

            fn fill_bytes(&mut self, out: &mut [u8]) {
                $crate::rand_core::Rng::fill_bytes(self, out);
            }

            $crate::__impl_older_rand!(try_fill_bytes of $version);
        }
    };
    (try_fill_bytes of rand_core_06) => {
        fn try_fill_bytes(&mut self, out: &mut [u8]) -> ::core::result::Result<(), $crate::rand_core_06::Error> {
            $crate::rand_core::Rng::fill_bytes(self, out);
            Ok(())
        }
    };
    (try_fill_bytes of rand_core_09) => {};
    (SeedableRng $version:ident [$($generics:tt)*] $type:ty) => {
        // Without the lifetime, a bound that a type does not meet would be an error, and not just leave it out.
        impl<$($generics)*> $crate::$version::SeedableRng for $type
        where
            for<'any> Self: $crate::rand_core::SeedableRng,
        {
            type Seed = <Self as $crate::rand_core::SeedableRng>::Seed;

            fn from_seed(seed: Self::Seed) -> Self {
                $crate::rand_core::SeedableRng::from_seed(seed)
            }

            fn seed_from_u64(seed: u64) -> Self {
                $crate::rand_core::SeedableRng::seed_from_u64(seed)
            }
        }
    };
}

/// Keeps its items if the feature `rand_core_06` is on. Not part of the API.
#[cfg(feature = "rand_core_06")]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_rand_core_06 {
    ($($items:tt)*) => { $($items)* };
}

#[cfg(not(feature = "rand_core_06"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_rand_core_06 {
    ($($items:tt)*) => {};
}

/// Keeps its items if the feature `rand_core_09` is on. Not part of the API.
#[cfg(feature = "rand_core_09")]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_rand_core_09 {
    ($($items:tt)*) => { $($items)* };
}

#[cfg(not(feature = "rand_core_09"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_rand_core_09 {
    ($($items:tt)*) => {};
}
