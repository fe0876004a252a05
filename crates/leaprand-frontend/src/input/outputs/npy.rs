//! NumPy's `.npy`: a magic number, a version, the length of a header, the header as a Python dict, and the values.
//!
//! The crates for it parse Python by a grammar of their own, which takes longer to compile than this whole reader.

use leaprand_interop::literal::{Content, Literal, Parser};

use super::packed::{Element, Packed};
use super::table::Legend;
use crate::input::refusal::{Refusal, quote};

pub(super) const MAGIC: &[u8] = b"\x93NUMPY";

/// The header of an array of numbers has about a hundred bytes.
const LONGEST_HEADER: usize = 1 << 16;

pub(super) fn read(bytes: &[u8]) -> Result<(Packed<'_>, Legend), Refusal> {
    let damaged = || Refusal::File("its .npy header is damaged, cut short or of an unknown version".into());
    let (header, data) = header_and_data(&bytes[MAGIC.len()..]).ok_or_else(damaged)?;
    let Ok(Literal { content: Content::Dict(fields), .. }) = Parser::new(header, 1).literal() else {
        return Err(damaged());
    };
    let field =
        |name: &str| fields.iter().find(|(key, _)| *key == name).map(|(_, value)| value).ok_or_else(damaged);

    let dtype = field("descr")?;
    let element = dtype.word().and_then(element).ok_or_else(|| {
        let dtype = quote(dtype.word().unwrap_or(dtype.text));
        Refusal::File(format!("its dtype is {dtype}; save integers, booleans or floats of up to 64 bits"))
    })?;
    let is_by_columns = match field("fortran_order")?.text {
        "True" => true,
        "False" => false,
        _ => return Err(damaged()),
    };
    let Content::List(sizes) = &field("shape")?.content else { return Err(damaged()) };
    // Python 2 wrote an L after each.
    let sizes: Option<Vec<usize>> =
        sizes.iter().map(|size| size.text.trim_end_matches('L').parse().ok()).collect();
    let shape = match sizes.ok_or_else(damaged)?[..] {
        [len] => [len, 1],
        [height, width] => [height, width],
        ref other => {
            return Err(Refusal::File(format!(
                "its array has {} dimensions; reshape it to 1 or 2",
                other.len()
            )));
        }
    };
    Ok((Packed::new(data, element, shape, is_by_columns)?, Legend { has_shape: true, ..Legend::default() }))
}

/// Splits what follows the magic number.
fn header_and_data(bytes: &[u8]) -> Option<(&str, &[u8])> {
    let (len, rest) = match *bytes {
        [1, 0, a, b, ref rest @ ..] => (usize::from(u16::from_le_bytes([a, b])), rest),
        [2 | 3, 0, a, b, c, d, ref rest @ ..] => (u32::from_le_bytes([a, b, c, d]) as usize, rest),
        _ => return None,
    };
    let (header, data) = rest.split_at_checked(len).filter(|_| len <= LONGEST_HEADER)?;
    Some((str::from_utf8(header).ok()?, data))
}

/// A dtype such as `<f8`: the byte order, a letter and the bytes.
fn element(dtype: &str) -> Option<Element> {
    let (order, rest) = dtype.split_at_checked(1)?;
    let (letter, bytes) = rest.split_at_checked(1)?;
    let bytes = bytes.parse().ok()?;
    let has_order = matches!((order, bytes), ("<" | ">", _) | ("|", 1));
    Element::new(letter, bytes, order == ">").filter(|_| has_order)
}
