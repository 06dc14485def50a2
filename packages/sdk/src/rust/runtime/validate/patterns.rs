//! Regular expressions, which the generator has respelled so that they mean what JavaScript's do.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};

use regex::{Regex, RegexBuilder};

use super::Value;

const LARGEST_PROGRAM: usize = 64 << 20;

/// Whether a pattern matches. It is one source, or several of which `all` and `none` must be found.
pub fn finds(pattern: &Value, text: &str) -> Option<bool> {
    if let Some(source) = pattern.as_str() {
        return search(source, text);
    }
    let units = (*pattern.at("isByUnit") == true && !text.is_ascii()).then(|| by_unit(text));
    let text = units.as_deref().unwrap_or(text);
    for (sources, is_wanted) in [(pattern.at("all"), true), (pattern.at("none"), false)] {
        for source in sources.items() {
            if search(source.as_str()?, text)? != is_wanted {
                return Some(false);
            }
        }
    }
    Some(true)
}

/// None if the source does not compile, as one that is too large does not.
pub fn search(source: &str, text: &str) -> Option<bool> {
    Some(compiled(source)?.is_match(text))
}

pub fn compiled(source: &str) -> Option<Arc<Regex>> {
    static COMPILED: Mutex<BTreeMap<String, Option<Arc<Regex>>>> = Mutex::new(BTreeMap::new());
    if let Some(known) = COMPILED.lock().ok()?.get(source) {
        return known.clone();
    }
    let built = RegexBuilder::new(source)
        .size_limit(LARGEST_PROGRAM)
        .build();
    let regex = built.ok().map(Arc::new);
    let mut all = COMPILED.lock().ok()?;
    all.entry(source.to_owned()).or_insert(regex).clone()
}

/// Each half of a surrogate pair as a character of its own, from U+10000 on.
fn by_unit(text: &str) -> String {
    let character_of = |unit: u16| {
        let code = u32::from(unit);
        char::from_u32(code).or_else(|| char::from_u32(code - 0xd800 + 0x10000))
    };
    text.encode_utf16().filter_map(character_of).collect()
}
