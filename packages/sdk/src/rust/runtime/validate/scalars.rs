//! The keywords that look at a value alone, and at nothing inside it.

use super::{arithmetic, checks, dates, javascript, messages, patterns, Cause, Value, Verdict};

/// `type` and `x-native`.
pub fn kind(node: &Value, value: &Value) -> Verdict {
    let text = value.as_str();
    // Where only text will do, a timestamp is told the format too, and not just the type.
    let is_carried = text.is_some() || *node.at("type") == "string";
    let native = match node.at("x-native").as_str() {
        Some("file") if !matches!(value, Value::File(_)) => Some("Must be a file"),
        Some("date") if is_carried && text.and_then(dates::revive).is_none() => {
            Some(messages::NOT_A_DATE)
        }
        Some("bigint") if is_carried && text.and_then(arithmetic::revive).is_none() => {
            Some(messages::NOT_A_BIGINT)
        }
        _ => None,
    };
    let names = match node.at("type") {
        Value::Null => &[],
        Value::List(names) => names.as_slice(),
        name => std::slice::from_ref(name),
    };
    let names = || names.iter().filter_map(Value::as_str);
    let is_mistyped = names().next().is_some() && !names().any(|name| has_type(value, name));
    match native {
        Some(message) => {
            let cause = if is_mistyped {
                Cause::Type(Vec::new())
            } else {
                Cause::Reading
            };
            let verdict = Verdict::fail(message).because(cause);
            verdict.worded(node, "x-native")
        }
        None if is_mistyped => {
            let expected = names().map(messages::type_name).collect();
            Verdict::mismatch(Cause::Type(expected)).worded(node, "type")
        }
        None => Verdict::PASS,
    }
}

fn has_type(value: &Value, name: &str) -> bool {
    match (name, value.as_f64()) {
        ("number", Some(number)) => number.is_finite(),
        ("integer", Some(number)) => number.fract() == 0.0,
        _ => matches!(
            (name, value),
            ("null", Value::Null)
                | ("boolean", Value::Bool(_))
                | ("string", Value::String(_))
                | ("array", Value::List(_))
                | ("object", Value::Object(_) | Value::File(_))
        ),
    }
}

pub fn keyword(node: &Value, keyword: &str, argument: &Value, value: &Value) -> Verdict {
    let verdict = match (keyword, value) {
        ("const", _) => one_of(std::slice::from_ref(argument), value),
        ("enum", _) => one_of(argument.items(), value),
        ("x-checks", _) => {
            let mut verdict = Verdict::PASS;
            for check in argument.items() {
                verdict.add(checks::run(check, value));
            }
            verdict
        }
        ("pattern", Value::String(text)) => {
            Verdict::expect(patterns::finds(argument, text), || {
                messages::in_format(node.at("x-format").as_str())
            })
        }
        _ => match (argument.as_f64(), value.as_f64(), value) {
            (Some(limit), Some(number), _) if number.is_finite() => bound(keyword, limit, number),
            (Some(limit), _, Value::String(text)) => length(keyword, limit, text),
            _ => Verdict::PASS,
        },
    };
    verdict.worded(node, keyword)
}

fn one_of(allowed: &[Value], value: &Value) -> Verdict {
    if allowed.contains(value) {
        return Verdict::PASS;
    }
    let expected = allowed.iter().map(messages::literal).collect();
    Verdict::mismatch(Cause::Literal(expected))
}

fn bound(keyword: &str, limit: f64, number: f64) -> Verdict {
    let (holds, relation) = match keyword {
        "minimum" => (number >= limit, "at least"),
        "maximum" => (number <= limit, "at most"),
        "exclusiveMinimum" => (number > limit, "greater than"),
        "exclusiveMaximum" => (number < limit, "less than"),
        // The reference reads a quotient from its printed form, which from here on has an exponent.
        "multipleOf" if (number / limit).abs() >= 1e21 => return Verdict::UNSURE,
        "multipleOf" => ((number / limit).fract() == 0.0, "a multiple of"),
        _ => return Verdict::PASS,
    };
    Verdict::expect(holds, || {
        format!("Must be {relation} {}", javascript::number_text(limit))
    })
}

fn length(keyword: &str, limit: f64, text: &str) -> Verdict {
    let length = || text.chars().count() as f64;
    match keyword {
        "minLength" if text.is_empty() && limit == 1.0 => Verdict::fail("Must not be empty"),
        "minLength" if length() < limit => Verdict::fail(messages::at_least(limit, "character")),
        "maxLength" if length() > limit => Verdict::fail(messages::at_most(limit, "character")),
        _ => Verdict::PASS,
    }
}
