use std::fmt;
use std::future::poll_fn;
use std::pin::Pin;
use std::task::{ready, Context, Poll};

use super::call::BoxFuture;
use super::lines::Lines;
use super::wire::{self, Decode, Decoded};
use super::{media_type, Download, Error, Result, Value};

/// The items of a streamed answer. They are read on demand, and none is kept. An error is the last
/// item, and dropping the stream hangs up.
#[must_use = "items are read on demand"]
pub struct Stream<T> {
    /// None once the stream has ended.
    reading: Option<Reading>,
    decode: fn(&Value) -> Decoded<T>,
}

/// The wait for an item. It owns the answer, and hands it back with the item.
type Reading = BoxFuture<Result<Option<(Value, Source)>>>;

struct Source {
    body: Download,
    lines: Lines,
}

impl<T> Stream<T> {
    pub(crate) fn new(body: Option<Download>) -> Self
    where
        T: Decode,
    {
        Self {
            reading: body.map(|body| Source::new(body).read()),
            decode: wire::decode,
        }
    }

    /// The next item, or `None` at the end. No item is lost if the wait is cancelled.
    pub async fn next(&mut self) -> Option<Result<T>> {
        poll_fn(|context| self.poll_item(context)).await
    }

    fn poll_item(&mut self, context: &mut Context<'_>) -> Poll<Option<Result<T>>> {
        let Some(reading) = &mut self.reading else {
            return Poll::Ready(None);
        };
        let read = ready!(reading.as_mut().poll(context));
        self.reading = None;
        Poll::Ready(read.transpose().map(|read| {
            let (value, source) = read?;
            let item = (self.decode)(&value).map_err(Error::unreadable)?;
            self.reading = Some(source.read());
            Ok(item)
        }))
    }
}

impl<T> futures_core::Stream for Stream<T> {
    type Item = Result<T>;

    fn poll_next(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Option<Result<T>>> {
        self.poll_item(context)
    }
}

impl<T> fmt::Debug for Stream<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Stream").finish_non_exhaustive()
    }
}

impl Source {
    fn new(body: Download) -> Self {
        let lines = Lines::new(&media_type::of(body.headers()));
        Self { body, lines }
    }

    fn read(mut self) -> Reading {
        Box::pin(async move {
            loop {
                if let Some(item) = self.lines.next_item()? {
                    return Ok(Some((item, self)));
                }
                if self.lines.has_ended() {
                    return Ok(None);
                }
                match self.body.chunk().await? {
                    Some(chunk) => self.lines.push(&chunk),
                    None => self.lines.end(),
                }
            }
        })
    }
}
