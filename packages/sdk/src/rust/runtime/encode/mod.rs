//! Writes the parts of a request as the server reads them. What would not arrive as it is, is
//! refused.

mod body;
mod fields;
mod headers;
mod multipart;
mod path;

pub use self::body::{body, Body, BodyKind};
pub use self::fields::urlencode;
pub use self::headers::{add_headers, header, header_text};
pub use self::path::{parameters, path};
use super::issue::PathIssue;
use super::{json, media_type, File, Place, Route, Value};

type Encoded<T> = Result<T, PathIssue>;

/// JavaScript's `encodeURIComponent`.
pub fn escape(text: &str) -> String {
    escape_except(text, b"-_.!~*'()")
}

fn escape_except(text: &str, kept: &[u8]) -> String {
    let mut escaped = String::with_capacity(text.len());
    for byte in text.bytes() {
        if byte.is_ascii_alphanumeric() || kept.contains(&byte) {
            escaped.push(byte.into());
        } else {
            escaped.push_str(&format!("%{byte:02X}"));
        }
    }
    escaped
}
