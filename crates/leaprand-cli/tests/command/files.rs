//! Lists as other programs write them.
//!
//! R 4.2, NumPy 2 and pandas wrote the samples, but for the C table, the plain rows and the two statuses of CLHEP,
//! which were typed. R-devel's are R 4.2's with its 100000 added. In each list of nine, entries 2 and 6 are equal.

use serde_json::{Value, json};

use crate::{answer, assert_refused, command, finish, ok, text};

const SAMPLES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/command/samples");

pub(crate) fn sample(name: &str) -> Vec<u8> {
    std::fs::read(format!("{SAMPLES}/{name}")).unwrap()
}

/// The count of streams in an audit, and the pairs that are duplicates.
#[track_caller]
fn audited(arguments: &str, list: impl AsRef<[u8]>) -> Value {
    let output = finish(&mut command(&format!("audit {arguments} - --length 10 --json")), list);
    let report: Value =
        serde_json::from_slice(&output.stdout).unwrap_or_else(|_| panic!("{}", text(&output.stderr)));
    let duplicates =
        report["findings"].as_array().unwrap().iter().filter(|finding| finding["kind"] == "duplicate");
    json!([report["count"], duplicates.map(|finding| &finding["streams"]).collect::<Vec<_>>()])
}

#[test]
fn every_kind_of_list_gives_its_nine_streams() {
    let kinds: [(&str, &[&str]); 9] = [
        ("mt19937 --seeding python", &["python-list.txt", "python-tuple.txt"]),
        ("mt19937 --seeding numpy", &["numpy-scalars.txt", "numpy-column.txt"]),
        ("pcg64 --seeding seed-sequence", &["numpy-print.txt", "numpy-repr.txt", "seed-sequences.txt"]),
        (
            "pcg64 --seeding default_rng",
            &["pandas.csv", "pandas-print.txt", "pandas-series.txt", "pandas-series.csv", "pandas.json"],
        ),
        ("pcg64", &["numpy-states.json", "checkpoints.jsonl"]),
        ("philox4x64", &["philox-states.txt"]),
        (
            "mrg32k3a",
            &[
                "r-dput-list.txt",
                "r-print-list.txt",
                "r-states.csv",
                "r-states-in-columns.csv",
                "r-print-matrix.txt",
                "r-states-table.txt",
                "r-dput-matrix.txt",
                "r-devel-states.txt",
            ],
        ),
        (
            "mt19937 --seeding r",
            &[
                "r-table.txt",
                "r-vector.csv",
                "r-vector-table.txt",
                "r-print-seeds.txt",
                "r-dput-seeds.txt",
                "r-print-frame.txt",
                "r-round-seeds.csv",
                "r-csv2.csv",
                "r-print-named.txt",
            ],
        ),
        ("minstd0 --each", &["c-table.txt"]),
    ];
    for (arguments, names) in kinds {
        for name in names {
            assert_eq!(audited(arguments, sample(name)), json!([9, [[2, 6]]]), "{name}");
        }
    }
}

#[test]
fn a_decimal_comma_is_one_number_between_any_delimiters() {
    for list in ["job\tseed\na\t1,5e+07\nb\t15000000\n", "job,seed\na,\"1,5e+07\"\nb,15000000\n"] {
        assert_eq!(audited("mt19937", list), json!([2, [[0, 1]]]));
    }
}

#[test]
fn seeds_that_cpp_reduces_alike_are_duplicates() {
    assert_eq!(audited("mt19937 --seeding cpp", sample("wide-seeds.txt")), json!([3, [[0, 1]]]));
    assert_eq!(audited("minstd --seeding cpp", sample("ranks.txt")), json!([3, [[0, 2]]]));
}

#[test]
fn a_row_that_may_be_a_state_needs_each() {
    assert_eq!(audited("wichmann-hill --seeding r --each", sample("one-row.txt")), json!([4, [[0, 2]]]));
    assert_refused("audit wichmann-hill - --seeding r --length 10", "100 17 230 17\n", "--each");
}

#[test]
fn one_state_is_one_stream() {
    assert_eq!(audited("mrg32k3a", sample("r-print-state.txt")), json!([1, []]));
    for name in ["ranecu-old.rndm", "ranecu-new.rndm"] {
        assert_eq!(audited("lecuyer88", sample(name)), json!([1, []]));
        let words = answer("jump ranecu --state - --by 0 --format words", sample(name), 0);
        assert_eq!(words, "90210117,1733005\n");
    }
}

#[test]
fn what_cannot_be_read_is_named_with_its_remedy() {
    for (name, causes) in [
        ("numpy-elided.txt", ["...", "tolist()"]),
        ("seeds.pkl", ["pickle", "json"]),
        ("seeds.npy", [".npy", "numpy.load"]),
        ("state.rds", ["RDS", "readRDS"]),
    ] {
        for cause in causes {
            assert_refused("audit mt19937 - --length 10", sample(name), cause);
        }
    }
}

#[test]
fn utf_32_needs_no_mark() {
    for bytes_of in [u32::to_le_bytes, u32::to_be_bytes] {
        let list: Vec<u8> = "5\n77\n5\n".chars().flat_map(|c| bytes_of(c.into())).collect();
        assert_eq!(audited("mt19937", list), json!([3, [[0, 2]]]));
    }
}

#[test]
fn a_mark_of_utf_16_is_never_taken_for_utf_32() {
    assert_eq!(leaprand_frontend::input::decode(&[0xff, 0xfe, 1, 0]), Ok("\u{1}".into()));
    assert_eq!(leaprand_frontend::input::decode(&[0xfe, 0xff, 1, 0]), Ok("\u{100}".into()));
}

#[test]
fn a_checkpoint_gives_its_state_to_any_command() {
    let checkpoint = text(&sample("checkpoints.jsonl")).lines().next().unwrap().to_owned();
    let expected = ok("emit pcg64 --seed 90210117 --seeding numpy --count 3");
    assert_eq!(answer("emit pcg64 --state - --count 3", checkpoint, 0), expected);
    // Of nine states, none is chosen for the user.
    assert_refused("emit pcg64 --state - --count 3", sample("checkpoints.jsonl"), "standard input");
}

#[test]
fn several_files_are_one_list_and_each_stream_names_its_own() {
    let in_samples = |arguments| text(&finish(command(arguments).current_dir(SAMPLES), "").stdout);
    let report = in_samples("audit ranecu ranecu-old.rndm ranecu-new.rndm --length 10");
    assert!(report.contains("stream 1: ranecu-new.rndm, line 1"), "{report}");
    let report: Value =
        serde_json::from_str(&in_samples("audit ranecu ranecu-old.rndm ranecu-new.rndm --length 10 --json"))
            .unwrap();
    assert_eq!(report["findings"][0]["files"], json!(["ranecu-old.rndm", "ranecu-new.rndm"]));
    assert_refused("audit minstd - - --length 10", "1\n", "only once");
}
