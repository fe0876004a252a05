#![no_main]

#[allow(dead_code, unused_imports)]
#[path = "../../crates/leaprand-cli/src/input/mod.rs"]
mod input;

use input::{Layout, Shape, decode, read_list};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(text) = decode(bytes) else { return };
    let windows = format!("\u{feff}{}\u{1a}", text.replace('\n', "\r\n"));
    assert_eq!(
        decode(&windows.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>()).as_ref(),
        Ok(&text)
    );
    let choices = [vec![], vec!["2".into()], vec!["a".into(), "b".into()]];
    for (generator, shape) in [
        ("minstd", Shape::Fixed(1)),
        ("wichmann-hill", Shape::Fixed(3)),
        ("mt19937", Shape::Array),
        ("lecuyer88", Shape::Fixed(2)),
        ("pcg64", Shape::Named { takes_array: true }),
        ("mrg32k3a", Shape::Named { takes_array: false }),
        ("minstd0", Shape::Each),
    ] {
        for columns in &choices {
            if let Ok(list) = read_list(&text, &Layout { generator, shape, columns, max_entries: 50 }) {
                assert!((1..=50).contains(&list.entries.len()));
                assert!(list.entries.is_sorted_by_key(|entry| entry.line));
                assert!(list.entries.iter().all(|entry| (1..=text.lines().count()).contains(&entry.line)));
            }
        }
    }
});
