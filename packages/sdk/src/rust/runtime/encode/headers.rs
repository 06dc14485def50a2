use reqwest::header::{HeaderMap, HeaderName, HeaderValue};

use super::{json, Encoded, PathIssue, Place, Route, Value};

/// Adds the typed headers of a call. Each replaces an earlier one of its name.
pub fn add_headers(route: &Route, object: &Value, headers: &mut HeaderMap) -> Encoded<()> {
    for (name, member) in object.members() {
        let text = match member {
            _ if route.is_json_field(Place::Headers, name, member) => ascii_json(member),
            Value::List(items) => list(items),
            _ => json::scalar_text(member),
        };
        let (name, value) = header(name, &text.map_err(|issue| issue.within(name.as_str()))?)?;
        headers.insert(name, value);
    }
    Ok(())
}

/// One header. The server trims its value, and reads each byte as a character of Latin-1.
pub fn header(name: &str, text: &str) -> Encoded<(HeaderName, HeaderValue)> {
    let bytes: Option<Vec<u8>> = text.chars().map(|each| each.try_into().ok()).collect();
    let value = bytes
        .filter(|_| is_trimmed(text))
        .and_then(|bytes| HeaderValue::from_bytes(&bytes).ok());
    let header = HeaderName::from_bytes(name.as_bytes()).ok().zip(value);
    header.ok_or_else(|| PathIssue::unsendable("This header").within(name))
}

/// A header's value as the server reads it.
pub fn header_text(value: &HeaderValue) -> String {
    value.as_bytes().iter().copied().map(char::from).collect()
}

fn list(items: &[Value]) -> Encoded<String> {
    let texts: Vec<_> = items
        .iter()
        .map(json::scalar_text)
        .collect::<Encoded<_>>()?;
    if texts.iter().any(|text| breaks_list(text)) {
        return Err(PathIssue::unsendable("This item of a header"));
    }
    Ok(texts.join(", "))
}

/// A list has no escape for an empty item, a comma, or a quoted string that is left open.
fn breaks_list(item: &str) -> bool {
    let is_left_open = item.split_once('"').is_some_and(|(before, after)| {
        !after.contains('"') && (before.is_empty() || before.ends_with(['=', ' ', '\t', '/']))
    });
    item.is_empty() || item.contains(',') || is_left_open || !is_trimmed(item)
}

fn is_trimmed(text: &str) -> bool {
    text.trim_matches([' ', '\t']).len() == text.len()
}

fn ascii_json(value: &Value) -> Encoded<String> {
    let mut text = String::new();
    for unit in json::stringify(value)?.encode_utf16() {
        match u8::try_from(unit) {
            Ok(byte @ ..=b'~') => text.push(byte.into()),
            _ => text.push_str(&format!("\\u{unit:04x}")),
        }
    }
    Ok(text)
}
