use std::fmt;
use std::time::Duration;

use reqwest::header::{HeaderMap, CONTENT_DISPOSITION, CONTENT_TYPE};

use super::answer::within;
use super::{encode, Error, Result};

/// A file that the server sends. Its bytes are read on demand, and dropping it hangs up.
pub struct Download {
    response: reqwest::Response,
    timeout: Option<Duration>,
    /// Read ahead, to tell whether there is a body.
    first_chunk: Option<Vec<u8>>,
}

impl Download {
    pub(crate) fn new(response: reqwest::Response, timeout: Option<Duration>) -> Self {
        Self {
            response,
            timeout,
            first_chunk: None,
        }
    }

    /// The status of the answer.
    pub fn status_code(&self) -> u16 {
        self.response.status().as_u16()
    }

    /// The headers of the answer.
    pub fn headers(&self) -> &HeaderMap {
        self.response.headers()
    }

    /// The `Content-Type`, with its parameters.
    pub fn content_type(&self) -> Option<&str> {
        self.headers().get(CONTENT_TYPE)?.to_str().ok()
    }

    /// The name that the server suggests. It may hold anything, so do not use it as a path.
    pub fn file_name(&self) -> Option<String> {
        file_name(self.headers())
    }

    /// The next bytes, or `None` at the end. A download that is cut is an error.
    pub async fn chunk(&mut self) -> Result<Option<Vec<u8>>> {
        if let Some(chunk) = self.first_chunk.take() {
            return Ok(Some(chunk));
        }
        let read = async {
            let chunk = self.response.chunk().await;
            chunk.map_err(|cause| Error::network("The answer broke off", cause))
        };
        let chunk = within(self.timeout, "The wait for more of the answer", read).await?;
        Ok(chunk.map(|bytes| bytes.to_vec()))
    }

    /// All the bytes that are left.
    pub async fn bytes(mut self) -> Result<Vec<u8>> {
        self.read_to_end().await
    }

    pub(crate) async fn read_to_end(&mut self) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        while let Some(chunk) = self.chunk().await? {
            bytes.extend_from_slice(&chunk);
        }
        Ok(bytes)
    }

    /// A server may send no bytes in chunks, so only a look at the body tells.
    pub(crate) async fn is_empty(&mut self) -> Result<bool> {
        while let Some(chunk) = self.chunk().await? {
            if !chunk.is_empty() {
                self.first_chunk = Some(chunk);
                return Ok(false);
            }
        }
        Ok(true)
    }
}

impl fmt::Debug for Download {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Download")
            .field("status_code", &self.status_code())
            .field("content_type", &self.content_type())
            .finish_non_exhaustive()
    }
}

/// The name in a `Content-Disposition`. Its extended form (RFC 8187) comes first.
pub fn file_name(headers: &HeaderMap) -> Option<String> {
    let header = headers.get(CONTENT_DISPOSITION)?;
    let text = String::from_utf8(header.as_bytes().to_vec());
    let parameters = parameters(&text.unwrap_or_else(|_| encode::header_text(header)));
    let find = |wanted: &str| {
        let mut pairs = parameters.iter().filter_map(|each| each.split_once('='));
        let (_, value) = pairs.find(|(name, _)| name.trim().eq_ignore_ascii_case(wanted))?;
        Some(value.trim())
    };
    let extended = find("filename*").and_then(decode_extended);
    extended.or_else(|| find("filename").map(str::to_owned))
}

/// Splits a header at the semicolons outside its quoted strings, and unquotes those.
fn parameters(header: &str) -> Vec<String> {
    let mut parameters = Vec::new();
    let mut current = String::new();
    let mut is_quoted = false;
    let mut characters = header.chars().peekable();
    while let Some(character) = characters.next() {
        match character {
            '"' => is_quoted = !is_quoted,
            ';' if !is_quoted => parameters.push(std::mem::take(&mut current)),
            '\\' if is_quoted => {
                let escaped = characters.next_if(|next| matches!(next, '"' | '\\'));
                current.push(escaped.unwrap_or(character));
            }
            _ => current.push(character),
        }
    }
    parameters.push(current);
    parameters
}

fn decode_extended(value: &str) -> Option<String> {
    let (charset, rest) = value.split_once('\'')?;
    let (_language, escaped) = rest.split_once('\'')?;
    let mut pieces = escaped.split('%');
    let mut bytes = pieces.next()?.as_bytes().to_vec();
    for piece in pieces {
        bytes.push(u8::from_str_radix(piece.get(..2)?, 16).ok()?);
        bytes.extend_from_slice(piece.get(2..)?.as_bytes());
    }
    match charset.to_ascii_lowercase().as_str() {
        "utf-8" => String::from_utf8(bytes).ok(),
        "iso-8859-1" => Some(bytes.into_iter().map(char::from).collect()),
        _ => None,
    }
}
