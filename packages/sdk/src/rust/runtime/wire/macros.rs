//! Each macro says how one kind of type travels. It expects `wire` to be in scope.

macro_rules! serde_impls {
    ($name:ident) => {
        impl serde::Serialize for $name {
            fn serialize<S: serde::Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
                serde::Serialize::serialize(&wire::Encode::encode(self), to)
            }
        }

        impl<'de> serde::Deserialize<'de> for $name {
            fn deserialize<D: serde::Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
                wire::deserialize(from)
            }
        }
    };
}

/// A struct: each field is `required` or `optional` under a key, and `..rest` takes other keys.
macro_rules! object {
    ($name:ident { $($field:ident: $presence:ident $key:literal),* $(,)? }) => {
        impl wire::Encode for $name {
            fn encode(&self) -> wire::Value {
                wire::object_of(&[$(($key, wire::$presence(&self.$field))),*])
            }
        }

        impl wire::Decode for $name {
            fn decode(value: &wire::Value, reader: &mut wire::Reader) -> wire::Decoded<Self> {
                let members = &mut reader.members(value)?;
                members.skip_others(&[$($key),*]);
                Ok(Self { $($field: members.$presence($key)?),* })
            }
        }

        wire::serde_impls!($name);
    };
    ($name:ident { $($field:ident: $presence:ident $key:literal,)* ..$rest:ident $(,)? }) => {
        impl wire::Encode for $name {
            fn encode(&self) -> wire::Value {
                wire::open_object_of(&[$(($key, wire::$presence(&self.$field))),*], &self.$rest)
            }
        }

        impl wire::Decode for $name {
            fn decode(value: &wire::Value, reader: &mut wire::Reader) -> wire::Decoded<Self> {
                let members = &mut reader.members(value)?;
                Ok(Self {
                    $($field: members.$presence($key)?,)*
                    $rest: members.others(&[$($key),*])?,
                })
            }
        }

        wire::serde_impls!($name);
    };
}

/// A tuple struct that travels as a list. The field after `..` takes further items.
macro_rules! tuple {
    ($name:ident { $($index:tt: $presence:ident),* $(,)? } $(..$rest:tt)?) => {
        impl wire::Encode for $name {
            fn encode(&self) -> wire::Value {
                wire::list_of(&[$(wire::$presence(&self.$index)),*], &($(self.$rest.clone())?))
            }
        }

        impl wire::Decode for $name {
            fn decode(value: &wire::Value, reader: &mut wire::Reader) -> wire::Decoded<Self> {
                let items = &mut reader.items(value)?;
                let tuple = Self($(items.$presence()?,)* $(items.from($rest)?)?);
                items.end().map(|()| tuple)
            }
        }

        wire::serde_impls!($name);
    };
}

/// A struct that travels as its one field does.
macro_rules! newtype {
    ($name:ident) => {
        impl wire::Encode for $name {
            fn encode(&self) -> wire::Value {
                wire::Encode::encode(&self.0)
            }
        }

        impl wire::Decode for $name {
            fn decode(value: &wire::Value, reader: &mut wire::Reader) -> wire::Decoded<Self> {
                wire::Decode::decode(value, reader).map(Self)
            }
        }

        wire::serde_impls!($name);
    };
}

/// An enum of listed values. The variant after `else` holds any other.
macro_rules! enumeration {
    ($name:ident { $($variant:ident = $literal:literal),+ $(,)? } $(else $unknown:ident)?) => {
        impl wire::Encode for $name {
            fn encode(&self) -> wire::Value {
                match self {
                    $(Self::$variant => wire::Encode::encode(&$literal),)+
                    $(Self::$unknown(value) => wire::Encode::encode(value),)?
                }
            }
        }

        impl wire::Decode for $name {
            fn decode(value: &wire::Value, reader: &mut wire::Reader) -> wire::Decoded<Self> {
                $(if *value == $literal {
                    return Ok(Self::$variant);
                })+
                reader.unknown(value, &[$(wire::union!(@option $unknown))?])
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.pad(&wire::Encode::encode(self).to_text().unwrap_or_default())
            }
        }

        wire::serde_impls!($name);
    };
}

/// An enum whose variants each hold one option. With `by`, the tag under that key chooses.
macro_rules! union {
    (@option $variant:ident) => {
        |value, reader| wire::Decode::decode(value, reader).map(Self::$variant)
    };
    (
        $name:ident $(by $key:literal)? { $($variant:ident $(= $($tag:literal)|+)?),+ $(,)? }
        $(else $unknown:ident)?
    ) => {
        impl wire::Encode for $name {
            fn encode(&self) -> wire::Value {
                match self {
                    $(Self::$variant(value) => wire::Encode::encode(value),)+
                    $(Self::$unknown(value) => wire::Encode::encode(value),)?
                }
            }
        }

        impl wire::Decode for $name {
            fn decode(value: &wire::Value, reader: &mut wire::Reader) -> wire::Decoded<Self> {
                let options: &[wire::Decoder<Self>] = &[$(wire::union!(@option $variant)),+];
                let tags: &[&[&str]] = &[$($(&[$($tag),+],)?)+];
                let chosen = reader.choose(value, options, &[$($key)?], tags);
                chosen.unwrap_or_else(|| {
                    reader.unknown(value, &[$(wire::union!(@option $unknown))?])
                })
            }
        }

        wire::serde_impls!($name);
    };
}

pub(crate) use {enumeration, newtype, object, serde_impls, tuple, union};
