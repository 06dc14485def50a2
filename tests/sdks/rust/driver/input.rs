use crate::sdk::runtime::wire::{self, Decode, Encode, Reader};
use crate::sdk::runtime::Value;
use crate::sdk::File;

/// The parts of a call, to be read into a method's arguments.
pub struct Input<'a> {
    call: &'a Value,
    is_undescribed: bool,
}

impl<'a> Input<'a> {
    pub fn new(call: &'a Value, is_undescribed: bool) -> Self {
        Self {
            call,
            is_undescribed,
        }
    }

    /// Whether each part that is given is an argument, or goes through an option of the client.
    pub fn has_place_for_all(&self) -> bool {
        self.call.at("undeclared").items().iter().all(|part| {
            let value = self.call.at(part.as_str().unwrap());
            let is_json = wire::decode::<serde_json::Value>(value).is_ok();
            let is_body = *part == "body" && (is_json || matches!(value, Value::File(_)));
            self.is_undescribed && (is_body || (*part == "query" && is_json))
        })
    }

    /// The params, the query or the headers.
    pub fn fields<T: Decode + Encode>(&self, part: &str) -> Option<T> {
        match self.call.get(part) {
            Some(fields) => typed(fields),
            None => typed(&Value::EMPTY_OBJECT),
        }
    }

    pub fn body<T: Decode + Encode>(&self) -> Option<T> {
        typed(self.call.get("body")?)
    }

    pub fn optional_body<T: Decode + Encode>(&self) -> Option<Option<T>> {
        match self.call.get("body") {
            Some(body) => Some(Some(typed(body)?)),
            None => Some(None),
        }
    }
}

/// Reads a value as `Deserialize` does, which has no form for `NaN`.
fn typed<T: Decode + Encode>(value: &Value) -> Option<T> {
    let mut reader = Reader::default();
    match T::decode(value, &mut reader) {
        Ok(typed) if is_held(value, &typed, &reader) => Some(typed),
        _ => None,
    }
}

/// A type may lack a place for a key, but only if reading it says so.
fn is_held(value: &Value, typed: &dyn Encode, reader: &Reader) -> bool {
    let sent = typed.encode();
    let is_held = is_same(value, &sent);
    assert!(
        is_held || !reader.is_lossless(),
        "{value:?} became {sent:?}"
    );
    is_held
}

pub fn is_same(a: &Value, b: &Value) -> bool {
    let has = |(key, own): &(String, Value)| b.get(key).is_some_and(|other| is_same(own, other));
    match (a, b) {
        (Value::Number(a), Value::Number(b)) if a.is_nan() => b.is_nan(),
        (Value::Object(own), Value::Object(other)) => {
            own.len() == other.len() && own.iter().all(has)
        }
        (Value::List(a), Value::List(b)) => {
            a.len() == b.len() && a.iter().zip(b).all(|(a, b)| is_same(a, b))
        }
        _ => a == b,
    }
}

/// Puts files, dates and numbers in place of the objects that stand for them.
pub fn revive(value: Value) -> Value {
    match value.members() {
        [(key, file)] if key == "$file" => return Value::File(wire::decode::<File>(file).unwrap()),
        [(key, text)] if key == "$date" => return text.clone(),
        [(key, Value::String(text))] if key == "$number" => {
            return Value::Number(text.parse().unwrap())
        }
        _ => {}
    }
    match value {
        Value::List(items) => Value::List(items.into_iter().map(revive).collect()),
        Value::Object(members) => {
            let revived = members.into_iter().map(|(key, each)| (key, revive(each)));
            Value::Object(revived.collect())
        }
        other => other,
    }
}
