//! How typed values become what travels, and back.
//!
//! The generated types implement [`Encode`] and [`Decode`] through the macros here, and serde's
//! traits through those. Unlike derived code this keeps files and `NaN`, weighs the options of a
//! union against each other, and adds little to the time of a build.

mod macros;
mod reader;
mod standard;

use indexmap::IndexMap;

pub(crate) use self::macros::{enumeration, newtype, object, serde_impls, tuple, union};
pub use self::reader::{Decoder, Reader};
pub use super::issue::PathIssue;
use super::wire;
pub use super::Value;

pub type Decoded<T> = Result<T, PathIssue>;

pub trait Encode {
    fn encode(&self) -> Value;
}

pub trait Decode: Sized + 'static {
    fn decode(value: &Value, reader: &mut Reader) -> Decoded<Self>;
}

/// The type of a place where the API allows no value at all.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Never {}

impl Encode for Never {
    fn encode(&self) -> Value {
        match *self {}
    }
}

impl Decode for Never {
    fn decode(_: &Value, _: &mut Reader) -> Decoded<Self> {
        Err(PathIssue::new("Is not allowed"))
    }
}

serde_impls!(Never);

pub fn decode<T: Decode>(value: &Value) -> Decoded<T> {
    T::decode(value, &mut Reader::default())
}

pub fn deserialize<'de, T: Decode, D: serde::Deserializer<'de>>(from: D) -> Result<T, D::Error> {
    decode(&serde::Deserialize::deserialize(from)?).map_err(serde::de::Error::custom)
}

/// A field of a struct as it is sent. None is left out.
pub type Field<'a> = Option<&'a dyn Encode>;

pub fn required(field: &dyn Encode) -> Field<'_> {
    Some(field)
}

pub fn optional<T: Encode>(field: &Option<T>) -> Field<'_> {
    match field {
        Some(value) => Some(value),
        None => None,
    }
}

pub fn object_of(fields: &[(&str, Field<'_>)]) -> Value {
    Value::Object(members_of(fields))
}

/// An object with keys beside those that it declares.
pub fn open_object_of<T: Encode>(
    fields: &[(&str, Field<'_>)],
    rest: &IndexMap<String, T>,
) -> Value {
    let mut members = members_of(fields);
    for (key, member) in rest {
        if fields.iter().any(|(declared, _)| declared == key) {
            members.retain(|(name, _)| name != key);
            let refusal = Value::Unsendable("A declared key among the other keys");
            members.push((key.clone(), refusal));
        } else {
            members.push((key.clone(), member.encode()));
        }
    }
    Value::Object(members)
}

/// A tuple. Only its last items can be left out.
pub fn list_of(fields: &[Field<'_>], rest: &dyn Encode) -> Value {
    let further = rest.encode();
    let mut fields = fields;
    while let ([before @ .., None], []) = (fields, further.items()) {
        fields = before;
    }
    let missing = || Value::Unsendable("A missing item");
    let items = fields
        .iter()
        .map(|field| field.map_or_else(missing, Encode::encode));
    Value::List(items.chain(further.items().iter().cloned()).collect())
}

fn members_of(fields: &[(&str, Field<'_>)]) -> Vec<(String, Value)> {
    let present = fields
        .iter()
        .filter_map(|(key, field)| Some((key.to_string(), (*field)?.encode())));
    present.collect()
}

/// The failure of a value that is not what its type wants.
pub fn expected(what: &str) -> PathIssue {
    PathIssue::new(format!("Must be {what}"))
}
