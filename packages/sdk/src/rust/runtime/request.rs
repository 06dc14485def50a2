use std::sync::Arc;

use reqwest::header::{HeaderMap, HeaderValue, CONTENT_LENGTH, CONTENT_TYPE};
use reqwest::{Method, Url};

use super::issue::PathIssue;
use super::wire::Encode;
use super::{encode, validate, Error, Options, Part, Place, Result, Route, Value};

/// The HTTP library panics on a longer one.
const LONGEST_URL: usize = 65_534;

/// The input of one call.
pub struct Request {
    pub route: &'static Route,
    pub options: Arc<Options>,
    pub params: Value,
    pub query: Value,
    pub headers: Value,
    pub body: Option<Value>,
}

impl Request {
    pub fn new(options: &Arc<Options>, route: &'static Route) -> Self {
        Self {
            route,
            options: options.clone(),
            params: Value::EMPTY_OBJECT,
            query: options.query.clone().unwrap_or(Value::EMPTY_OBJECT),
            headers: Value::EMPTY_OBJECT,
            body: options.body.clone(),
        }
    }

    pub fn params(mut self, params: &dyn Encode) -> Self {
        self.params = params.encode();
        self
    }

    pub fn query(mut self, query: &dyn Encode) -> Self {
        self.query = match query.encode() {
            Value::Null => Value::EMPTY_OBJECT,
            fields => fields,
        };
        self
    }

    pub fn headers(mut self, headers: &dyn Encode) -> Self {
        self.headers = headers.encode();
        self
    }

    pub fn body(mut self, body: &dyn Encode) -> Self {
        self.body = Some(body.encode());
        self
    }

    pub fn optional_body<T: Encode>(self, body: &Option<T>) -> Self {
        match body {
            Some(body) => self.body(body),
            None => self,
        }
    }

    /// Writes the request, and checks it.
    pub fn build(&self) -> Result<reqwest::RequestBuilder> {
        let Self { route, options, .. } = self;
        if !route.is_undescribed && (options.query.is_some() || options.body.is_some()) {
            let advice = "This operation describes its input, so it takes no untyped query or body";
            return Err(Error::new(advice));
        }
        let at = |part| move |issue: PathIssue| issue.in_part(part);
        let mut headers = self.merged_headers().map_err(at(Part::Headers))?;
        let mut credentials = options.auth.apply(route, &mut headers)?;
        credentials.retain(|(name, _)| self.query.get(name).is_none());

        let path = encode::path(route, &self.params).map_err(at(Part::Params))?;
        let query = self.query_text(&credentials).map_err(at(Part::Query))?;
        let write = |value| encode::body(route, value, &mut headers);
        let body = self.body.as_ref().map(write).transpose();
        let body = body.map_err(at(Part::Body))?;
        if !options.skips_validation {
            validate::request(self, &credentials, &headers, body.as_ref())?;
        }

        let method = Method::from_bytes(route.method.as_bytes());
        let method = method.map_err(|_| Error::new("The operation's method is not valid"))?;
        let is_empty = body.as_ref().is_none_or(|body| body.bytes.is_empty());
        if is_empty && matches!(method, Method::POST | Method::PUT | Method::PATCH) {
            // Some proxies answer 411 without it.
            headers.insert(CONTENT_LENGTH, HeaderValue::from(0));
        }
        let url = url_of(&options.base_url, &path, &query)?;
        let request = options.http_client()?.request(method, url).headers(headers);
        Ok(match body {
            Some(body) => request.body(body.bytes),
            None => request,
        })
    }

    fn merged_headers(&self) -> Result<HeaderMap, PathIssue> {
        let mut headers = HeaderMap::new();
        for (name, text) in &self.options.headers {
            let (name, value) = encode::header(name, text)?;
            headers.insert(name, value);
        }
        // One type cannot suit all the bodies of an API.
        headers.remove(CONTENT_TYPE);
        if let (Some(chosen), Some(_)) = (&self.options.content_type, &self.body) {
            headers.insert(CONTENT_TYPE, encode::header("content-type", chosen)?.1);
        }
        encode::add_headers(self.route, &self.headers, &mut headers)?;
        Ok(headers)
    }

    fn query_text(&self, credentials: &[(String, Value)]) -> Result<String, PathIssue> {
        let write = |fields| encode::urlencode(self.route, Place::Query, fields);
        let credentials = Value::Object(credentials.to_vec());
        let mut texts = vec![write(&self.query)?, write(&credentials)?];
        texts.retain(|text| !text.is_empty());
        Ok(texts.join("&"))
    }
}

fn url_of(base_url: &str, path: &str, query: &str) -> Result<Url> {
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b".-_:[]".contains(&byte);
    let is_usable = |url: &Url| {
        matches!(url.scheme(), "http" | "https")
            && url
                .host_str()
                .is_some_and(|host| host.bytes().all(is_plain))
            && url.query().or(url.fragment()).is_none()
    };
    let base = Url::parse(base_url).ok().filter(is_usable).ok_or_else(|| {
        Error::new("The base URL must be an http or https URL, such as https://example.com")
    })?;
    let separator = if query.is_empty() { "" } else { "?" };
    let base = base.as_str().trim_end_matches('/');
    match Url::parse(&format!("{base}{path}{separator}{query}")) {
        Ok(url) if url.as_str().len() <= LONGEST_URL => Ok(url),
        Ok(_) => Err(Error::new(format!("The URL is over {LONGEST_URL} bytes"))),
        Err(reason) => Err(Error::new(format!("The URL is not valid: {reason}"))),
    }
}
