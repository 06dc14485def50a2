use reqwest::header::HeaderMap;

use super::super::encode::{self, Body, BodyKind};
use super::super::{Error, Part, Place, Request, Result, Route};
use super::validator::{self, Medium, Validator};
use super::verdict::MOST_ISSUES;
use super::{json, media_type, messages, Value, Verdict};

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
        self.fields(Medium::Path, Place::Params, &Value::Object(members))
    }

    fn query(&self, query: &Value, credentials: &[(String, Value)]) -> Verdict {
        let is_declared = |(name, _): &&(String, Value)| self.names().contains(&name.as_str());
        let declared = credentials.iter().filter(is_declared);
        let members = query.members().iter().chain(declared).cloned();
        self.fields(
            Medium::Query,
            Place::Query,
            &Value::Object(members.collect()),
        )
    }

    fn fields(&self, medium: Medium, place: Place, fields: &Value) -> Verdict {
        // Unless the rules declare it, a key with brackets or with no name may arrive as another.
        let mut keys = fields.members().iter().map(|(key, _)| key.as_str());
        if keys.any(|key| (key.is_empty() || key.contains('[')) && !self.names().contains(&key)) {
            return Verdict::UNSURE;
        }
        let verdict = self.run(medium, fields);
        // Where it takes a string, the server keeps the text of a field that is sent as JSON.
        let may_be_text = verdict.has_failed() && !self.route.json_fields.is_empty();
        if may_be_text && !self.run(medium, &self.as_sent(place, fields)).has_failed() {
            return Verdict::UNSURE;
        }
        verdict
    }

    fn as_sent(&self, place: Place, fields: &Value) -> Value {
        let members = fields.members().iter().map(|(name, member)| {
            let sent = match json::stringify(member) {
                Ok(text) if self.route.is_json_field(place, name, member) => Value::String(text),
                _ => member.clone(),
            };
            (name.clone(), sent)
        });
        Value::Object(members.collect())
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
        let is_optional = *self.rules.at("x-optional") == true;
        let Some((value, body)) = sent else {
            return Verdict::expect(is_optional, || messages::REQUIRED.to_owned());
        };
        let content_type = media_type::of(headers);
        let wants_file = || self.nodes().any(|node| *node.at("x-native") == "file");
        match (body.kind, value) {
            (BodyKind::Json, _) => self.run(Medium::Json, value),
            (BodyKind::Form, _) if content_type == media_type::MULTIPART => {
                self.fields(Medium::Form, Place::Multipart, value)
            }
            // An empty form has no bytes either, but arrives as one unless the body is optional.
            (BodyKind::Form, _) if body.bytes.is_empty() && is_optional => Verdict::PASS,
            (BodyKind::Form, _) => self.fields(Medium::Form, Place::Urlencoded, value),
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
            for (name, others) in node.at("dependentRequired").members() {
                names.push(name);
                names.extend(others.items().iter().filter_map(Value::as_str));
            }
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
