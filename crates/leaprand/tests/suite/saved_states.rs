//! States saved by each release. Rows are added, and never changed or removed.

use leaprand::generators::*;
use leaprand::prelude::*;
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::common::*;

const VERSION_1: &str = include_str!("../data/states-v1.tsv");

/// The state that was saved five steps after `origin` opens as that generator, and is saved as the same text.
fn opens<G: Generator + Serialize + DeserializeOwned>(label: &str, origin: G) {
    let expected = stepped(&origin, 5);
    let saved = serde_json::to_string(&expected).unwrap();
    let row = rows(VERSION_1).find(|row| row[0] == label);
    if row.is_none() && add_row_on_request("states-v1.tsv", &format!("{label}\t{saved}")) {
        return;
    }
    let row = row.expect("a fixture for every generator");
    assert_same(&serde_json::from_str::<G>(row[1]).unwrap(), &expected, label);
    assert_eq!(saved, row[1]);
}

#[test]
fn version_1_opens() {
    macro_rules! named {
        ($($label:ident: $type:ident $module:tt $facts:tt,)*) => { $(opens(stringify!($label), <$type>::from_reference_seed(&[42]).unwrap());)* };
    }
    named_generators!(named);
    opens("mcg31", Mcg31::<69621>::new(42).unwrap());
    opens("lcg", Lcg::new(6_364_136_223_846_793_005, 1, 1 << 64, 42).unwrap());
    opens("mrg", mrg5());
    opens("lfsr", lfsr521());
    opens("custom", taus88());
    opens("lanes", Lanes::new([1, 2, 3].map(Xoshiro256PlusPlus::seed_from_u64)));
}

#[test]
fn a_damaged_state_is_refused_with_its_cause() {
    let good = r#"{"version":1,"generator":"xoroshiro128++","parameters":[],"words":["1","2"],"position":0}"#;
    let read =
        |text: &str| serde_json::from_str::<Xoroshiro128PlusPlus>(text).map_err(|error| error.to_string());
    assert_eq!(read(good).ok(), Xoroshiro128PlusPlus::new([1, 2]).ok());
    for (from, to, cause) in [
        (r#""version":1,"#, r#""version":2,"novelty":1,"#, "format version 2"),
        (r#""version":1,"#, "", "missing field `version`"),
        ("128++", "128**", r#"belongs to "xoroshiro128**""#),
        (r#","2""#, "", "expected 2 words, found 1"),
        (r#""1","2""#, r#""0","0""#, "zero"),
        (r#""2""#, r#""18446744073709551616""#, "must be from 0 to 18446744073709551615"),
        (r#""2""#, "2.5e20", "decimal digits"),
        (":0}", ":1}", "the position is 1"),
        (":0}", r#":0,"extra":1}"#, "unknown field `extra`"),
    ] {
        let error = read(&good.replace(from, to)).unwrap_err();
        assert!(error.contains(cause), "{error}");
    }
    assert!((0..good.len()).all(|len| read(&good[..len]).is_err_and(|error| error.contains("EOF"))));
}
