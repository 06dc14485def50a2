"""Fills in the parameters of a path such as `/users/{id}`."""

from __future__ import annotations

import re
from collections.abc import Mapping
from urllib.parse import quote

from .api import Route
from .values import is_list, is_scalar, scalar_text, write_json
from .wire import Unsendable, refuse_files, well_formed

PARAMETER = re.compile(r"\{([^}]+?)(\*?)\}")
"""`{name}`, or the wildcard `{name*}`."""

_UNSAFE_IN_PATH = re.compile(r"%(?![0-9A-Fa-f]{2})|[^A-Za-z0-9%/:@!$&'()*+,;=._~-]")


def write_path(route: Route, params: Mapping[str, object]) -> str:
    """The path of a call, escaped."""

    def fill(match: re.Match[str]) -> str:
        name, is_wildcard = match[1], bool(match[2])
        value = params.get(name)
        if name in params and name in route.json_fields.get("params", ()):
            refuse_files(value, (name,))
            value = write_json(value)
        takes_list = is_wildcard or name in route.list_params
        items = value if takes_list and is_list(value) else [value]
        escaped = [_write_item(item, name) for item in items]
        text = "/".join(escaped).replace("%2F", "/") if is_wildcard else ",".join(escaped)
        # A URL resolves dots, escaped or not, so the request would reach another route.
        if any(segment in ("", ".", "..") for segment in text.split("/")):
            raise Unsendable(f'The segment "{text}"', (name,))
        return text

    path = PARAMETER.sub(fill, route.path)
    return _UNSAFE_IN_PATH.sub(lambda match: quote(match[0], errors="replace"), path)


def escape_component(text: str) -> str:
    """JavaScript's `encodeURIComponent`."""
    return quote(text, safe="!'()*")


def _write_item(item: object, name: str) -> str:
    if item is None:
        raise Unsendable("A missing parameter", (name,))
    if not is_scalar(item):
        raise Unsendable("An object in a path", (name,))
    return escape_component(well_formed(scalar_text(item), (name,)))
