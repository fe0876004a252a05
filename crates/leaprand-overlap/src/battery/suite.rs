//! The list of the battery's tests, and the order in which they are made.

use super::rows::burn_in;
use super::sheet::{Known, Sheet, draws, kept};
use super::table::{Bits, Table};
use super::view::Run;
use super::{
    all_pairs, bias, bunching, columns, common_factor, equal_differences, near_lags, near_ratios, parities,
    patterns, rare_values, rates, repeats, sharing, slow_swings, stuck, triples,
};
use crate::error::Error;
use crate::meter::{Meter, Nanos};
use crate::report::finding::Report;

struct Test {
    run: Run,
    /// The fewest streams without a finding that it needs.
    least_streams: usize,
    bits: &'static [Bits],
    /// The time of the work that it reports as progress.
    time: fn(&Table<'_>, Bits) -> Nanos,
}

const HIGH: &[Bits] = &[Bits::High];
const BOTH: &[Bits] = &[Bits::High, Bits::Low];

/// The tests of one stream, then of pairs, then of more. They all come after [`sharing`], which needs no sheet.
const TESTS: &[Test] = &[
    Test::new(stuck::check, 0, HIGH),
    Test::new(repeats::check, 0, HIGH),
    Test::new(bias::check, 0, BOTH),
    Test::new(rare_values::of_sparse_streams, 2, HIGH),
    Test::new(near_lags::check, 0, BOTH).taking(near_lags::time),
    Test::new(parities::check, 2, HIGH),
    Test::new(patterns::check, 1, BOTH).taking(patterns::time),
    Test::new(all_pairs::check, 2, BOTH).taking(all_pairs::time),
    Test::new(near_ratios::check, 2, HIGH),
    Test::new(rare_values::of_all_streams, 2, HIGH),
    Test::new(slow_swings::check, 2, HIGH),
    Test::new(rates::check, 2, HIGH),
    Test::new(triples::check, 3, BOTH),
    Test::new(bunching::check, 2, HIGH),
    Test::new(columns::check, 2, BOTH),
    Test::new(equal_differences::check, 3, HIGH),
    Test::new(common_factor::check, 3, HIGH),
];

impl Test {
    const fn new(run: Run, least_streams: usize, bits: &'static [Bits]) -> Self {
        Self { run, least_streams, bits, time: |_, _| 0.0 }
    }

    const fn taking(self, time: fn(&Table<'_>, Bits) -> Nanos) -> Self {
        Self { time, ..self }
    }
}

fn tested_bits(table: &Table<'_>) -> &'static [Bits] {
    if table.has_low_bits { BOTH } else { HIGH }
}

fn tests_of(bits: Bits) -> impl Iterator<Item = &'static Test> {
    TESTS.iter().filter(move |test| test.bits.contains(&bits))
}

pub(crate) fn time(table: &Table<'_>) -> Nanos {
    let of_bits = |&bits: &Bits| tests_of(bits).map(|test| (test.time)(table, bits)).sum::<Nanos>();
    sharing::time(table, sharing::Stretch::First) + tested_bits(table).iter().map(of_bits).sum::<Nanos>()
}

pub(crate) fn run(table: &Table<'_>, meter: &Meter<'_>) -> Result<Report, Error> {
    let mut report = sharing::check(table, sharing::Stretch::First, meter)?;
    for &bits in tested_bits(table) {
        let sheet = Sheet::new(table, bits, meter)?;
        for test in tests_of(bits) {
            meter.stop_if_cancelled()?;
            let known = Known::of(table.streams(), &report, bits);
            if known.sound.len() >= test.least_streams {
                report.append((test.run)(&sheet, &known)?);
            }
        }
    }
    let serial = table.natures.iter().filter(|nature| nature.is_serial).count();
    if serial > 0 {
        report.checked.push(format!("with an allowance for the autocorrelation of {serial} streams, most tested by the signs of their steps"));
        report.unchecked.push(
            "in autocorrelated streams: the first eighth, the low bits, and values shared at no one lag"
                .into(),
        );
    }
    if kept(table) < table.len {
        report.unchecked.push(format!("each draw across the streams, after the first {}", kept(table)));
    }
    if draws(table, Bits::High) < table.len {
        report.unchecked.push(format!(
            "close copies of far streams, after the first {} values",
            draws(table, Bits::High)
        ));
    }
    if table.has_low_bits && draws(table, Bits::Low) < table.len {
        report.unchecked.push(format!("the low bits after the first {} values", draws(table, Bits::Low)));
    }
    Ok(report)
}

/// A stream that is so short, or so smooth, that not even a copy of it would be a finding. They have these `lens`.
pub(crate) fn too_short_for_a_copy(table: &Table<'_>, lens: &[usize]) -> Option<usize> {
    let len = |stream: usize| lens[stream].min(table.len);
    let (serial, independent): (Vec<usize>, Vec<usize>) =
        (0..lens.len()).partition(|&stream| table.natures[stream].is_serial);
    let is_enough_for_patterns = |stream: usize| {
        let run = table.natures[stream].run_that_proves_a_copy(table);
        patterns::can_line_up(table, len(stream)) && (len(stream) - burn_in(len(stream))) as f64 >= run
    };
    let shortest = independent.into_iter().min_by_key(|&stream| len(stream));
    let too_short = shortest.filter(|&stream| !sharing::would_find_a_copy(table, len(stream)));
    too_short
        .or_else(|| serial.into_iter().find(|&stream| !is_enough_for_patterns(stream)))
        .filter(|_| lens.len() > 1)
}
