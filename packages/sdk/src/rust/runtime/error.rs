use std::{error, fmt, ptr};

use reqwest::header::HeaderMap;

use super::wire::{self, Decode};
use super::{json, media_type, Issue, Route, Value};

/// The result of a call.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a call failed: a refusal before sending, the network, or the server's answer.
pub struct Error(Box<Details>);

#[derive(Default)]
struct Details {
    status: u16,
    message: String,
    issues: Vec<Issue>,
    headers: HeaderMap,
    body: serde_json::Value,
    is_timeout: bool,
    /// The operation, if the body is its handler's own: no problem, and no proxy's page.
    replier: Option<&'static Route>,
    source: Option<reqwest::Error>,
}

/// The failures that one operation declares. See [`Error::declared`].
pub trait Declared: Sized {
    #[doc(hidden)]
    fn from_error(error: &Error) -> Option<Self>;
}

impl Error {
    /// The status of the answer. It is 0 where none came, or none that could be read.
    pub fn status_code(&self) -> u16 {
        self.0.status
    }

    /// What went wrong, as `Display` prints it.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// What is wrong with the request, whether the client or the server refused it.
    pub fn issues(&self) -> &[Issue] {
        &self.0.issues
    }

    /// The headers of the answer. They are empty where none came.
    pub fn headers(&self) -> &HeaderMap {
        &self.0.headers
    }

    /// The body of the answer: its JSON, or else its text. It is null where there is none.
    pub fn body(&self) -> &serde_json::Value {
        &self.0.body
    }

    /// Whether the time ran out.
    pub fn is_timeout(&self) -> bool {
        self.0.is_timeout
    }

    /// The typed body, if this is an answer that the operation of `E` declares. A problem or a
    /// proxy's page with the same status is none.
    pub fn declared<E: Declared>(&self) -> Option<E> {
        E::from_error(self)
    }

    pub(crate) fn body_from<T: Decode>(&self, route: &Route) -> Option<T> {
        self.0.replier.filter(|own| ptr::eq(*own, route))?;
        wire::decode(&wire::Encode::encode(self.body())).ok()
    }

    /// A failure with no answer to show.
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self(Box::new(Details {
            message: message.into(),
            ..Details::default()
        }))
    }

    pub(crate) fn unreadable(reason: impl fmt::Display) -> Self {
        Self::new(format!("The answer could not be read: {reason}"))
    }

    pub(crate) fn timeout(subject: &str) -> Self {
        let mut error = Self::new(format!("{subject} timed out"));
        error.0.is_timeout = true;
        error
    }

    pub(crate) fn network(subject: &str, cause: reqwest::Error) -> Self {
        // The query may hold a credential.
        let cause = cause.without_url();
        let mut error = Self::new(format!("{subject}: {cause}"));
        error.0.is_timeout = cause.is_timeout();
        error.0.source = Some(cause);
        error
    }

    /// The refusal of a request before it is sent.
    pub(crate) fn invalid(issues: Vec<Issue>) -> Self {
        let mut part = None;
        let describe = |issue: &Issue| match part.replace(issue.part) {
            Some(previous) if previous == issue.part => issue.to_string(),
            _ => format!("Invalid {}: {issue}", issue.part.as_str()),
        };
        let mut error = Self::new(issues.iter().map(describe).collect::<Vec<_>>().join("; "));
        error.0.issues = issues;
        error
    }

    /// A failure that the server reports, in a body that may be a problem or anything else.
    pub(crate) fn from_body(status: u16, body: &Value) -> Self {
        let issues = body.at("issues").items().iter();
        let detail = body.at("detail").as_str().map(str::to_owned);
        Self(Box::new(Details {
            status,
            message: detail.unwrap_or_else(|| format!("The server answered {status}")),
            issues: issues.filter_map(Issue::from_value).collect(),
            body: wire::decode(body).unwrap_or_default(),
            ..Details::default()
        }))
    }

    pub(crate) fn from_answer(
        route: &'static Route,
        status: u16,
        headers: HeaderMap,
        bytes: &[u8],
    ) -> Self {
        let content_type = media_type::of(&headers);
        let parsed = json::parse(bytes);
        let is_own = parsed.is_ok()
            && media_type::is_json(&content_type)
            && content_type != "application/problem+json";
        let body = parsed.unwrap_or_else(|_| match bytes {
            [] => Value::Null,
            _ => Value::String(String::from_utf8_lossy(bytes).into_owned()),
        });
        let mut error = Self::from_body(status, &body);
        error.0.headers = headers;
        error.0.replier = is_own.then_some(route);
        error
    }
}

impl From<Issue> for Error {
    fn from(issue: Issue) -> Self {
        Self::invalid(vec![issue])
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.message())
    }
}

/// The headers are left out, since they may set a session's cookie.
impl fmt::Debug for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Error")
            .field("status_code", &self.0.status)
            .field("message", &self.0.message)
            .field("issues", &self.0.issues)
            .field("body", &self.0.body)
            .finish_non_exhaustive()
    }
}

impl error::Error for Error {
    fn source(&self) -> Option<&(dyn error::Error + 'static)> {
        Some(self.0.source.as_ref()?)
    }
}
