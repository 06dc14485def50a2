//! How the standard types travel.

use indexmap::IndexMap;

use super::{expected, open_object_of, Decode, Decoded, Encode, Reader, Value};

impl Encode for Value {
    fn encode(&self) -> Value {
        self.clone()
    }
}

impl Encode for () {
    fn encode(&self) -> Value {
        Value::Null
    }
}

impl Decode for () {
    fn decode(value: &Value, _: &mut Reader) -> Decoded<Self> {
        match value {
            Value::Null => Ok(()),
            _ => Err(expected("null")),
        }
    }
}

impl Encode for bool {
    fn encode(&self) -> Value {
        Value::Bool(*self)
    }
}

impl Decode for bool {
    fn decode(value: &Value, _: &mut Reader) -> Decoded<Self> {
        match value {
            Value::Bool(flag) => Ok(*flag),
            _ => Err(expected("true or false")),
        }
    }
}

impl Encode for &str {
    fn encode(&self) -> Value {
        Value::from(*self)
    }
}

impl Encode for String {
    fn encode(&self) -> Value {
        Value::String(self.clone())
    }
}

impl Decode for String {
    fn decode(value: &Value, _: &mut Reader) -> Decoded<Self> {
        let text = value.as_str().ok_or_else(|| expected("text"))?;
        Ok(text.to_owned())
    }
}

impl Encode for f64 {
    fn encode(&self) -> Value {
        Value::Number(*self)
    }
}

impl Decode for f64 {
    fn decode(value: &Value, reader: &mut Reader) -> Decoded<Self> {
        let number = value.as_f64().ok_or_else(|| expected("a number"))?;
        if matches!(value, Value::Integer(integer) if *integer != number as i128) {
            reader.note_loss(1);
        }
        Ok(number)
    }
}

macro_rules! integers {
    ($($integer:ty),+) => {$(
        impl Encode for $integer {
            fn encode(&self) -> Value {
                Value::Integer((*self).into())
            }
        }

        impl Decode for $integer {
            fn decode(value: &Value, _: &mut Reader) -> Decoded<Self> {
                let fitting = whole(value).and_then(|integer| integer.try_into().ok());
                fitting.ok_or_else(|| expected(concat!("a whole number in ", stringify!($integer))))
            }
        }
    )+};
}

integers!(u8, u16, u32, u64, i8, i16, i32, i64);

fn whole(value: &Value) -> Option<i128> {
    match value {
        Value::Integer(integer) => Some(*integer),
        Value::Number(number) if number.fract() == 0.0 => Some(*number as i128),
        _ => None,
    }
}

impl<T: Encode> Encode for Option<T> {
    fn encode(&self) -> Value {
        match self {
            Some(value) => value.encode(),
            None => Value::Null,
        }
    }
}

impl<T: Decode> Decode for Option<T> {
    fn decode(value: &Value, reader: &mut Reader) -> Decoded<Self> {
        match value {
            Value::Null => Ok(None),
            _ => T::decode(value, reader).map(Some),
        }
    }
}

impl<T: Encode> Encode for Box<T> {
    fn encode(&self) -> Value {
        T::encode(self)
    }
}

impl<T: Decode> Decode for Box<T> {
    fn decode(value: &Value, reader: &mut Reader) -> Decoded<Self> {
        T::decode(value, reader).map(Box::new)
    }
}

impl<T: Encode> Encode for Vec<T> {
    fn encode(&self) -> Value {
        // An iterator chain would be compiled anew for each type of item.
        let mut items = Vec::with_capacity(self.len());
        for item in self {
            items.push(item.encode());
        }
        Value::List(items)
    }
}

impl<T: Decode> Decode for Vec<T> {
    fn decode(value: &Value, reader: &mut Reader) -> Decoded<Self> {
        reader.items(value)?.from(0)
    }
}

impl<T: Encode> Encode for IndexMap<String, T> {
    fn encode(&self) -> Value {
        open_object_of(&[], self)
    }
}

impl<T: Decode> Decode for IndexMap<String, T> {
    fn decode(value: &Value, reader: &mut Reader) -> Decoded<Self> {
        reader.members(value)?.others(&[])
    }
}

/// Covers the tuple of these items, and each shorter one.
macro_rules! tuples {
    () => {};
    ($first:ident $first_type:ident $(, $item:ident $type:ident)*) => {
        impl<$first_type: Encode, $($type: Encode),*> Encode for ($first_type, $($type),*) {
            fn encode(&self) -> Value {
                let ($first, $($item),*) = self;
                Value::List(vec![$first.encode(), $($item.encode()),*])
            }
        }

        impl<$first_type: Decode, $($type: Decode),*> Decode for ($first_type, $($type),*) {
            fn decode(value: &Value, reader: &mut Reader) -> Decoded<Self> {
                let mut items = reader.items(value)?;
                let tuple = (items.required()?, $(items.required::<$type>()?),*);
                items.end().map(|()| tuple)
            }
        }

        tuples!($($item $type),*);
    };
}

tuples!(a A, b B, c C, d D, e E, f F, g G, h H);

impl Encode for serde_json::Value {
    fn encode(&self) -> Value {
        serde::Deserialize::deserialize(self).unwrap_or(Value::Unsendable("This JSON"))
    }
}

impl Decode for serde_json::Value {
    fn decode(value: &Value, _: &mut Reader) -> Decoded<Self> {
        let json = serde_json::to_value(value).ok();
        json.filter(|_| !value.holds_file())
            .ok_or_else(|| expected("JSON"))
    }
}
