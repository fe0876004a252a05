//! Values of one binary type, with nothing between them.

use std::str::FromStr;

use super::MAX_VALUES;
use super::number::{Number, Precision};
use super::table::Table;
use crate::input::refusal::Refusal;

/// A binary type of value. It parses from one of its [`Element::NAMES`], as little-endian.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Element {
    pub(super) kind: Kind,
    pub(super) bytes: usize,
    pub(super) is_big_endian: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Unsigned,
    Signed,
    Float,
}

impl Element {
    /// The types of a raw file.
    pub const NAMES: [&str; 10] = ["u8", "u16", "u32", "u64", "i8", "i16", "i32", "i64", "f32", "f64"];

    /// The type with this `letter` and size, as NumPy and Rust both spell them.
    pub(super) fn new(letter: &str, bytes: usize, is_big_endian: bool) -> Option<Self> {
        let kind = match (letter, bytes) {
            ("u", 1 | 2 | 4 | 8) | ("b", 1) => Kind::Unsigned,
            ("i", 1 | 2 | 4 | 8) => Kind::Signed,
            ("f", 2 | 4 | 8) => Kind::Float,
            _ => return None,
        };
        Some(Self { kind, bytes, is_big_endian })
    }

    /// The value at the start of `bytes`, which may be NaN.
    #[inline]
    fn read(self, bytes: &[u8]) -> Number {
        let word = match (self.bytes, bytes) {
            (8, &[a, b, c, d, e, f, g, h, ..]) => u64::from_le_bytes([a, b, c, d, e, f, g, h]),
            _ => bytes[..self.bytes].iter().rev().fold(0, |word, &byte| (word << 8) | u64::from(byte)),
        };
        let unused_bits = 64 - 8 * self.bytes;
        let word = if self.is_big_endian { word.swap_bytes() >> unused_bits } else { word };
        match (self.kind, self.bytes) {
            (Kind::Unsigned, _) => Number::Unsigned(word),
            // The shift back copies the sign.
            (Kind::Signed, _) => Number::signed((word << unused_bits).cast_signed() >> unused_bits),
            (Kind::Float, 2) => Number::Float(half(word as u16), Precision::HALF),
            (Kind::Float, 4) => Number::Float(f32::from_bits(word as u32).into(), Precision::SINGLE),
            (Kind::Float, _) => Number::Float(f64::from_bits(word), Precision::DOUBLE),
        }
    }
}

/// IEEE 754's binary16: a sign, 5 bits of exponent with a bias of 15, and 10 of fraction.
fn half(bits: u16) -> f64 {
    let exponent = i32::from((bits >> 10) & 0x1f);
    let fraction = f64::from(bits & 0x3ff) / 1024.0;
    let size = match exponent {
        0 => fraction * 2_f64.powi(-14),
        0x1f if fraction == 0.0 => f64::INFINITY,
        0x1f => f64::NAN,
        _ => (1.0 + fraction) * 2_f64.powi(exponent - 15),
    };
    if bits >> 15 == 0 { size } else { -size }
}

impl FromStr for Element {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let parts = name.split_at_checked(1).filter(|_| Self::NAMES.contains(&name));
        let element =
            parts.and_then(|(letter, bits)| Self::new(letter, bits.parse::<usize>().ok()? / 8, false));
        element.ok_or_else(|| format!("the type must be one of {}", Self::NAMES.join(", ")))
    }
}

/// A matrix of such values.
pub(super) struct Packed<'a> {
    bytes: &'a [u8],
    element: Element,
    height: usize,
    width: usize,
    is_by_columns: bool,
}

impl<'a> Packed<'a> {
    /// The matrix that fills `bytes` exactly.
    pub(super) fn new(
        bytes: &'a [u8],
        element: Element,
        [height, width]: [usize; 2],
        is_by_columns: bool,
    ) -> Result<Self, Refusal> {
        let values = height.checked_mul(width).filter(|&values| values <= MAX_VALUES);
        let values =
            values.ok_or_else(|| Refusal::File("it has too many values: the limit is 2^29".into()))?;
        if values * element.bytes != bytes.len() {
            let (found, size) = (bytes.len(), element.bytes);
            return Err(Refusal::File(format!(
                "it has {found} bytes of data, which are not {values} values of {size} bytes; it is cut short, or holds \
                 something else too"
            )));
        }
        Ok(Self { bytes, element, height: if values == 0 { 0 } else { height }, width, is_by_columns })
    }

    #[inline]
    fn value(&self, row: usize, column: usize) -> Number {
        let index = if self.is_by_columns { column * self.height + row } else { row * self.width + column };
        self.element.read(&self.bytes[index * self.element.bytes..])
    }
}

impl Table for Packed<'_> {
    fn height(&self) -> usize {
        self.height
    }

    fn width(&self, _: usize) -> usize {
        self.width
    }

    fn cell(&self, row: usize, column: usize) -> Option<Number> {
        match self.value(row, column) {
            Number::Float(value, precision) => Number::float(value, precision),
            integer => Some(integer),
        }
    }

    fn spelling(&self, row: usize, column: usize) -> String {
        self.value(row, column).approximate().to_string()
    }

    fn place(&self, row: usize) -> String {
        format!("{} {}", if self.width == 1 { "value" } else { "row" }, row + 1)
    }
}

/// A file that is one column of values.
pub(super) fn read_raw(bytes: &[u8], element: Element) -> Result<Packed<'_>, Refusal> {
    /// Random bytes are all digits and the like this long far less than once in 2^64 files.
    const PROOF_OF_TEXT: usize = 64;
    let is_text =
        |start: &[u8]| start.iter().all(|byte| byte.is_ascii_graphic() || byte.is_ascii_whitespace());
    if bytes.get(..PROOF_OF_TEXT).is_some_and(is_text) {
        return Err(Refusal::File("this is text; leave out --raw".into()));
    }
    if has_record_markers(bytes) {
        let cause =
            "it has Fortran's record markers among its values; open it with access=\"stream\" to write it";
        return Err(Refusal::File(cause.into()));
    }
    Packed::new(bytes, element, [bytes.len() / element.bytes, 1], false)
}

/// Whether the bytes are records, each between two copies of its length, as Fortran's sequential files are.
fn has_record_markers(mut bytes: &[u8]) -> bool {
    let mut has_record = false;
    while let Some((marker, rest)) = bytes.split_first_chunk::<4>() {
        let len = u32::from_le_bytes(*marker) as usize;
        let Some(next) = rest.get(len..).and_then(|after| after.strip_prefix(marker)) else { return false };
        has_record |= len > 0;
        bytes = next;
    }
    has_record && bytes.is_empty()
}
