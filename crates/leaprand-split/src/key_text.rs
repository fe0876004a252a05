//! A key as text, and its saved form: `{"version":1,"key":"<64 hexadecimal digits>"}`.

use core::fmt;
use core::str::FromStr;

use blake3::Hash;

use crate::{Error, Key};

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&Hash::from_bytes(self.to_bytes()).to_hex())
    }
}

impl fmt::Debug for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Key({self})")
    }
}

impl FromStr for Key {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Hash::from_hex(text).map(|hash| Self::from_bytes(hash.into())).map_err(|_| Error::MalformedKey)
    }
}

#[cfg(feature = "serde")]
mod saved {
    use alloc::string::{String, ToString};

    use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

    use crate::Key;

    const VERSION: u32 = 1;

    #[derive(Serialize, Deserialize)]
    #[serde(rename = "Key", deny_unknown_fields)]
    struct Saved {
        #[serde(deserialize_with = "known_version")]
        version: u32,
        key: String,
    }

    /// Refuses another version as soon as it is read, so that the error names it rather than some later field.
    fn known_version<'de, D: Deserializer<'de>>(deserializer: D) -> Result<u32, D::Error> {
        match u32::deserialize(deserializer)? {
            VERSION => Ok(VERSION),
            other => Err(de::Error::custom(format_args!(
                "the key has format version {other}, and this release reads only version {VERSION}"
            ))),
        }
    }

    impl Serialize for Key {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            Saved { version: VERSION, key: self.to_string() }.serialize(serializer)
        }
    }

    impl<'de> Deserialize<'de> for Key {
        fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
            Saved::deserialize(deserializer)?.key.parse().map_err(de::Error::custom)
        }
    }
}
