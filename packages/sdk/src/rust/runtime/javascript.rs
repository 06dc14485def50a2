//! Numbers and white space as the server's language has them.

/// JavaScript's `String(number)`.
pub fn number_text(number: f64) -> String {
    if number == 0.0 {
        return "0".to_owned();
    }
    if number.is_infinite() {
        return number.to_string().replace("inf", "Infinity");
    }
    if (1e-6..1e21).contains(&number.abs()) {
        return number.to_string();
    }
    let exponent = if number.abs() < 1.0 { "e" } else { "e+" };
    format!("{number:e}").replace('e', exponent)
}

/// JavaScript's `Number(text)`. None for an integer of another base that is too long to read here.
pub fn parse_number(text: &str) -> Option<f64> {
    let text = trim(text);
    if let Some((digits, radix)) = split_radix(text) {
        return Some(u128::from_str_radix(digits, radix).ok()? as f64);
    }
    Some(match text {
        "" => 0.0,
        "Infinity" | "+Infinity" => f64::INFINITY,
        "-Infinity" => f64::NEG_INFINITY,
        _ => parse_decimal(text).unwrap_or(f64::NAN),
    })
}

/// A number in decimal digits, with no white space and no word such as `inf`.
pub fn parse_decimal(text: &str) -> Option<f64> {
    let is_numeric = |byte: u8| byte.is_ascii_digit() || b"+-.eE".contains(&byte);
    text.parse().ok().filter(|_| text.bytes().all(is_numeric))
}

/// The digits and the base of an integer such as `0xff`.
pub fn split_radix(text: &str) -> Option<(&str, u32)> {
    let radix = match text.get(..2)? {
        "0x" | "0X" => 16,
        "0o" | "0O" => 8,
        "0b" | "0B" => 2,
        _ => return None,
    };
    let digits = text.get(2..)?;
    let is_valid = !digits.is_empty() && digits.chars().all(|digit| digit.is_digit(radix));
    is_valid.then_some((digits, radix))
}

pub fn is_space(character: char) -> bool {
    character == '\u{feff}' || (character.is_whitespace() && character != '\u{85}')
}

pub fn trim(text: &str) -> &str {
    text.trim_matches(is_space)
}
