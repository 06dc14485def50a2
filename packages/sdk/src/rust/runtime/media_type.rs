use reqwest::header::{HeaderMap, CONTENT_TYPE};

pub const JSON: &str = "application/json";
pub const JSON_LINES: &str = "application/jsonl";
pub const EVENT_STREAM: &str = "text/event-stream";
pub const MULTIPART: &str = "multipart/form-data";
pub const URLENCODED: &str = "application/x-www-form-urlencoded";
pub const BYTES: &str = "application/octet-stream";

/// The `Content-Type` in lower case, without its parameters. It is empty where there is none.
pub fn of(headers: &HeaderMap) -> String {
    let header = headers.get(CONTENT_TYPE).map(|value| value.as_bytes());
    essence(&String::from_utf8_lossy(header.unwrap_or_default()))
}

pub fn essence(content_type: &str) -> String {
    let before_parameters = content_type.split(';').next().unwrap_or_default();
    before_parameters.trim().to_ascii_lowercase()
}

/// Whether a media type is JSON, as `application/merge-patch+json` is.
pub fn is_json(media_type: &str) -> bool {
    media_type == JSON || (media_type.starts_with("application/") && media_type.ends_with("+json"))
}

pub fn is_form(media_type: &str) -> bool {
    media_type == MULTIPART || media_type == URLENCODED
}

pub fn is_stream(media_type: &str) -> bool {
    media_type == JSON_LINES || media_type == EVENT_STREAM
}
