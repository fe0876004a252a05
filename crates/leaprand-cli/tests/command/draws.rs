//! The reading of outputs. NumPy 2 wrote the `.npy` samples.

use leaprand_frontend::Workers;
use leaprand_frontend::input::outputs::Direction::{Columns, Rows};
use leaprand_frontend::input::outputs::Values::{Floats, Signed, Unsigned};
use leaprand_frontend::input::outputs::{Arrangement, Values, read_outputs};

use crate::files::sample;

/// Reads a file with some of the command's flags. `several` says that it is one of several.
fn read(flags: &str, bytes: impl AsRef<[u8]>) -> Result<(Vec<Values>, String), String> {
    let flags: Vec<&str> = flags.split(' ').collect();
    let value_of = |flag: &str| flags.iter().position(|given| *given == flag).map(|at| flags[at + 1]);
    let columns: Vec<String> =
        value_of("--column").into_iter().flat_map(|list| list.split(',').map(String::from)).collect();
    let direction =
        [("--rows", Rows), ("--columns", Columns)].into_iter().find(|(flag, _)| flags.contains(flag));
    let arrangement = Arrangement {
        direction: direction.map(|(_, direction)| direction),
        columns: &columns,
        raw: value_of("--raw").map(|name| name.parse().unwrap()),
    };
    let read = read_outputs(bytes.as_ref(), arrangement, !flags.contains(&"several"), Workers::ALONE);
    let read = read.map_err(|refusal| refusal.to_string())?;
    Ok((read.streams.into_iter().map(|stream| stream.series.values).collect(), read.notes.join("\n")))
}

#[track_caller]
fn values(flags: &str, bytes: impl AsRef<[u8]>) -> Vec<Values> {
    read(flags, &bytes)
        .unwrap_or_else(|refusal| panic!("{}: {refusal}", String::from_utf8_lossy(bytes.as_ref())))
        .0
}

#[test]
fn every_kind_of_table_gives_its_two_streams() {
    let expected = [Floats(vec![0.5, -0.0625, 0.75]), Floats(vec![0.125, 0.25, 1.5])];
    for (flags, text) in [
        ("", "0.5 0.125\n-0.0625 0.25\n0.75 1.5"),
        ("", "# a b\n  5.0D-01\t1.25d-1 // first\n\n -6.25E-002\t.25\n+0.75\t1.5\n"),
        ("", "Run 7\n-----\na,b,\n0.5,0.125,\n-0.0625,0.25,\n,,\n0.75,1.5,\n"),
        ("", "\"\",\"V1\",\"V2\"\n\"1\",0.5,0.125\n\"2\",-0.0625,0.25\n\"3\",0.75,1.5\n"),
        ("", "\"\";\"V1\";\"V2\"\n\"1\";0,5;0,125\n\"2\";-0,0625;0,25\n\"3\";0,75;1,5\n"),
        ("", "\"V1\" \"V2\"\n\"x\" 0.5 0.125\n\"y\" -0.0625 0.25\n\"z\" 0.75 1.5\n"),
        ("", ",0,1\n0,0.5,0.125\n1,-0.0625,0.25\n2,0.75,1.5\n"),
        ("", "0,1\n0.5,0.125\n-0.0625,0.25\n0.75,1.5\n"),
        ("", "      0      1\n0  0.5  0.125\n1 -0.0625 0.25\n2 0.75 1.5\n\n[3 rows x 2 columns]\n"),
        ("", "0,5 0,125\n-0,0625 0,25\n0,75 1,5\n"),
        ("", "\"0,5\",\"0,125\"\n\"-0,0625\",\"0,25\"\n\"0,75\",\"1,5\"\n"),
        ("", "        [,1]  [,2]\n[1,]  0.5000 0.125\n[2,] -0.0625 0.250\n[3,]  0.7500 1.500\n"),
        ("", "[[ 0.5     0.125 ]\n [-0.0625  0.25  ]\n [ 0.75    1.5   ]]\n"),
        ("", "{\"a\": [0.5, -0.0625, 0.75], \"b\": [0.125, 0.25, 1.5]}"),
        ("--rows", "[0.5, -0.0625, 0.75]\n[0.125, 0.25, 1.5]\n"),
        ("--rows", "[1]  0.5000 -0.0625\n[3]  0.7500\n[1] 0.125 0.250 1.500\n"),
        ("--rows", "12345 0.5 -0.0625 0.75\n777 0.125 0.25 1.5\n"),
        ("--column b,3", "t,b,c,note\n7,0.5,0.125,x\n3,-0.0625,0.25,y\n9,0.75,1.5,z\n"),
    ] {
        assert_eq!(values(flags, text), expected, "{text}");
        let windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
        assert_eq!(
            values(flags, windows.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>()),
            expected
        );
    }
}

#[test]
fn one_of_several_files_is_one_stream() {
    for text in [
        "0.5\n0.0625\n0.75\n0.125\n1.5\n",
        "0,5\n0,0625\n0,75\n0,125\n1,5\n",
        "0\n0.5\n0.0625\n0.75\n0.125\n1.5\n",
        "  0.50000000000000000        6.2500000000000000E-002\n  0.75 0.125\n 1.5\n",
        "step u\n1 0.5\n2 0.0625\n3 0.75\n4 0.125\n5 1.5\n",
        "array([0.5, 0.0625, 0.75,\n       0.125, 1.5], dtype=float32)\n",
        "u <- c(0.5, 0.0625, 0.75, 0.125, 1.5)\n",
    ] {
        assert_eq!(values("several", text), [Floats(vec![0.5, 0.0625, 0.75, 0.125, 1.5])], "{text}");
    }
}

#[test]
fn a_cell_ends_at_any_place_in_a_word_of_eight_bytes() {
    let numbers: Vec<u64> = (0..20).map(|zeros| 10_u64.pow(zeros)).collect();
    for delimiter in [" ", "\t", " \t ", ",", ";"] {
        let row = numbers.iter().map(u64::to_string).collect::<Vec<_>>().join(delimiter);
        assert_eq!(values("--rows", row), [Unsigned(numbers.clone())]);
    }
}

#[test]
fn integers_keep_all_their_bits() {
    let words = [Unsigned(vec![u64::MAX, (1 << 53) + 1, 0x1e5])];
    assert_eq!(values("", "18446744073709551615\n9007199254740993\n485\n"), words);
    assert_eq!(values("", "0xFFFFFFFFFFFFFFFFULL, 0x20000000000001, 0x1e5\n"), words);
    assert_eq!(values("", "ffffffffffffffff\n0020000000000001\n00000000000001e5\n"), words);
    assert_eq!(
        values("", "-9223372036854775808\n9007199254740993\n"),
        [Signed(vec![i64::MIN, (1 << 53) + 1])]
    );
    // As `numpy.savetxt` and R write whole numbers.
    assert_eq!(values("", "4.294967295000000000e+09\n1e+05\n"), [Unsigned(vec![4_294_967_295, 100_000])]);
    assert_eq!(
        values("", "12,345\n67,891\n23,456\n"),
        [Unsigned(vec![12, 67, 23]), Unsigned(vec![345, 891, 456])]
    );
}

/// Twenty rows, whose cells follow from the number of the row.
fn table(row: fn(u32) -> String) -> String {
    (1..=20).map(|i| row(i) + "\n").collect()
}

#[test]
fn what_is_left_out_is_named() {
    let timed = table(|i| format!("{}.5 0.{} 0.{}", 10 * i, i * 37 % 19, i * 29 % 17));
    let (streams, notes) = read("", format!("time a b\n{timed}")).unwrap();
    assert_eq!(streams.len(), 2);
    assert!(
        notes.contains("line 1 is taken as a heading") && notes.contains("column 1 (\"time\") is left out"),
        "{notes}"
    );
    assert_eq!(values("--column 1-", &timed).len(), 3);
    // Rising first draws are what seed + rank gives, so they stay.
    assert_eq!(
        values("--rows", "5 90 17\n6 31 48\n"),
        [Unsigned(vec![5, 90, 17]), Unsigned(vec![6, 31, 48])]
    );
}

#[test]
fn what_is_doubtful_is_refused_with_its_remedy() {
    let index_last = table(|i| format!("0.{} {i}", i * 37 % 19));
    let ranked = table(|i| format!("7 {}", i * 37 % 19));
    let tall = table(|i| format!("0.{}", i * 37 % 19));
    for (flags, text, cause) in [
        ("", "0.1 0.2\nnan 0.3\n0.4 0.5\n", "line 2, column 1: \"nan\" is no finite number"),
        ("", "NA\n0.3\n", "line 1: \"NA\" is no finite number"),
        ("", "a,b\nabout 0.1,0.2\n0.3,0.4\n0.5,0.6\n", "line 2, column 1: \"about 0.1\" is not a number"),
        ("", "a\n#DIV/0!\n0.3\n0.5\n", "line 2: \"#DIV/0!\" is no finite number"),
        ("", "i,a,b\n,17,90\n2,31,48\n3,5,9\n", "line 2, column 1: the cell is empty"),
        ("", "0.1\n1e999\n", "line 2"),
        ("", "0.1\n\"\"\n0.3\n", "line 2: the cell is empty"),
        ("", "0.1,0.2\n,0.3\n0.4,0.5\n", "line 2, column 1: the cell is empty"),
        ("", "0.1 0.2\n0.3\n0.4 0.5\n", "line 2 has a width of 1, where line 1 has 2"),
        ("", "0.1 0.2 0.3\n0.4 0.5 0.6\n", "give --rows"),
        ("--rows", &tall, "give --columns"),
        ("", "[0.1 0.2 ... 0.8 0.9]", "left out in printing"),
        ("", "5\n18446744073709551616\n", "does not fit in 64 bits"),
        ("", "-5\n18446744073709551615\n", "mixes negative integers"),
        ("", "0.5\n9007199254740993\n", "too long for a float"),
        ("", "1,234;5\n9,876;6\n7;8\n", "may part thousands"),
        ("", "123\n12a4\n456\n789\n321\n654\n987\n135\n246\n", "line 2: \"12a4\" is not a number"),
        ("", &index_last, "column 2 never falls"),
        ("several", &ranked, "column 1 never falls"),
        ("several", "x,y\n0.1,0.2\n0.3,0.4\n", "where one stream was expected"),
        ("several", "0.1 7\n0.3 2\n", "column 2 has integers"),
        ("--column 3", "0.1 0.2\n0.3 0.4\n", "no column 3"),
        ("", "# nothing\n", "no numbers"),
        ("", "\u{7}\u{8}\0\0\0\u{9}", "--raw"),
        ("--raw u32", &tall, "leave out --raw"),
        ("--raw u32", "\0\0\0\0\0", "5 bytes"),
        ("--raw u32", "\u{4}\0\0\0abcd\u{4}\0\0\0", "access=\"stream\""),
    ] {
        let refusal = read(flags, text).expect_err(text);
        assert!(refusal.contains(cause), "{text:?}: {refusal}");
    }
}

#[test]
fn a_refusal_in_a_later_block_has_its_own_line() {
    let text = "0.1234567890123456789012345678901234567890\n".repeat(200_000) + "nan\n";
    assert!(read("", text).unwrap_err().starts_with("line 200001: "));
}

#[test]
fn npy_has_any_numeric_dtype_and_either_order() {
    let floats = [Floats(vec![0.5, -0.0625, 0.75]), Floats(vec![0.125, 2_f64.powi(-24), 1.5])];
    for name in ["f8", "f4-big-fortran", "f2"] {
        assert_eq!(values("", sample(&format!("draws-{name}.npy"))), floats, "{name}");
    }
    assert_eq!(
        values("--rows", sample("draws-i2-big.npy")),
        [Signed(vec![-32768, 258, -1]), Unsigned(vec![7, 0, 32767])]
    );
    assert_eq!(values("", sample("draws-u8-version-2.npy")), [Unsigned(vec![u64::MAX, (1 << 53) + 1])]);
    assert_eq!(values("", sample("draws-bool.npy")), [Unsigned(vec![1, 0, 0, 1])]);

    let whole = sample("draws-f8.npy");
    for (flags, bytes, cause) in [
        ("", &sample("draws-i2-big.npy")[..], "--rows"),
        ("", &sample("draws-complex.npy"), "dtype is \"<c16\""),
        ("", &whole[..whole.len() - 1], "cut short"),
        ("", &whole[..20], "header"),
        ("", &[&whole[..whole.len() - 8], &f64::NAN.to_le_bytes()].concat(), "row 3, column 2: \"NaN\""),
        ("--raw f64", &whole, "leave out --raw"),
    ] {
        let refusal = read(flags, bytes).unwrap_err();
        assert!(refusal.contains(cause), "{refusal}");
    }
}

#[test]
fn raw_values_are_little_endian() {
    let bytes = [1, 2, 0, 0, 0, 0, 0xe0, 0xbf];
    assert_eq!(values("--raw u32", bytes), [Unsigned(vec![0x201, 0xbfe0_0000])]);
    assert_eq!(values("--raw i16", bytes), [Signed(vec![0x201, 0, 0, -0x4020])]);
    assert_eq!(values("--raw f64", bytes), [Floats(vec![f64::from_le_bytes(bytes)])]);
}
