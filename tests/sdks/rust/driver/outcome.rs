use std::future::{self, Future};
use std::pin::Pin;
use std::sync::OnceLock;
use std::task::{Context, Poll};
use std::{iter, thread};

use serde_json::{json, Map};
use tokio::runtime::{Builder, Handle};

use crate::sdk::runtime::wire::Encode;
use crate::sdk::runtime::Value;
use crate::sdk::{blocking, Download, Error, Reply, Result, Stream};

pub type Outcome = Result<Success>;

/// Gives the body of a failure that an operation declares.
pub type Declared = fn(&Error) -> Option<Value>;

pub enum Success {
    Value(Value),
    Items(Box<dyn Iterator<Item = Result<Value>>>),
    Download(serde_json::Value),
}

/// Awaits a future on a Tokio runtime, which goes on between calls as a program's would.
pub fn run<F: Future + Unpin + Send>(mut future: F) -> F::Output {
    let mut output = None;
    poll_until_ready(&mut |context| match Pin::new(&mut future).poll(context) {
        Poll::Ready(ready) => {
            output = Some(ready);
            Poll::Ready(())
        }
        Poll::Pending => Poll::Pending,
    });
    output.unwrap()
}

fn poll_until_ready(poll: &mut dyn FnMut(&mut Context<'_>) -> Poll<()>) {
    static HANDLE: OnceLock<Handle> = OnceLock::new();
    let handle = HANDLE.get_or_init(|| {
        let runtime = Builder::new_current_thread().enable_all().build().unwrap();
        let handle = runtime.handle().clone();
        thread::spawn(move || runtime.block_on(future::pending::<()>()));
        handle
    });
    handle.block_on(future::poll_fn(poll));
}

pub fn value<T: Encode>(result: Result<T>) -> Outcome {
    match result {
        Ok(value) => Ok(Success::Value(value.encode())),
        Err(error) => Err(error),
    }
}

pub fn stream<T: Encode + 'static>(result: Result<Stream<T>>) -> Outcome {
    let mut stream = result?;
    items(iter::from_fn(move || run(Box::pin(stream.next()))))
}

pub fn blocking_stream<T: Encode + 'static>(result: Result<blocking::Stream<T>>) -> Outcome {
    items(result?)
}

fn items<T: Encode>(items: impl Iterator<Item = Result<T>> + 'static) -> Outcome {
    let encoded = items.map(|item| Ok(item?.encode()));
    Ok(Success::Items(Box::new(encoded)))
}

/// The three kinds of answer that have bytes have the same methods.
macro_rules! downloaded {
    ($answer:ident, $bytes:expr) => {{
        let (status, name) = ($answer.status_code(), $answer.file_name());
        let content_type = $answer.content_type().map(str::to_owned);
        let download = json!({ "status": status, "type": content_type, "name": name, "bytes": $bytes });
        Ok(Success::Download(download))
    }};
}

pub fn download(result: Result<Download>) -> Outcome {
    let download = result?;
    downloaded!(download, run(Box::pin(download.bytes()))?)
}

pub fn blocking_download(result: Result<blocking::Download>) -> Outcome {
    let download = result?;
    downloaded!(download, download.bytes()?)
}

/// What a program would make of a reply, by its headers.
pub fn reply(result: Result<Reply>) -> Outcome {
    let reply = result?;
    let content_type = reply.content_type().unwrap_or_default();
    let is_file = reply.headers().contains_key("content-disposition");
    if !is_file && (content_type.contains("jsonl") || content_type.contains("event-stream")) {
        let all: Vec<_> = reply.items::<serde_json::Value>().collect();
        return items(all.into_iter());
    }
    if !is_file && (content_type.contains("json") || reply.bytes().is_empty()) {
        return Ok(Success::Value(reply.encode()));
    }
    downloaded!(reply, reply.bytes())
}

pub fn print(outcome: Outcome, take: Option<usize>, declared: Declared) -> serde_json::Value {
    match outcome {
        Err(error) => json!({ "error": describe(&error, declared) }),
        Ok(Success::Value(value)) => json!({ "result": value }),
        Ok(Success::Download(download)) => json!({ "download": download }),
        Ok(Success::Items(stream)) => {
            let mut items = Vec::new();
            for item in stream.take(take.unwrap_or(usize::MAX)) {
                match item {
                    Ok(item) => items.push(item),
                    Err(error) => {
                        return json!({ "items": items, "error": describe(&error, declared) })
                    }
                }
            }
            json!({ "items": items })
        }
    }
}

fn describe(error: &Error, declared: Declared) -> serde_json::Value {
    let key_of = |key: &_| match key {
        crate::sdk::Key::Name(name) => json!(name),
        crate::sdk::Key::Index(index) => json!(index),
    };
    let issues = error.issues().iter().map(|issue| {
        let path: Vec<_> = issue.path.iter().map(key_of).collect();
        json!({ "in": issue.part.as_str(), "path": path, "message": issue.message })
    });
    let headers = error.headers().iter().map(|(name, value)| {
        let text = String::from_utf8_lossy(value.as_bytes());
        (name.to_string(), json!(text))
    });
    let mut described = json!({
        "status": error.status_code(),
        "message": error.to_string(),
        "issues": issues.collect::<Vec<_>>(),
        "headers": headers.collect::<Map<_, _>>(),
        "body": error.body(),
    });
    if let Some(body) = declared(error) {
        described["declared"] = json!(body);
    }
    described
}
