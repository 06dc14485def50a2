use std::fmt::Display;

use super::{javascript, json, media_type, Error, Result, Value};

const LONGEST_LINE: usize = 16 << 20;

/// Finds the items in the bytes of JSON Lines or of an event stream, which may end anywhere.
#[derive(Default)]
pub struct Lines {
    buffer: Vec<u8>,
    /// Where the next line begins.
    start: usize,
    /// How many of its bytes are known to hold no line feed.
    searched: usize,
    has_ended: bool,
    is_event_stream: bool,
    /// The `data` lines of the event that is being read.
    event: String,
}

impl Lines {
    pub fn new(content_type: &str) -> Self {
        Self {
            is_event_stream: content_type == media_type::EVENT_STREAM,
            ..Self::default()
        }
    }

    pub fn push(&mut self, bytes: &[u8]) {
        self.buffer.drain(..self.start);
        self.start = 0;
        self.buffer.extend_from_slice(bytes);
    }

    pub fn end(&mut self) {
        self.has_ended = true;
    }

    pub fn has_ended(&self) -> bool {
        self.has_ended
    }

    /// The next item of the bytes so far.
    pub fn next_item(&mut self) -> Result<Option<Value>> {
        while let Some(line) = self.next_line()? {
            let is_blank = javascript::trim(&line).is_empty();
            if !self.is_event_stream && !is_blank {
                return item_of(&line).map(Some);
            }
            if let Some(data) = line.trim_start_matches('\u{feff}').strip_prefix("data:") {
                self.event.push_str(data);
                self.event.push('\n');
                check_length(self.event.len() - 1)?;
            }
            if !is_blank {
                continue;
            }
            if let Some(item) = self.take_event()? {
                return Ok(Some(item));
            }
        }
        if self.has_ended {
            return self.take_event();
        }
        Ok(None)
    }

    /// An event with no data, such as the last one, is no item.
    fn take_event(&mut self) -> Result<Option<Value>> {
        match std::mem::take(&mut self.event).trim() {
            "" => Ok(None),
            data => item_of(data).map(Some),
        }
    }

    fn next_line(&mut self) -> Result<Option<String>> {
        let unread = self.buffer.get(self.start..).unwrap_or_default();
        let mut unsearched = unread.iter().skip(self.searched);
        let line_feed = unsearched.position(|byte| *byte == b'\n');
        let length = line_feed.map_or(unread.len(), |offset| self.searched + offset);
        check_length(length)?;
        if line_feed.is_none() {
            if !self.has_ended || unread.is_empty() {
                self.searched = length;
                return Ok(None);
            }
            // The last line feed is optional, but a number may have lost its last digits.
            if unread.last().is_some_and(u8::is_ascii_digit) {
                return Err(broken("The last line is not whole"));
            }
        }
        let line = String::from_utf8(unread.get(..length).unwrap_or_default().to_vec());
        self.start = self.buffer.len().min(self.start + length + 1);
        self.searched = 0;
        line.map(Some).map_err(broken)
    }
}

fn check_length(length: usize) -> Result<()> {
    if length > LONGEST_LINE {
        return Err(broken(format!("A line is over {LONGEST_LINE} bytes")));
    }
    Ok(())
}

fn item_of(text: &str) -> Result<Value> {
    let item = json::parse(text.as_bytes()).map_err(broken)?;
    let Some(problem) = item.get("$error") else {
        return Ok(item);
    };
    let status = problem.at("status").as_f64().unwrap_or(500.0);
    Err(Error::from_body(status as u16, problem))
}

fn broken(reason: impl Display) -> Error {
    Error::new(format!("The stream broke off: {reason}"))
}
