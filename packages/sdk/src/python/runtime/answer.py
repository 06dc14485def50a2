"""Tells what an answer stands for."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any, Literal, TypeAlias

import httpx

from .api import Route
from .errors import HttpException, failed_answer
from .headers import is_json, media_type_of, parameters_of
from .values import read_json

Form: TypeAlias = Literal["json", "text", "stream", "download", "empty"]

UNREADABLE = "The answer could not be read"

_STREAM_TYPES = ("application/jsonl", "text/event-stream")
_TEXT_TYPE = re.compile(r"^text/|[/+](?:xml|yaml|x-ndjson|graphql)$")


def has_no_body(response: httpx.Response) -> bool:
    """Whether the head of an answer shows that no bytes follow."""
    is_sized_zero = response.headers.get("content-length") == "0"
    return is_sized_zero or response.status_code in (204, 205) or response.request.method == "HEAD"


def form_of(response: httpx.Response, route: Route, is_empty: bool) -> Form:
    """The form of a success. One that the route does not declare is an error."""
    results = route.results
    if results and "download" in results and {*results} <= {"download", "empty"}:
        return "download"
    if response.status_code == 204:
        return "empty"
    candidates = _candidates(response, is_empty)
    for form in candidates:
        if results is None or form in results:
            return form
    found = media_type_of(response.headers) or "no type"
    expected = " or ".join(results or ())
    message = f"{UNREADABLE}: Expected {expected}, but got {'nothing' if is_empty else found}"
    raise HttpException(0, message, headers=response.headers)


def needs_peek(response: httpx.Response) -> bool:
    """Whether only a look at the body tells if there is one."""
    is_described = "content-type" in response.headers or "content-length" in response.headers
    return not is_described and not has_no_body(response)


def read_value(form: Form, response: httpx.Response, content: bytes) -> Any:
    """The result of an answer whose whole body has come."""
    if form == "empty":
        return None
    try:
        if form == "json":
            return read_json(content.decode("utf-8-sig"))
        return content.decode(_charset_of(response))
    except (LookupError, ValueError) as error:
        body = content.decode(errors="replace")
        message = f"{UNREADABLE}: {error}"
        raise HttpException(0, message, headers=response.headers, body=body) from error


def read_failure(
    response: httpx.Response, content: bytes | None, declared: Mapping[int, type[HttpException]]
) -> HttpException:
    """The error for a status outside 200-299. `content` is `None` if the body broke off."""
    status, headers = response.status_code, response.headers
    if content is None:
        return failed_answer(status, None, headers)
    try:
        text = content.decode(_charset_of(response), "replace")
    except (LookupError, ValueError):
        text = content.decode(errors="replace")
    try:
        body = read_json(text.removeprefix("\ufeff"))
    except ValueError:
        return failed_answer(status, text, headers)
    media_type = media_type_of(headers)
    is_own = is_json(media_type) and media_type != "application/problem+json"
    error_type = declared.get(status, HttpException) if is_own else HttpException
    return failed_answer(status, body, headers, error_type)


def _candidates(response: httpx.Response, is_empty: bool) -> list[Form]:
    """What an answer could be taken for, the likeliest first."""
    media_type = media_type_of(response.headers)
    forms: list[Form]
    if media_type in _STREAM_TYPES:
        forms = ["stream"]
    elif is_json(media_type):
        forms = [] if is_empty else ["json"]
    elif "html" in media_type or not media_type:
        forms = []
    else:
        forms = ["text"] if _TEXT_TYPE.search(media_type) else ["download", "text"]
    if is_empty:
        forms.append("empty")
    # A file is a file, also when it holds JSON.
    is_attached = "content-disposition" in response.headers
    return ["download", *forms] if is_attached else [*forms, "download"]


def _charset_of(response: httpx.Response) -> str:
    return parameters_of(response.headers.get("content-type", "")).get("charset") or "utf-8"
