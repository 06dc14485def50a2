//! Checks a request against the rules of its route, which are a subset of JSON Schema.
//!
//! It never refuses what the server accepts: a rule that cannot be decided here is left to it.

mod arithmetic;
mod casts;
pub mod checks;
mod containers;
mod dates;
mod digits;
mod messages;
mod patterns;
mod readings;
mod scalars;
pub mod steps;
mod text;
mod unions;
mod urls;
mod validator;
mod verdict;

use reqwest::header::HeaderMap;

use self::validator::{Medium, Validator};
pub use self::verdict::Verdict;
use self::verdict::{Cause, MOST_ISSUES};
use super::encode::{self, Body, BodyKind};
use super::issue::PathIssue;
use super::{auth, javascript, json, media_type};
use super::{Api, Error, File, Key, Part, Request, Result, Route, Value};

/// Judges each part as it is sent. `credentials` are those that join the query.
pub fn request(
    request: &Request,
    credentials: &[(String, Value)],
    headers: &HeaderMap,
    body: Option<&Body>,
) -> Result<()> {
    let mut issues = Vec::new();
    for part in [Part::Params, Part::Query, Part::Headers, Part::Body] {
        let all_rules = request.route.rules.get();
        let Some(rules) = all_rules.and_then(|all| all.get(part.as_str())) else {
            continue;
        };
        let route = request.route;
        let judge = Judge { route, rules };
        let verdict = match part {
            Part::Params => judge.params(&request.params),
            Part::Query => judge.query(&request.query, credentials),
            Part::Headers => judge.headers(headers, request.options.http_client.is_some()),
            _ => judge.body(request.body.as_ref().zip(body), headers),
        };
        for failure in verdict.failures {
            let issue = failure.issue.in_part(part);
            if issues.len() < MOST_ISSUES && !issues.contains(&issue) {
                issues.push(issue);
            }
        }
    }
    if issues.is_empty() {
        return Ok(());
    }
    Err(Error::invalid(issues))
}

/// The rules of one part.
struct Judge {
    route: &'static Route,
    rules: &'static Value,
}

impl Judge {
    fn run(&self, medium: Medium, value: &Value) -> Verdict {
        Validator::run(self.route.api, medium, self.rules, value)
    }

    fn params(&self, params: &Value) -> Verdict {
        let mut members = Vec::new();
        for parameter in encode::parameters(self.route) {
            let value = params.at(parameter.name);
            let is_list = value.is_container() || self.route.list_params.contains(&parameter.name);
            // The segments of a wildcard do not arrive as the items that were given.
            if parameter.is_wildcard && is_list {
                return Verdict::UNSURE;
            }
            members.push((parameter.name.to_owned(), value.clone()));
        }
        self.run(Medium::Path, &Value::Object(members))
    }

    fn query(&self, query: &Value, credentials: &[(String, Value)]) -> Verdict {
        let is_declared = |(name, _): &&(String, Value)| self.names().contains(&name.as_str());
        let declared = credentials.iter().filter(is_declared);
        let members = query.members().iter().chain(declared).cloned();
        self.fields(Medium::Query, &Value::Object(members.collect()))
    }

    /// A key with brackets that the rules do not declare arrives as a nested one.
    fn fields(&self, medium: Medium, fields: &Value) -> Verdict {
        let mut keys = fields.members().iter().map(|(key, _)| key.as_str());
        if keys.any(|key| key.contains('[') && !self.names().contains(&key)) {
            return Verdict::UNSURE;
        }
        self.run(medium, fields)
    }

    /// The user's own HTTP client may add any header.
    fn headers(&self, headers: &HeaderMap, may_gain_any: bool) -> Verdict {
        let declared = self.names().into_iter().filter_map(|name| {
            let text = encode::header_text(headers.get(name)?);
            Some((name.to_owned(), Value::String(text)))
        });
        let medium = Medium::Headers { may_gain_any };
        self.run(medium, &Value::Object(declared.collect()))
    }

    fn body(&self, sent: Option<(&Value, &Body)>, headers: &HeaderMap) -> Verdict {
        let Some((value, body)) = sent else {
            let is_optional = *self.rules.at("x-optional") == true;
            return Verdict::expect(is_optional, || messages::REQUIRED.to_owned());
        };
        let content_type = media_type::of(headers);
        let wants_file = || self.nodes().any(|node| *node.at("x-native") == "file");
        match (body.kind, value) {
            (BodyKind::Json, _) => self.run(Medium::Json, value),
            (BodyKind::Form, _) => self.fields(Medium::Form, value),
            // With no bytes it arrives as no body, and the server reads these types itself.
            _ if body.bytes.is_empty()
                || media_type::is_json(&content_type)
                || media_type::is_form(&content_type) =>
            {
                Verdict::UNSURE
            }
            (_, Value::File(file)) => {
                let wants_text = self.nodes().any(|node| *node.at("type") == "string");
                if wants_text || !wants_file() {
                    return Verdict::UNSURE;
                }
                let sent = file.clone().with_content_type(content_type);
                self.run(Medium::Json, &Value::File(sent))
            }
            _ if wants_file() => Verdict::UNSURE,
            _ => self.run(Medium::Json, value),
        }
    }

    /// The keys that the rules declare at the top.
    fn names(&self) -> Vec<&'static str> {
        let mut names = Vec::new();
        for node in self.nodes() {
            let declared = node.at("properties").members().iter();
            names.extend(declared.map(|(name, _)| name.as_str()));
            names.extend(node.at("required").items().iter().filter_map(Value::as_str));
        }
        names.sort_unstable();
        names.dedup();
        names
    }

    /// The nodes that speak of the part as a whole.
    fn nodes(&self) -> impl Iterator<Item = &'static Value> {
        let mut nodes = vec![self.rules];
        let mut next = 0;
        while let Some(&node) = nodes.get(next) {
            let lists = ["allOf", "anyOf", "oneOf"].map(|keyword| node.at(keyword).items());
            let singles = ["if", "then", "else", "not"].map(|keyword| node.get(keyword));
            let linked = [
                validator::definition(self.route.api, node.at("$ref")),
                node.at("x-after").get("schema"),
            ];
            let others = singles.into_iter().chain(linked).flatten();
            for inner in lists.into_iter().flatten().chain(others) {
                if !nodes.iter().any(|known| std::ptr::eq(*known, inner)) {
                    nodes.push(inner);
                }
            }
            next += 1;
        }
        nodes.into_iter()
    }
}
