"""Writes an object as the fields of a query or a form."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Iterator
from typing import TypeAlias
from urllib.parse import quote_plus

from .files import Upload
from .values import is_list, is_object, is_scalar, scalar_text, write_json
from .wire import Path, Unsendable, find_file, well_formed


class JsonText(str):
    """The value of a field that is sent as JSON."""


Field: TypeAlias = tuple[str, str | Upload]

_UNSPELLABLE_KEY = re.compile(r"\A(?:\$empty)?\Z|[\[\]]")


def to_fields(source: object, json_fields: Collection[str]) -> list[Field]:
    """The fields of an object, such as `a=1`, `a[]=1`, `a[b]=1` and `a[$empty]=null`."""
    if not is_object(source):
        raise Unsendable("Anything but an object")
    fields: list[Field] = []
    for name, value in source.items():
        well_formed(name, (name,))
        if name in json_fields and find_file(value) is None:
            fields.append((name, JsonText(write_json(value))))
        else:
            fields.extend(_spell(name, value, (name,)))
    return fields


def urlencode(fields: Iterable[Field]) -> str:
    """Writes fields that hold no file, as `URLSearchParams` does."""
    return "&".join(f"{_escape(name)}={_escape(str(value))}" for name, value in fields)


def _spell(name: str, value: object, path: Path) -> Iterator[Field]:
    if isinstance(value, Upload):
        yield name, value
    elif is_scalar(value):
        yield name, well_formed(scalar_text(value), path)
    elif is_list(value) and value:
        is_flat = all(is_scalar(item) or isinstance(item, Upload) for item in value)
        # A lone item is marked, so that it arrives as a list even where the schema takes either.
        flat_name = name if len(value) > 1 or name.endswith("[]") else f"{name}[]"
        for index, item in enumerate(value):
            yield from _spell(flat_name if is_flat else f"{name}[{index}]", item, (*path, index))
    elif is_object(value) and value:
        for key, member in value.items():
            inner = (*path, key)
            if _UNSPELLABLE_KEY.search(key):
                raise Unsendable("This key", inner)
            yield from _spell(f"{name}[{well_formed(key, inner)}]", member, inner)
    else:
        yield f"{name}[$empty]", "null" if value is None else "list" if is_list(value) else "object"


def _escape(text: str) -> str:
    return quote_plus(text, safe="*").replace("~", "%7E")
