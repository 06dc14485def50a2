"""Turns a caller's value into what travels: plain JSON, with its files kept."""

from __future__ import annotations

import enum
import math
from collections.abc import Callable, Generator, Mapping, Sequence
from contextlib import contextmanager
from datetime import date, datetime, time, timezone
from typing import Any, TypeAlias, cast
from uuid import UUID

from .api import Api, Node, Schema, takes
from .errors import Part, invalid_request
from .files import File, Upload, is_file_content
from .values import SURROGATE, is_list, is_object, join_surrogates, number_text

Path: TypeAlias = tuple[str | int, ...]

# Below Python's own limit on the digits that it prints, and above the server's.
_MOST_INTEGER_BITS = 14_000
# A text with this pattern is typed as a bigint too.
_BIGINT_PATTERN = r"\A\-?[0-9]+\Z"


class Unsendable(Exception):
    """A value that would not arrive as it is."""

    def __init__(self, subject: str, path: Path = ()) -> None:
        super().__init__(f"{subject} cannot be sent")
        self.path = path


@contextmanager
def writing(part: Part) -> Generator[None, None, None]:
    """Reports a value that cannot be sent as an issue at its field."""
    try:
        yield
    except Unsendable as error:
        path, message = error.path, str(error)
    except RecursionError:
        path, message = (), "A circular or very deep value cannot be sent"
    else:
        return
    raise invalid_request([{"in": part, "path": list(path), "message": message}])


def to_wire(source: object, api: Api, rules: Schema = True) -> Any:
    """A copy of a value. The rules tell a bigint from a number, and a list from a file's tuple."""

    def is_bigint(path: Path) -> bool:
        nodes = api.nodes_at(rules, path)
        return any(map(_wants_digits, nodes)) and not takes(nodes, "number", "integer")

    def is_file_tuple(value: Sequence[object], path: Path) -> bool:
        is_shaped = len(value) in (2, 3) and isinstance(value[0], str) and is_file_content(value[1])
        return is_shaped and not any("prefixItems" in node for node in api.nodes_at(rules, path))

    def convert(value: object, path: Path) -> Any:
        if isinstance(value, enum.Enum):
            return convert(value.value, path)
        if isinstance(value, str):
            return join_surrogates(value)
        if value is None or isinstance(value, bool):
            return value
        if isinstance(value, int):
            if value.bit_length() > _MOST_INTEGER_BITS:
                raise Unsendable("An integer this long", path)
            return str(value) if api.has_bigints and is_bigint(path) else value
        if isinstance(value, Mapping):
            return _convert_members(cast("Mapping[object, object]", value), path, convert)
        if not isinstance(value, Sequence) or isinstance(value, (bytes, bytearray, memoryview)):
            return _convert_leaf(cast("object", value), path)
        items = cast("Sequence[Any]", value)
        if isinstance(value, tuple) and is_file_tuple(items, path):
            return _open(File(items[1], items[0], *items[2:]), path)
        return [convert(item, (*path, index)) for index, item in enumerate(items)]

    return convert(source, ())


def find_file(value: object) -> Path | None:
    """The path of the first file in a value, if it holds one."""
    if isinstance(value, Upload):
        return ()
    members = value.items() if is_object(value) else enumerate(value) if is_list(value) else ()
    for key, member in members:
        path = find_file(member)
        if path is not None:
            return (key, *path)
    return None


def refuse_files(value: object, path: Path = ()) -> None:
    """Raises `Unsendable` if a value holds a file."""
    inner = find_file(value)
    if inner is not None:
        raise Unsendable("A value of type File", (*path, *inner))


def well_formed(text: str, path: Path) -> str:
    """A text that UTF-8 has bytes for."""
    if not text.isascii() and SURROGATE.search(text):
        raise Unsendable("Text with half of a surrogate pair", path)
    return text


def _wants_digits(node: Node) -> bool:
    is_coerced = node.get("x-after", {}).get("steps", [])[:1] == [{"name": "toBigInt"}]
    return is_coerced or node.get("x-native") == "bigint" or node.get("pattern") == _BIGINT_PATTERN


def _convert_members(
    members: Mapping[object, object], path: Path, convert: Callable[[object, Path], Any]
) -> dict[str, Any]:
    converted: dict[str, Any] = {}
    for key, member in members.items():
        name = convert(key, path) if isinstance(key, (str, enum.Enum)) else key
        if not isinstance(name, str):
            raise Unsendable(f"A key of type {type(key).__name__}", path)
        converted[name] = convert(member, (*path, name))
    return converted


def _convert_leaf(value: object, path: Path) -> Any:
    if isinstance(value, float):
        if not math.isfinite(value):
            raise Unsendable(number_text(value), path)
        return int(number_text(value)) if value.is_integer() and abs(value) < 1e21 else float(value)
    if isinstance(value, datetime):
        return _instant_text(value)
    if isinstance(value, (date, time)):
        return value.isoformat()
    if isinstance(value, UUID):
        return str(value)
    if isinstance(value, File):
        return _open(value, path)
    if is_file_content(value):
        return _open(File(value), path)
    raise Unsendable(f"A value of type {type(value).__name__}", path)


def _instant_text(moment: datetime) -> str:
    """In UTC, as JavaScript writes it. A naive one goes with no offset, as it is."""
    precision = "microseconds" if moment.microsecond % 1000 else "milliseconds"
    if moment.utcoffset() is not None and 1 < moment.year < 9999:
        moment = moment.astimezone(timezone.utc)
    return moment.isoformat(timespec=precision).replace("+00:00", "Z")


def _open(file: File, path: Path) -> Upload:
    try:
        upload = Upload(file)
    except (OSError, TypeError, ValueError) as error:
        raise Unsendable(f"A file that cannot be read ({error})", path) from error
    if not (upload.type.isascii() and upload.type.isprintable()):
        raise Unsendable("A file with this media type", path)
    well_formed(upload.name, path)
    return upload
