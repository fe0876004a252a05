#![no_main]

use leaprand_frontend::input::{Layout, Shape, decode, read_list};
use leaprand_jump::generators::__list::Named;
use leaprand_jump::generators::*;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(text) = decode(bytes) else { return };
    let windows = format!("\u{feff}{}\u{1a}", text.replace('\n', "\r\n"));
    assert_eq!(
        decode(&windows.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>()).as_ref(),
        Ok(&text)
    );
    let choices = [vec![], vec!["2".into()], vec!["a".into(), "b".into()]];
    for (generator, shape) in [
        (Minstd::NAME, Shape::Fixed(1)),
        (WichmannHill::NAME, Shape::Fixed(3)),
        (Mt19937::NAME, Shape::Array),
        (Lecuyer88::NAME, Shape::Fixed(2)),
        (Pcg64::NAME, Shape::Named { takes_array: true }),
        (Mrg32k3a::NAME, Shape::Named { takes_array: false }),
        (Minstd0::NAME, Shape::Each),
    ] {
        for columns in &choices {
            if let Ok(list) = read_list(&text, &Layout { generator, shape, columns, max_records: 50 }) {
                assert!((1..=50).contains(&list.records.len()));
                assert!(list.records.is_sorted_by_key(|record| record.line));
                assert!(list.records.iter().all(|record| (1..=text.lines().count()).contains(&record.line)));
            }
        }
    }
});
