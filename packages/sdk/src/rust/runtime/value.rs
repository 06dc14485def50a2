use super::{javascript, File};

/// A value as it travels: JSON, with files, and with the numbers that JSON lacks.
#[derive(Debug, Clone)]
pub enum Value {
    Null,
    Bool(bool),
    /// Apart from `Number`, so that no digit of a 64-bit integer is lost.
    Integer(i128),
    Number(f64),
    String(String),
    List(Vec<Value>),
    /// In the order in which the members are sent. No key is there twice.
    Object(Vec<(String, Value)>),
    File(File),
    /// What a type can hold and no request can, by the name that a refusal gives it.
    Unsendable(&'static str),
}

impl Value {
    pub const EMPTY_OBJECT: Self = Self::Object(Vec::new());

    pub fn as_str(&self) -> Option<&str> {
        match self {
            Self::String(text) => Some(text),
            _ => None,
        }
    }

    /// The number as the server has it, which is a double.
    pub fn as_f64(&self) -> Option<f64> {
        match self {
            Self::Integer(integer) => Some(*integer as f64),
            Self::Number(number) => Some(*number),
            _ => None,
        }
    }

    /// The items of a list. Any other value has none.
    pub fn items(&self) -> &[Value] {
        match self {
            Self::List(items) => items,
            _ => &[],
        }
    }

    /// The members of an object. Any other value has none.
    pub fn members(&self) -> &[(String, Value)] {
        match self {
            Self::Object(members) => members,
            _ => &[],
        }
    }

    pub fn get(&self, key: &str) -> Option<&Value> {
        let found = self.members().iter().find(|(name, _)| name == key);
        found.map(|(_, member)| member)
    }

    /// The member of this key, or else null.
    pub fn at(&self, key: &str) -> &Value {
        self.get(key).unwrap_or(&Self::Null)
    }

    pub fn is_null(&self) -> bool {
        matches!(self, Self::Null)
    }

    pub fn is_container(&self) -> bool {
        matches!(self, Self::List(_) | Self::Object(_))
    }

    /// The items of a list, or the values of an object's members.
    pub fn children(&self) -> impl Iterator<Item = &Value> {
        let members = self.members().iter().map(|(_, member)| member);
        self.items().iter().chain(members)
    }

    pub fn holds_file(&self) -> bool {
        matches!(self, Self::File(_)) || self.children().any(Self::holds_file)
    }

    /// How many values this is, with all that it holds.
    pub fn size(&self) -> usize {
        1 + self.children().map(Self::size).sum::<usize>()
    }

    /// A string, a number or a boolean as JavaScript writes it.
    pub fn to_text(&self) -> Option<String> {
        match self {
            Self::Bool(flag) => Some(flag.to_string()),
            Self::Integer(integer) => Some(integer.to_string()),
            Self::Number(number) => Some(javascript::number_text(*number)),
            Self::String(text) => Some(text.clone()),
            _ => None,
        }
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Self::String(text.to_owned())
    }
}

/// Equal as the server sees it: numbers are doubles, and the order of keys does not count.
impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Null, Self::Null) => true,
            (Self::Bool(a), Self::Bool(b)) => a == b,
            (Self::String(a), Self::String(b)) => a == b,
            (Self::File(a), Self::File(b)) => a == b,
            (Self::List(a), Self::List(b)) => a == b,
            (Self::Object(a), Self::Object(b)) => {
                a.len() == b.len() && a.iter().all(|(key, each)| other.get(key) == Some(each))
            }
            _ => self.as_f64().is_some() && self.as_f64() == other.as_f64(),
        }
    }
}

impl PartialEq<&str> for Value {
    fn eq(&self, text: &&str) -> bool {
        self.as_str() == Some(text)
    }
}

impl PartialEq<f64> for Value {
    fn eq(&self, number: &f64) -> bool {
        self.as_f64() == Some(*number)
    }
}

impl PartialEq<bool> for Value {
    fn eq(&self, flag: &bool) -> bool {
        matches!(self, Self::Bool(own) if own == flag)
    }
}
