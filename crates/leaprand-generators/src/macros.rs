//! What every generator repeats: its implementations of other crates' traits, and a section of its page.

/// Implements `rand_core::TryRng`, and with it `Rng`, for a [`Generator`](crate::Generator) from its format
/// and its step.
///
/// The orphan rule forbids a blanket implementation. Write `impl_rng!(MyRng)`, or with generic parameters
/// `impl_rng!([const K: usize] MyRng<K>)`.
#[macro_export]
macro_rules! impl_rng {
    ([$($generics:tt)*] $type:ty) => {
        impl<$($generics)*> $crate::rand_core::TryRng for $type {
            type Error = ::core::convert::Infallible;

            #[inline]
            fn try_next_u32(&mut self) -> ::core::result::Result<u32, Self::Error> {
                Ok($crate::__draw::word(self))
            }

            #[inline]
            fn try_next_u64(&mut self) -> ::core::result::Result<u64, Self::Error> {
                Ok($crate::__draw::word(self))
            }

            #[inline]
            fn try_fill_bytes(&mut self, out: &mut [u8]) -> ::core::result::Result<(), Self::Error> {
                $crate::__draw::bytes(self, out);
                Ok(())
            }
        }
    };
    ($type:ty) => {
        $crate::impl_rng!([] $type);
    };
}

/// Implements `Rng` in each version, and serde's traits through [`Save`](crate::Save), for a generator of this crate.
macro_rules! impl_rng_and_serde {
    ([$($generics:tt)*] $type:ty) => {
        $crate::impl_rng!([$($generics)*] $type);
        $crate::__impl_older_rand!([$($generics)*] $type);

        #[cfg(feature = "serde")]
        impl<$($generics)*> serde::Serialize for $type {
            fn serialize<Z: serde::Serializer>(&self, serializer: Z) -> Result<Z::Ok, Z::Error> {
                $crate::Save::save(self).serialize(serializer)
            }
        }

        #[cfg(feature = "serde")]
        impl<'de, $($generics)*> serde::Deserialize<'de> for $type {
            fn deserialize<Z: serde::Deserializer<'de>>(deserializer: Z) -> Result<Self, Z::Error> {
                $crate::Save::restore(&$crate::State::deserialize(deserializer)?).map_err(serde::de::Error::custom)
            }
        }
    };
}

pub(crate) use impl_rng_and_serde;

/// Implements `Generator::format` for a type whose values all have the same one.
macro_rules! constant_format {
    ($format:expr) => {
        const __FORMAT: Option<$crate::Format> = Some($format);

        #[inline(always)]
        fn format(&self) -> $crate::Format {
            const { $format }
        }
    };
}

pub(crate) use constant_format;

/// The section of a generator's page that leads to jumping and splitting. Write `#[doc = jumping_docs!()]`.
///
/// The crates that it names depend on this one, so rustdoc can neither list their methods here nor link to them.
macro_rules! jumping_docs {
    () => {
        "
# Jumping and splitting

This generator has `advance` and `leap` through the trait `Jump`, and is split into parallel streams by `Streams` or
`Key`. `use leaprand::prelude::*` imports all three.

| To | Write | See |
|---|---|---|
| Skip `n` steps | `rng.advance(n)` | `leaprand::jump::Jump` |
| Skip `n` steps often | `let leap = rng.leap(n)`, then `rng.jump(&leap)` | `leaprand::jump::Jump` |
| Give task `i` its own block of the sequence | `Streams::new(rng).get(i)` | `leaprand::split::Streams` |
| Seed a task by its name or number | `Key::new(seed).child(label).reseed(&mut rng)` | `leaprand::split::Key` |

Without the `leaprand` crate, `Jump` is in `leaprand-jump`, and `Streams` and `Key` are in `leaprand-split`."
    };
}

pub(crate) use jumping_docs;
