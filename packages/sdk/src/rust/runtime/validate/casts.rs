//! JavaScript's conversions between types.

use super::steps::{Changed, Stop};
use super::{arithmetic, dates, javascript, json, Value};

pub fn is_truthy(value: &Value) -> bool {
    match (value, value.as_f64()) {
        (_, Some(number)) => number != 0.0 && !number.is_nan(),
        (Value::String(text), _) => !text.is_empty(),
        _ => !value.is_null() && *value != false,
    }
}

/// `String(value)`.
pub fn to_text(value: &Value) -> Result<String, Stop> {
    match value {
        Value::Null => Ok("null".to_owned()),
        Value::Integer(integer) => Ok(javascript::number_text(*integer as f64)),
        Value::List(items) => {
            let text_of = |item: &Value| match item {
                Value::Null => Ok(String::new()),
                _ => to_text(item),
            };
            let texts: Result<Vec<_>, _> = items.iter().map(text_of).collect();
            Ok(texts?.join(","))
        }
        // A member of this name hides the method, and cannot be called.
        Value::Object(_) if value.get("toString").is_some() => Err(Stop::Failed),
        Value::Object(_) => Ok("[object Object]".to_owned()),
        Value::File(_) => Ok("[object File]".to_owned()),
        _ => value.to_text().ok_or(Stop::Unsure),
    }
}

/// `Number(value)`.
pub fn to_number(value: &Value) -> Result<f64, Stop> {
    match (value, value.as_f64()) {
        (_, Some(number)) => Ok(number),
        (Value::Null, _) => Ok(0.0),
        (Value::Bool(flag), _) => Ok(f64::from(*flag)),
        _ => javascript::parse_number(&to_text(value)?).ok_or(Stop::Unsure),
    }
}

/// As `Number`, with the largest doubles for the infinities.
pub fn to_bounded_number(value: &Value) -> Changed {
    Ok(Value::Number(to_number(value)?.clamp(f64::MIN, f64::MAX)))
}

/// `BigInt(value)`, as it travels.
pub fn to_bigint(value: &Value) -> Changed {
    let digits = match (value, value.as_f64()) {
        (Value::Null, _) => return Err(Stop::Failed),
        (Value::Bool(flag), _) => u8::from(*flag).to_string(),
        (_, Some(number)) if number.fract() == 0.0 => format!("{number:.0}"),
        (_, Some(_)) => return Err(Stop::Failed),
        _ => decimal_digits(javascript::trim(&to_text(value)?))?,
    };
    let integer = arithmetic::parse(&digits).ok_or(Stop::Failed)?;
    Ok(Value::String(integer.to_string()))
}

fn decimal_digits(text: &str) -> Result<String, Stop> {
    if let Some((digits, radix)) = javascript::split_radix(text) {
        let integer = u128::from_str_radix(digits, radix).map_err(|_| Stop::Unsure)?;
        return Ok(integer.to_string());
    }
    Ok(match text.strip_prefix('+') {
        _ if text.is_empty() => "0".to_owned(),
        Some(unsigned) if !unsigned.starts_with('-') => unsigned.to_owned(),
        _ => text.to_owned(),
    })
}

/// `new Date(value)`, as it travels. Each engine reads text outside ISO 8601 in its own way, but
/// none finds a date in text with no digit.
pub fn to_date(value: &Value) -> Changed {
    let instant = match value {
        Value::String(_) | Value::List(_) | Value::Object(_) | Value::File(_) => {
            let text = to_text(value)?;
            match value.as_str().and_then(dates::revive) {
                Some(instant) => instant as f64,
                None if text.contains(|each: char| each.is_ascii_digit()) => Err(Stop::Unsure)?,
                None => f64::NAN,
            }
        }
        _ => to_number(value)?,
    };
    let text = dates::iso_text(instant).ok_or(Stop::Failed)?;
    Ok(Value::String(text))
}

/// `JSON.parse`. None where only JavaScript can hold the value, and `Some(None)` for no JSON.
pub fn parse_json(text: &str) -> Option<Option<Value>> {
    match serde_json::from_str(text) {
        Ok(value) => Some(Some(value)),
        // Skipping a value checks its syntax alone: not its depth, its numbers or its surrogates.
        Err(_) => match serde_json::from_str::<serde::de::IgnoredAny>(text) {
            Ok(_) => None,
            Err(_) => Some(None),
        },
    }
}

/// `JSON.stringify` with no indentation.
pub fn to_json_text(value: &Value) -> Changed {
    let text = json::stringify(&as_written(value));
    text.map(Value::String).map_err(|_| Stop::Unsure)
}

/// JavaScript has only doubles, writes null for those that JSON lacks, and puts the keys that are
/// indexes first.
fn as_written(value: &Value) -> Value {
    match (value, value.as_f64()) {
        (_, Some(number)) if number.is_finite() => Value::Number(number),
        (_, Some(_)) => Value::Null,
        (Value::List(items), _) => Value::List(items.iter().map(as_written).collect()),
        (Value::Object(_) | Value::File(_), _) => {
            let mut members: Vec<_> = entries(value)
                .map(|(key, each)| (key, as_written(each)))
                .collect();
            members.sort_by_cached_key(|(key, _)| {
                let index = key.parse::<u32>().ok();
                index
                    .filter(|index| index.to_string() == *key)
                    .unwrap_or(u32::MAX)
            });
            Value::Object(members)
        }
        _ => value.clone(),
    }
}

/// `Object.entries`, in which the keys of a list are its indexes.
pub fn entries(value: &Value) -> impl Iterator<Item = (String, &Value)> {
    let indexes = (0..value.items().len()).map(|index| index.to_string());
    let keys = value.members().iter().map(|(key, _)| key.clone());
    indexes.chain(keys).zip(value.children())
}
