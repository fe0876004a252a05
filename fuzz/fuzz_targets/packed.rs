#![no_main]

use leaprand_frontend::Workers;
use leaprand_frontend::input::outputs::{Arrangement, Direction, Element, Values, read_outputs};

/// The count of all the values, if the file is read.
fn count(bytes: &[u8], arrangement: Arrangement<'_>) -> Option<usize> {
    let read = read_outputs(bytes, arrangement, true, Workers::ALONE).ok()?;
    let len = |values: &Values| match values {
        Values::Unsigned(values) => values.len(),
        Values::Signed(values) => values.len(),
        Values::Floats(values) => values.iter().inspect(|value| assert!(value.is_finite())).count(),
    };
    Some(read.streams.iter().map(|stream| len(&stream.series.values)).sum())
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let npy = [b"\x93NUMPY", bytes].concat();
    let all = ["1-".to_string()];
    let [by_rows, by_columns] = [Direction::Rows, Direction::Columns]
        .map(|direction| count(&npy, Arrangement { direction: Some(direction), columns: &all, raw: None }));
    assert_eq!(by_rows, by_columns);
    count(&npy, Arrangement::default());

    for name in Element::NAMES {
        let size = name[1..].parse::<usize>().unwrap() / 8;
        let values = count(bytes, Arrangement { raw: name.parse().ok(), ..Arrangement::default() });
        assert!(values.is_none_or(|values| values * size == bytes.len()));
    }
});
