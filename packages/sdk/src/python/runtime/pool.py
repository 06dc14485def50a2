"""How a client sets up httpx when it is given no client of the user's."""

from __future__ import annotations

import ssl
from functools import cache
from http.cookiejar import CookieJar, DefaultCookiePolicy
from typing import Any

import httpx


def pool_settings() -> dict[str, Any]:
    """The arguments of `httpx.Client` and `httpx.AsyncClient`."""
    return {
        "timeout": None,
        "verify": _ssl_context(),
        # With no timeout, a limit would let open streams block every other call for good.
        "limits": httpx.Limits(max_connections=None, max_keepalive_connections=20),
        # Calls may be made for several users, so no cookie passes from one to the next.
        "cookies": CookieJar(DefaultCookiePolicy(allowed_domains=[])),
    }


@cache
def _ssl_context() -> ssl.SSLContext:
    """Loading the certificates takes far longer than all else in making a client."""
    return httpx.create_ssl_context()
