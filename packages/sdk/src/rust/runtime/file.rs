use std::path::Path;
use std::sync::Arc;
use std::{fmt, fs, io};

use super::issue::PathIssue;
use super::wire::{self, Decode, Encode, Reader};
use super::Value;

/// A file to upload. Its clones share its bytes.
#[derive(Clone, PartialEq, Eq)]
pub struct File {
    name: String,
    content_type: String,
    bytes: Arc<Vec<u8>>,
}

impl File {
    /// A file with no media type. It is sent as the operation's, or else as
    /// `application/octet-stream`.
    pub fn new(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        Self {
            name: name.into(),
            content_type: String::new(),
            bytes: Arc::new(bytes.into()),
        }
    }

    /// Reads a whole file from disk, and keeps its name. This blocks the thread.
    pub fn read(path: impl AsRef<Path>) -> io::Result<Self> {
        let name = path.as_ref().file_name().unwrap_or_default();
        Ok(Self::new(name.to_string_lossy(), fs::read(&path)?))
    }

    /// The same file with a media type, such as `image/png`.
    #[must_use]
    pub fn with_content_type(mut self, content_type: impl Into<String>) -> Self {
        self.content_type = content_type.into();
        self
    }

    /// The name that the server is told.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The media type, if it was given one.
    pub fn content_type(&self) -> Option<&str> {
        Some(self.content_type.as_str()).filter(|text| !text.is_empty())
    }

    /// The content.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The form that serde is given.
    pub(crate) fn to_object(&self) -> Value {
        wire::object_of(&[
            ("name", Some(&self.name)),
            ("type", Some(&self.content_type)),
            ("bytes", Some(&*self.bytes)),
        ])
    }
}

impl fmt::Debug for File {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("File")
            .field("name", &self.name)
            .field("content_type", &self.content_type)
            .field("size", &self.bytes.len())
            .finish()
    }
}

impl Encode for File {
    fn encode(&self) -> Value {
        Value::File(self.clone())
    }
}

impl Decode for File {
    fn decode(value: &Value, reader: &mut Reader) -> Result<Self, PathIssue> {
        if let Value::File(file) = value {
            return Ok(file.clone());
        }
        // JSON has no files, so any other option of a union suits it better.
        reader.note_unknown_value();
        if let Value::String(text) = value {
            return Ok(Self::new("", text.as_str()));
        }
        let mut members = reader.members(value)?;
        Ok(Self {
            name: members.required("name")?,
            content_type: members.required("type")?,
            bytes: Arc::new(members.required("bytes")?),
        })
    }
}

wire::serde_impls!(File);
