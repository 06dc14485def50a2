//! What every generated client shares. Nothing here knows of a particular API.

mod answer;
mod auth;
#[cfg(feature = "blocking")]
pub mod blocking;
mod call;
mod download;
mod encode;
mod error;
mod file;
mod issue;
mod javascript;
mod json;
mod lines;
mod media_type;
mod options;
mod reply;
mod request;
mod route;
mod stream;
pub mod validate;
mod value;
pub mod wire;

pub use self::call::Call;
pub use self::download::Download;
pub use self::error::{Declared, Error, Result};
pub use self::file::File;
pub use self::issue::{Issue, Key, Part};
pub(crate) use self::options::option_methods;
pub use self::options::Options;
pub use self::reply::Reply;
pub use self::request::Request;
pub use self::route::{Api, Form, Place, Route, Rules, Scheme};
pub use self::stream::Stream;
pub use self::value::Value;
pub use self::wire::Never;
