"""Makes the calls of a `Client`."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import closing
from itertools import chain
from typing import Any

import httpx

from .answer import UNREADABLE, form_of, has_no_body, needs_peek, read_failure, read_value
from .api import Api
from .downloads import Download
from .errors import HttpException, over_network
from .exchange import Exchange
from .options import Options, check_options
from .pool import disable_nagle, pool_settings
from .request import Call
from .streams import Stream


class Session:
    """The options and the connections that the modules of one client share."""

    def __init__(self, api: Api, headers: object, options: Options) -> None:
        self._api = api
        self._headers = headers
        self._options = options
        self._http = options.get("http_client") or httpx.Client(**pool_settings())

    def call(self, operation: str, own: Options, **inputs: Any) -> Any:
        """Makes one call, from the caller's input to the result."""
        check_options(own)
        call = Call(operation, **inputs)
        options: Options = {**self._options, **own}
        options["base_url"] = own.get("base_url") or self._options.get("base_url")
        http = own.get("http_client") or self._http
        auth = options.get("auth")
        credentials = auth() if callable(auth) else auth
        exchange = Exchange(self._api, call, options, self._headers, credentials, http)
        response = _send(http, exchange)
        try:
            if not response.is_success:
                raise read_failure(response, _try_reading(response, exchange), call.errors)
            return _read_success(response, exchange)
        except BaseException:
            response.close()
            raise

    def close(self) -> None:
        """Closes the connections, unless they are the user's."""
        if self._http is not self._options.get("http_client"):
            self._http.close()


def _send(http: httpx.Client, exchange: Exchange) -> httpx.Response:
    with over_network(exchange.failure):
        while True:
            exchange.check_limits()
            response = http.send(
                exchange.request, stream=True, auth=exchange.http_auth, follow_redirects=False
            )
            disable_nagle(response)
            if not exchange.follow(response):
                return response
            response.close()


def _read_success(response: httpx.Response, exchange: Exchange) -> Any:
    chunks = response.iter_bytes()
    is_empty = has_no_body(response)
    # Reading to the end of an empty body frees its connection.
    if is_empty or needs_peek(response):
        with over_network(UNREADABLE):
            first = next(filter(None, chunks), b"")
        is_empty, chunks = not first, chain([first], chunks)
    form = form_of(response, exchange.route, is_empty)
    if form in ("stream", "download"):
        exchange.start_streaming()
        return Stream[Any](response, chunks) if form == "stream" else Download(response, chunks)
    with closing(response):
        return read_value(form, response, _read(chunks, exchange))


def _try_reading(response: httpx.Response, exchange: Exchange) -> bytes | None:
    try:
        return _read(response.iter_bytes(), exchange)
    except HttpException:
        return None


def _read(chunks: Iterator[bytes], exchange: Exchange) -> bytes:
    pieces: list[bytes] = []
    with over_network(UNREADABLE):
        for chunk in chunks:
            exchange.check_limits()
            pieces.append(chunk)
    return b"".join(pieces)
