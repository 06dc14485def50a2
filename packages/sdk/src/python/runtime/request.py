"""Turns the input of a call into a request, or refuses it."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

import httpx

from .api import Api, Route
from .auth import PlacedCredentials
from .body import Body, BodyStream, write_body
from .errors import HttpException, Part
from .fields import to_fields, urlencode
from .files import Upload
from .headers import write_headers
from .options import ABSENT
from .path import write_path
from .values import is_object
from .wire import Unsendable, refuse_files, to_wire, writing


@dataclass(repr=False)
class Call:
    """What a method was given, and what it knows of its operation."""

    operation: str
    params: object = None
    query: object = None
    headers: object = None
    body: object = ABSENT
    errors: Mapping[int, type[HttpException]] = field(default_factory=dict[int, Any])


class Draft:
    """A request with each part both as a value, which the rules judge, and as it is written."""

    def __init__(
        self,
        call: Call,
        api: Api,
        client_headers: object,
        credentials: PlacedCredentials,
        http: httpx.Client | httpx.AsyncClient,
    ) -> None:
        self.api = api
        self.route: Route = api.route(call.operation)
        json_fields = self.route.json_fields

        with writing("params"):
            self.params = self._object_of("params", call.params)
            self._path = write_path(self.route, self.params)

        with writing("query"):
            self.query = self._object_of("query", call.query)
            refuse_files(self.query)
            offered = [*http.params.multi_items(), *credentials.query.items()]
            added = [(name, text) for name, text in offered if name not in self.query]
            self.added_query = dict(added)
            self._search = urlencode([*to_fields(self.query, json_fields.get("query", ())), *added])

        with writing("headers"):
            self.headers = self._merge_headers(http, credentials, client_headers, call.headers)

        self.body_value: object = ABSENT
        self.body: Body | None = None
        if call.body is not ABSENT:
            with writing("body"):
                self.body_value = to_wire(call.body, api, self.route.rules.get("body", True))
                self.body = write_body(self.body_value, self.route, self.headers)

    def to_request(
        self, base_url: str, cookies: httpx.Cookies | None, check: Callable[[], None]
    ) -> httpx.Request:
        """The request for httpx, which is left nothing to encode. An upload calls `check`."""
        url = base_url.rstrip("/") + self._path + (self._search and f"?{self._search}")
        body = self.body
        framing = ("content-length", "transfer-encoding")
        headers = [
            (name.encode(), value.encode("latin-1"))
            for name, value in self.headers.items()
            if name not in framing
        ]
        method = self.route.method
        if body is None or not any(isinstance(piece, Upload) for piece in body.pieces):
            content = None if body is None else b"".join(body.chunks())
            return httpx.Request(method, url, headers=headers, cookies=cookies, content=content)
        headers.append((b"content-length", b"%d" % body.size))
        # A request that is given a stream adds no header of its own, not even `Host`.
        bare = httpx.Request(method, url, headers=headers, cookies=cookies)
        return httpx.Request(method, bare.url, headers=bare.headers, stream=BodyStream(body, check))

    def _object_of(self, part: Part, given: object) -> dict[str, Any]:
        if given is None:
            return {}
        value = to_wire(given, self.api, self.route.rules.get(part, True))
        if not is_object(value):
            raise Unsendable("Anything but an object")
        return value

    def _merge_headers(
        self,
        http: httpx.Client | httpx.AsyncClient,
        credentials: PlacedCredentials,
        of_client: object,
        of_call: object,
    ) -> dict[str, str]:
        json_fields = self.route.json_fields.get("headers", ())
        headers = {name.decode().lower(): text.decode("latin-1") for name, text in http.headers.raw}
        headers |= write_headers(credentials.headers)
        headers |= write_headers(self._object_of("headers", of_client), json_fields)
        # One type cannot suit all the bodies of an API.
        headers.pop("content-type", None)
        headers |= write_headers(self._object_of("headers", of_call), json_fields)
        if credentials.cookies:
            cookies = filter(None, [headers.get("cookie"), *credentials.cookies])
            headers |= write_headers({"cookie": "; ".join(cookies)})
        return headers
