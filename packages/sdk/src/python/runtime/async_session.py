"""Makes the calls of an `AsyncClient`."""

from __future__ import annotations

from collections.abc import AsyncIterator, Awaitable
from contextlib import aclosing
from typing import Any

import httpx

from .answer import UNREADABLE, form_of, has_no_body, needs_peek, read_failure, read_value
from .api import Api
from .downloads import AsyncDownload
from .errors import HttpException, over_network
from .exchange import Exchange
from .options import AsyncOptions, Credentials, check_options
from .pool import pool_settings
from .request import Call
from .streams import AsyncStream, PendingStream


class AsyncSession:
    """The options and the connections that the modules of one client share."""

    def __init__(self, api: Api, headers: object, options: AsyncOptions) -> None:
        self._api = api
        self._headers = headers
        self._options = options
        self._http = options.get("http_client") or httpx.AsyncClient(**pool_settings())

    async def call(self, operation: str, own: AsyncOptions, **inputs: Any) -> Any:
        """Makes one call, from the caller's input to the result."""
        check_options(own)
        call = Call(operation, **inputs)
        options: AsyncOptions = {**self._options, **own}
        options["base_url"] = own.get("base_url") or self._options.get("base_url")
        http = own.get("http_client") or self._http
        credentials = await _credentials_of(options)
        exchange = Exchange(self._api, call, options, self._headers, credentials, http)
        response = await _send(http, exchange)
        try:
            if not response.is_success:
                raise read_failure(response, await _try_reading(response, exchange), call.errors)
            return await _read_success(response, exchange)
        except BaseException:
            await response.aclose()
            raise

    def stream(self, operation: str, own: AsyncOptions, **inputs: Any) -> PendingStream[Any]:
        """A call that starts when it is awaited, looped over or entered."""
        return PendingStream(lambda: self.call(operation, own, **inputs))

    async def aclose(self) -> None:
        """Closes the connections, unless they are the user's."""
        if self._http is not self._options.get("http_client"):
            await self._http.aclose()


async def _credentials_of(options: AsyncOptions) -> Credentials:
    auth = options.get("auth")
    given = auth() if callable(auth) else auth
    return await given if isinstance(given, Awaitable) else given


async def _send(http: httpx.AsyncClient, exchange: Exchange) -> httpx.Response:
    with over_network(exchange.failure):
        while True:
            exchange.check_limits()
            response = await http.send(
                exchange.request, stream=True, auth=exchange.http_auth, follow_redirects=False
            )
            if not exchange.follow(response):
                return response
            await response.aclose()


async def _read_success(response: httpx.Response, exchange: Exchange) -> Any:
    chunks = response.aiter_bytes()
    is_empty = has_no_body(response)
    # Reading to the end of an empty body frees its connection.
    if is_empty or needs_peek(response):
        first = await _first_bytes(chunks)
        is_empty, chunks = not first, _prepend(first, chunks)
    form = form_of(response, exchange.route, is_empty)
    if form in ("stream", "download"):
        exchange.start_streaming()
        if form == "stream":
            return AsyncStream[Any](response, chunks)
        return AsyncDownload(response, chunks)
    async with aclosing(response):
        return read_value(form, response, await _read(chunks, exchange))


async def _first_bytes(chunks: AsyncIterator[bytes]) -> bytes:
    with over_network(UNREADABLE):
        async for chunk in chunks:
            if chunk:
                return chunk
    return b""


async def _prepend(first: bytes, rest: AsyncIterator[bytes]) -> AsyncIterator[bytes]:
    yield first
    async for chunk in rest:
        yield chunk


async def _try_reading(response: httpx.Response, exchange: Exchange) -> bytes | None:
    try:
        return await _read(response.aiter_bytes(), exchange)
    except HttpException:
        return None


async def _read(chunks: AsyncIterator[bytes], exchange: Exchange) -> bytes:
    pieces: list[bytes] = []
    with over_network(UNREADABLE):
        async for chunk in chunks:
            exchange.check_limits()
            pieces.append(chunk)
    return b"".join(pieces)
