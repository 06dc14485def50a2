use std::any::TypeId;
use std::collections::HashMap;

use indexmap::IndexMap;

use super::{expected, Decode, Decoded, PathIssue, Value};

/// Reads one option of a union.
pub type Decoder<T> = fn(&Value, &mut Reader) -> Decoded<T>;

/// A value that no variant lists says more against an option than any number of new keys.
const UNKNOWN_VALUE: u64 = 1 << 32;

/// The state of reading one value into its type.
#[derive(Default)]
pub struct Reader {
    /// How much of the value its type has had no place for.
    loss: u64,
    /// The option that a union took, by the address of a list or an object. Without this, each
    /// level of a recursive union would multiply the work.
    choices: HashMap<(*const Value, TypeId), Option<usize>>,
}

impl Reader {
    pub fn is_lossless(&self) -> bool {
        self.loss == 0
    }

    pub fn note_loss(&mut self, amount: u64) {
        self.loss = self.loss.saturating_add(amount);
    }

    pub fn note_unknown_value(&mut self) {
        self.note_loss(UNKNOWN_VALUE);
    }

    pub fn members<'a>(&'a mut self, object: &'a Value) -> Decoded<Members<'a>> {
        let reader = self;
        match object {
            Value::Object(_) => Ok(Members { object, reader }),
            _ => Err(expected("an object")),
        }
    }

    pub fn items<'a>(&'a mut self, list: &'a Value) -> Decoded<Items<'a>> {
        match list {
            Value::List(items) => Ok(Items {
                items,
                next: 0,
                reader: self,
            }),
            _ => Err(expected("a list")),
        }
    }

    /// Reads a value that its type does not list, if the type has a variant for that.
    pub fn unknown<T>(&mut self, value: &Value, variant: &[Decoder<T>]) -> Decoded<T> {
        self.note_unknown_value();
        match variant {
            [decode, ..] => decode(value, self),
            [] => Err(expected("one of the allowed forms")),
        }
    }

    /// Reads a union by its tag, if it has a `key` for one. None where no option fits.
    pub fn choose<T: 'static>(
        &mut self,
        value: &Value,
        options: &[Decoder<T>],
        key: &[&str],
        tags: &[&[&str]],
    ) -> Option<Decoded<T>> {
        let place = (value as *const Value, TypeId::of::<T>());
        let index = match key.first().and_then(|key| value.at(key).as_str()) {
            Some(tag) => tags.iter().position(|own| own.contains(&tag)),
            None => match self.choices.get(&place) {
                Some(known) => *known,
                None => {
                    let (index, closest) = self.closest(value, options).unzip();
                    if value.is_container() {
                        self.choices.insert(place, index);
                    }
                    return closest.map(Ok);
                }
            },
        };
        Some(options.get(index?)?(value, self))
    }

    /// The first of the options that lose the least, with its index.
    fn closest<T>(&mut self, value: &Value, options: &[Decoder<T>]) -> Option<(usize, T)> {
        let before = self.loss;
        let mut closest = None;
        let mut least = 0;
        for (index, decode) in options.iter().enumerate() {
            self.loss = 0;
            let Ok(option) = decode(value, self) else {
                continue;
            };
            if closest.is_none() || self.loss < least {
                (closest, least) = (Some((index, option)), self.loss);
            }
            if least == 0 {
                break;
            }
        }
        self.loss = before.saturating_add(least);
        closest
    }
}

/// An object that is being read into a struct.
pub struct Members<'a> {
    object: &'a Value,
    reader: &'a mut Reader,
}

impl Members<'_> {
    /// As in serde, a missing key is read as null where the type can hold that.
    pub fn required<T: Decode>(&mut self, key: &str) -> Decoded<T> {
        let decoded = match self.object.get(key) {
            Some(member) => T::decode(member, self.reader),
            None => {
                self.reader.note_unknown_value();
                T::decode(&Value::Null, self.reader).map_err(|_| PathIssue::new("Is required"))
            }
        };
        decoded.map_err(|issue| issue.within(key))
    }

    /// As in serde, null is read as absent where the type cannot hold it.
    pub fn optional<T: Decode>(&mut self, key: &str) -> Decoded<Option<T>> {
        let Some(member) = self.object.get(key) else {
            return Ok(None);
        };
        match T::decode(member, self.reader) {
            Ok(field) => Ok(Some(field)),
            Err(_) if member.is_null() => {
                self.reader.note_loss(1);
                Ok(None)
            }
            Err(issue) => Err(issue.within(key)),
        }
    }

    pub fn others<T: Decode>(&mut self, declared: &[&str]) -> Decoded<IndexMap<String, T>> {
        let mut others = IndexMap::new();
        for (key, member) in self.object.members() {
            if !declared.contains(&key.as_str()) {
                let decoded = T::decode(member, self.reader);
                let decoded = decoded.map_err(|issue| issue.within(key.as_str()))?;
                others.insert(key.clone(), decoded);
            }
        }
        Ok(others)
    }

    pub fn skip_others(&mut self, declared: &[&str]) {
        for (key, _) in self.object.members() {
            if !declared.contains(&key.as_str()) {
                self.reader.note_loss(1);
            }
        }
    }
}

/// A list that is being read, item by item.
pub struct Items<'a> {
    items: &'a [Value],
    next: usize,
    reader: &'a mut Reader,
}

impl Items<'_> {
    pub fn required<T: Decode>(&mut self) -> Decoded<T> {
        let item = self.optional()?;
        item.ok_or_else(|| PathIssue::new("Is required").within(self.next))
    }

    pub fn optional<T: Decode>(&mut self) -> Decoded<Option<T>> {
        let Some(item) = self.items.get(self.next) else {
            return Ok(None);
        };
        let decoded = T::decode(item, self.reader).map_err(|issue| issue.within(self.next))?;
        self.next += 1;
        Ok(Some(decoded))
    }

    /// All the items from this index on.
    pub fn from<T: Decode>(&mut self, index: usize) -> Decoded<Vec<T>> {
        self.next = index;
        let mut items = Vec::new();
        while let Some(item) = self.optional()? {
            items.push(item);
        }
        Ok(items)
    }

    pub fn end(&self) -> Decoded<()> {
        if self.next < self.items.len() {
            return Err(PathIssue::new("Is not allowed").within(self.next));
        }
        Ok(())
    }
}
