use std::ops::Deref;
use std::{fmt, iter};

use reqwest::header::{HeaderMap, CONTENT_TYPE};
use serde::de::DeserializeOwned;
use serde::{Serialize, Serializer};

use super::lines::Lines;
use super::{download, json, media_type, wire, Download, Error, Form, Result};

/// A success whose form the API leaves open, read to its end. It derefs to its JSON, which is null
/// if the body is something else.
#[derive(Clone, PartialEq)]
pub struct Reply {
    status: u16,
    headers: HeaderMap,
    bytes: Vec<u8>,
    json: serde_json::Value,
}

impl Reply {
    pub(crate) async fn read(mut body: Download, form: Form) -> Result<Self> {
        let bytes = body.read_to_end().await?;
        let json = match form {
            Form::Json => {
                let value = json::parse(&bytes).map_err(Error::unreadable)?;
                wire::decode(&value).map_err(Error::unreadable)?
            }
            _ => serde_json::Value::Null,
        };
        Ok(Self {
            status: body.status_code(),
            headers: body.headers().clone(),
            bytes,
            json,
        })
    }

    /// The status of the answer.
    pub fn status_code(&self) -> u16 {
        self.status
    }

    /// The headers of the answer.
    pub fn headers(&self) -> &HeaderMap {
        &self.headers
    }

    /// The `Content-Type`, with its parameters.
    pub fn content_type(&self) -> Option<&str> {
        self.headers.get(CONTENT_TYPE)?.to_str().ok()
    }

    /// The name that the server suggests. It may hold anything, so do not use it as a path.
    pub fn file_name(&self) -> Option<String> {
        download::file_name(&self.headers)
    }

    /// The body as it came.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The body as UTF-8.
    pub fn text(&self) -> Result<&str> {
        std::str::from_utf8(&self.bytes).map_err(Error::unreadable)
    }

    /// The body as JSON of a type of your choice.
    pub fn json<T: DeserializeOwned>(&self) -> Result<T> {
        serde_json::from_slice(&self.bytes).map_err(Error::unreadable)
    }

    /// The items of a body that is JSON Lines or an event stream. An error is the last one.
    pub fn items<T: DeserializeOwned>(&self) -> impl Iterator<Item = Result<T>> {
        let mut lines = Lines::new(&media_type::of(&self.headers));
        lines.push(&self.bytes);
        lines.end();
        let mut unread = Some(lines);
        iter::from_fn(move || {
            let mut lines = unread.take()?;
            let item = lines.next_item().transpose()?.and_then(|value| {
                let typed = serde_json::to_value(value).and_then(serde_json::from_value);
                typed.map_err(Error::unreadable)
            });
            unread = item.is_ok().then_some(lines);
            Some(item)
        })
    }
}

impl Deref for Reply {
    type Target = serde_json::Value;

    fn deref(&self) -> &Self::Target {
        &self.json
    }
}

/// As its JSON.
impl Serialize for Reply {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.json.serialize(serializer)
    }
}

/// The body as text.
impl fmt::Display for Reply {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&String::from_utf8_lossy(&self.bytes))
    }
}

impl fmt::Debug for Reply {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Reply")
            .field("status_code", &self.status)
            .field("content_type", &self.content_type())
            .field("size", &self.bytes.len())
            .field("json", &self.json)
            .finish()
    }
}
