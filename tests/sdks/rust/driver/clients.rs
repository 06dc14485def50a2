use std::sync::Arc;
use std::time::Duration;

use crate::sdk::runtime::{self, wire, Request, Route, Value};
use crate::sdk::{blocking, Client};

/// Each call's client is made from one of these, and so shares its connections.
pub struct Clients {
    asynchronous: Client,
    blocking: blocking::Client,
    untyped: Untyped,
}

/// A client with the same options, whose requests are not held to any type.
struct Untyped {
    options: Arc<runtime::Options>,
}

#[allow(dead_code)]
impl Untyped {
    runtime::option_methods!();
}

/// Applies the options of a client and then those of its call.
macro_rules! configured {
    ($base:expr, $call:expr, $is_typed:literal) => {{
        let mut client = $base.with_validation(true);
        for owner in ["client", "call"] {
            let options = $call.at(owner);
            if let Some(url) = options.at("baseUrl").as_str() {
                client = client.with_base_url(url);
            }
            for (name, value) in options.at("headers").members() {
                client = client.with_header(name, value.as_str().unwrap());
                if owner == "call" && name.eq_ignore_ascii_case("content-type") {
                    client = client.with_content_type(value.as_str().unwrap());
                }
            }
            if let Some(credential) = options.at("auth").as_str() {
                client = client.with_auth(credential);
            }
            for (scheme, credential) in options.at("auth").members() {
                client = client.with_credential(scheme, credential.as_str().unwrap());
            }
            if let Some(milliseconds) = options.at("timeout").as_f64() {
                client = client.with_timeout(Duration::from_millis(milliseconds as u64));
            }
            if let Some(is_on) = options.get("validate") {
                client = client.with_validation(*is_on == true);
            }
        }
        // A part that is no argument of the method goes through the client.
        for part in $call.at("undeclared").items() {
            let value = $call.at(part.as_str().unwrap());
            client = match (value, wire::decode(value)) {
                _ if !$is_typed => client,
                (Value::File(file), _) => client.with_file(file.clone()),
                (_, json) if *part == "query" => client.with_query(json.unwrap()),
                (_, json) => client.with_body(json.unwrap()),
            };
        }
        client
    }};
}

impl Clients {
    pub fn new() -> Self {
        Self {
            asynchronous: Client::new(""),
            blocking: blocking::Client::new(""),
            untyped: Untyped::new(""),
        }
    }

    pub fn asynchronous(&self, call: &Value) -> Client {
        configured!(self.asynchronous, call, true)
    }

    pub fn blocking(&self, call: &Value) -> blocking::Client {
        configured!(self.blocking, call, true)
    }

    pub fn untyped_request(&self, call: &Value, route: &'static Route) -> Request {
        let options = configured!(self.untyped, call, false).options;
        let part = |name| call.get(name).cloned().unwrap_or(Value::EMPTY_OBJECT);
        Request {
            route,
            options,
            params: part("params"),
            query: part("query"),
            headers: part("headers"),
            body: call.get("body").cloned(),
        }
    }
}
