//! Bigints as they travel, and each library's idea of a multiple.

use std::cmp::Ordering;
use std::fmt;

use super::javascript;

/// The server revives no longer one.
const LONGEST_BIGINT: usize = 4096;

/// An integer of any size. Its digits have no leading zero, so zero has none.
#[derive(PartialEq, Eq)]
pub struct BigInt<'a> {
    is_negative: bool,
    digits: &'a str,
}

/// The integer that a decimal string holds, if the server revives it.
pub fn revive(text: &str) -> Option<BigInt<'_>> {
    parse(text).filter(|_| text.len() <= LONGEST_BIGINT)
}

pub fn parse(text: &str) -> Option<BigInt<'_>> {
    let unsigned = text.strip_prefix('-').unwrap_or(text);
    let digits = unsigned.trim_start_matches('0');
    let is_negative = text.starts_with('-') && !digits.is_empty();
    let is_integer = !unsigned.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    is_integer.then_some(BigInt {
        is_negative,
        digits,
    })
}

impl PartialOrd for BigInt<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        let size = (self.digits.len(), self.digits).cmp(&(other.digits.len(), other.digits));
        let by_sign = other.is_negative.cmp(&self.is_negative);
        Some(by_sign.then(if self.is_negative {
            size.reverse()
        } else {
            size
        }))
    }
}

impl fmt::Display for BigInt<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.is_negative { "-" } else { "" };
        write!(formatter, "{sign}{:0>1}", self.digits)
    }
}

/// None for a divisor past 64 bits.
pub fn is_bigint_multiple(text: &str, divisor: &str) -> Option<bool> {
    let divisor: u64 = divisor.trim_start_matches('-').parse().ok()?;
    let digits = revive(text).map_or("", |integer| integer.digits);
    let next = |rest: u128, digit: u8| (rest * 10 + u128::from(digit - b'0')) % u128::from(divisor);
    Some(divisor != 0 && digits.bytes().fold(0, next) == 0)
}

pub fn is_near_multiple(number: f64, divisor: f64, epsilons: f64) -> bool {
    let quotient = number / divisor;
    (quotient - quotient.round()).abs() < epsilons * f64::EPSILON * quotient.abs().max(1.0)
}

/// None where writing the two to the same decimals would round, since JavaScript's ties differ.
pub fn is_decimal_multiple(number: f64, divisor: f64, places: usize) -> Option<bool> {
    let decimals = places.max(printed_decimals(number).unwrap_or(0));
    let scaled = |value: f64| {
        let is_tie = (value * 2_f64.powi(decimals as i32)).fract().abs() == 0.5;
        let digits = format!("{value:.decimals$}").replace('.', "");
        let is_exact = !is_tie && value.abs() < 1e21 && decimals <= 100;
        digits.parse::<f64>().ok().filter(|_| is_exact)
    };
    Some(scaled(number)? % scaled(divisor)? == 0.0)
}

/// How many characters JavaScript prints after a number's point, if it prints one.
pub fn printed_decimals(number: f64) -> Option<usize> {
    Some(javascript::number_text(number).split_once('.')?.1.len())
}
