//! The numbers of one seed. Any spelling that may stand for another number is refused.

use std::fmt;
use std::str::FromStr;

use leaprand_catalog::Seed;

use super::refusal::quote;

/// Every whole number below this is exact in a double.
const EXACT_IN_A_DOUBLE: u128 = 1 << 53;

/// R writes a round number as 1e+05 or 1.234e+09, if that is shorter. A seed of R's has at most so many digits then.
/// C's `%g`, R's `print` and spreadsheets round to more digits than this, or write a capital E.
const DIGITS_OF_A_ROUND_NUMBER: usize = 4;

pub(super) const ELIDED: &str = "\"...\" stands for numbers that were left out in printing; print them all, as \
                                 print(seeds.tolist()) or frame.to_csv(\"seeds.csv\") does";

/// A [`Seed`] that owns its numbers. It parses from the text that `--seed` takes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OwnedSeed {
    /// Only a seed of one number can be negative, and only some seedings take it.
    pub negative: bool,
    /// One number, or all those of a seeding that takes several.
    pub numbers: Vec<u128>,
}

impl OwnedSeed {
    /// The seed as the catalog takes it.
    pub fn as_seed(&self) -> Seed<'_> {
        match self.numbers[..] {
            [size] if self.negative => Seed::Negative(size),
            _ => Seed::Numbers(&self.numbers),
        }
    }

    pub(super) fn from_parts(parts: &[&str]) -> Result<Self, String> {
        if let [part] = parts
            && let Some(magnitude) = part.strip_prefix('-')
        {
            return Ok(Self { negative: true, numbers: vec![number(magnitude, part)?] });
        }
        if is_grouped(parts) && has_leading_zero(parts) {
            return Err(thousands(parts));
        }
        let numbers = parts.iter().map(|part| number(part, part)).collect::<Result<_, _>>()?;
        Ok(Self { negative: false, numbers })
    }
}

impl FromStr for OwnedSeed {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        Self::from_parts(&parts(text))
    }
}

impl fmt::Display for OwnedSeed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let numbers: Vec<String> = self.numbers.iter().map(u128::to_string).collect();
        write!(f, "{}{}", if self.negative { "-" } else { "" }, numbers.join(","))
    }
}

/// The texts of a seed's numbers.
pub(super) fn parts(text: &str) -> Vec<&str> {
    if text.contains([',', ';']) || text.trim().is_empty() {
        text.split([',', ';']).map(str::trim).collect()
    } else {
        text.trim().split_ascii_whitespace().collect()
    }
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether the parts could be one number with thousands separators.
pub(super) fn is_grouped(parts: &[&str]) -> bool {
    let [first, rest @ ..] = parts else { return false };
    let groups = !rest.is_empty() && rest.iter().all(|group| group.len() == 3 && is_digits(group));
    groups && first.len() <= 3 && is_digits(first) && !first.starts_with('0')
}

/// Whether a part after the first begins with a zero, as a group of thousands may and a number does not.
pub(super) fn has_leading_zero(parts: &[&str]) -> bool {
    parts.iter().skip(1).any(|group| group.starts_with('0'))
}

/// Such as `1,5e+07`.
pub(super) fn has_decimal_comma(text: &str) -> bool {
    let parts = text.split_once(',').and_then(|(whole, rest)| Some((whole, rest.split_once("e+")?)));
    parts.is_some_and(|(whole, (fraction, exponent))| {
        [whole.trim_start_matches('-'), fraction, exponent].map(is_digits) == [true; 3]
    })
}

/// The numbers of R's range, such as `1:12`, which counts down if its end is the smaller.
pub(super) fn range(text: &str) -> Option<impl Iterator<Item = i64> + use<>> {
    let (first, last) = text.split_once(':')?;
    let [first, last] = [first.parse::<i32>().ok()?, last.parse().ok()?].map(i64::from);
    Some((0..=(last - first).abs()).map(move |i| first + i * (last - first).signum()))
}

pub(super) fn natural(text: &str) -> Result<u128, String> {
    number(text, text)
}

pub(super) fn thousands(parts: &[&str]) -> String {
    let text = quote(&parts.join(","));
    format!(
        "{text} may be one number with thousands separators, or several; remove them, or write the numbers in hex"
    )
}

/// Whether a cell is meant as a number, even a mistyped or lost one. Such a cell is never taken for a heading.
pub(super) fn is_numeric(cell: &str) -> bool {
    let digits = cell.bytes().filter(u8::is_ascii_digit).count();
    let unsigned = cell.trim_start_matches(['+', '-', '.', '\'', '=', '"']);
    let missing = ["NA", "N/A", "NaN", "NULL", "None"].iter().any(|word| cell.eq_ignore_ascii_case(word));
    unsigned.starts_with(|c: char| c.is_numeric())
        || (2 * digits > cell.len() && !cell.contains(' '))
        || missing
}

fn number(text: &str, shown: &str) -> Result<u128, String> {
    if matches!(text, ".." | "...") {
        return Err(ELIDED.into());
    }
    let has_capital_exponent = text.contains('E');
    // Spreadsheets keep long numbers whole as '123 or ="123".
    let text =
        text.strip_prefix("=\"").and_then(|text| text.strip_suffix('"')).unwrap_or(text).trim_matches('\'');
    // R and C mark a type by a suffix. A lone small l is not taken for one, as it may be a mistyped 1.
    let suffixes = ["ULL", "ull", "UL", "ul", "LL", "L", "U", "u"];
    let text = suffixes.iter().find_map(|suffix| text.strip_suffix(suffix)).unwrap_or(text);
    let text = &*text.strip_prefix('+').unwrap_or(text).to_ascii_lowercase();
    let (digits, radix) = text.strip_prefix("0x").map_or((text, 10), |digits| (digits, 16));
    let result =
        if digits.split('_').all(|group| !group.is_empty() && group.chars().all(|c| c.is_digit(radix))) {
            u128::from_str_radix(&digits.replace('_', ""), radix)
                .map_err(|_| "is too large: a number must be below 2^128")
        } else {
            float(text, has_capital_exponent)
        };
    result.map_err(|cause| format!("{} {cause}", quote(shown)))
}

/// A whole number that was printed as a float, if it shows all its digits, as `12345.0` and `1.234500e+04` do, or is
/// as round as `1e+05`.
fn float(text: &str, has_capital_exponent: bool) -> Result<u128, &'static str> {
    const LOST: &str = "may have lost digits, as a spreadsheet or a float does; export the seeds again as whole \
                        numbers or as text";
    let (mantissa, exponent) = text.split_once('e').map_or((text, None), |(left, right)| (left, Some(right)));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let shift = exponent.map_or(Ok(0), str::parse::<usize>);
    let is_decimal = is_digits(whole) && (fraction.is_empty() || is_digits(fraction));
    let Some(shift) = shift.ok().filter(|_| is_decimal) else {
        return Err("is not a whole number in decimal or 0x hex, with no sign or thousands separator");
    };
    if exponent.is_none() && is_grouped(&[whole, fraction]) {
        return Err("may have a thousands separator or a decimal point; remove it");
    }
    let is_round = !has_capital_exponent && whole.len() + fraction.len() <= DIGITS_OF_A_ROUND_NUMBER;
    // No number below 2^53 needs more zeros than this.
    let padded = format!("{fraction:0<16}");
    let fraction = if is_round { &padded } else { fraction };
    let (kept, rest) = fraction.split_at_checked(shift).ok_or(LOST)?;
    if rest.bytes().any(|digit| digit != b'0') {
        return Err("is not a whole number");
    }
    format!("{whole}{kept}").parse().ok().filter(|&number| number < EXACT_IN_A_DOUBLE).ok_or(LOST)
}

/// The digits of a number after its 15th. A spreadsheet writes zeros for those.
pub(super) struct LastDigits {
    pub(super) digits: usize,
    pub(super) are_zeros: bool,
}

/// The last digits of a long number in decimal. A round number such as 10^18 does not count.
pub(super) fn beyond_15_digits(part: &str) -> Option<LastDigits> {
    const KEPT: usize = 15;
    const ROUND: usize = 11;
    let significant = part.trim_end_matches('0').len();
    let is_long = is_digits(part) && part.len() > KEPT && significant > ROUND && !part.starts_with('0');
    is_long.then(|| LastDigits { digits: part.len() - KEPT, are_zeros: significant <= KEPT })
}
