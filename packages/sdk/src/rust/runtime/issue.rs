use std::fmt;

use super::Value;

/// One thing that is wrong with a request, as the client or the server found it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Issue {
    /// Where in the request it is.
    pub part: Part,
    /// The way to the field. It is empty for the part as a whole.
    pub path: Vec<Key>,
    /// Words that are fit to stand beside the field.
    pub message: String,
}

/// A part of a request.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Part {
    /// The parameters in the path.
    Params,
    /// The query.
    Query,
    /// The headers.
    Headers,
    /// The cookies.
    Cookies,
    /// The body.
    Body,
}

/// A step into an object or a list.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Key {
    /// The key of a member, as it travels.
    Name(String),
    /// The place of an item.
    Index(usize),
}

impl Issue {
    /// The path with dots, such as `items.0.price`.
    pub fn field(&self) -> String {
        dotted(&self.path)
    }

    /// Reads an issue of a server's problem.
    pub(crate) fn from_value(value: &Value) -> Option<Self> {
        use Part::{Body, Cookies, Headers, Params, Query};
        let mut parts = [Params, Query, Headers, Cookies, Body].into_iter();
        let key_of = |key: &Value| match key {
            Value::Integer(index) => usize::try_from(*index).ok().map(Key::Index),
            _ => key.to_text().map(Key::Name),
        };
        Some(Self {
            part: parts.find(|part| *value.at("in") == part.as_str())?,
            path: value.at("path").items().iter().filter_map(key_of).collect(),
            message: value.at("message").as_str()?.to_owned(),
        })
    }
}

impl Part {
    /// Its name in a server's problem, such as `body`.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Params => "params",
            Self::Query => "query",
            Self::Headers => "headers",
            Self::Cookies => "cookies",
            Self::Body => "body",
        }
    }
}

impl From<&str> for Key {
    fn from(name: &str) -> Self {
        Self::Name(name.to_owned())
    }
}

impl From<usize> for Key {
    fn from(index: usize) -> Self {
        Self::Index(index)
    }
}

/// An issue, before it is known which part it is in.
#[derive(Debug, Clone, PartialEq)]
pub struct PathIssue {
    pub path: Vec<Key>,
    pub message: String,
}

impl PathIssue {
    pub fn new(message: impl Into<String>) -> Self {
        Self {
            path: Vec::new(),
            message: message.into(),
        }
    }

    /// The refusal of a value that would not arrive as it is.
    pub fn unsendable(subject: &str) -> Self {
        Self::new(format!("{subject} cannot be sent"))
    }

    /// The same issue, as the container of its value sees it.
    pub fn within(mut self, key: impl Into<Key>) -> Self {
        self.path.insert(0, key.into());
        self
    }

    pub fn in_part(self, part: Part) -> Issue {
        let Self { path, message } = self;
        Issue {
            part,
            path,
            message,
        }
    }
}

impl fmt::Display for Key {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Name(name) => name.fmt(formatter),
            Self::Index(index) => index.fmt(formatter),
        }
    }
}

impl fmt::Display for Issue {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        describe(&self.path, &self.message, formatter)
    }
}

impl fmt::Display for PathIssue {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        describe(&self.path, &self.message, formatter)
    }
}

fn describe(path: &[Key], message: &str, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
    if !path.is_empty() {
        write!(formatter, "{}: ", dotted(path))?;
    }
    formatter.write_str(message)
}

fn dotted(path: &[Key]) -> String {
    let keys: Vec<_> = path.iter().map(Key::to_string).collect();
    keys.join(".")
}
