"""Answers that are files."""

from __future__ import annotations

from collections.abc import AsyncIterator, Iterator

import httpx

from .errors import HttpException, over_network
from .headers import file_name_of

_BROKE_OFF = "The download broke off"


class _Head:
    def __init__(self, response: httpx.Response) -> None:
        self.status_code: int = response.status_code
        self.headers: httpx.Headers = response.headers
        self.name: str | None = file_name_of(response.headers)
        """The file name that the server suggests. Do not trust it as a path."""
        self.type: str | None = response.headers.get("content-type")
        self._response = response
        self._is_spent = False

    def _spend(self) -> None:
        if self._is_spent:
            raise HttpException(0, "The download has been read or closed already")
        self._is_spent = True


class Download(_Head):
    """A file from the server. Read it whole, or loop over its bytes as they arrive, once."""

    def __init__(self, response: httpx.Response, chunks: Iterator[bytes]) -> None:
        super().__init__(response)
        self._chunks = chunks

    def read(self) -> bytes:
        """All of the bytes."""
        return b"".join(self)

    def __iter__(self) -> Iterator[bytes]:
        self._spend()
        with self, over_network(_BROKE_OFF):
            yield from self._chunks

    def close(self) -> None:
        """Hangs up."""
        self._is_spent = True
        self._response.close()

    def __enter__(self) -> Download:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


class AsyncDownload(_Head):
    """A file from the server. Read it whole, or loop over its bytes as they arrive, once."""

    def __init__(self, response: httpx.Response, chunks: AsyncIterator[bytes]) -> None:
        super().__init__(response)
        self._chunks = chunks

    async def read(self) -> bytes:
        """All of the bytes."""
        return b"".join([chunk async for chunk in self])

    async def __aiter__(self) -> AsyncIterator[bytes]:
        self._spend()
        async with self:
            with over_network(_BROKE_OFF):
                async for chunk in self._chunks:
                    yield chunk

    async def aclose(self) -> None:
        """Hangs up."""
        self._is_spent = True
        await self._response.aclose()

    async def __aenter__(self) -> AsyncDownload:
        return self

    async def __aexit__(self, *_: object) -> None:
        await self.aclose()
