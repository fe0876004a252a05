//! Version 1 of the saved form.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use serde::de::{self, Unexpected, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Error, State};

/// A [`State`] as it is written.
#[derive(Serialize, Deserialize)]
#[serde(rename = "State", deny_unknown_fields)]
struct Saved {
    // First, so that a later version is reported before any field that it adds.
    version: Version,
    generator: String,
    parameters: Vec<Decimal>,
    words: Vec<Decimal>,
    position: u64,
}

/// The version of the saved form. Reading any but [`VERSION`] is an error.
///
/// Some formats, such as RON, write a newtype otherwise than its number. So it is read as a newtype too.
#[derive(Serialize, Deserialize)]
struct Version(#[serde(deserialize_with = "known_version")] u32);

const VERSION: u32 = 1;

fn known_version<'de, D: Deserializer<'de>>(deserializer: D) -> Result<u32, D::Error> {
    match u32::deserialize(deserializer)? {
        VERSION => Ok(VERSION),
        other => Err(de::Error::custom(Error::UnknownVersion(other))),
    }
}

/// A number that is written as a string of decimal digits, since many readers of JSON round past 2^53.
struct Decimal(u128);

impl Serialize for Decimal {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self(number) = self;
        serializer.collect_str(number)
    }
}

impl<'de> Deserialize<'de> for Decimal {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_str(DecimalVisitor)
    }
}

/// Parses a [`Decimal`].
struct DecimalVisitor;

impl Visitor<'_> for DecimalVisitor {
    type Value = Decimal;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a string of decimal digits, below 2^128")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Decimal, E> {
        text.parse().map(Decimal).map_err(|_| E::invalid_value(Unexpected::Str(text), &self))
    }
}

impl Serialize for State {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let decimals = |numbers: &[u128]| numbers.iter().copied().map(Decimal).collect();
        Saved {
            version: Version(VERSION),
            generator: self.generator().into(),
            parameters: decimals(self.parameters()),
            words: decimals(self.words()),
            position: self.position() as u64,
        }
        .serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for State {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let saved = Saved::deserialize(deserializer)?;
        let numbers = |decimals: Vec<Decimal>| decimals.into_iter().map(|Decimal(number)| number).collect();
        let position = saved.position.try_into().map_err(de::Error::custom)?;
        Ok(State::new(saved.generator, numbers(saved.words))
            .with_parameters(numbers(saved.parameters))
            .with_position(position))
    }
}
