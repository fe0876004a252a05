#![no_main]

use leaprand_frontend::Workers;
use leaprand_frontend::input::decode;
use leaprand_frontend::input::outputs::{Arrangement, Direction, Values, read_outputs};

fn values(bytes: &[u8], arrangement: Arrangement<'_>, is_alone: bool) -> Option<Vec<Values>> {
    let read = read_outputs(bytes, arrangement, is_alone, Workers::ALONE).ok()?;
    Some(read.streams.into_iter().map(|stream| stream.series.values).collect())
}

/// One stream, as Rust prints it.
fn printed(values: &Values) -> String {
    match values {
        Values::Unsigned(values) => format!("{values:?}"),
        Values::Signed(values) => format!("{values:?}"),
        Values::Floats(values) => format!("{values:.20?}"),
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let windows = decode(bytes).map(|text| format!("\u{feff}{}\u{1a}", text.replace('\n', "\r\n")));
    let windows = windows.map(|text| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>());
    let choices = [vec![], vec!["2-".into()], vec!["a".into(), "1".into()]];
    for (direction, is_alone) in
        [(None, true), (None, false), (Some(Direction::Rows), true), (Some(Direction::Columns), true)]
    {
        for columns in &choices {
            let arrangement = Arrangement { direction, columns, raw: None };
            let Some(streams) = values(bytes, arrangement, is_alone) else { continue };
            if let Ok(windows) = &windows {
                assert_eq!(values(windows, arrangement, is_alone).as_ref(), Some(&streams));
            }
            // This also shows that the stream is not empty, and has only finite numbers.
            let again = values(printed(&streams[0]).as_bytes(), Arrangement::default(), true).unwrap();
            assert!(matches!(streams[0], Values::Floats(_)) || again[0] == streams[0]);
        }
    }
});
