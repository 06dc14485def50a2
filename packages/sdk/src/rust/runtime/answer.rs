//! Sends a request, and tells what form its answer has.

use std::future::Future;
use std::time::Duration;

use reqwest::header::CONTENT_DISPOSITION;

use super::{media_type, Download, Error, Form, Reply, Request, Result, Route};

/// A success, read as far as its form asks for.
pub enum Answer {
    Empty,
    Json(Vec<u8>),
    Text(Vec<u8>),
    /// A stream or a download, which is read on demand.
    Unread(Download),
    Whole(Reply),
}

/// Makes a call. With `is_whole`, a success of any allowed form is read to its end.
pub async fn send(request: Request, is_whole: bool) -> Result<Answer> {
    let (route, timeout) = (request.route, request.options.timeout);
    let subject = format!("{} {}", route.method, route.path);
    let built = request.build()?;
    drop(request);
    let call = async {
        let failed = |cause| Error::network(&format!("{subject} failed"), cause);
        let response = built.send().await.map_err(failed)?;
        let mut body = Download::new(response, timeout);
        if !(200..300).contains(&body.status_code()) {
            // A body that broke off leaves the status to speak.
            let bytes = body.read_to_end().await.unwrap_or_default();
            let (status, headers) = (body.status_code(), body.headers().clone());
            return Err(Error::from_answer(route, status, headers, &bytes));
        }
        read(route, body, is_whole).await
    };
    within(timeout, &subject, call).await
}

pub async fn within<T>(
    timeout: Option<Duration>,
    subject: &str,
    work: impl Future<Output = Result<T>>,
) -> Result<T> {
    let Some(timeout) = timeout else {
        return work.await;
    };
    let outcome = tokio::time::timeout(timeout, work).await;
    outcome.unwrap_or_else(|_| Err(Error::timeout(subject)))
}

async fn read(route: &Route, mut body: Download, is_whole: bool) -> Result<Answer> {
    let results = route.results;
    if matches!(results, [Form::Download] | [Form::Download, Form::Empty]) {
        return Ok(Answer::Unread(body));
    }
    let content_type = media_type::of(body.headers());
    let form = form_of(results, &content_type, &mut body).await?;
    let is_no_content = matches!(body.status_code(), 204 | 205);
    if let ([wanted, ..], false) = (results, results.contains(&form) || is_no_content) {
        let label = match content_type.as_str() {
            "" => "no type",
            named => named,
        };
        let reason = format!("{wanted:?}, but got {form:?} ({label})").to_lowercase();
        return Err(Error::unreadable(format!("Expected {reason}")));
    }
    if is_whole {
        return Ok(Answer::Whole(Reply::read(body, form).await?));
    }
    Ok(match form {
        Form::Empty => Answer::Empty,
        Form::Stream | Form::Download => Answer::Unread(body),
        Form::Json => Answer::Json(body.read_to_end().await?),
        Form::Text => Answer::Text(body.read_to_end().await?),
    })
}

async fn form_of(results: &[Form], content_type: &str, body: &mut Download) -> Result<Form> {
    let takes_download = results.is_empty() || results.contains(&Form::Download);
    if matches!(body.status_code(), 204 | 205) {
        return Ok(Form::Empty);
    }
    // A file is a file, also when it holds JSON.
    if takes_download && body.headers().contains_key(CONTENT_DISPOSITION) {
        return Ok(Form::Download);
    }
    if media_type::is_stream(content_type) {
        return Ok(Form::Stream);
    }
    let is_json = media_type::is_json(content_type);
    let is_text = results.contains(&Form::Text) && !content_type.contains("html");
    let may_be_empty = is_json || content_type.is_empty() || !(is_text || takes_download);
    Ok(if may_be_empty && body.is_empty().await? {
        Form::Empty
    } else if is_json {
        Form::Json
    } else if is_text {
        Form::Text
    } else {
        Form::Download
    })
}
