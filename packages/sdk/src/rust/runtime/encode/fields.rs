use super::{escape_except, json, Encoded, File, PathIssue, Place, Route, Value};

/// The key of what text cannot spell, as in `tags[$empty]=list`.
const EMPTY_KEY: &str = "$empty";

/// The value of one field of a query or a form.
pub enum Field<'a> {
    Text(String),
    Json(String),
    File(&'a File),
}

/// Writes an object as named fields, such as `a=1`, `a[]=1` and `a[b]=1`.
pub fn fields<'a>(
    route: &Route,
    place: Place,
    object: &'a Value,
) -> Encoded<Vec<(String, Field<'a>)>> {
    let Value::Object(members) = object else {
        return Err(PathIssue::unsendable("Anything but an object"));
    };
    let mut writer = Writer {
        fields: Vec::new(),
        takes_files: place == Place::Multipart,
    };
    for (name, member) in members {
        let written = if route.is_json_field(place, name, member) {
            json::stringify(member).map(|text| writer.push(name, Field::Json(text)))
        } else {
            writer.add(name, member)
        };
        written.map_err(|issue| issue.within(name.as_str()))?;
    }
    Ok(writer.fields)
}

/// Writes a query, or an urlencoded form.
pub fn urlencode(route: &Route, place: Place, object: &Value) -> Encoded<String> {
    let escape = |text: &str| escape_except(text, b"-_.* ").replace(' ', "+");
    let mut pairs = Vec::new();
    for (name, field) in fields(route, place, object)? {
        if let Field::Text(text) | Field::Json(text) = field {
            pairs.push(format!("{}={}", escape(&name), escape(&text)));
        }
    }
    Ok(pairs.join("&"))
}

struct Writer<'a> {
    fields: Vec<(String, Field<'a>)>,
    takes_files: bool,
}

impl<'a> Writer<'a> {
    fn add(&mut self, name: &str, value: &'a Value) -> Encoded<()> {
        match value {
            Value::Null => self.push_empty(name, "null"),
            Value::List(items) if items.is_empty() => self.push_empty(name, "list"),
            Value::Object(members) if members.is_empty() => self.push_empty(name, "object"),
            Value::List(items) => self.add_items(name, items)?,
            Value::Object(members) => self.add_members(name, members)?,
            Value::File(file) if self.takes_files => self.push(name, Field::File(file)),
            _ => self.push(name, Field::Text(json::scalar_text(value)?)),
        }
        Ok(())
    }

    fn add_items(&mut self, name: &str, items: &'a [Value]) -> Encoded<()> {
        let is_nested = items
            .iter()
            .any(|each| each.is_container() || each.is_null());
        for (index, item) in items.iter().enumerate() {
            let name = if is_nested {
                format!("{name}[{index}]")
            } else if items.len() > 1 || name.ends_with("[]") {
                name.to_owned()
            } else {
                // A lone item is marked, so that it arrives as a list where either is taken.
                format!("{name}[]")
            };
            self.add(&name, item).map_err(|issue| issue.within(index))?;
        }
        Ok(())
    }

    fn add_members(&mut self, name: &str, members: &'a [(String, Value)]) -> Encoded<()> {
        for (key, member) in members {
            let written = if key.is_empty() || key == EMPTY_KEY || key.contains(['[', ']']) {
                Err(PathIssue::unsendable("This key"))
            } else {
                self.add(&format!("{name}[{key}]"), member)
            };
            written.map_err(|issue| issue.within(key.as_str()))?;
        }
        Ok(())
    }

    fn push_empty(&mut self, name: &str, kind: &str) {
        self.push(&format!("{name}[{EMPTY_KEY}]"), Field::Text(kind.into()));
    }

    fn push(&mut self, name: &str, field: Field<'a>) {
        self.fields.push((name.to_owned(), field));
    }
}
