//! Check digits. Each is undecided for a text that the pattern beside it does not take.

pub fn has_check_digit(scheme: &str, text: &str) -> Option<bool> {
    match scheme {
        "luhn" => luhn(text),
        "gtin" => gtin(text),
        "isbn" if text.len() != 10 => gtin(text),
        "mod11" | "isbn" => Some(sum(&text.replacen('-', "", 1), |d, at| d * (at + 1))? % 11 == 0),
        "isin" if text.len() != 12 => Some(false),
        "isin" => luhn(&letters_as_digits(text.chars())?),
        "iban" => mod97(&text.replace(|each: char| !each.is_ascii_alphanumeric(), "")),
        _ => None,
    }
}

pub fn luhn(text: &str) -> Option<bool> {
    let weigh = |digit, place| match (place % 2, digit) {
        (0, _) => digit,
        (_, 0..=4) => digit * 2,
        _ => digit * 2 - 9,
    };
    Some(sum(text, weigh)? % 10 == 0)
}

/// The check digits of an IBAN (ISO 7064, MOD 97-10).
pub fn mod97(text: &str) -> Option<bool> {
    let digits = letters_as_digits(text.chars().skip(4).chain(text.chars().take(4)))?;
    let next = |rest: u32, digit: u8| (rest * 10 + u32::from(digit - b'0')) % 97;
    Some(digits.bytes().fold(0, next) == 1)
}

/// The check digit of an ISBN of either length, whose parts may stand apart.
pub fn isbn(text: &str) -> Option<bool> {
    let digits = text.replace(['-', ' '], "");
    if digits.len() != 10 {
        return gtin(&digits);
    }
    Some(sum(&digits, |digit, place| digit * (10 - place))? % 11 == 0)
}

fn gtin(text: &str) -> Option<bool> {
    Some(sum(text, |digit, place| digit * (1 + place % 2 * 2))? % 10 == 0)
}

/// `A` is 10, and `Z` is 35.
fn letters_as_digits(characters: impl Iterator<Item = char>) -> Option<String> {
    let digits = characters.map(|each| Some(each.to_digit(36)?.to_string()));
    digits.collect()
}

/// Adds up the digits, each weighed by its place from the right. `X` is ten.
fn sum(text: &str, weigh: fn(u64, u64) -> u64) -> Option<u64> {
    let mut total: u64 = 0;
    for (place, character) in (0..).zip(text.chars().rev()) {
        let digit = match character {
            'X' | 'x' => 10,
            _ => character.to_digit(10)?,
        };
        total = total.checked_add(weigh(digit.into(), place))?;
    }
    Some(total)
}
