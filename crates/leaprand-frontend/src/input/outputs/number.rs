//! One value, from its spelling. An integer never passes through a float.

/// Every whole number up to this size is exact in a double.
pub(super) const EXACT_IN_A_DOUBLE: u64 = 1 << 53;

/// A finite number.
#[derive(Clone, Copy, Debug)]
pub(super) enum Number {
    Unsigned(u64),
    Negative(i64),
    Float(f64, Precision),
}

/// How finely a float was written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Precision {
    /// The significant digits, up to [`Precision::DOUBLE`]'s.
    pub(crate) digits: u8,
    /// The place of the last digit after the point, if it was printed. It is negative in `1.5e+09`.
    pub(crate) decimals: Option<i16>,
}

impl Precision {
    /// The shortest spelling of a double has 16 or 17 digits, so no more than 16 are counted.
    pub(crate) const DOUBLE: Self = Self { digits: 16, decimals: None };
    /// A single needs 9 digits to be read back, of which only 6 are sure to be those of the number that it rounds.
    pub(crate) const SINGLE: Self = Self { digits: 9, decimals: None };
    pub(super) const HALF: Self = Self { digits: 3, decimals: None };

    pub(super) fn finer(self, other: Self) -> Self {
        Self { digits: self.digits.max(other.digits), decimals: self.decimals.max(other.decimals) }
    }
}

/// How a file spells its numbers. That cannot be told from one cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Notation {
    DecimalPoint,
    DecimalComma,
    /// With no `0x`.
    BareHex,
}

/// Room for any float that a program prints.
const LONGEST_SPELLING: usize = 128;

impl Number {
    pub(super) fn signed(value: i64) -> Self {
        u64::try_from(value).map_or(Self::Negative(value), Self::Unsigned)
    }

    pub(super) fn float(value: f64, precision: Precision) -> Option<Self> {
        value.is_finite().then_some(Self::Float(value, precision))
    }

    /// Its value, rounded if it is a long integer.
    pub(super) fn approximate(self) -> f64 {
        match self {
            Self::Unsigned(value) => value as f64,
            Self::Negative(value) => value as f64,
            Self::Float(value, _) => value,
        }
    }

    /// Its value, if that is whole and has lost no digit.
    pub(super) fn whole(self) -> Option<i128> {
        /// R writes a whole number as 1e+05 or 1.234e+09 where that is shorter. Other programs round to more digits.
        const DIGITS_OF_A_ROUND_NUMBER: u8 = 4;
        match self {
            Self::Unsigned(value) => Some(value.into()),
            Self::Negative(value) => Some(value.into()),
            Self::Float(value, Precision { digits, decimals }) => {
                let has_all_digits =
                    decimals.is_none_or(|decimals| decimals >= 0) || digits <= DIGITS_OF_A_ROUND_NUMBER;
                let is_whole = value.abs() < EXACT_IN_A_DOUBLE as f64 && (value as i64) as f64 == value;
                (is_whole && has_all_digits).then_some((value as i64).into())
            }
        }
    }

    pub(super) fn is_float(self) -> bool {
        matches!(self, Self::Float(..))
    }

    #[inline]
    pub(super) fn parse(text: &str, notation: Notation) -> Option<Self> {
        match notation {
            Notation::BareHex => u64::from_str_radix(text, 16).ok().map(Self::Unsigned),
            _ => Self::plain(text).or_else(|| Self::respelt(text, notation)),
        }
    }

    /// An integer or a float, as Rust itself reads them.
    #[inline]
    fn plain(text: &str) -> Option<Self> {
        let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text).as_bytes();
        let whole_digits = unsigned.iter().take_while(|byte| byte.is_ascii_digit()).count();
        if whole_digits < unsigned.len() {
            let value = text.parse().ok()?;
            Self::float(value, precision(unsigned, whole_digits))
        } else if text.starts_with('-') {
            text.parse().ok().map(Self::signed)
        } else {
            text.parse().ok().map(Self::Unsigned)
        }
    }

    /// The spellings of Fortran, C, R and spreadsheets.
    fn respelt(text: &str, notation: Notation) -> Option<Self> {
        // Spreadsheets keep long numbers whole as '123 or ="123".
        let text = text.trim().trim_start_matches("=\"").trim_matches(['"', '\'']);
        let suffixes = ["ULL", "ull", "UL", "ul", "LL", "L", "U", "u"];
        let text = suffixes.iter().find_map(|suffix| text.strip_suffix(suffix)).unwrap_or(text);
        if let Some(digits) = text.strip_prefix("0x").or(text.strip_prefix("0X")) {
            return Self::parse(digits, Notation::BareHex);
        }
        let mut spelling = [0; LONGEST_SPELLING];
        for (i, c) in text.chars().enumerate() {
            *spelling.get_mut(i)? = match c {
                'D' | 'd' => b'e',
                '\u{2212}' => b'-',
                ',' if notation == Notation::DecimalComma => b'.',
                _ => u8::try_from(c).ok()?,
            };
        }
        Self::plain(str::from_utf8(&spelling[..text.chars().count()]).ok()?)
    }
}

/// That of a valid float with no sign, which begins with this number of digits.
fn precision(spelling: &[u8], whole_digits: usize) -> Precision {
    /// As in `e-0308`.
    const LONGEST_EXPONENT: usize = 6;
    let from_end = spelling.iter().rev().take(LONGEST_EXPONENT).position(|byte| matches!(byte, b'e' | b'E'));
    let (mantissa, exponent) = spelling.split_at(spelling.len() - from_end.map_or(0, |digits| digits + 1));
    let exponent = exponent.get(1..).and_then(|digits| str::from_utf8(digits).ok()?.parse::<i16>().ok());

    let significant = &mantissa[mantissa.iter().take_while(|byte| matches!(byte, b'0' | b'.')).count()..];
    let has_point = whole_digits < mantissa.len();
    let is_point_among_them = has_point && mantissa.len() - significant.len() <= whole_digits;
    let digits = significant.len() - usize::from(is_point_among_them);
    let after_point = i16::try_from(mantissa.len().saturating_sub(whole_digits + 1)).unwrap_or(i16::MAX);
    Precision {
        digits: digits.min(Precision::DOUBLE.digits.into()) as u8,
        decimals: Some(after_point.saturating_sub(exponent.unwrap_or(0))),
    }
}
