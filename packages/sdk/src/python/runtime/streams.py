"""Answers whose items are read as they arrive."""

from __future__ import annotations

from collections.abc import AsyncIterator, Awaitable, Callable, Generator, Iterator
from itertools import chain
from typing import Any, Generic, TypeVar

import httpx

from .errors import over_network
from .headers import media_type_of
from .items import BROKE_OFF, ItemParser

Item_co = TypeVar("Item_co", covariant=True)


class Stream(Generic[Item_co]):
    """The items of a streamed answer. They are read on demand, once, and none is kept.

    Example:
        with client.chat.tokens() as tokens:
            for token in tokens:
                print(token)
    """

    def __init__(self, response: httpx.Response, chunks: Iterator[bytes]) -> None:
        self.status_code: int = response.status_code
        self.headers: httpx.Headers = response.headers
        self._response = response
        self._chunks = chunks
        self._is_closed = False

    def __iter__(self) -> Iterator[Item_co]:
        if self._is_closed:
            return
        parser = ItemParser(media_type_of(self.headers))
        try:
            with over_network(BROKE_OFF):
                for chunk in chain(self._chunks, [None]):
                    for item in parser.feed(chunk):
                        yield item
                        if self._is_closed:
                            return
        finally:
            self.close()

    def close(self) -> None:
        """Hangs up. A loop over the stream ends without an error."""
        self._is_closed = True
        self._response.close()

    def __enter__(self) -> Stream[Item_co]:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


class AsyncStream(Generic[Item_co]):
    """The items of a streamed answer. They are read on demand, once, and none is kept."""

    def __init__(self, response: httpx.Response, chunks: AsyncIterator[bytes]) -> None:
        self.status_code: int = response.status_code
        self.headers: httpx.Headers = response.headers
        self._response = response
        self._chunks = chunks
        self._is_closed = False

    async def __aiter__(self) -> AsyncIterator[Item_co]:
        parser = ItemParser(media_type_of(self.headers))
        try:
            while not self._is_closed:
                chunk = await self._next_chunk()
                if self._is_closed:
                    return
                for item in parser.feed(chunk):
                    yield item
                    if self._is_closed:
                        return
                if chunk is None:
                    return
        finally:
            await self.aclose()

    async def aclose(self) -> None:
        """Hangs up. A loop over the stream ends without an error."""
        self._is_closed = True
        await self._response.aclose()

    async def __aenter__(self) -> AsyncStream[Item_co]:
        return self

    async def __aexit__(self, *_: object) -> None:
        await self.aclose()

    async def _next_chunk(self) -> bytes | None:
        with over_network(BROKE_OFF):
            try:
                return await anext(self._chunks, None)
            except httpx.RequestError:
                # Another task has hung up during the wait.
                if self._is_closed:
                    return None
                raise


class PendingStream(Generic[Item_co]):
    """A call that gives an `AsyncStream`. Await it, loop over it, or enter it.

    Example:
        async for token in client.chat.tokens():
            print(token)
    """

    def __init__(self, start: Callable[[], Awaitable[Any]]) -> None:
        self._start = start
        self._stream: AsyncStream[Item_co] | None = None

    def __await__(self) -> Generator[Any, None, AsyncStream[Item_co]]:
        return self._open().__await__()

    async def __aiter__(self) -> AsyncIterator[Item_co]:
        await self._open()
        # A 204 gives no stream.
        if self._stream is not None:
            async with self._stream as stream:
                async for item in stream:
                    yield item

    async def __aenter__(self) -> AsyncStream[Item_co]:
        return await self._open()

    async def __aexit__(self, *_: object) -> None:
        if self._stream is not None:
            await self._stream.aclose()

    async def _open(self) -> AsyncStream[Item_co]:
        stream: Any = self._stream or await self._start()
        self._stream = stream
        return stream
