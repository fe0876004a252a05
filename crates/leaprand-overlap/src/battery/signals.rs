//! A *signal* turns a stream into symbols -1, 0 and 1 that some kinds of relation keep, or negate throughout.

use super::sheet::{Rows, draws};
use super::table::{Bits, Table};

/// The most tokens of one signal.
pub(super) const MOST_TOKENS: usize = 1 << 21;

/// A signal is taken in several forms only if each of those can have this many tokens of a stream.
const TOKENS_OF_A_FORM: usize = 48;

/// Values that are equal more often than this have ties enough to blur their ranks.
const COARSE: f64 = 1e-3;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Signal {
    /// The top bit of a rank, or the lowest bit of an integer. The first survives any monotone map, an XOR with a
    /// constant, and some noise.
    Bit,
    /// Which way is shorter from one fraction to the next, round the circle. It survives y = ±x + d modulo the range.
    /// The turns of small multiples show c y = b x + d.
    Turn,
    /// Whether the value rises, stays or falls. It survives a monotone map even where values are often equal.
    Rise,
}

pub(super) fn signals(table: &Table<'_>, bits: Bits) -> &'static [Signal] {
    let has_ties = table.coincidence > COARSE || table.natures.iter().any(|nature| nature.is_serial);
    match bits {
        Bits::High if has_ties => &[Signal::Bit, Signal::Turn, Signal::Rise],
        Bits::High => &[Signal::Bit, Signal::Turn],
        Bits::Low => &[Signal::Bit],
    }
}

/// What a stream's fractions go through before a signal is taken of them. Any two forms can match.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    Plain,
    Doubled,
    Tripled,
    /// A quarter is added. The top bit then tells the middle half from the tails, as |x| and x^2 do.
    Folded,
}

impl Form {
    pub(super) const ALL: [Self; 4] = [Self::Plain, Self::Doubled, Self::Tripled, Self::Folded];

    pub(super) fn factor(self) -> u8 {
        match self {
            Self::Plain | Self::Folded => 1,
            Self::Doubled => 2,
            Self::Tripled => 3,
        }
    }
}

pub(super) fn forms(table: &Table<'_>, bits: Bits, signal: Signal) -> &'static [Form] {
    let wanted: &[Form] = match (signal, bits) {
        (Signal::Bit, Bits::High) => &[Form::Plain, Form::Folded],
        (Signal::Turn, _) => &[Form::Plain, Form::Doubled, Form::Tripled],
        _ => &[Form::Plain],
    };
    let has_room = table.streams() * wanted.len() * TOKENS_OF_A_FORM <= MOST_TOKENS;
    if has_room { wanted } else { &[Form::Plain] }
}

impl Signal {
    pub(super) fn symbols(self, rows: Rows<'_>, stream: usize, form: Form) -> Vec<i8> {
        let len = draws(rows.table, rows.bits);
        let sign = |is_set: bool| if is_set { 1 } else { -1 };
        match self {
            Signal::Bit => {
                let bit = if rows.bits == Bits::High { 1 << 15 } else { 1 << 8 };
                let added = if form == Form::Folded { 1 << 14 } else { 0 };
                rows.get(stream, len)
                    .iter()
                    .map(|fraction| sign(fraction.wrapping_add(added) & bit != 0))
                    .collect()
            }
            Signal::Turn => {
                let row = rows.get(stream, len);
                let turn = |(x, y): (&u16, &u16)| {
                    y.wrapping_sub(*x).wrapping_mul(form.factor().into()).cast_signed()
                };
                row.iter().zip(&row[1..]).map(|pair| sign(turn(pair) >= 0)).collect()
            }
            Signal::Rise => {
                let values = (rows.table.read)(stream, len);
                values.iter().zip(&values[1..]).map(|(x, y)| y.cmp(x) as i8).collect()
            }
        }
    }

    /// Minus the logarithm to base 2 of the chance that two windows go on being equal for one more symbol.
    pub(super) fn bits_of_a_symbol(self, rows: Rows<'_>) -> f64 {
        /// The chance is measured on runs of this many symbols, in this many streams.
        const RUN: usize = 4;
        const SAMPLE: usize = 16;
        if self != Signal::Rise {
            // These come from rows, which are uniform.
            return 1.0;
        }
        let mut counts = [0.0; 3_usize.pow(RUN as u32)];
        for stream in 0..rows.table.streams().min(SAMPLE) {
            for run in self.symbols(rows, stream, Form::Plain).windows(RUN) {
                counts[run.iter().fold(0, |index, &symbol| 3 * index + (symbol + 1) as usize)] += 1.0;
            }
        }
        let total: f64 = counts.iter().sum();
        let equal: f64 = counts.iter().map(|count| (count / total).powi(2)).sum();
        equal.log2().abs() / RUN as f64
    }
}
