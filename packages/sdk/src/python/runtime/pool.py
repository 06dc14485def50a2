"""How a client sets up httpx and its connections."""

from __future__ import annotations

import socket
import ssl
from contextlib import suppress
from functools import cache
from http.cookiejar import CookieJar, DefaultCookiePolicy
from typing import Any

import httpx


def pool_settings() -> dict[str, Any]:
    """The arguments of an httpx client, where the user gives none."""
    return {
        "timeout": None,
        "verify": _ssl_context(),
        # With no timeout, a limit would let open streams block every other call for good.
        "limits": httpx.Limits(max_connections=None, max_keepalive_connections=20),
        # Calls may be made for several users, so no cookie passes from one to the next.
        "cookies": CookieJar(DefaultCookiePolicy(allowed_domains=[])),
    }


def disable_nagle(response: httpx.Response) -> None:
    """Before httpcore 0.17, each body on a reused connection would wait some 40 ms for an ACK."""
    extensions: dict[str, Any] = getattr(response, "extensions", {})
    stream = extensions.get("network_stream")
    connection = stream and stream.get_extra_info("socket")
    if connection:
        with suppress(OSError):
            connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)


@cache
def _ssl_context() -> ssl.SSLContext:
    """Loading the certificates takes far longer than all else in making a client."""
    return httpx.create_ssl_context()
