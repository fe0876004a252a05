//! The saved forms of streams and distances, in formats of text, of bytes, and with no description of themselves.

use std::fmt::Debug;

use leaprand::generators::*;
use leaprand::prelude::*;
use leaprand::split::{Bounded, Leapfrog, Stream, Substreams};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use crate::common::*;

/// `value` after a round trip through JSON, RON with and without names, CBOR and postcard.
fn round_trips<T: Serialize + DeserializeOwned>(value: &T) -> [T; 5] {
    let with_names = ron::ser::PrettyConfig::new().struct_names(true);
    let mut cbor = Vec::new();
    ciborium::into_writer(value, &mut cbor).unwrap();
    [
        serde_json::from_str(&serde_json::to_string(value).unwrap()).unwrap(),
        ron::from_str(&ron::to_string(value).unwrap()).unwrap(),
        ron::from_str(&ron::ser::to_string_pretty(value, with_names).unwrap()).unwrap(),
        ciborium::from_reader(&cbor[..]).unwrap(),
        postcard::from_bytes(&postcard::to_allocvec(value).unwrap()).unwrap(),
    ]
}

#[track_caller]
fn assert_survives<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: T) {
    round_trips(&value).iter().for_each(|opened| assert_eq!(*opened, value));
}

fn origin() -> Minstd {
    Minstd::new(1).unwrap()
}

/// Stream 2, five steps into its substream 3.
fn stream() -> Stream<Minstd> {
    let mut stream = Substreams::new(origin()).get(2).unwrap();
    stream.reset_to_substream(3).unwrap();
    stream.advance(5_u8);
    stream
}

/// What a stream gives now, and after each kind of reset.
fn future(mut stream: Stream<Minstd>) -> Vec<u32> {
    let mut seen = vec![stream.step()];
    stream.reset_start_substream();
    seen.push(stream.step());
    while stream.reset_next_substream().is_ok() {
        seen.push(stream.step());
    }
    stream.reset_start_stream();
    seen.push(stream.step());
    seen
}

fn leapfrog() -> Leapfrog<Minstd> {
    stepped(&Leapfrog::new(origin(), 1, 3).unwrap(), 4)
}

#[test]
fn everything_survives_every_format() {
    assert_survives(stepped(&Mt19937::new(1), 5));
    assert_survives(Key::new(1));
    assert_survives(Distance::ZERO);
    assert_survives(Distance::pow2(44_497));
    assert_survives(Streams::new(Xoshiro256PlusPlus::seed_from_u64(1)));
    assert_survives(Streams::new(Pcg64::new(1, 2)).subdivide(3).unwrap());
    assert_survives(Bounded::whole_period(Mt19937::new(1)).unwrap());
    assert_survives(leapfrog());
    assert_survives(stepped(&Leapfrog::new(Well512a::seed_from_u64(1), 1, 3).unwrap(), 4));
    for opened in round_trips(&stream()) {
        assert_eq!(future(opened), future(stream()));
    }
    for opened in round_trips(&Substreams::new(origin())) {
        assert_eq!(future(opened.get(7).unwrap()), future(Substreams::new(origin()).get(7).unwrap()));
    }
}

/// The first release wrote these.
#[test]
fn a_generator_opens_from_what_was_written_in_any_format() {
    let expected = Pcg32::new(42, 54);
    for row in rows(include_str!("../data/formats-v1.tsv")) {
        let bytes = || -> Vec<u8> { row[1].split(',').map(|byte| byte.parse().unwrap()).collect() };
        let opened: Pcg32 = match row[0] {
            "ron" => ron::from_str(row[1]).unwrap(),
            "cbor" => ciborium::from_reader(&bytes()[..]).unwrap(),
            _ => postcard::from_bytes(&bytes()).unwrap(),
        };
        assert_eq!(opened, expected, "{}", row[0]);
    }
}

fn fixture(name: &str) -> Value {
    let row = rows(include_str!("../data/streams-v1.tsv")).find(|row| row[0] == name);
    serde_json::from_str(row.unwrap()[1]).unwrap()
}

fn opened<T: DeserializeOwned>(name: &str) -> T {
    serde_json::from_value(fixture(name)).unwrap()
}

#[test]
fn the_fixtures_of_version_1_open() {
    assert_eq!(opened::<Distance>("distance"), Distance::pow2(128));
    assert_eq!(opened::<Streams<Minstd>>("streams"), Streams::new(origin()));
    assert_eq!(opened::<Bounded<Minstd>>("bounded"), Bounded::new(origin(), 10_u8));
    assert_eq!(opened::<Leapfrog<Minstd>>("leapfrog"), leapfrog());
    assert_eq!(future(opened("stream")), future(stream()));
    let substreams = opened::<Substreams<Minstd>>("substreams");
    assert_eq!(future(substreams.get(2).unwrap()), future(Substreams::new(origin()).get(2).unwrap()));
}

#[track_caller]
fn assert_refused<T: DeserializeOwned + Debug>(name: &str, field: &str, value: Value, cause: &str) {
    let mut saved = fixture(name);
    *saved.pointer_mut(field).unwrap() = value;
    let error = serde_json::from_value::<T>(saved).unwrap_err().to_string();
    assert!(error.contains(cause), "{error}");
}

#[test]
fn an_impossible_form_is_refused() {
    assert_refused::<Distance>("distance", "/steps", json!("-1"), "negative");
    assert_refused::<Distance>("distance", "/version", json!(2), "version 2");
    assert_refused::<Streams<Minstd>>("streams", "/version", json!(2), "version 2");
    assert_refused::<Streams<Minstd>>("streams", "/spacing/steps", json!("0"), "zero");
    assert_refused::<Streams<Minstd>>("streams", "/capacity/steps", json!("1266"), "do not fit");
    assert_refused::<Streams<Minstd>>("streams", "/capacity/steps", json!("2^64"), "below 2^64");
    assert_refused::<Substreams<Minstd>>("substreams", "/spacing/steps", json!("1e7"), "do not fit");
    assert_refused::<Stream<Minstd>>("stream", "/substream/steps", json!("63"), "no substream 63");
    assert_refused::<Stream<Minstd>>("stream", "/generator/generator", json!("minstd0"), "minstd0");
    assert_refused::<Bounded<Minstd>>("bounded", "/generator/words", json!(["0"]), "zero");
    assert_refused::<Leapfrog<Minstd>>("leapfrog", "/stride/steps", json!("0"), "zero");
    assert_refused::<Leapfrog<Minstd>>("leapfrog", "/stride/steps", json!("2^31"), "do not fit");
    assert!(serde_json::to_string(&Distance::pow2(1 << 21)).is_err());
}
