use std::collections::hash_map::RandomState;
use std::hash::{BuildHasher, Hasher};

use super::fields::{fields, Field};
use super::{escape_except, media_type, Encoded, File, PathIssue, Place, Route, Value};

/// Writes `multipart/form-data` (RFC 7578), and gives its bytes and its `Content-Type`.
pub fn multipart(route: &Route, object: &Value) -> Encoded<(Vec<u8>, String)> {
    // The standard library seeds its hashers from the system's source of randomness.
    let random = || RandomState::new().build_hasher().finish();
    let boundary = format!("{:016x}{:016x}", random(), random());
    let mut bytes = Vec::new();
    for (name, field) in fields(route, Place::Multipart, object)? {
        let mut head = format!("--{boundary}\r\nContent-Disposition: form-data");
        head.push_str(&parameter("name", &name));
        let content = match &field {
            Field::Text(text) => text.as_bytes(),
            Field::Json(text) => {
                head.push_str("\r\nContent-Type: application/json");
                text.as_bytes()
            }
            Field::File(file) => {
                let own = file_type(file).map_err(|issue| issue.within(name.as_str()))?;
                head.push_str(&parameter("filename", file.name()));
                head.push_str("\r\nContent-Type: ");
                head.push_str(own.unwrap_or(media_type::BYTES));
                file.bytes()
            }
        };
        for piece in [head.as_bytes(), b"\r\n\r\n", content, b"\r\n"] {
            bytes.extend_from_slice(piece);
        }
    }
    bytes.extend_from_slice(format!("--{boundary}--\r\n").as_bytes());
    let content_type = format!("{}; boundary={boundary}", media_type::MULTIPART);
    Ok((bytes, content_type))
}

/// A file's own media type, which must be fit for a header.
pub fn file_type(file: &File) -> Encoded<Option<&str>> {
    match file.content_type() {
        Some(text) if !text.bytes().all(|byte| matches!(byte, b' '..=b'~')) => {
            Err(PathIssue::unsendable("This media type of a file"))
        }
        own => Ok(own),
    }
}

/// A header's parameter in the form that can spell any text (RFC 8187).
pub fn extended_parameter(key: &str, text: &str) -> String {
    format!("; {key}*=UTF-8''{}", escape_except(text, b"-_.!~"))
}

/// As browsers write it, and in the extended form too where a reader would see an escape.
fn parameter(key: &str, text: &str) -> String {
    let escaped = text
        .replace('"', "%22")
        .replace('\r', "%0D")
        .replace('\n', "%0A");
    let mut written = format!("; {key}=\"{escaped}\"");
    let escapes = ["%0A", "%0D", "%22", "\\"];
    if escapes.iter().any(|escape| text.contains(escape)) {
        written.push_str(&extended_parameter(key, text));
    }
    written
}
