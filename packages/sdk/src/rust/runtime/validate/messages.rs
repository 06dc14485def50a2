//! The words of a failure, fit to stand beside a field.

use super::{javascript, json, Value};

pub const REQUIRED: &str = "Is required";
pub const NOT_ALLOWED: &str = "Is not allowed";
pub const NO_OPTION: &str = "Does not match any of the allowed forms";
pub const WRONG_FORMAT: &str = "Is not in the expected format";
pub const NOT_UNIQUE: &str = "Must not hold the same item twice";
pub const NOT_JSON: &str = "Must be valid JSON";
pub const NOT_A_DATE: &str = "Must be a valid date in ISO 8601 format, such as 2026-03-04";
pub const NOT_A_BIGINT: &str = "Must be a valid integer in decimal digits, such as 123";

/// What a node's author wants said when a keyword fails, in the order of their rules.
pub fn custom<'a>(node: &'a Value, keyword: &str, key: Option<&str>) -> Vec<&'a str> {
    let applies = |each: &&Value| {
        let own_key = each.at("key").as_str();
        *each.at("keyword") == keyword && (own_key.is_none() || own_key == key)
    };
    let mut own: Vec<_> = node
        .at("x-messages")
        .items()
        .iter()
        .filter(applies)
        .collect();
    own.sort_by_key(|each| each.at("order").as_f64().unwrap_or(0.0) as i64);
    let texts = own.into_iter().map(|each| each.at("message").as_str());
    texts.flatten().collect()
}

pub fn must_be(choices: &[String]) -> String {
    match choices {
        [] => NOT_ALLOWED.to_owned(),
        [only] => format!("Must be {only}"),
        [others @ .., last] => format!("Must be {} or {last}", others.join(", ")),
    }
}

pub fn type_name(name: &str) -> String {
    let words = match name {
        "string" => "text",
        "number" => "a number",
        "integer" => "a whole number",
        "boolean" => "true or false",
        "array" => "a list",
        "object" => "an object",
        other => other,
    };
    words.to_owned()
}

pub fn literal(value: &Value) -> String {
    json::stringify(value).unwrap_or_default()
}

pub fn in_format(format: Option<&str>) -> String {
    let name = match format {
        None => return WRONG_FORMAT.to_owned(),
        Some("date") => return NOT_A_DATE.to_owned(),
        Some("integer") => return NOT_A_BIGINT.to_owned(),
        Some("date-time") => "date and time in ISO 8601 format, such as 2026-03-04T09:30:00Z",
        Some("email") => "email address",
        Some("uri" | "url") => "URL",
        Some("uuid") => "UUID",
        Some("ipv4") => "IPv4 address",
        Some("ipv6") => "IPv6 address",
        Some(other) => other,
    };
    format!("Must be a valid {name}")
}

pub fn at_least(limit: f64, unit: &str) -> String {
    format!("Must have at least {}", count(limit, unit))
}

pub fn at_most(limit: f64, unit: &str) -> String {
    format!("Must have at most {}", count(limit, unit))
}

pub fn multiple_of(divisor: f64) -> String {
    format!("Must be a multiple of {}", javascript::number_text(divisor))
}

pub fn count(amount: f64, unit: &str) -> String {
    let plural = if amount == 1.0 { "" } else { "s" };
    format!("{} {unit}{plural}", javascript::number_text(amount))
}

/// Words the failure of some steps by what they could not make.
pub fn of_steps(steps: &[Value]) -> &'static str {
    let has = |name: &str| steps.iter().any(|step| *step.at("name") == name);
    let known = [
        ("toDate", NOT_A_DATE),
        ("toBigInt", NOT_A_BIGINT),
        ("parseJSON", NOT_JSON),
        ("toFlag", "Must be yes or no"),
    ];
    let found = known.into_iter().find(|(name, _)| has(name));
    found.map_or("Is not valid", |(_, message)| message)
}
