"""Follows redirects as `fetch` does. httpx would drop a cookie, and make a GET of a PUT."""

from __future__ import annotations

from collections.abc import Iterable

import httpx

MOST_REDIRECTS = 20

_CREDENTIAL_HEADERS = ("authorization", "proxy-authorization", "cookie")


def redirect(
    sent: httpx.Request, status: int, url: httpx.URL, credential_headers: Iterable[str]
) -> httpx.Request:
    """The request that a redirect asks for. No credential goes to another origin."""
    is_read = sent.method in ("GET", "HEAD")
    becomes_get = (status == 303 and not is_read) or (status < 303 and sent.method == "POST")
    dropped: set[str] = set()
    if becomes_get:
        dropped.update(name for name in sent.headers if name.startswith("content-"))
    headers = httpx.Headers(sent.headers)
    if not is_same_origin(url, sent.url):
        dropped.update(_CREDENTIAL_HEADERS, credential_headers)
        headers["host"] = url.netloc.decode()
    for name in dropped:
        headers.pop(name, None)
    return httpx.Request(
        "GET" if becomes_get else sent.method,
        url,
        headers=headers,
        stream=None if becomes_get else sent.stream,
    )


def is_same_origin(one: httpx.URL, other: httpx.URL) -> bool:
    """Whether two URLs have the same scheme, host and port."""
    return (one.scheme, one.netloc) == (other.scheme, other.netloc)
