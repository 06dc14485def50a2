use reqwest::header::{HeaderMap, CONTENT_DISPOSITION, CONTENT_TYPE};

use super::media_type::{self, is_form, is_json, MULTIPART, URLENCODED};
use super::multipart::{extended_parameter, file_type, multipart};
use super::{header, json, urlencode, Encoded, PathIssue, Place, Route, Value};

/// A body as it is sent.
pub struct Body {
    pub bytes: Vec<u8>,
    pub kind: BodyKind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum BodyKind {
    Json,
    Form,
    /// A string or a file as it is.
    Raw,
}

/// Writes a body in a type that its route accepts, and adds the headers that describe it. A
/// `Content-Type` that is there already chooses the type.
pub fn body(route: &Route, value: &Value, headers: &mut HeaderMap) -> Encoded<Body> {
    let chosen = media_type::of(headers);
    let (body, content_type) = match chosen.as_str() {
        "" => write(route, value, route.body_types)?,
        _ => write(route, value, &[&chosen])?,
    };
    if chosen.is_empty() || chosen == MULTIPART {
        headers.insert(CONTENT_TYPE, header("content-type", &content_type)?.1);
    }
    if let (Value::File(file), false) = (value, headers.contains_key(CONTENT_DISPOSITION)) {
        let disposition = format!("attachment{}", extended_parameter("filename", file.name()));
        let (name, value) = header("content-disposition", &disposition)?;
        headers.insert(name, value);
    }
    Ok(body)
}

fn write(route: &Route, value: &Value, types: &[&str]) -> Encoded<(Body, String)> {
    let written = |kind, bytes, content_type: &str| Ok((Body { bytes, kind }, content_type.into()));
    let find = |test: fn(&str) -> bool| types.iter().copied().find(|each| test(each));
    let raw = find(|each| !is_form(each) && !each.contains('*'));
    if let Value::File(file) = value {
        let content_type = file_type(file)?.or(raw).unwrap_or(media_type::BYTES);
        return written(BodyKind::Raw, file.bytes().to_vec(), content_type);
    }

    // JSON keeps every type, so it comes first. A body with files needs the form.
    let takes_files = types.contains(&MULTIPART);
    if let Some(json_type) = find(is_json).filter(|_| !(takes_files && value.holds_file())) {
        return written(BodyKind::Json, json::stringify(value)?.into(), json_type);
    }
    if let (Some(text), Some(_)) = (value.as_str(), find(|each| !is_form(each))) {
        return written(BodyKind::Raw, text.into(), raw.unwrap_or("text/plain"));
    }
    if takes_files {
        let (bytes, content_type) = multipart(route, value)?;
        return written(BodyKind::Form, bytes, &content_type);
    }
    if types.contains(&URLENCODED) {
        let text = urlencode(route, Place::Urlencoded, value)?;
        return written(BodyKind::Form, text.into(), URLENCODED);
    }
    Err(PathIssue::unsendable("Anything but text or bytes"))
}
