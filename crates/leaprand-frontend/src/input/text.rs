//! From bytes to text: the one place that knows about encodings and line ends.
//!
//! The `encoding_rs` crate is not used. It has no UTF-32, and its code pages are not needed to read digits.

use std::borrow::Cow;

use super::binary;
use super::refusal::Refusal;

/// The mark with which DOS ended a file.
const END_OF_FILE: char = '\u{1a}';

/// Decodes UTF-8, UTF-16 or UTF-32, and ends every line with LF.
///
/// Other bytes become U+FFFD. Digits are the same in all the old code pages, so that can spoil a label or a
/// comment, but in a number it is an error.
///
/// # Errors
///
/// If the bytes are no text.
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, Refusal> {
    if let Some(refusal) = binary::refusal(bytes) {
        return Err(Refusal::File(refusal.into()));
    }
    // With no byte-order mark, the zero bytes of the first character show the encoding.
    let text = match bytes {
        // A mark of UTF-16 and its first character can look like one character of UTF-32.
        [0xff, 0xfe, 1..=255, ..] => utf16(bytes, u16::from_le_bytes)?,
        [0xfe, 0xff, ..] => utf16(bytes, u16::from_be_bytes)?,
        [_, _, 0 | 1, 0, ..] if is_utf32(bytes, u32::from_le_bytes) => utf32(bytes, u32::from_le_bytes)?,
        [0, 0 | 1, _, _, ..] if is_utf32(bytes, u32::from_be_bytes) => utf32(bytes, u32::from_be_bytes)?,
        [0xff, 0xfe, ..] | [1..=255, 0, ..] => utf16(bytes, u16::from_le_bytes)?,
        [0, 1..=255, ..] => utf16(bytes, u16::from_be_bytes)?,
        // Only valid text is checked at full speed.
        _ => str::from_utf8(bytes).map_or_else(|_| String::from_utf8_lossy(bytes), Cow::Borrowed),
    };
    if text.contains('\0') {
        return Err(Refusal::File("this is not text: it has a zero byte".into()));
    }
    if text.is_ascii() && !text.contains('\r') && !text.ends_with(END_OF_FILE) {
        return Ok(text);
    }
    let text = text.strip_suffix(END_OF_FILE).unwrap_or(&text).replace("\r\n", "\n");
    if text.is_ascii() && !text.contains('\r') {
        return Ok(text.into());
    }
    let tidy = |c| match c {
        // Files that were joined end to end have byte-order marks in the middle.
        '\u{feff}' | '\u{200b}' => None,
        '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => Some('\n'),
        '\u{201c}' | '\u{201d}' => Some('"'),
        _ => Some(c),
    };
    Ok(text.chars().filter_map(tidy).collect())
}

fn units<const N: usize>(bytes: &[u8]) -> Result<impl Iterator<Item = [u8; N]>, Refusal> {
    match bytes.as_chunks() {
        (units, []) => Ok(units.iter().copied()),
        _ => Err(Refusal::File(format!("it begins as UTF-{} but ends inside a character", 8 * N))),
    }
}

/// Whether the first characters are those of UTF-32. Two of UTF-16 together are too large for one.
fn is_utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> bool {
    bytes.as_chunks().0.iter().take(4).all(|&bytes| char::from_u32(unit(bytes)).is_some())
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<Cow<'_, str>, Refusal> {
    Ok(char::decode_utf16(units(bytes)?.map(unit))
        .map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER))
        .collect())
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<Cow<'_, str>, Refusal> {
    Ok(units(bytes)?
        .map(|bytes| char::from_u32(unit(bytes)).unwrap_or(char::REPLACEMENT_CHARACTER))
        .collect())
}
