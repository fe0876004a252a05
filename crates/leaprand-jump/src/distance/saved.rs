//! The saved form of a distance: `{"version":1,"steps":"<decimal digits>"}`.

use alloc::string::{String, ToString};

use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};

use crate::{Distance, Error};

/// The version of a saved distance or stream. Reading any but 1 is an error.
///
/// It is a form's first field, so that a later version is reported before any field that it adds.
#[derive(Clone, Copy, Debug)]
pub struct Version1;

impl Serialize for Version1 {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_u32(1)
    }
}

impl<'de> Deserialize<'de> for Version1 {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match u32::deserialize(deserializer)? {
            1 => Ok(Self),
            other => Err(de::Error::custom(format_args!(
                "this has format version {other}, and this release reads only version 1"
            ))),
        }
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Distance", deny_unknown_fields)]
struct Saved {
    version: Version1,
    steps: String,
}

impl Serialize for Distance {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        // It could be written, but never read.
        if self.bits() > Self::MAX_PARSED_BITS {
            return Err(ser::Error::custom(Error::DistanceTooLarge));
        }
        Saved { version: Version1, steps: self.to_string() }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Distance {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Saved::deserialize(deserializer)?.steps.parse().map_err(de::Error::custom)
    }
}
