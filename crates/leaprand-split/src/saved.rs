//! Version 1 of the saved forms of streams. `docs/stability.md` lists their fields.
//!
//! Counts are saved as distances, which are text, since many formats have no integers above 2^53 or 2^63.

use leaprand_generators::Generator;
use leaprand_jump::__saved::Version1;
use leaprand_jump::{Distance, Jump};
use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Bounded, Leapfrog, Stream, Streams, Substreams};

/// A saved count, which must be below 2^64.
fn count<E: serde::de::Error>(saved: &Distance) -> Result<u64, E> {
    saved.to_u64().ok_or_else(|| E::custom("a count of streams or substreams must be below 2^64"))
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Streams", deny_unknown_fields)]
struct SavedStreams<G> {
    version: Version1,
    origin: G,
    spacing: Distance,
    /// Zero if the period is unknown.
    capacity: Distance,
}

impl<G: Jump + Serialize> Serialize for Streams<G> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let capacity = self.known_capacity().unwrap_or(0).into();
        SavedStreams { version: Version1, origin: self.origin(), spacing: self.spacing().clone(), capacity }
            .serialize(serializer)
    }
}

impl<'de, G: Jump + Deserialize<'de>> Deserialize<'de> for Streams<G> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let SavedStreams { origin, spacing, capacity, .. } = SavedStreams::<G>::deserialize(deserializer)?;
        let streams = match count(&capacity)? {
            0 => Self::of_unknown_period(origin, spacing),
            capacity => Self::within(origin, &spacing, &spacing * capacity),
        };
        streams.map_err(D::Error::custom)
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Substreams", deny_unknown_fields)]
struct SavedSubstreams<S> {
    version: Version1,
    streams: S,
    spacing: Distance,
}

impl<G: Jump + Serialize> Serialize for Substreams<G> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        SavedSubstreams { version: Version1, streams: self.streams(), spacing: self.spacing().clone() }
            .serialize(serializer)
    }
}

impl<'de, G: Jump + Deserialize<'de>> Deserialize<'de> for Substreams<G> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let saved = SavedSubstreams::deserialize(deserializer)?;
        Self::with_spacing(saved.streams, saved.spacing).map_err(D::Error::custom)
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Stream", deny_unknown_fields)]
struct SavedStream<S, G> {
    version: Version1,
    /// The substreams, as `Streams` from the start of the stream.
    substreams: S,
    substream: Distance,
    generator: G,
}

impl<G: Jump + Serialize> Serialize for Stream<G> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let generator: &G = self;
        SavedStream {
            version: Version1,
            substreams: self.substreams(),
            substream: self.substream().into(),
            generator,
        }
        .serialize(serializer)
    }
}

impl<'de, G: Jump + Deserialize<'de>> Deserialize<'de> for Stream<G> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let saved = SavedStream::<Streams<G>, G>::deserialize(deserializer)?;
        // A type such as `Lcg` holds many generators, so the type alone does not show that these two are one.
        let kind = |rng: &G| (rng.name(), rng.format().range());
        if kind(&saved.generator) != kind(saved.substreams.origin()) {
            return Err(D::Error::custom("the stream's generator is not the one that it starts from"));
        }
        let mut stream = Self::at(&saved.substreams, count(&saved.substream)?).map_err(D::Error::custom)?;
        *stream = saved.generator;
        Ok(stream)
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Bounded", deny_unknown_fields)]
struct SavedBounded<G> {
    version: Version1,
    generator: G,
    remaining: Distance,
}

impl<G: Generator + Serialize> Serialize for Bounded<G> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        SavedBounded { version: Version1, generator: self.clone().into_inner(), remaining: self.remaining() }
            .serialize(serializer)
    }
}

impl<'de, G: Generator + Deserialize<'de>> Deserialize<'de> for Bounded<G> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let saved = SavedBounded::deserialize(deserializer)?;
        Ok(Self::new(saved.generator, saved.remaining))
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Leapfrog", deny_unknown_fields)]
struct SavedLeapfrog<G> {
    version: Version1,
    /// The whole sequence, from the stream's next output on.
    source: G,
    stride: Distance,
}

impl<G: Jump + Serialize> Serialize for Leapfrog<G> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        SavedLeapfrog { version: Version1, source: self.0.source(), stride: self.stride().clone() }
            .serialize(serializer)
    }
}

impl<'de, G: Jump + Deserialize<'de>> Deserialize<'de> for Leapfrog<G> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let saved = SavedLeapfrog::deserialize(deserializer)?;
        Self::divide(saved.source, &saved.stride, 0, 1).map_err(D::Error::custom)
    }
}
