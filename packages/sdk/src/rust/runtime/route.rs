use std::sync::OnceLock;

use super::{json, media_type, Value};

/// What all the operations of an API share.
pub struct Api {
    pub schemes: &'static [(&'static str, Scheme)],
    /// The rules that others refer to, in the order of their names.
    pub definitions: &'static [(&'static str, Rules)],
}

/// Where a credential goes.
#[derive(Clone, Copy)]
pub enum Scheme {
    Bearer,
    Basic,
    Header(&'static str),
    Query(&'static str),
    Cookie(&'static str),
}

/// What a success can be. `Text` is a string under a media type of its own.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Json,
    Text,
    Stream,
    Download,
    Empty,
}

/// Where a field is written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    Params,
    Query,
    Headers,
    Multipart,
    Urlencoded,
}

/// Validation rules in JSON, which are read on first use.
pub struct Rules {
    text: &'static str,
    parsed: OnceLock<Option<Value>>,
}

impl Rules {
    pub const fn new(text: &'static str) -> Self {
        let parsed = OnceLock::new();
        Self { text, parsed }
    }

    /// None if Rust cannot hold them, as with half of a surrogate pair. The server then decides.
    pub fn get(&self) -> Option<&Value> {
        let parse = || json::parse(self.text.as_bytes()).ok();
        self.parsed.get_or_init(parse).as_ref()
    }
}

/// All that is needed to call one operation.
pub struct Route {
    pub api: &'static Api,
    pub method: &'static str,
    /// Such as `/api/users/{id}`. A `{name*}` takes one or more segments.
    pub path: &'static str,
    /// The path parameters that take a list, between commas.
    pub list_params: &'static [&'static str],
    /// The media types or ranges of the body.
    pub body_types: &'static [&'static str],
    /// The fields whose value is one JSON text, unless it holds a file.
    pub json_fields: &'static [(Place, &'static str)],
    /// Empty where a success can be anything.
    pub results: &'static [Form],
    /// Ways to be let in, of which one is enough. Each names the schemes that it needs.
    pub security: &'static [&'static [&'static str]],
    /// By part.
    pub rules: Rules,
    /// No part has a schema, so it takes an untyped query and body.
    pub is_undescribed: bool,
}

impl Route {
    pub const fn new(api: &'static Api, method: &'static str, path: &'static str) -> Self {
        Self {
            api,
            method,
            path,
            list_params: &[],
            body_types: &[media_type::JSON],
            json_fields: &[],
            results: &[],
            security: &[],
            rules: Rules::new("{}"),
            is_undescribed: false,
        }
    }

    pub const fn list_params(mut self, names: &'static [&'static str]) -> Self {
        self.list_params = names;
        self
    }

    pub const fn body_types(mut self, types: &'static [&'static str]) -> Self {
        self.body_types = types;
        self
    }

    pub const fn json_fields(mut self, fields: &'static [(Place, &'static str)]) -> Self {
        self.json_fields = fields;
        self
    }

    pub const fn results(mut self, forms: &'static [Form]) -> Self {
        self.results = forms;
        self
    }

    pub const fn security(mut self, ways: &'static [&'static [&'static str]]) -> Self {
        self.security = ways;
        self
    }

    pub const fn rules(mut self, text: &'static str) -> Self {
        self.rules.text = text;
        self
    }

    pub const fn undescribed(mut self) -> Self {
        self.is_undescribed = true;
        self
    }

    /// Whether a field is sent as one JSON text.
    pub fn is_json_field(&self, place: Place, name: &str, value: &Value) -> bool {
        let is_named = |own: &str| match place {
            Place::Headers => own.eq_ignore_ascii_case(name),
            _ => own == name,
        };
        let mut fields = self.json_fields.iter();
        fields.any(|(at, own)| *at == place && is_named(own)) && !value.holds_file()
    }
}
