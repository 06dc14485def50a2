use std::fmt;
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use super::auth::Auth;
use super::{Error, Result, Value};

/// What a client has been told.
#[derive(Clone, Default)]
pub struct Options {
    pub base_url: String,
    /// A later one replaces an earlier one of the same name.
    pub headers: Vec<(String, String)>,
    pub auth: Auth,
    pub timeout: Option<Duration>,
    pub skips_validation: bool,
    pub content_type: Option<String>,
    pub query: Option<Value>,
    pub body: Option<Value>,
    pub http_client: Option<reqwest::Client>,
    /// Built on first use. All the clients that are made from one share its connections.
    own_http_client: Arc<OnceLock<reqwest::Client>>,
}

impl Options {
    pub fn new(base_url: String) -> Arc<Self> {
        Arc::new(Self {
            base_url,
            ..Self::default()
        })
    }

    pub fn http_client(&self) -> Result<&reqwest::Client> {
        if let Some(client) = self.http_client.as_ref().or(self.own_http_client.get()) {
            return Ok(client);
        }
        // After a redirect, `Referer` would pass on a credential that is in the query.
        let built = reqwest::Client::builder().referer(false).build();
        let client = built.map_err(|cause| Error::network("There is no HTTP client", cause))?;
        Ok(self.own_http_client.get_or_init(|| client))
    }
}

/// Any text here may hold a credential, so none is shown.
impl fmt::Debug for Options {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Options")
            .field("timeout", &self.timeout)
            .field("validation", &!self.skips_validation)
            .finish_non_exhaustive()
    }
}

/// The methods that the async and the blocking client share. It expects `runtime` to be in scope.
macro_rules! option_methods {
    () => {
        /// A client of the server at this origin, such as `https://example.com`. The API's prefix
        /// is added to it. A URL that will not do is an error of each call.
        pub fn new(base_url: impl Into<String>) -> Self {
            let options = runtime::Options::new(base_url.into());
            Self { options }
        }

        /// A client like this one, for another server.
        #[must_use]
        pub fn with_base_url(&self, base_url: impl Into<String>) -> Self {
            self.with_options(|options| options.base_url = base_url.into())
        }

        /// A client that also sends this header. A `Content-Type` is ignored: see
        /// [`with_content_type`](Self::with_content_type).
        #[must_use]
        pub fn with_header(&self, name: impl Into<String>, value: impl Into<String>) -> Self {
            self.with_options(|options| options.headers.push((name.into(), value.into())))
        }

        /// A client that sends this credential, by an operation's first scheme, or else the API's
        /// first, or else as a bearer token. One for HTTP Basic is `user:password`.
        #[must_use]
        pub fn with_auth(&self, credential: impl Into<String>) -> Self {
            self.with_options(|options| options.auth.set(credential.into()))
        }

        /// A client that also has a credential for the scheme of this name. A call sends those of
        /// the first way in for which it has all.
        #[must_use]
        pub fn with_credential(
            &self,
            scheme: impl Into<String>,
            credential: impl Into<String>,
        ) -> Self {
            self.with_options(|options| options.auth.add(scheme.into(), credential.into()))
        }

        /// A client whose calls may take this long, or with `None` any time. For a stream or a
        /// download it bounds each wait.
        #[must_use]
        pub fn with_timeout(&self, timeout: impl Into<Option<std::time::Duration>>) -> Self {
            self.with_options(|options| options.timeout = timeout.into())
        }

        /// A client that checks a request before it sends it, as by default, or leaves that to the
        /// server.
        #[must_use]
        pub fn with_validation(&self, is_on: bool) -> Self {
            self.with_options(|options| options.skips_validation = !is_on)
        }

        /// A client that sends through yours, with its proxy, certificates and pool.
        #[must_use]
        pub fn with_http_client(&self, client: reqwest::Client) -> Self {
            self.with_options(|options| options.http_client = Some(client))
        }

        /// A client that writes bodies in this media type, for an operation that takes several.
        #[must_use]
        pub fn with_content_type(&self, content_type: impl Into<String>) -> Self {
            self.with_options(|options| options.content_type = Some(content_type.into()))
        }

        /// A client that sends this query to an operation that describes no input. Any
        /// other refuses it.
        #[must_use]
        pub fn with_query(&self, query: serde_json::Value) -> Self {
            self.with_options(|options| options.query = Some(runtime::wire::Encode::encode(&query)))
        }

        /// A client that sends this body to an operation that describes no input. Any
        /// other refuses it.
        #[must_use]
        pub fn with_body(&self, body: serde_json::Value) -> Self {
            self.with_options(|options| options.body = Some(runtime::wire::Encode::encode(&body)))
        }

        /// A client that sends this file as the body to an operation that describes no input. Any
        /// other refuses it.
        #[must_use]
        pub fn with_file(&self, file: runtime::File) -> Self {
            self.with_options(|options| options.body = Some(runtime::Value::File(file)))
        }

        fn with_options(&self, change: impl FnOnce(&mut runtime::Options)) -> Self {
            let mut options = self.options.clone();
            change(std::sync::Arc::make_mut(&mut options));
            Self { options }
        }
    };
}

pub(crate) use option_methods;
