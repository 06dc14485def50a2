//! The keywords of lists and objects.

use std::collections::HashSet;

use super::validator::{Medium, Validator};
use super::{messages, patterns, scalars, Cause, Value, Verdict};

impl Validator {
    pub fn container_keyword(
        &mut self,
        node: &Value,
        keyword: &str,
        argument: &Value,
        value: &Value,
    ) -> Verdict {
        let is_object = matches!(value, Value::Object(_) | Value::File(_));
        match (keyword, value) {
            ("prefixItems", Value::List(items)) => self.items(argument.items().iter(), items, 0),
            ("items", Value::List(items)) => self.further_items(node, items),
            ("contains", Value::List(items)) => self.contains(node, items).worded(node, keyword),
            ("properties", _) => self.properties(argument, value),
            ("patternProperties", _) => self.pattern_properties(argument, value),
            ("additionalProperties", _) => self.other_properties(node, value),
            ("propertyNames", _) => self.property_names(argument, value).worded(node, keyword),
            ("required", _) if is_object => self.required(node, argument, value, keyword),
            ("dependentRequired", _) => self.dependent(node, argument, value),
            _ => {
                let mut verdict = scalars::keyword(node, keyword, argument, value);
                verdict.add(size(node, keyword, argument, value).worded(node, keyword));
                if verdict.has_failed() && self.may_gain_or_lose_members(value) {
                    return Verdict::UNSURE;
                }
                verdict
            }
        }
    }

    fn items<'a>(
        &mut self,
        nodes: impl Iterator<Item = &'a Value>,
        items: &[Value],
        start: usize,
    ) -> Verdict {
        let mut verdict = Verdict::PASS;
        for (node, (index, item)) in nodes.zip(items.iter().enumerate().skip(start)) {
            verdict.add(self.member(node, item).within(index));
        }
        verdict
    }

    fn further_items(&mut self, node: &Value, items: &[Value]) -> Verdict {
        let start = node.at("prefixItems").items().len();
        if *node.at("items") != false || start == 0 {
            return self.items(std::iter::repeat(node.at("items")), items, start);
        }
        let is_told = node.get("x-positions").is_some();
        let message = || messages::at_most(start as f64, "item");
        Verdict::expect(is_told || items.len() <= start, message).worded(node, "items")
    }

    fn contains(&mut self, node: &Value, items: &[Value]) -> Verdict {
        let least = node.at("minContains").as_f64().unwrap_or(1.0);
        let most = node.at("maxContains").as_f64().unwrap_or(f64::INFINITY);
        let (mut sure, mut possible) = (0.0, 0.0);
        for item in items {
            let verdict = self.member(node.at("contains"), item);
            sure += f64::from(verdict.is_sure_pass() && self.medium == Medium::Json);
            possible += f64::from(!verdict.has_failed());
        }
        if possible < least || sure > most {
            return Verdict::fail("Lacks an item that it must hold");
        }
        if sure < least || possible > most {
            return Verdict::UNSURE;
        }
        Verdict::PASS
    }

    fn properties(&mut self, nodes: &Value, value: &Value) -> Verdict {
        let mut verdict = Verdict::PASS;
        for (key, node) in nodes.members() {
            if let Some(member) = value.get(key) {
                verdict.add(self.member(node, member).within(key.as_str()));
            }
        }
        verdict
    }

    fn pattern_properties(&mut self, nodes: &Value, value: &Value) -> Verdict {
        let mut verdict = Verdict::PASS;
        for (pattern, node) in nodes.members() {
            for (key, member) in value.members() {
                match patterns::search(pattern, key) {
                    Some(true) => verdict.add(self.member(node, member).within(key.as_str())),
                    Some(false) => {}
                    None => verdict.add(Verdict::UNSURE),
                }
            }
        }
        verdict
    }

    fn other_properties(&mut self, node: &Value, value: &Value) -> Verdict {
        const KEYWORD: &str = "additionalProperties";
        let mut verdict = Verdict::PASS;
        for (key, member) in value.members() {
            let mut patterns = node.at("patternProperties").members().iter();
            let is_declared = node.at("properties").get(key).is_some()
                || patterns.any(|(pattern, _)| patterns::search(pattern, key) != Some(false));
            if !is_declared {
                verdict.add(self.member(node.at(KEYWORD), member).within(key.as_str()));
            }
        }
        if *node.at(KEYWORD) == false {
            return verdict.worded(node, KEYWORD);
        }
        verdict
    }

    fn property_names(&mut self, node: &Value, value: &Value) -> Verdict {
        let mut verdict = Verdict::PASS;
        for (key, member) in value.members() {
            let own = self.check_derived(Medium::Json, node, &key.as_str().into());
            if own.has_failed() && !self.may_be_dropped(member) {
                verdict.add(Verdict::fail("Is not an allowed key").within(key.as_str()));
            }
            verdict.is_unsure |= !own.is_sure_pass();
        }
        verdict
    }

    fn required(&mut self, node: &Value, keys: &Value, value: &Value, keyword: &str) -> Verdict {
        let mut verdict = Verdict::PASS;
        for key in keys.items().iter().filter_map(Value::as_str) {
            if value.get(key).is_some() {
                continue;
            }
            let member = node.at("properties").at(key);
            if self.may_be_supplied(key, member) {
                verdict.add(Verdict::UNSURE);
                continue;
            }
            let mut missing = Verdict::fail(messages::REQUIRED).within(key);
            if member.get("const").or(member.get("enum")).is_some() {
                missing = missing.because(Cause::Literal(Vec::new()));
            }
            verdict.add(missing.worded(node, keyword));
        }
        verdict
    }

    fn dependent(&mut self, node: &Value, keys_by_key: &Value, value: &Value) -> Verdict {
        let mut verdict = Verdict::PASS;
        for (key, keys) in keys_by_key.members() {
            match value.get(key) {
                Some(member) if self.may_be_dropped(member) => {
                    verdict.add(Verdict::UNSURE);
                }
                Some(_) => verdict.add(self.required(node, keys, value, "dependentRequired")),
                None => {}
            }
        }
        verdict
    }
}

/// The keywords that count or compare members.
fn size(node: &Value, keyword: &str, argument: &Value, value: &Value) -> Verdict {
    let limit = argument.as_f64().unwrap_or(f64::NAN);
    let (count, unit) = match (keyword, value) {
        ("x-positions", Value::List(items)) => return positions(argument, items.len()),
        ("uniqueItems", Value::List(items)) if *argument == true => return unique(items),
        ("minItems" | "maxItems", _) if is_told_by_position(node, value) => return Verdict::PASS,
        ("minItems" | "maxItems", Value::List(items)) => (items.len() as f64, "item"),
        ("minProperties" | "maxProperties", Value::Object(_) | Value::File(_)) => {
            (value.members().len() as f64, "key")
        }
        _ => return Verdict::PASS,
    };
    if keyword.starts_with("min") {
        return Verdict::expect(count >= limit, || messages::at_least(limit, unit));
    }
    Verdict::expect(count <= limit, || messages::at_most(limit, unit))
}

fn is_told_by_position(node: &Value, value: &Value) -> bool {
    positions(node.at("x-positions"), value.items().len()).has_failed()
}

/// A tuple's wrong length, at the items that are missing or at the first that is extra.
fn positions(bounds: &Value, length: usize) -> Verdict {
    let bound = |name| bounds.at(name).as_f64().map(|bound| bound as usize);
    if let Some(most) = bound("max").filter(|most| length > *most) {
        return Verdict::fail(messages::NOT_ALLOWED).within(most);
    }
    let mut verdict = Verdict::PASS;
    for index in length..bound("min").unwrap_or(0) {
        verdict.add(Verdict::fail(messages::REQUIRED).within(index));
    }
    verdict
}

fn unique(items: &[Value]) -> Verdict {
    let mut seen = HashSet::new();
    let mut verdict = Verdict::PASS;
    for item in items {
        match identity(item).map(|identity| seen.insert(identity)) {
            Some(true) => {}
            Some(false) => return Verdict::fail(messages::NOT_UNIQUE),
            None => verdict = Verdict::UNSURE,
        }
    }
    verdict
}

/// The same text for equal values. None for one that holds a file or `NaN`.
pub fn identity(value: &Value) -> Option<String> {
    match value {
        Value::List(items) => {
            let texts: Option<Vec<_>> = items.iter().map(identity).collect();
            Some(format!("[{}]", texts?.join(",")))
        }
        Value::Object(members) => {
            let text_of = |(key, member): &_| Some(format!("{key:?}:{}", identity(member)?));
            let mut texts: Vec<_> = members.iter().map(text_of).collect::<Option<_>>()?;
            texts.sort_unstable();
            Some(format!("{{{}}}", texts.join(",")))
        }
        Value::String(text) => Some(format!("{text:?}")),
        Value::Null => Some("null".to_owned()),
        Value::Bool(flag) => Some(flag.to_string()),
        // Adding zero turns -0 into 0.
        _ => value
            .as_f64()
            .filter(|each| !each.is_nan())
            .map(|each| (each + 0.0).to_string()),
    }
}
