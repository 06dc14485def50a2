//! A [`Value`] as JSON text, and through serde.

use std::collections::HashMap;
use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};
use serde::ser::{Error as _, Serialize, Serializer};

use super::issue::PathIssue;
use super::Value;

/// Reads JSON. What is nested more than 127 deep is an error, so no answer can overflow the stack.
pub fn parse(bytes: &[u8]) -> serde_json::Result<Value> {
    serde_json::from_slice(bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes))
}

/// Writes JSON as JavaScript does, but refuses a value rather than change it.
pub fn stringify(value: &Value) -> Result<String, PathIssue> {
    let mut text = String::new();
    write(value, &mut text)?;
    Ok(text)
}

pub fn quote(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

/// The text of a string, a finite number or a boolean.
pub fn scalar_text(value: &Value) -> Result<String, PathIssue> {
    let text = value.to_text().unwrap_or_default();
    let subject = match value {
        Value::Number(number) if !number.is_finite() => &text,
        Value::Null => "null",
        Value::List(_) => "A list",
        Value::Object(_) => "An object",
        Value::File(_) => "A value of type File",
        Value::Unsendable(subject) => subject,
        _ => return Ok(text),
    };
    Err(PathIssue::unsendable(subject))
}

fn write(value: &Value, text: &mut String) -> Result<(), PathIssue> {
    match value {
        Value::Null => text.push_str("null"),
        Value::String(string) => text.push_str(&quote(string)),
        Value::List(items) => {
            text.push('[');
            for (index, item) in items.iter().enumerate() {
                text.push_str(if index > 0 { "," } else { "" });
                write(item, text).map_err(|issue| issue.within(index))?;
            }
            text.push(']');
        }
        Value::Object(members) => {
            text.push('{');
            for (index, (key, member)) in members.iter().enumerate() {
                text.push_str(if index > 0 { "," } else { "" });
                text.push_str(&quote(key));
                text.push(':');
                write(member, text).map_err(|issue| issue.within(key.as_str()))?;
            }
            text.push('}');
        }
        _ => text.push_str(&scalar_text(value)?),
    }
    Ok(())
}

impl Serialize for Value {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Null => serializer.serialize_unit(),
            Self::Bool(flag) => serializer.serialize_bool(*flag),
            Self::Integer(integer) => match i64::try_from(*integer) {
                Ok(signed) => serializer.serialize_i64(signed),
                Err(_) => serializer.serialize_u64(*integer as u64),
            },
            Self::Number(number) if number.is_finite() => serializer.serialize_f64(*number),
            Self::Number(number) => Err(S::Error::custom(format!("{number} cannot be written"))),
            Self::String(text) => serializer.serialize_str(text),
            Self::List(items) => serializer.collect_seq(items),
            Self::Object(members) => serializer.collect_map(members.iter().map(|(k, v)| (k, v))),
            Self::File(file) => file.to_object().serialize(serializer),
            Self::Unsendable(what) => Err(S::Error::custom(format!("{what} cannot be written"))),
        }
    }
}

impl<'de> Deserialize<'de> for Value {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(ValueVisitor)
    }
}

struct ValueVisitor;

impl<'de> Visitor<'de> for ValueVisitor {
    type Value = Value;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a JSON value")
    }

    fn visit_unit<E>(self) -> Result<Value, E> {
        Ok(Value::Null)
    }

    fn visit_none<E>(self) -> Result<Value, E> {
        Ok(Value::Null)
    }

    fn visit_some<D: Deserializer<'de>>(self, deserializer: D) -> Result<Value, D::Error> {
        Value::deserialize(deserializer)
    }

    fn visit_bool<E>(self, flag: bool) -> Result<Value, E> {
        Ok(Value::Bool(flag))
    }

    fn visit_i64<E>(self, integer: i64) -> Result<Value, E> {
        Ok(Value::Integer(integer.into()))
    }

    fn visit_u64<E>(self, integer: u64) -> Result<Value, E> {
        Ok(Value::Integer(integer.into()))
    }

    fn visit_f64<E>(self, number: f64) -> Result<Value, E> {
        Ok(Value::Number(number))
    }

    fn visit_str<E>(self, text: &str) -> Result<Value, E> {
        Ok(text.into())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut access: A) -> Result<Value, A::Error> {
        let mut items = Vec::new();
        while let Some(item) = access.next_element()? {
            items.push(item);
        }
        Ok(Value::List(items))
    }

    /// Of a key that is there twice, the last value counts.
    fn visit_map<A: MapAccess<'de>>(self, mut access: A) -> Result<Value, A::Error> {
        let mut members: Vec<(String, Value)> = Vec::new();
        let mut places = HashMap::new();
        while let Some((key, member)) = access.next_entry::<String, Value>()? {
            let place = *places.entry(key.clone()).or_insert(members.len());
            match members.get_mut(place) {
                Some((_, earlier)) => *earlier = member,
                None => members.push((key, member)),
            }
        }
        Ok(Value::Object(members))
    }
}
