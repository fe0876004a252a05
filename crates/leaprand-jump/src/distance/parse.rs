//! Reading a distance. Every size is checked before the work that it would cost.
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = power { "*" power }
//! power   = number [ "^" number ]
//! number  = "0x" digits | digits [ "." digits ] [ "e" [ "+" ] digits ]
//! ```

use alloc::vec::Vec;
use core::str::FromStr;

use num_bigint::{BigInt, BigUint, Sign};

use super::Distance;
use crate::Error;

/// The most numbers in one text. With the bound on each, it bounds the work.
const MAX_NUMBERS: usize = 64;
const MAX_BITS: u64 = Distance::MAX_PARSED_BITS;

impl FromStr for Distance {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let mut parser = Parser { text: text.as_bytes(), at: 0, numbers: 0 };
        let sum = parser.sum()?;
        if parser.at < text.len() {
            return Err(parser.expected("an operator or the end"));
        }
        match sum.into_parts() {
            (Sign::Minus, _) => Err(Error::NegativeDistance),
            (_, magnitude) if magnitude.bits() > MAX_BITS => Err(Error::DistanceTooLarge),
            (_, magnitude) => Ok(magnitude.into()),
        }
    }
}

/// It has a method for each rule of the grammar, which reads that rule and returns its value.
struct Parser<'a> {
    text: &'a [u8],
    /// The index of the next byte.
    at: usize,
    /// How many numbers have been read.
    numbers: usize,
}

/// Parts may have one bit more than the whole, so that the greatest distance can be written 2^n-1.
fn bounded(value: BigUint) -> Result<BigUint, Error> {
    if value.bits() > MAX_BITS + 1 { Err(Error::DistanceTooLarge) } else { Ok(value) }
}

/// `base` to the power `exponent`, refused beforehand if it is sure to be too large.
fn power(base: BigUint, exponent: &BigUint) -> Result<BigUint, Error> {
    if base.bits() <= 1 {
        // The base is 0 or 1, so an exponent of any size acts as 0 or 1 does.
        return Ok(base.pow(u32::from(exponent.bits() > 0)));
    }
    match u32::try_from(exponent) {
        Ok(exponent) if (base.bits() - 1) * u64::from(exponent) <= MAX_BITS => bounded(base.pow(exponent)),
        _ => Err(Error::DistanceTooLarge),
    }
}

/// The number with these `digits`, highest first, refused beforehand if there are too many.
fn value(digits: &[u8], radix: u32) -> Result<BigUint, Error> {
    let leading_zeros = digits.iter().take_while(|&&digit| digit == 0).count();
    let digits = &digits[leading_zeros..];
    if digits.len() as u64 > MAX_BITS / u64::from(radix.ilog2()) + 1 {
        return Err(Error::DistanceTooLarge);
    }
    bounded(BigUint::from_radix_be(digits, radix).unwrap_or_default())
}

impl Parser<'_> {
    fn expected(&self, expected: &'static str) -> Error {
        // Only ASCII has been passed, so bytes are characters.
        Error::MalformedDistance { position: self.at + 1, expected }
    }

    /// Passes `token`, in either case, if it comes next, and says whether it did.
    fn take(&mut self, token: &str) -> bool {
        let found = self.text[self.at..]
            .get(..token.len())
            .is_some_and(|next| next.eq_ignore_ascii_case(token.as_bytes()));
        self.at += if found { token.len() } else { 0 };
        found
    }

    fn skip_spaces(&mut self) {
        while self.take(" ") {}
    }

    fn sum(&mut self) -> Result<BigInt, Error> {
        self.skip_spaces();
        let mut negative = self.take("-");
        let mut sum = BigInt::ZERO;
        loop {
            sum += BigInt::from_biguint(if negative { Sign::Minus } else { Sign::Plus }, self.product()?);
            negative = self.take("-");
            if !negative && !self.take("+") {
                return Ok(sum);
            }
        }
    }

    fn product(&mut self) -> Result<BigUint, Error> {
        let mut product = self.power()?;
        while self.take("*") {
            product = bounded(product * self.power()?)?;
        }
        Ok(product)
    }

    fn power(&mut self) -> Result<BigUint, Error> {
        let base = self.number()?;
        if self.take("^") { power(base, &self.number()?) } else { Ok(base) }
    }

    fn number(&mut self) -> Result<BigUint, Error> {
        self.numbers += 1;
        if self.numbers > MAX_NUMBERS {
            return Err(Error::DistanceTooLong);
        }
        self.skip_spaces();
        let number = if self.take("0x") { value(&self.digits(16)?, 16)? } else { self.decimal()? };
        self.skip_spaces();
        Ok(number)
    }

    fn decimal(&mut self) -> Result<BigUint, Error> {
        let mut digits = self.digits(10)?;
        let mut fraction = if self.take(".") { self.digits(10)? } else { Vec::new() };
        let exponent = if self.take("e+") || self.take("e") {
            value(&self.digits(10)?, 10)?
        } else if fraction.is_empty() {
            BigUint::ZERO
        } else {
            // Some write a thousand as 1.000, so that is not read as 1.
            return Err(Error::FractionalDistance);
        };
        // The number is whole if the exponent moves the point past the last digit that is not zero.
        while fraction.pop_if(|digit| *digit == 0).is_some() {}
        let places = BigUint::from(fraction.len());
        if exponent < places {
            return Err(Error::FractionalDistance);
        }
        digits.append(&mut fraction);
        bounded(value(&digits, 10)? * power(10_u8.into(), &(exponent - places))?)
    }

    /// One or more digits, with single underscores between them.
    fn digits(&mut self, radix: u32) -> Result<Vec<u8>, Error> {
        let mut digits = Vec::new();
        let mut required = true;
        loop {
            match self.text.get(self.at).and_then(|&byte| char::from(byte).to_digit(radix)) {
                Some(digit) => digits.push(digit as u8),
                None if required => return Err(self.expected("a digit")),
                None => return Ok(digits),
            }
            self.at += 1;
            required = self.take("_");
        }
    }
}
