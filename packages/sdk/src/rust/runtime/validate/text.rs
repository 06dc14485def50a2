//! What depends on Unicode's tables. Each is undecided for a character on which two releases of
//! those tables may differ.

use unicode_normalization::char::is_public_assigned;
use unicode_normalization::UnicodeNormalization;

use super::javascript;

pub fn lower(text: &str) -> Option<String> {
    is_settled(text).then(|| text.to_lowercase())
}

pub fn upper(text: &str) -> Option<String> {
    is_settled(text).then(|| text.to_uppercase())
}

/// Puts the first character in upper case, if it is one that `is_changed`.
pub fn capitalize(text: &str, is_changed: fn(char) -> bool) -> Option<String> {
    let mut characters = text.chars();
    match characters.next() {
        Some(first) if is_changed(first) => Some(upper(&first.to_string())? + characters.as_str()),
        _ => Some(text.to_owned()),
    }
}

pub fn normalize(text: &str, form: &str) -> Option<String> {
    match form {
        _ if !is_settled(text) => None,
        "NFC" => Some(text.nfc().collect()),
        "NFD" => Some(text.nfd().collect()),
        "NFKC" => Some(text.nfkc().collect()),
        "NFKD" => Some(text.nfkd().collect()),
        _ => None,
    }
}

pub fn slugify(text: &str) -> Option<String> {
    let is_break = |each: char| each == '_' || each == '-' || javascript::is_space(each);
    let mut plain = lower(text)?;
    plain.retain(|each| each.is_ascii_alphanumeric() || is_break(each));
    let words: Vec<_> = plain
        .split(is_break)
        .filter(|word| !word.is_empty())
        .collect();
    Some(words.join("-"))
}

/// The words of a name in any case. A capital starts one after a character that is none, and as
/// the last of a run before a small letter. Only a character that `has_case` is either.
pub fn words(text: &str, has_case: fn(char) -> bool) -> Option<Vec<String>> {
    let is_capital = |each: char| has_case(each) && !each.to_lowercase().eq([each]);
    let is_small = |each: char| has_case(each) && !each.to_uppercase().eq([each]);
    let mut words = Vec::new();
    for piece in text.split(['\t', '\n', '\x0b', '\x0c', '\r', ' ', '_', '-']) {
        let mut word = String::new();
        let mut characters = piece.chars().peekable();
        while let Some(character) = characters.next() {
            let next = characters.peek().copied();
            let is_before_small = next.is_some_and(|next| is_small(next) && !is_capital(next));
            let starts_word =
                |last| is_capital(character) && (!is_capital(last) || is_before_small);
            if word.chars().next_back().is_some_and(starts_word) {
                words.push(lower(&std::mem::take(&mut word))?);
            }
            word.push(character);
        }
        words.push(lower(&word)?);
    }
    words.retain(|word| !word.is_empty());
    Some(words)
}

/// The number of code points, but for a variation selector that follows another character.
pub fn selector_free_length(text: &str) -> usize {
    let mut takes_selector = false;
    let is_counted = |character: &char| {
        let is_selector = matches!(character, '\u{fe0e}' | '\u{fe0f}');
        !std::mem::replace(&mut takes_selector, !is_selector) || !is_selector
    };
    text.chars().filter(is_counted).count()
}

/// The listed characters have had their case or their marks changed since Unicode 15, or lie where
/// new ones are being added.
fn is_settled(text: &str) -> bool {
    text.chars().all(|character| match u32::from(character) {
        0x19b | 0x264 | 0x295 | 0x897 | 0x1ac0..=0x1aff | 0x1c89..=0x1c8f | 0xa7cb..=0xa7f1 => {
            false
        }
        0x10500..=0x1cfff | 0x1df00..=0x1efff => false,
        code => code < 0x80 || is_public_assigned(character),
    })
}
