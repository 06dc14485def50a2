//! A path, a query, a header and a form carry text, which the server reads by its schema. So a
//! value that fails as it is may pass as it arrives.

use super::validator::{Medium, Validator};
use super::{javascript, json, media_type, Cause, Value, Verdict};

/// Headers that the HTTP library or a proxy may add after the check, and the starts of such names.
const ADDED_LATER: &str = "accept connection content-length content-type cookie date dnt \
    forwarded host origin priority referer user-agent via x-real-ip \
    accept- cf- sec- x-forwarded- x-vercel-";

impl Validator {
    /// Checks an item of a list or a member of an object.
    pub fn member(&mut self, node: &Value, value: &Value) -> Verdict {
        let verdict = self.check(node, value);
        if self.medium == Medium::Json || !verdict.has_failed() {
            return verdict;
        }
        let mut failures = verdict.failures.iter();
        let is_for_type =
            failures.any(|each| each.issue.path.is_empty() && each.cause != Cause::Other);
        if (is_for_type && self.may_be_anything(value))
            || self.has_reading(node, value, is_for_type)
        {
            return Verdict::UNSURE;
        }
        verdict
    }

    /// Whether a key that is missing here may be there on the server.
    pub fn may_be_supplied(&mut self, key: &str, node: &Value) -> bool {
        match self.medium {
            Medium::Json | Medium::Query => false,
            Medium::Path => true,
            Medium::Headers { may_gain_any } => may_gain_any || is_added_later(key),
            Medium::Form => self.may_be_filled_in(node),
        }
    }

    /// The server fills in a form's required booleans and lists, also inside required objects.
    fn may_be_filled_in(&mut self, node: &Value) -> bool {
        let mut implied = [Value::Bool(false), Value::List(Vec::new())].into_iter();
        implied.any(|value| self.may_pass(Medium::Json, node, &value))
            || self.may_pass(Medium::Form, node, &Value::EMPTY_OBJECT)
    }

    /// Whether a member may be gone when the server looks, as a blank field may.
    pub fn may_be_dropped(&self, member: &Value) -> bool {
        self.medium != Medium::Json && is_blank(member)
    }

    /// A blank member may be dropped, and a form may be given its unticked boxes.
    pub fn may_gain_or_lose_members(&self, value: &Value) -> bool {
        match (self.medium, value) {
            (Medium::Json, _) => false,
            (Medium::Form | Medium::Headers { .. }, Value::Object(_)) => true,
            _ => value.children().any(is_blank),
        }
    }

    /// Whether there is no telling what a value of the wrong type is read as.
    fn may_be_anything(&self, value: &Value) -> bool {
        let is_index = |key: &str| key.bytes().all(|byte| byte.is_ascii_digit());
        let is_header = matches!(self.medium, Medium::Headers { .. });
        match value {
            Value::String(text) if is_header && text.contains('"') && text.contains(',') => true,
            // Of a checkbox that is sent twice, the last counts.
            Value::List(items) => items.len() == 1 || self.medium == Medium::Form,
            Value::Object(members) => members.first().is_some_and(|(key, _)| is_index(key)),
            Value::File(file) => {
                let content_type = media_type::essence(file.content_type().unwrap_or_default());
                file.name().is_empty() || media_type::is_json(&content_type)
            }
            _ => is_blank(value),
        }
    }

    fn has_reading(&mut self, node: &Value, value: &Value, is_for_type: bool) -> bool {
        if let (Medium::Headers { .. }, Some(text)) = (self.medium, value.as_str()) {
            let items = text
                .split(',')
                .map(str::trim)
                .filter(|item| !item.is_empty());
            let list = Value::List(items.map(Value::from).collect());
            if text.contains(',') && self.may_pass(self.medium, node, &list) {
                return true;
            }
        }
        // A list of one may arrive as what its item's text holds.
        if let [Value::String(only)] = value.items() {
            let held = json::parse(only.as_bytes());
            if held.is_ok_and(|held| self.may_pass(Medium::Json, node, &held)) {
                return true;
            }
        }
        let readings = match value.to_text() {
            Some(text) => read(&text, is_for_type),
            None if value.is_container() => Vec::new(),
            None => vec![value.clone()],
        };
        readings.into_iter().any(|reading| {
            let list = Value::List(vec![reading.clone()]);
            let nested = Value::List(vec![list.clone()]);
            let mut forms = [reading, list, nested].into_iter();
            forms.any(|form| self.may_pass(Medium::Json, node, &form))
        })
    }

    fn may_pass(&mut self, medium: Medium, node: &Value, value: &Value) -> bool {
        !self.check_derived(medium, node, value).has_failed()
    }
}

fn is_blank(value: &Value) -> bool {
    let text = value.as_str();
    text.is_some_and(|text| javascript::trim(text).is_empty())
}

/// All that a text may be read as. Where a string is taken, it is not trimmed.
fn read(text: &str, may_be_trimmed: bool) -> Vec<Value> {
    let word = javascript::trim(text);
    let flag = match word.to_ascii_lowercase().as_str() {
        "true" | "1" | "on" | "yes" => Some(true),
        "false" | "0" | "off" | "no" => Some(false),
        _ => None,
    };
    let readings = [
        Some(text.into()),
        (may_be_trimmed && word != text).then(|| word.into()),
        javascript::parse_decimal(word).map(Value::Number),
        flag.map(Value::Bool),
        json::parse(word.as_bytes()).ok(),
    ];
    readings.into_iter().flatten().collect()
}

fn is_added_later(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    let mut known = ADDED_LATER.split(' ');
    known.any(|each| name == each || (each.ends_with('-') && name.starts_with(each)))
}
