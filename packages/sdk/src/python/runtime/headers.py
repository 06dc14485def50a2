"""Writes the headers of a request, and reads those of an answer."""

from __future__ import annotations

import json
import re
from collections.abc import Collection, Mapping
from urllib.parse import unquote

from .values import is_list, is_scalar, scalar_text
from .wire import Unsendable, refuse_files

_NAME = re.compile(r"[A-Za-z0-9!#$%&'*+.^_`|~-]+")
# A server trims a value, and reads its bytes as Latin-1.
_BREAKS_VALUE = re.compile(r"\A[\t ]|[\t ]\Z|[^\t\x20-\x7e\x80-\xff]")
# A list has no escape for an empty item, a comma, or a quoted string that is left open.
_BREAKS_LIST = re.compile(r'\A\Z|,|\A(?:[^"]*[=\s/])?"[^"]*\Z')
_PARAMETER = re.compile(r';\s*([^\s;=]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^;]*))')


def write_headers(
    source: Mapping[str, object], json_fields: Collection[str] = ()
) -> dict[str, str]:
    """The text of each header, by its name in lower case."""
    json_names = {name.lower() for name in json_fields}
    headers: dict[str, str] = {}
    for name, value in source.items():
        if not _NAME.fullmatch(name):
            raise Unsendable("This header", (name,))
        if name.lower() in json_names:
            refuse_files(value, (name,))
            text = json.dumps(value, separators=(",", ":"))
        elif is_list(value):
            items = [_write_item(item, name) for item in value]
            if any(_BREAKS_LIST.search(item) for item in items):
                raise Unsendable("This item of a header", (name,))
            text = ", ".join(items)
        else:
            text = _write_item(value, name)
        headers[name.lower()] = text
    return headers


def media_type_of(headers: Mapping[str, str]) -> str:
    """The `Content-Type` in lower case, without its parameters. It is empty where there is none."""
    return essence_of(headers.get("content-type", ""))


def essence_of(media_type: str) -> str:
    """A media type in lower case, without its parameters."""
    return media_type.partition(";")[0].strip().lower()


def is_json(media_type: str) -> bool:
    """Whether a media type is JSON, as `application/merge-patch+json` is."""
    is_suffixed = media_type.startswith("application/") and media_type.endswith("+json")
    return is_suffixed or media_type == "application/json"


def parameters_of(header: str) -> dict[str, str]:
    """The parameters after a header's value, by lower-case name. Of two, the first counts."""
    parameters: dict[str, str] = {}
    for name, quoted, token in _PARAMETER.findall(header):
        parameters.setdefault(name.lower(), re.sub(r'\\(["\\])', r"\1", quoted) or token.strip())
    return parameters


def file_name_of(headers: Mapping[str, str]) -> str | None:
    """The name in a `Content-Disposition`, whose `filename*` comes first (RFC 6266)."""
    parameters = parameters_of(headers.get("content-disposition", ""))
    try:
        charset, _language, escaped = parameters["filename*"].split("'", 2)
        return unquote(escaped, charset or "utf-8", "strict")
    except (LookupError, ValueError):
        return parameters.get("filename")


def _write_item(item: object, name: str) -> str:
    if not is_scalar(item) or _BREAKS_VALUE.search(text := scalar_text(item)):
        raise Unsendable("This header", (name,))
    return text
