use std::collections::BTreeMap;

use reqwest::header::{HeaderMap, COOKIE};

use super::encode::{self, escape};
use super::{Error, Part, Result, Route, Scheme, Value};

/// The credentials of a client.
#[derive(Clone, Default)]
pub struct Auth {
    single: Option<String>,
    by_scheme: BTreeMap<String, String>,
}

impl Auth {
    pub fn set(&mut self, credential: String) {
        self.single = Some(credential);
        self.by_scheme.clear();
    }

    pub fn add(&mut self, scheme: String, credential: String) {
        self.single = None;
        self.by_scheme.insert(scheme, credential);
    }

    /// Adds the credentials of a call to its headers, and gives those that go in its query.
    pub fn apply(&self, route: &Route, headers: &mut HeaderMap) -> Result<Vec<(String, Value)>> {
        let mut query = Vec::new();
        for (scheme, credential) in self.choose(route)? {
            let (name, text) = match scheme {
                Scheme::Bearer => ("authorization", format!("Bearer {credential}")),
                Scheme::Basic => ("authorization", format!("Basic {}", base64(credential))),
                Scheme::Header(name) => (name, credential.to_owned()),
                Scheme::Cookie(name) => ("cookie", with_cookie(headers, name, credential)),
                Scheme::Query(name) => {
                    query.push((name.to_owned(), credential.into()));
                    continue;
                }
            };
            if matches!(scheme, Scheme::Cookie(_)) || !headers.contains_key(name) {
                let header = encode::header(name, &text);
                let (name, mut value) = header.map_err(|issue| issue.in_part(Part::Headers))?;
                value.set_sensitive(true);
                headers.insert(name, value);
            }
        }
        Ok(query)
    }

    fn choose(&self, route: &Route) -> Result<Vec<(Scheme, &str)>> {
        let schemes = route.api.schemes;
        let scheme_of = |name: &str| Some(schemes.iter().find(|(own, _)| *own == name)?.1);
        if let Some(credential) = &self.single {
            let own = route.security.first().and_then(|way| way.first());
            let name = own.or(schemes.first().map(|(name, _)| name));
            let scheme = name.and_then(|name| scheme_of(name));
            return Ok(vec![(scheme.unwrap_or(Scheme::Bearer), credential)]);
        }

        let is_given = |name: &&str| self.by_scheme.contains_key(*name);
        let way = route.security.iter().find(|way| way.iter().all(is_given));
        let mut chosen = Vec::new();
        for (name, credential) in &self.by_scheme {
            let scheme = scheme_of(name).ok_or_else(|| {
                let known: Vec<_> = schemes.iter().map(|(name, _)| name).collect();
                Error::new(format!(
                    "The API has no auth scheme {name:?}. It has {known:?}."
                ))
            })?;
            if route.security.is_empty() || way.is_some_and(|way| way.contains(&name.as_str())) {
                chosen.push((scheme, credential.as_str()));
            }
        }
        Ok(chosen)
    }
}

/// Of two cookies with one name the server takes the first, so an explicit one wins.
fn with_cookie(headers: &HeaderMap, name: &str, credential: &str) -> String {
    let cookie = format!("{name}={}", escape(credential));
    match headers.get(COOKIE).filter(|others| !others.is_empty()) {
        Some(others) => format!("{}; {cookie}", encode::header_text(others)),
        None => cookie,
    }
}

pub const BASE64: &[u8; 64] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

fn base64(text: &str) -> String {
    let mut encoded = String::new();
    for group in text.as_bytes().chunks(3) {
        let byte = |index| usize::from(group.get(index).copied().unwrap_or(0));
        let bits = (byte(0) << 16) | (byte(1) << 8) | byte(2);
        for place in 0..4 {
            let digit = BASE64[(bits >> (18 - 6 * place)) & 63];
            encoded.push(if place > group.len() {
                '='
            } else {
                digit.into()
            });
        }
    }
    encoded
}
