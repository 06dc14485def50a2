//! Waits for the async client on the caller's thread.

use std::future::{self, Future};
use std::io::{self, Cursor, Read};
use std::pin::pin;
use std::sync::{Arc, OnceLock};
use std::task::{Context, Poll, Wake, Waker};
use std::thread::{self, Thread};

use reqwest::header::HeaderMap;
use tokio::runtime::{Builder, Handle};

use super::answer::Answer;
use super::call::BoxFuture;
use super::{Call, Error, Result};

impl<T> Call<T> {
    pub(crate) fn wait(self) -> Result<T> {
        (self.finish)(wait_for_answer(self.answer)?)
    }
}

/// The first poll writes and checks the request, on the caller's thread. The rest runs beside the
/// connection, which saves a switch of threads at each of its steps.
fn wait_for_answer(mut answer: BoxFuture<Result<Answer>>) -> Result<Answer> {
    wait(async {
        let first = future::poll_fn(|context| Poll::Ready(answer.as_mut().poll(context)));
        if let Poll::Ready(outcome) = first.await {
            return outcome;
        }
        let stopped = |cause| Err(Error::new(format!("The call was stopped: {cause}")));
        tokio::spawn(answer).await.unwrap_or_else(stopped)
    })
}

/// Runs a future to its end. Unlike Tokio's `block_on`, it does not panic inside another runtime.
fn wait<T>(work: impl Future<Output = Result<T>>) -> Result<T> {
    let _entered = background()?.enter();
    let waker = Waker::from(Arc::new(Unpark(thread::current())));
    // Inside a task that has used up its turn, a constrained future would never get on.
    let mut work = pin!(tokio::task::unconstrained(work));
    loop {
        match work.as_mut().poll(&mut Context::from_waker(&waker)) {
            Poll::Ready(result) => return result,
            Poll::Pending => thread::park(),
        }
    }
}

struct Unpark(Thread);

impl Wake for Unpark {
    fn wake(self: Arc<Self>) {
        self.0.unpark();
    }
}

/// The one thread that drives the connections and the timers of all blocking clients.
fn background() -> Result<&'static Handle> {
    static HANDLE: OnceLock<io::Result<Handle>> = OnceLock::new();
    let started = HANDLE.get_or_init(|| {
        let runtime = Builder::new_current_thread().enable_all().build()?;
        let handle = runtime.handle().clone();
        thread::Builder::new().spawn(move || runtime.block_on(future::pending::<()>()))?;
        Ok(handle)
    });
    let failed = |cause| Error::new(format!("The blocking client could not start: {cause}"));
    started.as_ref().map_err(failed)
}

/// The items of a streamed answer. They are read on demand, and none is kept. An error is the last
/// item, and dropping the stream hangs up.
#[derive(Debug)]
#[must_use = "items are read on demand"]
pub struct Stream<T>(super::Stream<T>);

impl<T> Stream<T> {
    pub(crate) fn new(stream: super::Stream<T>) -> Self {
        Self(stream)
    }
}

impl<T> Iterator for Stream<T> {
    type Item = Result<T>;

    fn next(&mut self) -> Option<Result<T>> {
        wait(async { self.0.next().await.transpose() }).transpose()
    }
}

/// A file that the server sends. Its bytes are read on demand, and dropping it hangs up.
#[derive(Debug)]
pub struct Download {
    download: super::Download,
    chunk: Cursor<Vec<u8>>,
}

impl Download {
    pub(crate) fn new(download: super::Download) -> Self {
        let chunk = Cursor::default();
        Self { download, chunk }
    }

    /// The status of the answer.
    pub fn status_code(&self) -> u16 {
        self.download.status_code()
    }

    /// The headers of the answer.
    pub fn headers(&self) -> &HeaderMap {
        self.download.headers()
    }

    /// The `Content-Type`, with its parameters.
    pub fn content_type(&self) -> Option<&str> {
        self.download.content_type()
    }

    /// The name that the server suggests. It may hold anything, so do not use it as a path.
    pub fn file_name(&self) -> Option<String> {
        self.download.file_name()
    }

    /// All the bytes that are left. A download that is cut is an error.
    pub fn bytes(self) -> Result<Vec<u8>> {
        let position = self.chunk.position() as usize;
        let mut bytes = self.chunk.into_inner().split_off(position);
        bytes.append(&mut wait(self.download.bytes())?);
        Ok(bytes)
    }
}

impl Read for Download {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let count = self.chunk.read(buffer)?;
            if count > 0 || buffer.is_empty() {
                return Ok(count);
            }
            match wait(self.download.chunk()).map_err(io::Error::other)? {
                Some(chunk) => self.chunk = Cursor::new(chunk),
                None => return Ok(0),
            }
        }
    }
}
