//! The rules that no standard keyword states exactly. A value of a type that a check does not speak
//! of passes.

use std::collections::HashSet;

use super::messages::{self, NOT_JSON, NOT_UNIQUE, WRONG_FORMAT};
use super::{arithmetic, auth, casts, containers, dates, digits, javascript, json, media_type};
use super::{patterns, text, urls, File, Value, Verdict};

const NOT_A_URL: &str = "Must be a valid URL";
const WRONG_DIGIT: &str = "Has a wrong check digit";

/// The keys that every JavaScript object inherits.
const INHERITED: &str = "constructor hasOwnProperty isPrototypeOf propertyIsEnumerable \
    toLocaleString toString valueOf __proto__ \
    __defineGetter__ __defineSetter__ __lookupGetter__ __lookupSetter__";

pub fn run(check: &Value, value: &Value) -> Verdict {
    let name = check.at("name").as_str().unwrap_or_default();
    let verdict = match (value, value.as_f64()) {
        (Value::String(text), _) => on_text(name, check, text),
        (Value::File(file), _) if name.starts_with("file") => on_file(name, check, file),
        (_, Some(number)) => on_number(name, check, number),
        (Value::Bool(_), _) => Some(Verdict::PASS),
        _ => on_container(name, check, value),
    };
    verdict.unwrap_or(Verdict::UNSURE)
}

fn on_text(name: &str, check: &Value, text: &str) -> Option<Verdict> {
    let argument = |key| check.at(key).as_str().unwrap_or_default();
    Some(match name {
        "pattern" => holds(patterns::finds(check.at("pattern"), text)?, WRONG_FORMAT),
        "utf16Length" => measure(check, text.encode_utf16().count(), "character"),
        "utf8Length" => measure(check, text.len(), "byte"),
        "selectorFreeLength" => measure(check, text::selector_free_length(text), "character"),
        "textOrder" => text_order(check, text, argument("limit")),
        "sameInCase" => {
            let kind = argument("kind");
            let change = if kind == "lower" {
                text::lower
            } else {
                text::upper
            };
            holds(change(text)? == text, &format!("Must be in {kind} case"))
        }
        "inNormalForm" => {
            let form = argument("form");
            let message = format!("Must be in Unicode form {form}");
            holds(text::normalize(text, form)? == text, &message)
        }
        "url" => holds(urls::parse(text)?.is_some(), NOT_A_URL),
        "trimmedUrl" => holds(urls::is_trimmed_url(check, text)?, NOT_A_URL),
        "urlIpv6" => holds(urls::is_ipv6(text)?, "Must be a valid IPv6 address"),
        "jwtHeader" => holds(
            has_jwt_header(text, argument("alg"))?,
            "Must be a valid JWT",
        ),
        "parsesAsJSON" => holds(casts::parse_json(text)?.is_some(), NOT_JSON),
        "existingDay" => holds(dates::has_existing_day(text)?, "Must be a valid date"),
        "dateRange" => {
            let instant = dates::revive(text).map(|instant| instant as f64);
            let show = |bound: &f64| dates::iso_text(*bound).unwrap_or_default();
            range(instant, |key| check.at(key).as_f64(), show)
        }
        "luhn" => {
            let digits = text.replace(|each: char| !each.is_ascii_digit(), "");
            holds(digits::luhn(&digits)?, WRONG_DIGIT)
        }
        "mod97" => holds(digits::mod97(text)?, "Has wrong check digits"),
        "isbnSum" => holds(digits::isbn(text)?, WRONG_DIGIT),
        "checkDigit" => holds(
            digits::has_check_digit(argument("scheme"), text)?,
            WRONG_DIGIT,
        ),
        "numberTextWithin" => {
            let (number, limit) = (javascript::parse_number(text)?, check.at("limit").as_f64()?);
            let [low, high] = [-limit, limit].map(javascript::number_text);
            let message = format!("Must be between {low} and {high}");
            holds(number.is_nan() || number.abs() <= limit, &message)
        }
        "bigintRange" => {
            let bound = |key| arithmetic::revive(argument(key));
            range(arithmetic::revive(text), bound, ToString::to_string)
        }
        "bigintMultipleOf" => {
            let divisor = argument("divisor");
            let message = format!("Must be a multiple of {divisor}");
            holds(arithmetic::is_bigint_multiple(text, divisor)?, &message)
        }
        _ => Verdict::PASS,
    })
}

fn on_number(name: &str, check: &Value, number: f64) -> Option<Verdict> {
    let argument = |key| check.at(key).as_f64();
    let divisor = argument("divisor").unwrap_or(f64::NAN);
    let is_multiple = match name {
        "exactMultipleOf" | "noRemainder" => number % divisor == 0.0,
        "nearMultipleOf" => {
            arithmetic::is_near_multiple(number, divisor, argument("epsilons").unwrap_or(4.0))
        }
        "decimalMultipleOf" => {
            arithmetic::is_decimal_multiple(number, divisor, argument("places")? as usize)?
        }
        "printedDecimals" => {
            let most = argument("max")?;
            let decimals = arithmetic::printed_decimals(number);
            let fits = number.fract() == 0.0 || decimals.is_some_and(|own| own as f64 <= most);
            return Some(holds(fits, &messages::at_most(most, "decimal place")));
        }
        _ => true,
    };
    Some(Verdict::expect(is_multiple, || {
        messages::multiple_of(divisor)
    }))
}

fn on_file(name: &str, check: &Value, file: &File) -> Option<Verdict> {
    if name == "fileSize" {
        return Some(measure(check, file.bytes().len(), "byte"));
    }
    let types = check.at("types").items().iter().filter_map(Value::as_str);
    let types: Vec<_> = types.collect();
    let own = file.content_type().unwrap_or(media_type::BYTES);
    // On the way, a type may lose its capitals or its parameters.
    let is_like = |listed: &&str| media_type::essence(listed) == media_type::essence(own);
    if !types.contains(&own) && types.iter().any(is_like) {
        return None;
    }
    let message = format!("Must be a file of type {}", types.join(" or "));
    Some(holds(types.contains(&own), &message))
}

/// A list, an object, a file or null: all that JavaScript calls an object.
fn on_container(name: &str, check: &Value, value: &Value) -> Option<Verdict> {
    Some(match name {
        "keyCount" => {
            let lists = |list: &Value, key: &str| list.items().iter().any(|each| *each == key);
            let is_counted = |(key, _): &(String, &Value)| {
                let is_included = check.get("only").is_none_or(|only| lists(only, key));
                is_included && !lists(check.at("except"), key)
            };
            measure(
                check,
                casts::entries(value).filter(is_counted).count(),
                "key",
            )
        }
        "someMember" if !value.is_null() => {
            let is_counted = |(key, member): (String, &Value)| {
                let is_inherited = INHERITED.split(' ').any(|each| each == key);
                !is_inherited && (*check.at("isNullCounted") == true || !member.is_null())
            };
            holds(casts::entries(value).any(is_counted), "Must not be empty")
        }
        "uniqueScalars" => {
            let mut seen = HashSet::new();
            let is_new = |item: &Value| match item {
                Value::List(_) | Value::Object(_) | Value::File(_) => true,
                _ => containers::identity(item).is_some_and(|identity| seen.insert(identity)),
            };
            holds(value.items().iter().all(is_new), NOT_UNIQUE)
        }
        "notFile" => holds(!matches!(value, Value::File(_)), "Must be an object"),
        "holdsNoFile" => holds(!value.holds_file(), "Must not hold a file"),
        _ => Verdict::PASS,
    })
}

fn holds(is_true: bool, message: &str) -> Verdict {
    Verdict::expect(is_true, || message.to_owned())
}

fn measure(bounds: &Value, size: usize, unit: &str) -> Verdict {
    let size = size as f64;
    match ["min", "max", "not"].map(|key| bounds.at(key).as_f64()) {
        [Some(least), ..] if size < least => Verdict::fail(messages::at_least(least, unit)),
        [_, Some(most), _] if size > most => Verdict::fail(messages::at_most(most, unit)),
        [.., excluded] => Verdict::expect(excluded != Some(size), || {
            format!("Must not have exactly {}", messages::count(size, unit))
        }),
    }
}

/// Bounds on what a string is revived as. One that is not revived passes.
fn range<T: PartialOrd>(
    revived: Option<T>,
    bound: impl Fn(&'static str) -> Option<T>,
    show: impl Fn(&T) -> String,
) -> Verdict {
    let (relation, bound) = match (revived, ["min", "max", "not"].map(bound)) {
        (Some(own), [Some(least), ..]) if own < least => ("be at least", least),
        (Some(own), [_, Some(most), _]) if own > most => ("be at most", most),
        (Some(own), [.., Some(excluded)]) if own == excluded => ("not be", excluded),
        _ => return Verdict::PASS,
    };
    Verdict::fail(format!("Must {relation} {}", show(&bound)))
}

fn text_order(check: &Value, text: &str, limit: &str) -> Verdict {
    let allows = |sign: f64| check.at("signs").items().iter().any(|each| *each == sign);
    let sign = text.encode_utf16().cmp(limit.encode_utf16()) as i8;
    Verdict::expect(allows(sign.into()), || {
        let side = if allows(1.0) { "after" } else { "before" };
        format!("Must come {side} {}", json::quote(limit))
    })
}

fn has_jwt_header(token: &str, wanted: &str) -> Option<bool> {
    let Some(text) = atob(token.split('.').next()?) else {
        return Some(false);
    };
    let header = casts::parse_json(&text)?.unwrap_or(Value::Null);
    let has_algorithm = match wanted {
        "" => casts::is_truthy(header.at("alg")),
        _ => *header.at("alg") == wanted,
    };
    Some(has_algorithm && header.get("typ").is_none_or(|kind| *kind == "JWT"))
}

/// The web's forgiving base64, which gives a character for each byte.
fn atob(text: &str) -> Option<String> {
    let text = text.replace(|each: char| each.is_ascii_whitespace(), "");
    let unpadded = text.strip_suffix("==").or(text.strip_suffix('='));
    let digits = unpadded.filter(|_| text.len() % 4 == 0).unwrap_or(&text);
    let (mut decoded, mut bits, mut count) = (String::new(), 0, 0);
    for digit in digits.bytes() {
        bits = ((bits & 0xff) << 6) | auth::BASE64.iter().position(|each| *each == digit)?;
        count += 6;
        if count >= 8 {
            count -= 8;
            decoded.push(char::from((bits >> count) as u8));
        }
    }
    (count < 6).then_some(decoded)
}
