use std::fmt;
use std::future::Future;
use std::pin::Pin;
use std::task::{ready, Context, Poll};

use super::answer::{self, Answer};
use super::wire::{self, Decode};
use super::{json, Download, Error, Reply, Request, Result, Stream, Value};

pub type BoxFuture<T> = Pin<Box<dyn Future<Output = T> + Send>>;

/// The future of one call. It borrows nothing, and dropping it hangs up.
#[must_use = "nothing is sent until the call is awaited"]
pub struct Call<T> {
    // All calls share one state machine, so that an operation adds little to compile.
    pub(super) answer: BoxFuture<Result<Answer>>,
    pub(super) finish: fn(Answer) -> Result<T>,
}

impl<T> Future for Call<T> {
    type Output = Result<T>;

    fn poll(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Self::Output> {
        let answer = ready!(self.answer.as_mut().poll(context));
        Poll::Ready(answer.and_then(self.finish))
    }
}

impl<T> fmt::Debug for Call<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Call").finish_non_exhaustive()
    }
}

/// Each of these ends a request, by what its operation gives.
impl Request {
    pub fn json<T: Decode>(self) -> Call<T> {
        self.call(false, |answer| match value_of(answer)? {
            Some(value) => wire::decode(&value).map_err(Error::unreadable),
            None => wire::decode(&Value::Null).map_err(|_| unexpected("json")),
        })
    }

    pub fn optional_json<T: Decode>(self) -> Call<Option<T>> {
        self.call(false, |answer| match value_of(answer)? {
            Some(value) => wire::decode(&value).map(Some).map_err(Error::unreadable),
            None => Ok(None),
        })
    }

    pub fn empty(self) -> Call<()> {
        self.call(false, |_| Ok(()))
    }

    pub fn stream<T: Decode>(self) -> Call<Stream<T>> {
        self.call(false, |answer| match answer {
            Answer::Unread(body) => Ok(Stream::new(Some(body))),
            _ => Ok(Stream::new(None)),
        })
    }

    pub fn download(self) -> Call<Download> {
        self.call(false, |answer| match answer {
            Answer::Unread(body) => Ok(body),
            _ => Err(unexpected("a download")),
        })
    }

    pub fn reply(self) -> Call<Reply> {
        self.call(true, |answer| match answer {
            Answer::Whole(reply) => Ok(reply),
            _ => Err(unexpected("a reply")),
        })
    }

    fn call<T>(self, is_whole: bool, finish: fn(Answer) -> Result<T>) -> Call<T> {
        let answer = self.start(is_whole);
        Call { answer, finish }
    }

    fn start(self, is_whole: bool) -> BoxFuture<Result<Answer>> {
        Box::pin(answer::send(self, is_whole))
    }
}

fn value_of(answer: Answer) -> Result<Option<Value>> {
    Ok(match answer {
        Answer::Json(bytes) => Some(json::parse(&bytes).map_err(Error::unreadable)?),
        Answer::Text(bytes) => Some(Value::String(
            String::from_utf8(bytes).map_err(Error::unreadable)?,
        )),
        _ => None,
    })
}

fn unexpected(wanted: &str) -> Error {
    Error::unreadable(format!("Expected {wanted}, but got no content"))
}
