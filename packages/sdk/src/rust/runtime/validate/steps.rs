//! The changes that a library makes to a value before it applies further rules.

use super::javascript::{is_space, trim};
use super::{arithmetic, casts, dates, patterns, text, urls, Value};

/// Why a step gave no value.
pub enum Stop {
    Failed,
    /// It cannot be run here on this value.
    Unsure,
}

pub type Changed = Result<Value, Stop>;

pub fn run(steps: &[Value], value: Value) -> Changed {
    steps
        .iter()
        .try_fold(value, |value, step| apply(step, value))
}

fn apply(step: &Value, value: Value) -> Changed {
    let name = step.at("name").as_str().unwrap_or_default();
    match name {
        "toNumber" => casts::to_number(&value).map(Value::Number),
        "toBoundedNumber" => casts::to_bounded_number(&value),
        "toText" => casts::to_text(&value).map(Value::String),
        "toBoolean" => Ok(Value::Bool(casts::is_truthy(&value))),
        "toBigInt" => casts::to_bigint(&value),
        "toDate" => casts::to_date(&value),
        "toFlag" => to_flag(step, value),
        "equalsTrueText" => Ok(Value::Bool(value == "true")),
        "stringifyJSON" | "toJSONText" => casts::to_json_text(&value),
        "clamp" => clamp(step, value),
        "castItems" => cast_items(step, value),
        "mapMembers" => map_members(step, value),
        "liftToList" if !matches!(value, Value::List(_)) => Ok(Value::List(vec![value])),
        "listToObject" if matches!(value, Value::List(_)) => Ok(items_by_index(step, &value)),
        "liftToList" | "listToObject" => Ok(value),
        "itemsByIndex" => Ok(items_by_index(step, &value)),
        "fileFacts" => file_facts(&value),
        _ => match (name, value.as_str()) {
            (_, None) => Ok(value),
            ("parseJSON", Some(text)) => decided(casts::parse_json(text)),
            ("href", Some(text)) => decided(urls::href(text)).map(Value::String),
            (_, Some(text)) => change_text(name, step, text)
                .map(Value::String)
                .ok_or(Stop::Unsure),
        },
    }
}

fn decided<T>(outcome: Option<Option<T>>) -> Result<T, Stop> {
    outcome.ok_or(Stop::Unsure)?.ok_or(Stop::Failed)
}

fn change_text(name: &str, step: &Value, text: &str) -> Option<String> {
    let is_one_unit = |character: char| character.len_utf16() == 1;
    match name {
        "trim" => Some(trim(text).to_owned()),
        "trimStart" => Some(text.trim_start_matches(is_space).to_owned()),
        "trimEnd" => Some(text.trim_end_matches(is_space).to_owned()),
        "toLowerCase" => text::lower(text),
        "toUpperCase" => text::upper(text),
        "upperFirstUnit" => text::capitalize(text, is_one_unit),
        "normalize" => text::normalize(text, step.at("form").as_str().unwrap_or("NFC")),
        "changeCase" => change_case(step, text::words(text, |_| true)?),
        "changeCaseByUnit" => change_case(step, text::words(text, is_one_unit)?),
        "slugify" => text::slugify(text),
        "removeSeparators" => Some(text.replace(['-', ' '], "")),
        "removeUrlSpace" => Some(trim(text).replace(['\t', '\n', '\r'], "")),
        // The pattern reads code units, which are characters only within the first plane.
        "replaceMatches" if text.chars().all(is_one_unit) => {
            let regex = patterns::compiled(step.at("pattern").as_str()?)?;
            let is_odd = regex.find_iter(text).any(|found| found.range().is_empty());
            let replaced = regex.replace_all(text, step.at("by").as_str()?);
            (!is_odd).then(|| replaced.into_owned())
        }
        _ => None,
    }
}

fn change_case(step: &Value, mut words: Vec<String>) -> Option<String> {
    let first_capital = step.at("capitalsFrom").as_f64().unwrap_or(f64::INFINITY);
    for word in words.iter_mut().skip(first_capital as usize) {
        *word = text::capitalize(word, |_| true)?;
    }
    Some(words.join(step.at("separator").as_str()?))
}

fn to_flag(step: &Value, value: Value) -> Changed {
    let word = match value.as_str() {
        Some(text) if *step.at("ignoreCase") == true => {
            Value::String(text::lower(text).ok_or(Stop::Unsure)?)
        }
        _ => value,
    };
    let mut lists = [("truthy", true), ("falsy", false)].into_iter();
    let found = lists.find(|(list, _)| step.at(list).items().contains(&word));
    found.map(|(_, flag)| Value::Bool(flag)).ok_or(Stop::Failed)
}

fn clamp(step: &Value, value: Value) -> Changed {
    for (key, side) in [
        ("min", std::cmp::Ordering::Less),
        ("max", std::cmp::Ordering::Greater),
    ] {
        let Some(bound) = step.get(key) else {
            continue;
        };
        let order = match (step.at("native").as_str(), &value, bound) {
            (Some(native), ..) => {
                let (own, limit) = (casts::to_text(&value)?, casts::to_text(bound)?);
                if native == "date" {
                    compare(dates::revive(&own), dates::revive(&limit))
                } else {
                    compare(arithmetic::revive(&own), arithmetic::revive(&limit))
                }
            }
            (_, Value::String(own), Value::String(limit)) => {
                Some(own.encode_utf16().cmp(limit.encode_utf16()))
            }
            (_, Value::List(_) | Value::Object(_) | Value::File(_), _) => return Err(Stop::Unsure),
            _ => casts::to_number(&value)?.partial_cmp(&casts::to_number(bound)?),
        };
        if order == Some(side) {
            return Ok(bound.clone());
        }
    }
    Ok(value)
}

fn compare<T: PartialOrd>(own: Option<T>, limit: Option<T>) -> Option<std::cmp::Ordering> {
    own?.partial_cmp(&limit?)
}

fn cast_items(step: &Value, value: Value) -> Changed {
    let target = step.at("to").as_str().unwrap_or_default();
    let mut cast = match (value.clone(), target) {
        (Value::List(items), _) => {
            let items = items.into_iter().map(|item| cast_items(step, item));
            return items.collect::<Result<_, _>>().map(Value::List);
        }
        (Value::Null | Value::File(_), _) => return Ok(value),
        (_, "string") => casts::to_text(&value).map(Value::String),
        (_, "number") => casts::to_number(&value).map(Value::Number),
        (_, "boolean") => Ok(Value::Bool(casts::is_truthy(&value))),
        _ => casts::to_date(&value),
    };
    if *step.at("clamp") == true {
        cast = cast.and_then(|cast| casts::to_bounded_number(&cast));
    }
    match cast {
        Err(Stop::Failed) if target == "date" => Ok("Invalid Date".into()),
        Err(Stop::Failed) => Ok(value),
        other => other,
    }
}

fn map_members(step: &Value, value: Value) -> Changed {
    let mut members = Vec::new();
    for (key, member) in casts::entries(&value) {
        let mut pairs = step.at("members").items().iter();
        let own = pairs.find_map(|pair| match pair.items() {
            [name, steps] if *name == key.as_str() => Some(steps),
            _ => None,
        });
        if let Some(steps) = own.or(step.get("others")) {
            members.push((key, run(steps.items(), member.clone())?));
        }
    }
    Ok(match value {
        Value::List(_) => Value::List(members.into_iter().map(|(_, item)| item).collect()),
        Value::Object(_) => Value::Object(members),
        other => other,
    })
}

/// A slice of a list as an object. A negative place counts from the end.
fn items_by_index(step: &Value, value: &Value) -> Value {
    let length = value.items().len();
    let place = |key, default| match step.at(key).as_f64() {
        Some(place) if place < 0.0 => (length as f64 + place) as usize,
        Some(place) => length.min(place as usize),
        None => default,
    };
    let slice = casts::entries(value)
        .take(place("end", length))
        .skip(place("start", 0));
    Value::Object(slice.map(|(key, item)| (key, item.clone())).collect())
}

fn file_facts(value: &Value) -> Changed {
    let Value::File(file) = value else {
        return Ok(Value::Null);
    };
    // A type that is missing, or has capitals or parameters, may arrive as another.
    let is_plain = |text: &&str| !text.contains(|each: char| each.is_uppercase() || each == ';');
    let content_type = file.content_type().filter(is_plain).ok_or(Stop::Unsure)?;
    Ok(Value::Object(vec![
        ("name".to_owned(), file.name().into()),
        ("size".to_owned(), Value::Number(file.bytes().len() as f64)),
        ("type".to_owned(), content_type.into()),
    ]))
}
