"""Writes a body in a media type that its route takes."""

from __future__ import annotations

import re
import secrets
from collections.abc import AsyncIterator, Callable, Iterator, Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase
from typing import Literal
from urllib.parse import quote

import httpx

from .api import Route
from .fields import JsonText, to_fields, urlencode
from .files import OCTET_STREAM, Upload
from .headers import essence_of, is_json, media_type_of
from .values import write_json
from .wire import Unsendable, find_file, refuse_files, well_formed

_MULTIPART = "multipart/form-data"
_URLENCODED = "application/x-www-form-urlencoded"
_FORMS = (_MULTIPART, _URLENCODED)


@dataclass(frozen=True)
class Body:
    """The bytes of a request, in pieces, so that no file is held in memory."""

    kind: Literal["json", "form", "raw"]
    media_type: str
    pieces: Sequence[bytes | Upload]
    json_fields: Sequence[str] = ()

    @property
    def size(self) -> int:
        """The number of bytes."""
        return sum(each.size if isinstance(each, Upload) else len(each) for each in self.pieces)

    def chunks(self) -> Iterator[bytes]:
        """The bytes, from the start."""
        for piece in self.pieces:
            yield from piece.chunks() if isinstance(piece, Upload) else [piece]


class BodyStream(httpx.SyncByteStream, httpx.AsyncByteStream):
    """A body as either httpx client reads it. `check` may raise between two chunks."""

    def __init__(self, body: Body, check: Callable[[], None]) -> None:
        self._body = body
        self._check = check

    def __iter__(self) -> Iterator[bytes]:
        for chunk in self._body.chunks():
            self._check()
            yield chunk

    async def __aiter__(self) -> AsyncIterator[bytes]:
        for chunk in self:
            yield chunk


def write_body(value: object, route: Route, headers: dict[str, str]) -> Body:
    """Writes a body, and adds the headers that describe it. A type among them is kept to."""
    chosen = media_type_of(headers)
    body = _write(value, [chosen] if chosen else route.body_types, route)
    if not chosen or body.media_type.startswith(_MULTIPART):
        headers["content-type"] = body.media_type
    if isinstance(value, Upload):
        # These are what the server sees, and so what the rules judge.
        value.type = headers["content-type"]
        value.name = value.own_name or ""
        if value.name:
            disposition = "attachment" + _extended_parameter("filename", value.name)
            headers.setdefault("content-disposition", disposition)
    return body


def _write(value: object, types: Sequence[str], route: Route) -> Body:
    raw_type = next((each for each in types if each not in _FORMS and "*" not in each), None)
    if isinstance(value, Upload):
        is_taken = any(fnmatchcase(essence_of(value.type), each) for each in types)
        media_type = value.type if value.own_type or is_taken else raw_type or OCTET_STREAM
        return Body("raw", media_type, [value])

    # JSON keeps every type, so it comes first. A body with files needs the form.
    json_type = next(filter(is_json, types), None)
    if json_type and (_MULTIPART not in types or find_file(value) is None):
        refuse_files(value)
        return Body("json", json_type, [write_json(value).encode()])
    if isinstance(value, str) and any(each not in _FORMS for each in types):
        return Body("raw", raw_type or "text/plain", [well_formed(value, ()).encode()])
    if _MULTIPART in types:
        return _write_multipart(value, route.json_fields.get("multipart", ()))
    if _URLENCODED in types:
        refuse_files(value)
        json_fields = route.json_fields.get("urlencoded", ())
        content = urlencode(to_fields(value, json_fields)).encode()
        return Body("form", _URLENCODED, [content], json_fields)
    raise Unsendable("Anything but text or bytes")


def _write_multipart(source: object, json_fields: Sequence[str]) -> Body:
    """RFC 7578. All the text between two files is one piece."""
    boundary = secrets.token_hex(16)
    pieces: list[bytes | Upload] = []
    text = f"--{boundary}"
    for name, value in to_fields(source, json_fields):
        text += f"\r\nContent-Disposition: form-data{_parameter('name', name)}"
        if isinstance(value, Upload):
            text += f"{_parameter('filename', value.name)}\r\nContent-Type: {value.type}\r\n\r\n"
            pieces += [text.encode(), value]
            text = ""
        elif isinstance(value, JsonText):
            text += f"\r\nContent-Type: application/json\r\n\r\n{value}"
        else:
            text += f"\r\n\r\n{value}"
        text += f"\r\n--{boundary}"
    pieces.append(f"{text}--\r\n".encode())
    return Body("form", f"{_MULTIPART}; boundary={boundary}", pieces, json_fields)


def _parameter(key: str, text: str) -> str:
    """As browsers write it, and in the extended form too where a reader would see an escape."""
    escaped = re.sub(r'["\r\n]', lambda match: quote(match[0]), text)
    is_ambiguous = re.search(r"%0A|%0D|%22|\\", text)
    return f'; {key}="{escaped}"' + (_extended_parameter(key, text) if is_ambiguous else "")


def _extended_parameter(key: str, text: str) -> str:
    """The form that can spell any text (RFC 8187)."""
    return f"; {key}*=UTF-8''{quote(text, safe='')}"
