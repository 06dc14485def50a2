//! The WHATWG URL parser. Releases of it differ on international hosts and on a few other corners,
//! so a text that touches those is undecided.

use std::net::Ipv6Addr;

use reqwest::Url;

use super::{javascript, patterns, Value};

/// None where it is undecided, and `Some(None)` for a text that is no URL.
pub fn parse(text: &str) -> Option<Option<Url>> {
    let may_be_scheme = |(scheme, _): &(&str, &str)| scheme.is_ascii();
    let Some((scheme, rest)) = text.split_once(':').filter(may_be_scheme) else {
        return Some(None);
    };
    let after_slashes = rest.trim_start_matches(['/', '\\']);
    let authority = after_slashes.split(['/', '?', '#']).next()?;
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b"-._:@[]<> ".contains(&byte);
    let is_odd_host = !authority.bytes().all(is_plain)
        || authority.contains("--")
        || rest.starts_with("//") && authority.ends_with('@');
    let has_host = rest.starts_with("//") || is_special(scheme);
    let is_file = scheme.to_ascii_lowercase().contains("file");
    if is_file || text.contains(['\t', '\n', '\r']) || (has_host && is_odd_host) {
        return None;
    }
    Some(Url::parse(text).ok())
}

/// Whether a trimmed text is a URL whose scheme and host match the check's patterns.
pub fn is_trimmed_url(check: &Value, text: &str) -> Option<bool> {
    let Some(url) = parse(javascript::trim(text))? else {
        return Some(false);
    };
    let matches = |name, text| {
        check
            .get(name)
            .map_or(Some(true), |own| patterns::finds(own, text))
    };
    Some(matches("protocol", url.scheme())? && matches("hostname", url.host_str().unwrap_or(""))?)
}

/// Whether all that precedes the first slash is an address that a URL takes between brackets.
pub fn is_ipv6(text: &str) -> Option<bool> {
    let address = text.split('/').next()?;
    // These would end the brackets early, or be dropped by the parser.
    let is_odd = address.contains([']', '@', '\t', '\n', '\r']);
    (!is_odd).then(|| address.parse::<Ipv6Addr>().is_ok())
}

/// The URL as the parser writes it. Which characters it escapes has changed over time.
pub fn href(text: &str) -> Option<Option<String>> {
    let Some(url) = parse(javascript::trim(text))? else {
        return Some(None);
    };
    let is_settled = is_special(url.scheme()) && !text.contains(['^', '|', '\\']);
    is_settled.then(|| Some(url.into()))
}

fn is_special(scheme: &str) -> bool {
    let name = scheme
        .trim_start_matches(|each| each <= ' ')
        .to_ascii_lowercase();
    matches!(name.as_str(), "http" | "https" | "ws" | "wss" | "ftp")
}
