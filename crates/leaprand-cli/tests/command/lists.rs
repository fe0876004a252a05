//! Seed lists in the forms that people save.

use crate::{answer, ok};
use leaprand_frontend::input::*;

const MINSTD: (&str, Shape) = ("minstd", Shape::Fixed(1));
const PAIR: (&str, Shape) = ("lecuyer88", Shape::Fixed(2));
const TRIPLE: (&str, Shape) = ("wichmann-hill", Shape::Fixed(3));
const TWISTER: (&str, Shape) = ("mt19937", Shape::Array);

/// The entries, separated by spaces, and the notes.
fn read(
    (generator, shape): (&str, Shape),
    columns: &str,
    bytes: &[u8],
) -> Result<(String, Vec<String>), Refusal> {
    let columns: Vec<String> = columns.split_terminator(',').map(String::from).collect();
    let list = read_list(&decode(bytes)?, &Layout { generator, shape, columns: &columns, max_records: 5 })?;
    let show = |record: &Record| match &record.source {
        Source::Seed(seed) => seed.to_string(),
        Source::State(snapshot) => format!("{:?}", snapshot.state().words()),
    };
    Ok((list.records.iter().map(show).collect::<Vec<_>>().join(" "), list.notes))
}

#[track_caller]
fn assert_reads(kind: (&str, Shape), columns: &str, texts: &[&str], expected: &str) {
    for text in texts {
        assert_eq!(
            read(kind, columns, text.as_bytes()).map(|list| list.0).as_deref(),
            Ok(expected),
            "{text:?}"
        );
    }
}

#[test]
fn one_list_in_many_layouts() {
    let texts = [
        "1234\n255",
        "1234\r\n255\r\n\u{1a}",
        "1234\r255\r",
        "\u{feff}1234\n\u{feff}255\n",
        "\n  1234\u{a0}\n\n\t255\t\n\n",
        "# seeds\n1234 # first\n// second\n255#x\n",
        "1_234\n0XfF\n",
        "+1234\n00255\n",
        "\"1234\"\n\u{201c}255\u{201d}\n",
        "'1234\n=\"255\"\n",
        "1234.0\n2.550000000000000000e+02\n",
        "1234,\n255,\n,\n",
        "1234;\n;255\n",
        "1234, 255",
        "1234 255",
        "seed\n1234\n255\n",
        "x\n1234\n255\n",
        "Seeds for run 7\n=======\n\nseed\n1234\nseed\n255\n",
        "Seed list\n1234\n255\n",
        "Seeds\njob,seed\n1,1234\n2,255\n",
        "2024 seed report,,\n,,\njob,Seed,note\njob #1,1234,\"a, \"\"b\"\"\nc\"\nb,255\n",
        "sep=;\njob;seed;rate\n1;1234;0,5\n2;255;1,5;;\n",
        "#,seed\n1,1234\n2,255 # last\n",
        "job\tseed\nmy job\t1234\n5\" disk\t255\n",
        "job   seed\n---   ----\n  1   1234\n  2    255\n",
        "\"\",\"seed\"\n\"1\",1234\n\"2\",255\n",
        "| job | seed |\n|---|---|\n| 1 | 1234 |\n| 2 | 255 |\n",
    ];
    assert_reads(MINSTD, "", &texts, "1234 255");
    assert_reads(MINSTD, "2", &["a,1234\nb,255", "job value\n1 1234\n2 255"], "1234 255");
    assert_reads(MINSTD, "Start", &["seed;start\n1;1234\n2;255", "start\n1234\n255"], "1234 255");
}

#[test]
fn every_encoding_gives_the_same() {
    let text = "Größe 🎲\r\nseed\r\n1234\r\n255\r\n";
    let marked = format!("\u{feff}{text}");
    let files: [Vec<u8>; 7] = [
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
        marked.chars().flat_map(|c| u32::from(c).to_be_bytes()).collect(),
        b"Gr\xf6\xdfe\nseed\n1234\n255".into(),
    ];
    for file in &files {
        assert_eq!(read(MINSTD, "", file).unwrap().0, "1234 255");
    }
    assert!(
        decode(&files[0][..9]).is_err() && decode(b"PK\x03\x04").is_err() && decode(b"12\x0034").is_err()
    );
}

#[test]
fn seeds_of_several_numbers() {
    let texts = [
        "12,34\n56,78",
        "12 34\n56\t78",
        "12;34\n\"56\";\"78\"",
        "seed\n12,34\n56,78",
        "s1,s2\n12,34\n56,78",
        "job,seed\n1,\"12,34\"\n2,56 78",
        "job seed\n1 12,34\n2 56,78",
    ];
    assert_reads(PAIR, "", &texts, "12,34 56,78");
    assert_reads(PAIR, "a,b", &["b,id,a\n34,1,12\n78,2,56"], "12,34 56,78");
    assert_reads(TWISTER, "", &["\"1,2,3\"\n4"], "1,2,3 4");
}

#[test]
fn states_mix_with_seeds_and_may_span_lines() {
    let text = "1,2,3\nc(10400L, 4L,\n5L, 6L)\n10400 7 8 9\n{\n \"version\": 1, \"generator\": \"wichmann-hill\",\n \
                \"parameters\": [], \"words\": [\"1\", \"1\", \"2\"], \"position\": 0\n}\n42";
    assert_reads(TRIPLE, "", &[text], "1,2,3 [4, 5, 6] [7, 8, 9] [1, 1, 2] 42");
}

#[test]
fn every_line_that_is_not_used_is_named() {
    let (_, notes) = read(MINSTD, "", b"My \x1b[31mrun\n\nid,seed\n1,5\nid,seed\n2,6").unwrap();
    let expected = [
        r#"line 1 is taken as a heading: "My \u{1b}[31mrun""#,
        r#"line 3 is taken as a heading: "id,seed""#,
        "the seeds are in column 2 of 2",
        "line 5 repeats a heading",
    ];
    assert_eq!(notes, expected);
}

#[test]
fn doubtful_files_are_refused_with_the_line_and_the_cause() {
    let cases = [
        (MINSTD, "5\n1.23457E+11", "line 2: \"1.23457E+11\" may have lost digits"),
        (MINSTD, "1.23457E+11\n5", "line 1: \"1.23457E+11\" may have lost digits"),
        (MINSTD, "id;seed\n1;1,23457E+11", "line 2: "),
        (MINSTD, "5\n9007199254740993.0", "line 2: \"9007199254740993.0\" may have lost digits"),
        (TWISTER, "5\n12345678901234500000\n98765432109876500000", "line 2: every long seed"),
        (MINSTD, "5\n1.000", "line 2: \"1.000\" may have a thousands separator"),
        (MINSTD, "100,000", "line 1: \"100,000\" may be one number"),
        (TWISTER, "5\n\"1,234,567\"", "line 2: \"1,234,567\" may be one number"),
        (MINSTD, "5\n2.5", "line 2: \"2.5\" is not a whole number"),
        (MINSTD, "l2345\n5", "line 1: \"l2345\" is not"),
        (MINSTD, "NA\n5", "line 1: \"NA\" is not"),
        (MINSTD, "5\n#N/A\n6", "line 2: \"#N/A\" is not"),
        (MINSTD, "id,seed\na,5\nb,6\nTotal,11", "line 4: \"Total,11\" looks like a row of totals"),
        (MINSTD, "5\nTotal", "line 2: \"Total\" is not"),
        (MINSTD, "5\n340282366920938463463374607431768211456", "below 2^128"),
        (MINSTD, "1,5\n2,6", "line 1: \"1,5\" has 2 cells"),
        (TWISTER, "1,5\n2,6", "line 1: \"1,5\" has 2 cells"),
        (PAIR, "run,value\n1,5\n2,6", "line 1: no column of \"run,value\" is named seed"),
        (PAIR, "\"seed\"\n\"1\" 5\n\"2\" 6", "line 2: "),
        (PAIR, "1,5\n2,\n3,7", "line 2: a cell is empty"),
        (MINSTD, "seed,seed\n1,2", "line 1: columns 1 and 2 are both named"),
        (MINSTD, "id,seed\n1,5\n2,", "line 3: column 2 is empty"),
        (MINSTD, "id,seed\n1,5\n2,6,000", "line 3: \"2,6,000\" has 3 cells"),
        (MINSTD, "id seed rate\n1 5 7\n6 7", "line 3: \"6 7\" has 2 cells"),
        (MINSTD, "seed,note\n5,\"open\n6,x\n7,y", "line 2: a quote is never closed"),
        (TRIPLE, "1,2,3\nc(10400L, 1L,\n", "line 2: the state that begins here is cut short"),
        (MINSTD, "1\n2\n3\n4\n5\n6", "line 6: too many streams"),
        (MINSTD, "# nothing\n", "no seed"),
        (MINSTD, "id,seed\n", "a header but no seed"),
    ];
    for (kind, text, cause) in cases {
        let message = read(kind, "", text.as_bytes()).expect_err(text).to_string();
        assert!(message.contains(cause), "{text:?}: {message}");
    }
}

#[test]
fn a_row_of_ranlux_is_a_state_unless_it_has_no_carry() {
    for format in ["cpp", "cpp-std"] {
        let states = ok(&format!("streams ranlux48 --seed 1 --count 2 --spacing 50000 --format {format}"));
        let report = answer("audit ranlux48 - --length 1e5", states, 1);
        assert!(report.contains("2 streams of") && report.contains("[overlap]"), "{report}");
    }
    let seeds: Vec<String> = (1_000_001..1_000_015).map(|seed: u32| seed.to_string()).collect();
    // Successive seeds of RANLUX are related.
    assert!(answer("audit ranlux48 - --length 9", seeds.join(" "), 1).contains("14 streams of"));
}
