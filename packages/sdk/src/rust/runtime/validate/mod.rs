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
mod parts;
mod patterns;
mod readings;
mod scalars;
pub mod steps;
mod text;
mod unions;
mod urls;
mod validator;
mod verdict;

pub use self::parts::request;
use self::verdict::Cause;
pub use self::verdict::Verdict;
use super::issue::PathIssue;
use super::{auth, javascript, json, media_type, Api, File, Key, Value};
